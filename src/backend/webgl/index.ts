// The WebGL 2 rungs of the ladder: what a profile needs of the context, and proof that it can show a frame.
import { type Context3DProfile, limitsOf } from '../../translate/profiles.ts';
import { type OpenedBackend, type ReportError, type Surface, withoutOtherNames } from '../backend.ts';
import { Device } from './device.ts';
import { GlBackend } from './gl-backend.ts';
import { contextOf, rendererOf } from './renderer.ts';

/** Why the context cannot hold the profile, if it cannot. */
function shortfallOf(gl: WebGL2RenderingContext, profile: Context3DProfile): string | null {
  const limits = limitsOf(profile);
  const needs = {
    MAX_TEXTURE_SIZE: limits.maxTextureSize,
    MAX_RENDERBUFFER_SIZE: limits.maxTextureSize,
    MAX_VERTEX_ATTRIBS: limits.attributes,
    MAX_VERTEX_UNIFORM_VECTORS: limits.vertexConstants,
    MAX_FRAGMENT_UNIFORM_VECTORS: limits.fragmentConstants,
    MAX_VARYING_VECTORS: limits.varyings,
    MAX_TEXTURE_IMAGE_UNITS: limits.samplers,
    MAX_VERTEX_TEXTURE_IMAGE_UNITS: limits.vertexSamplers,
    MAX_COMBINED_TEXTURE_IMAGE_UNITS: limits.samplers + 1,
    MAX_DRAW_BUFFERS: limits.colorOutputs,
    MAX_SAMPLES: 4,
  };
  for (const [name, needed] of Object.entries(needs)) {
    const offered = gl.getParameter(gl[name as keyof typeof needs]);
    if (offered < needed) return `The context's ${name} is ${offered}, and the profile needs ${needed}.`;
  }
  if (!limits.halfFloatTextures) return null;
  if (!gl.getExtension('EXT_color_buffer_float') && !gl.getExtension('EXT_color_buffer_half_float')) {
    return 'The profile draws to half floats, which needs EXT_color_buffer_float or EXT_color_buffer_half_float.';
  }
  const sampleCounts: Int32Array | null = gl.getInternalformatParameter(gl.RENDERBUFFER, gl.RGBA16F, gl.SAMPLES);
  return sampleCounts?.some((count) => count >= 4) ? null : 'The profile needs half floats with four samples.';
}

/** Throws an error whose message says why the rung cannot be had. */
export async function openWebGl(
  profile: Context3DProfile,
  surface: Surface | null,
  report: ReportError,
): Promise<OpenedBackend> {
  const gl = contextOf(surface?.canvas, {
    alpha: surface?.transparent ?? false,
    antialias: false,
    depth: false,
    powerPreference: profile.startsWith('baseline') ? 'default' : 'high-performance',
  });
  if (!gl) throw new Error('The browser offers no WebGL 2 context.');
  const lost = new Promise((resolve) => gl.canvas.addEventListener('webglcontextlost', resolve));
  const device = new Device(gl, report);
  try {
    const shortfall = gl.isContextLost() ? null : shortfallOf(gl, profile);
    if (shortfall) throw new Error(shortfall);
    const backend = new GlBackend(device, `WebGL 2 ${withoutOtherNames(rendererOf(gl))}`, surface !== null);
    proveThatItPresents(gl, backend);
    return { backend, lost };
  } catch (error) {
    device.dispose();
    throw error;
  }
}

/** The canvas is not in the page yet. The pixel is not compared, since privacy modes give back noise. */
function proveThatItPresents(gl: WebGL2RenderingContext, backend: GlBackend): void {
  const frame = backend.createTexture({ width: 1, height: 1, format: 'rgba8unorm', levelCount: 1, cube: false });
  backend.present(frame);
  frame.dispose();
  const code = gl.getError();
  if (gl.isContextLost()) throw new Error('The context was lost at its first frame.');
  if (code !== gl.NO_ERROR) throw new Error(`The context's first frame failed with error 0x${code.toString(16)}.`);
}

// Copies that need a shader: between formats and sample counts, and onto the canvas.
import { Changed } from '../draw-state.ts';
import type { Device } from './device.ts';
import type { FixedFunctionUnit } from './fixed-function.ts';
import { linkErrorOf, startLinking } from './link.ts';
import type { GlTexture } from './texture.ts';

const VERTEX = /* glsl */ `#version 300 es
void main() { gl_Position = vec4((gl_VertexID & 1) * 4 - 1, (gl_VertexID & 2) * 2 - 1, 0, 1); }`;

const fragment = (sampler: string, body: string): string => /* glsl */ `#version 300 es
precision highp float;
uniform highp ${sampler} image;
uniform highp int face;
out vec4 color;
void main() { highp ivec2 at = ivec2(gl_FragCoord), size = textureSize(image, 0); ${body} }`;

/** A cube has no `texelFetch`, so a face is read in the directions of its texels' centres. */
const FROM_FACE = /* glsl */ `
  vec2 p = gl_FragCoord.xy * 2.0 / vec2(size) - 1.0;
  float side = face % 2 == 0 ? 1.0 : -1.0;
  vec3 direction = face < 2 ? vec3(side, -p.y, -side * p.x) : face < 4 ? vec3(p.x, side, side * p.y) : vec3(side * p.x, -p.y, side);
  color = textureLod(image, direction, 0.0);`;

const SHADERS = {
  flat: ['sampler2D', 'color = texelFetch(image, at, 0);'],
  face: ['samplerCube', FROM_FACE],
  // A canvas has its first row at the bottom.
  flipped: ['sampler2D', 'color = texelFetch(image, ivec2(at.x, size.y - 1 - at.y), 0);'],
} as const;

type Kind = keyof typeof SHADERS;

export class Blitter {
  readonly #device: Device;
  readonly #fixedFunction: FixedFunctionUnit;
  readonly #programs: Partial<Record<Kind, WebGLProgram>> = {};
  readonly #noAttributes: WebGLVertexArrayObject;

  constructor(device: Device, fixedFunction: FixedFunctionUnit) {
    const { gl } = device;
    this.#device = device;
    this.#fixedFunction = fixedFunction;
    this.#noAttributes = gl.createVertexArray();
    const nearest = gl.createSampler();
    gl.samplerParameteri(nearest, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.samplerParameteri(nearest, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    gl.bindSampler(device.scratchUnit, nearest);
  }

  /** Covers a framebuffer of the texture's size, which is left bound. Null is the canvas. No target may be bound. */
  copy(texture: GlTexture, face: number, to: WebGLFramebuffer | null): void {
    const { gl } = this.#device;
    const program = this.#use(to === null ? 'flipped' : texture.cube ? 'face' : 'flat');
    if (texture.cube) gl.uniform1i(gl.getUniformLocation(program, 'face'), face);
    this.#fixedFunction.reset();
    this.#device.disturbed |= Changed.PROGRAM | Changed.FIXED_FUNCTION | Changed.SCISSOR;
    texture.bind();
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, to);
    gl.viewport(0, 0, texture.width, texture.height);
    gl.bindVertexArray(this.#noAttributes);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    gl.bindVertexArray(null);
  }

  #use(kind: Kind): WebGLProgram {
    const { gl, report } = this.#device;
    const known = this.#programs[kind];
    const program = known ?? startLinking(gl, VERTEX, fragment(SHADERS[kind][0], SHADERS[kind][1]));
    gl.useProgram(program);
    if (known || gl.isContextLost()) return program;
    const error = linkErrorOf(gl, program);
    if (error) report(error);
    gl.uniform1i(gl.getUniformLocation(program, 'image'), this.#device.scratchUnit);
    this.#programs[kind] = program;
    return program;
  }
}

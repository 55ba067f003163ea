// The storage and the framebuffers that drawing to a texture needs, made on first use and freed with the texture.
import { FrameHabit } from '../frame-habit.ts';
import type { Device } from './device.ts';
import { FORMATS } from './formats.ts';
import type { GlTexture } from './texture.ts';

export interface Renderbuffer {
  readonly handle: WebGLRenderbuffer;
  readonly habit: FrameHabit;
}

export interface Samples extends Renderbuffer {
  /** It holds nothing else. */
  readonly framebuffer: WebGLFramebuffer;
  /** The face that they are the samples of, or -1. */
  face: number;
}

export class Attachments {
  /** By colour output, since several faces of a cube can be targets at once. */
  readonly samples: (Samples | undefined)[] = [];
  /** By sample count. */
  readonly depthStencils: (Renderbuffer | undefined)[] = [];
  readonly #device: Device;
  readonly #texture: GlTexture;
  #resolved: Samples | undefined;
  readonly #framebuffers = new Map<number, WebGLFramebuffer>();

  constructor(device: Device, texture: GlTexture) {
    this.#device = device;
    this.#texture = texture;
  }

  samplesFor(output: number): Samples {
    this.samples[output] ??= this.#createColor(4);
    return this.samples[output];
  }

  /** Turns the samples of a colour output into a face. The scissor must be off. */
  resolve(output: number, face: number): void {
    const { gl } = this.#device;
    const { width, height, cube } = this.#texture;
    const blit = (from: Samples): void => {
      this.#device.bindToRead(from.framebuffer);
      gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    };
    // SwiftShader garbles samples that are resolved straight into a cube's face.
    if (cube) {
      this.#resolved ??= this.#createColor(1);
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, this.#resolved.framebuffer);
      blit(this.samplesFor(output));
    }
    this.bind(face);
    blit(this.#resolved ?? this.samplesFor(output));
  }

  depthStencilFor(samples: number): Renderbuffer {
    this.depthStencils[samples] ??= this.#createRenderbuffer(this.#device.gl.DEPTH24_STENCIL8, 4, samples);
    return this.depthStencils[samples];
  }

  /** Binds, to be drawn to, a framebuffer whose only colour is a face, or its samples. */
  bind(face: number, samples = 1, depthStencil = false): WebGLFramebuffer {
    const { gl } = this.#device;
    const key = (samples > 1 ? 6 : face) * 2 + +depthStencil;
    const known = this.#framebuffers.get(key);
    const depth = depthStencil ? this.depthStencilFor(samples) : null;
    const framebuffer = known ?? gl.createFramebuffer();
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, framebuffer);
    if (known) return known;
    this.attach(face, samples, 0);
    if (depth) attachRenderbuffer(gl, gl.DEPTH_STENCIL_ATTACHMENT, depth);
    this.#framebuffers.set(key, framebuffer);
    return framebuffer;
  }

  /** Makes a face, or its samples, colour output `output` of the framebuffer that is being drawn to. */
  attach(face: number, samples: number, output: number): void {
    const { gl } = this.#device;
    if (samples > 1) attachRenderbuffer(gl, gl.COLOR_ATTACHMENT0 + output, this.samplesFor(output));
    else this.#texture.attach(face, output);
  }

  outdateSamples(face: number): void {
    for (const samples of this.samples) if (samples?.face === face) samples.face = -1;
  }

  dispose(): void {
    const { gl } = this.#device;
    for (const framebuffer of this.#framebuffers.values()) gl.deleteFramebuffer(framebuffer);
    const colors = [...this.samples, this.#resolved];
    for (const color of colors) if (color) gl.deleteFramebuffer(color.framebuffer);
    for (const storage of [...colors, ...this.depthStencils]) if (storage) gl.deleteRenderbuffer(storage.handle);
  }

  #createColor(samples: number): Samples {
    const { gl } = this.#device;
    const { code, bytesPerTexel } = FORMATS[this.#texture.format];
    const renderbuffer = this.#createRenderbuffer(code, bytesPerTexel, samples);
    const framebuffer = gl.createFramebuffer();
    this.#device.bindToRead(framebuffer);
    gl.framebufferRenderbuffer(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, renderbuffer.handle);
    return { ...renderbuffer, framebuffer, face: -1 };
  }

  #createRenderbuffer(format: GLenum, bytesPerSample: number, samples: number): Renderbuffer {
    const { gl } = this.#device;
    const { width, height } = this.#texture;
    const handle = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, handle);
    gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples > 1 ? samples : 0, format, width, height);
    this.#device.checkAllocation(width * height * bytesPerSample * samples, () => gl.deleteRenderbuffer(handle));
    return { handle, habit: new FrameHabit() };
  }
}

export function attachRenderbuffer(gl: WebGL2RenderingContext, point: GLenum, { handle }: Renderbuffer): void {
  gl.framebufferRenderbuffer(gl.DRAW_FRAMEBUFFER, point, gl.RENDERBUFFER, handle);
}

// Keeps a render target bound, and resolves its samples when something else needs its colours.
import type { ClearValues, RenderTarget } from '../backend.ts';
import { Changed } from '../draw-state.ts';
import { Context3DClearMask } from '../enums.ts';
import { Attachments, attachRenderbuffer } from './attachments.ts';
import type { Blitter } from './blitter.ts';
import type { Device } from './device.ts';
import type { FixedFunctionUnit } from './fixed-function.ts';
import type { GlTexture } from './texture.ts';

const { COLOR, DEPTH, STENCIL } = Context3DClearMask;

export class Targets {
  current: RenderTarget | null = null;
  readonly #device: Device;
  readonly #fixedFunction: FixedFunctionUnit;
  readonly #blitter: Blitter;
  readonly #attachments = new Map<unknown, Attachments>();
  /** For targets of several colours, which come in too many combinations to keep one for each. */
  readonly #combined: WebGLFramebuffer;

  constructor(device: Device, fixedFunction: FixedFunctionUnit, blitter: Blitter) {
    this.#device = device;
    this.#fixedFunction = fixedFunction;
    this.#blitter = blitter;
    this.#combined = device.gl.createFramebuffer();
  }

  attachmentsOf(texture: unknown): Attachments {
    const attachments = this.#attachments.get(texture) ?? new Attachments(this.#device, texture as GlTexture);
    this.#attachments.set(texture, attachments);
    return attachments;
  }

  /** `cleared` has the bits of what the caller is about to clear. */
  bind(target: RenderTarget, cleared = 0): void {
    if (target === this.current) return;
    this.release();
    const { gl } = this.#device;
    const { colors, samples, depthStencil, width, height } = target;
    const first = this.attachmentsOf(colors[0].texture);
    const depth = depthStencil ? first.depthStencilFor(samples) : null;
    for (let output = 0; output < colors.length; output++) this.#prepareColor(target, output, (cleared & COLOR) !== 0);
    if (colors.length === 1) first.bind(colors[0].face, samples, depthStencil);
    else {
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, this.#combined);
      for (const [output, { texture, face }] of colors.entries())
        this.attachmentsOf(texture).attach(face, samples, output);
      if (depth) attachRenderbuffer(gl, gl.DEPTH_STENCIL_ATTACHMENT, depth);
      gl.drawBuffers(colors.map((_, output) => gl.COLOR_ATTACHMENT0 + output));
    }
    gl.viewport(0, 0, width, height);
    this.current = target;
    const clearsBoth = (cleared & (DEPTH | STENCIL)) === (DEPTH | STENCIL);
    if (depth?.habit.use(clearsBoth) && !clearsBoth) {
      this.#resetState();
      gl.clearBufferfi(gl.DEPTH_STENCIL, 0, 1, 0);
    }
  }

  clear(target: RenderTarget, { mask, red, green, blue, alpha, depth, stencil }: Readonly<ClearValues>): void {
    const { gl, repeats } = this.#device;
    repeats.flush();
    this.bind(target, mask);
    this.#resetState();
    gl.clearColor(red, green, blue, alpha);
    gl.clearDepth(depth);
    gl.clearStencil(stencil);
    gl.clear(
      (mask & COLOR ? gl.COLOR_BUFFER_BIT : 0) |
        (mask & DEPTH ? gl.DEPTH_BUFFER_BIT : 0) |
        (mask & STENCIL ? gl.STENCIL_BUFFER_BIT : 0),
    );
  }

  /** Resolves the current target and lets go of it, so that any framebuffer may be bound. */
  release(): void {
    const { gl, repeats } = this.#device;
    repeats.flush();
    const target = this.current;
    this.current = null;
    if (!target) return;
    const { colors, samples } = target;
    if (colors.length > 1) {
      // GL frees no texture that is still attached to something.
      for (const point of [gl.DEPTH_STENCIL_ATTACHMENT, ...colors.map((_, output) => gl.COLOR_ATTACHMENT0 + output)]) {
        gl.framebufferRenderbuffer(gl.DRAW_FRAMEBUFFER, point, gl.RENDERBUFFER, null);
      }
    }
    for (let output = 0; output < colors.length && samples > 1; output++) {
      this.#resetState();
      this.attachmentsOf(colors[output].texture).resolve(output, colors[output].face);
    }
  }

  /** As `release`, and tells GL not to keep the back buffer's depth and samples if no later frame will read them. */
  endFrame(backBuffer: GlTexture): void {
    const { gl, repeats } = this.#device;
    repeats.flush();
    const attachments = this.attachmentsOf(backBuffer);
    const isCurrent = this.#isCurrent(backBuffer);
    for (const depth of attachments.depthStencils) {
      if (depth?.habit.endFrame() && isCurrent)
        gl.invalidateFramebuffer(gl.DRAW_FRAMEBUFFER, [gl.DEPTH_STENCIL_ATTACHMENT]);
    }
    this.release();
    const [samples] = attachments.samples;
    if (!samples?.habit.endFrame()) return;
    samples.face = -1;
    this.#device.bindToRead(samples.framebuffer);
    gl.invalidateFramebuffer(gl.READ_FRAMEBUFFER, [gl.COLOR_ATTACHMENT0]);
  }

  /** Brings a texture's texels up to date with what has been drawn. A face that is `rewritten` outdates its samples. */
  settle(texture: GlTexture, rewritten = -1): void {
    this.#device.repeats.flush();
    if (this.#isCurrent(texture)) this.release();
    this.#attachments.get(texture)?.outdateSamples(rewritten);
  }

  forget(texture: GlTexture): void {
    this.settle(texture);
    this.#attachments.get(texture)?.dispose();
    this.#attachments.delete(texture);
  }

  #isCurrent(texture: GlTexture): boolean {
    return this.current?.colors.some((color) => color.texture === texture) ?? false;
  }

  /** Samples start as a copy of their face, if that was changed some other way. */
  #prepareColor({ colors, samples }: RenderTarget, output: number, clears: boolean): void {
    const { texture, face } = colors[output];
    const attachments = this.attachmentsOf(texture);
    const storage = samples > 1 ? attachments.samplesFor(output) : null;
    const isCurrent = storage?.face === face;
    attachments.outdateSamples(face);
    if (!storage) return;
    storage.face = face;
    storage.habit.use(clears);
    if (!isCurrent && !clears) this.#blitter.copy(texture as GlTexture, face, storage.framebuffer);
  }

  #resetState(): void {
    this.#fixedFunction.reset();
    this.#device.disturbed |= Changed.FIXED_FUNCTION | Changed.SCISSOR;
  }
}

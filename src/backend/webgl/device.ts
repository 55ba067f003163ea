// A WebGL 2 context, with what all parts of the back end must agree on: its extensions, and how its errors get out.

import { OutOfMemoryError, type ReportError } from '../backend.ts';
import { Changed } from '../draw-state.ts';
import { RepeatedDraws } from './repeated-draws.ts';

/** Asking for errors stalls, so only an allocation of this size asks at once. Smaller ones share a later look. */
const LARGE_BYTES = 2 ** 20;
const LOOK_DELAY_MS = 250;

interface ClipControl {
  readonly LOWER_LEFT_EXT: GLenum;
  readonly ZERO_TO_ONE_EXT: GLenum;
  clipControlEXT(origin: GLenum, depth: GLenum): void;
}

export class Device {
  /** The parts of the draw state that something other than a draw has disturbed, as bits of `Changed`. */
  disturbed: number = Changed.ALL;
  /** Flush them before anything changes that a draw reads or writes. */
  readonly repeats: RepeatedDraws;
  readonly clipsDepthAtZero: boolean;
  /** Textures are bound to the last unit to be filled or copied, which leaves those that programs sample alone. */
  readonly scratchUnit: number;
  #indices: WebGLBuffer | null = null;
  #look: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly gl: WebGL2RenderingContext,
    readonly report: ReportError,
  ) {
    this.repeats = new RepeatedDraws(gl);
    // Without it shaders stretch depth to GL's range, which rounds away the last bit of small depths.
    const clipControl: ClipControl | null = gl.getExtension('EXT_clip_control');
    clipControl?.clipControlEXT(clipControl.LOWER_LEFT_EXT, clipControl.ZERO_TO_ONE_EXT);
    this.clipsDepthAtZero = clipControl !== null;
    gl.disable(gl.DITHER);
    gl.hint(gl.FRAGMENT_SHADER_DERIVATIVE_HINT, gl.NICEST);
    this.scratchUnit = gl.getParameter(gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS) - 1;
    gl.activeTexture(gl.TEXTURE0 + this.scratchUnit);
  }

  bindIndices(buffer: WebGLBuffer): void {
    if (buffer !== this.#indices) this.gl.bindBuffer(this.gl.ELEMENT_ARRAY_BUFFER, buffer);
    this.#indices = buffer;
  }

  /** Chromium can lose this binding when it resizes or shows the canvas, and then ignores the same one again. */
  bindToRead(framebuffer: WebGLFramebuffer): void {
    this.gl.bindFramebuffer(this.gl.READ_FRAMEBUFFER, null);
    this.gl.bindFramebuffer(this.gl.READ_FRAMEBUFFER, framebuffer);
  }

  /** Follows an allocation. If a large one has failed, it is undone by `free`, and `OutOfMemoryError` is thrown. */
  checkAllocation(bytes: number, free: () => void): void {
    if (bytes < LARGE_BYTES) {
      this.#look ??= setTimeout(() => this.#lookForErrors(), LOOK_DELAY_MS);
    } else if (this.#isOutOfMemory()) {
      free();
      throw new OutOfMemoryError(`The GPU has no memory for ${bytes} more bytes.`);
    }
  }

  dispose(): void {
    clearTimeout(this.#look);
    // A browser allows a page only so many contexts, and does not count a lost one.
    if (!this.gl.isContextLost()) this.gl.getExtension('WEBGL_lose_context')?.loseContext();
  }

  #lookForErrors(): void {
    this.#look = undefined;
    if (this.#isOutOfMemory()) this.report(new OutOfMemoryError('The GPU ran out of memory.'));
  }

  /** Reports any other error that it finds. */
  #isOutOfMemory(): boolean {
    const { gl } = this;
    const code = gl.getError();
    if (code === gl.OUT_OF_MEMORY) return true;
    if (code !== gl.NO_ERROR && code !== gl.CONTEXT_LOST_WEBGL) {
      this.report(new Error(`WebGL gave error 0x${code.toString(16)}.`));
    }
    return false;
  }
}

/** Settles once `isDone`. WebGL has no callbacks, and its answers change only between tasks. */
export async function poll(gl: WebGL2RenderingContext, isDone: () => boolean): Promise<void> {
  do await new Promise((resolve) => setTimeout(resolve));
  while (!gl.isContextLost() && !isDone());
}

// Where an OpenFL app draws. Nothing there needs a clear first, and a back buffer may be of any size.
import { BitmapData, Context3DClearMask, Rectangle, type TextureBase } from '../index.ts';
import { resized } from './bitmaps.ts';
import type { Session } from './session.ts';
import type { TextureStorage } from './texture-storage.ts';

const MIN_BACK_BUFFER_SIDE = 32;

export class Targets {
  /** Of the back buffer, in pixels, as the app believes it to be. */
  width = 0;
  height = 0;
  /** What a unit of the app's scissor rectangle is in pixels. */
  scissorScale = 1;
  #texture: TextureStorage | null = null;
  #settings = { depthStencil: false, antiAlias: 0, face: 0 };
  #isBackBufferNew = true;
  #backBufferKey = '';
  #isBackBufferCleared = false;
  #hasScissor = false;
  /** The core's current texture or null, and undefined when the target has to be set again. */
  #bound: TextureBase | null | undefined;
  readonly #asked = new Rectangle();
  readonly #scissor = new Rectangle();
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  configure(width: number, height: number, antiAlias: number, depthStencil: boolean): void {
    const { context, strict } = this.#session;
    const allowed = (side: number, max: number): number =>
      strict ? side : Math.min(Math.max(side || 0, MIN_BACK_BUFFER_SIDE), max);
    context.configureBackBuffer(
      allowed(width, context.maxBackBufferWidth),
      allowed(height, context.maxBackBufferHeight),
      this.#session.antiAlias ? antiAlias : 0,
      depthStencil,
    );
    this.width = Math.trunc(width);
    this.height = Math.trunc(height);
    const key = [context.backBufferWidth, context.backBufferHeight, antiAlias, depthStencil].join();
    this.#isBackBufferNew ||= key !== this.#backBufferKey;
    this.#backBufferKey = key;
  }

  use(texture: TextureStorage | null, depthStencil = false, antiAlias = 0, face = 0): void {
    this.#texture = texture;
    this.#settings.depthStencil = depthStencil;
    this.#settings.antiAlias = this.#session.antiAlias ? antiAlias : 0;
    this.#settings.face = face;
    this.#bound = undefined;
    if (this.#session.strict) this.#bind();
  }

  setScissor(rectangle: Pick<Rectangle, 'x' | 'y' | 'width' | 'height'> | null): void {
    this.#hasScissor = rectangle !== null;
    if (rectangle) this.#asked.setTo(rectangle.x, rectangle.y, rectangle.width, rectangle.height);
  }

  clear(red: number, green: number, blue: number, alpha: number, depth: number, stencil: number, mask: number): void {
    if (!this.#bind()) return;
    this.#session.context.clear(red, green, blue, alpha, depth, stencil, mask);
    if (!this.#texture && mask & Context3DClearMask.COLOR) this.#isBackBufferCleared = true;
  }

  /** False if a draw would touch no pixel. */
  prepareDraw(): boolean {
    if (!this.#bind()) return false;
    if (!this.#texture) this.#clearIfNeeded();
    return this.#applyScissor();
  }

  present(): void {
    this.#texture = null;
    if (!this.#bind()) return;
    this.#clearIfNeeded();
    this.#session.context.present();
    this.#isBackBufferCleared = false;
  }

  /** Null if there is no back buffer. */
  read(): BitmapData | null {
    const { context, strict, ignoresCalls } = this.#session;
    if (!strict && (ignoresCalls || !(this.width >= 1 && this.height >= 1))) return null;
    const bitmap = new BitmapData(context.backBufferWidth || 1, context.backBufferHeight || 1, true, 0);
    context.drawToBitmapData(bitmap);
    return resized(bitmap, this.width, this.height);
  }

  /** Makes the target the core's, and gives it GL's first contents if it is new. False if there is none. */
  #bind(): boolean {
    const { context, strict, ignoresCalls } = this.#session;
    const texture = this.#texture;
    if (texture ? texture.ignoresCalls : ignoresCalls) return false;
    const { depthStencil, antiAlias, face } = this.#settings;
    const wanted = texture?.writable ?? null;
    if (wanted !== this.#bound) {
      if (wanted) context.setRenderToTexture(wanted, depthStencil, antiAlias, face);
      else context.setRenderToBackBuffer();
      this.#bound = wanted;
    }
    if (strict) return true;
    if (!texture && context.backBufferWidth === 0) return false;
    if (texture ? texture.markFilled(face) : this.#isBackBufferNew) context.clear(0, 0, 0, 0);
    if (!texture) this.#isBackBufferNew = false;
    return true;
  }

  #clearIfNeeded(): void {
    if (!this.#isBackBufferCleared && !this.#session.strict) this.clear(0, 0, 0, 0, 1, 0, Context3DClearMask.COLOR);
  }

  #applyScissor(): boolean {
    const { context, strict } = this.#session;
    if (!this.#hasScissor) {
      context.setScissorRectangle(null);
      return true;
    }
    // The target may be stored at another size than the app asked for.
    const stored = this.#texture?.writable;
    const [width, height] = [stored?.width ?? context.backBufferWidth, stored?.height ?? context.backBufferHeight];
    const scaleX = width / (this.#texture ?? this).width || 1;
    const scaleY = height / (this.#texture ?? this).height || 1;
    const asked = this.#asked;
    const unit = this.scissorScale;
    const scissor = this.#scissor.setTo(
      Math.round(((asked.x * unit) | 0) * scaleX),
      Math.round(((asked.y * unit) | 0) * scaleY),
      Math.round(((asked.width * unit) | 0) * scaleX),
      Math.round(((asked.height * unit) | 0) * scaleY),
    );
    context.setScissorRectangle(scissor);
    const isInside = scissor.x < width && scissor.y < height && scissor.right > 0 && scissor.bottom > 0;
    return strict || (isInside && !scissor.isEmpty());
  }
}

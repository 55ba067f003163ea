import { type Context3D, Stage3D } from '../index.ts';
import { type Layer, layerOf } from './backdrop.ts';
import { OpenFLContext, type Owner } from './context.ts';
import { createLike, type Library } from './library.ts';
import type * as openfl from './members.ts';
import type { OpenFLOptions } from './options.ts';
import { Session } from './session.ts';

/** Ties one of OpenFL's `Stage3D`s to one of ours, whose canvas lies under OpenFL's. */
export class Stage3DLink implements Owner {
  #ours: Stage3D | null = null;
  #layer: Layer | null = null;
  #current: { readonly core: Context3D; readonly context: OpenFLContext } | null = null;
  readonly #theirs: openfl.Stage3D;
  readonly #library: Library;

  constructor(stage3D: openfl.Stage3D, library: Library) {
    this.#theirs = stage3D;
    this.#library = library;
    // A device is lost without a call to us, and from then on the app must find no context.
    const get = (): OpenFLContext | null => (this.#current?.core.disposed === false ? this.#current.context : null);
    Object.defineProperty(stage3D, 'context3D', { get, configurable: true });
  }

  get pixelRatio(): number {
    return this.#library.scalesBackBuffer ? this.#theirs.__stage.window.__scale : 1;
  }

  /** Rejects if there is no context to be had. Otherwise the app gets `context3DCreate`, now and after each loss. */
  async request(options: Required<OpenFLOptions>): Promise<void> {
    if (!this.#ours) {
      this.#layer = layerOf(this.#theirs);
      // OpenFL copies the back buffer's alpha to its canvas too, so the page shows through.
      this.#ours = new Stage3D(this.#layer.element, { transparent: true });
      this.#ours.addEventListener('context3DCreate', () => this.#adopt(options));
      this.#ours.addEventListener('error', ({ text }) => this.#current && this.#reportFailure(text));
    }
    await this.#ours.requestContext3D(options.renderMode);
  }

  resized(width: number, height: number, isUpscaled: boolean): void {
    const imageRendering = isUpscaled ? 'pixelated' : '';
    Object.assign(this.#ours?.element?.style ?? {}, { width: '100%', height: '100%', imageRendering });
    this.#layer?.resize(width, height);
  }

  disposeContext(recreate: boolean): void {
    const isWanted = recreate && this.#theirs.hasEventListener('context3DCreate');
    this.#current?.core.dispose(isWanted);
    if (!isWanted) this.#release();
  }

  /** Gives the `Stage3D` back to OpenFL. */
  dispose(): void {
    this.#release();
    Object.defineProperty(this.#theirs, 'context3D', { value: null, writable: true, configurable: true });
  }

  #release(): void {
    this.#ours?.dispose();
    this.#layer?.remove();
    this.#ours = this.#layer = this.#current = null;
  }

  #adopt(options: Required<OpenFLOptions>): void {
    const core = this.#ours?.context3D;
    if (!core) return;
    if (core !== this.#current?.core) {
      const session = new Session(core, this.#library, options);
      this.#current = { core, context: createLike(this.#library.Context3D, OpenFLContext, session, this) };
      this.#layer?.resize(0, 0);
    }
    this.#theirs.__contextRequested = true;
    // What the app's listener throws is the app's uncaught error, and no failure of the request.
    queueMicrotask(() => this.#theirs.__dispatchCreate());
  }

  #reportFailure(text: string): void {
    this.#theirs.dispatchEvent(new this.#library.ErrorEvent('error', false, false, text));
  }
}

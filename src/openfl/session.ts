import type { Context3D } from '../index.ts';
import type { Library } from './library.ts';
import type { OpenFLOptions } from './options.ts';

/** What a context shares with its resources. */
export class Session {
  /** Set by whatever may alter the streams, the textures or the program of the next draw. */
  bindingsChanged = true;
  readonly strict: boolean;
  readonly antiAlias: boolean;

  constructor(
    readonly context: Context3D,
    readonly library: Library,
    options: Required<OpenFLOptions>,
  ) {
    this.strict = options.strict;
    this.antiAlias = options.antiAlias;
    context.enableErrorChecking = options.strict;
    context.enableResourceLimits = options.strict;
  }

  /** WebGL ignores the calls to a lost context, where Flash throws. */
  get ignoresCalls(): boolean {
    return !this.strict && this.context.disposed;
  }
}

/** The keys under which the adapter's objects reach each other, out of the way of OpenFL's and the app's members. */
export const STORAGE = /* @__PURE__ */ Symbol('storage');

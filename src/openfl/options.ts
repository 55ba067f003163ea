import type { Context3DRenderMode } from '../index.ts';

export interface OpenFLOptions {
  /** The back end to ask for, whatever mode the app passes. The default is `auto`. */
  readonly renderMode?: Context3DRenderMode;
  /** Throws Flash's errors for what OpenFL lets pass, such as a stream that is bound but not read. */
  readonly strict?: boolean;
  /** Honours the `antiAlias` arguments and the anisotropic filters, which OpenFL's WebGL ignores. */
  readonly antiAlias?: boolean;
}

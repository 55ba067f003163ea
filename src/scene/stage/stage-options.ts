import { invalidParameter, show } from '../../foundation/arguments.ts';
import type { Context3DProfile, Context3DRenderMode, Stage3D } from '../../index.ts';
import type { StageAlign, StageScaleMode } from './fit.ts';

export interface StageOptions {
  /** An element to show the stage in, or a canvas to draw on. Without one the stage is off screen. */
  readonly parent?: HTMLElement | OffscreenCanvas | null;
  /** In points. A side that is left out follows the parent, or is 800 by 600 off screen. */
  readonly width?: number;
  readonly height?: number;
  /** The background. White by default. */
  readonly color?: number;
  /** Leaves the background out, so that the page shows through. */
  readonly transparent?: boolean;
  readonly renderMode?: Context3DRenderMode;
  readonly profile?: Context3DProfile;
  readonly antiAlias?: number;
  /** How many threads the software back end may draw on, counting this one. By default one for each core, up to 8. */
  readonly threads?: number;
  /** Whether to call `start`. By default only a stage in a page does. */
  readonly autoRender?: boolean;
  /** The most frames a second that `start` gives. By default, as many as the screen shows. */
  readonly frameRate?: number;
  /** With any but "noScale", the view fills the parent and the stage is scaled into it. */
  readonly scaleMode?: StageScaleMode;
  readonly align?: StageAlign;
  /** Pixels per CSS pixel. By default the screen's for a stage in a page, and 1 otherwise. */
  readonly pixelRatio?: number;
  /** Lets a swipe that nothing on the stage takes scroll the page. By default the stage takes every touch. */
  readonly pageScrolling?: boolean;
  /** Draws on this one instead of making its own. If it has a context already, that is shared by default. */
  readonly stage3D?: Stage3D;
  /** If set, the app configures, clears and presents the back buffer, and calls `nextFrame` between the last two. */
  readonly shareContext?: boolean;
  /** Aborting it disposes of the stage, at any time. If the stage is not ready yet, `create` rejects with the reason. */
  readonly signal?: AbortSignal;
}

export function checkedPositive(value: number, name: string, max = 16384): number {
  if (value > 0 && value <= max) return value;
  throw invalidParameter(`${name} is ${show(value)}. Use a number above 0 and up to ${max}.`);
}

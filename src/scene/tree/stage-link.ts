import type { BitmapData } from '../../foundation/image/bitmap-data.ts';
import type { Stage } from '../stage/stage.ts';
import type { Broadcasts } from './broadcasts.ts';
import type { DisplayObject } from './display-object.ts';
import type { DisplayNode } from './node.ts';

/** What the nodes on a stage know of it. */
export interface StageLink {
  readonly stage: Stage;
  readonly broadcasts: Broadcasts;
  readonly layers: Set<DisplayNode>;
  /** The containers that must sort themselves before the next frame. */
  readonly unsorted: Set<DisplayNode>;
  /** Whether the next frame differs from the last. */
  hasChanged: boolean;
  /** Lets what lies over the canvas follow the scene. */
  afterFrame: ((hasChanged: boolean) => void) | null;
  snapshot(object: DisplayObject, out: BitmapData | null, color: number, alpha: number): BitmapData;
}

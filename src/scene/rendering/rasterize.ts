// Draws display objects for `BitmapData.draw` and `applyFilter`, which are given no stage.
import { requireInstance } from '../../foundation/arguments.ts';
import { IllegalOperationError } from '../../foundation/errors.ts';
import type { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import type { Patch } from '../../foundation/image/rasterizer.ts';
import { latestStage } from '../gpu/latest-stage.ts';
import { DisplayObject, validateTree } from '../tree/display-object.ts';
import { NODE } from '../tree/node.ts';
import { PaintedArea, withFilterReach } from '../tree/painted-area.ts';
import { type SnapshotOptions, snapshot } from './snapshot.ts';

/** Borrows a stage's context, since the software back end may not be in the bundle. */
let takeSnapshot = (object: DisplayObject, options: SnapshotOptions): BitmapData => {
  const painter = (object.stage ?? latestStage())?.painter;
  if (painter) return snapshot(painter, object, options);
  throw new IllegalOperationError('There is no stage to draw with. Make one, or use the function drawToBitmapData().');
};

export function useSnapshots(take: typeof takeSnapshot): void {
  takeSnapshot = take;
}

/** As in Flash, the object's own place, alpha and blend mode do not count. */
export function rasterize(
  object: DisplayObject,
  placement: Readonly<Matrix>,
  limit: Readonly<Rectangle>,
): Patch | null {
  requireInstance(object, DisplayObject, 'source', 'a BitmapData or a display object');
  const node = object[NODE];
  validateTree(node);
  const painted = new PaintedArea(node, placement).area;
  const { x, y, right, bottom } = node.filter ? withFilterReach(node, painted) : painted;
  // The margin holds smooth edges.
  const [left, top] = [Math.floor(x) - 1, Math.floor(y) - 1];
  const area = new Rectangle(left, top, Math.ceil(right) + 1 - left, Math.ceil(bottom) + 1 - top).intersection(limit);
  if (area.isEmpty()) return null;
  const out = new BitmapData(area.width, area.height, true, 0);
  const matrix = placement.clone().translate(-area.x, -area.y);
  const { alpha } = object;
  try {
    object.alpha = 1;
    return [takeSnapshot(object, { out, matrix, blendMode: 'normal' }), area.topLeft];
  } finally {
    object.alpha = alpha;
  }
}

import { requireInstance, requireNonNull } from '../../foundation/arguments.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Point } from '../../foundation/geom/point.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { clip, shiftOf } from '../../foundation/image/raster.ts';
import { padded } from '../geometry/extent.ts';
import { withPlainStyle } from '../meshes/mesh.ts';
import { Quad } from '../meshes/quad.ts';
import { rasterize } from '../rendering/rasterize.ts';
import { Texture } from '../textures/texture.ts';
import { type ObjectFilter, REACH } from '../tree/object-filter.ts';

/** `BitmapData.applyFilter`. The pixels around `sourceRect` feed into the result, as they do in Flash. */
export function applyFilter(
  filter: ObjectFilter,
  target: BitmapData,
  source: BitmapData,
  sourceRect: Readonly<Rectangle>,
  destPoint: Readonly<Point>,
): void {
  requireInstance(source, BitmapData, 'sourceBitmapData', 'a BitmapData');
  requireNonNull(destPoint, 'destPoint');
  const area = clip(source, sourceRect);
  if (area.isEmpty()) return;
  const [dx, dy] = shiftOf(sourceRect, destPoint);
  area.offset(dx, dy);
  const limit = clip(target, padded(area, filter[REACH]));
  // The copy also lets the source be the target.
  const texture = Texture.fromBitmapData(source);
  const quad = withPlainStyle(Quad.fromTexture(texture));
  try {
    // As one of a list, the filter stays with any object that has it.
    quad.filters = [filter];
    const patch = rasterize(quad, new Matrix(1, 0, 0, 1, dx, dy), limit);
    if (patch) target.copyPixels(patch[0], patch[0].rect, patch[1]);
  } finally {
    quad.filters = null;
    texture.dispose();
  }
}

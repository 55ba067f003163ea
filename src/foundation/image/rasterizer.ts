// `BitmapData` can draw display objects, which lie in a higher layer. That layer plugs their renderer in here.
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import type { Matrix } from '../geom/matrix.ts';
import type { Point } from '../geom/point.ts';
import type { Rectangle } from '../geom/rectangle.ts';
import type { BitmapData } from './bitmap-data.ts';

/** A picture, and where its top left belongs in another. */
export type Patch = readonly [picture: BitmapData, corner: Point];

/** Draws what an object paints within `limit`, once `matrix` has placed it. Null if that is nothing. */
type Rasterizer = (object: DisplayObject, matrix: Readonly<Matrix>, limit: Readonly<Rectangle>) => Patch | null;

/** The key of the method by which a filter serves `applyFilter`. */
export const APPLY = /* @__PURE__ */ Symbol('apply');

export let rasterizer: Rasterizer | undefined;

export function useRasterizer(value: Rasterizer): void {
  rasterizer = value;
}

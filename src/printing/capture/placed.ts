// The tree as it lies in the drawing, for what needs places and not paint: page breaks, links and structure.
import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { transformRectangle } from '../../scene/geometry/extent.ts';
import type { DisplayNode } from '../../scene/tree/node.ts';
import { shownChildrenOf } from '../../scene/tree/paint.ts';
import { marksOf, type PrintMarks } from '../marks.ts';
import type { Survey } from './survey.ts';

export interface Placed {
  readonly node: DisplayNode;
  readonly marks: PrintMarks;
  /** From the object's coordinates to the drawing's. */
  readonly matrix: Readonly<Matrix>;
  /** What masks and scroll areas leave of the drawing, or null if there are none. */
  readonly clip: Readonly<Rectangle> | null;
  readonly children: readonly Placed[];
}

export function place(
  node: DisplayNode,
  matrix: Readonly<Matrix>,
  survey: Survey,
  outer: Placed['clip'] = null,
): Placed {
  const own = node.mask || node.scrollArea ? survey.areaOf(node, matrix) : null;
  const clip = own && outer ? own.intersection(outer) : (own ?? outer);
  const children = shownChildrenOf(node).map((child) =>
    place(child, child.composeMatrix(new Matrix()).concat(matrix), survey, clip),
  );
  return { node, marks: marksOf(node.object), matrix, clip, children };
}

/** In the order of painting. */
export function forEachPlaced(placed: Placed, visit: (placed: Placed, parent: Placed) => void, parent = placed): void {
  visit(placed, parent);
  for (const child of placed.children) forEachPlaced(child, visit, placed);
}

/** Where a rectangle of the object shows in the drawing. By default that is its bounds. */
export function shownAreaOf(
  { node, matrix, clip }: Placed,
  local: Readonly<Rectangle> = node.object.getBounds(node.object),
): Rectangle {
  const area = transformRectangle(local, matrix);
  return clip ? area.intersection(clip) : area;
}

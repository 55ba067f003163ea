import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { extentOf, type Polygon } from './paths/polygons.ts';

/** Tiles that share an edge must stay together, or a seam would show, and their boxes are rounded. */
const TOUCHING = 1e-6;

/** The polygons' boxes, with x and y swapped if a vertical line would then cross fewer of them. */
function boxesToSweep(polygons: readonly Polygon[]): Rectangle[] {
  const boxes = polygons.map((polygon) => extentOf([polygon]).toRectangle());
  const whole = extentOf(polygons).toRectangle();
  const crowding = (side: 'width' | 'height') => boxes.reduce((sum, box) => sum + box[side], 0) / whole[side];
  if (crowding('width') <= crowding('height')) return boxes;
  return boxes.map(({ x, y, width, height }) => new Rectangle(y, x, height, width));
}

/**
 * Sorts polygons into groups whose boxes touch none of another group, and which can so be tessellated alone.
 * The tessellator takes time in the square of the number of separate figures that it is given at once.
 */
export function islandsOf(polygons: readonly Polygon[]): (readonly Polygon[])[] {
  if (polygons.length < 2) return [polygons];
  const boxes = boxesToSweep(polygons);
  const leaders = [...polygons.keys()];
  const leaderOf = (member: number): number => {
    let at = member;
    for (; leaders[at] !== at; at = leaders[at]) leaders[at] = leaders[leaders[at]];
    return at;
  };
  // A sweep from left to right, past the boxes that have begun and not yet ended.
  let open: number[] = [];
  for (const next of leaders.toSorted((a, b) => boxes[a].x - boxes[b].x)) {
    const { x, y, bottom } = boxes[next];
    open = open.filter((other) => boxes[other].right + TOUCHING >= x);
    for (const other of open) {
      const touches = boxes[other].y <= bottom + TOUCHING && y <= boxes[other].bottom + TOUCHING;
      if (touches) leaders[leaderOf(next)] = leaderOf(other);
    }
    open.push(next);
  }
  const islands = new Map<number, Polygon[]>();
  for (const [i, polygon] of polygons.entries()) {
    const island = islands.get(leaderOf(i)) ?? [];
    island.push(polygon);
    islands.set(leaderOf(i), island);
  }
  return [...islands.values()];
}

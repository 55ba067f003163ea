// Turns polygons into triangles with soft edges: an opaque inside, and around it a fringe one pixel wide that fades out.
import libtess from 'libtess';
import type { GraphicsPathWinding } from './enums.ts';
import { islandsOf } from './islands.ts';
import { areaOf, convexTurnOf, type Polygon, perimeterOf, reversed } from './paths/polygons.ts';

export interface TriangleSink {
  /** Adds a vertex with its share of the paint's opacity, and gives its number. */
  vertex(x: number, y: number, coverage: number): number;
  triangle(a: number, b: number, c: number): void;
}

const RULES = { evenOdd: 'ODD', nonZero: 'NONZERO', positive: 'POSITIVE' } as const;
/** A sharp corner's fringe is cut off at this many half pixels. */
const MAX_MITER = 2;
/** That of the sharpest turn which such a fringe can follow, which is 120 degrees. */
const MIN_COSINE = -0.51;
/** In pixels. A long line one pixel thick just passes. */
const MIN_PERIMETER = 16;
const MIN_WIDTH = 0.95;
/**
 * For each crossing of two edges libtess walks round a face that may hold every vertex, so its work is counted as
 * crossings times vertices. These come to about 50 and 500 milliseconds.
 */
export const WORK_LIMITS = { brief: 2e6, patient: 2e7 };

/** Abandons a tessellation. */
class TooManyCrossings extends Error {}

/** Null if the tessellation has passed its limit of work. */
function unlessTangled<T>(tessellation: () => T): T | null {
  try {
    return tessellation();
  } catch (error) {
    if (error instanceof TooManyCrossings) return null;
    throw error;
  }
}

/** Gives the vertices of the covered area's outlines, or of its triangles in one list. Shared vertices are one object. */
function runLibtess(
  polygons: readonly Polygon[],
  rule: keyof typeof RULES,
  outlines: boolean,
  maxWork: number,
): (readonly number[])[][] {
  const { gluEnum, windingRule } = libtess;
  const lists: (readonly number[])[][] = [];
  const tessellator = new libtess.GluTesselator();
  tessellator.gluTessCallback(gluEnum.GLU_TESS_BEGIN, () => lists.push([]));
  tessellator.gluTessCallback(gluEnum.GLU_TESS_VERTEX, (vertex: readonly number[]) =>
    lists[lists.length - 1].push(vertex),
  );
  let crossingsLeft = maxWork / polygons.reduce((count, { length }) => count + length / 2, 0);
  tessellator.gluTessCallback(gluEnum.GLU_TESS_COMBINE, ([x, y]: readonly number[]) => {
    if (--crossingsLeft < 0) throw new TooManyCrossings();
    return [x, y, 0];
  });
  tessellator.gluTessProperty(gluEnum.GLU_TESS_WINDING_RULE, windingRule[`GLU_TESS_WINDING_${RULES[rule]}`]);
  tessellator.gluTessProperty(gluEnum.GLU_TESS_BOUNDARY_ONLY, outlines);
  tessellator.gluTessNormal(0, 0, 1);
  tessellator.gluTessBeginPolygon(null);
  for (const polygon of polygons) {
    tessellator.gluTessBeginContour();
    for (let i = 0; i < polygon.length; i += 2) {
      const vertex = [polygon[i], polygon[i + 1], 0];
      tessellator.gluTessVertex(vertex, vertex);
    }
    tessellator.gluTessEndContour();
  }
  tessellator.gluTessEndPolygon();
  return lists;
}

/** Outlines that do not cross, each with the covered side on its right. */
export function outlinesOf(polygons: readonly Polygon[], winding: GraphicsPathWinding, maxWork = Infinity): Polygon[] {
  const turn = polygons.length === 1 ? convexTurnOf(polygons[0]) : 0;
  if (turn !== 0) return [turn > 0 ? polygons[0] : reversed(polygons[0])];
  return runLibtess(polygons, winding, true, maxWork).map((outline) => outline.flatMap((vertex) => vertex.slice(0, 2)));
}

/** Whether it is convex, with no spike and nowhere so thin that its fringe would overlap itself. */
export function suitsFringe(polygon: Polygon): boolean {
  if (convexTurnOf(polygon, MIN_COSINE) === 0) return false;
  const perimeter = perimeterOf(polygon);
  return perimeter > MIN_PERIMETER && (2 * Math.abs(areaOf(polygon))) / perimeter > MIN_WIDTH;
}

/** Moves each edge outwards by `distance`. */
function offset(outline: Polygon, distance: number): Polygon {
  const { length } = outline;
  const normalOf = (from: number): [number, number] => {
    const to = (from + 2) % length;
    const dx = outline[to] - outline[from];
    const dy = outline[to + 1] - outline[from + 1];
    const size = Math.sqrt(dx * dx + dy * dy) || 1;
    return [dy / size, -dx / size];
  };
  const moved: Polygon = [];
  let before = normalOf(length - 2);
  for (let i = 0; i < length; i += 2) {
    const after = normalOf(i);
    const x = (before[0] + after[0]) / 2;
    const y = (before[1] + after[1]) / 2;
    const size = Math.sqrt(x * x + y * y) || 1;
    const reach = (Math.min(1 / size, MAX_MITER) * distance) / size;
    moved.push(outline[i] + x * reach, outline[i + 1] + y * reach);
    before = after;
  }
  return moved;
}

function fillInside(outlines: readonly Polygon[], sink: TriangleSink, maxWork = Infinity): void {
  const [first] = outlines;
  if (outlines.length === 1 && convexTurnOf(first) > 0) {
    const corners = Array.from({ length: first.length / 2 }, (_, i) => sink.vertex(first[i * 2], first[i * 2 + 1], 1));
    // Halving, unlike a fan, makes few long slivers, which are slow to rasterise.
    for (let step = 1; step < corners.length; step *= 2) {
      for (let i = 0; i + step < corners.length; i += 2 * step) {
        const end = i + 2 * step < corners.length ? i + 2 * step : 0;
        if (end !== i) sink.triangle(corners[i], corners[i + step], corners[end]);
      }
    }
    return;
  }
  const numbers = new Map<readonly number[], number>();
  // Where the shape is thinner than a pixel its inset outline turns inside out, which the positive rule leaves empty.
  const corners = runLibtess(outlines, 'positive', false, maxWork)
    .flat()
    .map((vertex) => {
      if (!numbers.has(vertex)) numbers.set(vertex, sink.vertex(vertex[0], vertex[1], 1));
      return numbers.get(vertex) as number;
    });
  for (let i = 0; i < corners.length; i += 3) sink.triangle(corners[i], corners[i + 1], corners[i + 2]);
}

function addFringe(inner: Polygon, outer: Polygon, opacity: number, sink: TriangleSink): void {
  const pairAt = (i: number): number[] => [
    sink.vertex(inner[i], inner[i + 1], opacity),
    sink.vertex(outer[i], outer[i + 1], 0),
  ];
  const first = pairAt(0);
  for (let i = 2, before = first; i <= inner.length; i += 2) {
    const after = i < inner.length ? pairAt(i) : first;
    sink.triangle(before[0], before[1], after[1]);
    sink.triangle(before[0], after[1], after[0]);
    before = after;
  }
}

function totalOf(outlines: readonly Polygon[], measure: (outline: Polygon) => number): number {
  return outlines.reduce((sum, outline) => sum + measure(outline), 0);
}

/** The two fringes of a sliver overlap, and would make it look most of a pixel wide however thin it is. */
function opacityOfSliver(outlines: readonly Polygon[], pixel: number): number {
  const width = Math.max(0, (2 * totalOf(outlines, areaOf)) / totalOf(outlines, perimeterOf) / pixel) || 0;
  return width < 0.75 ? width / (0.83 + 0.17 * width) : 1;
}

function fillOutlines(outlines: readonly Polygon[], pixel: number, sink: TriangleSink): void {
  if (outlines.length === 0) return;
  if (pixel === 0) {
    fillInside(outlines, sink);
    return;
  }
  const opacity = opacityOfSliver(outlines, pixel);
  let insides: readonly Polygon[] = outlines.map((outline) => offset(outline, -pixel / 2));
  // A solid body with a very ragged edge passes for a sliver too. The inset of a mere speck is no inside at all.
  const mayHaveInside = opacity === 1 || totalOf(outlines, areaOf) > 4 * pixel ** 2;
  // Many details within each pixel make a tangle of the inset outline. The fringe then lies wholly outside.
  if (mayHaveInside && unlessTangled(() => fillInside(insides, sink, WORK_LIMITS.patient)) === null) {
    insides = outlines;
    fillInside(outlines, sink);
  }
  for (const [i, outline] of outlines.entries()) addFringe(insides[i], offset(outline, pixel / 2), opacity, sink);
}

/**
 * @param pixel A pixel's size in the polygons' units, or 0 for hard edges.
 * @returns False, with nothing added, if the polygons are too tangled for `maxWork`.
 */
export function tessellate(
  polygons: readonly Polygon[],
  winding: GraphicsPathWinding,
  pixel: number,
  sink: TriangleSink,
  maxWork = Infinity,
): boolean {
  const islands = islandsOf(polygons.filter((polygon) => polygon.length >= 6));
  const figures = unlessTangled(() => islands.map((island) => outlinesOf(island, winding, maxWork)));
  for (const outlines of figures ?? []) fillOutlines(outlines, pixel, sink);
  return figures !== null;
}

// The outlines of the shape helpers, and of the calls that take lists.
import { invalidParameter, requireNonNull, show } from '../../foundation/arguments.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import { GraphicsPathCommand, type TriangleCulling } from './enums.ts';
import { checkCoordinates } from './paints.ts';
import type { Segment, Subpath } from './paths/path.ts';

/** How far along its tangents a cubic's control points lie, to follow a quarter circle within 0.03%. */
const KAPPA = 0.5522847498;

export type Radii = readonly (readonly [x: number, y: number])[];

export function quadratic(
  fromX: number,
  fromY: number,
  controlX: number,
  controlY: number,
  x: number,
  y: number,
): Segment {
  const near = (end: number, control: number): number => end + ((control - end) * 2) / 3;
  return [near(fromX, controlX), near(fromY, controlY), near(x, controlX), near(y, controlY), x, y];
}

/** Clockwise, with `radii` for the corners from the top left on. */
export function roundedRectangle(x: number, y: number, width: number, height: number, radii: Radii): Subpath {
  const [left, right] = width < 0 ? [x + width, x] : [x, x + width];
  const [top, bottom] = height < 0 ? [y + height, y] : [y, y + height];
  const corners = [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
  const segments: Segment[] = [];
  for (const [i, [cornerX, cornerY]] of corners.entries()) {
    const towardsX = (cornerX === left ? 1 : -1) * Math.min(Math.max(radii[i][0], 0), (right - left) / 2);
    const towardsY = (cornerY === top ? 1 : -1) * Math.min(Math.max(radii[i][1], 0), (bottom - top) / 2);
    if (towardsX === 0 || towardsY === 0) {
      segments.push([cornerX, cornerY]);
      continue;
    }
    const onSide = (share: number): [number, number] => [cornerX, cornerY + towardsY * share];
    const onEnd = (share: number): [number, number] => [cornerX + towardsX * share, cornerY];
    const [before, after] = i % 2 === 0 ? [onSide, onEnd] : [onEnd, onSide];
    segments.push(before(1), [...before(1 - KAPPA), ...after(1 - KAPPA), ...after(1)]);
  }
  const [startX, startY] = segments[0];
  return { x: startX, y: startY, segments: [...segments.slice(1), segments[0]] };
}

const { NO_OP, MOVE_TO, LINE_TO, CURVE_TO, WIDE_MOVE_TO, WIDE_LINE_TO } = GraphicsPathCommand;
const NUMBERS_OF_COMMAND = [0, 2, 2, 4, 4, 4, 6];

/** Each step of `drawPath`: a point to move to, or a segment. The pen starts at x, y. */
export function stepsOfPath(
  commands: ArrayLike<number>,
  data: ArrayLike<number>,
  [x, y]: readonly number[],
): { readonly moves: boolean; readonly segment: Segment }[] {
  requireNonNull(commands, 'commands');
  requireNonNull(data, 'data');
  checkCoordinates('drawPath', data);
  const steps = [];
  for (let i = 0, at = 0; i < commands.length; i++) {
    const command = commands[i];
    const count = NUMBERS_OF_COMMAND[command];
    if (count === undefined) throw invalidParameter(`Command ${i} is ${show(command)}. Use a GraphicsPathCommand.`);
    if (at + count > data.length) throw invalidParameter(`The ${data.length} numbers of data end within command ${i}.`);
    if (command === NO_OP) continue;
    const numbers = Array.from({ length: count }, (_, j) => data[at + j]);
    const moves = command === MOVE_TO || command === WIDE_MOVE_TO;
    const isStraight = moves || command === LINE_TO || command === WIDE_LINE_TO;
    const curve = command === CURVE_TO ? quadratic(x, y, numbers[0], numbers[1], numbers[2], numbers[3]) : numbers;
    [x, y] = numbers.slice(-2);
    steps.push({ moves, segment: (isStraight ? [x, y] : curve) as Segment });
    at += count;
  }
  return steps;
}

export interface Triangle {
  /** Always clockwise. */
  readonly outline: Subpath;
  /** From texture coordinates to the shape's, if there are any. */
  readonly mapping: Matrix | null;
}

/** Takes the unit triangle to three points of a list that has `stride` numbers for each. */
function frameOf(list: ArrayLike<number>, stride: number, corners: readonly number[]): Matrix {
  const [p, q, r] = corners.map((index) => index * stride);
  const [x, y] = [list[p], list[p + 1]];
  return new Matrix(list[q] - x, list[q + 1] - y, list[r] - x, list[r + 1] - y, x, y);
}

export function trianglesOf(
  vertices: ArrayLike<number>,
  indices: ArrayLike<number> | null,
  uvtData: ArrayLike<number> | null,
  culling: TriangleCulling,
): Triangle[] {
  requireNonNull(vertices, 'vertices');
  checkCoordinates('drawTriangles', vertices);
  checkCoordinates('drawTriangles', uvtData ?? []);
  const vertexCount = vertices.length >> 1;
  const uvStride = uvtData ? uvtData.length / vertexCount : 2;
  if (uvStride !== 2 && uvStride !== 3) throw invalidParameter('uvtData needs two or three numbers for each vertex.');
  const triangles: Triangle[] = [];
  for (let i = 0; i + 2 < (indices?.length ?? vertexCount); i += 3) {
    const corners = [i, i + 1, i + 2].map((place) => (indices ? indices[place] : place));
    // Flash stops at an index that names no vertex, and keeps the triangles before it.
    if (corners.some((index) => index >>> 0 !== index || index >= vertexCount)) break;
    const shape = frameOf(vertices, 2, corners);
    const turn = shape.a * shape.d - shape.b * shape.c;
    if (culling === (turn > 0 ? 'positive' : 'negative')) continue;
    const [first, ...rest] = (turn > 0 ? corners : corners.toReversed()).map(
      (index): Segment => [vertices[index * 2], vertices[index * 2 + 1]],
    );
    const mapping = uvtData && frameOf(uvtData, uvStride, corners).invert().concat(shape);
    triangles.push({ outline: { x: first[0], y: first[1], segments: [...rest, first] }, mapping });
  }
  return triangles;
}

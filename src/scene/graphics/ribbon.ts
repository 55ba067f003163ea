// Draws a thin line as a quad for each segment, with a texture that fades across it. That costs nothing for the pixels
// that the line passes, so it suits a long chart. But quads overlap at sharp bends and crossings, so it must be opaque.
import type { Lease, Slot } from './coverage/atlas.ts';
import type { JointStyle } from './enums.ts';
import type { Polyline } from './paths/flatten.ts';
import type { Pen } from './paths/path.ts';
import { perimeterOf } from './paths/polygons.ts';

export interface RibbonSink {
  /** Makes room for vertices that show a slot, and their triangles. True if the vertices before can no longer be used. */
  reserve(numVertices: number, slot: Slot): boolean;
  texturedVertex(x: number, y: number, texelX: number, texelY: number): number;
  texturedTriangle(a: number, b: number, c: number): void;
}

/** In pixels. The joints of a thicker line would show their few corners. */
export const MAX_RIBBON_THICKNESS = 4;
/** The fade takes this many texels, with as many clear ones round it for multisampling to stray into. */
const PROFILE_WIDTH = 32;
/** How far the outer edges of a bend may meet beyond its joint, in pixels. */
const MITER_TOLERANCE = 0.15;
const MOST_VERTICES_A_JOINT = 12;

/** Where segments are shorter than the line is thick, many would overlap in each pixel, and harden its edges. */
export function suitsRibbon(lines: readonly Polyline[], thickness: number): boolean {
  const numPoints = lines.reduce((sum, { smooth }) => sum + smooth.length, 0);
  const length = lines.reduce((sum, { points }) => sum + perimeterOf(points), 0);
  return length > 2 * thickness * numPoints && numPoints > 8 * lines.length;
}

/** A loop becomes a line that starts and ends in the middle of its first segment. */
function opened({ points, smooth }: Polyline): Polyline {
  const middle = [(points[0] + points[2]) / 2, (points[1] + points[3]) / 2];
  return {
    points: middle.concat(points.slice(2), points.slice(0, 2), middle),
    smooth: smooth.concat(false, false),
    closed: true,
  };
}

export class Ribbon {
  readonly #pen: Pen;
  readonly #sink: RibbonSink;
  readonly #slot: Slot;
  readonly #radius: number;
  /** To the end of the fade. */
  readonly #reach: number;
  readonly #texelX: number;
  readonly #texelY: number;
  /** The last section across the line: the number of its left vertex, which the right one follows, and where it lies. */
  #left = 0;
  readonly #section = new Float64Array(4);

  constructor(pen: Pen, thickness: number, lease: Lease, sink: RibbonSink) {
    const slot = lease.take(PROFILE_WIDTH * 2);
    const reach = thickness / 2 + 0.5;
    slot.page.writeColumns(slot, (x) => reach * (1 - Math.abs((x + 0.5 - PROFILE_WIDTH) / (PROFILE_WIDTH / 2))));
    this.#pen = pen;
    this.#sink = sink;
    this.#slot = slot;
    this.#radius = thickness / 2;
    this.#reach = reach;
    this.#texelX = slot.x + PROFILE_WIDTH;
    this.#texelY = slot.y + 1;
  }

  add(line: Polyline): void {
    const { points, smooth, closed } = line.closed && line.smooth.length > 1 ? opened(line) : line;
    const { joints, miterLimit } = this.#pen;
    const caps = closed && line.smooth.length > 1 ? null : this.#pen.caps;
    const reach = this.#reach;
    // From these values of 1 + cos(turn) up, a bend needs no joint, and a miter is within its limit.
    const slight = 2 / (1 + MITER_TOLERANCE / this.#radius) ** 2;
    const mitred = 2 / miterLimit ** 2;
    const last = points.length - 2;
    let ax = 1;
    let ay = 0;
    let lastLength = 0;
    this.#sink.reserve(MOST_VERTICES_A_JOINT, this.#slot);
    if (last === 0) this.#start(points[0], points[1], ax, ay, caps);
    for (let at = 0; at < last; at += 2) {
      const x = points[at];
      const y = points[at + 1];
      const length = Math.sqrt((points[at + 2] - x) ** 2 + (points[at + 3] - y) ** 2);
      const bx = (points[at + 2] - x) / length;
      const by = (points[at + 3] - y) / length;
      const straightness = 1 + ax * bx + ay * by;
      const hasRoom = Math.abs(ax * by - ay * bx) * reach <= (straightness * Math.min(length, lastLength)) / 2;
      if (at === 0) this.#start(x, y, bx, by, caps);
      else if (straightness >= slight && hasRoom)
        this.#lineTo(x, y, (ax + bx) / straightness, (ay + by) / straightness);
      else {
        const style = smooth[at / 2] ? 'round' : joints === 'miter' && straightness < mitred ? 'bevel' : joints;
        this.#lineTo(x, y, ax, ay);
        const before = this.#left;
        this.#moveTo(x, y, bx, by);
        this.#join(x, y, ax, ay, bx, by, before, style);
      }
      ax = bx;
      ay = by;
      lastLength = length;
    }
    const ahead = caps === 'square' ? this.#radius : 0;
    const [endX, endY] = [points[last] + ax * ahead, points[last + 1] + ay * ahead];
    this.#lineTo(endX, endY, ax, ay);
    if (caps) this.#cap(endX, endY, ax, ay, caps === 'round');
  }

  #start(x: number, y: number, ux: number, uy: number, caps: Pen['caps'] | null): void {
    const back = caps === 'square' ? this.#radius : 0;
    this.#moveTo(x - ux * back, y - uy * back, -ux, -uy);
    if (caps) this.#cap(x - ux * back, y - uy * back, -ux, -uy, caps === 'round');
    this.#moveTo(x - ux * back, y - uy * back, ux, uy);
  }

  /** A cap is the joint of a line that turns straight back. */
  #cap(x: number, y: number, ux: number, uy: number, isRound: boolean): void {
    const before = this.#left;
    this.#moveTo(x, y, -ux, -uy);
    this.#join(x, y, ux, uy, -ux, -uy, before, isRound ? 'round' : 'bevel');
  }

  /** Adds a section at right angles to a direction. */
  #moveTo(x: number, y: number, ux: number, uy: number): void {
    const section = this.#section;
    section[0] = x;
    section[1] = y;
    section[2] = ux;
    section[3] = uy;
    this.#left = this.#edgeVertex(x, y, uy, -ux, -1);
    this.#edgeVertex(x, y, -uy, ux, 1);
  }

  #lineTo(x: number, y: number, ux: number, uy: number): void {
    const sink = this.#sink;
    const section = this.#section;
    if (sink.reserve(MOST_VERTICES_A_JOINT, this.#slot)) this.#moveTo(section[0], section[1], section[2], section[3]);
    const before = this.#left;
    this.#moveTo(x, y, ux, uy);
    sink.texturedTriangle(before, before + 1, this.#left);
    sink.texturedTriangle(before + 1, this.#left + 1, this.#left);
  }

  /** Fills the wedge on the outside of a bend from a to b, between the section `before` and the last. */
  #join(x: number, y: number, ax: number, ay: number, bx: number, by: number, before: number, style: JointStyle): void {
    const sink = this.#sink;
    const side = ax * by - ay * bx >= 0 ? -1 : 1;
    const spread = Math.sqrt((ax - bx) ** 2 + (ay - by) ** 2);
    if (spread < 1e-6) return;
    // The direction in which the bend points, and the cosine of half its turn.
    const outX = (ax - bx) / spread;
    const outY = (ay - by) / spread;
    const cos = Math.sqrt(Math.max(0, 1 - (spread * spread) / 4));
    const length = style === 'round' ? 1 : style === 'miter' ? 1 / cos : (this.#radius * cos + 0.5) / this.#reach;
    const centre = sink.texturedVertex(x, y, this.#texelX, this.#texelY);
    const tip = this.#edgeVertex(x, y, outX * length, outY * length, side);
    for (let half = 0; half < 2; half++) {
      let corner = (half === 0 ? before : this.#left) + (side < 0 ? 0 : 1);
      if (style === 'round' && cos < Math.SQRT1_2) {
        const scale = 1 / Math.sqrt(2 + 2 * cos);
        const [ux, uy] = half === 0 ? [ax, ay] : [bx, by];
        const between = this.#edgeVertex(x, y, (outX - uy * side) * scale, (outY + ux * side) * scale, side);
        sink.texturedTriangle(centre, corner, between);
        corner = between;
      }
      sink.texturedTriangle(centre, corner, tip);
    }
  }

  /** Where the fade ends, on the left (-1) or the right (1). */
  #edgeVertex(x: number, y: number, dx: number, dy: number, side: number): number {
    const texelX = this.#texelX + (side * PROFILE_WIDTH) / 2;
    return this.#sink.texturedVertex(x + dx * this.#reach, y + dy * this.#reach, texelX, this.#texelY);
  }
}

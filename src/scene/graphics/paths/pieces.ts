import type { Rectangle } from '../../../foundation/geom/rectangle.ts';
import { addHull, isClosed, type Subpath } from './path.ts';

const SEGMENTS_A_PIECE = 16;

export interface Piece extends Subpath {
  /** The box of its control points. */
  readonly hull: Rectangle;
}

function pieceOf(subpath: Subpath): Piece {
  const { x, y, segments, ownEnds } = subpath;
  return { x, y, segments, ownEnds, hull: addHull(subpath, null).toRectangle() };
}

/** Begins a segment early, so that it has the joint between itself and the piece before. */
function cut({ x, y, segments }: Subpath, from: number, to: number, ownEnds: readonly [boolean, boolean]): Subpath {
  const [startX, startY] = from > 1 ? segments[from - 2].slice(-2) : [x, y];
  return { x: startX, y: startY, segments: segments.slice(Math.max(0, from - 1), to), ownEnds };
}

/** The start and the end of a long line, which change when it grows or closes. */
function endsOf(subpath: Subpath, from: number): Subpath[] {
  const { length } = subpath.segments;
  if (!isClosed(subpath)) return [cut(subpath, 0, 2, [true, false]), cut(subpath, from, length, [false, true])];
  const end = cut(subpath, from, length, [false, false]);
  const joint = cut(subpath, length, length, [false, false]);
  joint.segments.push(...subpath.segments.slice(0, 2));
  return [joint, end];
}

/**
 * A path that may still grow, as short pieces whose outlines add up to its own. So whoever needs a small part of it,
 * or only what is new, need not outline the whole.
 */
export class Pieces {
  /** These never change. */
  readonly settled: Piece[] = [];
  /** These are replaced when the path grows. */
  loose: Piece[] = [];
  readonly #path: readonly Subpath[];
  readonly #cutsSubpaths: boolean;
  /** How far the settled pieces reach. */
  #subpath = 0;
  #segment = 0;

  /** Only a solid line can be cut within a subpath. */
  constructor(path: readonly Subpath[], cutsSubpaths: boolean) {
    this.#path = path;
    this.#cutsSubpaths = cutsSubpaths;
  }

  all(): Piece[] {
    this.update();
    return [...this.settled, ...this.loose];
  }

  /** Takes in what has been added to the path, and gives the pieces that this has settled. */
  update(): Piece[] {
    const { settled } = this;
    const numSettled = settled.length;
    for (const path = this.#path; this.#subpath < path.length; this.#subpath++, this.#segment = 0) {
      const subpath = path[this.#subpath];
      while (this.#cutsSubpaths && subpath.segments.length - this.#segment > SEGMENTS_A_PIECE) {
        settled.push(pieceOf(cut(subpath, this.#segment, this.#segment + SEGMENTS_A_PIECE, [false, false])));
        this.#segment += SEGMENTS_A_PIECE;
      }
      this.loose = (this.#segment === 0 ? [subpath] : endsOf(subpath, this.#segment)).map(pieceOf);
      if (this.#subpath === path.length - 1) break;
      settled.push(...this.loose);
    }
    return settled.slice(numSettled);
  }
}

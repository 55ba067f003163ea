import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Extent } from '../geometry/extent.ts';
import type { Drawing } from './drawing.ts';
import { type Layer, piecesOf, windingOf } from './layers.ts';
import { outlineOf, reachOn, type Target } from './paths/outline.ts';
import type { Pen, Subpath } from './paths/path.ts';
import type { Piece, Pieces } from './paths/pieces.ts';
import { extentOf, type Polygon, windingAt } from './paths/polygons.ts';

/** The shape's own units, in which every line counts as if it scaled. */
const UNITS: Target = {
  matrix: /* @__PURE__ */ new Matrix(),
  tolerance: 0.01,
  point: 1,
  minThickness: 0,
  window: null,
};

interface Measured {
  readonly layer: Layer;
  /** Without dashes, whose gaps count as part of the line. */
  readonly pen: Pen | undefined;
  readonly pieces: Pieces;
  /** How many of the settled pieces are in the bounds. */
  numBounded: number;
}

class Bounds {
  readonly withLines = new Extent();
  readonly withoutLines = new Extent();

  add(subpaths: readonly Subpath[], pen?: Pen): void {
    const paths = outlineOf(subpaths, undefined, UNITS).polygons;
    extentOf(paths, this.withoutLines);
    extentOf(pen?.thickness ? outlineOf(subpaths, pen, UNITS).polygons : paths, this.withLines);
  }

  addBounds(other: Bounds): void {
    for (const kind of ['withLines', 'withoutLines'] as const) {
      if (!other[kind].isEmpty) this[kind].addRectangle(other[kind].toRectangle());
    }
  }
}

/** The bounds of a drawing, and what it covers. When it grows, only what is new is measured. */
export class Measures {
  readonly #layers: Measured[] = [];
  readonly #outlines = new WeakMap<Piece, Polygon[]>();
  /** What can no longer change: the layers before `#firstOpen`, the settled pieces of the rest, and unpainted figures. */
  readonly #settled = new Bounds();
  #firstOpen = 0;
  #firstGrowing = 0;
  #numUnpainted = 0;
  #numSegments = 0;
  #bounds: Bounds | null = null;

  constructor(readonly drawing: Drawing) {}

  bounds(withLines: boolean): Rectangle {
    this.#update();
    this.#bounds ??= this.#measure();
    return (withLines ? this.#bounds.withLines : this.#bounds.withoutLines).toRectangle();
  }

  contains(x: number, y: number): boolean {
    if (!this.drawing.hullOn(UNITS).contains(x, y)) return false;
    this.#update();
    return this.#layers.some(({ layer, pen, pieces }) => {
      const reach = reachOn(pen, UNITS);
      let turns = 0;
      for (const list of [pieces.settled, pieces.loose]) {
        for (const piece of list) {
          const { hull } = piece;
          const isNear =
            x >= hull.x - reach && x <= hull.right + reach && y >= hull.y - reach && y <= hull.bottom + reach;
          if (isNear) turns += windingAt(this.#outlineOf(piece, pen), x, y);
        }
      }
      return windingOf(layer) === 'nonZero' ? turns !== 0 : turns % 2 !== 0;
    });
  }

  /** Whether all that is drawn is one upright rectangle. */
  get isRectangle(): boolean {
    const { layers, unpainted, numSegments } = this.drawing;
    if (layers.length !== 1 || unpainted.length > 0 || numSegments > 5 || layers[0].pen?.dash) return false;
    const { polygons } = outlineOf(layers[0].path, layers[0].pen, UNITS);
    const [corners] = polygons;
    if (polygons.length !== 1 || corners.length !== 8) return false;
    const isUpright = (i: number) => corners[i] === corners[(i + 2) % 8] || corners[i + 1] === corners[(i + 3) % 8];
    return [0, 2, 4, 6].every(isUpright) && corners[0] !== corners[4] && corners[1] !== corners[5];
  }

  #outlineOf(piece: Piece, pen: Pen | undefined): Polygon[] {
    const polygons = this.#outlines.get(piece) ?? outlineOf([piece], pen, UNITS).polygons;
    this.#outlines.set(piece, polygons);
    return polygons;
  }

  #update(): void {
    const { drawing } = this;
    const measured = this.#layers;
    if (drawing.numSegments === this.#numSegments) return;
    this.#numSegments = drawing.numSegments;
    this.#bounds = null;
    for (const layer of drawing.layers.slice(measured.length)) {
      const pen = layer.pen && { ...layer.pen, dash: null };
      measured.push({ layer, pen, pieces: piecesOf(pen ? { ...layer, pen } : layer), numBounded: 0 });
    }
    for (const { pieces } of measured.slice(this.#firstGrowing)) pieces.update();
    while (this.#firstGrowing < measured.length && !drawing.isOpen(measured[this.#firstGrowing].layer)) {
      this.#firstGrowing++;
    }
  }

  #measure(): Bounds {
    const settled = this.#settled;
    const bounds = new Bounds();
    const { unpainted } = this.drawing;
    settled.add(unpainted.slice(this.#numUnpainted));
    this.#numUnpainted = unpainted.length;
    for (let i = this.#firstOpen; i < this.#layers.length; i++) {
      const measured = this.#layers[i];
      const { pen, pieces } = measured;
      settled.add(pieces.settled.slice(measured.numBounded), pen);
      measured.numBounded = pieces.settled.length;
      (i < this.#firstGrowing ? settled : bounds).add(pieces.loose, pen);
    }
    this.#firstOpen = this.#firstGrowing;
    bounds.addBounds(settled);
    return bounds;
  }
}

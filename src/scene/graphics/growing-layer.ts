// Layers that an app keeps adding to, as a paint program does. Only what is new is drawn.
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { grown, transformRectangle } from '../geometry/extent.ts';
import type { Mesh } from '../meshes/mesh.ts';
import type { Lease } from './coverage/atlas.ts';
import { CellGrid } from './coverage/cell-grid.ts';
import type { GraphicsPathWinding } from './enums.ts';
import { addMask, type PixelGrid, pixelsAround } from './layer-meshes.ts';
import { type Layer, piecesOf, type StrokeLayer, windingOf } from './layers.ts';
import { MeshBuilder } from './mesh-builder.ts';
import { outlineOf, reachOn } from './paths/outline.ts';
import type { Piece, Pieces } from './paths/pieces.ts';

export interface GrowingLayer {
  /** Takes in what has been added, and gives all the layer's meshes. */
  update(): Mesh[];
}

function meshesOfMask(layer: StrokeLayer, pieces: readonly Piece[], grid: PixelGrid): Mesh[] {
  const builder = new MeshBuilder();
  addMask(layer, pieces, grid, builder);
  return builder.finish();
}

export function growingMask(layer: StrokeLayer, grid: PixelGrid): GrowingLayer {
  const pieces = piecesOf(layer);
  const settled: Mesh[] = [];
  return {
    update() {
      settled.push(...meshesOfMask(layer, pieces.update(), grid));
      return [...settled, ...meshesOfMask(layer, pieces.loose, grid)];
    },
  };
}

/** Joins boxes that overlap, which spares painting their cells twice. */
function merged(boxes: readonly Rectangle[]): Rectangle[] {
  const result: Rectangle[] = [];
  for (const box of boxes) {
    const near = result.find((other) => other.intersects(box));
    if (near) near.union(box, near);
    else result.push(box);
  }
  return result;
}

/** Beyond this many changed pieces, it is quicker to paint one box round them all. */
const MAX_BOXES = 16;

/** The cells near a change are painted again from all the pieces that reach them, so nothing is blended twice. */
export class GrowingCoverage implements GrowingLayer {
  readonly #layer: Layer;
  readonly #grid: PixelGrid;
  readonly #window: Readonly<Rectangle>;
  readonly #pieces: Pieces;
  readonly #cells: CellGrid;
  #winding: GraphicsPathWinding | null = null;
  #opacity = 1;

  constructor(layer: Layer, grid: PixelGrid, window: Readonly<Rectangle>, lease: Lease) {
    this.#layer = layer;
    this.#grid = grid;
    this.#window = window;
    this.#pieces = piecesOf(layer);
    this.#cells = new CellGrid(lease);
  }

  update(): Mesh[] {
    const pieces = this.#pieces;
    const [before, added] = [pieces.loose, pieces.update()];
    const winding = windingOf(this.#layer);
    const changed = [...before, ...(winding === this.#winding ? added : pieces.settled), ...pieces.loose];
    const reach = reachOn(this.#layer.pen, this.#grid);
    const boxes = changed.map(({ hull }) => pixelsAround(grown(transformRectangle(hull, this.#grid.matrix), reach)));
    this.#winding = winding;
    for (const box of boxes.length > MAX_BOXES ? [boxes.reduce((a, b) => a.union(b))] : merged(boxes)) {
      const visible = box.intersection(this.#window);
      if (!visible.isEmpty()) this.#paint(CellGrid.boxAround(visible), reach, winding);
    }
    const builder = new MeshBuilder();
    builder.beginLayer(this.#layer.paint, this.#opacity, this.#grid.toShape, true);
    this.#cells.addTo(builder);
    return builder.finish();
  }

  #paint(box: Rectangle, reach: number, winding: GraphicsPathWinding): void {
    const { x, y, right, bottom } = transformRectangle(grown(box, reach), this.#grid.toShape);
    const isNear = ({ hull }: Piece) => hull.x <= right && hull.right >= x && hull.y <= bottom && hull.bottom >= y;
    const near = [...this.#pieces.settled.filter(isNear), ...this.#pieces.loose.filter(isNear)];
    const { polygons, opacity } = outlineOf(near, this.#layer.pen, { ...this.#grid, window: box });
    this.#opacity = opacity;
    this.#cells.paint(polygons, winding, box);
  }
}

// Draws objects into bitmaps, leaving them and their stage as they were.
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Vector3D } from '../../foundation/geom/vector3d.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { defaultCamera, ENTER } from '../effects/render-state.ts';
import { transformRectangle } from '../geometry/extent.ts';
import { Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import { type DisplayObject, validateTree } from '../tree/display-object.ts';
import { NODE } from '../tree/node.ts';
import { boundsWithFilters } from '../tree/painted-area.ts';
import { DRAW_OFFSCREEN, type Painter } from './painter.ts';

export const MAX_TILE_SIZE = 2048;

export interface SnapshotOptions {
  /** The bitmap to overwrite. By default a new one, just large enough. */
  readonly out?: BitmapData | null;
  /** From the object's coordinates to the bitmap's pixels. By default its bounds in its parent, with its filters, land at the top left. */
  readonly matrix?: Readonly<Matrix> | null;
  /** Pixels per point. It scales the default matrix, and sets the resolution of filters. */
  readonly scale?: number;
  /** The background, which is clear by default. */
  readonly color?: number;
  readonly alpha?: number;
  readonly antiAlias?: number;
  /** @internal In place of the object's own. */
  readonly blendMode?: string;
}

/** Where the stage's camera stands in the bitmap's pixels, so that 3D content keeps its perspective. */
function cameraFor(object: DisplayObject, toBitmap: Readonly<Matrix>): Vector3D {
  const camera = object.stage?.cameraPosition ?? defaultCamera();
  const fromGlobal = object.getTransformationMatrix(null).invert().concat(toBitmap);
  const { x, y } = fromGlobal.transformPoint(new Point(camera.x, camera.y));
  return new Vector3D(x, y, camera.z);
}

/** A texture that holds the part of a bitmap from a pixel on. */
export interface PlacedTile {
  readonly tile: Texture;
  readonly x: number;
  readonly y: number;
}

export function drawTile(
  painter: Painter,
  object: DisplayObject,
  { tile, x, y }: PlacedTile,
  options: SnapshotOptions & { readonly matrix: Readonly<Matrix> },
): void {
  const { matrix, scale = 1, color = 0, alpha = 0, antiAlias = 0, blendMode = object.blendMode } = options;
  const camera = cameraFor(object, matrix);
  painter[DRAW_OFFSCREEN](() => {
    painter.pixelSize = 1 / scale;
    painter.state.setRenderTarget(tile, true, antiAlias);
    // The state's stage space is in points, as it is on a stage.
    const eye = new Vector3D(camera.x / scale, camera.y / scale, camera.z);
    painter.state.setProjectionMatrix(x / scale, y / scale, tile.width / scale, tile.height / scale, 0, 0, eye);
    painter.clear(color, alpha);
    painter[ENTER](matrix.clone().scale(1 / scale, 1 / scale), object[NODE]);
    painter.state.blendMode = blendMode;
    if (painter.state.alpha > 0) painter.drawObject(object);
  });
}

export function readTile(painter: Painter, { tile, x, y }: PlacedTile, out: BitmapData): void {
  const drawn = new Rectangle(0, 0, tile.width, tile.height);
  tile[STORAGE].baseOn(painter.context).drawToBitmapData(out, drawn, new Point(x, y));
}

/** Draws the object with its alpha, blend mode, mask and filter. A large bitmap is drawn in tiles. */
export function snapshot(painter: Painter, object: DisplayObject, options: SnapshotOptions = {}): BitmapData {
  const { scale = 1 } = options;
  validateTree(object[NODE]);
  const matrix = options.matrix
    ? new Matrix().copyFrom(options.matrix)
    : object.transformationMatrix.scale(scale, scale);
  let area = new Rectangle();
  if (!options.matrix) {
    area = transformRectangle(boundsWithFilters(object[NODE]), new Matrix(scale, 0, 0, scale));
    matrix.translate(-area.x, -area.y);
  } else if (!options.out) {
    area.bottomRight = transformRectangle(object.getBounds(object), matrix).bottomRight;
  }
  const [width, height] = [area.width, area.height].map((side) => Math.max(1, Math.ceil(side - 1e-6)));
  const out = options.out ?? new BitmapData(width, height, true, 0);
  const tile = Texture.empty(Math.min(out.width, MAX_TILE_SIZE), Math.min(out.height, MAX_TILE_SIZE));
  try {
    for (let y = 0; y < out.height; y += tile.height) {
      for (let x = 0; x < out.width; x += tile.width) {
        drawTile(painter, object, { tile, x, y }, { ...options, matrix });
        readTile(painter, { tile, x, y }, out);
      }
    }
  } finally {
    tile.dispose();
  }
  return out;
}

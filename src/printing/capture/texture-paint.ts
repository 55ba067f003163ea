import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { clamp } from '../../foundation/numbers.ts';
import type { TextureStorage } from '../../scene/textures/texture-storage.ts';
import type { Content } from '../pdf/content.ts';
import type { Reduction } from '../pdf/images.ts';
import { PdfObject, type PdfValue } from '../pdf/objects.ts';
import type { Placement, Viewpoint } from './placement.ts';

/** In pixels. Texture coordinates are 32-bit floats, so they miss the edges of pixels by a little. */
const SLACK = 0.01;
/** A picture of no more pixels is small already, and is best stored once for all the sizes that it is shown at. */
const SMALL_PICTURE = 2 ** 16;

export interface TexturePaint {
  readonly storage: TextureStorage;
  /** From the storage's pixels to the drawing. */
  readonly matrix: Readonly<Matrix>;
  /** The pixels that are needed, which may lie beyond the storage's. */
  readonly needed: Readonly<Rectangle>;
  /** The pixels to embed, if they hold all that are needed. */
  readonly region: Readonly<Rectangle>;
  readonly repeat: boolean;
  readonly smooth: boolean;
  readonly tint: number;
}

/** Where a row or column of pixels is drawn, and which it is. */
type Band = readonly [start: number, end: number, from: number, to: number];

export function wholePixels({ x, y, right, bottom }: Readonly<Rectangle>): Rectangle {
  const [left, top] = [x, y].map((edge) => Math.floor(edge + SLACK));
  const sizeOf = (start: number, end: number): number => Math.max(1, Math.ceil(end - SLACK) - start);
  return new Rectangle(left, top, sizeOf(left, right), sizeOf(top, bottom));
}

/** Draws an image over `area`, which `matrix` takes to the drawing. */
export function drawImage(
  content: Content,
  image: PdfValue,
  area: Readonly<Rectangle>,
  matrix: Readonly<Matrix>,
): void {
  const fromUnitSquare = new Matrix(area.width, 0, 0, -area.height, area.x, area.bottom);
  content.addTransformed(fromUnitSquare.concat(matrix), `${content.nameOf('XObject', image)} Do`);
}

/** The texture itself, and its edge pixels stretched over what lies before and after it. */
function bandsOf(start: number, end: number, size: number): Band[] {
  const bands: Band[] = [
    [start, 0, 0, 1],
    [0, size, 0, size],
    [size, end, size - 1, size],
  ];
  return bands.filter(([first, last]) => Math.min(last, end) > Math.max(first, start));
}

function tile({ content }: Placement, image: PdfValue, { storage, matrix }: TexturePaint): string {
  const { width, height } = storage;
  const cell = {
    PatternType: 1,
    PaintType: 1,
    TilingType: 1,
    BBox: [0, 0, width, height],
    XStep: width,
    YStep: height,
  };
  const pattern = new PdfObject(
    { ...cell, Matrix: content.onPaper(matrix), Resources: { XObject: { Cell: image } } },
    `${width} 0 0 ${-height} 0 ${height} cm /Cell Do`,
  );
  return `/Pattern cs ${content.nameOf('Pattern', pattern)} scn`;
}

/** By whole factors, so that the result is never coarser than is asked for. Unsmoothed pixels are meant to be seen. */
export function reductionOf(
  { density }: Viewpoint,
  { matrix, smooth }: TexturePaint,
  part: Readonly<Rectangle>,
): Reduction {
  if (!smooth || part.width * part.height <= SMALL_PICTURE) return [1, 1];
  const factorOf = (x: number, y: number, length: number): number =>
    clamp(Math.floor(1 / (Math.hypot(x, y) * density) + SLACK), 1, length);
  return [factorOf(matrix.a, matrix.b, part.width), factorOf(matrix.c, matrix.d, part.height)];
}

/** The parts of a texture to draw, each with the area of pixels that it covers. Null if the texture is to be tiled. */
export function patchesOf(paint: TexturePaint): { part: Readonly<Rectangle>; area: Readonly<Rectangle> }[] | null {
  const { storage, region } = paint;
  const whole = new Rectangle(0, 0, storage.width, storage.height);
  const needed = wholePixels(paint.needed);
  if (whole.containsRect(needed)) {
    const part = region.containsRect(needed) && whole.containsRect(region) ? region : needed;
    return [{ part, area: part }];
  }
  if (paint.repeat) return null;
  return bandsOf(needed.y, needed.bottom, whole.height).flatMap(([top, bottom, y, yEnd]) =>
    bandsOf(needed.x, needed.right, whole.width).map(([left, right, x, xEnd]) => ({
      part: new Rectangle(x, y, xEnd - x, yEnd - y),
      area: new Rectangle(left, top, right - left, bottom - top),
    })),
  );
}

/** Fills the clip with a texture. */
export function paintTexture(placement: Placement, paint: TexturePaint): void {
  const { content, stores, visible, colors } = placement;
  const { storage, matrix, smooth, tint } = paint;
  const imageOf = (part: Readonly<Rectangle>) =>
    stores.textures
      .imageOf(storage, part, reductionOf(placement, paint, part))
      .objectFor(smooth, colors.decodeFor(tint));
  const patches = patchesOf(paint);
  for (const { part, area } of patches ?? []) drawImage(content, imageOf(part), area, matrix);
  if (patches) return;
  const whole = imageOf(new Rectangle(0, 0, storage.width, storage.height));
  content.add(`${tile(placement, whole, paint)} ${content.pathAround(visible)} f`);
}

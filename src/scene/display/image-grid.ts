// Cuts an image into columns and rows, for nine-slice scaling and for tiling. Each axis is cut by itself.
import { FlashRangeError } from '../../foundation/errors.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Texture } from '../textures/texture.ts';

/** As many quads as a mesh has vertices for. */
const MAX_TILES = 16383;

/** A column or a row: where it lies, and what it shows. */
export interface Band {
  start: number;
  end: number;
  /** At first in the points of the texture's frame. In the result, from 0 to 1 across the trimmed texture. */
  from: number;
  to: number;
}

export type Grid = readonly [columns: Band[], rows: Band[]];

/** Drops what the frame's clear margin would show, and converts from sizes in the parent to local ones. */
function finish(bands: Band[], margin: number, textureSize: number, scale: number): Band[] {
  return bands.flatMap(({ start, end, from, to }) => {
    const [first, last] = [Math.max(from, margin), Math.min(to, margin + textureSize)];
    if (!(end > start) || last < first || (last === first && to > from)) return [];
    const place = (at: number, edge: number) =>
      (to > from ? start + ((at - from) / (to - from)) * (end - start) : edge) / scale;
    const share = (at: number) => (at - margin) / textureSize;
    return [{ start: place(first, start), end: place(last, end), from: share(first), to: share(last) }];
  });
}

function finishBoth(texture: Texture, columns: Band[], rows: Band[], scaleX: number, scaleY: number): Grid {
  const { frame, width, height } = texture;
  return [finish(columns, -(frame?.x ?? 0), width, scaleX), finish(rows, -(frame?.y ?? 0), height, scaleY)];
}

function slices(size: number, frameSize: number, middleStart: number, middleEnd: number, borderScale: number): Band[] {
  const fit = Math.min(borderScale, size / (middleStart + frameSize - middleEnd));
  const [first, second] = [middleStart * fit, size - (frameSize - middleEnd) * fit];
  return [
    { start: 0, end: first, from: 0, to: middleStart },
    { start: first, end: second, from: middleStart, to: middleEnd },
    { start: second, end: size, from: middleEnd, to: frameSize },
  ];
}

/** `width` and `height` are the size in the parent, after the scales, which are positive. */
export function sliceGrid(
  texture: Texture,
  grid: Readonly<Rectangle>,
  width: number,
  height: number,
  scaleX: number,
  scaleY: number,
): Grid {
  const { frameWidth, frameHeight } = texture;
  // A grid that spans one whole axis makes three slices, whose ends keep their proportions.
  const endScaleX = grid.height >= frameHeight ? height / frameHeight : 1;
  const endScaleY = grid.width >= frameWidth ? width / frameWidth : 1;
  const columns = slices(width, frameWidth, grid.x, grid.right, endScaleX);
  return finishBoth(texture, columns, slices(height, frameHeight, grid.y, grid.bottom, endScaleY), scaleX, scaleY);
}

function tiles(size: number, frameSize: number, offset: number, tileSize: number): Band[] {
  const bands: Band[] = [];
  const first = (offset % tileSize) - (offset % tileSize > 0 ? tileSize : 0);
  for (let i = 0; first + i * tileSize < size; i++) {
    const at = first + i * tileSize;
    const [start, end] = [Math.max(at, 0), Math.min(first + (i + 1) * tileSize, size)];
    bands.push({ start, end, from: ((start - at) / tileSize) * frameSize, to: ((end - at) / tileSize) * frameSize });
  }
  return bands;
}

export function tileGrid(
  texture: Texture,
  grid: Readonly<Rectangle>,
  width: number,
  height: number,
  scaleX: number,
  scaleY: number,
): Grid {
  const { frameWidth, frameHeight } = texture;
  const [tileWidth, tileHeight] = [
    grid.width > 0 ? grid.width : frameWidth,
    grid.height > 0 ? grid.height : frameHeight,
  ];
  if (!(tileWidth > 0 && tileHeight > 0 && width > 0 && height > 0)) return [[], []];
  const count = (Math.ceil(width / tileWidth) + 1) * (Math.ceil(height / tileHeight) + 1);
  if (count > MAX_TILES) {
    throw new FlashRangeError(
      `An image has at most ${MAX_TILES} tiles, not ${count}. Use larger ones, or textureRepeat.`,
    );
  }
  const columns = tiles(width, frameWidth, grid.x, tileWidth);
  return finishBoth(texture, columns, tiles(height, frameHeight, grid.y, tileHeight), scaleX, scaleY);
}

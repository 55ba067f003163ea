import { invalidParameter } from '../../foundation/arguments.ts';
import type { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { MAX_PIXELS, MAX_SIDE } from '../../foundation/image/pixels.ts';
import type { Painter } from '../../scene/rendering/painter.ts';
import { drawTile, MAX_TILE_SIZE, type PlacedTile, readTile, snapshot } from '../../scene/rendering/snapshot.ts';
import { createSoftwarePainter } from '../../scene/rendering/software-painter.ts';
import { Texture } from '../../scene/textures/texture.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { NODE } from '../../scene/tree/node.ts';
import { createDeferredContext, type WaitingCalls } from '../../stage3d/software-context.ts';
import type { PendingPicture } from '../pdf/images.ts';
import { drawsItself, someWithin } from './object-kinds.ts';

const STRIP_HEIGHT = 1024;

export interface RasterRequest {
  readonly object: DisplayObject;
  /** From the object's coordinates to the drawing's. */
  readonly matrix: Readonly<Matrix>;
  /** Pixels to a unit of the drawing, and the whole pixels that are wanted. */
  readonly scale: number;
  readonly pixels: Readonly<Rectangle>;
  /** Blends the object with white paper. Otherwise it is drawn on nothing, and its blend mode is left to the PDF. */
  readonly onPaper: boolean;
}

/** Paper shows again where a blend mode has erased it. */
function backWithPaper({ data }: BitmapData): void {
  for (let at = 0; at < data.length; at += 4) {
    const clear = 255 - data[at + 3];
    for (let channel = at; clear > 0 && channel < at + 4; channel++)
      data[channel] = Math.min(255, data[channel] + clear);
  }
}

function checkSize({ width, height }: Readonly<Rectangle>): void {
  if (Math.max(width, height) <= MAX_SIDE && width * height <= MAX_PIXELS) return;
  throw invalidParameter(
    `The page needs a picture of ${width} by ${height} pixels, and the most is ${MAX_SIDE} a side and ${MAX_PIXELS} in all. Lower the resolution.`,
  );
}

/** An object that draws for itself may hold buffers of its stage's context. */
function requiredPainterOf(object: DisplayObject): Painter | null {
  const staged = object.stage?.painter;
  return staged?.contextValid && someWithin(object[NODE], drawsItself) ? staged : null;
}

function* stripsOf({ matrix, scale, pixels, onPaper }: RasterRequest) {
  const backdrop = onPaper ? { color: 0xffffff, alpha: 1 } : { blendMode: 'normal' };
  for (let y = pixels.y; y < pixels.bottom; y += STRIP_HEIGHT) {
    const toStrip = matrix.clone().scale(scale, scale).translate(-pixels.x, -y);
    yield { height: Math.min(STRIP_HEIGHT, pixels.bottom - y), options: { matrix: toStrip, scale, ...backdrop } };
  }
}

interface DeferredPainter {
  readonly painter: Painter;
  readonly queue: WaitingCalls;
}

interface QueuedStrip {
  readonly tiles: PlacedTile[];
  /** How many calls of the queue must have run until it is drawn. */
  readonly end: number;
}

/** Draws what PDF cannot express. It uses the CPU, which reads back at no cost and is the same everywhere. */
export class Rasterizer {
  #software: Painter | null = null;
  #deferred: DeferredPainter | null = null;
  #numUnread = 0;

  get painter(): Painter {
    this.#software ??= createSoftwarePainter();
    return this.#software;
  }

  /** Gives strips of whole rows, from the top. They must be joined into one image, since readers leave hairlines between images that touch. */
  draw(request: RasterRequest): Iterable<BitmapData> {
    checkSize(request.pixels);
    return this.#drawStrips(request);
  }

  /**
   * As `draw`, but it only notes the draw calls. They run as the strips are read, and the object may change meanwhile.
   * It gives null for an object that must be drawn now.
   */
  drawLater(request: RasterRequest): PendingPicture | null {
    const { object, pixels } = request;
    checkSize(pixels);
    if (requiredPainterOf(object)) return null;
    const { painter, queue } = this.#deferredPainter;
    const { bytesAdded } = queue;
    const strips: QueuedStrip[] = [];
    for (const { height, options } of stripsOf(request)) {
      const tiles: PlacedTile[] = [];
      for (let x = 0; x < pixels.width; x += MAX_TILE_SIZE) {
        const placed = { tile: Texture.empty(Math.min(pixels.width - x, MAX_TILE_SIZE), height), x, y: 0 };
        drawTile(painter, object, placed, options);
        tiles.push(placed);
      }
      strips.push({ tiles, end: queue.numAdded });
    }
    this.#numUnread++;
    return { strips: this.#readStrips(strips, pixels.width, request.onPaper), size: queue.bytesAdded - bytesAdded };
  }

  /** Frees the painters, unless a picture still waits in one. The next draw makes another. */
  release(): void {
    this.#software?.dispose();
    this.#software = null;
    if (this.#numUnread > 0) return;
    this.#deferred?.painter.dispose();
    this.#deferred = null;
  }

  get #deferredPainter(): DeferredPainter {
    if (this.#deferred) return this.#deferred;
    const [context, queue] = createDeferredContext();
    this.#deferred = { painter: createSoftwarePainter(context), queue };
    return this.#deferred;
  }

  *#drawStrips(request: RasterRequest): Generator<BitmapData> {
    const painter = requiredPainterOf(request.object) ?? this.painter;
    for (const { height, options } of stripsOf(request)) {
      const out = new BitmapData(request.pixels.width, height, true, 0);
      snapshot(painter, request.object, { out, ...options });
      if (request.onPaper) backWithPaper(out);
      yield out;
    }
  }

  *#readStrips(strips: readonly QueuedStrip[], width: number, onPaper: boolean): Generator<BitmapData | null> {
    const { painter, queue } = this.#deferredPainter;
    for (const { tiles, end } of strips) {
      while (queue.advance(end)) yield null;
      const out = new BitmapData(width, tiles[0].tile.height, true, 0);
      for (const placed of tiles) {
        readTile(painter, placed, out);
        placed.tile.dispose();
      }
      if (onPaper) backWithPaper(out);
      yield out;
    }
    this.#numUnread--;
  }
}

import { invalidParameter } from '../../foundation/arguments.ts';
import type { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { MAX_PIXELS, MAX_SIDE } from '../../foundation/image/pixels.ts';
import type { Painter } from '../../scene/rendering/painter.ts';
import { snapshot } from '../../scene/rendering/snapshot.ts';
import { createSoftwarePainter } from '../../scene/rendering/software-painter.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { NODE } from '../../scene/tree/node.ts';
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

/** Draws what PDF cannot express. It uses the CPU, which reads back at no cost and is the same everywhere. */
export class Rasterizer {
  #software: Painter | null = null;

  get painter(): Painter {
    this.#software ??= createSoftwarePainter();
    return this.#software;
  }

  /** Gives strips of whole rows, from the top. They must be joined into one image, since readers leave hairlines between images that touch. */
  draw(request: RasterRequest): Iterable<BitmapData> {
    const { width, height } = request.pixels;
    if (!(Math.max(width, height) <= MAX_SIDE && width * height <= MAX_PIXELS)) {
      throw invalidParameter(
        `The page needs a picture of ${width} by ${height} pixels, and the most is ${MAX_SIDE} a side and ${MAX_PIXELS} in all. Lower the resolution.`,
      );
    }
    return this.#strips(request);
  }

  /** Frees the painter. The next draw makes another. */
  release(): void {
    this.#software?.dispose();
    this.#software = null;
  }

  *#strips({ object, matrix, scale, pixels, onPaper }: RasterRequest): Generator<BitmapData> {
    // An object that draws for itself may hold buffers of its stage's context.
    const staged = object.stage?.painter;
    const painter = staged?.contextValid && someWithin(object[NODE], drawsItself) ? staged : this.painter;
    const backdrop = onPaper ? { color: 0xffffff, alpha: 1 } : { blendMode: 'normal' };
    for (let y = pixels.y; y < pixels.bottom; y += STRIP_HEIGHT) {
      const out = new BitmapData(pixels.width, Math.min(STRIP_HEIGHT, pixels.bottom - y), true, 0);
      const toStrip = matrix.clone().scale(scale, scale).translate(-pixels.x, -y);
      snapshot(painter, object, { out, matrix: toStrip, scale, ...backdrop });
      if (onPaper) backWithPaper(out);
      yield out;
    }
  }
}

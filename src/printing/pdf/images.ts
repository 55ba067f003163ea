// The pictures of a job. Capturing only takes their pixels or their draw calls: the slow work on them waits for the output.
import { IllegalOperationError } from '../../foundation/errors.ts';
import type { Pixels } from '../../foundation/image/pixels.ts';
import { TimeSlices } from '../../foundation/loading/time-slices.ts';
import { encodingOfJpeg } from './jpeg.ts';
import { type Encoding, encodeLossless } from './lossless.ts';
import type { PdfObject } from './objects.ts';
import { sampleDown } from './sample-down.ts';

/** In bytes. Beyond it the oldest pictures are compressed at once, so that a long job's memory has a bound. */
const MAX_WAITING = 2 ** 27;

/** How many pixels across and down become one. */
export type Reduction = readonly [across: number, down: number];

export interface PendingPicture {
  /** Strips of whole rows, from the top, each drawn as it is asked for. Null marks a place to pause. */
  readonly strips: Iterable<Pixels | null>;
  /** The bytes that it holds until then. */
  readonly size: number;
}

type Work = Generator<void, Encoding>;

const sizeOf = ({ streams }: Encoding): number => streams.reduce((sum, { length }) => sum + length, 0);

function sameBytes(a: Uint8Array, b: Uint8Array | undefined): boolean {
  return a === b || (a.length === b?.length && a.every((byte, at) => byte === b[at]));
}

/** A photo that is sampled down may still take more room than its own file. */
function* encodeReduced(pixels: Pixels, reduction: Reduction, file: Encoding | null): Work {
  const reduced = yield* encodeLossless([yield* sampleDown(pixels, ...reduction)]);
  return file && sizeOf(file) <= sizeOf(reduced) ? file : reduced;
}

export class StoredImage {
  /** Null while the picture waits. Pictures that turn out to be equal share one. */
  encoded: { readonly encoding: Encoding; readonly objects: Map<string, PdfObject> } | null = null;
  readonly #uses = new Map<string, () => PdfObject>();

  /** Smoothing and the range of each channel are part of a PDF image, so each pair of them is an object of its own. */
  objectFor(smooth: boolean, ranges: readonly number[]): () => PdfObject {
    const key = `${smooth} ${ranges}`;
    const use =
      this.#uses.get(key) ??
      (() => {
        const { encoding, objects } = this.encoded as NonNullable<StoredImage['encoded']>;
        const object = objects.get(key) ?? encoding.objectFor(smooth, ranges);
        objects.set(key, object);
        return object;
      });
    this.#uses.set(key, use);
    return use;
  }
}

/** Pictures with the same pixels become one image. */
export class ImageStore {
  readonly #images = new Map<string, StoredImage>();
  readonly #waiting: { readonly image: StoredImage; readonly work: Work; readonly size: number }[] = [];
  #waitingSize = 0;

  /** Takes over a picture as strips of whole rows, from the top. One too large to wait is read strip by strip. */
  add(strips: Iterable<Pixels>, numPixels: number): StoredImage {
    if (numPixels * 4 <= MAX_WAITING) return this.#enqueue(encodeLossless([...strips]), numPixels * 4);
    const [image, work] = [new StoredImage(), encodeLossless(strips)];
    let step = work.next();
    while (!step.done) step = work.next();
    return this.#settle(image, step.value);
  }

  addPending({ strips, size }: PendingPicture): StoredImage {
    return this.#enqueue(encodeLossless(strips), size);
  }

  /** `jpeg` is a file that gives just these pixels. The store copies what it needs of them. */
  addPicture(pixels: Pixels, reduction: Reduction, jpeg: Uint8Array | null): StoredImage {
    const { width, height, data } = pixels;
    const file = jpeg && encodingOfJpeg(jpeg, pixels);
    const isReduced = reduction.some((factor) => factor > 1);
    if (file && !isReduced) return this.#settle(new StoredImage(), file);
    const copy = { width, height, data: data.slice() };
    return this.#enqueue(isReduced ? encodeReduced(copy, reduction, file) : encodeLossless([copy]), data.length);
  }

  /** Encodes what waits. If that is cancelled, the next call goes on from there. */
  async finish(signal?: AbortSignal): Promise<void> {
    const slices = new TimeSlices();
    while (this.#waiting.length > 0) {
      signal?.throwIfAborted();
      this.#advance();
      if (slices.isUsedUp) await slices.pause();
    }
  }

  #enqueue(work: Work, size: number): StoredImage {
    const image = new StoredImage();
    this.#waiting.push({ image, work, size });
    this.#waitingSize += size;
    while (this.#waitingSize > MAX_WAITING) this.#advance();
    return image;
  }

  #advance(): void {
    const [{ image, work, size }] = this.#waiting;
    const step = work.next();
    if (!step.done) return;
    // A generator that has thrown is done, with no result.
    if (!step.value)
      throw new IllegalOperationError(
        'A picture could not be drawn for an earlier output of this job. Lower the resolution, and add the pages to a new job.',
      );
    this.#settle(image, step.value);
    this.#waiting.shift();
    this.#waitingSize -= size;
  }

  #settle(image: StoredImage, encoding: Encoding): StoredImage {
    // A zlib stream ends in a checksum of what it holds.
    const key = [encoding.shape, ...encoding.streams.map((stream) => `${stream.length} ${stream.subarray(-8)}`)].join();
    const known = this.#images.get(key)?.encoded;
    const isKnown = known?.encoding.streams.every((stream, at) => sameBytes(stream, encoding.streams[at]));
    image.encoded = known && isKnown ? known : { encoding, objects: new Map() };
    this.#images.set(key, image);
    return image;
  }
}

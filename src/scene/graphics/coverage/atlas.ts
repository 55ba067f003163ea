// The textures that hold the coverage of paths. All shapes share them, so that they batch like sprites.

import { Rectangle } from '../../../foundation/geom/rectangle.ts';
import { BitmapData } from '../../../foundation/image/bitmap-data.ts';
import { clamp } from '../../../foundation/numbers.ts';
import { currentPainterOrNull } from '../../gpu/current-painter.ts';
import { freeWhenCollected } from '../../gpu/finalizer.ts';
import type { BitmapStorage } from '../../textures/bitmap-storage.ts';
import { evictable, Texture } from '../../textures/texture.ts';
import { STORAGE } from '../../textures/texture-storage.ts';
import { BAND_ROWS, type Band } from './band.ts';

export const PAGE_SIZE = 512;
/** The columns beyond this are white on every page, for what is wholly covered. */
export const SHELF_WIDTH = PAGE_SIZE - 4;
export const WHITE = PAGE_SIZE - 2;
const MAX_IDLE_FRAMES = 60;
const CROWDED_BYTES = 96 * 2 ** 20;

/** A texture of shelves, each as high as a band. */
export class AtlasPage {
  readonly texture: Texture = evictable(
    Texture.fromBitmapData(new BitmapData(PAGE_SIZE, PAGE_SIZE, true, 0xffffffff)),
    MAX_IDLE_FRAMES,
  );
  /** How many hold each shelf. */
  readonly holders: Int32Array = new Int32Array(PAGE_SIZE / BAND_ROWS);
  readonly #storage = this.texture[STORAGE] as BitmapStorage;
  readonly #texels = new Int32Array(this.#storage.readPixels().data.buffer);
  #staleTop = PAGE_SIZE;
  #staleBottom = 0;

  /** Copies columns of a band to the texel at x, y, in a slot that is clear. */
  write(x: number, y: number, band: Band, from: number, to: number): void {
    band.read(from, to, this.#texels, y * PAGE_SIZE + x, PAGE_SIZE);
    this.#touch(y);
  }

  /** Gives each column of a slot one coverage, which is clamped to lie from 0 to 1. */
  writeColumns({ x, y, width }: Slot, coverageAt: (column: number) => number): void {
    for (let column = 0; column < width; column++) {
      const texel = Math.imul(Math.round(clamp(coverageAt(column), 0, 1) * 255), 0x01010101);
      for (let row = y; row < y + BAND_ROWS; row++) this.#texels[row * PAGE_SIZE + x + column] = texel;
    }
    this.#touch(y);
  }

  /** Makes a slot clear. */
  clear({ x, y, width }: Slot): void {
    for (let at = y * PAGE_SIZE + x; at < (y + BAND_ROWS) * PAGE_SIZE; at += PAGE_SIZE)
      this.#texels.fill(0, at, at + width);
  }

  commit(): void {
    if (this.#staleTop > this.#staleBottom) return;
    // Whole rows lie together in memory, and so are uploaded without a copy.
    this.#storage.resend(new Rectangle(0, this.#staleTop, PAGE_SIZE, this.#staleBottom - this.#staleTop));
    [this.#staleTop, this.#staleBottom] = [PAGE_SIZE, 0];
  }

  #touch(y: number): void {
    this.#staleTop = Math.min(this.#staleTop, y);
    this.#staleBottom = Math.max(this.#staleBottom, y + BAND_ROWS);
  }
}

interface Shelf {
  readonly page: AtlasPage;
  readonly index: number;
}

/** A place on a shelf. */
export interface Slot {
  readonly page: AtlasPage;
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

/** A page lives while a shape holds a shelf of it, or a context has a copy. */
let pages: WeakRef<AtlasPage>[] = [];
const pageOfStorage = /* @__PURE__ */ new WeakMap<object, AtlasPage>();
let numHeld = 0;
/** The shelf that is being filled, and how far. */
let open: Shelf | null = null;
let filled = 0;

function hold({ page, index }: Shelf): void {
  if (page.holders[index]++ === 0) numHeld++;
}

function letGo(shelves: Shelf[]): void {
  for (const { page, index } of shelves) if (--page.holders[index] === 0) numHeld--;
  shelves.length = 0;
}

/** Takes the first that is free, which keeps what is drawn together on few pages. */
function freeShelf(): Shelf {
  for (const reference of pages) {
    const page = reference.deref();
    const index = page?.holders.indexOf(0) ?? -1;
    if (page && index >= 0) return { page, index };
  }
  const page = new AtlasPage();
  pageOfStorage.set(page.texture[STORAGE], page);
  pages = [...pages.filter((reference) => reference.deref()), new WeakRef(page)];
  return { page, index: 0 };
}

/** Whether shapes should do without coverage where they can. */
export function isAtlasCrowded(): boolean {
  return numHeld * BAND_ROWS * PAGE_SIZE * 4 > CROWDED_BYTES;
}

/** The shelves that some meshes show. They are given back by `release`, or else once the lease is garbage. */
export class Lease {
  readonly #shelves: Shelf[] = [];

  get isEmpty(): boolean {
    return this.#shelves.length === 0;
  }

  /** A clear slot of `width` texels, or a narrower one of at least `minWidth`. */
  take(width: number, minWidth = width): Slot {
    if (!open || SHELF_WIDTH - filled < minWidth) {
      if (open) letGo([open]);
      open = freeShelf();
      hold(open);
      filled = 0;
      open.page.clear({ page: open.page, x: 0, y: open.index * BAND_ROWS, width: SHELF_WIDTH });
    }
    const shelves = this.#shelves;
    if (shelves.length === 0) freeWhenCollected(this, letGo.bind(null, shelves));
    if (shelves[shelves.length - 1] !== open) hold(shelves[shelves.push(open) - 1]);
    const slot = {
      page: open.page,
      x: filled,
      y: open.index * BAND_ROWS,
      width: Math.min(width, SHELF_WIDTH - filled),
    };
    filled += slot.width;
    return slot;
  }

  /** Has what was written to its slots uploaded before the next draw. */
  commit(): void {
    for (const { page } of this.#shelves) page.commit();
  }

  release(): void {
    // Meshes that wait in a batch must be drawn before their texels are written over.
    if (!this.isEmpty) currentPainterOrNull()?.finishMeshBatch();
    letGo(this.#shelves);
  }
}

import { lastWhere } from '../../foundation/search.ts';

const MAX_CHUNK_LENGTH = 256;

export interface Chunk<Item> {
  readonly items: Item[];
  /** The index of its first item in the whole list. */
  start: number;
}

/**
 * The children of one object. They lie in short arrays, and each knows its own, so that finding, inserting or
 * removing one costs about the same among ten and among a hundred thousand.
 */
export class ChildList<Item extends { chunk: Chunk<Item> | null }> {
  length = 0;
  readonly #chunks: Chunk<Item>[] = [];
  /** The chunk that was last looked in, where a loop finds its next item too. */
  #cursor = 0;

  /** `index` must lie in the list. */
  at(index: number): Item {
    const { items, start } = this.#chunks[this.#chunkAt(index)];
    return items[index - start];
  }

  /** `item` must be in the list. */
  indexOf(item: Item): number {
    const { items, start } = item.chunk as Chunk<Item>;
    return start + (items[items.length - 1] === item ? items.length - 1 : items.indexOf(item));
  }

  toArray(): Item[] {
    return this.#chunks.flatMap(({ items }) => items);
  }

  insert(item: Item, index: number): void {
    this.#chunks[0] ??= { items: [], start: 0 };
    const position = this.#chunkAt(index);
    const chunk = this.#chunks[position];
    if (index - chunk.start === chunk.items.length) chunk.items.push(item);
    else chunk.items.splice(index - chunk.start, 0, item);
    item.chunk = chunk;
    this.#grow(position, 1);
    if (chunk.items.length > MAX_CHUNK_LENGTH) this.#split(position);
  }

  remove(item: Item): void {
    const { items, start } = item.chunk as Chunk<Item>;
    const position = this.#chunkAt(start);
    items.splice(this.indexOf(item) - start, 1);
    item.chunk = null;
    this.#grow(position, -1);
    if (items.length === 0) this.#chunks.splice(position, 1);
    else this.#mergeWithNext(position);
    this.#mergeWithNext(position - 1);
  }

  /** Overwrites one place. The caller puts the item that was there somewhere else. */
  set(index: number, item: Item): void {
    const chunk = this.#chunks[this.#chunkAt(index)];
    chunk.items[index - chunk.start] = item;
    item.chunk = chunk;
  }

  #chunkAt(index: number): number {
    const chunks = this.#chunks;
    const near = chunks[this.#cursor];
    if (near === undefined || index < near.start || index >= near.start + near.items.length) {
      this.#cursor = lastWhere(0, chunks.length, (position) => chunks[position].start <= index);
    }
    return this.#cursor;
  }

  #grow(position: number, growth: number): void {
    const chunks = this.#chunks;
    this.length += growth;
    for (let later = position + 1; later < chunks.length; later++) chunks[later].start += growth;
  }

  #split(position: number): void {
    const { items, start } = this.#chunks[position];
    const half = { items: items.splice(MAX_CHUNK_LENGTH / 2), start: start + MAX_CHUNK_LENGTH / 2 };
    for (const item of half.items) item.chunk = half;
    this.#chunks.splice(position + 1, 0, half);
  }

  #mergeWithNext(position: number): void {
    const chunks = this.#chunks;
    if (position < 0 || position + 1 >= chunks.length) return;
    const chunk = chunks[position];
    const { items } = chunks[position + 1];
    if (chunk.items.length + items.length > MAX_CHUNK_LENGTH / 2) return;
    for (const item of items) item.chunk = chunk;
    chunk.items.push(...items);
    chunks.splice(position + 1, 1);
  }
}

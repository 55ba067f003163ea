import { invalidParameter, requireInstance, requireNonNull, show } from '../../foundation/arguments.ts';
import { ByteArray } from '../../foundation/byte-array.ts';
import { IllegalOperationError } from '../../foundation/errors.ts';
import { Event } from '../../foundation/events/event.ts';
import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import { decodeText } from '../../foundation/loading/decode-text.ts';
import type { Source } from '../../foundation/loading/read-source.ts';
import type { BitmapFont } from '../text/bitmap/bitmap-font.ts';
import { registerBitmapFont, unregisterFont } from '../text/fonts/registry.ts';
import { Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import { AssetBatch, nameAndScaleOf, type QueuedFile } from './asset-batch.ts';
import { fileNameOf } from './asset-files.ts';
import { Assets } from './assets.ts';
import { AssetErrorEvent, AssetProgressEvent } from './events.ts';
import { inFrameOrder, TextureAtlas } from './texture-atlas.ts';

export interface AssetEvents {
  progress: AssetProgressEvent;
  error: AssetErrorEvent;
  complete: Event;
}

export interface AssetOptions {
  /** A picture's pixels per point. By default that of a suffix such as `@2x`, or else the manager's. */
  readonly scale?: number;
  readonly mipMapping?: boolean;
}

/**
 * Loads pictures, atlases, fonts and data from URLs, blobs or bytes, and in Node from paths, and keeps them by name:
 * the file's, without its folder, extension or scale suffix.
 */
export class AssetManager extends EventDispatcher<AssetEvents> {
  readonly #assets = new Assets();
  #queue: QueuedFile[] = [];
  #loading: AbortController | null = null;

  /** @param scaleFactor The pixels per point of pictures that do not say. */
  constructor(public scaleFactor = 1) {
    super();
  }

  get numQueuedAssets(): number {
    return this.#queue.length;
  }

  get isLoading(): boolean {
    return this.#loading !== null;
  }

  /** An atlas or a bitmap font fetches its pictures from its own folder, unless they are enqueued too. */
  enqueue(...sources: (Source | readonly Source[])[]): this {
    for (const file of (sources.flat() as Source[]).map((source) => this.#queuedFile(source))) this.#queue.push(file);
    return this;
  }

  /** Gives the name that the asset will have. Bytes have none of their own, so they need `name`. */
  enqueueSingle(source: Source, name: string | null = null, options: AssetOptions = {}): string {
    const file = this.#queuedFile(source, name, options);
    this.#queue.push(file);
    return file.name;
  }

  /**
   * Loads all that is enqueued, and adds it in one step. A file that fails sends `error`, and the others go on.
   * @returns The failures. It rejects only when cancelled, with an `AbortError` that may be left unhandled.
   */
  loadQueue(
    onComplete?: (() => void) | null,
    onError?: ((message: string) => void) | null,
    onProgress?: ((ratio: number) => void) | null,
  ): Promise<AssetErrorEvent[]> {
    if (this.#loading)
      throw new IllegalOperationError('The queue is being loaded already. Wait for that, or cancel it.');
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    const failures: AssetErrorEvent[] = [];
    const progress = (ratio: number): void => {
      this.dispatchEvent(new AssetProgressEvent(ratio));
      onProgress?.(ratio);
    };
    const fail = (name: string, error: unknown): void => {
      const event = new AssetErrorEvent(name, error);
      failures.push(event);
      if (!onError && !this.hasEventListener('error')) console.warn(event.text);
      this.dispatchEvent(event);
      onError?.(event.text);
    };
    const batch = new AssetBatch(this.#queue.splice(0), {
      signal,
      existing: this.#assets,
      onProgress: progress,
      onError: fail,
    });
    const result = this.#finish(batch, signal).then(() => {
      progress(1);
      this.dispatchEvent(new Event('complete'));
      onComplete?.();
      return failures;
    });
    signal.addEventListener('abort', () => result.catch(() => {}));
    return result;
  }

  /** Empties the queue, and cancels any loading, of which nothing is then added. */
  purgeQueue(): void {
    this.#queue = [];
    this.#loading?.abort();
    this.#loading = null;
  }

  /** Looks in the atlases too. */
  getTexture(name: string): Texture | null {
    return this.#assets.findTexture(name);
  }

  getTextures(prefix = ''): Texture[] {
    return this.getTextureNames(prefix).map((name) => this.getTexture(name) as Texture);
  }

  /** Sorted, with numbers by their value. */
  getTextureNames(prefix = ''): string[] {
    const inAtlases = [...this.#assets.atlases.values()].flatMap((atlas) => atlas.getNames(prefix));
    return inFrameOrder(new Set([...this.#assets.textures.keys(), ...inAtlases]), prefix);
  }

  getTextureAtlas(name: string): TextureAtlas | null {
    return this.#assets.atlases.get(name) ?? null;
  }

  /** A bitmap font is also registered under this name, and a font file under its family's. */
  getBitmapFont(name: string): BitmapFont | null {
    return this.#assets.fonts.get(name) ?? null;
  }

  /** The content of a JSON file that is neither an atlas nor a font. */
  getObject(name: string): unknown {
    return this.#assets.objects.get(name) ?? null;
  }

  /** A copy of a file of any other kind. */
  getByteArray(name: string): ByteArray | null {
    const bytes = this.#assets.bytes.get(name);
    return bytes ? ByteArray.fromArrayBuffer(new Uint8Array(bytes).buffer) : null;
  }

  /** Such a file as text, from UTF-8, UTF-16 or Windows-1252. */
  getText(name: string): string | null {
    const bytes = this.#assets.bytes.get(name);
    return bytes ? decodeText(bytes) : null;
  }

  addTexture(name: string, texture: Texture): void {
    requireInstance(texture, Texture, 'texture', 'a Texture');
    this.#assets.add('textures', name, texture);
  }

  addTextureAtlas(name: string, atlas: TextureAtlas): void {
    requireInstance(atlas, TextureAtlas, 'atlas', 'a TextureAtlas');
    this.#assets.add('atlases', name, atlas);
  }

  removeTexture(name: string, dispose = true): void {
    this.#assets.remove('textures', name, dispose);
  }

  removeTextureAtlas(name: string, dispose = true): void {
    const { [STORAGE]: storage } = this.getTextureAtlas(name)?.texture ?? {};
    this.#assets.remove('atlases', name, dispose);
    for (const [key, texture] of this.#assets.textures)
      if (dispose && texture[STORAGE] === storage) this.removeTexture(key);
  }

  removeBitmapFont(name: string, dispose = true): void {
    if (this.#assets.fonts.has(name)) unregisterFont(name);
    this.#assets.remove('fonts', name, dispose);
  }

  removeObject(name: string): void {
    this.#assets.remove('objects', name, false);
  }

  removeByteArray(name: string): void {
    this.#assets.remove('bytes', name, false);
  }

  /** Cancels loading, and disposes of every asset. */
  purge(): void {
    this.purgeQueue();
    for (const name of this.#assets.fonts.keys()) this.removeBitmapFont(name);
    this.#assets.clear(true);
  }

  dispose(): void {
    this.purge();
    this.removeEventListeners();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #queuedFile(source: Source, name: string | null = null, options: AssetOptions = {}): QueuedFile {
    requireNonNull(source, 'source');
    const fileName = fileNameOf(source) ?? name;
    if (fileName === null) throw invalidParameter(`${show(source)} has no name. Use enqueueSingle(source, name).`);
    const [ownName, ownScale] = nameAndScaleOf(fileName);
    const { scale = ownScale ?? this.scaleFactor, mipMapping = false } = options;
    return { source, fileName, name: name ?? ownName, scale, mipMapping };
  }

  async #finish(batch: AssetBatch, signal: AbortSignal): Promise<void> {
    try {
      await batch.load();
      signal.throwIfAborted();
      this.#assets.takeFrom(batch.assets);
      for (const [name, font] of batch.assets.fonts) registerBitmapFont(font, name);
    } catch (error) {
      batch.assets.clear(false);
      throw error;
    } finally {
      if (!signal.aborted) this.#loading = null;
    }
  }
}

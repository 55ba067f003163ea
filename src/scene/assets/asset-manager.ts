import { invalidParameter, requireInstance, requireNonNull, show } from '../../foundation/arguments.ts';
import { ByteArray } from '../../foundation/byte-array.ts';
import { IllegalOperationError } from '../../foundation/errors.ts';
import { Event } from '../../foundation/events/event.ts';
import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import { decodeText } from '../../foundation/loading/decode-text.ts';
import type { Source } from '../../foundation/loading/read-source.ts';
import type { Sound } from '../sound/sound.ts';
import type { SoundChannel } from '../sound/sound-channel.ts';
import type { SoundTransform } from '../sound/sound-transform.ts';
import type { SvgDocument } from '../svg/svg-document.ts';
import type { BitmapFont } from '../text/bitmap/bitmap-font.ts';
import { registerBitmapFont, unregisterFont } from '../text/fonts/registry.ts';
import { Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import { AssetBatch, nameAndScaleOf, type QueuedFile } from './asset-batch.ts';
import { AssetFactory } from './asset-factory.ts';
import { fileNameOf } from './asset-files.ts';
import type { AssetType } from './asset-type.ts';
import { Assets, checkedAsset, typeOf } from './assets.ts';
import { AssetErrorEvent, AssetProgressEvent } from './events.ts';
import { inFrameOrder, TextureAtlas } from './texture-atlas.ts';
import { XmlFile, type XmlNode } from './xml-node.ts';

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
 * Loads pictures, atlases, fonts, sounds and data from URLs, blobs or bytes, and in Node from paths, and keeps them by name:
 * the file's, without its folder, extension or scale suffix.
 */
export class AssetManager extends EventDispatcher<AssetEvents> {
  readonly #assets = new Assets();
  #factories: { factory: AssetFactory; priority: number }[] = [];
  #verbose = false;
  #queue: QueuedFile[] = [];
  #loading: AbortController | null = null;

  /** @param scaleFactor The pixels per point of pictures that do not say. */
  constructor(public scaleFactor = 1) {
    super();
  }

  get numQueuedAssets(): number {
    return this.#queue.length;
  }

  /** Whether to list in the console what each queue has added. */
  get verbose(): boolean {
    return this.#verbose;
  }

  set verbose(value: boolean) {
    this.#verbose = value;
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

  /** Takes files out of the queue, by the names that their assets would have had. */
  dequeue(...names: string[]): void {
    this.#queue = this.#queue.filter(({ name }) => !names.includes(name));
  }

  /** Factories of higher priority are asked first, and of equal ones the latest. */
  registerFactory(factory: AssetFactory, priority = 0): void {
    requireInstance(factory, AssetFactory, 'factory', 'an AssetFactory');
    const others = this.#factories.filter((entry) => entry.factory !== factory);
    this.#factories = [{ factory, priority }, ...others].sort((a, b) => b.priority - a.priority);
  }

  unregisterFactory(factory: AssetFactory): void {
    this.#factories = this.#factories.filter((entry) => entry.factory !== factory);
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
      factories: this.#factories.map(({ factory }) => factory),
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

  /** Its type follows from its class, unless you give one. An asset that it replaces is left alive. */
  addAsset(name: string, asset: unknown, type: AssetType | null = null): void {
    requireNonNull(name, 'name');
    const shelf = type ?? (asset instanceof AssetManager ? 'assetManager' : typeOf(asset));
    if (shelf === 'assetManager') {
      requireInstance(asset, AssetManager, 'asset', 'an AssetManager');
      if (asset.#family(true).includes(this)) throw invalidParameter('An AssetManager cannot hold itself.');
    }
    this.#assets.shelf(shelf).set(name, checkedAsset(asset, shelf));
  }

  /** @param recursive Whether to look in atlases, and in the managers that this one holds. */
  getAsset(type: AssetType, name: string, recursive = true): unknown {
    return this.#find(type, name, recursive);
  }

  /** Sorted, with numbers by their value. */
  getAssetNames(type: AssetType, prefix = '', recursive = true): string[] {
    return this.#names(type, prefix, recursive);
  }

  /** @param dispose Whether to call its `dispose`, if it has one. An atlas then takes its picture with it. */
  removeAsset(type: AssetType, name: string, dispose = true): void {
    this.#remove(type, name, dispose);
  }

  /** Looks in the atlases too. */
  getTexture(name: string): Texture | null {
    return this.#find('texture', name);
  }

  /** A prefix that picks frames of an atlas leaves their sheet out, so the result suits a `MovieClip`. */
  getTextures(prefix = ''): Texture[] {
    return this.getTextureNames(prefix).map((name) => this.getTexture(name) as Texture);
  }

  /** Sorted, with numbers by their value, as all lists of names are. */
  getTextureNames(prefix = ''): string[] {
    return this.#names('texture', prefix);
  }

  getTextureAtlas(name: string): TextureAtlas | null {
    return this.#find('textureAtlas', name);
  }

  getTextureAtlasNames(prefix = ''): string[] {
    return this.#names('textureAtlas', prefix);
  }

  /** A bitmap font is also registered under this name, and a font file under its family's. */
  getBitmapFont(name: string): BitmapFont | null {
    return this.#find('bitmapFont', name);
  }

  getBitmapFontNames(prefix = ''): string[] {
    return this.#names('bitmapFont', prefix);
  }

  getSound(name: string): Sound | null {
    return this.#find('sound', name);
  }

  getSoundNames(prefix = ''): string[] {
    return this.#names('sound', prefix);
  }

  /** Null if there is no such sound. */
  playSound(name: string, startTime = 0, loops = 0, transform: SoundTransform | null = null): SoundChannel | null {
    return this.#find<Sound>('sound', name)?.play(startTime, loops, transform) ?? null;
  }

  /** For `new SvgSprite`. */
  getSvg(name: string): SvgDocument | null {
    return this.#find('svg', name);
  }

  /** The root of an XML file that is neither an atlas nor a font. One that is not well formed throws an `IOError`. */
  getXml(name: string): XmlNode | null {
    return this.#find('xml', name);
  }

  getXmlNames(prefix = ''): string[] {
    return this.#names('xml', prefix);
  }

  /** The content of a JSON file that is neither an atlas nor a font. */
  getObject(name: string): unknown {
    return this.#find('object', name);
  }

  getObjectNames(prefix = ''): string[] {
    return this.#names('object', prefix);
  }

  /** A copy of a file of any other kind, of an XML file or of a sound's. */
  getByteArray(name: string): ByteArray | null {
    return this.#find('byteArray', name);
  }

  getByteArrayNames(prefix = ''): string[] {
    return this.#names('byteArray', prefix);
  }

  /** Such a file as text, from UTF-8, UTF-16 or Windows-1252. */
  getText(name: string): string | null {
    const bytes = this.#find<ByteArray>('byteArray', name);
    return bytes && decodeText(bytes);
  }

  getAssetManager(name: string): AssetManager | null {
    return this.#find('assetManager', name);
  }

  getAssetManagerNames(prefix = ''): string[] {
    return this.#names('assetManager', prefix);
  }

  addTexture(name: string, texture: Texture): void {
    requireInstance(texture, Texture, 'texture', 'a Texture');
    this.#assets.shelf('texture').set(name, texture);
  }

  addTextureAtlas(name: string, atlas: TextureAtlas): void {
    requireInstance(atlas, TextureAtlas, 'atlas', 'a TextureAtlas');
    this.#assets.shelf('textureAtlas').set(name, atlas);
  }

  removeTexture(name: string, dispose = true): void {
    this.#remove('texture', name, dispose);
  }

  removeTextureAtlas(name: string, dispose = true): void {
    this.#remove('textureAtlas', name, dispose);
  }

  removeBitmapFont(name: string, dispose = true): void {
    this.#remove('bitmapFont', name, dispose);
  }

  removeSound(name: string): void {
    this.#remove('sound', name, false);
  }

  removeXml(name: string): void {
    this.#remove('xml', name, false);
  }

  removeObject(name: string): void {
    this.#remove('object', name, false);
  }

  removeByteArray(name: string): void {
    this.#remove('byteArray', name, false);
  }

  removeAssetManager(name: string, dispose = true): void {
    this.#remove('assetManager', name, dispose);
  }

  /** Cancels loading, and disposes of every asset. */
  purge(): void {
    this.purgeQueue();
    for (const type of this.#assets.types) {
      for (const name of this.#assets.shelf(type).keys()) this.#remove(type, name, true);
    }
  }

  dispose(): void {
    this.purge();
    this.removeEventListeners();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  /** This manager, and then those within it. */
  #family(recursive: boolean): AssetManager[] {
    const held = recursive ? ([...this.#assets.shelf('assetManager').values()] as AssetManager[]) : [];
    return [this, ...held.flatMap((manager) => manager.#family(true))];
  }

  #find<Asset>(type: AssetType, name: string, recursive = true): Asset | null {
    for (const manager of this.#family(recursive)) {
      const assets = manager.#assets;
      const asset = (type === 'texture' && recursive ? assets.findTexture(name) : assets.shelf(type).get(name)) ?? null;
      if (asset === null) continue;
      if (type === 'byteArray') return ByteArray.fromArrayBuffer(new Uint8Array(asset as Uint8Array).buffer) as Asset;
      return (asset instanceof XmlFile ? asset.root : asset) as Asset;
    }
    return null;
  }

  #names(type: AssetType, prefix: string, recursive = true): string[] {
    const names = this.#family(recursive).flatMap((manager) =>
      type === 'texture' && recursive ? manager.#assets.textureNames(prefix) : [...manager.#assets.shelf(type).keys()],
    );
    return inFrameOrder(new Set(names), prefix);
  }

  #remove(type: AssetType, name: string, dispose: boolean): void {
    const asset = this.#assets.shelf(type).get(name);
    if (!this.#assets.shelf(type).delete(name)) return;
    if (type === 'bitmapFont') unregisterFont(name);
    if (type === 'sound' || type === 'xml') this.#assets.shelf('byteArray').delete(name);
    const { dispose: free } = (asset ?? {}) as { dispose?: unknown };
    if (dispose && typeof free === 'function') free.call(asset);
    if (!dispose || !(asset instanceof TextureAtlas)) return;
    for (const [key, texture] of this.#assets.shelf('texture')) {
      if (texture[STORAGE] === asset.texture[STORAGE]) this.removeTexture(key);
    }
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
      for (const type of this.#verbose ? batch.assets.types : []) {
        for (const name of batch.assets.shelf(type).keys()) console.log(`[AssetManager] Added ${type} '${name}'`);
      }
      for (const [name, font] of batch.assets.shelf('bitmapFont')) registerBitmapFont(font, name);
    } catch (error) {
      // Its atlases and fonts may stand on this manager's textures, which must live on.
      for (const texture of batch.assets.shelf('texture').values()) texture.dispose();
      throw error;
    } finally {
      if (!signal.aborted) this.#loading = null;
    }
    await batch.postProcess(this);
  }
}

// Loads one queue of files into a set of assets of its own, so that cancelling leaves the manager as it was.
import { IOError, messageOf } from '../../foundation/errors.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { decodeText } from '../../foundation/loading/decode-text.ts';
import { readSource, type Source } from '../../foundation/loading/read-source.ts';
import { loadAtfCodecs, readAtf } from '../../resources/atf/index.ts';
import { DECODE, Sound } from '../sound/sound.ts';
import { BitmapFont } from '../text/bitmap/bitmap-font.ts';
import { registerFont } from '../text/fonts/font-file.ts';
import { Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import type { AssetFactory } from './asset-factory.ts';
import { beside, kindOf, lastPartOf, withoutExtension } from './asset-files.ts';
import type { AssetManager } from './asset-manager.ts';
import { Assets, checkedAsset, typeOf } from './assets.ts';
import { type AtlasFile, looksLikeAtlas, MAX_DESCRIPTOR_BYTES, readAtlasFile } from './atlas-file.ts';
import { type PostProcessor, referenceTo, runFactory } from './factory-run.ts';
import { ADD_FILE, TextureAtlas } from './texture-atlas.ts';
import { XmlFile } from './xml-node.ts';

const MAX_FILE_BYTES = 256 * 2 ** 20;
const CONNECTIONS = 6;
const SCALE_SUFFIX = /@(\d+(?:\.\d+)?)x$/;

export interface QueuedFile {
  readonly source: Source;
  readonly name: string;
  /** With its extension, for messages. */
  readonly fileName: string;
  readonly scale: number;
  readonly mipMapping: boolean;
}

/** What is left to do once every file has been read. Fonts come last, since their pages may lie in atlases. */
const ROUNDS = ['own', 'atlases', 'fonts'] as const;

interface Step {
  readonly round: (typeof ROUNDS)[number];
  run(): unknown;
}

/** The addresses of the pictures that descriptors have fetched by themselves, and that stand for no other file. */
const fetchedFrom = new WeakMap<Texture, string>();

export interface BatchObserver {
  readonly signal: AbortSignal;
  /** The manager's own assets, in which a descriptor may find its picture too. */
  readonly existing: Assets;
  /** In the order in which they are asked. */
  readonly factories: readonly AssetFactory[];
  onProgress(ratio: number): void;
  onError(name: string, error: unknown): void;
}

/** The name and the scale that a file's name gives, as in "hero@2x.png". */
export function nameAndScaleOf(fileName: string): [name: string, scale: number | undefined] {
  const stem = withoutExtension(fileName);
  return [stem.replace(SCALE_SUFFIX, ''), Number(stem.match(SCALE_SUFFIX)?.[1]) || undefined];
}

/** Reads several files at once, and then adds them in the order of the queue. */
export class AssetBatch {
  readonly assets = new Assets();
  readonly #postProcessors: (PostProcessor & { readonly file: QueuedFile })[] = [];
  /** By the file's place in the queue, so that the result does not depend on which arrives first. */
  readonly #steps: (Step | undefined)[] = [];
  /** The pictures that were enqueued, by address. Several may have the same name. */
  readonly #pictures = new Map<string, Texture>();
  readonly #shares: number[];
  #done = 0;
  readonly #files: readonly QueuedFile[];
  readonly #observer: BatchObserver;

  constructor(files: readonly QueuedFile[], observer: BatchObserver) {
    this.#files = files;
    this.#observer = observer;
    this.#shares = files.map(() => 0);
  }

  /** Settles when nothing is under way any more, even if it was cancelled. */
  async load(): Promise<void> {
    const waiting = this.#files.entries();
    const work = async (): Promise<void> => {
      for (const [i, file] of waiting) await this.#attempt(file, () => this.#loadFile(file, i));
    };
    await Promise.all(Array.from({ length: CONNECTIONS }, work));
    for (const round of ROUNDS) {
      for (const [i, step] of this.#steps.entries())
        if (step?.round === round) await this.#attempt(this.#files[i], step.run);
    }
  }

  /** Runs what the app's factories have left for when everything has been added. */
  async postProcess(manager: AssetManager): Promise<void> {
    for (const { file, run } of this.#postProcessors.toSorted((a, b) => b.priority - a.priority)) {
      await this.#attempt(file, () => run(manager));
    }
  }

  async #attempt({ name, fileName }: QueuedFile, work: () => unknown): Promise<void> {
    const { signal, onError } = this.#observer;
    try {
      if (!signal.aborted) await work();
    } catch (cause) {
      const namesFile = messageOf(cause).includes(fileName);
      const error = namesFile
        ? cause
        : Object.assign(new IOError(`Could not read ${fileName}: ${messageOf(cause)}`), { cause });
      if (!signal.aborted) onError(name, error);
    }
  }

  #advance(index: number, share: number): void {
    if (share <= this.#shares[index] || this.#observer.signal.aborted) return;
    this.#done += share - this.#shares[index];
    this.#shares[index] = share;
    // The last bit is kept for when everything can be used.
    this.#observer.onProgress((0.99 * this.#done) / this.#files.length);
  }

  async #loadFile(file: QueuedFile, index: number): Promise<void> {
    const onProgress = (loaded: number, total: number): void => this.#advance(index, total && (0.9 * loaded) / total);
    try {
      const bytes = await this.#read(file.source, onProgress);
      this.#steps[index] = (await this.#factoryStep(file, bytes)) ?? (await this.#decode(file, bytes, index));
    } finally {
      this.#advance(index, 1);
    }
  }

  #read(source: Source, onProgress?: (loaded: number, total: number) => void): Promise<Uint8Array> {
    return readSource(source, { signal: this.#observer.signal, maxBytes: MAX_FILE_BYTES, onProgress });
  }

  async #factoryStep(file: QueuedFile, bytes: Uint8Array): Promise<Step | null> {
    const { factories, signal } = this.#observer;
    if (factories.length === 0) return null;
    const reference = referenceTo(file.source, file.name, file.fileName, bytes);
    const factory = factories.find((candidate) => candidate.canHandle(reference));
    if (!factory) return null;
    reference.data.position = 0;
    const { assets, postProcessors } = await runFactory(factory, reference, signal);
    const checked = assets.map(([name, asset, given]) => {
      const type = given ?? typeOf(asset);
      return { name, type, asset: checkedAsset(asset, type) };
    });
    const run = (): void => {
      for (const { name, type, asset } of checked) this.assets.shelf(type).set(name, asset);
      for (const processor of postProcessors) this.#postProcessors.push({ ...processor, file });
    };
    return { round: 'own', run };
  }

  async #decode(file: QueuedFile, bytes: Uint8Array, index: number): Promise<Step> {
    const { name, fileName, source } = file;
    const kind = kindOf(fileName, bytes);
    if (kind === 'atlas') return this.#atlasStep(file, readAtlasFile(bytes, fileName));
    if (kind === 'bitmapFont') return this.#bitmapFontStep(file, bytes);
    if (kind === 'json') return this.#jsonStep(file, bytes);
    if (kind === 'font') return { round: 'fonts', run: () => registerFont(bytes) };
    const withBytes = (add?: () => void): Step => {
      const run = (): void => {
        this.assets.shelf('byteArray').set(name, bytes);
        add?.();
      };
      return { round: 'own', run };
    };
    if (kind === 'bytes') return withBytes();
    if (kind === 'xml') return withBytes(() => this.assets.shelf('xml').set(name, new XmlFile(bytes, fileName)));
    // An app may have its own decoder for a sound or a picture, so it still gets the bytes of one that fails below.
    this.#steps[index] = withBytes();
    if (kind === 'svg') {
      const onWarning = (message: string): void => console.warn(`${fileName}: ${message}`);
      const svg = (await import('../svg/parse-svg.ts')).parseSvg(bytes, { onWarning });
      return withBytes(() => this.assets.shelf('svg').set(name, svg));
    }
    if (kind === 'sound') {
      const sound = await new Sound()[DECODE](bytes, fileName);
      return withBytes(() => this.assets.shelf('sound').set(name, sound));
    }
    const texture = await textureOf(bytes, file);
    const address = beside(source, fileName);
    if (address) this.#pictures.set(address, texture);
    return { round: 'own', run: () => this.assets.shelf('texture').set(name, texture) };
  }

  #jsonStep(file: QueuedFile, bytes: Uint8Array): Step {
    if (bytes.length > MAX_DESCRIPTOR_BYTES) throw new Error(`it is larger than ${MAX_DESCRIPTOR_BYTES} bytes.`);
    const json: unknown = JSON.parse(decodeText(bytes));
    if (looksLikeAtlas(json)) return this.#atlasStep(file, readAtlasFile(json as object, file.fileName));
    if (looksLikeBitmapFont(json)) return this.#bitmapFontStep(file, bytes);
    return { round: 'own', run: () => this.assets.shelf('object').set(file.name, json) };
  }

  #atlasStep(file: QueuedFile, descriptor: AtlasFile): Step {
    const run = async (): Promise<void> => {
      const picture = await this.#pictureFor(file, descriptor.imagePath);
      const { scale } = descriptor;
      const keepsScale = !scale || scale === 1 || scale === picture.scale;
      const atlas = new TextureAtlas(keepsScale ? picture : new Texture(picture[STORAGE], scale));
      atlas[ADD_FILE](descriptor, file.fileName);
      this.assets.shelf('textureAtlas').set(file.name, atlas);
    };
    return { round: 'atlases', run };
  }

  #bitmapFontStep(file: QueuedFile, descriptor: Uint8Array): Step {
    const pageFiles = BitmapFont.pageFilesOf(descriptor);
    const run = async (): Promise<void> => {
      const pages: Texture[] = [];
      for (const path of pageFiles.length > 0 ? pageFiles : [null])
        pages.push(await this.#pictureFor(file, path || null, pageFiles.length < 2));
      this.assets.shelf('bitmapFont').set(file.name, BitmapFont.parse(descriptor, pages));
    };
    return { round: 'fonts', run };
  }

  /** The picture that a descriptor names: one that is loaded already, or else the file beside it. */
  async #pictureFor(file: QueuedFile, path: string | null, isOnlyOne = true): Promise<Texture> {
    const fileName = lastPartOf(path ?? `${withoutExtension(file.fileName)}.png`);
    const [name, scale = file.scale] = nameAndScaleOf(fileName);
    const address = beside(file.source, fileName);
    const neighbour = address && this.#pictures.get(address);
    if (neighbour) return neighbour;
    for (const candidate of isOnlyOne ? [name, file.name] : [name]) {
      const loaded = this.assets.findTexture(candidate) ?? this.#observer.existing.findTexture(candidate);
      if (loaded && (!address || (fetchedFrom.get(loaded) ?? address) === address)) return loaded;
    }
    if (!address) throw new Error(`it needs the picture ${fileName}. Enqueue that too.`);
    const texture = await textureOf(await this.#read(address), { ...file, fileName, scale });
    fetchedFrom.set(texture, address);
    this.assets.shelf('texture').set(name, texture);
    return texture;
  }
}

function looksLikeBitmapFont(json: unknown): boolean {
  return typeof json === 'object' && json !== null && 'common' in json && 'chars' in json;
}

async function textureOf(bytes: Uint8Array, { fileName, scale, mipMapping }: QueuedFile): Promise<Texture> {
  if (kindOf(fileName, bytes) !== 'atf')
    return Texture.fromBitmapData(await BitmapData.load(bytes), mipMapping, false, scale);
  if (readAtf(bytes).needsCodecs) await loadAtfCodecs();
  return Texture.fromAtfData(bytes, scale);
}

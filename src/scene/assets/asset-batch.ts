// Loads one queue of files into a set of assets of its own, so that cancelling leaves the manager as it was.
import { IOError, messageOf } from '../../foundation/errors.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { decodeText } from '../../foundation/loading/decode-text.ts';
import { readSource, type Source } from '../../foundation/loading/read-source.ts';
import { loadAtfCodecs, readAtf } from '../../resources/atf/index.ts';
import { BitmapFont } from '../text/bitmap/bitmap-font.ts';
import { registerFont } from '../text/fonts/font-file.ts';
import { Texture } from '../textures/texture.ts';
import { beside, kindOf, lastPartOf, withoutExtension } from './asset-files.ts';
import { Assets } from './assets.ts';
import { type AtlasFile, looksLikeAtlas, MAX_DESCRIPTOR_BYTES, readAtlasFile } from './atlas-file.ts';
import { TextureAtlas } from './texture-atlas.ts';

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

interface Link {
  readonly file: QueuedFile;
  link(): Promise<void>;
}

export interface BatchObserver {
  readonly signal: AbortSignal;
  /** The manager's own assets, in which a descriptor may find its picture too. */
  readonly existing: Assets;
  onProgress(ratio: number): void;
  onError(name: string, error: unknown): void;
}

/** The name and the scale that a file's name gives, as in "hero@2x.png". */
export function nameAndScaleOf(fileName: string): [name: string, scale: number | undefined] {
  const stem = withoutExtension(fileName);
  return [stem.replace(SCALE_SUFFIX, ''), Number(stem.match(SCALE_SUFFIX)?.[1]) || undefined];
}

export class AssetBatch {
  readonly assets = new Assets();
  /** What has to wait until all pictures are there. */
  private readonly links: Link[] = [];
  private readonly lastLinks: Link[] = [];
  private readonly shares: number[];
  private done = 0;

  constructor(
    private readonly files: readonly QueuedFile[],
    private readonly observer: BatchObserver,
  ) {
    this.shares = files.map(() => 0);
  }

  /** Settles when nothing is under way any more, even if it was cancelled. */
  async load(): Promise<void> {
    const waiting = this.files.entries();
    const work = async (): Promise<void> => {
      for (const [i, file] of waiting) await this.attempt(file, () => this.loadFile(file, i));
    };
    await Promise.all(Array.from({ length: CONNECTIONS }, work));
    for (const { file, link } of [...this.links, ...this.lastLinks]) await this.attempt(file, link);
  }

  private async attempt({ name, fileName }: QueuedFile, step: () => Promise<void>): Promise<void> {
    const { signal, onError } = this.observer;
    try {
      if (!signal.aborted) await step();
    } catch (cause) {
      const namesFile = messageOf(cause).includes(fileName);
      const error = namesFile
        ? cause
        : Object.assign(new IOError(`Could not read ${fileName}: ${messageOf(cause)}`), { cause });
      if (!signal.aborted) onError(name, error);
    }
  }

  private advance(index: number, share: number): void {
    if (share <= this.shares[index] || this.observer.signal.aborted) return;
    this.done += share - this.shares[index];
    this.shares[index] = share;
    // The last bit is kept for when everything can be used.
    this.observer.onProgress((0.99 * this.done) / this.files.length);
  }

  private async loadFile(file: QueuedFile, index: number): Promise<void> {
    const onProgress = (loaded: number, total: number): void => this.advance(index, total && (0.9 * loaded) / total);
    try {
      await this.decode(file, await this.read(file.source, onProgress));
    } finally {
      this.advance(index, 1);
    }
  }

  private read(source: Source, onProgress?: (loaded: number, total: number) => void): Promise<Uint8Array> {
    return readSource(source, { signal: this.observer.signal, maxBytes: MAX_FILE_BYTES, onProgress });
  }

  private async decode(file: QueuedFile, bytes: Uint8Array): Promise<void> {
    const { name, fileName } = file;
    const kind = kindOf(fileName, bytes);
    if (kind === 'picture' || kind === 'atf') this.assets.add('textures', name, await textureOf(bytes, file));
    else if (kind === 'atlas') this.addAtlas(file, readAtlasFile(bytes, fileName));
    else if (kind === 'bitmapFont') this.addBitmapFont(file, bytes);
    else if (kind === 'font') this.links.push({ file, link: async () => void (await registerFont(bytes)) });
    else if (kind === 'json') this.addJson(file, bytes);
    else this.assets.add('bytes', name, bytes);
  }

  private addJson(file: QueuedFile, bytes: Uint8Array): void {
    if (bytes.length > MAX_DESCRIPTOR_BYTES) throw new Error(`it is larger than ${MAX_DESCRIPTOR_BYTES} bytes.`);
    const json: unknown = JSON.parse(decodeText(bytes));
    if (looksLikeAtlas(json)) this.addAtlas(file, readAtlasFile(json as object, file.fileName));
    else if (looksLikeBitmapFont(json)) this.addBitmapFont(file, bytes);
    else this.assets.add('objects', file.name, json);
  }

  private addAtlas(file: QueuedFile, descriptor: AtlasFile): void {
    const link = async (): Promise<void> => {
      const picture = await this.pictureFor(file, descriptor.imagePath);
      const { scale } = descriptor;
      const keepsScale = !scale || scale === 1 || scale === picture.scale;
      const atlas = new TextureAtlas(keepsScale ? picture : new Texture(picture.storage, scale));
      atlas.addFile(descriptor, file.fileName);
      this.assets.add('atlases', file.name, atlas);
    };
    this.links.push({ file, link });
  }

  private addBitmapFont(file: QueuedFile, descriptor: Uint8Array): void {
    const pageFiles = BitmapFont.pageFilesOf(descriptor);
    const link = async (): Promise<void> => {
      const pages: Texture[] = [];
      for (const path of pageFiles.length > 0 ? pageFiles : [null])
        pages.push(await this.pictureFor(file, path || null, pageFiles.length < 2));
      this.assets.add('fonts', file.name, BitmapFont.parse(descriptor, pages));
    };
    // After the atlases, in which a font's pages may lie.
    this.lastLinks.push({ file, link });
  }

  /** The picture that a descriptor names: one that is loaded already, or else the file beside it. */
  private async pictureFor(file: QueuedFile, path: string | null, isOnlyOne = true): Promise<Texture> {
    const fileName = lastPartOf(path ?? `${withoutExtension(file.fileName)}.png`);
    const [name, scale = file.scale] = nameAndScaleOf(fileName);
    for (const candidate of isOnlyOne ? [name, file.name] : [name]) {
      const loaded = this.assets.findTexture(candidate) ?? this.observer.existing.findTexture(candidate);
      if (loaded) return loaded;
    }
    const address = beside(file.source, fileName);
    if (!address) throw new Error(`it needs the picture ${fileName}. Enqueue that too.`);
    const texture = await textureOf(await this.read(address), { ...file, fileName, scale });
    this.assets.add('textures', name, texture);
    return texture;
  }
}

function looksLikeBitmapFont(json: unknown): boolean {
  return (
    typeof json === 'object' &&
    json !== null &&
    ('font' in json ? looksLikeBitmapFont(json.font) : 'common' in json && 'chars' in json)
  );
}

async function textureOf(bytes: Uint8Array, { fileName, scale, mipMapping }: QueuedFile): Promise<Texture> {
  if (kindOf(fileName, bytes) !== 'atf')
    return Texture.fromBitmapData(await BitmapData.load(bytes), mipMapping, false, scale);
  if (readAtf(bytes).needsCodecs) await loadAtfCodecs();
  return Texture.fromAtfData(bytes, scale);
}

import { invalidParameter, requireInstance, type ValueOf } from '../../../foundation/arguments.ts';
import type { ByteSource } from '../../../foundation/bytes.ts';
import { unreadable } from '../../../foundation/errors.ts';
import { BitmapData } from '../../../foundation/image/bitmap-data.ts';
import { isFilePath, nameOfSource, type ReadOptions, readSource } from '../../../foundation/loading/read-source.ts';
import type { TextureSmoothing } from '../../textures/sampling.ts';
import { Texture } from '../../textures/texture.ts';
import { TYPEFACE } from '../fonts/typeface.ts';
import { NATIVE_SIZE } from '../text-format.ts';
import { BitmapTypeface } from './bitmap-typeface.ts';
import { type Descriptor, MAX_DESCRIPTOR_SIZE, readDescriptor } from './descriptor.ts';

export const BitmapFontType = {
  STANDARD: 'standard',
  DISTANCE_FIELD: 'distanceField',
  MULTI_CHANNEL_DISTANCE_FIELD: 'multiChannelDistanceField',
} as const;
export type BitmapFontType = ValueOf<typeof BitmapFontType>;

/** One glyph's metrics, in points at the font's own size. */
export interface BitmapChar {
  readonly charID: number;
  readonly page: number;
  readonly width: number;
  readonly height: number;
  readonly xOffset: number;
  /** From the top of the line. */
  readonly yOffset: number;
  readonly xAdvance: number;
}

function checkPages({ chars }: Descriptor, textures: readonly Texture[]): void {
  for (const { page, x, y, width, height, place } of chars) {
    if (width === 0 || height === 0) continue;
    const texture = textures[page];
    if (!texture) {
      throw invalidParameter(
        `The glyph at ${place} of the font descriptor is on page ${page}. Pass a texture for each page, not ${textures.length}.`,
      );
    }
    const [wide, high] = [texture.frameWidth, texture.frameHeight].map((side) => Math.round(side * texture.scale));
    if (x >= wide || y >= high) {
      throw invalidParameter(
        `The glyph at ${place} of the font descriptor lies at ${x}, ${y}, outside its page of ${wide} by ${high} pixels.`,
      );
    }
  }
}

/** Where a page lies, given where its descriptor does. */
function pageAddress(descriptor: string, file: string): string {
  const relative = file.replaceAll('\\', '/');
  if (isFilePath(descriptor)) return descriptor.replace(/[^/\\]*$/, '') + relative;
  return new URL(`./${relative.replace(/[%?#]/g, encodeURIComponent)}`, new URL(descriptor, globalThis.location?.href))
    .href;
}

/** Glyphs on textures, as a BMFont descriptor lists them. Lengths are in points, at the font's own size. */
export class BitmapFont {
  /** As a format's size, it stands for the font's own. */
  static readonly NATIVE_SIZE: number = NATIVE_SIZE;

  readonly name: string;
  readonly size: number;
  readonly lineHeight: number;
  /** From the top of the line. */
  readonly baseline: number;
  /** A distance-field font is drawn with a `DistanceFieldStyle`. */
  readonly type: BitmapFontType;
  /** The distance across which a distance field goes from 0 to 1. */
  readonly distanceFieldSpread: number;
  /** One for each page. */
  readonly textures: readonly Texture[];
  /** Set it before the font is drawn. It starts as "none" for a plain font whose descriptor says `smooth=0`. */
  smoothing: TextureSmoothing;
  /** @internal */
  readonly [TYPEFACE]: BitmapTypeface;

  /** Starling's form of {@link BitmapFont.parse}. */
  constructor(textures: Texture | readonly Texture[], descriptor: string | ByteSource) {
    this.textures = [textures].flat();
    for (const texture of [this.textures[0], ...this.textures])
      requireInstance(texture, Texture, 'texture', 'a Texture');
    const read = readDescriptor(descriptor);
    checkPages(read, this.textures);
    const { scale } = this.texture;
    this.name = read.face;
    this.size = read.size / scale;
    this.lineHeight = read.lineHeight / scale;
    this.baseline = read.base / scale;
    this.type = read.field ? (read.field.multiChannel ? 'multiChannelDistanceField' : 'distanceField') : 'standard';
    this.distanceFieldSpread = (read.field?.range ?? 0) / scale;
    this.smoothing = read.smooth || read.field ? 'bilinear' : 'none';
    this[TYPEFACE] = new BitmapTypeface(this, read, this.textures);
  }

  /** Reads BMFont's text, XML, JSON or binary form. Pass one texture for each page, in order. They may be parts of an atlas. */
  static parse(descriptor: string | ByteSource, textures: Texture | readonly Texture[]): BitmapFont {
    return new BitmapFont(textures, descriptor);
  }

  /** The names of the pictures that a descriptor needs, in the order of its pages. */
  static pageFilesOf(descriptor: string | ByteSource): string[] {
    return [...readDescriptor(descriptor).pageFiles];
  }

  /** Loads a descriptor, and its pages from beside it. `scale` is their pixels per point. In Node, a string may be a path. */
  static async load(address: string | URL, options: ReadOptions & { scale?: number } = {}): Promise<BitmapFont> {
    const bytes = await readSource(address, { maxBytes: MAX_DESCRIPTOR_SIZE, ...options });
    const { pageFiles } = readDescriptor(bytes, nameOfSource(address));
    const unnamed = pageFiles.length === 0 ? 0 : pageFiles.indexOf('');
    if (unnamed >= 0) throw unreadable(nameOfSource(address), `it names no file for page ${unnamed}`);
    const { signal, scale = 1 } = options;
    const pages = await Promise.all(
      pageFiles.map((file) => BitmapData.load(pageAddress(String(address), file), { signal })),
    );
    return new BitmapFont(
      pages.map((page) => Texture.fromBitmapData(page, false, false, scale)),
      bytes,
    );
  }

  /** The first page. */
  get texture(): Texture {
    return this.textures[0];
  }

  getChar(charID: number): BitmapChar | null {
    const char = this[TYPEFACE].chars.get(charID);
    if (!char) return null;
    const { scale } = this.texture;
    const [width, height, xOffset, yOffset, xAdvance] = [
      char.width,
      char.height,
      char.xOffset,
      char.yOffset,
      char.xAdvance,
    ].map((pixels) => pixels / scale);
    return { charID, page: char.page, width, height, xOffset, yOffset, xAdvance };
  }

  getCharIDs(): number[] {
    return [...this[TYPEFACE].chars.keys()];
  }

  /** How much the gap changes when `second` follows `first`. */
  getKerning(first: number, second: number): number {
    return this[TYPEFACE].kerning(first, second) * this.size;
  }

  /** Whether it has a glyph for all of `text` but the white space. */
  hasChars(text: string): boolean {
    return [...text.replace(/\s/g, '')].every((character) =>
      this[TYPEFACE].hasCharacter(character.codePointAt(0) as number),
    );
  }

  /** Disposes of the textures. */
  dispose(): void {
    for (const texture of this.textures) texture.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }
}

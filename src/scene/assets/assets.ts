import { requireNonNull, wrongType } from '../../foundation/arguments.ts';
import { type ByteSource, bytesOf, viewOfBytes } from '../../foundation/bytes.ts';
import { Sound } from '../sound/sound.ts';
import { SvgDocument } from '../svg/svg-document.ts';
import { BitmapFont } from '../text/bitmap/bitmap-font.ts';
import { Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import type { AssetType } from './asset-type.ts';
import { TextureAtlas } from './texture-atlas.ts';
import { type XmlFile, XmlNode } from './xml-node.ts';

/** What each of the library's own shelves holds. */
interface Contents {
  texture: Texture;
  textureAtlas: TextureAtlas;
  bitmapFont: BitmapFont;
  sound: Sound;
  svg: SvgDocument;
  xml: XmlNode | XmlFile;
  byteArray: Uint8Array;
}

export type Shelf<Type> = Map<string, Type extends keyof Contents ? Contents[Type] : unknown>;

const CLASSES = {
  texture: Texture,
  textureAtlas: TextureAtlas,
  bitmapFont: BitmapFont,
  sound: Sound,
  svg: SvgDocument,
  xml: XmlNode,
};

/** Assets by type and name. Each type has names of its own, since an atlas is usually named like its picture. */
export class Assets {
  readonly #shelves = new Map<AssetType, Map<string, unknown>>();

  shelf<Type extends AssetType>(type: Type): Shelf<Type> {
    if (!this.#shelves.has(type)) this.#shelves.set(type, new Map());
    return this.#shelves.get(type) as Shelf<Type>;
  }

  get types(): AssetType[] {
    return [...this.#shelves.keys()];
  }

  /** An asset that is replaced is left alive, since the scene may still show it. */
  takeFrom(other: Assets): void {
    for (const [type, shelf] of other.#shelves) for (const [name, asset] of shelf) this.shelf(type).set(name, asset);
  }

  /** Looks in the atlases too. A region that is named like its own sheet goes before that. */
  findTexture(name: string): Texture | null {
    const picture = this.shelf('texture').get(name);
    for (const atlas of this.shelf('textureAtlas').values()) {
      const region = !picture || isSheetOf(atlas, picture) ? atlas.getTexture(name) : null;
      if (region) return region;
    }
    return picture ?? null;
  }

  /** A prefix that picks frames of an atlas does not pick their sheet too, though that is often named like them. */
  textureNames(prefix: string): string[] {
    const atlases = [...this.shelf('textureAtlas').values()].map((atlas) => ({ atlas, names: atlas.getNames(prefix) }));
    const isSheet = (picture: Texture): boolean =>
      atlases.some(({ atlas, names }) => names.length > 0 && isSheetOf(atlas, picture));
    const pictures = [...this.shelf('texture')].filter(([, picture]) => !prefix || !isSheet(picture));
    return [...pictures.map(([name]) => name), ...atlases.flatMap(({ names }) => names)];
  }
}

function isSheetOf({ texture }: TextureAtlas, picture: Texture): boolean {
  return texture === picture || (texture[STORAGE] === picture[STORAGE] && picture.root === picture);
}

export function typeOf(asset: unknown): AssetType {
  const known = Object.entries(CLASSES).find(([, type]) => asset instanceof type)?.[0];
  return known ?? (viewOfBytes(asset) ? 'byteArray' : 'object');
}

/** The asset as its shelf holds it. */
export function checkedAsset(asset: unknown, type: AssetType): unknown {
  requireNonNull(asset, 'asset');
  if (type === 'byteArray') return bytesOf(asset as ByteSource, 'asset').slice();
  if (!Object.hasOwn(CLASSES, type) || typeOf(asset) === type) return asset;
  throw wrongType(asset, 'asset', `one that suits the type "${type}"`);
}

import type { BitmapFont } from '../text/bitmap/bitmap-font.ts';
import type { Texture } from '../textures/texture.ts';
import type { TextureAtlas } from './texture-atlas.ts';

interface AssetTypes {
  textures: Texture;
  atlases: TextureAtlas;
  fonts: BitmapFont;
  objects: unknown;
  bytes: Uint8Array;
}

export type AssetType = keyof AssetTypes;
type Shelves = { readonly [Type in AssetType]: Map<string, AssetTypes[Type]> };

const TYPES: readonly AssetType[] = ['textures', 'atlases', 'fonts', 'objects', 'bytes'];

/** Assets by type and name. Each type has names of its own, since an atlas is usually named like its picture. */
export class Assets implements Shelves {
  readonly textures = new Map<string, Texture>();
  readonly atlases = new Map<string, TextureAtlas>();
  readonly fonts = new Map<string, BitmapFont>();
  readonly objects = new Map<string, unknown>();
  readonly bytes = new Map<string, Uint8Array>();

  /** An asset that it replaces is left alive, since the scene may still show it. */
  add<Type extends AssetType>(type: Type, name: string, asset: AssetTypes[Type]): void {
    (this as Shelves)[type].set(name, asset);
  }

  /** Looks in the atlases too. */
  findTexture(name: string): Texture | null {
    let found = this.textures.get(name) ?? null;
    for (const atlas of this.atlases.values()) found ??= atlas.getTexture(name);
    return found;
  }

  remove(type: AssetType, name: string, dispose: boolean): void {
    if (dispose && type !== 'objects' && type !== 'bytes') this[type].get(name)?.dispose();
    this[type].delete(name);
  }

  takeFrom(other: Assets): void {
    for (const type of TYPES) for (const [name, asset] of other[type]) this.add(type, name, asset);
  }

  /** An atlas or a font may stand on another set's texture, which must then outlive this set. */
  clear(disposeOfAll: boolean): void {
    for (const type of TYPES) {
      for (const name of this[type].keys()) this.remove(type, name, disposeOfAll || type === 'textures');
    }
  }
}

import type { ValueOf } from '../../foundation/arguments.ts';

/** The shelves of an `AssetManager`. Each has names of its own, and any other string makes a further shelf. */
export const AssetType = {
  TEXTURE: 'texture',
  TEXTURE_ATLAS: 'textureAtlas',
  SOUND: 'sound',
  SVG: 'svg',
  XML_DOCUMENT: 'xml',
  OBJECT: 'object',
  BYTE_ARRAY: 'byteArray',
  BITMAP_FONT: 'bitmapFont',
  /** Its assets are found through the manager that holds it too. */
  ASSET_MANAGER: 'assetManager',
} as const;
export type AssetType = ValueOf<typeof AssetType> | (string & {});

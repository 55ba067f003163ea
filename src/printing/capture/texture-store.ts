import { IllegalOperationError } from '../../foundation/errors.ts';
import { Point } from '../../foundation/geom/point.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { jpegOf } from '../../foundation/image/jpeg-origin.ts';
import { Image } from '../../scene/display/image.ts';
import { withPlainStyle } from '../../scene/meshes/mesh.ts';
import { snapshot } from '../../scene/rendering/snapshot.ts';
import { Texture } from '../../scene/textures/texture.ts';
import type { TextureStorage } from '../../scene/textures/texture-storage.ts';
import type { ImageStore, Reduction, StoredImage } from '../pdf/images.ts';
import type { Rasterizer } from './rasterizer.ts';

interface Entry {
  readonly version: number;
  readonly parts: Map<string, StoredImage>;
  /** The pixels of a texture that has to be drawn to give them. */
  decoded?: BitmapData;
}

function requireAlive({ disposed }: TextureStorage): void {
  if (!disposed) return;
  throw new IllegalOperationError('A texture that was disposed of is being printed. Remove its users first.');
}

/** The caller must not change them. */
export function pixelsOfTexture(storage: TextureStorage, rasterizer: Rasterizer): BitmapData {
  requireAlive(storage);
  const pixels = storage.isOrdinary ? storage.readPixels() : null;
  return pixels ?? snapshot(rasterizer.painter, withPlainStyle(new Image(new Texture(storage, 1))));
}

/** Encodes each texture once. A part of an atlas is an image of its own, or readers would decode the atlas for each sprite. */
export class TextureStore {
  readonly #entries = new WeakMap<TextureStorage, Entry>();
  readonly #images: ImageStore;
  readonly #rasterizer: Rasterizer;

  constructor(images: ImageStore, rasterizer: Rasterizer) {
    this.#images = images;
    this.#rasterizer = rasterizer;
  }

  /** `region` is in whole pixels. */
  imageOf(storage: TextureStorage, region: Readonly<Rectangle>, reduction: Reduction): StoredImage {
    requireAlive(storage);
    storage.refresh();
    const known = this.#entries.get(storage);
    const entry: Entry = known?.version === storage.version ? known : { version: storage.version, parts: new Map() };
    this.#entries.set(storage, entry);
    const key = `${region} ${reduction}`;
    let image = entry.parts.get(key);
    if (!image) {
      const pixels = entry.decoded ?? pixelsOfTexture(storage, this.#rasterizer);
      if (!storage.isOrdinary || pixels !== storage.readPixels()) entry.decoded = pixels;
      const isWhole = region.equals(pixels.rect);
      const part = isWhole ? pixels : new BitmapData(region.width, region.height, true, 0);
      if (!isWhole) part.copyPixels(pixels, region, new Point());
      image = this.#images.addPicture(part, reduction, jpegOf(part.data));
      entry.parts.set(key, image);
    }
    return image;
  }
}

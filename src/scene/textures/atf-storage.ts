import { invalidParameter } from '../../foundation/arguments.ts';
import type { Context3D, Texture as SquareTexture } from '../../index.ts';
import { readAtf } from '../../resources/atf/index.ts';
import { PerContext } from '../gpu/per-context.ts';
import { TextureStorage } from './texture-storage.ts';

/** An ATF file, which stays compressed on a context that can sample it so. */
export class AtfStorage extends TextureStorage {
  readonly #copies = new PerContext<SquareTexture>();
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array, useMipMaps: boolean, premultipliedAlpha: boolean) {
    const { width, height, format, cube, alpha, images } = readAtf(bytes);
    if (cube) throw invalidParameter('This ATF file holds a cube map. Use it with Context3D.createCubeTexture().');
    const levels = Math.max(...Object.values(images).map(({ length }) => length));
    const hasEveryLevel = levels > Math.log2(Math.max(width, height));
    super(width, height, format, useMipMaps && hasEveryLevel, premultipliedAlpha || !alpha);
    this.#bytes = bytes;
  }

  baseOn(context: Context3D): SquareTexture {
    const known = this.#copies.get(context);
    if (known) return known;
    const base = context.createTexture(this.width, this.height, this.format, false);
    try {
      base.uploadCompressedTextureFromByteArray(this.#bytes, 0);
    } catch (error) {
      base.dispose();
      throw error;
    }
    return this.#copies.set(context, base);
  }

  override dispose(): void {
    super.dispose();
    this.#copies.dispose();
  }
}

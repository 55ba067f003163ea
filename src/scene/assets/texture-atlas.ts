import { requireInstance, requireNonNull, show } from '../../foundation/arguments.ts';
import type { ByteSource } from '../../foundation/bytes.ts';
import { unreadable } from '../../foundation/errors.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { SubTexture, Texture } from '../textures/texture.ts';
import { type AtlasFile, readAtlasFile } from './atlas-file.ts';

export const ADD_FILE = Symbol('addFile');

/** Sorts so that "walk2" comes before "walk10". */
export function inFrameOrder(names: Iterable<string>, prefix: string): string[] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  return [...names].filter((name) => name.startsWith(prefix)).sort(compare);
}

/** The name without its frame number and extension. Null if it has no number. */
function animationOf(name: string): string | null {
  const stem = name.replace(/\.[a-z]{1,4}$/i, '');
  let end = stem.length;
  while (end > 0 && stem[end - 1] >= '0' && stem[end - 1] <= '9') end--;
  return end < stem.length ? stem.slice(0, end) : null;
}

/** Named parts of one texture, which all batch together. */
export class TextureAtlas {
  readonly #parts = new Map<string, SubTexture>();

  /**
   * @param data Starling's XML or TexturePacker's JSON, as text or bytes, or the parsed JSON.
   * @param fileName What an error calls the data.
   */
  constructor(
    readonly texture: Texture,
    data: string | ByteSource | object | null = null,
    fileName = 'the atlas',
  ) {
    requireInstance(texture, Texture, 'texture', 'a Texture');
    if (data !== null) this[ADD_FILE](readAtlasFile(data, fileName), fileName);
  }

  getTexture(name: string): SubTexture | null {
    return this.#parts.get(name) ?? null;
  }

  /** In the order of `getNames`, ready for a `MovieClip`. */
  getTextures(prefix = ''): SubTexture[] {
    return this.getNames(prefix).map((name) => this.#parts.get(name) as SubTexture);
  }

  /** Sorted, with numbers by their value. */
  getNames(prefix = ''): string[] {
    return inFrameOrder(this.#parts.keys(), prefix);
  }

  getRegion(name: string): Rectangle | null {
    return this.#parts.get(name)?.region.clone() ?? null;
  }

  getFrame(name: string): Rectangle | null {
    return this.#parts.get(name)?.frame?.clone() ?? null;
  }

  getRotation(name: string): boolean {
    return this.#parts.get(name)?.rotated ?? false;
  }

  /** `region` and `frame` are in points, as for a `SubTexture`. */
  addRegion(
    name: string,
    region: Readonly<Rectangle>,
    frame: Readonly<Rectangle> | null = null,
    rotated = false,
  ): SubTexture {
    requireNonNull(name, 'name');
    const part = new SubTexture(this.texture, region, false, frame, rotated);
    this.#parts.set(name, part);
    return part;
  }

  removeRegion(name: string): void {
    this.#parts.delete(name);
  }

  /** Disposes of the texture, and so of every part. */
  dispose(): void {
    this.texture.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  /** @internal */
  [ADD_FILE]({ regions }: AtlasFile, fileName: string): void {
    const { scale, nativeWidth, nativeHeight } = this.texture;
    const inPoints = ({ x, y, width, height }: Rectangle): Rectangle =>
      new Rectangle(x / scale, y / scale, width / scale, height / scale);
    // Exporters write a pivot on the first frame of an animation only.
    const pivots = new Map<string | null, Point | null>();
    for (const { name, region, frame, rotated, pivot } of regions) {
      if (Math.min(region.x, region.y, nativeWidth - region.right, nativeHeight - region.bottom) < -1) {
        throw unreadable(
          fileName,
          `${show(name)} at ${region} lies outside the ${nativeWidth} by ${nativeHeight} picture`,
        );
      }
      const animation = animationOf(name);
      const used = pivot ?? pivots.get(animation) ?? null;
      if (animation !== null) pivots.set(animation, used);
      const part = this.addRegion(name, inPoints(region), frame && inPoints(frame), rotated);
      part.pivot = used && new Point(used.x / scale, used.y / scale);
    }
  }
}

import { invalidParameter, requireInstance, requireNonNull, show } from '../../foundation/arguments.ts';
import type { ByteSource } from '../../foundation/bytes.ts';
import { messageOf, unreadable } from '../../foundation/errors.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { frameDurations } from '../textures/frame-durations.ts';
import { SubTexture, Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import { type AtlasFile, readAtlasFile } from './atlas-file.ts';

export const ADD_FILE = Symbol('addFile');

/** Sorts so that "walk2" comes before "walk10". */
export function inFrameOrder(names: Iterable<string>, prefix: string): string[] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  return [...names].filter((name) => name.startsWith(prefix)).sort(compare);
}

/** The name without its frame number and extension. Null if it has no number. */
function animationOf(name: string): string | null {
  const stem = name.replace(/\.([a-z]{1,4}|aseprite)$/i, '');
  let end = stem.length;
  while (end > 0 && stem[end - 1] >= '0' && stem[end - 1] <= '9') end--;
  return end < stem.length ? stem.slice(0, end) : null;
}

/** Named parts of one texture, which all batch together. */
export class TextureAtlas {
  readonly #parts = new Map<string, SubTexture>();
  readonly #animations = new Map<string, () => SubTexture[]>();

  /**
   * @param data Starling's XML or the JSON of TexturePacker or Aseprite, as text or bytes, or the parsed JSON.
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

  /** The frames of one of Aseprite's tags, or of an entry in the JSON's `animations`, in the order of playing. */
  getAnimation(name: string): SubTexture[] | null {
    return this.#animations.get(name)?.() ?? null;
  }

  getAnimationNames(prefix = ''): string[] {
    return inFrameOrder(this.#animations.keys(), prefix);
  }

  /** In seconds, if the file says. A `MovieClip` that is given no frame rate uses it. */
  getFrameDuration(name: string): number | null {
    return frameDurations.get(this.#parts.get(name) as SubTexture) ?? null;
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

  /** Adds a view of the atlas's own texture. */
  addSubTexture(name: string, subTexture: SubTexture): void {
    requireNonNull(name, 'name');
    requireInstance(subTexture, SubTexture, 'subTexture', 'a SubTexture');
    if (subTexture[STORAGE] !== this.texture[STORAGE]) {
      throw invalidParameter(`${show(name)} is a part of another texture than the atlas's.`);
    }
    this.#parts.set(name, subTexture);
  }

  removeRegion(name: string): void {
    this.#parts.delete(name);
  }

  /** Removes those whose names start with `prefix`. */
  removeRegions(prefix = ''): void {
    for (const name of this.#parts.keys()) if (name.startsWith(prefix)) this.#parts.delete(name);
  }

  /** Disposes of the texture, and so of every part. */
  dispose(): void {
    this.texture.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  /** @internal */
  [ADD_FILE]({ regions, animations }: AtlasFile, fileName: string): void {
    const { scale, nativeWidth, nativeHeight } = this.texture;
    const inPoints = ({ x, y, width, height }: Rectangle): Rectangle =>
      new Rectangle(x / scale, y / scale, width / scale, height / scale);
    // Exporters write a pivot on the first frame of an animation only.
    const pivots = new Map<string | null, Point | null>();
    const parts = regions.map(({ name, region, frame, rotated, pivot, duration }) => {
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
      if (duration) frameDurations.set(part, duration);
      return part;
    });
    for (const [name, frames] of animations ?? []) {
      this.#animations.set(name, () => {
        try {
          return frames().map((place) => parts[place]);
        } catch (error) {
          throw unreadable(fileName, messageOf(error));
        }
      });
    }
  }
}

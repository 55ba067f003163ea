// The textures behind bitmap fills. Equal uses share one, and none of them needs to be disposed of.
import { invalidParameter } from '../../foundation/arguments.ts';
import { Point } from '../../foundation/geom/point.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { evictable, Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';

/** A shape that is redrawn on every frame may leave a texture behind each time. */
const MAX_IDLE_FRAMES = 8;

const ofBitmaps = /* @__PURE__ */ new WeakMap<BitmapData, Texture>();
const ofParts = /* @__PURE__ */ new WeakMap<Texture, { readonly version: number; readonly texture: Texture }>();

export function createFillTexture(bitmap: BitmapData, scale = 1): Texture {
  return evictable(Texture.fromBitmapData(bitmap, false, false, scale), MAX_IDLE_FRAMES);
}

function haveSamePixels(a: BitmapData, b: BitmapData): boolean {
  if (a.width !== b.width || a.height !== b.height) return false;
  const [first, second] = [a, b].map(({ data }) => new Int32Array(data.buffer, data.byteOffset, data.length / 4));
  for (let at = 0; at < first.length; at++) if (first[at] !== second[at]) return false;
  return true;
}

function textureOfBitmap(bitmap: BitmapData): Texture {
  const known = ofBitmaps.get(bitmap);
  if (known && haveSamePixels(bitmap, known[STORAGE].readPixels() as BitmapData)) return known;
  const texture = createFillTexture(bitmap);
  ofBitmaps.set(bitmap, texture);
  return texture;
}

/** A part of an atlas can neither repeat nor clamp at its own edges, so it gets pixels of its own. */
function textureOfPart(part: Texture): Texture {
  const storage = part[STORAGE];
  const known = ofParts.get(part);
  if (known?.version === storage.version) return known.texture;
  const atlas = storage.readPixels();
  if (!atlas) throw invalidParameter('A part of an ATF or video texture cannot fill a shape. Pass the whole texture.');
  const { scale, frame, nativeWidth, nativeHeight } = part;
  const copy = new BitmapData(Math.ceil(part.frameWidth * scale), Math.ceil(part.frameHeight * scale), true, 0);
  const [left, top] = [frame?.x ?? 0, frame?.y ?? 0].map((offset) => Math.round(-offset * scale));
  const point = new Point();
  for (let y = 0; y < nativeHeight; y++) {
    for (let x = 0; x < nativeWidth; x++) {
      part.localToGlobal((x + 0.5) / nativeWidth, (y + 0.5) / nativeHeight, point);
      const pixel = atlas.getPixel32(Math.floor(point.x * atlas.width), Math.floor(point.y * atlas.height));
      copy.setPixel32(left + x, top + y, pixel);
    }
  }
  const texture = createFillTexture(copy, scale);
  ofParts.set(part, { version: storage.version, texture });
  return texture;
}

/** A root texture that shows `source`. All but a root texture are copied as they are now. */
export function fillTextureOf(source: BitmapData | Texture): Texture {
  if (!(source instanceof Texture)) return textureOfBitmap(source);
  return source.root === source ? source : textureOfPart(source);
}

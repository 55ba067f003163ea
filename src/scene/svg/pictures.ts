// Pictures that lie in the file as data addresses. Nothing is ever fetched.
import type { XmlElement } from '@rgrove/parse-xml';
import { unzlibSync } from 'fflate';
import { hasSignature } from '../../foundation/bytes.ts';
import { messageOf } from '../../foundation/errors.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { decodeJpeg } from '../../foundation/image/jpeg-decoder.ts';
import { readJpegFile } from '../../foundation/image/jpeg-file.ts';
import { type Pixels, premultiply } from '../../foundation/image/pixels.ts';
import { planPng } from '../../foundation/image/png-decoder.ts';
import { transformRectangle } from '../geometry/extent.ts';
import { evictable, Texture } from '../textures/texture.ts';
import { hrefOf } from './markup.ts';
import type { SvgShape } from './model.ts';
import { rectangleOf } from './outlines.ts';
import { lengthIn, type Scope } from './scope.ts';
import { fitted } from './values.ts';

const decoded = /* @__PURE__ */ new WeakMap<XmlElement, Texture | null>();

function decode(address: string): Pixels {
  const [header, data] = address.split(',', 2);
  if (!/^data:.*;\s*base64$/i.test(header)) throw new Error('it is not embedded as base 64');
  const bytes = Uint8Array.from(atob(decodeURIComponent(data)), (character) => character.charCodeAt(0));
  if (hasSignature(bytes, '\xff\xd8')) return decodeJpeg(readJpegFile(bytes));
  if (!hasSignature(bytes, '\x89PNG')) throw new Error('it is neither PNG nor JPEG');
  const { deflated, size, finish } = planPng(bytes);
  const image = finish(unzlibSync(deflated, { out: new Uint8Array(size) }));
  premultiply(image.data);
  return image;
}

function textureOf(element: XmlElement, { file }: Scope): Texture | null {
  const address = hrefOf(element);
  try {
    const { width, height, data } = decode(address);
    const bitmap = new BitmapData(width, height);
    bitmap.data.set(data);
    return evictable(Texture.fromBitmapData(bitmap));
  } catch (error) {
    file.leaveOut(`the picture ${address.split(',')[0].slice(0, 80)}, since ${messageOf(error).replace(/\.$/, '')}`);
    return null;
  }
}

/** A rectangle that is filled with the picture. */
export function pictureOf(element: XmlElement, scope: Scope): SvgShape | null {
  if (!decoded.has(element)) decoded.set(element, textureOf(element, scope));
  const texture = decoded.get(element);
  if (!texture) return null;
  const { attributes } = element;
  const [across, down] = [lengthIn(scope, attributes.width, 'x'), lengthIn(scope, attributes.height, 'y')];
  const scale = across !== undefined ? across / texture.width : down !== undefined ? down / texture.height : 1;
  const [left, top] = [lengthIn(scope, attributes.x, 'x'), lengthIn(scope, attributes.y, 'y')];
  const area = new Rectangle(left, top, across ?? texture.width * scale, down ?? texture.height * scale);
  const whole = new Rectangle(0, 0, texture.width, texture.height);
  const matrix = fitted(whole, area, attributes.preserveAspectRatio);
  const { x, y, width, height } = transformRectangle(whole, matrix).intersection(area);
  const smooth = !/pixelated|crisp|speed/i.test(scope.style['image-rendering'] ?? '');
  const paint = { kind: 'bitmap', texture, matrix, repeat: false, smooth } as const;
  return { kind: 'shape', path: rectangleOf(x, y, width, height), passes: [{ paint, winding: 'nonZero' }] };
}

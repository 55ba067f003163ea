import { encode } from 'fast-png';
import { type Pixels, unpremultiply } from './pixels.ts';

/** Takes premultiplied pixels, and uses them up. */
export function encodePng({ width, height, data }: Pixels): Uint8Array<ArrayBuffer> {
  return encode({ width, height, data: unpremultiply(data), channels: 4 }) as Uint8Array<ArrayBuffer>;
}

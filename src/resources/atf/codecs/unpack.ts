import type { AtfImage } from '../container.ts';

export function unpackImage(_image: AtfImage, encoding: string, _alpha: boolean): Uint8Array {
  throw new Error(`packed ${encoding} data is not supported`);
}

// Every app that assembles AGAL has `ByteArray`, and a bundler cannot drop a method. So the codecs are attached by
// the exported name, and only an app that imports that name downloads them.
import { ByteArray as PlainByteArray, useCodecs } from './byte-array.ts';
import { encode } from './character-sets.ts';
import { compress, uncompress } from './compression.ts';

function withCodecs(): typeof PlainByteArray {
  useCodecs({ compress, uncompress, encode });
  return PlainByteArray;
}

/** Flash's growable bytes with a cursor. */
export const ByteArray = /* @__PURE__ */ withCodecs();
export type ByteArray = PlainByteArray;

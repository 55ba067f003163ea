// Every app that assembles AGAL has `ByteArray`, and a bundler cannot drop a method. So the codec is attached by the
// exported name, and only an app that imports that name downloads it.
import { ByteArray as PlainByteArray, useCodec } from './byte-array.ts';
import { deflateCodec } from './compression.ts';

function withCompression(): typeof PlainByteArray {
  useCodec(deflateCodec);
  return PlainByteArray;
}

/** Flash's growable bytes with a cursor. */
export const ByteArray = /* @__PURE__ */ withCompression();
export type ByteArray = PlainByteArray;

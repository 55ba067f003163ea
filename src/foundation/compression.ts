import { deflateSync, inflateSync, unzlibSync, zlibSync } from 'fflate';
import { dataViewOf } from './bytes.ts';
import { flashError, IOError, messageOf } from './errors.ts';

export interface Codec {
  compress(bytes: Uint8Array, isZlib: boolean): Uint8Array;
  uncompress(bytes: Uint8Array, isZlib: boolean): Uint8Array;
}

/** fflate does not look at the checksum of a zlib stream. */
function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (const byte of bytes) {
    low = (low + byte) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}

export const deflateCodec: Codec = {
  compress: (bytes, isZlib) => (isZlib ? zlibSync : deflateSync)(bytes, { level: 9 }),

  uncompress(bytes, isZlib) {
    try {
      const plain = (isZlib ? unzlibSync : inflateSync)(bytes);
      if (!isZlib) return plain;
      // Padding may follow the stream, so the checksum need not be last.
      const [view, checksum] = [dataViewOf(bytes), adler32(plain)];
      for (let at = bytes.length - 4; at >= 2; at--) if (view.getUint32(at) === checksum) return plain;
      throw new Error('its checksum is wrong');
    } catch (cause) {
      const detail = `It is no whole ${isZlib ? 'zlib' : 'deflate'} stream: ${messageOf(cause)}.`;
      throw flashError(IOError, 2058, 'There was an error decompressing the data.', detail);
    }
  },
};

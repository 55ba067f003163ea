import { deflateSync, inflateSync, unzlibSync, zlibSync } from 'fflate';
import { requireEnum, type ValueOf } from './arguments.ts';
import { dataViewOf } from './bytes.ts';
import { flashError, IOError, messageOf } from './errors.ts';

export const CompressionAlgorithm = { ZLIB: 'zlib', DEFLATE: 'deflate' } as const;
export type CompressionAlgorithm = ValueOf<typeof CompressionAlgorithm>;

/** fflate does not look at the checksum of a zlib stream. */
function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (const byte of bytes) {
    low = (low + byte) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}

export function compress(bytes: Uint8Array, algorithm: CompressionAlgorithm): Uint8Array {
  requireEnum(algorithm, CompressionAlgorithm, 'algorithm');
  return bytes.length === 0 ? bytes : (algorithm === 'zlib' ? zlibSync : deflateSync)(bytes, { level: 9 });
}

export function uncompress(bytes: Uint8Array, algorithm: CompressionAlgorithm): Uint8Array {
  requireEnum(algorithm, CompressionAlgorithm, 'algorithm');
  if (bytes.length === 0) return bytes;
  try {
    if (algorithm === 'deflate') return inflateSync(bytes);
    const plain = unzlibSync(bytes);
    // Padding may follow the stream, so the checksum need not be last.
    const [view, checksum] = [dataViewOf(bytes), adler32(plain)];
    for (let at = bytes.length - 4; at >= 2; at--) if (view.getUint32(at) === checksum) return plain;
    throw new Error('its checksum is wrong');
  } catch (cause) {
    const detail = `It is no whole ${algorithm} stream: ${messageOf(cause)}.`;
    throw flashError(IOError, 2058, 'There was an error decompressing the data.', detail);
  }
}

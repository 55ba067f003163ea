import { decompress } from 'lzma1';
import { dataViewOf } from '../../../foundation/bytes.ts';

const PROPERTIES_SIZE = 5;
const HEADER_SIZE = 13;
/** ATF tools write 0x5d. lzma1 takes the byte as signed, and runs out of memory on some that are higher than this. */
const MAX_MODEL_BYTE = 0x7f;

/** An ATF record is an `.lzma` file without the size in its header, and with no end marker. */
export function decodeLzma(record: Uint8Array, size: number): Uint8Array {
  if (record.length <= PROPERTIES_SIZE || record[0] > MAX_MODEL_BYTE) throw new Error('an LZMA header is damaged');
  const file = new Uint8Array(HEADER_SIZE + record.length - PROPERTIES_SIZE);
  file[0] = record[0];
  // No match reaches back further than the output, whatever dictionary the record asks to have allocated.
  dataViewOf(file).setUint32(1, size, true);
  dataViewOf(file).setUint32(PROPERTIES_SIZE, size, true);
  file.set(record.subarray(PROPERTIES_SIZE), HEADER_SIZE);
  let bytes: Uint8Array;
  try {
    bytes = decompress(file);
  } catch (cause) {
    throw new Error('an LZMA record is damaged', { cause });
  }
  if (bytes.length !== size) throw new Error(`an LZMA record does not hold the ${size} bytes of its level`);
  return bytes;
}

// BMFont's binary form, version 3, read into the same records as its notations in text.
import { dataViewOf } from '../../../foundation/bytes.ts';
import { decodeText } from '../../../foundation/loading/decode-text.ts';
import type { DescriptorRecord } from './descriptor-records.ts';

type Fields = Readonly<Record<string, unknown>>;

interface BlockKind {
  readonly name: string;
  readonly leastSize: number;
  read(view: DataView, bytes: Uint8Array): Fields[];
}

function rows(view: DataView, size: number, read: (at: number) => Fields): Fields[] {
  if (view.byteLength % size === 0) return Array.from({ length: view.byteLength / size }, (_, i) => read(i * size));
  throw new SyntaxError(`a block of ${view.byteLength} bytes holds no whole number of entries of ${size}`);
}

/** Each ends in a zero byte. */
const stringsOf = (bytes: Uint8Array): string[] => decodeText(bytes, false).replace(/\0$/, '').split('\0', 1024);

/** By the number in the block's header. */
const BLOCKS: Readonly<Record<number, BlockKind>> = {
  1: {
    name: 'info',
    leastSize: 14,
    // The format's description counts bits from the top, so its "bit 0" is 0x80. Some other tools write 0x01.
    read: (view, bytes) => [
      { size: view.getInt16(0, true), smooth: bytes[2] & 0x81 ? 1 : 0, face: stringsOf(bytes.subarray(14))[0] },
    ],
  },
  2: {
    name: 'common',
    leastSize: 4,
    read: (view) => [{ lineheight: view.getUint16(0, true), base: view.getUint16(2, true) }],
  },
  3: { name: 'page', leastSize: 0, read: (_, bytes) => stringsOf(bytes).map((file, id) => ({ id, file })) },
  4: {
    name: 'char',
    leastSize: 0,
    read: (view) =>
      rows(view, 20, (at) => ({
        id: view.getInt32(at, true),
        x: view.getUint16(at + 4, true),
        y: view.getUint16(at + 6, true),
        width: view.getUint16(at + 8, true),
        height: view.getUint16(at + 10, true),
        xoffset: view.getInt16(at + 12, true),
        yoffset: view.getInt16(at + 14, true),
        xadvance: view.getInt16(at + 16, true),
        page: view.getUint8(at + 18),
      })),
  },
  5: {
    name: 'kerning',
    leastSize: 0,
    read: (view) =>
      rows(view, 10, (at) => ({
        first: view.getInt32(at, true),
        second: view.getInt32(at + 4, true),
        amount: view.getInt16(at + 8, true),
      })),
  },
};

const HEADER_SIZE = 5;
/** As many entries as the text forms can hold within their limit, since each takes as much memory once it is read. */
const MAX_SIZE = 16 * 2 ** 20;

export function isBinaryDescriptor(bytes: Uint8Array): boolean {
  return bytes[0] === 0x42 && bytes[1] === 0x4d && bytes[2] === 0x46 && bytes[3] < 6;
}

/** A fault throws a `SyntaxError`. */
export function binaryRecords(bytes: Uint8Array): DescriptorRecord[] {
  if (bytes[3] !== 3)
    throw new SyntaxError(`it is in version ${bytes[3]} of BMFont's binary format, and only 3 is read`);
  if (bytes.length > MAX_SIZE)
    throw new SyntaxError(`it is larger than the binary format's limit of ${MAX_SIZE} bytes`);
  const view = dataViewOf(bytes);
  const blocks = new Map<BlockKind, Uint8Array>();
  for (let at = 4; at < bytes.length;) {
    const start = at + HEADER_SIZE;
    const end = start + (start <= bytes.length ? view.getUint32(at + 1, true) : 0);
    const kind: BlockKind | undefined = BLOCKS[bytes[at]];
    if (end > bytes.length || end - start < (kind?.leastSize ?? 0)) {
      throw new SyntaxError(`byte ${at}: the ${kind?.name ?? 'last'} block of its binary format is cut short`);
    }
    if (kind) blocks.set(kind, bytes.subarray(start, end));
    at = end;
  }
  return [...blocks].flatMap(([{ name, read }, block]) =>
    read(dataViewOf(block), block).map((fields, index) => ({
      name,
      attributes: new Map(Object.entries(fields)),
      place: `${name} ${index}`,
    })),
  );
}

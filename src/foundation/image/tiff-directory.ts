import { dataViewOf, hasSignature } from '../bytes.ts';

const ENTRY_BYTES = 12;
const SHORT = 3;

/** The number under `tag` in the first directory of a file laid out like TIFF, as Exif and JPEG-XR are. */
export function tiffValueOf(file: Uint8Array, tag: number): number | undefined {
  if (file.length < 8) return undefined;
  const view = dataViewOf(file);
  const little = hasSignature(file, 'II');
  const directory = view.getUint32(4, little);
  const count = directory + 2 <= file.length ? view.getUint16(directory, little) : 0;
  for (let i = 0, at = directory + 2; i < count && at + ENTRY_BYTES <= file.length; i++, at += ENTRY_BYTES) {
    if (view.getUint16(at, little) !== tag) continue;
    return view.getUint16(at + 2, little) === SHORT ? view.getUint16(at + 8, little) : view.getUint32(at + 8, little);
  }
  return undefined;
}

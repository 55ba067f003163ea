// Names files, finds their neighbours, and tells from their content what they are.

import { hasSignature } from '../../foundation/bytes.ts';
import { looksLikeSvg } from '../../foundation/image/svg-signature.ts';
import { decodeText } from '../../foundation/loading/decode-text.ts';
import { isFilePath, type Source } from '../../foundation/loading/read-source.ts';

export type FileKind = 'picture' | 'atf' | 'font' | 'atlas' | 'bitmapFont' | 'json' | 'xml' | 'svg' | 'sound' | 'bytes';

const SIGNATURES: readonly (readonly [kind: FileKind, signature: string, offset?: number])[] = [
  ['picture', '\x89PNG'],
  ['picture', '\xff\xd8\xff'],
  ['picture', 'GIF8'],
  ['picture', 'WEBPVP8', 8],
  ['picture', 'ftypavif', 4],
  ['picture', 'ftypheic', 4],
  ['picture', 'II*\0'],
  ['picture', 'MM\0*'],
  ['picture', '8BPS'],
  ['sound', 'WAVEfmt ', 8],
  ['sound', 'fLaC'],
  ['sound', 'ftypM4A ', 4],
  ['font', 'wOFF'],
  ['font', 'wOF2'],
  ['font', 'OTTO\0'],
  ['font', 'ttcf\0'],
  ['bitmapFont', 'BMF\x03'],
];

/** A damaged file is still meant as what its name says, and gets that reader's error. */
const EXTENSIONS: readonly (readonly [kind: FileKind, pattern: RegExp])[] = [
  ['picture', /\.(a?png|jpe?g|jfif|gif|webp|avif|bmp|ico|tiff?|tga|psd|hei[cf]|jxl)$/i],
  ['sound', /\.(mp3|wav|ogg|oga|opus|flac|m4a|aac|weba)$/i],
  ['svg', /\.svgz?$/i],
  ['xml', /\.xml$/i],
  ['atf', /\.atf$/i],
  ['font', /\.(ttf|ttc|otf|woff2?)$/i],
  ['bitmapFont', /\.fnt$/i],
  ['json', /\.json$/i],
];

export function kindOf(fileName: string, bytes: Uint8Array): FileKind {
  const signed = SIGNATURES.find(([, signature, offset]) => hasSignature(bytes, signature, offset));
  if (signed) return signed[0];
  const start = decodeText(bytes.subarray(0, 4096)).trimStart();
  if (start.startsWith('<') && /<TextureAtlas\b/i.test(start)) return 'atlas';
  if (/^info\s+face\s*=/i.test(start) || (start.startsWith('<') && /<font>\s*<info\b/i.test(start)))
    return 'bitmapFont';
  const named = EXTENSIONS.find(([, pattern]) => pattern.test(fileName));
  if (named) return named[0];
  if (hasSignature(bytes, 'ATF') && bytes.subarray(3, 8).includes(0)) return 'atf';
  if (looksLikeSvg(bytes)) return 'svg';
  if (start.startsWith('<?xml')) return 'xml';
  if (fileName.includes('.')) return 'bytes';
  // These marks are too short to be trusted against an extension.
  if (['ID3', 'OggS', '\xff\xfb', '\xff\xf3'].some((signature) => hasSignature(bytes, signature))) return 'sound';
  if (hasSignature(bytes, 'BM') && hasSignature(bytes, '\0\0\0\0', 6)) return 'picture';
  return /^\{\s*"/.test(start) ? 'json' : 'bytes';
}

export function lastPartOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

export function withoutExtension(fileName: string): string {
  return fileName.replace(/(.)\.[^.]*$/, '$1');
}

/** Null for bytes, and for addresses that hold no name. */
export function fileNameOf(source: Source): string | null {
  if (typeof source !== 'string' && !(source instanceof URL)) return (source as Partial<File>).name ?? null;
  const address = String(source);
  if (/^(data|blob):/i.test(address)) return null;
  if (isFilePath(address)) return lastPartOf(address);
  const name = lastPartOf(address.split(/[?#]/)[0]);
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The address of a file in the same folder, if `source` has a folder. */
export function beside(source: Source, fileName: string): string | null {
  if ((typeof source !== 'string' && !(source instanceof URL)) || fileNameOf(source) === null) return null;
  const address = String(source);
  const path = isFilePath(address) ? address : address.split(/[?#]/)[0];
  const folder = path.slice(0, path.length - lastPartOf(path).length);
  return folder + (isFilePath(address) ? fileName : encodeURIComponent(fileName));
}

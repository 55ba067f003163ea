import { type ByteSource, bytesOf } from '../bytes.ts';

/** Streaming avoids a shortcut of some Node versions, which reads Windows-1252 as Latin-1. */
export function decodeWith(decoder: TextDecoder, bytes: Uint8Array): string {
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Which UTF-16 the bytes are in, if any. Without a mark it shows in the zero byte of each ASCII character. */
export function utf16EncodingOf(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const pairs = Math.min(bytes.length >> 1, 512);
  let lean = 0;
  for (let i = 0; i < pairs; i++) lean += Number(bytes[2 * i + 1] === 0) - Number(bytes[2 * i] === 0);
  if (Math.abs(lean) * 4 <= pairs) return null;
  return lean > 0 ? 'utf-16le' : 'utf-16be';
}

/** A text file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. */
export function decodeText(source: string | ByteSource, guessesUtf16 = true): string {
  if (typeof source === 'string') return source.charCodeAt(0) === 0xfeff ? source.slice(1) : source;
  const bytes = bytesOf(source, 'text');
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const mayBeUtf16 = guessesUtf16 || bytes[0] + bytes[1] === 0xfe + 0xff;
  const encoding = marked ? 'utf-8' : mayBeUtf16 ? utf16EncodingOf(bytes) : null;
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodeWith(new TextDecoder('windows-1252'), bytes);
  }
}

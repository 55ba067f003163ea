// What OBJ and MTL files have in common as text.
import { invalidParameter, show } from '../../foundation/arguments.ts';
import { type ByteSource, bytesOf, concatBytes, hasSignature } from '../../foundation/bytes.ts';
import { flashError, IOError } from '../../foundation/errors.ts';
import { decodeText, decodeWith, utf16EncodingOf } from '../../foundation/loading/decode-text.ts';

export interface ObjOptions {
  /** The code page of files that are not Unicode, such as `windows-1251`. It matters for names only. The default is `windows-1252`. */
  encoding?: string;
  /** What `Tr 1` means in a material without `d`. The default is `clear`. */
  trMeans?: 'clear' | 'opaque';
  /** Gets each of the model's `warnings`. The default is `console.warn`. */
  onWarning?: (message: string) => void;
}

export function faultInLine(fileName: string, line: number, cause: string): IOError {
  return flashError(IOError, 2124, 'Loaded file is an unknown type.', `In ${fileName}, line ${line}: ${cause}.`);
}

/** Chromium's `TextEncoder` takes longer than all the parsing, so it is left only the runs that are not ASCII. */
function utf8Of(text: string): Uint8Array {
  const encoder = new TextEncoder();
  let bytes = new Uint8Array(text.length);
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code < 128) {
      bytes[length++] = code;
      continue;
    }
    const start = i;
    while (text.charCodeAt(i + 1) >= 128) i++;
    const run = encoder.encode(text.slice(start, i + 1));
    const needed = length + run.length + text.length - i - 1;
    if (needed > bytes.length) bytes = concatBytes([bytes, new Uint8Array(needed - bytes.length + (needed >> 3))]);
    bytes.set(run, length);
    length += run.length;
  }
  return bytes.subarray(0, length);
}

/** The file in an encoding in which ASCII is ASCII. Unless it is UTF-16 or a string, it is not copied. */
export function asciiCompatible(source: string | ByteSource, parameterName: string): Uint8Array {
  if (typeof source === 'string') return utf8Of(source);
  const bytes = bytesOf(source, parameterName);
  if (utf16EncodingOf(bytes)) return utf8Of(decodeText(bytes));
  return hasSignature(bytes, '\xef\xbb\xbf') ? bytes.subarray(3) : bytes;
}

/** Reads a piece of a line as UTF-8 or, if it is not that, in the code page. */
export function textDecoderFor({ encoding = 'windows-1252' }: ObjOptions): (bytes: Uint8Array) => string {
  const utf8 = new TextDecoder();
  let legacy: TextDecoder;
  try {
    legacy = new TextDecoder(encoding);
  } catch {
    throw invalidParameter(`The encoding ${show(encoding)} is unknown. Use a label such as "windows-1251".`);
  }
  return (bytes) => {
    const text = utf8.decode(bytes);
    return text.includes('\ufffd') ? decodeWith(legacy, bytes) : text;
  };
}

function unquote(text: string): string {
  return text.replace(/^"([^"]*)"$/, '$1');
}

/** Spacing and the composition of accents do not make another name. */
export function nameFrom(text: string): string {
  return unquote(text).replace(/\s+/g, ' ').normalize();
}

export function fileNameFrom(text: string): string {
  return unquote(text).replace(/\\+/g, '/');
}

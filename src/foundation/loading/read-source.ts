import { requireNonNull, wrongType } from '../arguments.ts';
import { type ByteSource, concatBytes, viewOfBytes } from '../bytes.ts';
import { flashError, IOError, messageOf } from '../errors.ts';

/** Where a file comes from: a URL, in Node also a path, a `Blob` or `File`, or its bytes. */
export type Source = string | URL | Blob | ByteSource;

export interface ReadOptions {
  /** Cancels the read, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** `bytesTotal` is 0 while the size is unknown. The last call has the two equal. */
  onProgress?: (bytesLoaded: number, bytesTotal: number) => void;
  /** A larger file is refused, before it is read if its size is known. The default is 1 GiB. */
  maxBytes?: number;
}

/** What an error message calls a source. */
export function nameOfSource(source: Source): string {
  if (typeof source !== 'string' && !(source instanceof URL)) return (source as Partial<File>)?.name ?? 'the data';
  const name = String(source);
  return name.length > 200 ? `${name.slice(0, 60)}...` : name;
}

/** @internal Node's file system. Asking for it this way, unlike an import, gives a bundler nothing to warn about. */
export function nodeFiles(): typeof import('node:fs/promises') | undefined {
  return globalThis.process?.getBuiltinModule?.('node:fs/promises');
}

/** Whether `address` is a path in Node's file system. A scheme has two letters or more; a drive has one. */
export function isFilePath(address: string): boolean {
  return !/^[a-z][a-z\d+.-]+:/i.test(address) && nodeFiles() !== undefined && !globalThis.location;
}

async function readStream(
  stream: ReadableStream<Uint8Array>,
  total: number,
  checkSize: (size: number) => void,
  { signal, onProgress }: ReadOptions,
): Promise<Uint8Array> {
  const reader = stream.getReader();
  const parts: Uint8Array[] = [];
  try {
    checkSize(total);
    for (let loaded = 0; ;) {
      const { done, value } = await reader.read();
      signal?.throwIfAborted();
      if (done) return concatBytes(parts);
      parts.push(value);
      loaded += value.length;
      checkSize(loaded);
      // A compressed response grows past the length that it declared.
      if (loaded !== total) onProgress?.(loaded, loaded < total ? total : 0);
    }
  } finally {
    reader.cancel().catch(() => {});
  }
}

async function readExternal(source: string | URL | Blob, checkSize: (size: number) => void, options: ReadOptions) {
  if (source instanceof Blob) return readStream(source.stream(), source.size, checkSize, options);
  const address = String(source);
  const files = nodeFiles();
  const isFileUrl = /^file:/i.test(address);
  if (files && (isFileUrl || isFilePath(address))) {
    const path = isFileUrl ? new URL(address) : address;
    const stats = await files.stat(path);
    if (!stats.isFile()) throw new Error('it is not a file');
    checkSize(stats.size);
    const { buffer, byteOffset, length } = await files.readFile(path, { signal: options.signal });
    return new Uint8Array(buffer, byteOffset, length);
  }
  const response = await fetch(address, { signal: options.signal });
  if (!response.ok) {
    await response.body?.cancel();
    throw new Error(`the server answered ${response.status} ${response.statusText}`.trimEnd());
  }
  const total = Number(response.headers.get('content-length')) || 0;
  return response.body ? readStream(response.body, total, checkSize, options) : new Uint8Array(0);
}

/** The bytes of a file. Bytes that are passed in are not copied. A failure is an `IOError` that names the file. */
export async function readSource(source: Source, options: ReadOptions = {}): Promise<Uint8Array> {
  requireNonNull(source, 'source');
  const { signal, onProgress, maxBytes = 2 ** 30 } = options;
  const external = typeof source === 'string' || source instanceof URL || source instanceof Blob;
  const checkSize = (size: number) => {
    if (size > maxBytes) throw new Error(`it is larger than the limit of ${maxBytes} bytes`);
  };
  let bytes: Uint8Array | null;
  try {
    signal?.throwIfAborted();
    bytes = external ? await readExternal(source, checkSize, options) : viewOfBytes(source);
    checkSize(bytes?.length ?? 0);
  } catch (cause) {
    signal?.throwIfAborted();
    const detail = `Could not read ${nameOfSource(source)}: ${messageOf(cause)}.`;
    throw Object.assign(flashError(IOError, 2032, 'Stream Error.', detail), { cause });
  }
  if (!bytes) throw wrongType(source, 'source', 'a URL, a Blob or bytes');
  onProgress?.(bytes.length, bytes.length);
  return bytes;
}

import { requireNonNull, wrongType } from './arguments.ts';
import type { ByteArray } from './byte-array.ts';

/** What a `ByteArray` parameter accepts. */
export type ByteSource = ByteArray | ArrayBuffer | ArrayBufferView;

/** A view of the bytes of a `ByteSource`, or null if `source` is something else. */
export function viewOfBytes(source: unknown): Uint8Array | null {
  // Neither check uses instanceof: buffers cross realms, and naming ByteArray would keep it in every bundle.
  const view = ArrayBuffer.isView(source) ? source : (source as Partial<ByteArray> | null)?.bytes;
  if (ArrayBuffer.isView(view)) return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  return /ArrayBuffer]$/.test(Object.prototype.toString.call(source)) ? new Uint8Array(source as ArrayBuffer) : null;
}

/** All the bytes of `source`, whatever its position. They are not copied. */
export function bytesOf(source: ByteSource, parameterName: string): Uint8Array {
  requireNonNull(source, parameterName);
  const bytes = viewOfBytes(source);
  if (bytes) return bytes;
  throw wrongType(source, parameterName, 'a ByteArray, an ArrayBuffer or a typed array');
}

export function dataViewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Whether `bytes` holds `signature`, one character a byte, at `offset`. */
export function hasSignature(bytes: Uint8Array, signature: string, offset = 0): boolean {
  return [...signature].every((character, i) => bytes[offset + i] === character.charCodeAt(0));
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

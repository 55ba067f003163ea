// Remembers the JPEG file that pixels came from, so that a document can hold the file in their place.

export interface JpegOrigin {
  readonly bytes: Uint8Array;
  /** That of the pixels as they were decoded. Anyone may write to them since, and without notice. */
  readonly checksum: number;
}

/** By the array of pixels. */
export const jpegOrigins = /* @__PURE__ */ new WeakMap<Uint8Array, JpegOrigin | undefined>();

export function checksumOf({ buffer, byteOffset, length }: Uint8Array): number {
  const words = new Int32Array(buffer, byteOffset, length / 4);
  let sum = 0;
  for (let at = 0; at < words.length; at++) sum = Math.imul(((sum << 13) | (sum >>> 19)) ^ words[at], 0x9e3779b1);
  return sum;
}

/** The file that gives exactly these pixels, if one is known. */
export function jpegOf(data: Uint8Array): Uint8Array | null {
  const origin = jpegOrigins.get(data);
  return origin?.checksum === checksumOf(data) ? origin.bytes : null;
}

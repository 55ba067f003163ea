// A PDF's objects as plain data, which can be gathered before the writer has loaded.

/** A string is a name. A function stands for an object that is not complete until the file is written. */
export type PdfValue =
  | string
  | number
  | boolean
  | undefined
  | Uint8Array
  | PdfObject
  | (() => PdfObject)
  | PdfDictionary
  | readonly PdfValue[];

export interface PdfDictionary {
  readonly [key: string]: PdfValue;
}

/** It is written once, however many others refer to it. The writer compresses a stream that names no filter. */
export class PdfObject {
  constructor(
    readonly dictionary: PdfDictionary,
    readonly stream?: Uint8Array | string,
  ) {}
}

export interface PdfPage {
  readonly width: number;
  readonly height: number;
  readonly operators: string;
  readonly resources: PdfDictionary;
}

const LARGEST_NUMBER = 2 ** 31 - 1;

/** Operands. PDF has no exponents, so they are kept to the range that JavaScript writes without one. */
export function numbers(...values: readonly number[]): string {
  const clamped = (value: number): number => Math.max(-LARGEST_NUMBER, Math.min(value || 0, LARGEST_NUMBER));
  return values.map((value) => Math.round(clamped(value) * 1e6) / 1e6).join(' ');
}

export function hex16(value: number): string {
  return value.toString(16).padStart(4, '0');
}

/** Red, green and blue from 0 to 1. */
export function channelsOf(color: number): number[] {
  return [16, 8, 0].map((shift) => ((color >> shift) & 255) / 255);
}

export function joined(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

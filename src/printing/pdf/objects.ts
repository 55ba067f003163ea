// A PDF's objects as plain data, which can be gathered before the writer has loaded.
import type { PageNotes, StructureElement } from './notes.ts';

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
  readonly notes: PageNotes;
  /** That of the sprite, which all its pages share. Null unless the document is tagged. */
  readonly structure: StructureElement | null;
}

const LARGEST_NUMBER = 2 ** 31 - 1;
/** Below this a number gets more decimals, since it may be the scale of very large coordinates. */
const SMALL_NUMBER = 0.01;

/** PDF has no exponents. */
function operandOf(value: number): string {
  if (!value) return '0';
  if (Math.abs(value) < SMALL_NUMBER) return value.toFixed(12).replace(/\.?0+$/, '');
  return `${Math.round(Math.max(-LARGEST_NUMBER, Math.min(value, LARGEST_NUMBER)) * 1e6) / 1e6}`;
}

export function numbers(...values: readonly number[]): string {
  return values.length === 1 ? operandOf(values[0]) : values.map(operandOf).join(' ');
}

export function hex16(value: number): string {
  return value.toString(16).padStart(4, '0');
}

import { show } from '../../../foundation/arguments.ts';
import { type ByteSource, bytesOf } from '../../../foundation/bytes.ts';
import { unreadable } from '../../../foundation/errors.ts';
import { decodeText } from '../../../foundation/loading/decode-text.ts';
import { binaryRecords, isBinaryDescriptor } from './binary-records.ts';
import { type DescriptorRecord, recordsOf } from './descriptor-records.ts';

export const MAX_DESCRIPTOR_SIZE = 64 * 2 ** 20;
const MAX_PAGES = 256;
const MAX_PIXELS = 32768;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Lengths are in pixels of the page. */
export interface CharRecord {
  readonly id: number;
  readonly page: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly xOffset: number;
  readonly yOffset: number;
  readonly xAdvance: number;
  readonly place: string;
}

/** What a BMFont file says. Lengths are in pixels of the pages. */
export interface Descriptor {
  readonly face: string;
  readonly size: number;
  readonly lineHeight: number;
  readonly base: number;
  readonly smooth: boolean;
  readonly pageFiles: readonly string[];
  readonly chars: readonly CharRecord[];
  readonly kernings: readonly (readonly [first: number, second: number, amount: number])[];
  readonly field: { readonly multiChannel: boolean; readonly range: number } | null;
}

function textOf(record: DescriptorRecord | undefined, key: string): string {
  return String(record?.attributes.get(key) ?? '').trim();
}

function numberOf(record: DescriptorRecord, key: string, least: number, most: number, fallback?: number): number {
  const value = record.attributes.get(key.toLowerCase());
  if (value === undefined && fallback !== undefined) return fallback;
  const fault = (cause: string) => new SyntaxError(`${record.place}: ${cause}`);
  if (value === undefined) throw fault(`"${record.name}" has no ${key}`);
  if (!NUMBER.test(String(value).trim())) throw fault(`${key} is ${show(value)}, which is not a number`);
  if (Number(value) < least || Number(value) > most) throw fault(`${key} is ${value}, outside ${least} to ${most}`);
  return Number(value);
}

function wholeNumberOf(record: DescriptorRecord, key: string, least: number, most: number, fallback?: number): number {
  const value = numberOf(record, key, least, most, fallback);
  if (Number.isInteger(value)) return value;
  throw new SyntaxError(`${record.place}: ${key} is ${value}, which is not a whole number`);
}

const codeOf = (record: DescriptorRecord, key: string) => wholeNumberOf(record, key, -1, 0x10ffff);
const lengthOf = (record: DescriptorRecord, key: string) => numberOf(record, key, 0, MAX_PIXELS);
const offsetOf = (record: DescriptorRecord, key: string, fallback?: number) =>
  numberOf(record, key, -MAX_PIXELS, MAX_PIXELS, fallback);

function charOf(record: DescriptorRecord): CharRecord {
  return {
    id: codeOf(record, 'id'),
    page: wholeNumberOf(record, 'page', 0, MAX_PAGES - 1, 0),
    x: lengthOf(record, 'x'),
    y: lengthOf(record, 'y'),
    width: lengthOf(record, 'width'),
    height: lengthOf(record, 'height'),
    xOffset: offsetOf(record, 'xoffset', 0),
    yOffset: offsetOf(record, 'yoffset', 0),
    xAdvance: offsetOf(record, 'xadvance'),
    place: record.place,
  };
}

function fieldOf(record: DescriptorRecord | undefined): Descriptor['field'] {
  const type = textOf(record, 'fieldtype').toLowerCase();
  if (!record || type === 'none') return null;
  if (!/^(p|m|mt)?sdf$/.test(type)) {
    throw new SyntaxError(`${record.place}: fieldType is ${show(type)}, not one of sdf, psdf, msdf and mtsdf`);
  }
  return { multiChannel: type[0] === 'm', range: numberOf(record, 'distanceRange', 0.1, MAX_PIXELS) };
}

function describe(records: readonly DescriptorRecord[]): Descriptor {
  const all = (name: string) => records.filter((record) => record.name === name);
  const [[info], [common]] = [all('info'), all('common')];
  if (!common) throw new SyntaxError('it has no "common" entry, so it is not in BMFont\'s text, XML or JSON format');
  const chars = all('char').map(charOf);
  if (chars.length === 0) throw new SyntaxError('it has no "char" entry. The file may be cut short');
  const lineHeight = numberOf(common, 'lineHeight', 0.1, MAX_PIXELS);
  const pageFiles: string[] = [];
  for (const page of all('page'))
    pageFiles[wholeNumberOf(page, 'id', 0, MAX_PAGES - 1, pageFiles.length)] = textOf(page, 'file');
  return {
    face: textOf(info, 'face'),
    // A negative size only says that the tool matched the height of the letters and not of the line.
    size: Math.abs(info ? offsetOf(info, 'size', 0) : 0) || lineHeight,
    lineHeight,
    base: offsetOf(common, 'base', lineHeight),
    smooth: !/^(0|false)$/i.test(textOf(info, 'smooth')),
    pageFiles: Array.from(pageFiles, (file) => file ?? ''),
    chars,
    kernings: all('kerning').map((pair) => [codeOf(pair, 'first'), codeOf(pair, 'second'), offsetOf(pair, 'amount')]),
    field: fieldOf(all('distancefield')[0]),
  };
}

export function readDescriptor(source: string | ByteSource, name = 'the font descriptor'): Descriptor {
  const content = typeof source === 'string' ? source : bytesOf(source, 'descriptor');
  if (content.length > MAX_DESCRIPTOR_SIZE)
    throw unreadable(name, `it is larger than the limit of ${MAX_DESCRIPTOR_SIZE} bytes`);
  try {
    const isBinary = typeof content !== 'string' && isBinaryDescriptor(content);
    return describe(isBinary ? binaryRecords(content) : recordsOf(decodeText(content)));
  } catch (error) {
    throw error instanceof SyntaxError ? unreadable(name, error.message) : error;
  }
}

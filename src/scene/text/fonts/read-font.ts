// Opens a font file with fontkit, and picks one font where the file holds several.
import type { Font } from 'fontkit';
import { show } from '../../../foundation/arguments.ts';
import { hasSignature } from '../../../foundation/bytes.ts';
import { IOError, messageOf } from '../../../foundation/errors.ts';
import { keyOf } from './registry.ts';

const SIGNATURES = ['\0\x01\0\0', 'true', 'OTTO', 'wOFF', 'wOF2', 'ttcf'];
const COLOR_TABLES = ['COLR', 'CBDT', 'sbix', 'SVG '];
const NUM_SAMPLES = 16;

export interface FontTraits {
  readonly family: string;
  readonly weight: number;
  readonly italic: boolean;
}

export interface OpenedFont extends FontTraits {
  readonly font: Font;
  /** Whether its glyphs are coloured pictures, with no outlines to draw instead. */
  readonly isPictorial: boolean;
}

function traitsOf(font: Font): FontTraits {
  return {
    family: font.getName('preferredFamily') ?? font.familyName ?? '',
    weight: font['OS/2']?.usWeightClass || 400,
    italic: Boolean(font.italicAngle) || font['OS/2']?.fsSelection.italic === true,
  };
}

/** Orders fonts by how well they stand for a weight and a slant. */
export function styleDistance(font: FontTraits, weight: number, italic: boolean): number {
  // A tie goes the way that CSS looks first, so that it does not depend on which file arrived first.
  const isPreferred = font.weight > weight === (weight > 500 || (weight >= 400 && font.weight <= 500));
  return (
    Math.abs(font.weight - weight) +
    (isPreferred || font.weight === weight ? 0 : 0.25) +
    (font.italic === italic ? 0 : 1000)
  );
}

/** The nearest in style of those with the wanted name, or else with the name of the first. */
function chooseMember(members: Font[], { family = '', weight = 400, italic = false }: Partial<FontTraits>): Font {
  const named = (name: string) => members.filter((font) => keyOf(traitsOf(font).family) === keyOf(name));
  const candidates = named(family).length > 0 ? named(family) : named(traitsOf(members[0]).family);
  const distance = (font: Font) => styleDistance(traitsOf(font), weight, italic);
  return candidates.sort((a, b) => distance(a) - distance(b))[0];
}

/** A text font may have a few coloured symbols, and a colour font may have plain outlines too. */
function isPictorial(font: Font): boolean {
  const { tables } = (font as Font & { directory: { tables: object } }).directory;
  if (!COLOR_TABLES.some((name) => name in tables)) return false;
  const codes = font.characterSet;
  const samples = Array.from({ length: NUM_SAMPLES }, (_, i) => codes[Math.floor((i * codes.length) / NUM_SAMPLES)]);
  return samples.filter((code) => font.glyphForCodePoint(code)?.path.commands.length).length < NUM_SAMPLES / 2;
}

function open(member: Font, wantedWeight = 400): OpenedFont {
  if (!(member.unitsPerEm > 0 && member.ascent > member.descent)) throw new Error('it has no metrics');
  const traits = traitsOf(member);
  if (isPictorial(member)) return { ...traits, font: member, isPictorial: true };
  // The default instance of a variable font is often its thinnest.
  const axis = member.variationAxes.wght;
  const weight = axis ? Math.min(Math.max(wantedWeight, axis.min), axis.max) : traits.weight;
  const font = axis && weight !== axis.default ? member.getVariation({ wght: weight }) : member;
  // Tables are read on first use, and a damaged one should show now and not in the middle of a frame.
  font.layout(String.fromCodePoint(font.characterSet.at(0) ?? 0x20));
  font.getGlyph(font.numGlyphs - 1).path;
  return { ...traits, weight, font, isPictorial: false };
}

/** `name` is what an error calls the file. */
export async function readFont(bytes: Uint8Array, name: string, wanted: Partial<FontTraits>): Promise<OpenedFont> {
  if (!SIGNATURES.some((signature) => hasSignature(bytes, signature))) {
    const start = show(String.fromCharCode(...bytes.subarray(0, 15)));
    throw new IOError(
      `Could not use ${name} as a font: it is not a TTF, OTF, WOFF or WOFF2 file. It starts with ${start}.`,
    );
  }
  const { create } = await import('fontkit');
  try {
    const opened = create(bytes);
    return open('fonts' in opened ? chooseMember(opened.fonts, wanted) : opened, wanted.weight);
  } catch (cause) {
    const message = `Could not use ${name} as a font: the file is damaged or cut short (${messageOf(cause)}).`;
    throw Object.assign(new IOError(message), { cause });
  }
}

// What the attributes of tags mean. As in a browser, a value that makes no sense is passed over.
import colorNames from 'color-name';
import { clamp } from '../../../foundation/numbers.ts';
import { parseFamilies } from '../fonts/families.ts';
import { HorizontalAlign } from '../text-format.ts';
import type { ImageTag, Look } from './styled-text.ts';

/** By name, in lower case. */
export type Attributes = ReadonlyMap<string, string>;

export const MAX_FONT_SIZE = 1000;
const MAX_LENGTH = 10_000;
const MAX_FAMILIES = 8;
const MAX_FAMILY_LENGTH = 100;

function colorOf(value = ''): number | undefined {
  const word = value.trim().toLowerCase();
  if (Object.hasOwn(colorNames, word))
    return colorNames[word as keyof typeof colorNames].reduce((color, channel) => (color << 8) | channel);
  const digits = /^#[\da-f]{3}$/.test(word)
    ? word.slice(1).replace(/./g, '$&$&')
    : /^(?:#|0x)?([\da-f]{6})$/.exec(word)?.[1];
  return digits ? Number.parseInt(digits, 16) : undefined;
}

export function numberOf(value: string | undefined, least = -MAX_LENGTH, most = MAX_LENGTH): number | undefined {
  const number = Number.parseFloat(value ?? '');
  return Number.isNaN(number) || value?.includes('%') ? undefined : clamp(number, least, most);
}

/** `outer` with those of `changes` that are given. */
function changed(outer: Look, changes: Look): Look {
  return { ...outer, ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)) };
}

/** As in Flash, a size is in points, and one with a sign is added to the size around it. */
function sizeOf(value: string | undefined, outer: Look): Look {
  const size = numberOf(value, -MAX_FONT_SIZE, MAX_FONT_SIZE);
  if (size === undefined) return {};
  if (!/^\s*[+-]/.test(value as string)) return { size: Math.max(size, 1) };
  if (outer.size !== undefined) return { size: clamp(outer.size + size, 1, MAX_FONT_SIZE) };
  return { sizeChange: (outer.sizeChange ?? 0) + size };
}

export function fontLook(attributes: Attributes, outer: Look): Look {
  const face = attributes.get('face')?.trim();
  const named = face ? parseFamilies(face).filter(({ length }) => length <= MAX_FAMILY_LENGTH) : null;
  const kerning = numberOf(attributes.get('kerning'));
  return changed(outer, {
    ...sizeOf(attributes.get('size'), outer),
    families: named ? [...named, ...(outer.families ?? [])].slice(0, MAX_FAMILIES) : undefined,
    color: colorOf(attributes.get('color')),
    letterSpacing: numberOf(attributes.get('letterspacing')),
    kerning: kerning === undefined ? undefined : kerning !== 0,
  });
}

/** Flash's `textformat` tag. */
export function spacingLook(attributes: Attributes, outer: Look): Look {
  return changed(outer, {
    leftMargin: numberOf(attributes.get('leftmargin'), 0),
    rightMargin: numberOf(attributes.get('rightmargin'), 0),
    blockIndent: numberOf(attributes.get('blockindent'), 0),
    indent: numberOf(attributes.get('indent')),
    leading: numberOf(attributes.get('leading')),
  });
}

export function alignedLook(attributes: Attributes, outer: Look): Look {
  const align = attributes.get('align')?.trim().toLowerCase();
  return changed(outer, { horizontalAlign: Object.values(HorizontalAlign).find((known) => known === align) });
}

export function imageTag(attributes: Attributes): ImageTag {
  return {
    src: attributes.get('src')?.trim() ?? '',
    alt: attributes.get('alt') ?? '',
    width: numberOf(attributes.get('width'), 0) ?? null,
    height: numberOf(attributes.get('height'), 0) ?? null,
    hspace: numberOf(attributes.get('hspace'), 0) ?? 0,
    isCentered: /^\s*(middle|absmiddle|center)\s*$/i.test(attributes.get('align') ?? ''),
  };
}

import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { transformRectangle } from '../../scene/geometry/extent.ts';
import { synthesisOf } from '../../scene/text/fonts/file-typeface.ts';
import type { FontFile } from '../../scene/text/fonts/font-file.ts';
import { FONT } from '../../scene/text/fonts/typeface.ts';
import type { TextRun } from '../../scene/text/layout/text-runs.ts';
import type { EmbeddedFont } from '../pdf/embedded-font.ts';
import { numbers } from '../pdf/objects.ts';
import type { GlyphPart } from './font-store.ts';
import type { Placement, Viewpoint } from './placement.ts';

/** How far, in ems, a glyph is taken to reach from its place when deciding whether it shows. */
export const REACH = 1.2;
/** Faux bold repeats an outline at these shares of its thickening. */
const SMEAR = [0, 0.5, 1];

/** What becomes one glyph of the PDF. `x` is in points and `advance` in ems. */
interface Mark {
  readonly text: string;
  readonly x: number;
  readonly advance: number;
  readonly parts: readonly GlyphPart[];
}

/** To a thousandth of an em, so that the same grapheme in another place is found to be the same. */
const rounded = (ems: number): number => Math.round(ems * 1000) / 1000;

/** In ems, by glyph. A font works them out anew each time, which costs as much as all the rest. */
const advancesOfFiles = new WeakMap<FontFile, number[]>();

export function outlinedMarks({ glyphs, size, baseline, format }: TextRun, file: FontFile): Mark[] {
  const font = file[FONT];
  const advances = advancesOfFiles.get(file) ?? [];
  advancesOfFiles.set(file, advances);
  const { thickening } = synthesisOf(file, format.weight, format.italic);
  const shares = thickening ? SMEAR : SMEAR.slice(0, 1);
  // Letter spacing counts as width, or readers would take it for gaps between words.
  const extraWidth = thickening + format.letterSpacing / size;
  const marks: Mark[] = [];
  for (let first = 0, end = 0; first < glyphs.length; first = end) {
    let [advance, left] = [extraWidth, Infinity];
    do {
      const { id, x } = glyphs[end++];
      advances[id] ??= font.getGlyph(id).advanceWidth / font.unitsPerEm;
      advance += advances[id];
      if (advances[id] > 0) left = Math.min(left, x);
    } while (end < glyphs.length && !glyphs[end].text);
    const x = left < Infinity ? left : glyphs[first].x;
    const parts: GlyphPart[] = [];
    for (const share of shares) {
      for (let at = first; at < end; at++) {
        const glyph = glyphs[at];
        parts.push([
          glyph.id,
          rounded((glyph.x - x) / size + share * thickening),
          rounded((baseline - glyph.y) / size),
        ]);
      }
    }
    marks.push({ text: glyphs[first].text, x, advance: rounded(Math.max(advance, 0)), parts });
  }
  return marks;
}

function blankMarks({ graphemes, size }: TextRun): Mark[] {
  return graphemes.map(({ text, x, width }) => ({ text, x, advance: rounded(Math.max(width, 0) / size), parts: [] }));
}

/** Readers expect right-to-left text from the left, and disagree on the order within a glyph, so each gets one character. */
function fromTheLeft(marks: readonly Mark[], size: number): Mark[] {
  return marks.toReversed().flatMap((mark) =>
    [...(mark.text || ' ')].reverse().map((text, at, { length }) => {
      const advance = rounded(mark.advance / length);
      return { text, x: mark.x + at * advance * size, advance, parts: at === 0 ? mark.parts : [] };
    }),
  );
}

/** The operators that show marks on one baseline. Positions are in points, from the first mark. */
function showMarks(
  { content, stores }: Placement,
  marks: readonly Mark[],
  file: FontFile | null,
  size: number,
): string {
  const pieces: string[] = [];
  let current: EmbeddedFont | null = null;
  let pen = marks[0].x;
  for (const { text, x, advance, parts } of marks) {
    const { font, code } = stores.fonts.glyphFor(file, parts, text, advance);
    if (font !== current)
      pieces.push(`${current ? '>] TJ ' : ''}${content.nameOf('Font', font.toObject)} ${numbers(size)} Tf [<`);
    current = font;
    const shift = Math.round(((pen - x) / size) * 1000);
    pieces.push(shift === 0 ? code : `>${numbers(shift)}<${code}`);
    pen += (advance - shift / 1000) * size;
  }
  return `${pieces.join('')}>] TJ`;
}

/** Text that is cropped away is left out, so that it cannot be found on a page that does not show it. */
export function shownMarks({ size, baseline }: TextRun, marks: readonly Mark[], visible: Readonly<Rectangle>): Mark[] {
  const { x, y, right, bottom } = visible;
  if (!(size > 0) || baseline + (size * REACH) / 4 < y || baseline - size * REACH > bottom) return [];
  return marks.filter((mark) => mark.x < right && mark.x + mark.advance * size >= x);
}

export const visibleInField = ({ visible, matrix }: Viewpoint): Rectangle =>
  transformRectangle(visible, matrix.clone().invert());

export function showRuns(placement: Placement, runs: readonly TextRun[], outlined: boolean): void {
  const visible = visibleInField(placement);
  const lines: string[] = [];
  let color = -1;
  for (const run of runs) {
    const { size, baseline, format } = run;
    const file = outlined ? run.file : null;
    const shown = shownMarks(run, file ? outlinedMarks(run, file) : blankMarks(run), visible);
    const marks = run.rtl ? fromTheLeft(shown, size) : shown;
    if (marks.length === 0) continue;
    if (outlined && format.color !== color) lines.push(`${numbers(...placement.colors.of(format.color))} rg`);
    color = format.color;
    const shear = file ? synthesisOf(file, format.weight, format.italic).shear : 0;
    lines.push(`${numbers(1, 0, shear, -1, marks[0].x, baseline)} Tm ${showMarks(placement, marks, file, size)}`);
  }
  if (lines.length > 0)
    placement.content.addTransformed(placement.matrix, `BT${outlined ? '' : ' 3 Tr'}\n${lines.join('\n')}\nET`);
}

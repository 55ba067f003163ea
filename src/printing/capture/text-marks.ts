import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { transformRectangle } from '../../scene/geometry/extent.ts';
import { synthesisOf } from '../../scene/text/fonts/file-typeface.ts';
import type { FontFile } from '../../scene/text/fonts/font-file.ts';
import { FONT } from '../../scene/text/fonts/typeface.ts';
import type { RunGlyph, TextRun } from '../../scene/text/layout/text-runs.ts';
import { hex16, numbers } from '../pdf/objects.ts';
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

export function outlinedMarks({ glyphs, size, baseline, format }: TextRun, file: FontFile): Mark[] {
  const font = file[FONT];
  const { thickening } = synthesisOf(file, format.weight, format.italic);
  const graphemes: RunGlyph[][] = [];
  for (const glyph of glyphs) {
    if (glyph.text || graphemes.length === 0) graphemes.push([]);
    graphemes[graphemes.length - 1].push(glyph);
  }
  return graphemes.map((members) => {
    const advances = members.map(({ id }) => font.getGlyph(id).advanceWidth / font.unitsPerEm);
    const spacing = members.filter((_, at) => advances[at] > 0);
    const x = spacing.reduce((left, glyph) => Math.min(left, glyph.x), (spacing[0] ?? members[0]).x);
    const parts = (thickening ? SMEAR : [0]).flatMap((share) =>
      members.map((glyph): GlyphPart => {
        return [glyph.id, rounded((glyph.x - x) / size + share * thickening), rounded((baseline - glyph.y) / size)];
      }),
    );
    // Letter spacing counts as width, or readers would take it for gaps between words.
    const advance = advances.reduce((sum, width) => sum + width, thickening + format.letterSpacing / size);
    return { text: members[0].text, x, advance: rounded(Math.max(advance, 0)), parts };
  });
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
  let [operators, fontName, pen] = ['', '', marks[0].x];
  for (const { text, x, advance, parts } of marks) {
    const { font, code } = stores.fonts.glyphFor(file, parts, text, advance);
    const name = content.nameOf('Font', font.toObject);
    if (name !== fontName) operators += `${fontName && '>] TJ '}${name} ${numbers(size)} Tf [<`;
    fontName = name;
    const shift = Math.round(((pen - x) / size) * 1000);
    operators += shift === 0 ? hex16(code) : `>${numbers(shift)}<${hex16(code)}`;
    pen += (advance - shift / 1000) * size;
  }
  return `${operators}>] TJ`;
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

import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { transformRectangle } from '../../scene/geometry/extent.ts';
import { decorationsOf } from '../../scene/text/drawing/decorations.ts';
import { synthesisOf } from '../../scene/text/fonts/file-typeface.ts';
import type { FontFile } from '../../scene/text/fonts/font-file.ts';
import { FONT } from '../../scene/text/fonts/typeface.ts';
import { type RunGlyph, runsOf, type TextRun } from '../../scene/text/layout/text-runs.ts';
import type { TextField } from '../../scene/text/text-field.ts';
import type { TextFormat } from '../../scene/text/text-format.ts';
import { hex16, numbers } from '../pdf/objects.ts';
import type { GlyphPart } from './font-store.ts';
import type { ByPage } from './page-grid.ts';
import type { DrawVectors, Placement } from './placement.ts';

/** How far, in ems, a glyph is taken to reach from its place when deciding whether it shows. */
const REACH = 1.2;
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

function outlinedMarks({ glyphs, size, baseline }: TextRun, file: FontFile, format: TextFormat): Mark[] {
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
function showRuns(placement: Placement, { format }: TextField, runs: readonly TextRun[], outlined: boolean): void {
  const { content, matrix, visible } = placement;
  const { x, y, right, bottom } = transformRectangle(visible, matrix.clone().invert());
  const lines: string[] = [];
  for (const run of runs) {
    const { size, baseline } = run;
    if (!(size > 0) || baseline + (size * REACH) / 4 < y || baseline - size * REACH > bottom) continue;
    const file = outlined ? run.file : null;
    const all = file ? outlinedMarks(run, file, format) : blankMarks(run);
    const shown = all.filter((mark) => mark.x < right && mark.x + mark.advance * size >= x);
    const marks = run.rtl ? fromTheLeft(shown, size) : shown;
    if (marks.length === 0) continue;
    const shear = file ? synthesisOf(file, format.weight, format.italic).shear : 0;
    lines.push(`${numbers(1, 0, shear, -1, marks[0].x, baseline)} Tm ${showMarks(placement, marks, file, size)}`);
  }
  const ink = outlined ? `${numbers(...placement.colors.of(format.color))} rg` : '3 Tr';
  if (lines.length > 0) content.addTransformed(matrix, `BT ${ink}\n${lines.join('\n')}\nET`);
}

const allRunsOf = (field: TextField): TextRun[] => (field.length > 0 ? runsOf(field.layout) : []);

function dealRuns(runs: readonly TextRun[], { grid, matrix }: Placement): ByPage<TextRun> {
  return grid.deal(runs, ({ x, width, baseline, size }) => {
    const reach = size * REACH;
    return transformRectangle(new Rectangle(x - reach, baseline - reach, width + 2 * reach, 2 * reach), matrix);
  });
}

/** Null unless every glyph comes from a font file, and is drawn plainly. */
export function prepareText(field: TextField, first: Placement): DrawVectors | null {
  const runs = allRunsOf(field);
  if (field.style !== null || runs.some(({ file, text }) => file === null && text.trim() !== '')) return null;
  const runsOn = dealRuns(runs, first);
  const decorationsOn = first.grid.deal(decorationsOf(field), ({ area }) => transformRectangle(area, first.matrix));
  return (placement, alpha, blendMode) => {
    const { content, matrix, visible, page } = placement;
    content.scoped(() => {
      content.setCompositing(alpha, blendMode);
      for (const { area, color } of decorationsOn(page)) {
        if (transformRectangle(area, matrix).intersects(visible))
          content.fillRectangle(area, matrix, placement.colors.of(color));
      }
      showRuns(placement, field, runsOn(page), true);
    });
  };
}

/** For text that does not show, laid over a picture of it for searching and copying. */
export function prepareInvisibleText(field: TextField, first: Placement): (placement: Placement) => void {
  const runsOn = dealRuns(allRunsOf(field), first);
  return (placement) => showRuns(placement, field, runsOn(placement.page), false);
}

// Laid-out text in the form that a document writer needs.
import type { FontFile } from '../fonts/font-file.ts';
import type { TextFormat } from '../text-format.ts';
import type { Cells } from './cells.ts';
import { CELLS, LINES, type TextLayout } from './text-layout.ts';

/** Lengths are in points, in the coordinates of the text field. */
export interface RunGlyph {
  /** Its number in the run's font file. */
  readonly id: number;
  readonly x: number;
  readonly y: number;
  /** The characters that it stands for. Empty for the further glyphs of a grapheme. */
  text: string;
}

/** A stretch of one line with one format, one font source and one direction. */
export interface TextRun {
  /** In reading order, spaces at the end of the line included. */
  text: string;
  /** The left edge. */
  x: number;
  width: number;
  readonly baseline: number;
  readonly size: number;
  readonly format: TextFormat;
  readonly rtl: boolean;
  readonly line: number;
  /** Null for the browser's fonts and for bitmap fonts. */
  readonly file: FontFile | null;
  /** In reading order. Empty without a `file`. */
  readonly glyphs: RunGlyph[];
  /** In reading order, each with its left edge. */
  readonly graphemes: { readonly text: string; readonly x: number; readonly width: number }[];
}

/** Adds the runs of some cells of one line. */
function addRuns(
  runs: TextRun[],
  cells: Cells,
  from: number,
  to: number,
  { line, baseline }: Pick<TextRun, 'line' | 'baseline'>,
): void {
  const { starts, lefts, advances } = cells;
  let run: TextRun | undefined;
  for (let first = from; first < to; first++) {
    const cluster = cells.clusters[first];
    if (!cluster) continue;
    const file: FontFile | null = cluster.glyphs.length > 0 ? cluster.glyphs[0].glyph.file : (run?.file ?? null);
    const turns = cells.bidirectional && cells.levels[first] !== cells.levels[first - 1];
    if (run?.file !== file || turns || cells.pictureAt(first)) run = undefined;
    if (cells.pictureAt(first)) continue;
    let owner: RunGlyph | undefined;
    for (let cell = first; cell < first + cluster.advances.length; cell++) {
      const { size, format } = cells.styleAt(cell);
      const text = cells.substitutes?.get(cell) ?? cells.text.slice(starts[cell], starts[cell + 1]);
      const isOwn = (placed: { cell: number }): boolean => file !== null && placed.cell === cell - first;
      // The later graphemes of a ligature stay with its glyph.
      if (!run || (run.format !== format && (cell === first || cluster.glyphs.some(isOwn)))) {
        const rtl = first < cells.count && cells.isRightToLeft(first);
        run = {
          line,
          baseline,
          text: '',
          x: lefts[cell],
          width: 0,
          size,
          format,
          rtl,
          file,
          glyphs: [],
          graphemes: [],
        };
        runs.push(run);
      }
      const right = Math.max(run.x + run.width, lefts[cell] + advances[cell]);
      run.x = Math.min(run.x, lefts[cell]);
      run.width = right - run.x;
      run.text += text;
      run.graphemes.push({ text, x: lefts[cell], width: advances[cell] });
      const firstGlyph = run.glyphs.length;
      for (const placed of cluster.glyphs) {
        if (!isOwn(placed)) continue;
        run.glyphs.push({
          id: placed.glyph.id,
          x: lefts[cell] + placed.x * size,
          y: baseline + placed.y * size,
          text: '',
        });
      }
      if (run.glyphs.length > firstGlyph) owner = run.glyphs[firstGlyph];
      if (owner) owner.text += text;
    }
  }
}

/** The lines that show, in reading order. Each character but the line breaks and pictures is in exactly one run. */
export function runsOf({ [CELLS]: cells, [LINES]: lines, numShownLines }: TextLayout): TextRun[] {
  const runs: TextRun[] = [];
  for (const [line, { firstCell, endCell, markerCell, baseline }] of lines.slice(0, numShownLines).entries()) {
    if (markerCell >= 0) addRuns(runs, cells, markerCell, markerCell + 1, { line, baseline });
    addRuns(runs, cells, firstCell, endCell, { line, baseline });
  }
  return runs;
}

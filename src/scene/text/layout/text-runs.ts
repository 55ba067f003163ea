// Laid-out text in the form that a document writer needs.
import type { FontFile } from '../fonts/font-file.ts';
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

/** A stretch of one line with one font source and one direction. */
export interface TextRun {
  /** In reading order, spaces at the end of the line included. */
  text: string;
  /** The left edge. */
  x: number;
  width: number;
  readonly baseline: number;
  readonly size: number;
  readonly rtl: boolean;
  readonly line: number;
  /** Null for the browser's fonts and for bitmap fonts. */
  readonly file: FontFile | null;
  /** In reading order. Empty without a `file`. */
  readonly glyphs: RunGlyph[];
  /** In reading order, each with its left edge. */
  readonly graphemes: { readonly text: string; readonly x: number; readonly width: number }[];
}

/** The lines that show, in reading order. Each character but the line breaks is in exactly one run. */
export function runsOf({ [CELLS]: cells, [LINES]: lines, numShownLines }: TextLayout): TextRun[] {
  const { text, starts, lefts, advances, size } = cells;
  const textOf = (cell: number) => cells.substitutes?.get(cell) ?? text.slice(starts[cell], starts[cell + 1]);
  const runs: TextRun[] = [];
  for (const [line, { firstCell, endCell, baseline }] of lines.slice(0, numShownLines).entries()) {
    let run: TextRun | undefined;
    for (let first = firstCell; first < endCell; first++) {
      const cluster = cells.clusters[first];
      if (!cluster) continue;
      const file: FontFile | null = cluster.glyphs.length > 0 ? cluster.glyphs[0].glyph.file : (run?.file ?? null);
      const rtl = cells.isRightToLeft(first);
      if (!run || run.file !== file || (cells.bidirectional && cells.levels[first] !== cells.levels[first - 1])) {
        run = { text: '', x: lefts[first], width: 0, baseline, size, rtl, line, file, glyphs: [], graphemes: [] };
        runs.push(run);
      }
      let owner: RunGlyph | undefined;
      for (let cell = first; cell < first + cluster.advances.length; cell++) {
        const right = Math.max(run.x + run.width, lefts[cell] + advances[cell]);
        run.x = Math.min(run.x, lefts[cell]);
        run.width = right - run.x;
        run.text += textOf(cell);
        run.graphemes.push({ text: textOf(cell), x: lefts[cell], width: advances[cell] });
        const own = file ? cluster.glyphs.filter((placed) => placed.cell === cell - first) : [];
        const glyphs = own.map(({ glyph, x, y }) => ({
          id: glyph.id,
          x: lefts[cell] + x * size,
          y: baseline + y * size,
          text: '',
        }));
        run.glyphs.push(...glyphs);
        owner = glyphs[0] ?? owner;
        if (owner) owner.text += textOf(cell);
      }
    }
  }
  return runs;
}

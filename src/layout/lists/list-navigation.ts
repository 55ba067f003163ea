import { clamp } from '../base/numbers.ts';
import type { ListView } from './list-view.ts';

/** By how many items a key moves, or 0 if it is not one of the list's. */
export function stepForKey(key: string, view: ListView, count: number, isMirrored: boolean): number {
  const line = view.itemsPerLine;
  const withinLine = view.hasTiles ? 1 : 0;
  const page = Math.max(1, view.shownLineCount - 1) * line;
  const down = view.axis === 'y' ? line : withinLine;
  const right = (view.axis === 'x' ? line : withinLine) * (isMirrored ? -1 : 1);
  const arrows = { ArrowDown: down, ArrowUp: -down, ArrowRight: right, ArrowLeft: -right };
  return { ...arrows, PageDown: page, PageUp: -page, End: count, Home: -count }[key] ?? 0;
}

/** The item that a step leads to. One from line to line keeps its place in the line, also at the list's ends. */
export function steppedTo(from: number, step: number, key: string, itemsPerLine: number, count: number): number {
  if (key === 'Home' || key === 'End' || Math.abs(step) === 1) return clamp(from + step, 0, count - 1);
  const lastLine = Math.floor((count - 1) / itemsPerLine);
  const line = clamp(Math.floor((from + step) / itemsPerLine), 0, lastLine);
  return Math.min(line * itemsPerLine + (Math.max(from, 0) % itemsPerLine), count - 1);
}

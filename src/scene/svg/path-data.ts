// SVG's path data. svgpath does the geometry, but its reader refuses leading zeros, drops a whole path for one fault and
// takes quadratic time for a long list of points. So it is given the data tidied, one command for each segment.
import svgpath from 'svgpath';
import { quadratic } from '../graphics/figures.ts';
import type { Segment, Subpath } from '../graphics/paths/path.ts';
import { NUMBER } from './values.ts';

const NUM_VALUES: Readonly<Record<string, number>> = { m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2, a: 7, z: 0 };

/** As in a browser, a path is drawn up to its first fault. */
function tidied(data: string, onFault: () => void): string {
  const [letter, number, flag] = ['[mlhvcsqtaz]', NUMBER, '[01]'].map((token) => new RegExp(`[\\s,]*(${token})`, 'iy'));
  const segments: string[] = [];
  const end = data.trimEnd().length;
  let at = 0;
  const read = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const token = pattern.exec(data)?.[1];
    if (token) at = pattern.lastIndex;
    return token;
  };
  for (let implied = ''; at < end;) {
    const command = read(letter) ?? implied;
    const kind = command.toLowerCase();
    const values = Array.from({ length: NUM_VALUES[kind] }, (_, i) =>
      Number(read(kind === 'a' && (i === 3 || i === 4) ? flag : number)),
    );
    if (!command || !values.every(Number.isFinite) || (segments.length === 0 && kind !== 'm')) {
      onFault();
      break;
    }
    segments.push(command + values.join(' '));
    implied = kind === 'z' ? '' : command === 'm' ? 'l' : command === 'M' ? 'L' : command;
  }
  return segments.join('');
}

function segmentOf(command: string, values: number[], x: number, y: number, start: Subpath): Segment {
  if (command === 'H') return [values[0], y];
  if (command === 'V') return [x, values[0]];
  if (command === 'Q') return quadratic(x, y, values[0], values[1], values[2], values[3]);
  if (!/z/i.test(command)) return values as unknown as Segment;
  // Relative steps add up to rounding errors, and a sliver of an edge would bend the last joint.
  const last = start.segments.at(-1) as unknown as number[] | undefined;
  const isThere = Math.abs(x - start.x) + Math.abs(y - start.y) < 1e-9 * (Math.abs(x) + Math.abs(y) + 1);
  if (last && isThere) last.splice(-2, 2, start.x, start.y);
  return [start.x, start.y];
}

export function pathOf(data: string, onFault: () => void): Subpath[] {
  const subpaths: Subpath[] = [];
  let open: Subpath | null = null;
  svgpath(tidied(data, onFault))
    .abs()
    .unarc()
    .unshort()
    .iterate(([command, ...values], _, x, y) => {
      if (command === 'M') open = null;
      else {
        open ??= subpaths[subpaths.push({ x, y, segments: [] }) - 1];
        open.segments.push(segmentOf(command, values as number[], x, y, open));
        if (/z/i.test(command)) open = null;
      }
    });
  return subpaths;
}

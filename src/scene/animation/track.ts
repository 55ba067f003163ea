import { ArgumentError } from '../../foundation/errors.ts';
import { clamp } from '../../foundation/numbers.ts';
import { nearestAllowed } from '../../foundation/ranges.ts';

type Blend = (start: number, end: number, progress: number) => number;

/** One property's way from its start to its end. */
export interface Track {
  readonly property: string;
  readonly end: number;
  readonly blend: Blend;
  /** Read from the target when the track is first shown. */
  start: number | null;
  /** The property's range, as far as its setter has told by refusing values. */
  least: number;
  most: number;
}

const linearly: Blend = (start, end, progress) => (progress === 1 ? end : start + (end - start) * progress);

const byChannel: Blend = (start, end, progress) => {
  let color = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    color |= Math.round(clamp(linearly((start >>> shift) & 255, (end >>> shift) & 255, progress), 0, 255)) << shift;
  }
  return color >>> 0;
};

const theShortWay =
  (turn: number): Blend =>
  (start, end, progress) =>
    linearly(start, end - turn * Math.round((end - start) / turn), progress);

/** `hinted` is a property's name, perhaps followed by `#rgb`, `#rad` or `#deg`. */
export function createTrack(hinted: string, end: number): Track {
  const [property, hint = /color/i.test(property) ? 'rgb' : ''] = hinted.split('#');
  const turn = hint === 'rad' ? 2 * Math.PI : hint === 'deg' ? 360 : 0;
  const blend = turn ? theShortWay(turn) : hint === 'rgb' ? byChannel : linearly;
  return { property, end, blend, start: null, least: -Infinity, most: Infinity };
}

/**
 * Assigns the track's value at `progress`. If the setter refuses it, the track stops at the limit that the error
 * names. Where it names none, an overshoot stops at the end that it passed.
 */
export function showTrack(target: object, track: Track, progress: number, roundToInt: boolean): void {
  const properties = target as Record<string, number>;
  const value = valueAt(track, progress, roundToInt);
  try {
    properties[track.property] = value;
  } catch (error) {
    if (!(error instanceof ArgumentError || error instanceof RangeError)) throw error;
    const limit = nearestAllowed(error, value) ?? valueAt(track, clamp(progress, 0, 1), roundToInt);
    if (limit === value) throw error;
    properties[track.property] = track[limit > value ? 'least' : 'most'] = limit;
  }
}

function valueAt({ start, end, blend, least, most }: Track, progress: number, roundToInt: boolean): number {
  const value = blend(start ?? end, end, progress);
  return Math.min(Math.max(roundToInt ? Math.round(value) : value, least), most);
}

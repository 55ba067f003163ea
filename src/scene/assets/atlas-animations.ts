// The named runs of frames in an atlas's JSON: Aseprite's tags, and the `animations` that TexturePacker can add.
import { show } from '../../foundation/arguments.ts';

/** In the order of playing, as places in the list of regions. */
export type FrameList = readonly number[];

const DIRECTION = /^(forward|reverse|ping.?pong(.?reverse)?)$/i;

/**
 * A tag counts frames in the file's order, which a tool that sorts JSON's keys upsets. So names that differ only in
 * a number, as Aseprite's do by default, are taken in the order of that.
 */
function timelineOf(names: readonly string[]): FrameList {
  const places = [...names.keys()];
  const parts = names.map((name) => name.split(/(?<!\d)(\d+)(?=\D*$)/));
  const isNumbered = parts.every(
    ([before, number, after]) => number && before === parts[0][0] && after === parts[0][2],
  );
  return isNumbered ? places.sort((a, b) => Number(parts[a][1]) - Number(parts[b][1])) : places;
}

function framesOfTag(tag: unknown, timeline: FrameList): FrameList {
  const numFrames = timeline.length;
  const { name, from, to, direction = 'forward' } = (tag ?? {}) as Record<string, unknown>;
  const [first, last] = [from, to].map(Number);
  if (!(first >>> 0 === first && last >>> 0 === last && first <= last && last < numFrames)) {
    throw new SyntaxError(`the tag ${show(name)} runs from frame ${show(from)} to ${show(to)}, of ${numFrames}`);
  }
  if (!DIRECTION.test(String(direction).trim())) {
    throw new SyntaxError(
      `the tag ${show(name)} has the direction ${show(direction)}, not forward, reverse or pingpong`,
    );
  }
  const frames = timeline.slice(first, last + 1);
  if (/reverse/i.test(String(direction))) frames.reverse();
  const wayBack = /ping.?pong/i.test(String(direction)) ? frames.slice(1, -1).reverse() : [];
  return frames.concat(wayBack);
}

/** An animation that does not fit the frames is an error only when it is asked for, since the regions are still good. */
export function readAnimations(
  tags: unknown,
  lists: unknown,
  names: readonly string[],
  isListed: boolean,
): ReadonlyMap<string, () => FrameList> {
  const animations = new Map<string, () => FrameList>();
  const timeline = () => (isListed ? [...names.keys()] : timelineOf(names));
  for (const tag of Array.isArray(tags) ? tags : []) {
    if (typeof tag?.name === 'string') animations.set(tag.name, () => framesOfTag(tag, timeline()));
  }
  for (const [name, list] of Object.entries(typeof lists === 'object' ? (lists ?? {}) : {})) {
    if (Array.isArray(list)) animations.set(name, () => framesOfList(name, list, names));
  }
  return animations;
}

function framesOfList(name: string, list: readonly unknown[], names: readonly string[]): FrameList {
  const places = new Map<unknown, number>(names.map((region, place) => [region, place]));
  return list.map((region) => {
    const place = places.get(region);
    if (place === undefined) throw new SyntaxError(`the animation ${show(name)} needs the frame ${show(region)}`);
    return place;
  });
}

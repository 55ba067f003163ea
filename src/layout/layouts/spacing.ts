import { alignmentOffset, type HorizontalAlign, type VerticalAlign } from '../base/alignment.ts';

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Where things of these sizes start when they follow one another. "justify" widens the gaps to fill the room. */
export function startsAlong(
  sizes: readonly number[],
  room: number,
  gap: number,
  align: HorizontalAlign | VerticalAlign,
): number[] {
  const spare = Math.max(0, room - sum(sizes) - (sizes.length - 1) * gap);
  const step = gap + (align === 'justify' && sizes.length > 1 ? spare / (sizes.length - 1) : 0);
  let next = alignmentOffset(align, spare);
  return sizes.map((size) => {
    const start = next;
    next += size + step;
    return start;
  });
}

import { BitmapData } from '../foundation/image/bitmap-data.ts';

const OUTLIER = [255, 0, 0, 255];
const TOLERATED = [255, 200, 0, 255];

export interface Difference {
  /** How many pixels differ by more than the tolerance. One that only one picture has counts too. */
  readonly outliers: number;
  /** The largest difference in any channel, from 0 to 255. */
  readonly maxDifference: number;
  /** The first pixel with that difference, or null if the pictures are the same. */
  readonly worst: { readonly x: number; readonly y: number } | null;
  /** Outliers in red and tolerated differences in amber, over a pale copy of the expected picture. */
  readonly difference: BitmapData;
}

export function findDifference(actual: BitmapData, expected: BitmapData, tolerance: number): Difference {
  const difference = new BitmapData(Math.max(actual.width, expected.width), Math.max(actual.height, expected.height));
  const [got, wanted, marks] = [actual.data, expected.data, difference.data];
  const sharedWidth = Math.min(actual.width, expected.width);
  const sharedHeight = Math.min(actual.height, expected.height);
  let outliers = 0;
  let maxDifference = 0;
  let worst: Difference['worst'] = null;

  for (let y = 0, mark = 0; y < difference.height; y++) {
    for (let x = 0; x < difference.width; x++, mark += 4) {
      const isShared = x < sharedWidth && y < sharedHeight;
      const here = 4 * (y * actual.width + x);
      const there = 4 * (y * expected.width + x);
      let distance = isShared ? 0 : 255;
      for (let c = 0; c < 4 && isShared; c++)
        distance = Math.max(distance, Math.abs(got[here + c] - wanted[there + c]));
      if (distance > maxDifference) {
        maxDifference = distance;
        worst = { x, y };
      }
      const isOutlier = distance > tolerance || !isShared;
      if (isOutlier) outliers++;
      if (distance > 0) marks.set(isOutlier ? OUTLIER : TOLERATED, mark);
      else marks.fill(192 + (wanted[there] + wanted[there + 1] + wanted[there + 2]) / 12, mark, mark + 3);
    }
  }
  return { outliers, maxDifference, worst, difference };
}

import { invalidParameter, show } from '../foundation/arguments.ts';
import { IOError } from '../foundation/errors.ts';
import type { BitmapData } from '../foundation/image/bitmap-data.ts';
import { type Difference, findDifference } from './difference.ts';
import { type Picture, readPicture } from './picture.ts';
import { type OutputOptions, savePictures } from './picture-files.ts';

export interface CompareOptions extends OutputOptions {
  /** How far, of 255, a channel may be off before its pixel is an outlier. The default is 0. */
  tolerance?: number;
  /** How many outliers may be let pass. The default is 0. */
  maxOutliers?: number;
}

export interface Comparison extends Difference {
  /** Whether the pictures have one size and few enough outliers. */
  readonly pass: boolean;
  /** Says how they differ, and where the files are. */
  readonly message: string;
  /** The paths of the actual, expected and difference images, if they were saved. */
  readonly files: readonly string[];
}

/**
 * Compares premultiplied channels, alpha included. If the pictures do not match, it saves both and their difference.
 * If `expected` cannot be read, it saves `actual`, which can then be looked at and adopted, and rejects.
 */
export function comparePictures(actual: Picture, expected: Picture, options: CompareOptions = {}): Promise<Comparison> {
  return compareUnderTitle(actual, expected, options, 'picture');
}

/** `title` names the saved files if neither the options nor the expected file do. */
export async function compareUnderTitle(
  actual: Picture,
  expected: Picture,
  options: CompareOptions,
  title: string,
): Promise<Comparison> {
  const { tolerance = 0, maxOutliers = 0 } = options;
  for (const [name, value] of Object.entries({ tolerance, maxOutliers })) {
    if (typeof value !== 'number' || !(value >= 0))
      throw invalidParameter(`${name} is ${show(value)}. Pass a number from 0 up.`);
  }
  const save = (pictures: Record<string, BitmapData>) =>
    savePictures(pictures, fileTitleOf(expected) ?? title, options);
  const [got, wanted] = await Promise.all([readPicture(actual), readPicture(expected).catch(keepReadError)]);
  if (wanted instanceof IOError) {
    wanted.message = [wanted.message, ...(await save({ actual: got })).notes].join('\n');
    throw wanted;
  }

  const found = findDifference(got, wanted, tolerance);
  const sameSize = got.width === wanted.width && got.height === wanted.height;
  const pass = sameSize && found.outliers <= maxOutliers;
  const summary = sameSize
    ? `${found.outliers} of ${got.width * got.height} pixels differ by more than ${tolerance}; ${maxOutliers} may.${describeWorst(found, got, wanted)}`
    : `The picture is ${got.width} by ${got.height}, but ${wanted.width} by ${wanted.height} was expected.`;
  const { files = [], notes = [] } = pass
    ? {}
    : await save({ actual: got, expected: wanted, difference: found.difference });
  return { ...found, pass, files, message: [summary, ...notes].join('\n') };
}

function keepReadError(error: unknown): IOError {
  if (error instanceof IOError) return error;
  throw error;
}

function fileTitleOf(picture: Picture): string | undefined {
  if (typeof picture !== 'string' && !(picture instanceof URL)) return undefined;
  return String(picture).split(/[/\\]/).at(-1)?.split('.')[0];
}

function describeWorst({ worst, maxDifference }: Difference, actual: BitmapData, expected: BitmapData): string {
  if (!worst) return '';
  const at = 4 * (worst.y * actual.width + worst.x);
  const [got, wanted] = [actual, expected].map(({ data }) => data.subarray(at, at + 4).join(', '));
  return ` The worst, by ${maxDifference}, is at (${worst.x}, ${worst.y}): RGBA (${got}) where (${wanted}) was expected.`;
}

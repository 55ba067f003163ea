import { invalidParameter, show, type ValueOf } from '../foundation/arguments.ts';

export const PrintJobOrientation = { PORTRAIT: 'portrait', LANDSCAPE: 'landscape' } as const;
export type PrintJobOrientation = ValueOf<typeof PrintJobOrientation>;

export const PaperSize = {
  A0: 'A0',
  A1: 'A1',
  A2: 'A2',
  A3: 'A3',
  A4: 'A4',
  A5: 'A5',
  A6: 'A6',
  B4: 'B4',
  B5: 'B5',
  LETTER: 'letter',
  LEGAL: 'legal',
  TABLOID: 'tabloid',
  EXECUTIVE: 'executive',
} as const;
export type PaperSize = ValueOf<typeof PaperSize>;

/** In points, of which 72 make an inch. */
export interface PaperDimensions {
  readonly width: number;
  readonly height: number;
}

/** In points. They name the sides of the page as it is read, in either orientation. */
export interface Margins {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

const MILLIMETRES: Readonly<Record<PaperSize, readonly [number, number]>> = {
  A0: [841, 1189],
  A1: [594, 841],
  A2: [420, 594],
  A3: [297, 420],
  A4: [210, 297],
  A5: [148, 210],
  A6: [105, 148],
  B4: [250, 353],
  B5: [176, 250],
  letter: [215.9, 279.4],
  legal: [215.9, 355.6],
  tabloid: [279.4, 431.8],
  executive: [184.15, 266.7],
};
/** The sides of a page that PDF readers accept. */
const MIN_SIDE = 3;
const MAX_SIDE = 14400;
const MIN_RESOLUTION = 18;
const MAX_RESOLUTION = 2400;

function checked(value: unknown, least: number, most: number, name: string, unit: string): number {
  if (typeof value === 'number' && value >= least && value <= most) return value;
  throw invalidParameter(`${name} is ${show(value)}. Use ${least} to ${most} ${unit}.`);
}

export function dimensionsOf(paper: string | PaperDimensions): PaperDimensions {
  if (typeof paper !== 'string') {
    const side = (name: 'width' | 'height') =>
      checked(paper?.[name], MIN_SIDE, MAX_SIDE, `The paper's ${name}`, 'points');
    return { width: side('width'), height: side('height') };
  }
  const names = Object.values(PaperSize);
  const name = names.find((known) => known.toLowerCase() === paper.trim().toLowerCase());
  if (!name) throw invalidParameter(`There is no paper ${show(paper)}. Use ${names.join(', ')} or { width, height }.`);
  const [width, height] = MILLIMETRES[name].map((side) => Math.round((side / 25.4) * 7200) / 100);
  return { width, height };
}

export function marginsOf(margin: number | Partial<Margins>): Margins {
  const [top, right, bottom, left] = (['top', 'right', 'bottom', 'left'] as const).map((side) => {
    const value = typeof margin === 'object' ? (margin?.[side] ?? 0) : margin;
    return checked(value, 0, MAX_SIDE, `The ${side} margin`, 'points');
  });
  return { top, right, bottom, left };
}

export function checkedResolution(resolution: number): number {
  return checked(resolution, MIN_RESOLUTION, MAX_RESOLUTION, 'The resolution', 'dots per inch');
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export const NO_SIZE: Size = { width: 0, height: 0 };

/** Stands for a size that is not set or not known. */
export const AUTO = Number.NaN;

export const isSet = (value: number): boolean => !Number.isNaN(value);

export const orElse = (value: number, fallback: number): number => (isSet(value) ? value : fallback);

/** The minimum wins over the maximum. */
export const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(value, max));

// What each ATF format code holds.

/** The block encodings in the order of their records. A `bgra` file has the one encoding `pixels`. */
export const BLOCK_ENCODINGS = ['dxt', 'pvrtc', 'etc1', 'etc2'] as const;
export type Encoding = (typeof BLOCK_ENCODINGS)[number] | 'pixels';

export interface AtfFormat {
  readonly textureFormat: 'bgra' | 'compressed' | 'compressedAlpha';
  readonly alpha: boolean;
  /** Whether the records are JPEG-XR and LZMA rather than the blocks themselves. */
  readonly packed: boolean;
  /** For each encoding, the records in a level. Files before version 3 lack the last block encoding. */
  readonly recordCounts: readonly number[];
}

export const ATF_FORMATS: Readonly<Record<number, AtfFormat | undefined>> = {
  0: { textureFormat: 'bgra', alpha: false, packed: true, recordCounts: [1] },
  1: { textureFormat: 'bgra', alpha: true, packed: true, recordCounts: [1] },
  2: { textureFormat: 'compressed', alpha: false, packed: true, recordCounts: [2, 3, 3, 3] },
  3: { textureFormat: 'compressed', alpha: false, packed: false, recordCounts: [1, 1, 1, 1] },
  4: { textureFormat: 'compressedAlpha', alpha: true, packed: true, recordCounts: [4, 3, 3, 6] },
  5: { textureFormat: 'compressedAlpha', alpha: true, packed: false, recordCounts: [1, 1, 1, 1] },
  12: { textureFormat: 'compressed', alpha: false, packed: true, recordCounts: [2, 3, 3, 4] },
  13: { textureFormat: 'compressedAlpha', alpha: true, packed: true, recordCounts: [4, 3, 3, 7] },
};

/** Blocks of 4 by 4 texels. Sides are powers of two. */
export function blockCountOf(width: number, height: number): number {
  return Math.max(1, width >> 2) * Math.max(1, height >> 2);
}

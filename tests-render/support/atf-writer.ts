export interface AtfDescription {
  format: number;
  width: number;
  height?: number;
  cube?: boolean;
  /** 0 has the old header. */
  version?: number;
  /** The records of each level, face after face. */
  levels: ArrayLike<number>[][];
}

export function writeAtf({ format, width, height = width, cube = false, version = 3, levels }: AtfDescription) {
  const length = (value: number) => [value >>> 24, value >> 16, value >> 8, value].slice(version ? 0 : 1);
  const body = [
    format | (cube ? 0x80 : 0),
    Math.log2(width),
    Math.log2(height),
    levels.length / (cube ? 6 : 1),
    ...levels.flat().flatMap((record) => [...length(record.length), ...Array.from(record)]),
  ];
  return Uint8Array.from([65, 84, 70, ...(version ? [0, 0, 0, 0xff, version] : []), ...length(body.length), ...body]);
}

/** A level of `count` records that are empty, but for `records` from `first` on. */
export function levelWith(count: number, first = 0, ...records: ArrayLike<number>[]) {
  return Array.from({ length: count }, (_, i) => records[i - first] ?? []);
}

/** The same bytes for the same seed. */
export function noise(length: number, seed = 1) {
  let state = seed;
  return Uint8Array.from({ length }, () => {
    state = Math.imul(state, 1664525) + 1013904223;
    return state >>> 24;
  });
}

// What a file in bench/workloads exports by default. The runner loads each in a page of its own.

export const WIDTH = 800;
export const HEIGHT = 600;

/** One library drawing one workload. */
export interface Run {
  /** Updates the scene for frame `index` and renders it. This is the main time. */
  frame(index: number): void;
  /** Settles when the GPU has finished the frame, which ends the whole time. */
  finish(): unknown;
  /** Renders frame `index` and gives its opaque RGBA pixels, which are compared with those of the first contender. */
  picture(index: number): ArrayLike<number> | Promise<ArrayLike<number>>;
  dispose(): void;
}

export interface Contender {
  readonly name: string;
  start(parent: HTMLElement): Promise<Run>;
}

/** How many times faster the first contender must be than the fastest of the others. */
export interface Target {
  readonly measure: 'main' | 'whole';
  readonly ratio: number;
}

/** Contenders draw the same frames in turn. Ours comes first. */
export interface Race {
  readonly about: string;
  readonly contenders: readonly Contender[];
  readonly targets: readonly Target[];
  /** The share of pixels that may differ by more than `tolerance` in a channel. */
  readonly pictures: { readonly tolerance: number; readonly maxShare: number };
  /** If given, rates are reported in megapixels a second too. */
  readonly pixelsPerFrame?: number;
}

/** Anything that is not a race of frames, such as parsing or scaling. */
export interface Study {
  readonly about: string;
  run(parent: HTMLElement): Promise<readonly Finding[]>;
}

export interface Finding {
  readonly label: string;
  readonly value: string;
  /** Whether it meets its target, if it has one. */
  readonly met?: boolean;
}

export type Workload = Race | Study;

// What a file in bench/workloads exports by default.

export const WIDTH = 800;
export const HEIGHT = 600;
export const BACKGROUND = 0x14161f;

/** One library drawing one workload, on a canvas that it has added to its parent. */
export interface Run {
  /** Updates the scene for frame `index` and renders it. This is the main time. */
  frame(index: number): void;
  /** Settles when the GPU has finished the frame, which ends the whole time. In Node it gives the RGBA pixels. */
  finish(): unknown;
  /** Puts the last frame on the canvas, for a library that does not do so by itself. It is not timed. */
  show?(): void;
  dispose(): void;
}

/** `Parent` is the element to draw in, or null in Node. */
export interface Contender<Parent = HTMLElement> {
  readonly name: string;
  start(parent: Parent): Promise<Run>;
}

/** Contenders draw the same frames, each in a fresh page or process. */
export interface Race<Parent = HTMLElement> {
  readonly about: string;
  readonly ours: Contender<Parent>;
  /** A ratio is taken against whichever of these is fastest by that measure. */
  readonly peers: readonly Contender<Parent>[];
  /** Further contenders, whose ratios are shown and have no target. */
  readonly extras?: readonly Contender<Parent>[];
  /** The workload that has these very peers, so that one run measures them once. */
  readonly peersOf?: string;
  /** The early ratios that we must reach. */
  readonly targets: { readonly main?: number; readonly whole?: number };
  readonly pictures: {
    /** The share of pixels that may differ by more than `tolerance` in a channel. */
    readonly maxShare: number;
    readonly tolerance: number;
    /** The name of the one contender whose picture is right, if the others' are not. */
    readonly reference?: string;
  };
  /** If given, rates are reported in megapixels a second too. */
  readonly pixelsPerFrame?: number;
}

/** Anything that is not a race of frames, such as parsing or scaling. */
export interface Study<Parent = HTMLElement> {
  readonly about: string;
  run(parent: Parent): Promise<readonly Finding[]>;
}

export interface Finding {
  readonly label: string;
  readonly value: string;
  /** Whether it meets its target, if it has one. */
  readonly met?: boolean;
}

export type Workload = Race | Study;

import mitt, { type Emitter } from 'mitt';

/** What a context and its resources tell each other and their Stage3D. Users never see these. */
export type Signals = Emitter<{
  /** A resource became usable or unusable, or got new storage, so the draw state needs checking again. */
  resourceChanged: undefined;
  /** The back buffer's size on the page, in CSS pixels. */
  resized: { width: number; height: number };
  presented: undefined;
  disposed: { recreate: boolean };
}>;

/** Where a Stage3D finds its context's signals. */
export const SIGNALS = Symbol('signals');

export function createSignals(): Signals {
  // Under Node's resolution, mitt's types describe its CommonJS build, but the module build is what loads.
  return (mitt as unknown as typeof mitt.default)();
}

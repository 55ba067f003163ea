import type { Context3DProfile, Context3DRenderMode, Stage3D } from 'stage3d-webgpu';
import type { Address } from './address.ts';

/** What the gallery gives a demo. */
export interface DemoHost {
  /** Positioned and sized by the page: 800 by 600 on a desktop, smaller on a phone. */
  readonly parent: HTMLElement;
  /** For the demo's own buttons, sliders and read-outs. */
  readonly panel: HTMLElement;
  /** For editors: beside the stage on a desktop, and just below it on a phone. */
  readonly aside: HTMLElement;
  /** Its fragment is the demo's, for work that should outlast a reload and be shared. */
  readonly address: Address;
  /** What to ask for at first. A later choice comes as a new context of the watched Stage3D. */
  readonly renderMode: Context3DRenderMode;
  readonly profile: Context3DProfile;
  /** Names the Stage3D that the gallery reports on, and whose context its button loses. */
  watch(stage3D: Stage3D): void;
  /**
   * Calls back on every animation frame, in seconds. With `?still` in the address the clock stands at one second.
   * What `draw` throws is shown in place of the picture.
   */
  onFrame(draw: (time: number, elapsed: number) => void): void;
}

/** The default export of demos/<group>/<id>.ts. It settles once the demo is ready to draw. */
export type Demo = (host: DemoHost) => Promise<void>;

/** The default export of demos/<group>/catalog.ts. */
export interface Catalog {
  /** The heading in the index, which groups may share. */
  readonly section: string;
  /** The group's place in the index. */
  readonly order: number;
  readonly demos: readonly { readonly id: string; readonly title: string; readonly summary: string }[];
}

import type { Context3DProfile, Context3DRenderMode, Stage3D } from 'stage3d-webgpu';

/** What the gallery gives a demo. */
export interface DemoHost {
  /** Positioned and sized by the page: 800 by 600 on a desktop, smaller on a phone. */
  readonly parent: HTMLElement;
  /** For the demo's own buttons, sliders and read-outs. */
  readonly panel: HTMLElement;
  /** The column beside the stage, which holds the source. */
  readonly aside: HTMLElement;
  readonly renderMode: Context3DRenderMode;
  readonly profile: Context3DProfile;
  /** Names the Stage3D that the gallery reports on, and whose context its button loses. */
  watch(stage3D: Stage3D): void;
  /** Calls back on every animation frame, in seconds. With `?still` in the address the clock stands at one second. */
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

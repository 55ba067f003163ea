import type { Texture } from './texture.ts';

/** The seconds for which an atlas's file says that a texture shows in an animation. */
export const frameDurations = /* @__PURE__ */ new WeakMap<Texture, number>();

/**
 * Helpers for an app's own rendering tests.
 * @module testing
 */
export { createSoftwareContext, type SoftwareContextOptions } from '../stage3d/software-context.ts';
export { chromiumArgs } from './chromium-args.ts';
export { type CompareOptions, type Comparison, comparePictures } from './compare-pictures.ts';
export { forceContextLoss } from './context-loss.ts';
export { forceBackend } from './force-backend.ts';
export { type PictureMatchers, pictureMatchers } from './matchers.ts';
export type { Picture } from './picture.ts';

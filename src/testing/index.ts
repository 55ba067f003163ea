export { chromiumArgs } from './chromium-args.ts';
export { type CompareOptions, type Comparison, comparePictures } from './compare-pictures.ts';
export { type PictureMatchers, pictureMatchers } from './matchers.ts';
export type { Picture } from './picture.ts';

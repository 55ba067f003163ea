export { chromiumArgs } from './chromium-args.ts';

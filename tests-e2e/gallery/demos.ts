import { readdirSync } from 'node:fs';

/** Every demo, such as `core/triangle`. They are found on disk, so one that its catalog forgets is noticed. */
export const demos = (readdirSync('demos', { recursive: true }) as string[])
  .map((file) => file.replaceAll('\\', '/').match(/^((?!shell)\w+\/(?!catalog)[\w-]+)\.ts$/)?.[1])
  .filter((demo) => demo !== undefined);

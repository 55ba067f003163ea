import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const inProject = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));
const { name, exports } = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));

/** Vite aliases from the package's entry points to their sources, so that demos and tests import as users do. */
export const sourceAliases = Object.entries(exports)
  .filter(([, files]) => files.default)
  .map(([subpath, files]) => ({
    find: new RegExp(`^${name}${subpath.slice(1)}$`),
    replacement: inProject(files.default.replace('./dist/lib', 'src').replace(/\.js$/, '.ts')),
  }));

// Holds the layer rule: a folder of src imports only from itself and from the layers below it.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const LAYERS_FROM_THE_BOTTOM = [
  'foundation',
  'translate',
  'backend',
  'resources',
  'context3d',
  'stage3d',
  'index.ts',
  'models',
  'scene',
  'printing',
  'layout',
  'testing',
];
const rankOf = (file) => LAYERS_FROM_THE_BOTTOM.indexOf(file.split('/')[0]);

function faultOf(file, imported) {
  if (rankOf(imported) < 0) return 'which is in no layer';
  if (rankOf(imported) > rankOf(file)) return 'which is in a higher layer';
  if (rankOf(file) > rankOf('index.ts') && imported.startsWith('backend/')) return 'but may only use Context3D';
  return null;
}

const root = process.argv[2] ?? 'src';
const files = readdirSync(root, { recursive: true })
  .map((file) => file.replaceAll(path.sep, '/'))
  .filter((file) => file.endsWith('.ts'));
const faults = files.flatMap((file) => {
  if (rankOf(file) < 0) return [`${file} is in no layer`];
  return ts
    .preProcessFile(readFileSync(path.join(root, file), 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => path.posix.join(path.posix.dirname(file), fileName))
    .filter((imported) => faultOf(file, imported))
    .map((imported) => `${file} imports ${imported}, ${faultOf(file, imported)}`);
});

console.log(faults.length ? faults.join('\n') : `The layer rule holds in ${files.length} files.`);
process.exit(faults.length ? 1 : 0);

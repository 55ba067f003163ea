// node scripts/check-layers.mjs [folder]
// Holds the rules for imports that docs/architecture.md gives. Only the top layers have a declared order. Inside them
// any order will do, so the check looks for circles.
import path from 'node:path';
import { EVERYTHING, readImportGraph } from './import-graph.mjs';

const CORE_LAYERS = ['foundation', 'translate', 'backend', 'resources', 'context3d', 'stage3d', 'index.ts'];
const LAYERS_FROM_THE_BOTTOM = [...CORE_LAYERS, 'models', 'scene', 'printing', 'layout', 'openfl', 'testing'];
/** Makes a `Context3D` on the CPU at once, for the synchronous calls that cannot wait for `requestContext3D`. */
const SOFTWARE_CONTEXT = 'stage3d/software-context.ts';
/** These read an ATF file's header and a video's frames, and touch no context. */
const READERS = ['resources/atf/index.ts', 'resources/textures/video-feed.ts'];

const layerOf = (file) => file.split('/')[0];
const rankOf = (file) => LAYERS_FROM_THE_BOTTOM.indexOf(layerOf(file));
const isInCore = (file) => CORE_LAYERS.includes(layerOf(file));
const describe = ({ from, to, name, isType }) =>
  `${from} imports ${name === EVERYTHING ? '' : `${isType ? 'the type ' : ''}${name} from `}${to}`;

const graph = readImportGraph(process.argv[2] ?? 'src');
const entryPoints = graph.files.filter(
  (file) => file === 'index.ts' || (!isInCore(file) && /^\w+\/index\.ts$/.test(file)),
);
const isPublic = graph.exportedBy(entryPoints);
const isPublicInCore = graph.exportedBy(['index.ts']);

/** A type may be named from anywhere if it is public, and from its own folder if it is not. */
const mustGoDown = (taken) =>
  !taken.isType || !(isPublic(taken) || path.posix.dirname(taken.from) === path.posix.dirname(taken.to));

function layerFault(taken) {
  const { from, to } = taken;
  if (rankOf(to) < 0) return 'which is in no layer';
  if (rankOf(to) > rankOf(from) && mustGoDown(taken)) return 'which is in a higher layer';
  const reachesIntoCore =
    !isInCore(from) && isInCore(to) && layerOf(to) !== 'foundation' && ![SOFTWARE_CONTEXT, ...READERS].includes(to);
  if (reachesIntoCore && !isPublicInCore(taken)) return 'but may use only the public Context3D API';
  return null;
}

/** The two files or folders of one parent that an import leads from and to. */
function siblingsOf({ from, to }) {
  const [a, b] = [from.split('/'), to.split('/')];
  const depth = a.findIndex((part, i) => part !== b[i]) + 1;
  return [a, b].map((parts) => parts.slice(0, depth).join('/'));
}

/** The imports along a shortest way between two siblings, or null. */
function wayBetween(edges, start, goal) {
  const ways = new Map([[start, []]]);
  for (const [node, way] of ways) {
    if (node === goal) return way;
    for (const [next, taken] of edges.get(node) ?? []) if (!ways.has(next)) ways.set(next, [...way, taken]);
  }
  return null;
}

/** Adds the imports one by one, values first, and reports each that would close a circle. */
function circleFaults(imports) {
  const edges = new Map();
  const reported = new Map();
  for (const taken of imports.toSorted((a, b) => a.isType - b.isType)) {
    const [from, to] = siblingsOf(taken);
    if (!edges.has(from)) edges.set(from, new Map());
    if (edges.get(from).has(to) || reported.has(`${from} ${to}`)) continue;
    const wayBack = wayBetween(edges, to, from);
    if (!wayBack) edges.get(from).set(to, taken);
    else {
      const steps = [taken, ...wayBack].map((step) => `\n  ${describe(step)}`).join('');
      reported.set(`${from} ${to}`, `${from} and ${to} depend on each other:${steps}`);
    }
  }
  return [...reported.values()];
}

const imports = graph.imports.filter(({ from }) => rankOf(from) >= 0);
const withinLayers = imports.filter(({ from, to }) => layerOf(from) === layerOf(to));
const faults = [
  ...graph.files.filter((file) => rankOf(file) < 0).map((file) => `${file} is in no layer`),
  ...imports.filter(layerFault).map((taken) => `${describe(taken)}, ${layerFault(taken)}`),
  ...circleFaults(withinLayers.filter(mustGoDown)),
];

console.log(faults.length ? faults.join('\n') : `Imports go one way in ${graph.files.length} files.`);
process.exitCode = faults.length ? 1 : 0;

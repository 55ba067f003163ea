import { parseObj } from 'stage3d-webgpu/models';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { SCULPTURE_MTL, sculptureObj } from '../../demos/models/support/sculpture.ts';
import type { Study } from '../workload.ts';

declare const gc: () => void;

const RUNS = 5;
const TARGET_SPEED = 2;
const MOST_GROWTH = 12;

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
const heapSize = () => (performance as Performance & { memory: { usedJSHeapSize: number } }).memory.usedJSHeapSize;

async function settle(): Promise<void> {
  gc();
  // Typed arrays are freed in the background.
  await new Promise((resolve) => setTimeout(resolve, 50));
  gc();
}

/** The median time after a warm-up, and the memory that the result holds. */
async function measure<Result>(parse: () => Result) {
  const times: number[] = [];
  const held: Result[] = [];
  let before = 0;
  for (let run = 0; run <= RUNS; run++) {
    held.length = 0;
    await settle();
    before = heapSize();
    const start = performance.now();
    held.push(parse());
    times.push(performance.now() - start);
  }
  await settle();
  const [time, megabytes] = [median(times.slice(1)), (heapSize() - before) / 1e6];
  return { time, megabytes, text: `${time.toFixed(0)} ms, keeps ${megabytes.toFixed(1)} MB` };
}

/** The sum of the coordinates of every triangle's corners, from each parser. */
function checksums(obj: string): number[] {
  const sums = [0, 0];
  for (const { positions, indices } of parseObj(obj, SCULPTURE_MTL).meshes) {
    for (const index of indices) for (let axis = 0; axis < 3; axis++) sums[0] += positions[3 * index + axis];
  }
  for (const { geometry } of new OBJLoader().parse(obj).children) {
    for (const value of geometry.attributes.position.array) sums[1] += value;
  }
  return sums;
}

export default {
  about: 'parsing the text of an OBJ model with positions, texture coordinates and normals',
  async run() {
    const obj = sculptureObj();
    const ours = await measure(() => parseObj(obj, SCULPTURE_MTL));
    const three = await measure(() => new OBJLoader().parse(obj));
    const [ourSum, theirSum] = checksums(obj);
    const largeObj = sculptureObj(10);
    const large = await measure(() => parseObj(largeObj, SCULPTURE_MTL));
    const speed = three.time / ours.time;
    const growth = (label: string, ratio: number) => ({
      label,
      value: `${ratio.toFixed(1)}× (at most ${MOST_GROWTH}×)`,
      met: ratio <= MOST_GROWTH,
    });
    return [
      { label: '250,000 triangles', value: `${ours.text}, from ${(obj.length / 1e6).toFixed(1)} MB` },
      { label: 'three.js OBJLoader', value: three.text },
      { label: 'speed', value: `${speed.toFixed(2)}× three.js (target ${TARGET_SPEED}×)`, met: speed >= TARGET_SPEED },
      {
        label: 'same triangles',
        value: `corners sum to ${ourSum.toFixed(2)} and ${theirSum.toFixed(2)}`,
        met: Math.abs(ourSum - theirSum) < 0.01,
      },
      { label: '2,500,000 triangles', value: `${large.text}, from ${(largeObj.length / 1e6).toFixed(1)} MB` },
      growth('ten times the size: time', large.time / ours.time),
      growth('ten times the size: memory', large.megabytes / ours.megabytes),
    ];
  },
} satisfies Study;

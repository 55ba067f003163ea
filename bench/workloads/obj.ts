import { parseObj } from 'stage3d-webgpu/models';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { SCULPTURE_MTL, sculptureObj } from '../../demos/models/support/sculpture.ts';
import { median } from '../support/median.ts';
import type { Study } from '../workload.ts';

declare const gc: () => void;

const RUNS = 5;
const TARGET_SPEED = 2;

/** The median time of each after a warm-up. They take turns, so that a busy moment slows both. */
function race(...parsers: (() => unknown)[]): number[] {
  const times = parsers.map((): number[] => []);
  for (let run = 0; run <= RUNS; run++) {
    parsers.forEach((parse, i) => {
      gc();
      const start = performance.now();
      parse();
      if (run > 0) times[i].push(performance.now() - start);
    });
  }
  return times.map(median);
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
  about: 'parsing the text of an OBJ model of 250,000 triangles, with positions, texture coordinates and normals',
  async run() {
    const obj = sculptureObj();
    const [ours, three] = race(
      () => parseObj(obj, SCULPTURE_MTL),
      () => new OBJLoader().parse(obj),
    );
    const [ourSum, theirSum] = checksums(obj);
    const speed = three / ours;
    return [
      { label: 'stage3d-webgpu', value: `${ours.toFixed(0)} ms for ${(obj.length / 1e6).toFixed(1)} MB` },
      { label: 'three.js OBJLoader', value: `${three.toFixed(0)} ms` },
      { label: 'speed', value: `${speed.toFixed(2)}× three.js (target ${TARGET_SPEED}×)`, met: speed >= TARGET_SPEED },
      {
        label: 'same triangles',
        value: `corners sum to ${ourSum.toFixed(2)} and ${theirSum.toFixed(2)}`,
        met: Math.abs(ourSum - theirSum) < 0.01,
      },
    ];
  },
} satisfies Study;

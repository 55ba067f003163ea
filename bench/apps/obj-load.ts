// node obj-load.js write <file> <detail> writes the sample model. With `parse <file>` it prints what parsing that takes.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseObj } from 'stage3d-webgpu/models';
import { SCULPTURE_MTL, sculptureObj } from '../../demos/models/support/sculpture.ts';
import { peakMemory } from '../support/peak-memory.ts';

const [command, file, detail] = process.argv.slice(2);

if (command === 'write') {
  writeFileSync(file, sculptureObj(Number(detail)));
} else {
  const bytes = readFileSync(file);
  const before = process.memoryUsage.rss();
  const { numTriangles } = parseObj(bytes, SCULPTURE_MTL);
  const megabytes = (peakMemory() - before) / 1e6;
  const times = [0, 1, 2].map(() => {
    const start = performance.now();
    parseObj(bytes, SCULPTURE_MTL);
    return performance.now() - start;
  });
  console.log(JSON.stringify({ numTriangles, megabytes, time: times.sort((a, b) => a - b)[1] }));
}

// Draws enough to start the workers, and ends without disposing of anything.
import { setTimeout } from 'node:timers/promises';
import { Quad, Stage } from 'stage3d-webgpu/scene';

let workers = 0;
process.on('worker', () => workers++);
const stage = await Stage.create({ threads: 3, width: 800, height: 600 });
const quads = Array.from({ length: 8 }, () => stage.addChild(new Quad(800, 600, 0x336699)));
for (let frame = 1; frame <= 10; frame++) {
  for (const quad of quads) quad.alpha = 1 / frame;
  stage.nextFrame(0);
  await setTimeout(20);
}
console.log(`${workers} workers; ${stage.painter.context.driverInfo}`);

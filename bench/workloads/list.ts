import { List, ListCollection } from 'stage3d-webgpu/layout';
import { Stage } from 'stage3d-webgpu/scene';
import { median } from '../support/median.ts';
import { HEIGHT, type Study, WIDTH } from '../workload.ts';

const ROUNDS = 12;
const WARM_UP_ROUNDS = 3;
const FRAMES_PER_ROUND = 10;
const POINTS_PER_FRAME = 97;
const MAX_RATIO = 1.5;

async function start(count: number, parent: HTMLElement) {
  const stage = await Stage.create({ parent, width: WIDTH, height: HEIGHT, autoRender: false });
  const list = stage.addChild(new List());
  list.dataProvider = new ListCollection(Array.from({ length: count }, (_, i) => ({ label: `Item ${1e6 + i}` })));
  list.setSize(WIDTH, HEIGHT);
  list.validate();
  list.scrollToDisplayIndex(count / 2);
  return { stage, list, times: [] as number[] };
}

export default {
  about: 'scrolling a list of 1,000 items and one of 1,000,000, with their mirrors in the page',
  async run(parent) {
    const runs = [await start(1000, parent), await start(1_000_000, parent)];
    // In turns, so that both meet the same machine.
    for (let round = 0; round < ROUNDS; round++) {
      for (const { stage, list, times } of runs) {
        let main = 0;
        for (let frame = 0; frame < FRAMES_PER_ROUND; frame++) {
          const begin = performance.now();
          list.verticalScrollPosition += POINTS_PER_FRAME;
          stage.nextFrame(1 / 60);
          main += performance.now() - begin;
          await new Promise(requestAnimationFrame);
        }
        if (round >= WARM_UP_ROUNDS) times.push(main / FRAMES_PER_ROUND);
      }
    }
    const [small, large] = runs.map(({ times }) => median(times));
    const alive = runs.map(({ list }) => list.visibleRenderers[0].parent?.numChildren);
    let idleDraws = 0;
    for (let frame = 0; frame < 60; frame++) {
      runs[1].stage.nextFrame(1 / 60);
      idleDraws += runs[1].stage.painter.drawCount;
    }
    for (const { stage } of runs) stage.dispose();
    const main = `${small.toFixed(2)} and ${large.toFixed(2)} ms: ${(large / small).toFixed(2)}× (limit ${MAX_RATIO}×)`;
    return [
      { label: 'main', value: main, met: large / small <= MAX_RATIO },
      { label: 'renderers alive', value: alive.join(' and '), met: alive[0] === alive[1] },
      { label: 'draws in 60 idle frames', value: `${idleDraws}`, met: idleDraws === 0 },
    ];
  },
} satisfies Study;

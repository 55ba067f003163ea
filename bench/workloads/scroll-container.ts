import { Button, ScrollContainer, VerticalLayout } from 'stage3d-webgpu/layout';
import { Quad, Stage } from 'stage3d-webgpu/scene';
import { median } from '../support/median.ts';
import { type Finding, HEIGHT, type Study, WIDTH } from '../workload.ts';

const ROUNDS = 9;
const WARM_UP_ROUNDS = 2;
const FRAMES_PER_ROUND = 10;
const POINTS_PER_FRAME = 37;
const MAX_RATIO = 2;

async function start(count: number, parent: HTMLElement) {
  const stage = await Stage.create({ parent, width: WIDTH, height: HEIGHT, autoRender: false });
  const container = stage.addChild(new ScrollContainer(new VerticalLayout({ gap: 4, horizontalAlign: 'justify' })));
  for (let i = 0; i < count; i++) container.addChild(new Button({ label: `Button ${1e4 + i}` }));
  container.setSize(WIDTH, HEIGHT);
  const quad = stage.addChild(Object.assign(new Quad(40, 40, 0xff8000), { x: 60, y: 60 }));
  stage.nextFrame(0);
  return { stage, container, quad };
}

type Scene = Awaited<ReturnType<typeof start>>;

async function compare(label: string, scenes: Scene[], change: (scene: Scene) => unknown): Promise<Finding> {
  const times = scenes.map((): number[] => []);
  // In turns, so that both meet the same machine.
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, scene] of scenes.entries()) {
      let main = 0;
      for (let frame = 0; frame < FRAMES_PER_ROUND; frame++) {
        const begin = performance.now();
        change(scene);
        scene.stage.nextFrame(1 / 60);
        // Makes the page restyle and lay out the controls' elements now, so that it is counted.
        scene.stage.element?.getBoundingClientRect();
        main += performance.now() - begin;
        await new Promise(requestAnimationFrame);
      }
      if (round >= WARM_UP_ROUNDS) times[i].push(main / FRAMES_PER_ROUND);
    }
  }
  const [small, large] = times.map(median);
  const value = `${small.toFixed(2)} and ${large.toFixed(2)} ms: ${(large / small).toFixed(2)}× (limit ${MAX_RATIO}×)`;
  return { label, value, met: large / small <= MAX_RATIO };
}

export default {
  about: 'a scroll container of 200 buttons and one of 2,000, with their mirrors in the page',
  async run(parent) {
    const scenes = [await start(200, parent), await start(2000, parent)];
    const findings = [
      await compare('scrolling', scenes, ({ container }) => container.scrollBy(0, POINTS_PER_FRAME)),
      await compare('by the wheel', scenes, ({ stage }) =>
        stage.input.wheel(WIDTH / 2, HEIGHT / 2, 0, POINTS_PER_FRAME),
      ),
      await compare('still, beside a spinning quad', scenes, ({ quad }) => (quad.rotation += 0.1)),
    ];
    for (const { stage } of scenes) stage.dispose();
    return findings;
  },
} satisfies Study;

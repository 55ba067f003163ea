// The pictures that the check page compares: some of the gallery's own demos, and a small scene.
import { BitmapData, type Context3D, type Context3DRenderMode, type Stage3D } from 'stage3d-webgpu';
import { BlurFilter, Quad, Shape } from 'stage3d-webgpu/scene';
import { startStage } from '../../scene/support/stage.ts';
import { Address } from '../address.ts';
import { entries } from '../catalogs.ts';
import type { Demo } from '../demo.ts';
import { element } from '../dom.ts';

const DEMOS = ['cube', 'skybox', 'mirror', 'render-to-texture', 'instancing', 'glsl'];

const maskAndBlur: Demo = async (host) => {
  const { stage, run } = await startStage(host, 0x141824, 4);
  const discs = stage.addChild(new Shape());
  for (const [i, color] of [0xffb057, 0x82bfff, 0x9fdf9a].entries()) {
    discs.graphics.beginFill(color, 0.8);
    discs.graphics.drawCircle(70 + i * 50, 70, 50);
    discs.graphics.endFill();
  }
  discs.mask = Object.assign(new Quad(220, 60), { x: 20, y: 10, rotation: 0.25 });
  stage.addChild(Object.assign(new Quad(160, 20, 0xc9a2ff), { x: 40, y: 136, filter: new BlurFilter(4, 4) }));
  run();
};

export const PICTURES = [
  ...entries.filter(({ path }) => DEMOS.some((id) => path === `core/${id}`)),
  { title: 'Mask and blur', load: async () => maskAndBlur },
];

/** Starts to read the back buffer just before it is next presented. */
function nextFrameOf(context: Context3D): Promise<BitmapData> {
  const present = context.present.bind(context);
  return new Promise((resolve) => {
    context.present = () => {
      const picture = new BitmapData(context.backBufferWidth, context.backBufferHeight, false);
      resolve(context.drawToBitmapDataAsync(picture).then(() => picture));
      present();
    };
  });
}

/** Runs a demo in `parent` for one frame, as it stands at one second. */
export async function pictureOf(demo: Demo, parent: HTMLElement, renderMode: Context3DRenderMode): Promise<BitmapData> {
  const draws: ((time: number, elapsed: number) => void)[] = [];
  let stage3D: Stage3D | undefined;
  try {
    await demo({
      parent,
      panel: element('div'),
      aside: element('div'),
      address: new Address(),
      renderMode,
      profile: 'enhanced',
      watch(watched) {
        stage3D = watched;
      },
      onFrame: (draw) => draws.push(draw),
    });
    const picture = nextFrameOf(stage3D?.context3D as Context3D);
    for (const draw of draws) draw(1, 0);
    return await picture;
  } finally {
    stage3D?.dispose();
  }
}

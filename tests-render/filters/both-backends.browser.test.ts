import {
  BlurFilter,
  ColorMatrixFilter,
  CompositeFilter,
  DisplacementMapFilter,
  DropShadowFilter,
  FilterChain,
  GlowFilter,
  type Texture,
} from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { createStage, frameOf, placed, quadAt } from '../support/stage.ts';
import { PassFilter, SwapFilter, sampleImage, worstDifference } from './support.ts';

function adjusted<T>(filter: T, adjust: (filter: T) => void) {
  adjust(filter);
  return filter;
}

const FILTERS = {
  blur: () => new BlurFilter(3, 9),
  'wide blur': () => new BlurFilter(14, 14),
  'colour matrix': () => adjusted(new ColorMatrixFilter(), (filter) => filter.adjustHue(0.4)),
  glow: () => new GlowFilter(0xff8800, 1.5, 4),
  'inner shadow': () => new DropShadowFilter(3, 1, 0, 0.8, 2, 1, true),
  displacement: () => new DisplacementMapFilter(sampleImage(32).texture as Texture, 1, 2, 6, -6),
  composite: () => adjusted(new CompositeFilter(), (filter) => filter.setOffsetAt(0, 2.5, -3)),
  chain: () =>
    new FilterChain(new SwapFilter(), placed(new BlurFilter(1, 1), { resolution: 0.5 }), new DropShadowFilter()),
  'Starling 1': () => new PassFilter('sub ft0.xyz, ft0.www, ft0.xyz\nmov oc, ft0'),
};

it('gives each filter, under a rotated mask, the same picture on WebGPU and on the CPU within 4 of 255', async () => {
  const stages = [
    await createStage({ width: 64, height: 64, color: 0x606060 }),
    await createStage({ width: 64, height: 64, color: 0x606060, renderMode: 'software' }),
  ];
  const images = stages.map((stage) =>
    stage.addChild(placed(sampleImage(32), { x: 16, y: 16, mask: placed(quadAt(16, -14, 40, 40), { rotation: 0.8 }) })),
  );
  const plain = await frameOf(stages[0]);
  for (const [name, create] of Object.entries(FILTERS)) {
    for (const image of images) image.filter = create();
    const [onGpu, onCpu] = await Promise.all(stages.map((stage) => frameOf(stage)));
    expect(worstDifference(onGpu, plain), name).toBeGreaterThan(20);
    expect(worstDifference(onGpu, onCpu), name).toBeLessThanOrEqual(4);
  }
});

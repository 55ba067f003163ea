import { BlurFilter, ColorMatrixFilter, DropShadowFilter, FilterChain, Quad, Sprite } from 'stage3d-webgpu/scene';
import { expect, it, vi } from 'vitest';
import { countDifferences, createStage, frameOf, placed, quadAt } from '../support/stage.ts';
import { SwapFilter, sampleImage } from './support.ts';

it('runs a list of filters as a chain does', async () => {
  const stage = await createStage({ width: 48, height: 48, color: 0xffffff });
  const filters = () => [new BlurFilter(1, 2), new SwapFilter(), new DropShadowFilter()];
  const image = stage.addChild(placed(sampleImage(), { x: 8, y: 8, filter: new FilterChain(...filters()) }));
  const chained = await frameOf(stage);
  image.filters = filters();
  expect(countDifferences(await frameOf(stage), chained)).toBe(0);
});

it('shares a filter between objects, follows its settings through a layer, and runs it no more than it must', async () => {
  const stage = await createStage();
  const [matrix, swap] = [new ColorMatrixFilter(), new SwapFilter()];
  const layer = stage.addChild(placed(new Sprite(), { cacheAsBitmap: true }));
  const first = stage.addChild(placed(new Quad(8, 8, 0xff0000), { filters: [matrix, swap] }));
  layer.addChild(placed(quadAt(10, 0, 8, 8, 0xff0000), { filters: [matrix] }));
  const colors = async () => {
    const frame = await frameOf(stage);
    return [frame.getPixel(4, 4), frame.getPixel(14, 4)];
  };
  expect(await colors()).toEqual([0x0000ff, 0xff0000]);
  matrix.invert();
  expect(layer.drawToBitmapData().getPixel(4, 4)).toBe(0x00ffff);
  expect(await colors()).toEqual([0xffff00, 0x00ffff]);
  first.x = 1;
  await colors();
  expect(swap.runs).toBe(2);
  first.removeFromParent(true);
  matrix.reset();
  expect(await colors()).toEqual([0, 0xff0000]);
});

it('passes enterFrame on to the filters that listen for it', async () => {
  const stage = await createStage();
  const [filter, listener] = [new BlurFilter(), vi.fn()];
  filter.addEventListener('enterFrame', listener);
  stage.addChild(placed(new Quad(8, 8), { filters: [filter, new BlurFilter()] }));
  stage.nextFrame();
  expect(listener).toHaveBeenCalledOnce();
});

it('reads as a copy, stands in for `filter`, and refuses what is no list of filters', () => {
  const [quad, blur, swap] = [new Quad(8, 8), new BlurFilter(), new SwapFilter()];
  expect(quad.filters).toEqual([]);
  quad.filter = blur;
  quad.filters = [...quad.filters, swap];
  quad.filters.pop();
  expect(() => placed(quad, { filters: blur as never })).toThrow(/an array/);
  expect(() => placed(quad, { filters: [blur, {} as never] })).toThrow(/a list of filters/);
  expect(quad.filters.map((filter) => [blur, swap].indexOf(filter as never))).toEqual([0, 1]);
  quad.filters = [swap];
  expect(quad.filter).toBe(swap);
  quad.filters = [];
  expect(quad.filter).toBeNull();
});

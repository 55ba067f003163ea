import { Context3DBlendFactor, Context3DCompareMode } from 'stage3d-webgpu';
import { expect, it } from 'vitest';
import { createContext } from '../support/context.ts';
import { BLACK, Canvas3D, distance, GREEN, LEFT, RED, RIGHT, WHITE } from '../support/drawing.ts';

const MIRRORED_RIGHT = [1, 0, 0.5, 1];
const PASSES = {
  never: [0, 0, 0],
  less: [1, 0, 0],
  equal: [0, 1, 0],
  lessEqual: [1, 1, 0],
  greater: [0, 0, 1],
  notEqual: [1, 0, 1],
  greaterEqual: [0, 1, 1],
  always: [1, 1, 1],
};
const cell = (i: number, columns: number, rows: number) => {
  const [x, y] = [i % columns, Math.floor(i / columns)];
  return [x / columns, y / rows, (x + 1) / columns, (y + 1) / rows];
};

it('blends with every factor on either side', async () => {
  const canvas = new Canvas3D(await createContext({ width: 40, height: 40 }));
  const [source, destination] = [
    [200, 100, 40, 150],
    [30, 90, 210, 60],
  ];
  const weight = (factor: string, lane: number) => {
    if (factor === 'zero' || factor === 'one') return +(factor === 'one');
    const value = (/source/i.test(factor) ? source : destination)[factor.endsWith('Alpha') ? 3 : lane] / 255;
    return factor.startsWith('oneMinus') ? 1 - value : value;
  };
  const factors = Object.values(Context3DBlendFactor);
  const pairs = factors.flatMap((factor, i) => [3, 4].map((step) => [factor, factors[(i + step) % 10]] as const));
  canvas.fill(destination);
  for (const [i, pair] of pairs.entries()) {
    canvas.context.setBlendFactors(...pair);
    canvas.fill(source, cell(i, 5, 4));
  }
  const expected = pairs.map(([s, d]) =>
    source.map((value, c) => Math.min(255, value * weight(s, c) + destination[c] * weight(d, c))),
  );
  expect(distance(await canvas.cells(5, 4), expected)).toBeLessThan(1.01);
});

it.each(['depth', 'stencil'])('compares the incoming %s with the stored one in every mode', async (buffer) => {
  const context = await createContext({ width: 48 });
  const canvas = new Canvas3D(context);
  context.clear(0, 0, 0, 1, 1, 2);
  context.setDepthTest(true, 'always');
  canvas.fill(BLACK);
  const modes = Object.values(Context3DCompareMode);
  for (let i = 0; i < 24; i++) {
    if (buffer === 'depth') context.setDepthTest(false, modes[Math.floor(i / 3)]);
    else context.setStencilActions('frontAndBack', modes[Math.floor(i / 3)]);
    context.setStencilReferenceValue((i % 3) + 1);
    canvas.fill(WHITE, cell(i, 3, 8), ((i % 3) + 1) / 4);
  }
  expect(await canvas.cells(3, 8)).toEqual(
    modes.flatMap((mode) => PASSES[mode].map((passes) => (passes ? WHITE : BLACK))),
  );
});

it('runs each stencil action for each outcome of the tests', async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  const actions = [
    ['keep', 5, 5],
    ['zero', 5, 0],
    ['set', 5, 9],
    ['invert', 5, 250],
    ['incrementSaturate', 255, 255],
    ['incrementWrap', 255, 0],
    ['decrementSaturate', 0, 0],
    ['decrementWrap', 0, 255],
  ] as const;
  const outcomes = [
    ['always', 'always'],
    ['always', 'never'],
    ['never', 'always'],
  ] as const;
  for (const [row, [action, before, after]] of actions.entries()) {
    for (const [column, [stencilTest, depthTest]] of outcomes.entries()) {
      const area = cell(row * 3 + column, 3, 8);
      context.clear(0, 0, 0, 1, 1, before, 4);
      context.setStencilReferenceValue(9);
      context.setStencilActions('frontAndBack', stencilTest, ...(['keep', 'keep', 'keep'].with(column, action) as []));
      context.setDepthTest(false, depthTest);
      canvas.fill(RED, area);
      context.setStencilReferenceValue(after);
      context.setStencilActions('frontAndBack', 'equal');
      context.setDepthTest(false, 'always');
      canvas.fill(GREEN, area);
    }
  }
  expect(await canvas.cells(3, 8)).toEqual(Array(24).fill(GREEN));
});

it('masks stencil reads and writes, and keeps the two faces apart', async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  context.setStencilReferenceValue(0xff, 0xff, 0x0f);
  context.setStencilActions('front', 'always', 'set');
  context.setStencilActions('back', 'always', 'incrementWrap');
  canvas.fill(BLACK, LEFT);
  canvas.fill(BLACK, MIRRORED_RIGHT);
  context.setStencilActions('frontAndBack', 'equal');
  for (const [reference, color] of [
    [0x8f, RED],
    [0x81, GREEN],
  ] as const) {
    context.setStencilReferenceValue(reference, 0x7f);
    canvas.fill(color);
  }
  expect(await canvas.cells(2)).toEqual([RED, GREEN]);
});

it.each([
  ['none', [RED, RED]],
  ['front', [BLACK, RED]],
  ['back', [RED, BLACK]],
  ['frontAndBack', [BLACK, BLACK]],
] as const)('culls %s, where clockwise is the front', async (face, cells) => {
  const canvas = new Canvas3D(await createContext());
  canvas.context.setCulling(face);
  canvas.fill(RED, LEFT);
  canvas.fill(RED, MIRRORED_RIGHT);
  expect(await canvas.cells(2)).toEqual(cells);
});

it('masks the channels of draws, and not those of clears', async () => {
  const canvas = new Canvas3D(await createContext());
  canvas.context.setColorMask(true, false, true, false);
  canvas.context.clear(0.2, 0.2, 0.2, 0.2);
  canvas.fill(WHITE, RIGHT);
  expect(await canvas.cells(2)).toEqual([
    [51, 51, 51, 51],
    [255, 51, 255, 51],
  ]);
});

it('ignores depth and stencil state on a target that has neither', async () => {
  const canvas = new Canvas3D(await createContext({ depthStencil: false }));
  canvas.context.setDepthTest(true, 'never');
  canvas.context.setStencilActions('frontAndBack', 'never');
  canvas.fill(RED);
  expect(await canvas.cells()).toEqual([RED]);
});

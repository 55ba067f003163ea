import type { DisplayObject } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { createStage, quadAt } from '../support/stage.ts';

const PEN = { pointerType: 'pen', pointerId: 7 } as const;

async function setUp() {
  const stage = await createStage();
  return { stage, input: stage.input, pad: stage.addChild(quadAt(10, 10, 10, 10)) };
}

function listen(object: DisplayObject, types: string, describe = (event) => event.type) {
  const log: unknown[] = [];
  for (const type of types.split(' ')) object.addEventListener(type, (event) => log.push(describe(event)));
  return log;
}

it('sends a pen stroke as touch events with their pressure, and as mouse events', async () => {
  const { input, pad } = await setUp();
  const touches = listen(pad, 'touchBegin touchMove touchEnd touchTap', (event) => [
    event.type,
    event.pointerType,
    event.touchPointID,
    event.localX,
    event.pressure,
  ]);
  const mouse = listen(pad, 'mouseDown mouseMove mouseUp click', (event) => `${event.type} ${event.pointerType}`);
  input.pointer('down', 12, 12, { ...PEN, pressure: 0.25 });
  input.pointer('move', 15, 12, { ...PEN, pressure: 0.75 });
  input.pointer('up', 16, 12, { ...PEN, pressure: 0 });
  expect(touches).toEqual([
    ['touchBegin', 'pen', 7, 2, 0.25],
    ['touchMove', 'pen', 7, 5, 0.75],
    ['touchEnd', 'pen', 7, 6, 0],
    ['touchTap', 'pen', 7, 6, 0],
  ]);
  expect(mouse).toEqual(['mouseDown pen', 'mouseMove pen', 'mouseUp pen', 'click pen']);
});

it('treats a pen above the surface as a mouse, with no touch events', async () => {
  const { input, pad } = await setUp();
  const log = listen(pad, 'rollOver mouseMove rollOut touchOver touchMove touchOut');
  for (const x of [12, 25]) input.pointer('move', x, 12, PEN);
  expect(log).toEqual(['rollOver', 'mouseMove', 'rollOut']);
});

it.each([
  ['a lifted pen hovering until it leaves', 'pen', [], ['mouseOut', 'mouseLeave']],
  ['no hover for a lifted finger', 'touch', ['mouseOut'], []],
] as const)('keeps %s', async (_, pointerType, onLifting, onLeaving) => {
  const { stage, input } = await setUp();
  const log = listen(stage, 'mouseOut mouseLeave');
  for (const action of ['down', 'up'] as const) input.pointer(action, 12, 12, { pointerType });
  expect(log.splice(0)).toEqual(onLifting);
  input.pointer('leave', 12, 12, { pointerType });
  expect(log).toEqual(onLeaving);
});

it('makes a right click, and no tap, of the pen’s barrel button', async () => {
  const { input, pad } = await setUp();
  const log = listen(pad, 'touchBegin touchTap click rightClick');
  for (const action of ['down', 'up'] as const) input.pointer(action, 12, 12, { ...PEN, button: 2 });
  expect(log).toEqual(['rightClick']);
});

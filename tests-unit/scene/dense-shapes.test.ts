import { Shape } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { islandsOf } from '../../src/scene/graphics/islands.ts';
import { createStage, frameOf } from '../../tests-render/support/stage.ts';

async function redOf(draw) {
  const stage = await createStage({ width: 64, height: 64 });
  draw(stage.addChild(new Shape()).graphics);
  const picture = await frameOf(stage);
  return (x, y) => picture.getPixel(x, y) >> 16;
}

/** Goes up and down between y = 20 and 30, dozens of times in each pixel from x = 10 to 50. */
function zigzag(graphics, count) {
  for (let i = 1; i <= count; i++) graphics.lineTo(10 + (40 * i) / count, i % 2 ? 20 : 30);
}

it('draws a line that crosses itself very often, with its caps', async () => {
  const red = await redOf((graphics) => {
    graphics.lineStyle(4, 0xff0000, 1, false, 'normal', 'none');
    graphics.moveTo(10, 50);
    graphics.lineTo(10, 30);
    zigzag(graphics, 2000);
  });
  expect([red(30, 17), red(30, 19), red(30, 30), red(30, 32)]).toEqual([0, 255, 255, 0]);
  expect([red(10, 49), red(10, 50)]).toEqual([255, 0]);
});

it('fills the body beneath a very ragged edge', async () => {
  const red = await redOf((graphics) => {
    graphics.beginFill(0xff0000);
    graphics.moveTo(10, 60);
    graphics.lineTo(10, 30);
    zigzag(graphics, 4000);
    graphics.lineTo(50, 60);
  });
  expect([red(30, 10), red(30, 45), red(55, 45)]).toEqual([0, 255, 0]);
});

it.each([0, 1])('tessellates figures apart unless they touch or hold one another, along axis %i', (axis) => {
  const square = (at, side, inset = 0) =>
    [0, 0, 1, 0, 1, 1, 0, 1].map((unit, i) => unit * side + (i % 2 === axis ? at : inset));
  const [frame, hole, touching, apart] = [square(0, 9), square(3, 3, 3), square(9, 9), square(19, 9)];
  expect(islandsOf([touching, apart, hole, frame])).toEqual([[touching, hole, frame], [apart]]);
});

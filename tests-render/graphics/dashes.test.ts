import { type BitmapData, Point } from 'stage3d-webgpu';
import { type Graphics, Shape } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { createStage, frameOf, placed } from '../support/stage.ts';

async function pictureOf(draw: (g: Graphics) => void, properties = {}) {
  const stage = await createStage({ width: 64, height: 64 });
  draw(stage.addChild(placed(new Shape(), properties)).graphics);
  return frameOf(stage);
}

const ink = (picture: BitmapData) => picture.data.reduce((sum, value, i) => (i % 4 === 0 ? sum + value / 255 : sum), 0);
const levelsAlong = (picture: BitmapData, y: number) =>
  Array.from({ length: 16 }, (_, x) => picture.getPixel(x, y) >> 16);
const rowOf = (picture: BitmapData, y = 8) =>
  levelsAlong(picture, y)
    .map((level) => (level > 127 ? '#' : '.'))
    .join('');

function line(pattern, offset = 0, from = 0, to = 64) {
  return (g: Graphics) => {
    g.lineStyle(2, 0xffffff, 1, false, 'normal', 'none');
    g.lineDash(pattern, offset);
    g.moveTo(from, 8);
    g.lineTo(to, 8);
  };
}

it.each([
  [[3, 2], 0, '###..###..###..#'],
  [[3, 2], 1, '##..###..###..##'],
  [[3, 2], -1, '.###..###..###..'],
  [[3], 0, '###...###...###.'],
  [[3, 0, 1, 2], 0, '####..####..####'],
  [[0, 4], 0, '................'],
  [[0, 0], 0, '################'],
  [[], 0, '################'],
  [null, 0, '################'],
])('dashes by %j from %i', async (pattern, offset, expected) => {
  expect(rowOf(await pictureOf(line(pattern, offset)))).toBe(expected);
});

it('scales with its shape, and ends at the next lineStyle', async () => {
  expect(rowOf(await pictureOf(line([2, 1]), { scale: 2 }), 16)).toBe('####..####..####');
  const picture = await pictureOf((g) => {
    line([2, 2], 0, 0, 8)(g);
    g.lineStyle(2, 0xffffff, 1, false, 'normal', 'none');
    g.lineTo(64, 8);
  });
  expect(rowOf(picture)).toBe('##..##..########');
});

it('makes dots of dashes with no length, from their caps', async () => {
  for (const [caps, area] of [
    ['round', 9 * Math.PI],
    ['square', 36],
  ] as const) {
    const picture = await pictureOf((g) => {
      g.lineStyle(6, 0xffffff, 1, false, 'normal', caps);
      g.lineDash([0, 12]);
      g.moveTo(8, 8);
      g.lineTo(40, 40);
    });
    expect(ink(picture) / (4 * area)).toBeCloseTo(1, 1);
  }
});

it('keeps the pattern in step along a line of a billion dashes', async () => {
  expect(rowOf(await pictureOf(line([1, 1], 0, -1e9, 1e9)))).toBe('#.#.#.#.#.#.#.#.');
});

it('draws a pattern that is too fine to see as a faint line', async () => {
  expect(levelsAlong(await pictureOf(line([1e-9, 3e-9])), 8)).toEqual(new Array(16).fill(64));
});

it('refuses a bad pattern by name, and keeps the one before', async () => {
  const picture = await pictureOf((g: any) => {
    line([3, 2], 0, 0, 0)(g);
    expect(() => g.lineDash([4, -1])).toThrow('length of -1');
    expect(() => g.lineDash([4, Number.NaN])).toThrow('lineDash got NaN');
    expect(() => g.lineDash([4], Infinity)).toThrow('lineDash got Infinity');
    expect(() => g.lineDash('4 2')).toThrow('Pass a list');
    expect(() => g.lineDash(new Float32Array(1e6))).toThrow('up to 256');
    g.lineTo(64, 8);
  });
  expect(rowOf(picture)).toBe('###..###..###..#');
});

it('counts its gaps in bounds and hit tests', () => {
  const shape = new Shape();
  line([2, 100])(shape.graphics);
  expect([shape.width, shape.hitTest(new Point(30, 8))]).toEqual([64, shape]);
});

it('covers all within reach of a curve that is tighter than its line is thick', async () => {
  const picture = await pictureOf((g) => {
    g.lineStyle(30, 0xffffff, 1, false, 'normal', 'none');
    g.drawCircle(32, 32, 4);
  });
  expect(ink(picture) / (Math.PI * 19 ** 2)).toBeCloseTo(1, 2);
});

it('draws what shows of huge, empty and pointless figures', async () => {
  const picture = await pictureOf((g) => {
    g.beginFill(0xffffff);
    g.drawPath([1, 2, 2, 2], [-1e9, -1e9, 1e9, 1e9, 1e9, -1e9, -1e9, 1e9].reverse());
    g.beginFill(0xffffff);
    g.drawRect(5, 5, 0, 0);
    g.cubicCurveTo(5, 5, 5, 5, 5, 5);
    g.beginFill(0xffffff);
  });
  // A bow tie that is crossed at the origin covers one half of the stage.
  expect(ink(picture) / 2048).toBeCloseTo(1, 2);
});

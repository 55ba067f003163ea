import { FeathersControl, FlowLayout, Label, LayoutGroup } from 'stage3d-webgpu/layout';
import { Quad } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { registerTestFont } from '../../tests-render/support/fonts.ts';
import { boxOf } from './support.ts';

function flowOf(settings, size = {}) {
  const group = Object.assign(new LayoutGroup(new FlowLayout(settings)), size);
  const items = [40, 10, 30, 20, 60, 10, 20, 10].flatMap((width, i, sides) =>
    i % 2 ? [] : group.addChild(Object.assign(new FeathersControl(), { width, height: sides[i + 1] })),
  );
  group.validate();
  return { group, corners: items.map((item) => `${item.x},${item.y}`).join(' '), items };
}

it('starts another row when one is full, and is as high as its rows', () => {
  const { group, corners } = flowOf({ gap: 5, verticalGap: 2, padding: 1 }, { width: 100 });
  expect([corners, group.height]).toEqual(['1,1 46,1 1,23 66,23', 34]);
});

it('is one row where it has no width, and wraps at a limit', () => {
  expect(boxOf(flowOf({ gap: 5 }).group)).toEqual([0, 0, 165, 20]);
  expect(boxOf(flowOf({ gap: 5 }, { maxWidth: 75 }).group)).toEqual([0, 0, 75, 50]);
});

it.each([
  [{ horizontalAlign: 'center' }, '15,0 55,0 10,20 70,20'],
  [{ horizontalAlign: 'right', verticalAlign: 'bottom' }, '30,70 70,70 20,90 80,90'],
  [{ horizontalAlign: 'justify' }, '0,0 70,0 0,20 60,20'],
  [{ rowVerticalAlign: 'middle' }, '0,5 40,0 0,20 60,20'],
])('aligns its rows with %j', (settings, expected) => {
  expect(flowOf(settings, { width: 100, height: 100 }).corners).toBe(expected);
});

it('wraps a label that is wider than a row, and leaves a plain object its size', async () => {
  await registerTestFont();
  const group = Object.assign(new LayoutGroup(new FlowLayout()), { width: 80 });
  const label = group.addChild(new Label({ text: 'Several words that need more room', wordWrap: true }));
  const quad = group.addChild(new Quad(200, 10));
  const lineHeight = label.preferredSize().height;
  group.validate();
  expect(label.height).toBeGreaterThan(2 * lineHeight);
  expect([label.width, ...boxOf(quad)]).toEqual([80, 0, label.height, 200, 10]);
});

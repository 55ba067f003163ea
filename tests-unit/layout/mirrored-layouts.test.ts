import { Point } from 'stage3d-webgpu';
import {
  AnchorLayout,
  AnchorLayoutData,
  FeathersControl,
  FlowLayout,
  HorizontalLayout,
  LayoutGroup,
  ScrollContainer,
  Table,
  TiledColumnsLayout,
  TiledRowsLayout,
  VerticalLayout,
} from 'stage3d-webgpu/layout';
import { Quad, Sprite } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { childrenOf } from '../../src/scene/tree/display-object.ts';
import { registerTestFont } from '../../tests-render/support/fonts.ts';
import { boxOf, createStage } from './support.ts';

const box = (width, height = 20) => Object.assign(new FeathersControl(), { width, height });
const row = (properties = {}) => Object.assign(new LayoutGroup(new HorizontalLayout()), { width: 100, ...properties });

it.each([HorizontalLayout, VerticalLayout, FlowLayout, TiledRowsLayout, TiledColumnsLayout])('mirrors %o', (Type) => {
  const group = new LayoutGroup(new Type({ gap: 3, paddingLeft: 7, paddingRight: 2 }));
  group.setSize(120, 70);
  const items = [box(30), new Quad(20, 10), box(45), Object.assign(box(10), { pivotX: 5, scaleX: 2 })];
  for (const item of items) group.addChild(item);
  group.validate();
  const mirrored = items.map(boxOf).map(([x, y, width, height]) => [120 - x - width, y, width, height]);
  group.layoutDirection = 'rtl';
  group.validate();
  expect(items.map(boxOf)).toEqual(mirrored);
});

it('mirrors anchors, and leaves a child without any where it is', () => {
  const group = Object.assign(new LayoutGroup(new AnchorLayout()), { width: 100, height: 50, layoutDirection: 'rtl' });
  const free = group.addChild(Object.assign(box(20), { x: 60 }));
  const [pinned, beside] = [box(10), box(10)].map((item) => group.addChild(item));
  pinned.layoutData = Object.assign(new AnchorLayoutData(), { left: 5 });
  beside.layoutData = Object.assign(new AnchorLayoutData(), { left: 5, leftAnchorDisplayObject: free });
  for (const _ of [1, 2]) {
    group.readjustLayout();
    group.validate();
    expect([free.x, pinned.x, beside.x]).toEqual([60, 85, 45]);
  }
});

it('takes the direction of a new parent, through plain sprites too, unless it has its own', async () => {
  const stage = await createStage();
  const [inheriting, own] = [row(), row({ layoutDirection: 'ltr' })];
  const items = [inheriting, own].map((group) => group.addChild(box(10)));
  const holder = new Sprite();
  for (const group of [inheriting, own]) holder.addChild(group);
  const seen = [];
  const mirrored = stage.addChild(Object.assign(new LayoutGroup(), { layoutDirection: 'rtl' }));
  for (const parent of [stage, mirrored, stage]) {
    parent.addChild(holder);
    stage.nextFrame();
    seen.push([inheriting.isRightToLeft, ...items.map((item) => item.x)]);
  }
  expect(seen).toEqual([
    [false, 0, 0],
    [true, 90, 0],
    [false, 0, 0],
  ]);
  expect(() => (own.layoutDirection = 'backwards' as any)).toThrow(/layoutDirection/);
});

it('ignores fields of the same names in a subclass', () => {
  class Carousel extends LayoutGroup {
    layoutDirection = 'sideways' as any;
    isRightToLeft = true;
  }
  const group = Object.assign(new Carousel(new HorizontalLayout()), { width: 100 });
  const item = group.addChild(box(10));
  group.validate();
  expect(item.x).toBe(0);
});

it('scrolls from the right by drag, wheel, keys and focus, with its bars mirrored', async () => {
  const stage = await createStage();
  const container = stage.addChild(new ScrollContainer(new HorizontalLayout()));
  Object.assign(container, { width: 200, height: 100, layoutDirection: 'rtl', isFocusEnabled: true });
  const items = Array.from({ length: 10 }, () =>
    container.addChild(Object.assign(box(100, 300), { isFocusEnabled: true })),
  );
  const leftOf = (object) => {
    stage.nextFrame();
    return object.getBounds(stage).x;
  };
  expect(leftOf(items[0])).toBe(100);
  const [horizontalBar, verticalBar] = childrenOf(container).slice(1);
  expect([leftOf(verticalBar), childrenOf(horizontalBar)[0].bounds.right]).toEqual([0, 200]);
  stage.input.pointer('down', 50, 50);
  stage.input.pointer('move', 80, 50);
  expect([leftOf(items[0]), container.horizontalScrollPosition]).toEqual([130, 30]);
  stage.input.pointer('cancel', 80, 50);
  stage.input.wheel(50, 50, -20, 0);
  expect(leftOf(items[0])).toBe(150);
  container.setFocus();
  stage.input.key('down', { key: 'ArrowLeft' });
  expect(leftOf(items[0])).toBe(190);
  items[9].setFocus();
  expect(leftOf(items[9])).toBe(0);
  stage.input.pointer('down', 20, 94);
  stage.input.pointer('move', 250, 94);
  expect(leftOf(items[0])).toBe(100);
});

it('starts a table on the right', async () => {
  await registerTestFont();
  const columns = [{ width: 100 }, { width: 50, align: 'right' as const }];
  const table = new Table({ columns, rows: [['a', 'b']], cellPaddingX: 5, layoutDirection: 'rtl' });
  table.validate();
  const [first, second] = childrenOf(childrenOf(table)[0]) as any[];
  expect(first.localToGlobal(new Point(first.textWidth, 0)).x).toBeCloseTo(145);
  expect(second.x).toBe(5);
});

import * as fc from 'fast-check';
import {
  AnchorLayout,
  FeathersControl,
  FlowLayout,
  HorizontalLayout,
  LayoutGroup,
  List,
  ListCollection,
  TiledColumnsLayout,
  TiledRowsLayout,
  VerticalLayout,
} from 'stage3d-webgpu/layout';
import { expect, it } from 'vitest';
import { boxOf, createStage } from './support.ts';

/** An item is its own natural size. */
class SizedRenderer extends FeathersControl {
  owner = null;
  index = -1;
  isSelected = false;
  #data = null;

  get data() {
    return this.#data;
  }

  set data(value) {
    if (value !== this.#data) this.invalidate('data');
    this.#data = value;
  }

  protected override measureContent() {
    return this.#data ?? { width: 0, height: 0 };
  }
}

const equalItems = (count, width = 50, height = 40) => Array.from({ length: count }, () => ({ width, height }));

function listOf(layout, items, properties = {}) {
  const list = Object.assign(new List(), { layout, padding: 0, width: 200, height: 100, ...properties });
  list.itemRendererFactory = () => new SizedRenderer();
  list.dataProvider = new ListCollection(items);
  list.validate();
  return list;
}

function shownBy(list) {
  list.validate();
  return list.visibleRenderers.map((renderer) => [renderer.index, ...boxOf(renderer)]);
}

it('makes renderers only for the items of a long row that show', () => {
  const list = listOf(new HorizontalLayout({ gap: 10, paddingLeft: 5, verticalAlign: 'justify' }), equalItems(1e6));
  expect(shownBy(list)).toEqual([0, 1, 2, 3].map((index) => [index, 5 + 60 * index, 0, 50, 100]));
  list.scrollToDisplayIndex(999_999);
  expect(shownBy(list).at(-1)).toEqual([999_999, 150, 0, 50, 100]);
  expect([list.visibleRenderers.length, list.maxVerticalScrollPosition]).toEqual([4, 0]);
  expect(list.horizontalScrollPosition).toBe(list.maxHorizontalScrollPosition);
});

it('fits as many tiles in a row as there is room for, and keeps its place when that changes', () => {
  const list = listOf(new TiledRowsLayout({ gap: 10 }), equalItems(1e6));
  list.verticalScrollPosition = 500;
  expect(shownBy(list).slice(0, 4)).toEqual([
    [30, 0, 0, 50, 40],
    [31, 60, 0, 50, 40],
    [32, 120, 0, 50, 40],
    [33, 0, 50, 50, 40],
  ]);
  list.width = 290;
  expect(shownBy(list).map(([index]) => index)).toEqual(Array.from({ length: 10 }, (_, i) => 30 + i));
});

it('follows a change of its layout, and keeps the first item in view', () => {
  const list = listOf(null, equalItems(1000));
  list.verticalScrollPosition = 400;
  list.validate();
  const row = new HorizontalLayout();
  list.layout = row;
  expect(shownBy(list)[0]).toEqual([10, 0, 0, 50, 40]);
  expect([list.horizontalScrollPosition, list.verticalScrollPosition]).toEqual([500, 0]);
  row.gap = 25;
  expect(shownBy(list)[1]).toEqual([11, 75, 0, 50, 40]);
  list.dispose();
  expect(row.hasEventListener('change')).toBe(false);
});

it('measures itself by its first ten items', () => {
  const open = { width: Number.NaN, height: Number.NaN };
  expect(boxOf(listOf(new HorizontalLayout({ gap: 2, padding: 1 }), equalItems(99), open))).toEqual([0, 0, 520, 42]);
  expect(boxOf(listOf(new TiledRowsLayout({ requestedColumnCount: 4 }), equalItems(99), open))).toEqual([
    0, 0, 200, 120,
  ]);
});

it('refuses a layout that needs every item, and keeps the one that it had', () => {
  const list = listOf(new HorizontalLayout(), equalItems(3));
  for (const layout of [new FlowLayout(), new AnchorLayout()]) {
    expect(() => (list.layout = layout)).toThrow(/cannot use this layout.*ScrollContainer/);
  }
  expect(() => (list.layout = {} as any)).toThrow(/layout/);
  expect(list.layout).toBeInstanceOf(HorizontalLayout);
});

it.each([
  ['a row', new HorizontalLayout(), 'ltr', 'Right Right Down Left End Right', [0, 1, 1, 0, 9, 9]],
  ['a row from the right', new HorizontalLayout(), 'rtl', 'Left Left Left Right', [0, 1, 2, 1]],
  [
    'rows of tiles',
    new TiledRowsLayout(),
    'ltr',
    'Down Right Right Up Down Down Down Up Left',
    [0, 1, 2, 2, 6, 9, 9, 5, 4],
  ],
  ['columns of tiles', new TiledColumnsLayout(), 'ltr', 'Right Down Right Left Left Home', [0, 1, 3, 1, 1, 0]],
])('moves through %s by the arrow keys', async (_, layout, layoutDirection, keys, expected) => {
  const stage = await createStage();
  const list = stage.addChild(listOf(layout, equalItems(10), { layoutDirection }));
  list.setFocus();
  const visited = keys.split(' ').map((key) => {
    stage.input.key('down', { key: /Home|End/.test(key) ? key : `Arrow${key}` });
    expect(shownBy(list).map(([index]) => index)).toContain(list.selectedIndex);
    return list.selectedIndex;
  });
  expect(visited).toEqual(expected);
});

it('places its items as a container with the same layout does, after any edits and scrolls', async () => {
  const small = fc.integer({ min: 0, max: 12 });
  const settings = fc.record({
    gap: small,
    paddingTop: small,
    paddingRight: small,
    paddingBottom: small,
    paddingLeft: small,
    horizontalAlign: fc.constantFrom('left', 'center', 'right'),
    verticalAlign: fc.constantFrom('top', 'middle', 'bottom'),
  });
  const types = fc.constantFrom(VerticalLayout, HorizontalLayout, TiledRowsLayout, TiledColumnsLayout);
  const steps = fc.array(fc.tuple(fc.constantFrom('add', 'remove', 'scroll'), fc.nat(300)), { maxLength: 8 });
  const property = fc.property(
    types,
    settings,
    fc.constantFrom('ltr', 'rtl'),
    steps,
    (Type, values, direction, edits) => {
      const isTiled = Type.name.startsWith('Tiled');
      const itemFor = (seed) => (isTiled ? equalItems(1)[0] : { width: 30 + (seed % 23), height: 20 + (seed % 17) });
      const items = Array.from({ length: 20 }, (_, i) => itemFor(7 * i));
      const list = listOf(new Type(values), items, { layoutDirection: direction });
      const isRow = Type === HorizontalLayout || Type === TiledColumnsLayout;
      for (const [edit, at] of edits) {
        if (edit === 'add') list.dataProvider.addItemAt(itemFor(at), at % (list.dataProvider.length + 1));
        else if (edit === 'remove') list.dataProvider.removeItemAt(at % list.dataProvider.length);
        else list.scrollToPosition(at, at);
        list.validate();
      }
      const group = Object.assign(new LayoutGroup(new Type(values)), { layoutDirection: direction });
      for (const data of list.dataProvider.data) group.addChild(Object.assign(new SizedRenderer(), { data }));
      group.setSize(isRow ? Number.NaN : 200, isRow ? 100 : Number.NaN);
      group.validate();
      const { horizontalScrollPosition: x, verticalScrollPosition: y } = list;
      const left = direction === 'rtl' ? group.width - 200 - x : x;
      expect(list.visibleRenderers.length).toBeGreaterThan(1);
      for (const [index, ...box] of shownBy(list)) {
        const expected = group.getChildAt(index).bounds;
        expect(box).toEqual([expected.x - left, expected.y - y, expected.width, expected.height]);
      }
    },
  );
  await fc.assert(property, { seed: 19, numRuns: 200 });
});

import * as fc from 'fast-check';
import { BitmapData, Point } from 'stage3d-webgpu';
import {
  DefaultListItemRenderer,
  GroupedList,
  HierarchicalCollection,
  ImageLoader,
  Label,
  List,
  ListCollection,
  Slider,
  ToggleSwitch,
} from 'stage3d-webgpu/layout';
import { Quad, Texture } from 'stage3d-webgpu/scene';
import { beforeAll, expect, it, vi } from 'vitest';
import { childrenOf } from '../../src/scene/tree/display-object.ts';
import { registerTestFont } from '../../tests-render/support/fonts.ts';
import { boxOf, click, countEvents, createStage } from './support.ts';

beforeAll(async () => void (await registerTestFont()));

function listOf(items, properties = {}) {
  const list = Object.assign(
    new List(),
    { dataProvider: new ListCollection(items), width: 200, height: 210 },
    properties,
  );
  list.validate();
  return list as any;
}
const partOf = (renderer, type) => childrenOf(renderer).find((child) => child instanceof type);

it('keeps the selection on its item, and clears it when that goes', () => {
  const list = listOf(['c', 'a', 'b'], { selectedIndex: 1 });
  const items = list.dataProvider;
  const highlighted = () => {
    list.validate();
    return [list.selectedIndex, ...list.visibleRenderers.filter((row) => row.isSelected).map((row) => row.data)];
  };
  items.unshift('d');
  expect(highlighted()).toEqual([2, 'a']);
  items.sort((a, b) => a.localeCompare(b));
  expect(highlighted()).toEqual([0, 'a']);
  const changes = countEvents(list);
  items.removeItem('a');
  expect([highlighted(), changes.count]).toEqual([[-1], 1]);
  list.selectedIndex = 0;
  list.dataProvider = new ListCollection(['z']);
  expect([highlighted(), changes.count]).toEqual([[-1], 3]);
  list.selectedIndex = 0;
  expect([highlighted(), changes.count]).toEqual([[0, 'z'], 4]);
});

it('moves rows of differing size by exactly the distance scrolled, and reaches both ends', () => {
  const items = Array.from({ length: 300 }, (_, i) => ({ icon: new Quad(5, 30 + ((i * i * 7) % 90)) }));
  const list = listOf(items);
  list.verticalScrollPosition = list.maxVerticalScrollPosition;
  list.validate();
  const last = list.visibleRenderers.at(-1);
  expect([last.index, last.bounds.bottom]).toEqual([299, 200]);
  const scroll = (distance) => {
    const before = new Map<number, number>(list.visibleRenderers.map((row) => [row.index, row.y]));
    list.verticalScrollPosition += distance;
    list.validate();
    const moves = list.visibleRenderers
      .filter((row) => before.has(row.index))
      .map((row) => before.get(row.index) - row.y);
    expect(new Set(moves)).toEqual(new Set([distance]));
  };
  while (list.verticalScrollPosition > 0) scroll(-Math.min(73, list.verticalScrollPosition));
  expect([list.visibleRenderers[0].index, list.visibleRenderers[0].y]).toEqual([0, 0]);
  for (let i = 0; i < 20; i++) scroll(61);
});

it('shows the middle of a million items with a few renderers', () => {
  const list = listOf(Array.from({ length: 1e6 }, (_, i) => i));
  list.verticalScrollPosition = 44 * 500_000 + 3;
  list.validate();
  const [first] = list.visibleRenderers;
  expect([first.index, first.data, first.owner === list, first.y]).toEqual([500_000, 500_000, true, -3]);
  expect(first.parent.numChildren).toBeLessThan(10);
});

it('selects several rows by click, Shift and the keyboard', async () => {
  const stage = await createStage();
  const list = stage.addChild(listOf([...'abcdefghij'], { allowMultipleSelection: true }));
  stage.nextFrame();
  click(stage, 50, 20);
  click(stage, 50, 110, { shiftKey: true });
  click(stage, 50, 70);
  expect(list.selectedItems).toEqual(['a', 'c']);
  for (const key of ['End', ' ']) {
    stage.input.key('down', { key });
    stage.nextFrame();
  }
  expect([list.selectedItems, list.visibleRenderers.at(-1).data]).toEqual([['a', 'c', 'j'], 'j']);
});

it('passes over headers, and follows an item as groups come and go', async () => {
  const stage = await createStage();
  const groups = new HierarchicalCollection([
    { header: 'A', children: ['a'], footer: 'end' },
    null,
    { header: 'B', children: ['b'] },
  ]);
  const list = stage.addChild(Object.assign(new GroupedList(), { dataProvider: groups }));
  list.setFocus();
  for (let i = 0; i < 2; i++) stage.input.key('down', { key: 'ArrowDown' });
  expect(list.selectedLocations).toEqual([[2, 0]]);
  groups.removeItemAt(0);
  groups.addItemAt('new', 1, 0);
  stage.nextFrame();
  expect([list.selectedLocations, list.visibleRenderers.map((row) => row.data)]).toEqual([[[1, 1]], ['B', 'new', 'b']]);
});

it("places the icon and the accessory in either order, and never disposes of an item's own", () => {
  const [icon, accessory] = [new Quad(20, 20), new Slider({ width: 60 })];
  const row = new DefaultListItemRenderer({ data: { label: 'Text', icon, accessory }, width: 200 });
  row.validate();
  expect([icon.x, partOf(row, Label).x, accessory.bounds.right]).toEqual([12, 44, 188]);
  Object.assign(row, { accessoryPosition: 'bottom', accessoryGap: 2 }).validate();
  expect([accessory.x, accessory.y]).toEqual([12, 30]);
  Object.assign(row, { layoutOrder: 'labelAccessoryIcon' }).validate();
  expect([accessory.x, accessory.y]).toEqual([44, partOf(row, Label).bounds.bottom + 2]);
  const disposal = vi.spyOn(accessory, 'dispose');
  row.dispose();
  expect([accessory.parent, disposal.mock.calls]).toEqual([null, []]);
});

it('survives null items, missing fields and broken pictures', async () => {
  const list = listOf([null, {}, { label: 'Broken', iconSource: new Uint8Array(9) }, { label: 7 }]);
  await new Promise((resolve) => partOf(list.visibleRenderers[2], ImageLoader).addEventListener('ioError', resolve));
  list.validate();
  expect(list.visibleRenderers.map((row) => row.describe().text)).toEqual(['', '', 'Broken', '7']);
});

it('never shows a late picture in a row that has gone on to another item', async () => {
  let arrive;
  const load = vi.spyOn(BitmapData, 'load').mockReturnValueOnce(new Promise((resolve) => (arrive = resolve)));
  const own = Texture.fromColor(4, 4);
  const row = new DefaultListItemRenderer({ data: { iconSource: 'slow.png' } });
  row.validate();
  const loader = partOf(row, ImageLoader);
  row.data = { iconSource: own };
  row.validate();
  const completions = countEvents(loader, 'complete');
  arrive(new BitmapData(9, 9));
  await new Promise((resolve) => setTimeout(resolve));
  row.data = { iconSource: 'other.png' };
  row.validate();
  expect([load.mock.calls[0][1].signal.aborted, completions.count, loader.texture]).toEqual([true, 0, null]);
  row.dispose();
  load.mockRestore();
});

it('shows the right items in unbroken rows after any edits and scrolls', async () => {
  const steps = fc.array(fc.tuple(fc.nat(6), fc.nat(999), fc.boolean()), { maxLength: 30 });
  const property = fc.property(steps, (edits) => {
    let made = 0;
    const item = () => ({ id: made++, icon: new Quad(5, 30 + ((made * 37) % 70)) });
    const list = listOf(Array.from({ length: 12 }, item), { selectedIndex: 5 });
    const { dataProvider: items, selectedItem } = list;
    for (const [kind, n, looks] of edits) {
      const at = n % items.length;
      if (kind === 0 || items.length === 0) items.addItemAt(item(), n % (items.length + 1));
      else if (kind === 1) items.removeItemAt(at);
      else if (kind === 2) items.setItemAt(item(), at);
      else if (kind === 3) items.sort((a, b) => ((a.id * n) % 7) - ((b.id * n) % 7));
      else if (kind === 4) list.scrollToDisplayIndex(at);
      else list.scrollBy(0, (n - 500) * (kind === 5 ? 0.25 : 4));
      if (looks) list.validate();
    }
    list.validate();
    const rows = list.visibleRenderers;
    expect(list.selectedIndex).toBe(items.getItemIndex(selectedItem));
    for (const [i, row] of rows.entries()) {
      expect(row.data === items.getItemAt(rows[0].index + i) && row.data.icon.parent === row).toBe(true);
      if (i > 0) expect(row.y).toBe(rows[i - 1].bounds.bottom);
    }
    if (rows.length < items.length) expect(rows[0].y <= 0 && rows.at(-1).bounds.bottom >= 200).toBe(true);
  });
  await fc.assert(property, { seed: 7, numRuns: 150 });
});

it("lets a row's control take its press", async () => {
  const stage = await createStage();
  const accessory = new ToggleSwitch();
  const list = stage.addChild(listOf([{ label: 'Sound', accessory }]));
  stage.nextFrame();
  const { x, y } = accessory.getBounds(stage);
  click(stage, x + 5, y + 5);
  expect([accessory.isSelected, list.selectedIndex]).toEqual([true, -1]);
});

it('selects nothing when the pressed item is replaced before the pointer lifts', async () => {
  const stage = await createStage();
  const list = stage.addChild(listOf(['a', 'b']));
  stage.nextFrame();
  stage.input.pointer('down', 50, 20);
  list.dataProvider.setItemAt('other', 0);
  stage.nextFrame();
  stage.input.pointer('up', 50, 20);
  expect(list.selectedIndex).toBe(-1);
});

it('highlights the row under a resting pointer as the list scrolls', async () => {
  const stage = await createStage();
  const list = stage.addChild(listOf([...'abcdefghijklmnopqrstuvwxyz']));
  const hovered = () => {
    stage.nextFrame();
    return list.visibleRenderers.filter((row) => row.currentState === 'hover').map((row) => row.data);
  };
  stage.input.pointer('move', 50, 70);
  expect(hovered()).toEqual(['b']);
  stage.input.wheel(50, 70, 0, 88);
  expect(hovered()).toEqual(['d']);
  list.setFocus();
  stage.input.key('down', { key: 'End' });
  expect(hovered()).toEqual(['w']);
});

it('gives Space to the row that the keys have reached, even before it shows', async () => {
  const stage = await createStage();
  const list = stage.addChild(listOf([...'abcdefghij'], { allowMultipleSelection: true }));
  list.setFocus();
  for (const key of ['End', ' ']) stage.input.key('down', { key });
  expect(list.selectedItems).toEqual(['j']);
});

it('keeps the order of a selection as rows move, and a large one through many edits', () => {
  const list = listOf([...'abcdefg'], { allowMultipleSelection: true, selectedIndices: [5, 1] });
  list.dataProvider.addItemAt('x', 3);
  expect(list.selectedIndices).toEqual([6, 1]);
  const items = new ListCollection([...Array(4000).keys()]);
  Object.assign(list, { dataProvider: items, selectedItems: items.data });
  items.addAll(items);
  while (items.length > 4001) items.shift();
  expect([list.selectedIndices, list.selectedItems]).toEqual([[0], [3999]]);
});

it("takes its renderers' properties one at a time, as Feathers does", () => {
  const list = listOf([{ text: 'One' }]);
  list.itemRendererProperties.labelField = 'text';
  list.validate();
  expect(list.visibleRenderers[0].describe().text).toBe('One');
});

it('shows a picture in its box, whatever pivot its atlas gave it', () => {
  const loader = new ImageLoader({ source: Object.assign(Texture.fromColor(20, 20), { pivot: new Point(10, 10) }) });
  loader.validate();
  expect(boxOf(loader.getChildAt(0))).toEqual([0, 0, 20, 20]);
});

it('lets Tab reach the control of every row, in both directions', async () => {
  const stage = await createStage();
  const switches = Array.from({ length: 12 }, () => new ToggleSwitch());
  stage
    .addChild(
      listOf(
        switches.map((accessory) => ({ accessory })),
        { isSelectable: false },
      ),
    )
    .setFocus();
  const tab = (shiftKey) => {
    stage.input.key('down', { key: 'Tab', shiftKey });
    return switches.findIndex((control) => control.hasFocus);
  };
  const inOrder = [...switches.keys()];
  expect(inOrder.map(() => tab(false))).toEqual(inOrder);
  expect(inOrder.slice(1).map(() => tab(true))).toEqual(inOrder.slice(0, -1).reverse());
});

it('forgets the Shift of a press that chose no row', async () => {
  const stage = await createStage();
  const list = stage.addChild(listOf([...'abcdefghij'], { allowMultipleSelection: true }));
  stage.nextFrame();
  click(stage, 50, 20);
  stage.input.pointer('down', 50, 110, { shiftKey: true });
  stage.input.pointer('cancel', 50, 110);
  stage.input.key('down', { key: ' ' });
  expect(list.selectedItems).toEqual([]);
});

import {
  DefaultGroupedListHeaderOrFooterRenderer,
  DefaultGroupedListItemRenderer,
  DefaultListItemRenderer,
  GroupedList,
  HierarchicalCollection,
  ImageLoader,
  Label,
  List,
  ListCollection,
  Theme,
} from 'stage3d-webgpu/layout';
import { Quad } from 'stage3d-webgpu/scene';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { childrenOf } from '../../src/scene/tree/display-object.ts';
import { registerTestFont } from '../../tests-render/support/fonts.ts';
import { textureOf } from '../../tests-render/support/stage.ts';
import { createStage } from './support.ts';

beforeAll(async () => void (await registerTestFont()));

function changed(control, properties) {
  Object.assign(control, properties).validate();
  return control;
}

const rowOf = (data, properties = {}) => changed(new DefaultListItemRenderer({ data, width: 200 }), properties);
const picture = () => textureOf([[0xff0000]], 20);

/** A row's children, from the left. */
const partsOf = (row) => childrenOf(row).sort((a, b) => a.x - b.x);

/** What each of them shows: a text, a texture or itself. */
const contentOf = (row) =>
  partsOf(row).map((part) => (part instanceof Label ? part.text : part instanceof ImageLoader ? part.texture : part));

function expectContent(row, expected) {
  const content = contentOf(row);
  expect(content).toHaveLength(expected.length);
  for (const [i, part] of expected.entries()) expect(content[i]).toBe(part);
}

describe('the label', () => {
  it('comes from labelFunction if there is one, and otherwise from labelField', () => {
    const row = rowOf({ label: 'Default', text: 'Named', count: 3 });
    expectContent(row, ['Default']);
    expectContent(changed(row, { labelField: 'text' }), ['Named']);
    expectContent(changed(row, { labelFunction: ({ count }) => `${count} left` }), ['3 left']);
    expectContent(changed(row, { labelFunction: null }), ['Named']);
  });

  it('is made once by labelFactory, and keeps what that set from item to item', () => {
    const labelFactory = vi.fn(() => new Label({ fontSize: 30, wordWrap: true }));
    const row = changed(rowOf({ label: 'One' }, { labelFactory }), { data: { label: 'Two' } });
    expect(labelFactory).toHaveBeenCalledOnce();
    expect(partsOf(row).map(({ text, fontSize, wordWrap }) => [text, fontSize, wordWrap])).toEqual([['Two', 30, true]]);
  });

  it('is disposed of and made again when labelFactory changes', () => {
    const row = rowOf({ label: 'One' });
    const disposal = vi.spyOn(partsOf(row)[0], 'dispose');
    changed(row, { labelFactory: () => new Label({ fontSize: 30 }) });
    expect(partsOf(row).map(({ text, fontSize }) => [text, fontSize])).toEqual([['One', 30]]);
    expect(disposal).toHaveBeenCalledOnce();
  });
});

describe.each(['icon', 'accessory'])('the %s', (slot) => {
  const label = 'Text';
  const besideLabel = (part) => (slot === 'icon' ? [part, label] : [label, part]);
  const partOf = (row) => partsOf(row).at(slot === 'icon' ? 0 : -1);

  it.each([
    ['Source', picture],
    ['Label', (text) => text],
    ['', () => new Quad(20, 20)],
  ])(`comes from ${slot}%sFunction if there is one, and otherwise from the field`, (kind, make) => {
    const name = slot + kind;
    const [usual, named, computed] = ['usual', 'named', 'computed'].map(make);
    const row = rowOf({ label, [name]: usual, named, inner: { computed } });
    expectContent(row, besideLabel(usual));
    expectContent(changed(row, { [`${name}Field`]: 'named' }), besideLabel(named));
    expectContent(changed(row, { [`${name}Function`]: ({ inner }) => inner.computed }), besideLabel(computed));
    expectContent(changed(row, { [`${name}Function`]: () => null }), [label]);
    expectContent(changed(row, { [`${name}Function`]: null }), besideLabel(named));
  });

  it('is a picture before a text, and a text before a display object, with nothing left of the last item', () => {
    const [texture, object] = [picture(), new Quad(20, 20)];
    const withObject = { label, [slot]: object };
    const withText = { ...withObject, [`${slot}Label`]: 'Extra' };
    const withPicture = { ...withText, [`${slot}Source`]: texture };
    const row = rowOf(withPicture);
    expectContent(row, besideLabel(texture));
    expectContent(changed(row, { data: withText }), besideLabel('Extra'));
    expectContent(changed(row, { data: withObject }), besideLabel(object));
    expectContent(changed(row, { data: { label } }), [label]);
    expectContent(changed(row, { data: withPicture }), besideLabel(texture));
  });

  it('keeps that order among functions', () => {
    const [texture, object] = [picture(), new Quad(20, 20)];
    const row = rowOf({ label }, { [`${slot}Function`]: () => object });
    expectContent(changed(row, { [`${slot}LabelFunction`]: () => 'Extra' }), besideLabel('Extra'));
    expectContent(changed(row, { [`${slot}SourceFunction`]: () => texture }), besideLabel(texture));
  });

  it('shows a count of 0 as text', () => {
    expectContent(rowOf({ label, [`${slot}Label`]: 0 }), besideLabel('0'));
  });

  it('gets its loader from the factory once, when an item first has a picture', () => {
    const factory = vi.fn(() => new ImageLoader({ width: 36, height: 36 }));
    const row = rowOf({ label }, { [`${slot}LoaderFactory`]: factory });
    expect(factory).not.toHaveBeenCalled();
    for (const texture of [picture(), picture()])
      expectContent(changed(row, { data: { label, [`${slot}Source`]: texture } }), besideLabel(texture));
    expect(factory).toHaveBeenCalledOnce();
    // The row is 200 wide, with 12 of padding at each side.
    expect([partOf(row).x, partOf(row).width]).toEqual([slot === 'icon' ? 12 : 200 - 12 - 36, 36]);
  });

  it('gets its text renderer from the factory once, when an item first has a text', () => {
    const factory = vi.fn(() => new Label({ fontSize: 9 }));
    const row = rowOf({ label }, { [`${slot}LabelFactory`]: factory });
    expect(factory).not.toHaveBeenCalled();
    for (const text of ['One', 'Two'])
      expectContent(changed(row, { data: { label, [`${slot}Label`]: text } }), besideLabel(text));
    expect([factory.mock.calls.length, partOf(row).fontSize]).toEqual([1, 9]);
  });

  it.each([
    { factory: 'Loader', kind: 'Source', make: picture, Part: ImageLoader },
    { factory: 'Label', kind: 'Label', make: () => 'Extra', Part: Label },
  ])('replaces its $factory when the factory changes', ({ factory, kind, make, Part }) => {
    const [value, replacement] = [make(), new Part()];
    const row = rowOf({ label, [slot + kind]: value });
    const disposal = vi.spyOn(partOf(row), 'dispose');
    expectContent(changed(row, { [`${slot}${factory}Factory`]: () => replacement }), besideLabel(value));
    expect(partOf(row)).toBe(replacement);
    expect(disposal).toHaveBeenCalledOnce();
  });

  it("disposes of its loader with the row, and not of the item's texture", () => {
    const texture = picture();
    const row = rowOf({ label, [`${slot}Source`]: texture });
    const disposals = [partOf(row), texture].map((owner) => vi.spyOn(owner, 'dispose'));
    row.dispose();
    expect(disposals.map(({ mock }) => mock.calls.length)).toEqual([1, 0]);
  });
});

it("gives a screen reader the icon's and the accessory's text after the label", () => {
  const row = rowOf({ label: 'Inbox', iconLabel: 'New', accessoryLabel: '12 unread' });
  expect(row.describe().text).toBe('Inbox, New, 12 unread');
});

const SIZE = { width: 200, height: 290 };

function groupedList(properties = {}) {
  const dataProvider = new HierarchicalCollection([
    { header: { label: 'A', long: 'First' }, children: ['a'], footer: { label: 'z', long: 'End' } },
    { header: { label: 'B', long: 'Second' }, children: ['b'] },
  ]);
  return changed(new GroupedList(), { dataProvider, ...SIZE, ...properties });
}

describe('a grouped list', () => {
  const textsOf = (list) => list.visibleRenderers.flatMap(contentOf);
  const longCaption = () => new DefaultGroupedListHeaderOrFooterRenderer({ labelField: 'long' });

  it.each([
    ['headerRendererFactory', ['First', 'a', 'z', 'Second', 'b']],
    ['footerRendererFactory', ['A', 'a', 'End', 'B', 'b']],
  ])('uses %s for those rows alone, until it is taken away', (name, expected) => {
    const list = groupedList();
    expect(textsOf(changed(list, { [name]: longCaption }))).toEqual(expected);
    expect(textsOf(changed(list, { [name]: null }))).toEqual(['A', 'a', 'z', 'B', 'b']);
  });

  it('tells the renderers from its factories their group, and makes room for their height', () => {
    const ofHeight = (height) => () => new DefaultGroupedListHeaderOrFooterRenderer({ height });
    const list = groupedList({ headerRendererFactory: ofHeight(50), footerRendererFactory: ofHeight(20) });
    const rows = list.visibleRenderers;
    expect(rows.map(({ groupIndex }) => groupIndex)).toEqual([0, 0, 0, 1, 1]);
    // An item's row is 44 high.
    expect(rows.map(({ y }) => y)).toEqual([0, 50, 94, 114, 164]);
  });

  it('never reuses a header, a footer or an item as one of the others while it scrolls', () => {
    const groups = Array.from({ length: 30 }, () => ({ header: 'header', children: ['item'], footer: 'footer' }));
    const named = (name) => () => new DefaultGroupedListItemRenderer({ name });
    const list = groupedList({
      dataProvider: new HierarchicalCollection(groups),
      headerRendererFactory: named('header'),
      footerRendererFactory: named('footer'),
      itemRendererFactory: named('item'),
    });
    for (const verticalScrollPosition of [50, 100, 1000, 320]) {
      const rows = changed(list, { verticalScrollPosition }).visibleRenderers;
      expect(rows.length).toBeGreaterThan(5);
      expect(rows.map(({ name }) => name)).toEqual(textsOf(list));
    }
  });
});

describe('customItemRendererStyleName', () => {
  it("swaps the theme's default function for the named one, in that list alone", async () => {
    const stage = await createStage();
    const provider = new Theme().applyTo(stage).getStyleProviderForClass(DefaultListItemRenderer);
    provider.defaultStyleFunction = (row) => (row.paddingLeft = 20);
    provider.setFunctionForStyleName('tall', (row) => (row.minHeight = 70));
    const [custom, plain] = ['tall', ''].map((customItemRendererStyleName) => {
      const dataProvider = new ListCollection(['a', 'b']);
      return stage.addChild(Object.assign(new List(), { dataProvider, customItemRendererStyleName, ...SIZE }));
    });
    const stylesOf = (list) => {
      stage.nextFrame();
      return list.visibleRenderers.map((row) => `${partsOf(row)[0].x} in, ${row.height} high`);
    };
    expect(stylesOf(custom)).toEqual(['12 in, 70 high', '12 in, 70 high']);
    expect(stylesOf(plain)).toEqual(['20 in, 44 high', '20 in, 44 high']);
    custom.customItemRendererStyleName = '';
    expect(stylesOf(custom)).toEqual(['20 in, 44 high', '20 in, 44 high']);
  });

  it("joins the factory's own style name, and passes over headers and footers", () => {
    const itemRendererFactory = () => new DefaultGroupedListItemRenderer({ styleName: 'own' });
    const list = groupedList({ itemRendererFactory, customItemRendererStyleName: 'custom' });
    expect(list.visibleRenderers.map(({ styleName }) => styleName)).toEqual(['', 'own custom', '', '', 'own custom']);
  });
});

import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import {
  Button,
  FocusManager,
  Label,
  LayoutGroup,
  List,
  ListCollection,
  NumericStepper,
  PickerList,
  PopUpManager,
  Radio,
  RadioGroup,
  TabBar,
  ToggleButton,
  ToggleGroup,
} from 'stage3d-webgpu/layout';
import { beforeAll, describe, expect, expectTypeOf, it } from 'vitest';
import { registerTestFont } from '../../tests-render/support/fonts.ts';
import { click, clickOn, countEvents, createStage, FINGER, middleOf, press, withRole } from './support.ts';

beforeAll(async () => void (await registerTestFont()));

async function shown<T>(control: T) {
  const stage = await createStage();
  stage.addChild(control as never);
  stage.nextFrame(0);
  return { stage, control };
}

/** What `read` gives after each key. */
const readAfterKeys = (stage, keys: string, read: () => unknown) =>
  keys.split(' ').map((key) => {
    press(stage, key);
    return read();
  });

describe('ToggleGroup', () => {
  it('keeps one item selected, and tells of each change once', () => {
    const group = new ToggleGroup();
    const buttons = [0, 1, 2].map(() => new ToggleButton());
    for (const button of buttons) group.addItem(button);
    const changes = countEvents(group);
    buttons[2].activate();
    buttons[2].activate();
    expect([buttons.map(({ isSelected }) => isSelected), changes.count]).toEqual([[false, false, true], 1]);
    group.removeItem(buttons[2]);
    expect([group.selectedIndex, group.numItems, changes.count]).toEqual([0, 2, 2]);
    group.isSelectionRequired = false;
    buttons[0].activate();
    expect([group.selectedItem, changes.count]).toEqual([null, 3]);
  });

  it('refuses a selection that it cannot have', () => {
    const group = new ToggleGroup();
    const radio = new Radio({ toggleGroup: group as never });
    expect(() => (group.selectedIndex = 1)).toThrow(/below 1/);
    expect(() => (group.selectedIndex = -1)).toThrow(/isSelectionRequired/);
    expect(() => (group.selectedItem = new Radio())).toThrow(/not in the group/);
    expect(() => group.addItem(new Button() as never)).toThrow(/a Radio or a ToggleButton/);
    expect(group.selectedItem).toBe(radio);
  });
});

describe('Radio', () => {
  async function radios() {
    const group = new RadioGroup();
    const items = [...'ABCD'].map((label) => group.addChild(new Radio({ label, isEnabled: label !== 'C' })));
    const { stage } = await shown(group);
    const stops = () => new FocusManager(stage).tabOrder.map((radio: Radio) => radio.label).join();
    return { stage, group, items, stops };
  }

  it('moves the selection and the focus with the arrows, round and past what is disabled', async () => {
    const { stage, group, stops } = await radios();
    const read = () => `${(stage.focus as Radio).label}${group.toggleGroup.selectedItem.label}${stops()}`;
    const keys = 'Tab ArrowDown ArrowRight ArrowDown ArrowLeft';
    expect(readAfterKeys(stage, keys, read)).toEqual(['AAA', 'BBB', 'DDD', 'AAA', 'DDD']);
    group.layoutDirection = 'rtl';
    expect(readAfterKeys(stage, 'ArrowLeft ArrowRight ArrowUp', read)).toEqual(['AAA', 'DDD', 'BBB']);
  });

  it('is selected by a tap, and stays so at the next', async () => {
    const { group, items } = await radios();
    const changes = countEvents(group);
    for (const _ of [1, 2]) clickOn(items[1], FINGER);
    expect([items[1].isSelected, items[1].hasFocus, changes.count]).toEqual([true, true, 1]);
  });

  it.each(['isEnabled', 'visible'])('leaves Tab a stop while the selected one has no %s', async (name) => {
    const { stage, items, stops } = await radios();
    const stopsWith = (value: boolean) => {
      items[0][name] = value;
      stage.nextFrame(0);
      return stops();
    };
    expect([stopsWith(false), stopsWith(true)]).toEqual(['B', 'A']);
  });

  it('changes no setting as its screen is disposed of', async () => {
    const { group } = await radios();
    const changes = countEvents(group.toggleGroup);
    group.removeFromParent(true);
    expect([changes.count, group.toggleGroup.numItems]).toEqual([0, 0]);
  });
});

describe('TabBar', () => {
  const tabBar = (properties = {}) =>
    shown(new TabBar({ dataProvider: new ListCollection([...'ABCD']), width: 280, ...properties }));

  it('selects with the arrows of its direction, Home and End, and is one stop of Tab', async () => {
    const { stage, control } = await tabBar({ tabInitializer: (tab, item) => (tab.isEnabled = item !== 'C') });
    const read = () => `${control.selectedItem}${(stage.focus as Button).label}`;
    const keys = 'Tab ArrowRight ArrowRight ArrowRight ArrowDown End Home ArrowLeft';
    expect(readAfterKeys(stage, keys, read).join(' ')).toBe('AA BB DD AA AA DD AA DD');
    control.layoutDirection = 'rtl';
    expect(readAfterKeys(stage, 'ArrowLeft ArrowRight', read)).toEqual(['AA', 'DD']);
    control.direction = 'vertical';
    expect(readAfterKeys(stage, 'ArrowUp ArrowLeft', read)).toEqual(['BB', 'BB']);
    expect(new FocusManager(stage).tabOrder).toEqual([stage.focus]);
  });

  it('shares its width, from the side at which it starts', async () => {
    const { stage, control } = await tabBar({ layoutDirection: 'rtl' });
    expect(withRole(control, 'tab').map(({ x, width }) => [x, width])).toEqual([210, 140, 70, 0].map((x) => [x, 70]));
    click(stage, 100, 20, FINGER);
    expect(control.selectedItem).toBe('C');
  });

  it('cuts only the longest label short where there is too little room', async () => {
    const { control } = await tabBar({ dataProvider: new ListCollection(['One', 'Far too long '.repeat(5), 'Two']) });
    const [first, long, last] = withRole(control, 'tab');
    const rest = first.preferredSize().width + last.preferredSize().width;
    expect([first.width + last.width, long.width]).toEqual([rest, 280 - rest]);
  });

  it('follows its item through changes, and passes the selection and the focus to a neighbour', async () => {
    const { stage, control } = await tabBar({ selectedIndex: 3 });
    const items = control.dataProvider;
    control.setFocus();
    items.unshift('Z');
    items.sort((a, b) => b.localeCompare(a));
    expect([control.selectedIndex, control.selectedItem]).toEqual([1, 'D']);
    control.selectedItem = 'A';
    stage.nextFrame(0);
    items.pop();
    stage.nextFrame(0);
    expect([control.selectedItem, (stage.focus as Button).label]).toEqual(['B', 'B']);
    items.removeAll();
    stage.nextFrame(0);
    expect([control.selectedIndex, control.numChildren]).toEqual([-1, 0]);
    items.push('New');
    expect(control.selectedItem).toBe('New');
  });
});

describe('PickerList', () => {
  const FRUIT = ['Apple', 'Banana', 'Blueberry', 'Blue plum', 'Élderberry', 'Fig'];
  const picker = (properties = {}) =>
    shown(new PickerList({ dataProvider: new ListCollection([...FRUIT]), x: 20, y: 20, ...properties }));
  const active = (control) => control.describe().activeDescendant?.data ?? null;

  it('changes its value only when a choice is confirmed', async () => {
    const { stage, control } = await picker();
    const changes = countEvents(control);
    const read = () => `${control.selectedIndex}:${active(control)}`;
    expect(readAfterKeys(stage, 'Tab ArrowDown ArrowDown Escape End Enter Home ArrowDown Alt+ArrowUp', read)).toEqual([
      ...['0:null', '0:Apple', '0:Banana', '0:null'],
      ...['0:Fig', '5:null'],
      ...['5:Apple', '5:Banana', '1:null'],
    ]);
    expect([changes.count, control.hasFocus]).toEqual([2, true]);
    const next = stage.addChild(new Button());
    press(stage, ' ', 'PageDown', 'Tab');
    expect([control.selectedItem, control.isOpen, stage.focus]).toEqual(['Fig', false, next]);
  });

  it.each([
    ['bb', 'Blueberry'],
    ['BLUE p', 'Blue plum'],
    ['el', 'Élderberry'],
    ['x', 'Apple'],
  ])('finds what "%s" starts', async (typed, item) => {
    const { stage, control } = await picker();
    control.setFocus();
    // With no frames between them, so that a busy machine makes no pause.
    control.openList();
    for (const key of typed) stage.input.key('down', { key });
    expect(active(control)).toBe(item);
  });

  it.each([{}, FINGER])('chooses a pressed row, and only closes at a press outside (%o)', async (pointer) => {
    const { stage, control } = await picker({ selectedIndex: -1, prompt: 'Fruit' });
    expect(control.describe().text).toBe('Fruit');
    for (const _ of ['another row', 'the selected row']) {
      clickOn(control, pointer);
      clickOn(withRole(stage, 'option')[1], pointer);
      expect([control.describe().text, control.isOpen, control.hasFocus]).toEqual(['Banana', false, true]);
    }
    clickOn(control, pointer);
    click(stage, 290, 5, pointer);
    expect([control.selectedIndex, control.isOpen, control.hasFocus]).toEqual([1, false, true]);
  });

  it('opens upwards near the bottom, at the selected one of many items', async () => {
    const dataProvider = new ListCollection(Array.from({ length: 100_000 }, (_, id) => ({ id })));
    const { stage, control } = await picker({ y: 250, selectedIndex: 70_000, dataProvider, labelField: 'id' });
    control.openList();
    const [list] = withRole(stage, 'listbox');
    expect([list.bounds.top, list.bounds.bottom, active(control)]).toEqual([8, 246, { id: 70_000 }]);
    expect(withRole(list, 'option').length).toBeLessThan(10);
  });

  it('takes the first Escape within a dialog, and leaves the second to that', async () => {
    const { stage, control } = await picker();
    const popUps = new PopUpManager(stage);
    const dialog = new LayoutGroup();
    dialog.addChild(control);
    popUps.addPopUp(dialog);
    expect(readAfterKeys(stage, 'Enter Escape Escape', () => popUps.popUpCount)).toEqual([2, 1, 0]);
  });

  it('closes as it leaves the stage, and selects nothing once its item has gone', async () => {
    const { stage, control } = await picker();
    control.openList();
    control.removeFromParent();
    control.dataProvider.shift();
    expect([control.isOpen, stage.numChildren, control.selectedItem]).toEqual([false, 0, null]);
  });

  it('has the type of its items, and refuses what is no collection or no index', () => {
    const control = new PickerList({ dataProvider: new ListCollection(FRUIT) });
    expectTypeOf(control.selectedItem).toEqualTypeOf<string | null>();
    expect(() => (control.dataProvider = FRUIT as never)).toThrow(/a ListCollection/);
    expect(() => (control.selectedIndex = 6)).toThrow(/below 6/);
    expect(control.selectedItem).toBe('Apple');
  });
});

it('lets go of pickers and tab bars that were removed, though their collection lives on', async () => {
  const stage = await createStage();
  const dataProvider = new ListCollection([...'AB']);
  const references = [PickerList, TabBar].map((Control) => {
    const control = stage.addChild(new Control({ dataProvider }));
    control.activate();
    stage.nextFrame(0);
    control.removeFromParent();
    return new WeakRef(control);
  });
  stage.nextFrame(0);
  await new Promise((resolve) => setTimeout(resolve));
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  expect([references.map((reference) => reference.deref()?.constructor.name), dataProvider.length]).toEqual([
    [undefined, undefined],
    2,
  ]);
});

describe('NumericStepper', () => {
  async function stepper(properties = {}) {
    const made = await shown(new NumericStepper(properties));
    const [less, more] = withRole(made.control, 'button');
    return { ...made, less, more, field: withRole(made.control, 'spinbutton')[0] };
  }

  it('steps by key without rounding errors, and stops at its limits', async () => {
    const { stage, control, field } = await stepper({ minimum: -0.3, maximum: 1, step: 0.1, page: 0.5, value: 0.2 });
    const keys = 'Tab ArrowUp PageUp PageUp ArrowDown Home ArrowDown ArrowLeft End';
    expect(readAfterKeys(stage, keys, () => field.text).join(' ')).toBe('0.2 0.3 0.8 1 0.9 -0.3 -0.3 -0.3 1');
    expect([control.hasFocus, field.describe().aria]).toMatchObject([true, { valuenow: 1, valuemin: -0.3 }]);
  });

  it('takes a negative step as none, so that up stays up', async () => {
    const { stage, control } = await stepper({ step: -5, value: 7 });
    control.setFocus();
    press(stage, 'ArrowUp');
    expect(control.value).toBe(8);
  });

  it.each([
    [' 12 kg', 12],
    ['2,5', 2.5],
    ['0,500', 0.5],
    ['1,234.5', 1234.5],
    ['1.234,5', 1234.5],
    ['1 234', 1234],
    ['−.5', -0.5],
    ['٤٢', 42],
    ['４２', 42],
    ['1e3', 1000],
    ['3.3', 3.5],
    ['99999', 5000],
    ['many', 7],
    ['1.2.3', 7],
    ['', 7],
  ])('reads "%s" as %d', async (text, value) => {
    const { stage, control, field } = await stepper({ minimum: -10, maximum: 5000, step: 0.5, value: 7 });
    control.setFocus();
    field.text = text;
    stage.nextFrame(0);
    expect(control.value).toBe(7);
    stage.focus = null;
    expect([control.value, field.text]).toEqual([value, `${value}`]);
  });

  it('steps once for a tap, and on while a button is held', async () => {
    const { stage, control, less, more } = await stepper({ maximum: 9 });
    clickOn(more, FINGER);
    expect([control.value, control.hasFocus, less.isEnabled]).toEqual([1, false, true]);
    const hold = (numFrames: number) => {
      stage.input.pointer('down', ...middleOf(more));
      for (let frame = 0; frame < numFrames; frame++) stage.nextFrame(0.1);
      stage.input.pointer('up', ...middleOf(more));
      return control.value;
    };
    // The fifth frame ends the wait.
    expect([hold(2), hold(7), hold(30), more.isEnabled, control.hasFocus]).toEqual([2, 5, 9, false, true]);
  });

  it('keeps a press on its button from the row of a list around it', async () => {
    const accessory = new NumericStepper();
    const list = Object.assign(new List(), {
      width: 300,
      dataProvider: new ListCollection([{ label: 'A', accessory }]),
    });
    await shown(list);
    clickOn(withRole(accessory, 'button')[1], FINGER);
    expect([accessory.value, list.selectedIndex]).toEqual([1, -1]);
  });

  it('shows a format, and takes its name from a label', async () => {
    const { stage, control, field, more } = await stepper({ value: 3, valueFormatFunction: (value) => `${value} kg` });
    const label = stage.addChild(new Label({ text: 'Weight', y: 100, labelFor: control }));
    clickOn(label);
    expect([field.text, field.hasFocus]).toEqual(['3 kg', true]);
    expect([field.accessibleName, more.accessibleName]).toEqual(['Weight', 'Increase Weight']);
  });
});

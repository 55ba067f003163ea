import { Button, Header, Label, Panel, StackScreenNavigator, VerticalLayout } from 'stage3d-webgpu/layout';
import { Quad } from 'stage3d-webgpu/scene';
import { beforeAll, describe, expect, it } from 'vitest';
import { registerTestFont } from '../../tests-render/support/fonts.ts';
import { boxOf, clickOn, countEvents, createStage, FINGER, press, withRole } from './support.ts';

beforeAll(async () => void (await registerTestFont()));

describe('Header', () => {
  function header(title: string) {
    const made = new Header({ title, width: 300, leftItems: [new Quad(100, 20)], rightItems: [new Quad(30, 20)] });
    made.validate();
    return { made, title: withRole(made, 'heading')[0] };
  }

  it('centres a short title, and fits a long one between its items', () => {
    const { x, width } = header('Hi').title;
    expect(Math.abs(x + width / 2 - 150)).toBeLessThanOrEqual(0.5);
    const { bounds } = header('A title that is far too long for the room').title;
    expect([bounds.left, bounds.right]).toEqual([110, 260]);
  });

  it('swaps its ends from right to left, and keeps its items if the new ones are faulty', () => {
    const { made } = header('Hi');
    made.layoutDirection = 'rtl';
    expect(() => (made.leftItems = [new Quad(1, 1), 'Back' as never])).toThrow(/leftItems is "Back"/);
    made.validate();
    expect([...made.leftItems, ...made.rightItems].map((item) => item.getBounds(made).x)).toEqual([194, 6]);
  });
});

describe('Panel', () => {
  it('scrolls its children between a header and a footer', () => {
    const panel = new Panel({ layout: new VerticalLayout(), footer: new Button({ height: 40 }) });
    const child = panel.addChild(new Quad(100, 500));
    expect([panel.numChildren, panel.getChildAt(0), panel.height]).toEqual([1, child, 540]);
    panel.title = 'Title';
    expect(panel.height).toBe(592);
    panel.setSize(200, 300);
    panel.validate();
    expect([boxOf(panel.content), boxOf(panel.footer)]).toEqual([
      [0, 52, 200, 208],
      [0, 260, 200, 40],
    ]);
    expect(panel.content.maxVerticalScrollPosition).toBe(292);
    panel.footer = null;
    panel.removeChildren();
    panel.validate();
    expect([panel.content.height, child.parent, panel.header.parent]).toEqual([248, null, panel]);
  });
});

describe('StackScreenNavigator', () => {
  async function setUp() {
    const stage = await createStage();
    const navigator = stage.addChild(new StackScreenNavigator<{ home: undefined; page: string }>());
    const disposed: string[] = [];
    class Screen extends Panel {
      constructor(title: string) {
        super({ title, layout: new VerticalLayout() });
        for (const n of [1, 2]) this.addChild(new Button({ label: `${title}${n}` }));
      }

      override dispose() {
        disposed.push(this.title);
        super.dispose();
      }
    }
    navigator.addScreen('home', () => new Screen('home'));
    navigator.addScreen('page', (title) => new Screen(title));
    const home = navigator.pushScreen('home') as Panel;
    stage.nextFrame(0);
    return { stage, navigator, home, disposed };
  }

  it('keeps its stack whole when a listener navigates as a slide is cut short', async () => {
    const { stage, navigator, disposed } = await setUp();
    const onceComplete = (act: () => void) =>
      navigator.addEventListener('transitionComplete', function listener() {
        navigator.removeEventListener('transitionComplete', listener);
        act();
      });
    navigator.pushScreen('page', 'a');
    onceComplete(() => navigator.pushScreen('page', 'b'));
    navigator.pushScreen('page', 'c');
    stage.nextFrame(1);
    expect([navigator.stackCount, disposed]).toEqual([4, []]);
    expect(withRole(stage, 'heading').map(({ text }) => text)).toEqual(['c']);
    navigator.popScreen();
    onceComplete(() => navigator.popToRootScreen());
    navigator.popScreen();
    stage.nextFrame(1);
    expect([navigator.stackCount, disposed.toSorted()]).toEqual([1, ['a', 'b', 'c']]);
    expect(withRole(stage, 'heading').map(({ text }) => text)).toEqual(['home']);
  });

  it('keeps covered screens, and disposes of those that leave the stack', async () => {
    const { stage, navigator, home, disposed } = await setUp();
    const changes = countEvents(navigator);
    for (const title of 'abc') navigator.pushScreen('page', title);
    navigator.replaceScreen('page', 'd');
    navigator.popScreen();
    stage.nextFrame(1);
    expect([disposed.join(), navigator.stackCount, navigator.activeScreenID]).toEqual(['c,d', 3, 'page']);
    expect(withRole(stage, 'heading').map(({ text }) => text)).toEqual(['b']);
    navigator.popToRootScreen();
    navigator.popScreen();
    stage.nextFrame(1);
    expect([disposed.join(), changes.count, navigator.numChildren]).toEqual(['c,d,a,b', 6, 1]);
    expect([navigator.activeScreen, boxOf(home)]).toEqual([home, [0, 0, 300, 300]]);
  });

  it('takes the focus to a new screen and back, and only if it had it', async () => {
    const { stage, navigator, home } = await setUp();
    navigator.pushScreen('page', 'a');
    navigator.popScreen();
    expect(stage.focus).toBe(null);
    press(stage, 'Tab', 'Tab');
    navigator.pushScreen('page', 'b');
    expect((stage.focus as Button).label).toBe('b1');
    navigator.popScreen();
    expect(stage.focus).toBe(home.getChildAt(1));
    home.getChildAt(0).addEventListener('triggered', () => navigator.pushScreen('page', 'c'));
    clickOn(home.getChildAt(0), FINGER);
    expect(stage.focus).toBe(navigator.activeScreen);
  });

  it.each([
    ['ltr', 1],
    ['rtl', -1],
  ] as const)('slides from the far side when it runs %s', async (direction, way) => {
    const { stage, navigator, home } = await setUp();
    Object.assign(navigator, { layoutDirection: direction, transitionDuration: 1 });
    const completions = countEvents(navigator, 'transitionComplete');
    const page = navigator.pushScreen('page', 'a');
    stage.nextFrame(0.5);
    // An eighth of the way is left at half time.
    expect([page.x, home.x, completions.count]).toEqual([38 * way, -262 * way, 0]);
    stage.nextFrame(0.5);
    expect([page.x, home.visible, completions.count]).toEqual([0, false, 1]);
  });

  it('follows the size of the stage', async () => {
    const { stage, home } = await setUp();
    stage.stageWidth = 200;
    stage.nextFrame(0);
    expect(home.width).toBe(200);
  });

  it('stays as it was when a screen cannot be made', async () => {
    const { navigator, home } = await setUp();
    const untyped = navigator as StackScreenNavigator<any>;
    untyped.addScreen('text', () => 'Hello' as never);
    untyped.addScreen('again', () => home);
    expect(() => untyped.pushScreen('hmoe')).toThrow(/no screen "hmoe".*"home", "page"/);
    expect(() => untyped.replaceScreen('text')).toThrow(/"text"'s factory is "Hello"/);
    expect(() => untyped.pushScreen('again')).toThrow(/in use/);
    expect(() => untyped.addScreen('home', () => new Label())).toThrow(/already/);
    expect([navigator.stackCount, navigator.activeScreen]).toEqual([1, home]);
  });
});

it('finishes a change of screen whose listener throws', () => {
  const navigator = new StackScreenNavigator();
  navigator.addScreen('page', () => new Panel());
  const first = navigator.pushScreen('page');
  navigator.addEventListener('change', () => {
    throw new Error('of the app');
  });
  expect(() => navigator.replaceScreen('page')).toThrow('of the app');
  expect([first.parent, navigator.stackCount]).toEqual([null, 1]);
});

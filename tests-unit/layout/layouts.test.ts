import {
  AnchorLayout,
  AnchorLayoutData,
  Button,
  Check,
  FeathersControl,
  HorizontalLayout,
  Label,
  LayoutData,
  LayoutGroup,
  ScreenDensityScaleFactorManager,
  ScrollContainer,
  Slider,
  TextInput,
  Theme,
  TiledColumnsLayout,
  TiledRowsLayout,
  VerticalLayout,
} from 'stage3d-webgpu/layout';
import { Quad, Texture } from 'stage3d-webgpu/scene';
import { beforeAll, expect, it } from 'vitest';
import { registerTestFont } from '../../tests-render/support/fonts.ts';
import { boxOf, countEvents, createStage } from './support.ts';

beforeAll(async () => void (await registerTestFont()));

class Counted extends LayoutGroup {
  draws = 0;
  draw() {
    this.draws++;
    super.draw();
  }
}
const box = (properties) => Object.assign(new FeathersControl(), { width: 20, height: 10 }, properties);

function arranged(layout, ...children) {
  const group = new LayoutGroup(layout);
  for (const child of children) group.addChild(child);
  group.setSize(200, 100);
  group.validate();
  return children.map(boxOf);
}

it('lays each control out once for 1,000 additions, and then draws nothing', async () => {
  const stage = await createStage();
  const outer = stage.addChild(new Counted(new VerticalLayout()));
  const inner = outer.addChild(new Counted(new VerticalLayout({ horizontalAlign: 'justify' })));
  stage.nextFrame();
  const added = Array.from({ length: 1000 }, () => inner.addChild(Object.assign(new Counted(), { height: 2 })));
  stage.nextFrame();
  expect([outer.draws, inner.draws, outer.height]).toEqual([2, 2, 2000]);
  expect(new Set(added.map((child) => child.draws))).toEqual(new Set([1]));
  stage.nextFrame();
  expect([outer.draws, stage.painter.drawCount]).toEqual([2, 0]);
});

it('stops and names a layout that never settles, and lays the others out', async () => {
  class Restless extends FeathersControl {
    draw() {
      this.width += 1;
    }
  }
  const stage = await createStage();
  const group = stage.addChild(new LayoutGroup(new VerticalLayout()));
  group.addChild(Object.assign(new Restless(), { name: 'culprit', height: 7 }));
  const other = group.addChild(box({}));
  expect(() => stage.nextFrame()).toThrow(/Restless "culprit" was stopped/);
  stage.nextFrame();
  expect(other.y).toBe(7);
});

it('shares a row among percentages, within their limits', () => {
  const items = [
    new Quad(40, 30),
    box({ layoutData: new LayoutData(50), maxWidth: 30 }),
    box({ layoutData: new LayoutData(50, 100) }),
  ];
  expect(arranged(new HorizontalLayout({ gap: 5, padding: 10, verticalAlign: 'bottom' }), ...items)).toEqual([
    [10, 60, 40, 30],
    [55, 80, 30, 10],
    [90, 10, 100, 80],
  ]);
});

it('tiles and anchors', () => {
  const tiles = arranged(new TiledRowsLayout({ gap: 10 }), box({ width: 90 }), box({}), box({}));
  expect(tiles).toEqual([
    [0, 0, 90, 10],
    [135, 0, 20, 10],
    [35, 20, 20, 10],
  ]);
  const bar = box({ layoutData: new AnchorLayoutData(0, 5, Number.NaN, 5) });
  const body = box({ layoutData: Object.assign(new AnchorLayoutData(4, 0, 0), { topAnchorDisplayObject: bar }) });
  expect(arranged(new AnchorLayout(), body, bar)).toEqual([
    [180, 14, 20, 86],
    [5, 0, 190, 10],
  ]);
  bar.layoutData.topAnchorDisplayObject = body;
  expect(() => bar.parent.validate()).toThrow(/anchored to itself/);
});

it('makes room for text that wraps at the width it is given', () => {
  const label = new Label({ text: 'word '.repeat(12), wordWrap: true });
  const line = label.height;
  const [text, next] = arranged(new VerticalLayout({ horizontalAlign: 'justify' }), label, box({}));
  expect(text[3]).toBeGreaterThan(1.8 * line);
  expect(next[1]).toBe(text[3]);
});

it('refuses bad values and keeps the old ones', () => {
  const button = new Button({ width: 50 });
  expect(() => button.setSize(10, Infinity)).toThrow(/height is Infinity/);
  expect(() => Object.assign(button, { iconPosition: 'up' })).toThrow(/iconPosition/);
  expect(() => Object.assign(button, { layoutData: { percentWidth: 5 } })).toThrow(/Use a LayoutData/);
  expect([button.width, button.iconPosition]).toEqual([50, 'left']);
});

it('scrolls by a drag that starts on a button, without triggering it, and coasts to a halt', async () => {
  const stage = await createStage();
  const page = stage.addChild(new ScrollContainer(new VerticalLayout()));
  const triggered = countEvents(page.addChild(new Button({ width: 100, height: 5000 })), 'triggered');
  page.setSize(200, 200);
  stage.nextFrame(0);
  for (const [action, y, timeStamp] of [
    ['down', 150, 0],
    ['move', 100, 50],
    ['up', 100, 50],
  ] as const) {
    stage.input.pointer(action, 50, y, { pointerType: 'touch', timeStamp });
  }
  expect(page.verticalScrollPosition).toBe(50);
  for (let frame = 0; frame < 12; frame++) stage.nextFrame(0.5);
  // 1,000 points a second, losing 0.2% each millisecond, go about 500 points.
  expect(Math.abs(page.verticalScrollPosition - 540)).toBeLessThan(15);
  expect([triggered.count, stage.painter.drawCount]).toEqual([0, 0]);
});

it("styles by class and style name, beneath the app's own values", async () => {
  const stage = await createStage();
  const theme = new Theme().applyTo(stage);
  theme.getStyleProviderForClass(Button).defaultStyleFunction = (button) => (button.gap = 1);
  theme.getStyleProviderForClass(Button).setFunctionForStyleName('wide', (button) => (button.minWidth = 150));
  const controls = [new Button(), new Button({ styleName: 'wide' }), new Button({ gap: 3 }), new Check()];
  for (const control of controls) stage.addChild(control);
  stage.nextFrame();
  expect([...controls.map(({ gap }) => gap), controls[1].width]).toEqual([1, 8, 3, 10, 150]);
  controls[1].styleName = '';
  theme.mode = 'dark';
  stage.nextFrame();
  expect([controls[1].minWidth, controls[1].gap]).toEqual([0, 1]);
  expect(stage.drawToBitmapData().getPixel(290, 290)).toBe(theme.look.palette.background);
});

it('uses light text on a dark stage that has no theme', async () => {
  const stage = await createStage({ color: 0 });
  stage.addChild(new Label({ text: 'Hello' }));
  expect(stage.drawToBitmapData().data.some((value, at) => at % 4 === 0 && value > 200)).toBe(true);
});

it('steps a slider without rounding errors', async () => {
  const stage = await createStage();
  const slider = stage.addChild(new Slider({ maximum: 1, step: 0.1 }));
  slider.setFocus();
  for (let i = 0; i < 3; i++) stage.input.key('down', { key: 'ArrowRight' });
  expect(slider.value).toBe(0.3);
});

it('picks density buckets, with the exception for iPads, and fills the view', async () => {
  const { calculateScaleFactor } = ScreenDensityScaleFactorManager;
  expect([120, 132, 160, 264, 326, 445, 640].map((dpi) => calculateScaleFactor(dpi))).toEqual([
    0.75, 0.75, 1, 1.5, 2, 3, 4,
  ]);
  expect([132, 264].map((dpi) => calculateScaleFactor(dpi, true))).toEqual([1, 2]);
  const stage = await createStage({ width: 640, height: 1136 });
  new ScreenDensityScaleFactorManager(stage, { screenDPI: 326 });
  expect([stage.stageWidth, stage.stageHeight, stage.contentScaleFactor]).toEqual([320, 568, 2]);
  const resizes = countEvents(stage, 'resize');
  stage.setViewSize(1136, 640);
  expect([stage.stageWidth, stage.stageHeight, stage.contentScaleFactor, resizes.count]).toEqual([568, 320, 2, 1]);
});

it.each([LayoutGroup, ScrollContainer])('fills as many columns as the height of a $name needs', (Container) => {
  const container = Object.assign(new Container(new TiledColumnsLayout({ gap: 10 })), { height: 100 });
  const tiles = Array.from({ length: 5 }, () => container.addChild(new Quad(40, 40)));
  container.validate();
  expect([container.width, ...tiles.map(({ x, y }) => `${x} ${y}`)]).toEqual([
    140,
    '0 0',
    '0 50',
    '50 0',
    '50 50',
    '100 0',
  ]);
});

it('scrolls to a child that has been moved, once told', () => {
  const container = Object.assign(new ScrollContainer(), { width: 100, height: 100 });
  const child = container.addChild(new Quad(10, 10));
  container.validate();
  child.y = 490;
  container.readjustLayout();
  container.validate();
  expect(container.maxVerticalScrollPosition).toBe(400);
});

it.each([
  [Button, { defaultIcon: Texture.fromColor(1, 1) }, /defaultIcon is an instance of Texture. Use a DisplayObject/],
  [Label, { fontStyles: 'Arial' }, /fontStyles is "Arial". Use a TextFormat/],
  [TextInput, { restrict: /a/ }, /restrict is an instance of RegExp. Use a string/],
  [Check, { horizontalAlign: 'middle' }, /horizontalAlign must be one of/],
  [HorizontalLayout, { gap: Infinity }, /gap is Infinity. Use a finite number/],
])('refuses a value of the wrong kind for a $0.name as it is set', (Type: any, properties, message) => {
  expect(() => new Type(properties)).toThrow(message);
});

import {
  Button,
  FocusManager,
  ScreenDensityScaleFactorManager,
  ScrollContainer,
  Slider,
  TextInput,
  ToggleButton,
  VerticalLayout,
} from 'stage3d-webgpu/layout';
import { Quad } from 'stage3d-webgpu/scene';
import { beforeAll, expect, it, vi } from 'vitest';
import { registerTestFont } from '../../tests-render/support/fonts.ts';
import { boxOf, click, countEvents, createStage, FINGER } from './support.ts';

beforeAll(async () => void (await registerTestFont()));

/** A page of 200 by 200 that holds the control, a long gap and a button, 1,000 high in all. */
async function pageWith(control) {
  const stage = await createStage();
  const page = stage.addChild(new ScrollContainer(new VerticalLayout()));
  page.setSize(200, 200);
  page.addChild(control).setSize(180, 100);
  page.addChild(new Quad(10, 860));
  const last = page.addChild(new Button({ height: 40 }));
  stage.nextFrame(0);
  return { stage, page, last };
}

function drag(stage, from, to, init = {}) {
  stage.input.pointer('down', ...from, { ...init, timeStamp: 0 });
  stage.input.pointer('move', ...to, { ...init, timeStamp: 10 });
  stage.input.pointer('up', ...to, { ...init, timeStamp: 500 });
  stage.nextFrame(1);
}

it("scrolls by the bar's thumb and the wheel, and leaves the wheel to the page at an end", async () => {
  const { stage, page } = await pageWith(new Button());
  drag(stage, [195, 10], [195, 90]);
  expect(page.verticalScrollPosition).toBe(400);
  expect(stage.input.wheel(50, 50, 0, 900)).toBe(false);
  stage.nextFrame();
  expect([page.verticalScrollPosition, stage.input.wheel(50, 50, 0, 10)]).toEqual([800, true]);
});

it('scrolls to what Tab reaches, and passes over what is disabled', async () => {
  const { stage, page, last } = await pageWith(new Button({ isEnabled: false }));
  new FocusManager(stage).focusNext();
  stage.nextFrame();
  expect([last.hasFocus, page.verticalScrollPosition]).toEqual([true, 800]);
});

it('gives a finger to the slider along its track, and to the page across it', async () => {
  const slider = new Slider();
  const { stage, page } = await pageWith(slider);
  drag(stage, [20, 80], [90, 80], FINGER);
  expect([slider.value, page.verticalScrollPosition]).toEqual([50, 0]);
  drag(stage, [20, 80], [21, 40], FINGER);
  expect([slider.value, page.verticalScrollPosition]).toEqual([50, 40]);
});

it('focuses a text input for a tap, and not for a scroll that starts on it', async () => {
  const input = new TextInput();
  const { stage } = await pageWith(input);
  drag(stage, [50, 80], [50, 60], FINGER);
  expect(input.hasFocus).toBe(false);
  click(stage, 50, 30, FINGER);
  expect(input.hasFocus).toBe(true);
});

it('triggers no button that the pointer has left', async () => {
  const button = new Button();
  const triggered = countEvents(button, 'triggered');
  const { stage } = await pageWith(button);
  drag(stage, [50, 50], [250, 50]);
  expect([triggered.count, button.currentState]).toEqual([0, 'up']);
});

it('stretches the skin of its state, and disposes of all its skins', async () => {
  const [defaultSkin, defaultSelectedSkin] = [new Quad(5, 5), new Quad(5, 5)];
  const disposals = [defaultSkin, defaultSelectedSkin].map((skin) => vi.spyOn(skin, 'dispose'));
  const button = new ToggleButton({ defaultSkin, defaultSelectedSkin });
  const { stage } = await pageWith(button);
  click(stage, 50, 50);
  stage.nextFrame();
  expect([defaultSkin.parent, boxOf(defaultSelectedSkin)]).toEqual([null, [0, 0, 180, 100]]);
  button.dispose();
  expect(disposals.map(({ mock }) => mock.calls.length)).toEqual([1, 1]);
});

it('fills a vertical slider upwards, for the pointer and the keys', async () => {
  const stage = await createStage();
  const slider = stage.addChild(new Slider({ direction: 'vertical', height: 120 }));
  drag(stage, [13, 100], [200, 35]);
  stage.input.key('down', { key: 'ArrowUp' });
  const picture = stage.drawToBitmapData();
  expect([slider.width, slider.value]).toEqual([26, 76]);
  expect([picture.getPixel(13, 10), picture.getPixel(13, 110)]).toEqual([0xd3d7df, 0x2f5fe8]);
});

it.each([
  [{ minimum: -0.3, maximum: 1, step: 0.1, value: -0.1 }, 'ArrowUp', 0],
  [{ maximum: 10, step: 3, value: 10 }, 'ArrowDown', 9],
  [{ maximum: 10, step: 3, value: 10 }, 'Home', 0],
])('steps a slider with %j by %s to %d', async (properties, key, expected) => {
  const stage = await createStage();
  const slider = stage.addChild(new Slider(properties));
  slider.setFocus();
  stage.input.key('down', { key });
  expect(slider.value).toBe(expected);
});

it('gives no more keys to a control that has been hidden', async () => {
  const button = new Button();
  const { stage, page } = await pageWith(button);
  const triggered = countEvents(button, 'triggered');
  button.setFocus();
  page.visible = false;
  stage.nextFrame();
  stage.input.key('down', { key: 'Enter' });
  expect([triggered.count, stage.focus]).toEqual([0, null]);
});

it('scrolls as far on screen as the wheel asks, on a scaled stage', async () => {
  const { stage, page } = await pageWith(new Button());
  new ScreenDensityScaleFactorManager(stage, { screenDPI: 320 });
  stage.input.wheel(50, 50, 0, 100);
  expect(page.verticalScrollPosition).toBe(50);
});

it('disposes once of a skin that a button never showed', () => {
  const backgroundSkin = new Quad(4, 4);
  const dispose = vi.spyOn(backgroundSkin, 'dispose');
  Object.assign(new Button(), { backgroundSkin }).dispose();
  expect(dispose).toHaveBeenCalledOnce();
});

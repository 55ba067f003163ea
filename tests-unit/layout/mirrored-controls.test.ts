import { Button, Check, Label, ProgressBar, Slider, TextInput, ToggleSwitch } from 'stage3d-webgpu/layout';
import { Quad } from 'stage3d-webgpu/scene';
import { beforeAll, expect, it } from 'vitest';
import { registerTestFont } from '../../tests-render/support/fonts.ts';
import { click, createStage, press } from './support.ts';

beforeAll(async () => void (await registerTestFont()));

const WIDTH = 200;

/** For each column of the control's picture, how much darker than white it is, from 0 to 1. */
async function inkOf(control, layoutDirection: string) {
  const stage = await createStage({ width: WIDTH, height: 44, color: 0xffffff });
  stage.addChild(Object.assign(control, { layoutDirection })).setSize(WIDTH, 44);
  stage.nextFrame(0);
  const { data } = stage.drawToBitmapData();
  const columns = new Array(WIDTH).fill(0);
  for (let at = 0; at < data.length; at += 4) columns[(at / 4) % WIDTH] += (255 - data[at]) / 255 / 44;
  return columns;
}

it.each([
  ['a slider', () => new Slider({ value: 30 })],
  ['a progress bar', () => new ProgressBar({ value: 0.3 })],
  ['a switch', () => new ToggleSwitch({ isSelected: true })],
  ['a check box', () => new Check()],
  ['a back button', () => new Button({ styleName: 'back-button', horizontalAlign: 'left' })],
  ['an icon', () => new Button({ defaultIcon: new Quad(20, 20, 0), horizontalAlign: 'left', paddingLeft: 30 })],
  ['a label', () => new Label({ text: 'HIH' })],
  ['the text of a field', () => new TextInput({ text: 'HIH' })],
  ['the prompt of a field', () => new TextInput({ prompt: 'HIH' })],
])('draws %s as its mirror image', async (_, create) => {
  const [plain, mirrored] = [await inkOf(create(), 'ltr'), await inkOf(create(), 'rtl')];
  /** How much ink lies in each stretch of 50 columns, since letters do not fall on the same pixels. */
  const quarters = (columns: number[]) =>
    [0, 1, 2, 3].map((i) => columns.slice(50 * i, 50 * i + 50).reduce((a, b) => a + b));
  const [wanted, got] = [quarters(plain).reverse(), quarters(mirrored)];
  expect(Math.abs(wanted[0] - wanted[3])).toBeGreaterThan(0.3);
  for (const i of [0, 1, 2, 3]) expect(got[i]).toBeCloseTo(wanted[i], 1);
});

it('gives a mirrored slider its minimum at the right, for the pointer and the keys', async () => {
  const stage = await createStage();
  const slider = stage.addChild(new Slider({ layoutDirection: 'rtl', width: 220, step: 1 }));
  stage.nextFrame(0);
  click(stage, 60, 10);
  const values = ['ArrowLeft', 'ArrowUp', 'ArrowRight', 'Home'].map((key) => press(stage, key) && slider.value);
  expect(values).toEqual([76, 77, 76, 0]);
});

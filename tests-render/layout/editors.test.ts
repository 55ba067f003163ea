import { BitmapFontTextEditor, BitmapFontTextFormat, TextInput } from 'stage3d-webgpu/layout';
import { beforeAll, expect, it } from 'vitest';
import { blockFont, registerTestFont } from '../support/fonts.ts';
import { createStage, frameOf } from '../support/stage.ts';

beforeAll(async () => void (await registerTestFont()));

const INK = 0xff0000;

/** Each letter's cell is 10 wide, and the first starts 12 in. */
async function blockInput(text: string) {
  const stage = await createStage({ width: 100, height: 32, color: 0xffffff });
  const textFormat = new BitmapFontTextFormat(blockFont(), Number.NaN, INK);
  const textEditorFactory = () => Object.assign(new BitmapFontTextEditor(), { textFormat });
  const input = stage.addChild(new TextInput({ text, textEditorFactory, width: 100 }));
  stage.nextFrame(0);
  return { stage, input };
}

it('selects by dragging, and highlights just that text', async () => {
  const { stage, input } = await blockInput('abcd');
  stage.input.pointer('down', 23, 16);
  stage.input.pointer('move', 41, 16);
  stage.input.pointer('up', 41, 16);
  expect([input.selectionBeginIndex, input.selectionEndIndex]).toEqual([1, 3]);
  const picture = await frameOf(stage);
  expect([17, 27, 37, 47].map((x) => picture.getPixel(x, 15))).toEqual([INK, INK, INK, INK]);
  expect([17, 27, 37, 47].map((x) => picture.getPixel(x, 20) !== 0xffffff)).toEqual([false, true, true, false]);
});

it('puts a blinking caret at the end for a click beyond the text', async () => {
  const { stage, input } = await blockInput('ab');
  input.selectRange(0);
  stage.input.pointer('down', 95, 16);
  expect(input.selectionBeginIndex).toBe(2);
  expect((await frameOf(stage)).getPixel(32, 16)).not.toBe(0xffffff);
  expect((await frameOf(stage, 0.6)).getPixel(32, 16)).toBe(0xffffff);
});

it('scrolls long text to the caret, and keeps it inside the padding', async () => {
  const { stage, input } = await blockInput('abcdefghijkl   ');
  input.setFocus();
  const picture = await frameOf(stage);
  expect([8, 66, 78].map((x) => picture.getPixel(x, 15))).toEqual([0xffffff, INK, 0xffffff]);
});

import {
  ElementFormat,
  FontDescription,
  FontPosture,
  FontWeight,
  TextBlockTextEditor,
  TextFieldTextEditor,
  TextInput,
} from 'stage3d-webgpu/layout';
import { TextField, TextFormat } from 'stage3d-webgpu/scene';
import { beforeAll, expect, it } from 'vitest';
import { blockFont, registerTestFont } from '../support/fonts.ts';
import { createStage, frameOf, inkOf } from '../support/stage.ts';

beforeAll(async () => void (await registerTestFont()));

const TEXT = 'Hill';
const SIZE = { width: 120, height: 60 };

/** With no background, so that the text is the only ink on the black stage. */
async function inputWith(editor, properties = {}) {
  const stage = await createStage(SIZE);
  class BareInput extends TextInput {
    drawBackground() {}
  }
  const input = stage.addChild(new BareInput({ text: TEXT, textEditorFactory: () => editor, ...SIZE, ...properties }));
  return { stage, input };
}

/** The size of the ink, and how many pixels' worth there is of red, green and blue. */
function measure(picture) {
  const total = (channel) => picture.data.reduce((sum, value, at) => sum + (at % 4 === channel ? value : 0), 0) / 255;
  return [...inkOf(picture).slice(2), total(0), total(1), total(2)];
}

/** Allows a pixel of size and 2% of ink, since the two texts need not lie alike on the pixel grid. */
async function expectTextIn(stage, format) {
  const reference = await createStage(SIZE);
  reference.addChild(new TextField(SIZE.width, SIZE.height, TEXT, format));
  const [actual, expected] = [measure(await frameOf(stage)), measure(await frameOf(reference))];
  expect(expected[0]).toBeGreaterThan(10);
  for (const [i, value] of expected.entries())
    expect(Math.abs(actual[i] - value), `${actual} against ${expected}`).toBeLessThanOrEqual(i < 2 ? 1 : 0.02 * value);
}

it.each([
  [FontWeight.NORMAL, FontPosture.NORMAL, {}],
  [FontWeight.BOLD, FontPosture.NORMAL, { bold: true }],
  [FontWeight.NORMAL, FontPosture.ITALIC, { italic: true }],
])('draws an ElementFormat of %s weight and %s posture as a text field would', async (weight, posture, style) => {
  const elementFormat = new ElementFormat(new FontDescription('Inter', weight, posture), 30, 0xff8000);
  const { stage } = await inputWith(Object.assign(new TextBlockTextEditor(), { elementFormat }));
  await expectTextIn(stage, Object.assign(new TextFormat('Inter', 30, 0xff8000), style));
});

it("follows a new elementFormat, and goes back to the input's font styles without one", async () => {
  const editor = new TextBlockTextEditor();
  const { stage } = await inputWith(editor, { fontStyles: new TextFormat('Inter', 20, 0x0000ff) });
  stage.nextFrame(0);
  const format = new ElementFormat(new FontDescription('Inter'), 32, 0x00ff00);
  editor.elementFormat = format;
  expect(editor.elementFormat).toBe(format);
  await expectTextIn(stage, new TextFormat('Inter', 32, 0x00ff00));
  editor.elementFormat = null;
  await expectTextIn(stage, new TextFormat('Inter', 20, 0x0000ff));
});

it("draws a TextFieldTextEditor's text in its textFormat, ahead of the input's font styles", async () => {
  const textFormat = new TextFormat('Inter', 28, 0xff0000);
  const editor = Object.assign(new TextFieldTextEditor(), { textFormat, embedFonts: true });
  const { stage } = await inputWith(editor, { fontStyles: new TextFormat('Inter', 14, 0x0000ff) });
  await expectTextIn(stage, new TextFormat('Inter', 28, 0xff0000));
});

it('draws what is typed into a TextFieldTextEditor on a stage that has no page', async () => {
  const editor = Object.assign(new TextFieldTextEditor(), { textFormat: new TextFormat(blockFont(), 10, 0xff0000) });
  const { stage, input } = await inputWith(editor, { text: '' });
  stage.nextFrame(0);
  input.setFocus();
  for (const key of ['a', 'b', 'c', 'Backspace']) stage.input.key('down', { key });
  const { x, width, height } = (await frameOf(stage)).getColorBoundsRect(0xffffff, 0xff0000, true);
  // Two blocks of 8 in cells of 10, after 12 of padding.
  expect([input.text, x, width, height]).toEqual(['ab', 13, 18, 8]);
});

import {
  BitmapFontTextEditor,
  ElementFormat,
  FontDescription,
  StageTextTextEditor,
  TextArea,
  TextBlockTextEditor,
  TextFieldTextEditor,
  TextInput,
} from 'stage3d-webgpu/layout';
import { TextFormat } from 'stage3d-webgpu/scene';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { userEvent } from 'vitest/browser';
import { registerTestFont } from '../support/fonts.ts';
import { createStage, frameOf } from '../support/stage.ts';

beforeAll(async () => void (await registerTestFont()));

const INK = 0xff0000;

/** Puts the input on a stage in the page. */
async function show(input) {
  const parent = document.body.appendChild(document.createElement('div'));
  onTestFinished(() => parent.remove());
  const stage = await createStage({ parent, width: 220, height: 120, color: 0xffffff });
  stage.addChild(input);
  await frameOf(stage);
  return {
    stage,
    field() {
      stage.nextFrame(0);
      const fields = parent.querySelectorAll('input, textarea');
      expect(fields).toHaveLength(1);
      return fields[0] as HTMLInputElement;
    },
  };
}

const hintsOf = (field) => [field.localName, field.inputMode, field.enterKeyHint];
const drawsText = async (stage) => (await frameOf(stage)).getColorBoundsRect(0xffffff, INK, true).width > 0;

it.each(Object.entries({ StageTextTextEditor, TextFieldTextEditor, TextBlockTextEditor, BitmapFontTextEditor }))(
  'asks for the soft keyboard and the return key that a %s names',
  async (_, Editor) => {
    const editor = Object.assign(new Editor(), { softKeyboardType: 'email', returnKeyLabel: 'go' });
    const { field } = await show(new TextInput({ textEditorFactory: () => editor }));
    expect(hintsOf(field())).toEqual(['input', 'email', 'go']);
  },
);

it('changes the soft keyboard and the return key of a field that has the focus', async () => {
  const input = new TextInput();
  const { field } = await show(input);
  input.setFocus();
  expect(hintsOf(field())).toEqual(['input', '', '']);
  Object.assign(input.textEditor, { softKeyboardType: 'numeric' });
  expect(hintsOf(field())).toEqual(['input', 'numeric', '']);
  Object.assign(input.textEditor, { returnKeyLabel: 'search' });
  expect(hintsOf(field())).toEqual(['input', 'numeric', 'search']);
  Object.assign(input.textEditor, { softKeyboardType: '', returnKeyLabel: '' });
  expect(hintsOf(field())).toEqual(['input', '', '']);
  expect(document.activeElement).toBe(field());
});

it("takes a text area's soft keyboard and return key from textEditorProperties", async () => {
  const area = new TextArea();
  const { field } = await show(area);
  area.textEditorProperties.softKeyboardType = 'url';
  area.textEditorProperties.returnKeyLabel = 'send';
  expect(hintsOf(field())).toEqual(['textarea', 'url', 'send']);
});

it("shows a TextFieldTextEditor's native field in place of its drawn text while it has the focus", async () => {
  const editor = Object.assign(new TextFieldTextEditor(), { textFormat: new TextFormat('Inter', 30, INK) });
  const input = new TextInput({ text: 'Hill', textEditorFactory: () => editor });
  const { stage, field } = await show(input);
  const showing = async () => ({ drawn: await drawsText(stage), native: getComputedStyle(field()).opacity === '1' });
  expect(await showing()).toEqual({ drawn: true, native: false });
  input.setFocus();
  expect(await showing()).toEqual({ drawn: false, native: true });
  const { fontFamily, fontSize, color } = getComputedStyle(field());
  expect([fontFamily, fontSize, color]).toEqual([expect.stringContaining('Inter'), '30px', 'rgb(255, 0, 0)']);
  input.clearFocus();
  expect(await showing()).toEqual({ drawn: true, native: false });
});

it('types over the selection of a TextFieldTextEditor, and reports each change and Enter', async () => {
  const input = new TextInput({ text: 'Hill', textEditorFactory: () => new TextFieldTextEditor() });
  const { field } = await show(input);
  const heard: string[] = [];
  input.addEventListener('change', () => heard.push(input.text));
  input.addEventListener('enter', () => heard.push('enter'));
  input.setFocus();
  input.selectRange(1, 3);
  expect(document.activeElement).toBe(field());
  await userEvent.keyboard('ow{Enter}');
  expect([heard, input.selectionBeginIndex]).toEqual([['Hol', 'Howl', 'enter'], 3]);
});

it("keeps a TextBlockTextEditor's text in the scene while it has the focus, over a hidden field of its format", async () => {
  const elementFormat = new ElementFormat(new FontDescription('Noto Sans, Inter', 'bold', 'italic'), 30, INK);
  const editor = Object.assign(new TextBlockTextEditor(), { elementFormat });
  const input = new TextInput({ text: 'Hill', textEditorFactory: () => editor });
  const { stage, field } = await show(input);
  input.setFocus();
  const drawn = await drawsText(stage);
  const { opacity, fontFamily, fontSize, fontWeight, fontStyle } = getComputedStyle(field());
  expect([drawn, opacity]).toEqual([true, '0']);
  expect([fontFamily, fontSize, fontWeight, fontStyle]).toEqual([
    expect.stringContaining('Noto Sans'),
    '30px',
    '700',
    'italic',
  ]);
});

import { FeathersControl, List, ListCollection, StageTextTextEditor, TextArea, TextInput } from 'stage3d-webgpu/layout';
import { expect, it, vi } from 'vitest';
import { countEvents, createStage } from './support.ts';

it('draws controls where there is no font, and says so once', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const stage = await createStage();
  const list = stage.addChild(new List());
  list.dataProvider = new ListCollection([{ label: 'One' }, { label: 'Two' }]);
  list.setSize(200, 300);
  stage.nextFrame();
  expect(stage.painter.drawCount).toBeGreaterThan(0);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('registerFont')]]);
});

it.each([
  [{ restrict: 'A-Z0-9' }, 'a-1é', 'A1'],
  [{ restrict: '^ ' }, 'a b', 'ab'],
  [{ restrict: 'a-z^q' }, 'pqr1', 'pr'],
  [{ restrict: '0-9\\-\\^' }, '-1^a', '-1^'],
  [{ maxChars: 2 }, 'a😀bc', 'ab'],
  [{ isEditable: false }, 'a', ''],
])('with %j, typing %s gives "%s"', async (properties, typed, expected) => {
  const stage = await createStage();
  const input = stage.addChild(new TextInput(properties));
  const [changes, enters] = [countEvents(input), countEvents(input, 'enter')];
  input.setFocus();
  stage.nextFrame();
  for (const key of [...typed, 'Enter']) stage.input.key('down', { key });
  expect([input.text, changes.count, enters.count]).toEqual([expected, expected.length, 1]);
});

it("takes an app's own editor from the default factory", () => {
  class Own extends FeathersControl {
    text = '';
  }
  expect(new TextInput().textEditor).toBeInstanceOf(StageTextTextEditor);
  FeathersControl.defaultTextEditorFactory = () => new Own() as any;
  const input = new TextInput({ text: 'given' });
  input.validate();
  FeathersControl.defaultTextEditorFactory = null;
  expect([input.textEditor instanceof Own, input.textEditor.text]).toEqual([true, 'given']);
});

it("takes an editor's properties one at a time, as Feathers does", () => {
  const [input, other] = [new TextInput(), new TextInput()];
  input.validate();
  input.textEditorProperties.fontSize = 30;
  input.textEditorProperties.color = 0xff0000;
  const { fontSize, color } = input.textEditor as StageTextTextEditor;
  expect([fontSize, color, { ...other.textEditorProperties }]).toEqual([30, 0xff0000, {}]);
});

it('keeps the caret where it is when a listener rewrites the text', async () => {
  const stage = await createStage();
  const input = stage.addChild(new TextInput({ text: 'END' }));
  input.addEventListener('change', () => (input.text = input.text.toUpperCase()));
  input.setFocus();
  input.selectRange(0);
  for (const key of 'ab') stage.input.key('down', { key });
  expect(input.text).toBe('ABEND');
});

it('keeps the selection when a restyle replaces the editor', async () => {
  const stage = await createStage();
  const input = stage.addChild(new TextInput({ text: 'Hello' }));
  input.styleProvider = { applyStyles: () => (input.textEditorFactory = () => new StageTextTextEditor()) };
  stage.nextFrame();
  input.setFocus();
  input.selectRange(1, 2);
  input.styleNameList.add('warning');
  stage.nextFrame();
  expect([input.selectionBeginIndex, input.selectionEndIndex]).toEqual([1, 2]);
});

it('gives selection indices that fit its text, whatever the line ends were', () => {
  const area = new TextArea({ text: 'a\r\nb\rc' });
  area.selectRange(4, 5);
  expect([area.text, area.text.slice(area.selectionBeginIndex, area.selectionEndIndex)]).toEqual(['a\nb\nc', 'c']);
});

it("lets the editor's properties win over the input's defaults", () => {
  const input = new TextInput({ text: 'abc', textEditorProperties: { maxChars: 3, displayAsPassword: true } });
  input.restrict = 'a-z';
  input.validate();
  const { maxChars, displayAsPassword, restrict } = input.textEditor;
  expect([maxChars, displayAsPassword, restrict, input.describe().text]).toEqual([3, true, 'a-z', '•••']);
});

import latin from '@fontsource/inter/files/inter-latin-400-normal.woff2?url';
import hebrew from '@fontsource/noto-sans-hebrew/files/noto-sans-hebrew-hebrew-400-normal.woff2?url';
import * as layout from 'stage3d-webgpu/layout';
import { registerFont, Sprite, Stage } from 'stage3d-webgpu/scene';

await registerFont(latin, { family: 'Inter', default: true });
await registerFont(hebrew, { family: 'Noto Sans Hebrew', default: true });
const stage = await Stage.create({
  parent: document.getElementById('holder'),
  renderMode: 'software',
  threads: 1,
  pageScrolling: !location.search.includes('game'),
});
const group = stage.addChild(
  new layout.LayoutGroup(new layout.VerticalLayout({ gap: 8, padding: 10, horizontalAlign: 'justify' })),
);
group.autoSizeMode = 'stage';
const first = new layout.TextInput();
const controls = {
  label: new layout.Label({ text: 'Address', labelFor: first }),
  first,
  second: new layout.TextInput(),
  drawn: new layout.TextInput({ textEditorFactory: () => new layout.TextBlockTextEditor() }),
  area: new layout.TextArea(),
};
for (const control of Object.values(controls)) group.addChild(control);
stage.nextFrame();

const elementOf = (id: string) => controls[id]?.textEditor.nativeElement ?? document.getElementById(id);

/** The text and the selection of one of our fields, or of the page's own. */
function stateOf(id: string) {
  const [ours, native] = [controls[id], elementOf(id)];
  if (ours) return [ours.text, ours.selectionBeginIndex, ours.selectionEndIndex];
  return [native.value, native.selectionStart, native.selectionEnd];
}

Object.assign(globalThis, { stage, group, controls, layout, Sprite, elementOf, stateOf });
document.title = 'Ready';

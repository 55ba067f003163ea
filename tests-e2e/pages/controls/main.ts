import * as layout from 'stage3d-webgpu/layout';
import { Stage } from 'stage3d-webgpu/scene';

const stage = await Stage.create({ parent: document.getElementById('holder'), renderMode: 'software' });
const group = stage.addChild(
  new layout.LayoutGroup(new layout.VerticalLayout({ gap: 8, padding: 10, horizontalAlign: 'justify' })),
);
group.autoSizeMode = 'stage';
const items = Array.from({ length: 500 }, (_, i) => `Item ${i}`);
const controls = {
  button: new layout.Button({ label: 'Save' }),
  check: new layout.Check({ label: 'Agree' }),
  toggle: new layout.ToggleSwitch({ label: 'Sound' }),
  slider: new layout.Slider({ accessibleName: 'Volume', step: 10 }),
  overlay: new layout.TextInput({ prompt: 'overlay' }),
  drawn: new layout.TextInput({ prompt: 'drawn', textEditorFactory: () => new layout.TextBlockTextEditor() }),
  area: new layout.TextArea({ prompt: 'area' }),
  progress: new layout.ProgressBar({ value: 0.5 }),
  label: new layout.Label({ text: '<img src=x>' }),
  list: Object.assign(new layout.List(), {
    accessibleName: 'Items',
    height: 180,
    dataProvider: new layout.ListCollection(items),
  }),
};
const log: string[] = [];
for (const [name, control] of Object.entries(controls)) {
  group.addChild(control);
  for (const type of ['triggered', 'enter']) control.addEventListener(type, () => log.push(`${type} ${name}`));
}
stage.nextFrame();
Object.assign(globalThis, { stage, controls, log, layout });
document.title = 'Ready';

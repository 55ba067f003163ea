import { expect, it } from 'vitest';
import { filesInBundleOf } from '../support/bundle.ts';

const layoutFilesWith = async (...names: string[]) =>
  (await filesInBundleOf('stage3d-webgpu/layout', names)).flatMap(
    (file) => /src\/layout\/(.*)\.ts$/.exec(file)?.[1] ?? [],
  );

it('leaves pop-ups, navigation and choices out of an app with a plain form', async () => {
  const files = await layoutFilesWith('Button', 'Slider', 'TextInput', 'List', 'LayoutGroup', 'Theme');
  expect(files).toContain('controls/slider');
  expect(files.filter((file) => /^popups|^navigation|radio|toggle-group|stepper|choice/.test(file))).toEqual([]);
});

it('leaves lists, editors and the other pop-ups out of an app with an alert and tabs', async () => {
  const files = await layoutFilesWith('Alert', 'TabBar');
  expect(files).toContain('popups/alert');
  expect(files.filter((file) => /^lists|^text|callout|picker|tool-tip|navigator/.test(file))).toEqual([]);
});

import { Button, Check, Label, ProgressBar, Slider, ToggleButton, ToggleSwitch } from 'stage3d-webgpu/layout';
import type { Demo } from '../shell/demo.ts';
import { card, column, grow, heading, note, row, startScreen } from './support/screen.ts';

function setting(title: string, detail: string, control: ToggleSwitch) {
  control.accessibleName = title;
  return row(grow(column(2, new Label({ text: title }), note(detail))), control);
}

function level(title: string, value: number) {
  const slider = new Slider({ accessibleName: title, step: 1, value });
  const readOut = new Label({ text: `${value}%`, styleName: 'detail', textAlign: 'right', width: 38 });
  slider.addEventListener('change', () => (readOut.text = `${slider.value}%`));
  return row(new Label({ text: title, width: 64 }), grow(slider), readOut);
}

function choices(...labels: string[]) {
  const buttons = labels.map((label, i) => grow(new ToggleButton({ label, isToggle: false, isSelected: i === 1 })));
  for (const chosen of buttons) {
    chosen.addEventListener('triggered', () => {
      for (const button of buttons) button.isSelected = button === chosen;
    });
  }
  return row(...buttons);
}

const demo: Demo = async (host) => {
  const { theme, add, run } = await startScreen(host, 520);
  const dark = new ToggleSwitch({ isSelected: theme.mode === 'dark' });
  dark.addEventListener('change', () => (theme.mode = dark.isSelected ? 'dark' : 'light'));
  theme.addEventListener('change', () => (dark.isSelected = theme.mode === 'dark'));

  const used = new ProgressBar({ accessibleName: 'Storage used', value: 0.62 });
  const usage = note('3.1 GB of 5 GB used by downloads');
  const clear = new Button({ label: 'Clear' });
  clear.addEventListener('triggered', () => {
    used.value = 0;
    usage.text = 'No downloads';
    clear.isEnabled = false;
  });

  add(
    heading('Settings'),
    note('General'),
    card(
      setting('Dark mode', 'Easier on the eyes at night', dark),
      setting('Notifications', 'New releases from artists you follow', new ToggleSwitch({ isSelected: true })),
    ),
    note('Sound'),
    card(level('Volume', 70), level('Bass', 35), choices('Low', 'Normal', 'High')),
    note('Storage'),
    card(row(grow(column(8, usage, used)), clear), new Check({ label: 'Download over Wi-Fi only', isSelected: true })),
  );
  run();
};

export default demo;

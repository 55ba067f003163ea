import {
  Button,
  Label,
  Panel,
  PopUpManager,
  Slider,
  TextInput,
  ToggleSwitch,
  VerticalLayout,
} from 'stage3d-webgpu/layout';
import { card, grow, note, onTrigger, row } from '../screen.ts';
import { type Shop, subscreen } from './shop.ts';

function setting(label: string, isSelected: boolean, apply: (isOn: boolean) => void): ToggleSwitch {
  const toggle = new ToggleSwitch({ label, isSelected, iconPosition: 'right', gap: Infinity });
  toggle.addEventListener('change', () => apply(toggle.isSelected));
  return toggle;
}

/** Any control can be a dialog. */
function askForName(opener: Button, current: string, use: (name: string) => void): void {
  const layout = new VerticalLayout({ gap: 16, padding: 16, paddingTop: 4, horizontalAlign: 'justify' });
  const dialog = new Panel({ title: 'Sign your cards', styleName: 'card', width: 320, layout });
  const name = dialog.addChild(new TextInput({ prompt: 'Your name', text: current, maxChars: 30, minHeight: 44 }));
  const close = () => dialog.removeFromParent(true);
  const save = (): void => {
    use(name.text.trim());
    close();
  };
  name.addEventListener('enter', save);
  const cancel = onTrigger(new Button({ label: 'Cancel' }), close);
  dialog.addChild(row(grow(cancel), grow(onTrigger(new Button({ label: 'Save', styleName: 'call-to-action' }), save))));
  if (opener.stage) new PopUpManager(opener.stage).addPopUp(dialog, true, true, opener);
}

export function settingsScreen(shop: Shop): Panel {
  const { theme, navigator } = shop;
  const dark = setting('Dark mode', theme.mode === 'dark', (isOn) => (theme.mode = isOn ? 'dark' : 'light'));
  const mirrored = setting('Right to left', navigator.isRightToLeft, (isOn) => {
    navigator.layoutDirection = isOn ? 'rtl' : 'ltr';
  });
  const slide = new Slider({ maximum: 1, step: 0.05, value: navigator.transitionDuration, minHeight: 44 });
  slide.addEventListener('change', () => (navigator.transitionDuration = slide.value));

  const signature = new Label({ styleName: 'status', wordWrap: true });
  const sign = (name: string): void => {
    shop.signature = name;
    signature.text = name ? `From ${name}` : 'Not signed';
  };
  sign(shop.signature);
  const change = onTrigger(new Button({ label: 'Sign…' }), (button) => askForName(button, shop.signature, sign));

  const looks = card(dark, mirrored, row(new Label({ text: 'Slide time', labelFor: slide }), grow(slide)));
  const panel = subscreen(
    shop,
    'Settings',
    note('Appearance'),
    looks,
    note('Signature'),
    card(row(grow(signature), change)),
  );
  // The page's own menu changes the theme too. The theme outlives this screen, so the listener must not.
  const followTheme = () => (dark.isSelected = theme.mode === 'dark');
  theme.addEventListener('change', followTheme);
  panel.addEventListener(
    'removed',
    ({ target }) => target === panel && theme.removeEventListener('change', followTheme),
  );
  return panel;
}

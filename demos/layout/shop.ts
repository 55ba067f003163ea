import {
  Button,
  Check,
  PickerList,
  Radio,
  StackScreenNavigator,
  ToggleButton,
  ToggleSwitch,
  ToolTipManager,
} from 'stage3d-webgpu/layout';
import type { Demo } from '../shell/demo.ts';
import { startThemed } from './support/screen.ts';
import { homeScreen } from './support/shop/home-screen.ts';
import { orderScreen } from './support/shop/order-screen.ts';
import { settingsScreen } from './support/shop/settings-screen.ts';
import { createShop, type Screens } from './support/shop/shop.ts';

const demo: Demo = async (host) => {
  // On a phone, an app needs more height than a picture does.
  host.parent.style.minHeight = '560px';
  const { stage, theme, run } = await startThemed(host);
  // Whatever can be pressed is high enough for a finger.
  for (const type of [Button, ToggleButton, Check, Radio, ToggleSwitch, PickerList]) {
    theme.getStyleProviderForClass<Button | PickerList>(type).defaultStyleFunction = (control) => {
      control.minWidth = control.minHeight = 44;
    };
  }
  new ToolTipManager(stage);

  // The type lists the screens, with the data that each is opened with.
  const navigator = stage.addChild(new StackScreenNavigator<Screens>());
  const shop = createShop(navigator, theme);
  navigator.addScreen('home', () => homeScreen(shop));
  navigator.addScreen('order', (postcard) => orderScreen(shop, postcard));
  navigator.addScreen('settings', () => settingsScreen(shop));
  navigator.pushScreen('home');

  // Every screen and pop-up inherits this. The settings screen has a switch for it.
  navigator.layoutDirection = new URLSearchParams(location.search).get('dir') === 'rtl' ? 'rtl' : 'ltr';
  run();
};

export default demo;

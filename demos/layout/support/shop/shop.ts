// What the shop's screens share.
import {
  Button,
  type FeathersControl,
  ListCollection,
  Panel,
  type StackScreenNavigator,
  type Theme,
  VerticalLayout,
} from 'stage3d-webgpu/layout';
import type { Texture } from 'stage3d-webgpu/scene';
import { drawn, landscape } from '../../../scene/support/stage.ts';
import { onTrigger } from '../screen.ts';

export interface Postcard {
  readonly label: string;
  readonly region: string;
  readonly picture: Texture;
}

export interface Order {
  readonly label: string;
  readonly detail: string;
  readonly picture: Texture;
  readonly price: number;
}

export interface Screens {
  home: undefined;
  order: Postcard;
  settings: undefined;
}

export type Shop = ReturnType<typeof createShop>;

export const REGIONS = ['Coast', 'Hills', 'Lakes', 'Desert', 'Far north'];
const PLACES = ['Bay', 'Ridge', 'Water', 'Dunes', 'Fjord'];
const MOODS = ['Amber', 'Quiet', 'Silver', 'Misty', 'Golden', 'Wild', 'Blue'];
const COLUMN_WIDTH = 480;

export const euros = (amount: number) => `€${amount.toFixed(2)}`;

function picture(hue: number): Texture {
  return drawn(126, 84, (pen) => {
    pen.roundRect(0, 0, 126, 84, 8);
    pen.clip();
    landscape(pen, 126, 84, hue);
  });
}

export function createShop(navigator: StackScreenNavigator<Screens>, theme: Theme) {
  const pictures = Array.from({ length: 17 }, (_, i) => picture(200 + i * 83));
  const postcards = Array.from(
    { length: 5000 },
    (_, i): Postcard => ({
      label: `${MOODS[i % MOODS.length]} ${PLACES[i % PLACES.length]}`,
      region: REGIONS[i % REGIONS.length],
      picture: pictures[i % pictures.length],
    }),
  );
  return { navigator, theme, pictures, postcards, basket: new ListCollection<Order>(), signature: '' };
}

/** A screen with a way back, and a column that stays readable on a wide stage. */
export function subscreen({ navigator }: Shop, title: string, ...controls: FeathersControl[]): Panel {
  const layout = new VerticalLayout({ gap: 12, padding: 12, horizontalAlign: 'justify' });
  const panel = new Panel({ title, layout });
  const back = new Button({ label: 'Back', styleName: 'back-button', gap: 4, paddingLeft: 8 });
  panel.header.leftItems = [onTrigger(back, () => navigator.popScreen())];
  for (const control of controls) panel.addChild(control);
  panel.addEventListener('resize', () => {
    const margin = Math.max(12, Math.round((panel.width - COLUMN_WIDTH) / 2));
    layout.paddingLeft = layout.paddingRight = margin;
  });
  return panel;
}

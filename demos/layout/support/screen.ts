import regular from '@fontsource/inter/files/inter-latin-400-normal.woff2?url';
import medium from '@fontsource/inter/files/inter-latin-500-normal.woff2?url';
import bold from '@fontsource/inter/files/inter-latin-700-normal.woff2?url';
import {
  type FeathersControl,
  HorizontalLayout,
  Label,
  LayoutData,
  LayoutGroup,
  ScrollContainer,
  Theme,
  type ThemeMode,
  VerticalLayout,
} from 'stage3d-webgpu/layout';
import { registerFont } from 'stage3d-webgpu/scene';
import { onLayout, startStage } from '../../scene/support/stage.ts';
import type { DemoHost } from '../../shell/demo.ts';
import { select } from '../../shell/dom.ts';

/** A stage with a theme. `?theme=dark` and a menu choose the mode. */
export async function startThemed(host: DemoHost) {
  await Promise.all([regular, medium, bold].map((url) => registerFont(url, { family: 'Inter' })));
  const { stage, run } = await startStage(host, 0, 0, true);
  const mode = new URLSearchParams(location.search).get('theme') === 'dark' ? 'dark' : 'light';
  const theme = new Theme({ mode, font: 'Inter, sans-serif' }).applyTo(stage);
  const menu = select('Theme', { light: 'Light', dark: 'Dark' }, mode, (value) => (theme.mode = value as ThemeMode));
  theme.addEventListener('change', () => Object.assign(menu.lastChild ?? {}, { value: theme.mode }));
  host.panel.append(menu);
  return { stage, theme, run };
}

/** A themed stage with a scrolling column in its middle. */
export async function startScreen(host: DemoHost, maxWidth: number) {
  const { stage, theme, run } = await startThemed(host);
  const layout = new VerticalLayout({ gap: 10, padding: 20, horizontalAlign: 'justify' });
  const page = stage.addChild(new ScrollContainer(layout));
  onLayout(stage, (width, height) => {
    page.setSize(width, height);
    layout.paddingLeft = layout.paddingRight = Math.max(16, Math.round((width - maxWidth) / 2));
  });
  const add = (...controls: FeathersControl[]): void => {
    for (const control of controls) page.addChild(control);
  };
  return { theme, add, run };
}

function group(layout: HorizontalLayout | VerticalLayout, children: FeathersControl[]): LayoutGroup {
  const made = new LayoutGroup(layout);
  for (const child of children) made.addChild(child);
  return made;
}

export const row = (...children: FeathersControl[]) =>
  group(new HorizontalLayout({ gap: 12, verticalAlign: 'middle' }), children);

export const topRow = (...children: FeathersControl[]) => group(new HorizontalLayout({ gap: 12 }), children);

export const column = (gap: number, ...children: FeathersControl[]) =>
  group(new VerticalLayout({ gap, horizontalAlign: 'justify' }), children);

export function card(...children: FeathersControl[]): LayoutGroup {
  const layout = new VerticalLayout({ gap: 14, padding: 16, horizontalAlign: 'justify' });
  return Object.assign(group(layout, children), { styleName: 'card' });
}

/** Lets a control take the room that its row has left. */
export const grow = <T extends FeathersControl>(control: T): T =>
  Object.assign(control, { layoutData: new LayoutData(100) });

/** Calls back for each click, tap or key on a button. */
export function onTrigger<T extends FeathersControl>(button: T, listener: (button: T) => void): T {
  button.addEventListener('triggered', () => listener(button));
  return button;
}

export const heading = (text: string) => new Label({ text, styleName: 'heading' });

export const note = (text: string) => new Label({ text, styleName: 'detail', wordWrap: true });

import { Context3DProfile, Context3DRenderMode } from 'stage3d-webgpu';
import { Address } from './address.ts';
import { type Entry, entries } from './catalogs.ts';
import { DemoRunner, type Settings } from './demo-runner.ts';
import { element, select } from './dom.ts';
import { keepFocusAcrossReloads } from './keep-focus.ts';
import { showSource } from './source-view.ts';

const BACKENDS = { auto: 'The best there is', webgpu: 'WebGPU', webgl: 'WebGL 2', software: 'Software' };
const PROFILES = Object.values(Context3DProfile);

function settingsOf(address: Address): Settings {
  return {
    renderMode: Object.values(Context3DRenderMode).find((mode) => mode === address.get('backend')) ?? 'auto',
    profile: PROFILES.find((name) => name === address.get('profile')) ?? PROFILES[0],
  };
}

/** The links carry the settings along. */
function neighbours(entry: Entry, address: Address): HTMLElement {
  const link = (step: number, text: (title: string) => string): HTMLElement => {
    const { path, title } = entries.at((entries.indexOf(entry) + step) % entries.length) as Entry;
    const anchor = element('a', { href: address.queryWith('demo', path) }, text(title));
    address.onChange('query', () => (anchor.href = address.queryWith('demo', path)));
    return anchor;
  };
  return element(
    'nav',
    { ariaLabel: 'Other demos' },
    link(-1, (title) => `← ${title}`),
    link(1, (title) => `${title} →`),
  );
}

function toolbar(address: Address, runner: DemoRunner): HTMLElement {
  const { renderMode, profile } = settingsOf(address);
  const profiles = Object.fromEntries(PROFILES.map((name) => [name, name]));
  const backendMenu = select('Back end', BACKENDS, renderMode, (value) => address.set('backend', value));
  const profileMenu = select('Profile', profiles, profile, (value) => address.set('profile', value));
  address.onChange('query', () => {
    const settings = settingsOf(address);
    (backendMenu.control as HTMLSelectElement).value = settings.renderMode;
    (profileMenu.control as HTMLSelectElement).value = settings.profile;
  });
  return element(
    'div',
    { className: 'toolbar' },
    backendMenu,
    profileMenu,
    element('button', { type: 'button', onclick: () => runner.loseContext() }, 'Lose the context'),
    element('a', { className: 'link', href: '?check' }, 'Check this machine'),
  );
}

export async function showDemo(main: HTMLElement, entry: Entry): Promise<void> {
  const address = new Address();
  const runner = new DemoRunner(entry, address);
  const source = element('section', { className: 'source', ariaLabel: 'Source' });
  const heading = element('div', {}, element('h1', {}, entry.title), element('p', {}, entry.summary));
  document.title = `${entry.title} · stage3d-webgpu`;
  main.append(
    element('div', { className: 'heading' }, heading, neighbours(entry, address)),
    element(
      'div',
      { className: 'demo' },
      element('div', { className: 'bench' }, runner.stage, runner.panel, runner.aside),
      element('div', { className: 'tools' }, toolbar(address, runner), runner.statistics.element),
      source,
    ),
  );

  const run = () => runner.run(settingsOf(address));
  address.onChange('query', run);
  await Promise.all([run(), showSource(source, `${entry.path}.ts`)]);
  keepFocusAcrossReloads();
}

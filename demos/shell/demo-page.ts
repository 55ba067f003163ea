import { Context3DProfile, Context3DRenderMode } from 'stage3d-webgpu';
import { type Entry, entries } from './catalogs.ts';
import { Clock } from './clock.ts';
import { element, select } from './dom.ts';
import { Statistics } from './statistics.ts';

const BACKENDS = { auto: 'The best there is', webgpu: 'WebGPU', webgl: 'WebGL 2', software: 'Software' };
const query = new URLSearchParams(location.search);

function addressWith(name: string, value: string): string {
  const changed = new URLSearchParams(query);
  changed.set(name, value);
  return `./?${changed.toString().replaceAll('%2F', '/')}`;
}

function neighbours(entry: Entry): HTMLElement {
  const link = (step: number, text: (title: string) => string): HTMLElement => {
    const { path, title } = entries.at((entries.indexOf(entry) + step) % entries.length) as Entry;
    return element('a', { href: addressWith('demo', path) }, text(title));
  };
  return element(
    'nav',
    { ariaLabel: 'Other demos' },
    link(-1, (title) => `← ${title}`),
    link(1, (title) => `${title} →`),
  );
}

function sourceView(entry: Entry): HTMLElement {
  const code = element('code');
  Promise.all([entry.source(), import('highlight.js/lib/core'), import('highlight.js/lib/languages/typescript')]).then(
    ([source, { default: highlighter }, { default: typescript }]) => {
      highlighter.registerLanguage('ts', typescript);
      code.innerHTML = highlighter.highlight(source, { language: 'ts' }).value;
    },
  );
  const title = element('h2', {}, `demos/${entry.path}.ts`);
  return element('section', { className: 'source', ariaLabel: 'Source' }, title, element('pre', { tabIndex: 0 }, code));
}

export async function showDemo(main: HTMLElement, entry: Entry): Promise<void> {
  const renderMode = Object.values(Context3DRenderMode).find((mode) => mode === query.get('backend')) ?? 'auto';
  const profiles = Object.values(Context3DProfile);
  const profile = profiles.find((name) => name === query.get('profile')) ?? profiles[0];
  const clock = new Clock(query.has('still'));
  const statistics = new Statistics(clock);
  const parent = element('div', { className: 'stage' });
  const panel = element('div', { className: 'panel' });
  const aside = element('div', { className: 'aside' }, sourceView(entry));
  const go = (name: string) => (value: string) => location.assign(addressWith(name, value));
  const toolbar = element(
    'div',
    { className: 'toolbar' },
    select('Back end', BACKENDS, renderMode, go('backend')),
    select('Profile', Object.fromEntries(profiles.map((name) => [name, name])), profile, go('profile')),
    element('button', { type: 'button', onclick: () => statistics.stage3D?.context3D?.dispose() }, 'Lose the context'),
    element('a', { className: 'link', href: './?check' }, 'Check this machine'),
  );
  const heading = element('div', {}, element('h1', {}, entry.title), element('p', {}, entry.summary));
  document.title = `${entry.title} · stage3d-webgpu`;
  main.append(
    element('div', { className: 'heading' }, heading, neighbours(entry)),
    element('div', { className: 'demo' }, element('div', {}, parent, panel, toolbar, statistics.element), aside),
  );

  try {
    const demo = await entry.load();
    const watch = statistics.watch.bind(statistics);
    await demo({ parent, panel, aside, renderMode, profile, watch, onFrame: (draw) => clock.add(draw) });
    clock.start();
    statistics.update();
    requestAnimationFrame(() => requestAnimationFrame(() => Object.assign(document.body.dataset, { state: 'ready' })));
  } catch (error) {
    // Most often the chosen profile lacks something that the demo needs, and the library's message says what.
    parent.append(element('p', { className: 'failure', role: 'alert' }, `${error}`));
    document.body.dataset.state = 'failed';
    console.error(error);
  }
}

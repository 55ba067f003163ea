import { type Entry, entries } from './catalogs.ts';
import { element } from './dom.ts';

function card({ path, title, summary, thumbnail }: Entry): HTMLElement {
  const picture = thumbnail
    ? element('img', { src: thumbnail, alt: '', width: 400, height: 300, loading: 'lazy' })
    : element('div', { className: 'no-picture' });
  const link = element('a', { className: 'card', href: `?demo=${path}` }, picture);
  link.append(element('h3', {}, title), element('p', {}, summary));
  return element('li', {}, link);
}

function section(title: string): HTMLElement {
  const cards = entries.filter((entry) => entry.section === title).map(card);
  return element('section', {}, element('h2', {}, title), element('ul', { className: 'cards' }, ...cards));
}

/** `unknownDemo` is what the address asked for in vain. */
export function showIndex(main: HTMLElement, unknownDemo: string | null): void {
  const about =
    "Flash's Stage3D on WebGPU in pure TypeScript, with WebGL 2 and CPU fallbacks, a display list, filters, text, controls and printing. Every demo here runs on all three back ends.";
  if (unknownDemo !== null) {
    const notice = `There is no demo named "${unknownDemo.slice(0, 80)}". These are the ones that there are.`;
    main.append(element('p', { className: 'problem', role: 'alert' }, notice));
  }
  main.append(
    element(
      'div',
      { className: 'hero' },
      element('h1', {}, 'The same picture on the GPU, on the CPU, in Node and on paper'),
      element('p', {}, about),
    ),
    ...[...new Set(entries.map((entry) => entry.section))].map(section),
    element(
      'section',
      {},
      element('h2', {}, 'Does it work on your GPU?'),
      element(
        'p',
        {},
        element('a', { className: 'link', href: '?check' }, 'Check this machine'),
        ' compares and times the back ends here.',
      ),
    ),
  );
  document.body.dataset.state = 'ready';
}

// Shows a demo's file, and every file of the gallery that it imports.
import { element, select } from './dom.ts';

const sources = import.meta.glob<string>('./*/**/*.{ts,css}', { base: '../', query: '?raw', import: 'default' });
const RELATIVE_IMPORT = /(?:from |import |import\()'(\.[^']+)'/g;

/** The texts by their path within demos/, with `first` at the front. */
async function filesUsedBy(first: string): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  const paths = new Set([first]);
  for (const path of paths) {
    const text = await sources[`./${path}`]();
    files.set(path, text);
    for (const [, specifier] of text.matchAll(RELATIVE_IMPORT)) {
      const imported = new URL(specifier, `file:///${path}`).pathname;
      if (`.${imported}` in sources) paths.add(imported.slice(1));
    }
  }
  return files;
}

async function loadHighlighter() {
  const [{ default: highlighter }, typescript, css] = await Promise.all([
    import('highlight.js/lib/core'),
    import('highlight.js/lib/languages/typescript'),
    import('highlight.js/lib/languages/css'),
  ]);
  highlighter.registerLanguage('ts', typescript.default);
  highlighter.registerLanguage('css', css.default);
  return highlighter;
}

export async function showSource(section: HTMLElement, first: string): Promise<void> {
  const [files, highlighter] = await Promise.all([filesUsedBy(first), loadHighlighter()]);
  const code = element('code');
  const scroller = element('pre', { tabIndex: 0, role: 'group', ariaLabel: 'Code' }, code);
  const show = (path: string): void => {
    const language = path.endsWith('.css') ? 'css' : 'ts';
    code.innerHTML = highlighter.highlight(files.get(path) as string, { language }).value;
    scroller.scrollTo(0, 0);
  };
  const names = Object.fromEntries([first, ...[...files.keys()].sort()].map((path) => [path, `demos/${path}`]));
  section.append(select(`${files.size} files`, names, first, show), scroller);
  show(first);
}

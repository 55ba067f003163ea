import { entries } from './catalogs.ts';
import { showIndex } from './index-page.ts';

const main = document.querySelector('main') as HTMLElement;
const query = new URLSearchParams(location.search);
const wanted = query.get('demo');
const entry = entries.find(({ path }) => path === wanted);

if (entry) import('./demo-page.ts').then(({ showDemo }) => showDemo(main, entry));
else if (query.has('check')) import('./check/check-page.ts').then(({ showCheck }) => showCheck(main));
else showIndex(main, wanted);

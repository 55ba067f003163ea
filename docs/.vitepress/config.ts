import { readFileSync } from 'node:fs';
import { defineConfig } from 'vitepress';
import { devParts } from './dev-parts.ts';
import { sidebar } from './sidebar.ts';

const inProject = (file: string) => readFileSync(new URL(`../../${file}`, import.meta.url), 'utf8');
const { name, description } = JSON.parse(inProject('package.json'));
const mark = `data:image/svg+xml,${encodeURIComponent(inProject('demos/shell/mark.svg'))}`;

/** The gallery's addresses, such as `?demo=scene/game`, work at the site's root too. */
const FORWARD_TO_GALLERY = `if (/[?&](demo|check)(=|&|$)/.test(location.search))
  location.replace('demos/index.html' + location.search + location.hash);`;

/** As GitHub names headings, so that a link to one works in the repository and on the site. */
const slugify = (heading: string) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-');

export default defineConfig({
  title: name,
  description,
  lang: 'en-GB',
  // Relative addresses let the site work under any path.
  base: './',
  outDir: '../site',
  cacheDir: '../node_modules/.cache/vitepress',
  appearance: 'force-dark',
  head: [
    ['script', {}, FORWARD_TO_GALLERY],
    ['link', { rel: 'icon', href: mark }],
  ],
  markdown: { anchor: { slugify } },
  // Set here and not as front matter, which would show in the repository.
  transformPageData({ relativePath, frontmatter }) {
    if (relativePath === 'index.md') frontmatter.layout = 'home';
  },
  vite: { plugins: [devParts()] },
  themeConfig: {
    logo: { src: mark, alt: '' },
    // A target keeps the manual's router away from the parts that other tools build.
    nav: [
      { text: 'Manual', link: '/getting-started', activeMatch: '^/(?!index|$)' },
      { text: 'Demos', link: '/demos/index.html', target: '_self' },
      { text: 'Playground', link: '/demos/index.html?demo=core/playground', target: '_self' },
      { text: 'API', link: '/api/index.html', target: '_self' },
    ],
    sidebar,
    outline: [2, 3],
    notFound: { quote: 'There is no page at this address. Try the search.', linkText: 'Go to the front page' },
    search: { provider: 'local', options: { detailedView: true } },
  },
});

import type { Catalog } from '../shell/demo.ts';

export default {
  section: 'Controls and printing',
  order: 8,
  demos: [
    {
      id: 'report',
      title: 'A printed report',
      summary: 'One tall sprite becomes a PDF of several pages, with links and bookmarks, or an SVG file.',
    },
  ],
} satisfies Catalog;

import type { Catalog } from '../shell/demo.ts';

export default {
  section: 'Controls and printing',
  order: 8,
  demos: [
    {
      id: 'report',
      title: 'A printed report',
      summary: 'The sprites on the stage become a vector PDF with searchable text, to save or to print.',
    },
  ],
} satisfies Catalog;

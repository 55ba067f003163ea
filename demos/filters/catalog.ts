import type { Catalog } from '../shell/demo.ts';

export default {
  section: 'Sprites, filters and text',
  order: 3,
  demos: [
    {
      id: 'playground',
      title: 'Filter playground',
      summary: 'The built-in filters, and three written as custom ones.',
    },
    {
      id: 'ripples',
      title: 'Ripples in passes',
      summary: 'Each click adds a pass over the sepia one, which later removes itself.',
    },
  ],
} satisfies Catalog;

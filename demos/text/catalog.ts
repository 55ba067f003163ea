import type { Catalog } from '../shell/demo.ts';

export default {
  section: 'Sprites, filters and text',
  order: 4,
  demos: [
    {
      id: 'rich-text',
      title: 'Rich text and SVG',
      summary:
        'Markup with mixed sizes, lists, pictures, links and outlines. Select it, tab through it, or edit its source.',
    },
    {
      id: 'scripts',
      title: 'Text in many scripts',
      summary: 'Shaping, right-to-left text and line breaking, from font files or from the browser, in one draw.',
    },
    {
      id: 'distance-field',
      title: 'Distance-field text',
      summary: 'One 40-pixel atlas stays sharp under zoom, with an outline, a glow or a shadow in the same pass.',
    },
  ],
} satisfies Catalog;

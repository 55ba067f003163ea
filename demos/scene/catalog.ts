import type { Catalog } from '../shell/demo.ts';

export default {
  section: 'Sprites, filters and text',
  order: 2,
  demos: [
    { id: 'game', title: 'Comet Watch', summary: 'A small game of SVG sprites, particles, hit flashes and rich text.' },
    {
      id: 'sprites',
      title: 'Sprite stress test',
      summary: 'Up to 200,000 sprites from eight textures, in a few draws.',
    },
    { id: 'vectors', title: 'Vector shapes', summary: 'Fills, gradients and lines that stay smooth at any zoom.' },
    {
      id: 'chart',
      title: 'Live chart',
      summary: 'Thousands of points, a gradient and dashes, drawn anew on every frame.',
    },
    { id: 'pad', title: 'Drawing pad', summary: 'Draw with a mouse, a pen or several fingers.' },
    { id: 'map', title: 'Vector map', summary: 'Thousands of districts in a viewport that pans and zooms.' },
    { id: 'masks', title: 'Masks and blend modes', summary: 'Scissor, stencil, inverted and nested, and four blends.' },
    {
      id: 'colour',
      title: 'Colour and layers',
      summary: 'Colour transforms, group opacity, more blends, a soft mask and GLSL.',
    },
    {
      id: 'dragging',
      title: 'Dragging',
      summary: 'Move the cards with several fingers or the arrow keys. A click or Enter turns one in 3D.',
    },
    { id: 'over-3d', title: '2D over 3D', summary: 'A display list that shares the context of a 3D scene.' },
  ],
} satisfies Catalog;

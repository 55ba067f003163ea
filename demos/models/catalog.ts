import type { Catalog } from '../shell/demo.ts';

export default {
  section: 'Stage3D and models',
  order: 1,
  demos: [
    {
      id: 'viewer',
      title: 'Model viewer',
      summary: '250,000 triangles from an OBJ file. Orbit by dragging or with the arrow keys, or drop your own.',
    },
  ],
} satisfies Catalog;

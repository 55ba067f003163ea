import type { Catalog } from '../shell/demo.ts';

export default {
  section: 'Stage3D and models',
  order: 1,
  demos: [
    {
      id: 'viewer',
      title: 'Model viewer',
      summary: '250,000 triangles from an OBJ file. Drag to orbit, or drop your own.',
    },
  ],
} satisfies Catalog;

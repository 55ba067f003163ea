import type { Catalog } from '../shell/demo.ts';

export default {
  section: 'Stage3D and models',
  order: 0,
  demos: [
    { id: 'triangle', title: 'Triangle', summary: 'One buffer, one AGAL program and one draw.' },
    { id: 'cube', title: 'Textured cube', summary: 'Depth, culling, mip levels and a light.' },
    { id: 'skybox', title: 'Skybox', summary: 'A cube texture around a knot that reflects it.' },
    { id: 'mirror', title: 'Stencil mirror', summary: 'The scene is drawn again, upside down, where the floor is.' },
    { id: 'render-to-texture', title: 'Render to texture', summary: 'One scene on the faces of another.' },
    { id: 'instancing', title: 'Instanced field', summary: '2,500 pillars in one draw, lifted by a texture.' },
    { id: 'video', title: 'Video on a cube', summary: 'A VideoTexture from a stream, a camera or your own file.' },
    { id: 'glsl', title: 'GLSL effect', summary: 'Shapes that melt together, ray-marched in GLSL ES 1.00.' },
    {
      id: 'playground',
      title: 'Shader playground',
      summary: 'Edit AGAL or GLSL, watch the picture, and share the link.',
    },
    { id: 'ladder', title: 'The ladder', summary: 'Which rungs this browser was refused, and why.' },
  ],
} satisfies Catalog;

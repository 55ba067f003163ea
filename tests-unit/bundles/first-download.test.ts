import { build } from 'vite';
import { expect, it } from 'vitest';
import { sourceAliases } from '../../scripts/entry-points.mjs';

const APP = `
  import { Image, Sprite, Stage, Texture } from 'stage3d-webgpu/scene';
  const stage = await Stage.create({ parent: document.body });
  stage.addChild(new Sprite()).addChild(new Image(Texture.fromColor(8, 8)));`;

it('gives an app of sprites no filter, text, software back end, GLSL or image codec before its first frame', async () => {
  const app = {
    name: 'app',
    resolveId: (id: string) => (id === 'app' ? '\0app' : null),
    load: (id: string) => (id === '\0app' ? APP : null),
  };
  const { output }: any = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [app],
    resolve: { alias: sourceAliases },
    build: { write: false, minify: false, rolldownOptions: { input: 'app' } },
  });
  const loaded = new Set<any>(output.filter((chunk: any) => chunk.isEntry));
  for (const { imports } of loaded) for (const chunk of output) if (imports.includes(chunk.fileName)) loaded.add(chunk);
  const modules = [...loaded].flatMap(({ modules }) => Object.keys(modules).filter((id) => modules[id].renderedLength));
  expect(modules.some((id) => id.endsWith('scene/display/sprite.ts'))).toBe(true);
  const unwanted = /scene\/(filters|text)\/|backend\/software\/|translate\/glsl\/|atf\/codecs\/|(png|jpeg)-\w+coder/;
  expect(modules.filter((id) => unwanted.test(id))).toEqual([]);
}, 60_000);

import { expect, it } from 'vitest';
import { bundle } from '../support/bundle.ts';

const APP = `
  import { Image, Sprite, Stage, Texture } from 'stage3d-webgpu/scene';
  const stage = await Stage.create({ parent: document.body });
  stage.addChild(new Sprite()).addChild(new Image(Texture.fromColor(8, 8)));`;

/** The modules of which something loads before the app's first frame. */
async function modulesOf(code: string): Promise<string[]> {
  const output = await bundle(code);
  const loaded = new Set<any>(output.filter((chunk: any) => chunk.isEntry));
  for (const { imports } of loaded) for (const chunk of output) if (imports.includes(chunk.fileName)) loaded.add(chunk);
  return [...loaded].flatMap(({ modules }) => Object.keys(modules).filter((id) => modules[id].renderedLength));
}

it('gives an app of sprites no filter, text, software back end, GLSL or image codec before its first frame', async () => {
  const modules = await modulesOf(APP);
  expect(modules.some((id) => id.endsWith('scene/display/sprite.ts'))).toBe(true);
  const unwanted =
    /scene\/(filters|text|touches|sound|buttons|utils)\/|backend\/software\/|translate\/glsl\/|atf\/codecs\/|(png|jpeg)-\w+coder/;
  expect(modules.filter((id) => unwanted.test(id))).toEqual([]);
}, 60_000);

it("brings Starling's touches with the name of their event, and no sound with a movie clip", async () => {
  const modules = await modulesOf(`${APP}
    import { MovieClip, TouchEvent } from 'stage3d-webgpu/scene';
    stage.addChild(new MovieClip([])).addEventListener(TouchEvent.TOUCH, console.log);`);
  expect([/touch-processor/, /scene\/sound\//].map((part) => modules.some((id) => part.test(id)))).toEqual([
    true,
    false,
  ]);
}, 60_000);

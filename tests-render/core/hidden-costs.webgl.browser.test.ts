// Work that a real GPU pays for and an emulator cannot time, so it is counted.
import { Stage3D } from 'stage3d-webgpu';
import { afterEach, expect, it, vi } from 'vitest';
import { createContext, disposeAfterTest } from '../support/context.ts';
import { Canvas3D, RED, textureOf } from '../support/drawing.ts';

afterEach(() => vi.restoreAllMocks());

const GL: any = WebGL2RenderingContext.prototype;

function callsOf(pattern: RegExp) {
  const names = Object.getOwnPropertyNames(GL).filter((name) => pattern.test(name));
  const spies = names.map((name) => [name, vi.spyOn(GL, name)] as const);
  return () => Object.fromEntries(spies.map(([name, { mock }]) => [name, mock.calls.length]).filter(([, n]) => n));
}

it('drops samples and depth, shows the frame with one copy, and neither makes nor asks for anything', async () => {
  const context = await disposeAfterTest(new Stage3D(document.body)).requestContext3D('webgl');
  context.configureBackBuffer(32, 32, 4);
  const canvas = new Canvas3D(context);
  const drawFrame = () => {
    context.clear();
    for (let i = 0; i < 100; i++) {
      canvas.vertices.uploadFromVector([0, 0], 0, 1);
      canvas.fill(RED);
    }
    context.present();
  };
  for (let frame = 0; frame < 3; frame++) drawFrame();
  const calls = callsOf(/^(create|get|invalidate|blit|drawArrays$|flush|finish)/);
  drawFrame();
  expect(calls()).toEqual({ invalidateFramebuffer: 2, blitFramebuffer: 1, drawArrays: 1, flush: 1 });
});

it('sends nothing but the draw when the state is set again to what it was', async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  const texture = textureOf(context, 2, 2, RED);
  const program = canvas.use('tex oc, v0, fs0 <2d>');
  context.setTextureAt(0, texture);
  canvas.draw();
  const calls = callsOf(/^(bind|use|uniform|vertex|blend|enable|disable|draw[AE])/);
  for (let i = 0; i < 20; i++) {
    context.setProgram(program);
    context.setTextureAt(0, texture);
    context.setBlendFactors('one', 'zero');
    canvas.draw();
  }
  expect(calls()).toEqual({ drawElements: 20 });
});

it('compiles nothing at a draw that was prepared', async () => {
  const canvas = new Canvas3D(await createContext());
  await canvas.context.prepareDraw();
  const calls = callsOf(/^(compileShader|linkProgram)$/);
  canvas.fill(RED);
  expect([calls(), await canvas.cells()]).toEqual([{}, [RED]]);
});

it('deletes all that it made for a texture that is disposed of', async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  const [made, deleted] = ['create', 'delete'].map((verb) => callsOf(RegExp(`^${verb}(Texture|\\w+buffer)$`)));
  const texture = context.createCubeTexture(8, 'bgra', true);
  context.setRenderToTexture(texture, true, 4, 3);
  context.clear();
  canvas.fill(RED);
  texture.dispose();
  expect(Object.values(made())).toHaveLength(3);
  expect(Object.values(deleted())).toEqual(Object.values(made()));
});

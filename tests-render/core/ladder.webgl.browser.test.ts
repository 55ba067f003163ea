import { Stage3D } from 'stage3d-webgpu';
import { afterEach, expect, it, vi } from 'vitest';
import { createContext, disposeAfterTest, expectBackend, flashError, glContexts } from '../support/context.ts';
import { BLUE, Canvas3D, GREEN, LEFT, RED, RIGHT, textureOf, WHOLE } from '../support/drawing.ts';

afterEach(() => vi.restoreAllMocks());

const GL = WebGL2RenderingContext.prototype;
const UNMASKED_RENDERER = 0x9246;

function answer(method: 'getParameter' | 'getExtension', answers: Record<string, unknown>) {
  const real: any = GL[method];
  vi.spyOn(GL, method).mockImplementation(function (this: unknown, key: any) {
    return key in answers ? answers[key] : real.call(this, key);
  });
}

const hideWebGpu = () => navigator.gpu && vi.spyOn(navigator, 'gpu', 'get').mockReturnValue(undefined as any);
const poseAs = (name: string) => answer('getParameter', { [UNMASKED_RENDERER]: name, [GL.RENDERER]: name });

function hideWebGl() {
  for (const { prototype } of [OffscreenCanvas, HTMLCanvasElement] as any[]) {
    const { getContext } = prototype;
    vi.spyOn(prototype, 'getContext').mockImplementation(function (this: unknown, kind: any, options: any) {
      return kind === 'webgl2' ? null : getContext.call(this, kind, options);
    });
  }
}

async function expectToDraw(context: any) {
  context.configureBackBuffer(32, 32, 4);
  const canvas = new Canvas3D(context);
  canvas.fill(RED, LEFT);
  context.setTextureAt(0, textureOf(context, 2, 2, GREEN));
  canvas.use('tex oc, v0, fs0 <2d>');
  canvas.draw(RIGHT);
  expect(await canvas.cells(2)).toEqual([RED, GREEN]);
}

const nextEvent = (stage3D: Stage3D, type: any) =>
  new Promise<any>((resolve) => stage3D.addEventListener(type, resolve));

function loseContext(stage3D: Stage3D) {
  glContexts().at(-1)?.getExtension('WEBGL_lose_context')?.loseContext();
  return nextEvent(stage3D, 'context3DCreate');
}

it('gives WebGL where there is a GPU and no WebGPU, under a name that fits no other back end', async () => {
  hideWebGpu();
  poseAs('Radeon WebGPU Edition');
  const stage3D = disposeAfterTest(new Stage3D());
  const context = await stage3D.requestContext3D();
  expect([context.driverInfo, context.profile]).toEqual([
    expect.stringMatching(/^WebGL 2 Radeon +Edition$/),
    'enhanced',
  ]);
  expect(stage3D.attempts.map(({ backend }) => backend)).toEqual(Array(7).fill('webgpu'));
  await expectToDraw(context);
});

it.each(['Google SwiftShader', 'llvmpipe (LLVM 15)', 'Microsoft Basic Render Driver'])(
  'passes over a WebGL that %s emulates, and says so',
  async (name) => {
    hideWebGpu();
    poseAs(name);
    const stage3D = disposeAfterTest(new Stage3D());
    expectBackend(await stage3D.requestContext3D(), 'software');
    expect(stage3D.attempts.at(-1)?.reason).toContain(`${name} emulates it`);
  },
);

it('gives software with WebGL gone too, and an error to a request for either alone', async () => {
  hideWebGpu();
  hideWebGl();
  const stage3D = disposeAfterTest(new Stage3D());
  expectBackend(await stage3D.requestContext3D('auto', 'baselineConstrained'), 'software');
  expect(stage3D.attempts.map(({ backend, reason }) => `${backend}: ${reason}`)).toEqual([
    'webgpu: There is no navigator.gpu here.',
    'webgl: The browser offers no WebGL 2.',
  ]);
  for (const mode of ['webgpu', 'webgl'] as const) {
    await expect(stage3D.requestContext3D(mode)).rejects.toEqual(flashError(3702));
    expect(new Set(stage3D.attempts.map(({ backend }) => backend))).toEqual(new Set([mode]));
  }
});

it.each([
  ['getParameter', { [GL.MAX_DRAW_BUFFERS]: 1 }, 'standardConstrained', /MAX_DRAW_BUFFERS is 1/],
  ['getParameter', { [GL.MAX_TEXTURE_SIZE]: 2048 }, 'baseline', /MAX_TEXTURE_SIZE is 2048/],
  [
    'getExtension',
    { EXT_color_buffer_float: null, EXT_color_buffer_half_float: null },
    'baselineExtended',
    /half floats/,
  ],
] as const)('steps down when %s answers %o, and keeps no refused context', async (method, answers, profile, reason) => {
  answer(method, answers);
  const stage3D = disposeAfterTest(new Stage3D());
  const context = await stage3D.requestContext3D('webgl');
  expect([context.profile, stage3D.attempts[0].reason]).toEqual([profile, expect.stringMatching(reason)]);
  expect(glContexts()).toHaveLength(1);
  await expectToDraw(context);
});

it('clips and tests depth from 0 to 1 without EXT_clip_control', async () => {
  answer('getExtension', { EXT_clip_control: null });
  const context = await createContext();
  const canvas = new Canvas3D(context);
  context.clear(0, 0, 1, 1, 0.5);
  context.setDepthTest(true, 'less');
  canvas.fill(RED, LEFT, 0.45);
  canvas.fill(RED, RIGHT, 0.55);
  canvas.fill(GREEN, WHOLE, -0.1);
  expect(await canvas.cells(2)).toEqual([RED, BLUE]);
});

it('recovers from a lost context on a new canvas, and moves to software at the third', async () => {
  const stage3D = disposeAfterTest(new Stage3D(document.body));
  await stage3D.requestContext3D('webgl', 'standard');
  for (const backend of ['webgl', 'webgl', 'software'] as const) {
    const lost: any = stage3D.context3D;
    await loseContext(stage3D);
    expectBackend(stage3D.context3D as any, backend);
    expect([lost.disposed, stage3D.context3D?.profile]).toEqual([true, 'standard']);
    await expectToDraw(stage3D.context3D);
  }
  expect(stage3D.element?.querySelectorAll('canvas')).toHaveLength(1);
});

it('takes every call between a loss and its event, and rejects a read that is under way', async () => {
  const context = await createContext();
  glContexts().at(-1)?.getExtension('WEBGL_lose_context')?.loseContext();
  await expect(expectToDraw(context)).rejects.toEqual(flashError(3694));
});

it('throws when a large texture gets no memory, and goes on', async () => {
  const context = await createContext();
  vi.spyOn(GL, 'getError').mockReturnValueOnce(GL.OUT_OF_MEMORY);
  expect(() => context.createTexture(1024, 1024, 'bgra')).toThrow(flashError(3691));
  expect(context.totalGPUMemory).toBe(0);
  await expectToDraw(context);
});

it('sends an error and a new context when it learns later that memory ran out', async () => {
  const stage3D = disposeAfterTest(new Stage3D());
  const context = await stage3D.requestContext3D('webgl');
  context.createIndexBuffer(3);
  vi.spyOn(GL, 'getError').mockReturnValueOnce(GL.OUT_OF_MEMORY);
  const [error] = await Promise.all([nextEvent(stage3D, 'error'), nextEvent(stage3D, 'context3DCreate')]);
  expect([error.errorID, error.text]).toEqual([3691, expect.stringContaining('ran out of memory')]);
  await expectToDraw(stage3D.context3D);
});

it("sends the driver's words for a program that it refuses, and draws with the others", async () => {
  const stage3D = disposeAfterTest(new Stage3D());
  const context = await stage3D.requestContext3D('webgl');
  context.configureBackBuffer(32, 32);
  const { shaderSource } = GL;
  vi.spyOn(GL, 'shaderSource').mockImplementationOnce(function (this: any, shader, source) {
    shaderSource.call(this, shader, source.replace('vec4 op', 'nonsense op'));
  });
  new Canvas3D(context).fill(RED);
  expect((await nextEvent(stage3D, 'error')).text).toMatch(/3672.*refused a program.*nonsense/s);
  await expectToDraw(context);
});

import { Stage3D } from 'stage3d-webgpu';
import { afterEach, describe, expect, it, vi } from 'vitest';
import {
  disposeAfterTest,
  expectBackend,
  backend as gpu,
  renderMode as gpuMode,
  isFirefox,
} from '../support/context.ts';
import { BLACK, BLUE, Canvas3D, GREEN, RED, RIGHT, TOP } from '../support/drawing.ts';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

function shownPixel(canvas: any, x: number, y: number) {
  const pen = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d') as OffscreenCanvasRenderingContext2D;
  pen.drawImage(canvas, 0, 0);
  return [...pen.getImageData(x, y, 1, 1).data];
}

describe.each([
  [gpuMode, gpu],
  ['software', 'software'],
] as const)('in %s mode', (renderMode, backend) => {
  async function start(parent: any, options = {}) {
    const stage3D = disposeAfterTest(new Stage3D(parent, options));
    const context = await stage3D.requestContext3D(renderMode);
    expectBackend(context, backend);
    context.configureBackBuffer(40, 32, 0);
    return { stage3D, context, canvas: stage3D.element?.querySelector('canvas') as HTMLCanvasElement };
  }

  function presentHalfClear(context: any) {
    new Canvas3D(context).fill([102, 0, 51, 102], RIGHT);
    context.present();
  }

  it.each([
    [false, [102, 0, 51, 255]],
    [true, [255, 0, 128, 102]],
  ])('shows alpha only on a transparent canvas (%s), in either canvas format', async (transparent, color) => {
    // Firefox crashes when it shows a canvas in a format that it does not prefer.
    for (const format of isFirefox ? (['bgra8unorm'] as const) : (['rgba8unorm', 'bgra8unorm'] as const)) {
      vi.spyOn(navigator.gpu, 'getPreferredCanvasFormat').mockReturnValue(format);
      const { context, canvas } = await start(document.body, { transparent });
      presentHalfClear(context);
      // Firefox's 2D canvas rounds up as it premultiplies, and at this alpha one step of that is 2.5 of the colour.
      const digits = isFirefox && backend === 'software' ? -0.7 : -0.5;
      expect(shownPixel(canvas, 30, 5)).toEqual(color.map((channel) => expect.closeTo(channel, digits)));
    }
  });

  it('copies frames to an OffscreenCanvas', async () => {
    const canvas = new OffscreenCanvas(1, 1);
    presentHalfClear((await start(canvas)).context);
    expect([canvas.width, canvas.height, shownPixel(canvas, 30, 5)]).toEqual([40, 32, [102, 0, 51, 255]]);
  });

  it('moves, hides and removes its canvas', async () => {
    const { stage3D, canvas } = await start(document.body);
    const before = canvas.getBoundingClientRect();
    Object.assign(stage3D, { x: 12, y: -3, visible: false });
    const { x, y, width, height } = canvas.getBoundingClientRect();
    expect([x - before.x, y - before.y, width, height, getComputedStyle(canvas).visibility]).toEqual([
      12,
      -3,
      40,
      32,
      'hidden',
    ]);
    stage3D.dispose();
    expect(canvas.isConnected).toBe(false);
  });

  it("takes the screen's pixel ratio when asked, and follows it when asked", async () => {
    vi.stubGlobal('devicePixelRatio', 2);
    const { context, canvas } = await start(document.body);
    expect(context.backBufferWidth).toBe(40);
    for (const follows of [false, true]) {
      vi.stubGlobal('devicePixelRatio', 2);
      context.configureBackBuffer(40, 32, 0, true, true, follows);
      vi.stubGlobal('devicePixelRatio', 1.5);
      presentHalfClear(context);
      expect([canvas.width, canvas.clientWidth, context.backBufferWidth]).toEqual([80, 40, follows ? 60 : 80]);
    }
  });
});

it('leaves the page its animation frames when it is disposed of just after presenting', async () => {
  for (const wait of [setTimeout, requestAnimationFrame]) {
    const stage3D = new Stage3D(document.body);
    const context = await stage3D.requestContext3D(gpuMode);
    context.configureBackBuffer(32, 32, 0);
    context.clear();
    context.present();
    await new Promise((resolve) => wait(resolve));
    stage3D.dispose();
  }
  let frames = 0;
  const count = () => ++frames < 10 && requestAnimationFrame(count);
  requestAnimationFrame(count);
  await vi.waitFor(() => expect(frames).toBe(10), 10_000);
});

it('reads each frame of a shown canvas upright, and as it was drawn', async () => {
  const context = await disposeAfterTest(new Stage3D(document.body)).requestContext3D(gpuMode);
  context.configureBackBuffer(32, 32, 0);
  const canvas = new Canvas3D(context);
  for (const color of [RED, GREEN, BLUE]) {
    context.clear();
    canvas.fill(color, TOP);
    const cells = canvas.cells(1, 2);
    context.present();
    expect(await cells).toEqual([color, BLACK]);
    await new Promise(requestAnimationFrame);
  }
});

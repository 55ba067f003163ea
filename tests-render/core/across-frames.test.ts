// GPU back ends drop what an app clears in every frame. None of that may show.
import { Stage3D } from 'stage3d-webgpu';
import { describe, expect, it } from 'vitest';
import { backend, createContext, disposeAfterTest, flashError, renderMode } from '../support/context.ts';
import { BLACK, BLUE, Canvas3D, GREEN, LEFT, RED, RIGHT, WHOLE } from '../support/drawing.ts';

const [COLOR, DEPTH_AND_STENCIL] = [1, 6];

describe.each([0, 4])('at antiAlias %i', (antiAlias) => {
  /** A shown context, after some frames that are red on the left. */
  async function running(mask?: number) {
    const stage3D = disposeAfterTest(new Stage3D(backend === 'software' ? null : document.body));
    const context = await stage3D.requestContext3D(renderMode);
    context.configureBackBuffer(32, 32, antiAlias);
    const canvas = new Canvas3D(context);
    context.setDepthTest(true, 'less');
    for (let frame = 0; frame < 5; frame++) {
      context.clear(0, 0, 0, 1, 1, 0, mask);
      canvas.fill(RED, LEFT, 0.2);
      context.present();
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    return { context, canvas };
  }

  it('reads the last frame long after it was presented', async () => {
    const { canvas } = await running();
    await new Promise((resolve) => setTimeout(resolve, 100));
    expect(await canvas.cells(2)).toEqual([RED, BLACK]);
  });

  it('reads the last frame as it was, after what it drew has been changed and disposed of', async () => {
    const { canvas } = await running();
    canvas.vertices.uploadFromVector([0, 0, 0, 0, 0, 0, 0, 0], 0, 4);
    canvas.indices.dispose();
    expect(await canvas.cells(2)).toEqual([RED, BLACK]);
  });

  it('draws on top of the last frame when the colour is no longer cleared', async () => {
    const { context, canvas } = await running();
    context.clear(0, 0, 0, 1, 1, 0, DEPTH_AND_STENCIL);
    canvas.fill(GREEN, RIGHT);
    expect(await canvas.cells(2)).toEqual([RED, GREEN]);
  });

  it('keeps a depth buffer that is never cleared', async () => {
    const { context, canvas } = await running(COLOR);
    context.clear(0, 0, 1, 1, 1, 0, COLOR);
    canvas.fill(GREEN, WHOLE, 0.5);
    expect(await canvas.cells(2)).toEqual([BLUE, GREEN]);
  });

  it('keeps colour and depth when a frame first draws to a texture half way', async () => {
    const { context, canvas } = await running();
    context.clear();
    canvas.fill(BLUE, LEFT, 0.2);
    context.setRenderToTexture(context.createTexture(8, 8, 'bgra', true));
    context.clear();
    context.setRenderToBackBuffer();
    canvas.fill(GREEN, WHOLE, 0.5);
    context.present();
    expect(await canvas.cells(2)).toEqual([BLUE, GREEN]);
  });
});

it('prepares a draw before the frame is cleared, checks its state, and changes nothing', async () => {
  const context = await createContext();
  expect(() => context.prepareDraw()).toThrow(flashError(3600));
  const canvas = new Canvas3D(context);
  context.present();
  await context.prepareDraw();
  expect(() => canvas.draw()).toThrow(flashError(3692));
  context.clear();
  canvas.fill(RED);
  expect(await canvas.cells()).toEqual([RED]);
});

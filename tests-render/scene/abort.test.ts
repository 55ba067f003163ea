import { Stage3D } from 'stage3d-webgpu';
import { Quad, Stage } from 'stage3d-webgpu/scene';
import { expect, it, onTestFinished, vi } from 'vitest';
import { disposeAfterTest, renderMode } from '../support/context.ts';
import { createStage, frameOf } from '../support/stage.ts';

const reason = new Error('The player left.');

function spyOnRequests() {
  const spy = vi.spyOn(Stage3D.prototype, 'requestContext3D');
  onTestFinished(() => spy.mockRestore());
  return spy;
}

it('asks for no context when its signal has aborted already', async () => {
  const requests = spyOnRequests();
  await expect(Stage.create({ renderMode, signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
  expect(requests).not.toHaveBeenCalled();
});

it('gives up its request for a context when its signal aborts during creation', async () => {
  const requests = spyOnRequests();
  const controller = new AbortController();
  const creation = Stage.create({ renderMode, signal: controller.signal });
  controller.abort(reason);
  await expect(creation).rejects.toBe(reason);
  await expect(requests.mock.results[0].value).rejects.toMatchObject({ errorID: 3694 });
});

it('rejects on an abort even if the context never comes', async () => {
  spyOnRequests().mockReturnValue(new Promise(() => {}));
  await expect(Stage.create({ signal: AbortSignal.timeout(1) })).rejects.toMatchObject({ name: 'TimeoutError' });
});

it('frees a context that arrives at the very moment of the abort', async () => {
  const requests = spyOnRequests();
  const controller = new AbortController();
  const creation = Stage.create({ renderMode, signal: controller.signal });
  (requests.mock.contexts[0] as Stage3D).addEventListener('context3DCreate', () => controller.abort(reason));
  await expect(creation).rejects.toBe(reason);
  expect((await requests.mock.results[0].value).disposed).toBe(true);
});

it('is disposed of when its signal aborts after creation', async () => {
  const controller = new AbortController();
  const stage = await createStage({ autoRender: true, signal: controller.signal });
  const { context } = stage.painter;
  const childDisposal = vi.spyOn(stage.addChild(new Quad(4, 4)), 'dispose');
  controller.abort();
  expect([stage.isStarted, context.disposed, childDisposal.mock.calls.length]).toEqual([false, true, 1]);
});

it('stops listening to its signal once it is disposed of', async () => {
  const controller = new AbortController();
  const stage = await createStage({ signal: controller.signal });
  stage.dispose();
  const disposal = vi.spyOn(stage, 'dispose');
  controller.abort();
  expect(disposal).not.toHaveBeenCalled();
});

it("leaves an app's own Stage3D to the stage that follows an aborted one", async () => {
  const stage3D = disposeAfterTest(new Stage3D());
  const controller = new AbortController();
  const first = Stage.create({ stage3D, renderMode, signal: controller.signal }).catch((error) => error);
  controller.abort(reason);
  const second = await createStage({ stage3D, color: 0x336699 });
  expect([await first, (await frameOf(second)).getPixel(1, 1)]).toEqual([reason, 0x336699]);
});

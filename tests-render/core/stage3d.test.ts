import { Context3DProfile, Stage3D } from 'stage3d-webgpu';
import { forceBackend, forceContextLoss } from 'stage3d-webgpu/testing';
import { expect, it, onTestFinished, vi } from 'vitest';
import { disposeAfterTest, expectBackend, flashError, glContexts, gpuDevices, renderMode } from '../support/context.ts';
import { Canvas3D, GREEN } from '../support/drawing.ts';

const pause = () => new Promise((resolve) => setTimeout(resolve, 100));

function watchedStage() {
  const stage3D = disposeAfterTest(new Stage3D());
  const created = vi.fn();
  stage3D.addEventListener('context3DCreate', created);
  return { stage3D, created };
}

async function expectToDraw(context: any) {
  context.configureBackBuffer(32, 32, 0);
  const canvas = new Canvas3D(context);
  canvas.fill(GREEN);
  expect(await canvas.cells()).toEqual([GREEN]);
}

it.each(Object.values(Context3DProfile))('grants %s when asked, later and never at once', async (profile) => {
  const { stage3D, created } = watchedStage();
  const request = stage3D.requestContext3D(renderMode, profile);
  expect(stage3D.context3D).toBeNull();
  const context = await request;
  expectBackend(context);
  expect([context.profile, stage3D.context3D, stage3D.attempts]).toEqual([profile, context, []]);
  expect(created).toHaveBeenCalledOnce();
  await expectToDraw(context);
});

it('picks the highest of the listed profiles, whatever their order', async () => {
  onTestFinished(forceBackend(renderMode));
  const { stage3D } = watchedStage();
  const context = await stage3D.requestContext3DMatchingProfiles(['baseline', 'standard', 'baselineExtended']);
  expectBackend(context);
  expect(context.profile).toBe('standard');
});

it('refuses wrong arguments at once', () => {
  const stage3D: any = disposeAfterTest(new Stage3D());
  expect(() => stage3D.requestContext3D('auto', 'Baseline')).toThrow('Parameter profile must be one of');
  expect(() => stage3D.requestContext3D('gpu')).toThrow(flashError(2008));
  expect(() => stage3D.requestContext3DMatchingProfiles([])).toThrow('Parameter profiles must be one of');
  expect(() => Object.assign(stage3D, { x: 8192 })).toThrow(flashError(2006, 'ArgumentError'));
  expect(() => new Stage3D('body' as any)).toThrow(flashError(2004));
});

it('replaces its context when asked again from its own listener', async () => {
  const { stage3D, created } = watchedStage();
  created.mockImplementationOnce(() => stage3D.requestContext3D(renderMode, 'baseline'));
  const first = await stage3D.requestContext3D(renderMode);
  await vi.waitFor(() => expect(created).toHaveBeenCalledTimes(2), 20_000);
  expect([first.disposed, stage3D.context3D?.profile]).toEqual([true, 'baseline']);
  await expectToDraw(stage3D.context3D);
});

it('answers overlapping requests with the latest, and a repeated one with the same context', async () => {
  const { stage3D, created } = watchedStage();
  const contexts = await Promise.all([
    stage3D.requestContext3D(renderMode),
    stage3D.requestContext3D(renderMode, 'standard'),
  ]);
  expect(contexts.map(({ profile }) => profile)).toEqual(['standard', 'standard']);
  expect(created).toHaveBeenCalledOnce();
  expect(await stage3D.requestContext3D(renderMode, 'standard')).toBe(contexts[0]);
});

it('comes back on the same back end from any number of imitated losses', async () => {
  const { stage3D, created } = watchedStage();
  await stage3D.requestContext3D(renderMode);
  for (let i = 0; i < 4; i++) await forceContextLoss(stage3D);
  expect(created).toHaveBeenCalledTimes(5);
  expectBackend(stage3D.context3D as any);
  await expectToDraw(stage3D.context3D);
});

it('starts no recovery after a disposal on purpose', async () => {
  const { stage3D, created } = watchedStage();
  (await stage3D.requestContext3D(renderMode)).dispose(false);
  await pause();
  expect(stage3D.context3D).toBeNull();
  expect(created).toHaveBeenCalledOnce();
});

it.each([0, 5, 20])('leaves nothing behind when disposed of twice, %i ms into its start', async (delay) => {
  const other = await watchedStage().stage3D.requestContext3D(renderMode);
  const devices = gpuDevices().length + glContexts().length;
  const { stage3D } = watchedStage();
  const request = stage3D.requestContext3D(renderMode);
  if (delay > 0) await new Promise((resolve) => setTimeout(resolve, delay));
  stage3D.dispose();
  stage3D.dispose();
  const outcome = await request.then(
    ({ disposed }) => disposed,
    ({ errorID }) => errorID === 3694,
  );
  expect([outcome, stage3D.context3D]).toEqual([true, null]);
  await vi.waitFor(() => expect(gpuDevices().length + glContexts().length).toBeLessThanOrEqual(devices), 10_000);
  await expectToDraw(other);
  await expectToDraw(await watchedStage().stage3D.requestContext3D(renderMode));
});

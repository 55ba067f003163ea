import { expect, it, onTestFinished, vi } from 'vitest';
import { createStage } from '../support/stage.ts';

it.each([
  ['its own size', { width: 100, height: 100 }],
  ["its parent's size", { width: undefined, height: undefined }],
])('takes %s without an error event on the window', async (_, size) => {
  const heard = vi.fn();
  const parent = document.body.appendChild(document.createElement('div'));
  window.addEventListener('error', heard);
  onTestFinished(() => {
    window.removeEventListener('error', heard);
    parent.remove();
  });
  // The page gets to lay the element out while the context is still on its way.
  const requestAdapter = navigator.gpu.requestAdapter.bind(navigator.gpu);
  const twoFrames = () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  vi.spyOn(navigator.gpu, 'requestAdapter').mockImplementationOnce((options) =>
    twoFrames().then(() => requestAdapter(options)),
  );
  await createStage({ parent, ...size });
  await twoFrames();
  expect(heard.mock.calls.map(([{ message }]) => message)).toEqual([]);
});

it('takes its element out of the page the moment that its signal aborts', async () => {
  const parent = document.createElement('div');
  const controller = new AbortController();
  const creation = createStage({ parent, signal: controller.signal });
  expect(parent.childElementCount).toBe(1);
  controller.abort();
  expect(parent.childElementCount).toBe(0);
  await expect(creation).rejects.toMatchObject({ name: 'AbortError' });
});

import { getTimer } from 'stage3d-webgpu';
import { expect, it, onTestFinished, vi } from 'vitest';

it('counts the whole milliseconds that have passed on the performance clock', () => {
  const now = vi.spyOn(performance, 'now');
  onTestFinished(() => now.mockRestore());
  const readings = [0.25, 1500.75, 1520].map((time) => {
    now.mockReturnValue(time);
    return getTimer();
  });
  expect(readings).toEqual([0, 1500, 1520]);
});

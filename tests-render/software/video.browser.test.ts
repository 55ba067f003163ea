import { expect, it, onTestFinished } from 'vitest';
import { createSoftwareBackend } from '../../src/backend/software/index.ts';

it('copies the frame that a video shows, top row first', async () => {
  const canvas = Object.assign(document.createElement('canvas'), { width: 16, height: 16 });
  const painter = canvas.getContext('2d');
  const stream = canvas.captureStream();
  const video = Object.assign(document.createElement('video'), { muted: true, srcObject: stream });
  onTestFinished(() => stream.getTracks()[0].stop());
  for (const [top, color] of [
    [0, '#f00'],
    [8, '#00f'],
  ] as const) {
    painter.fillStyle = color;
    painter.fillRect(0, top, 16, 8);
  }
  await video.play();

  const texture = createSoftwareBackend(null).createTexture({
    width: 16,
    height: 16,
    format: 'rgba8unorm',
    levelCount: 1,
    cube: false,
  });
  texture.writeVideoFrame(video);
  // Video passes through another colour space, so only whether a channel is on or off is certain.
  const channelsAt = (y: number) =>
    [...texture.read(0, { x: 8, y, width: 1, height: 1 })].map((byte) => Math.round(byte / 255));
  expect([channelsAt(2), channelsAt(13)]).toEqual([
    [1, 0, 0, 1],
    [0, 0, 1, 1],
  ]);
});

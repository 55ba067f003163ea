import { Context3D } from 'stage3d-webgpu';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createContext, flashError } from '../support/context.ts';
import { BLUE, Canvas3D, distance, GREEN, RED } from '../support/drawing.ts';

/** A live stream of `colors.top` above blue. */
function film() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 96, height: 64 });
  const pen = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  const colors = { top: '#f00' };
  const timer = setInterval(() => {
    for (const [i, color] of [colors.top, '#00f'].entries()) {
      pen.fillStyle = color;
      pen.fillRect(0, i * 32, 96, 32);
    }
  }, 20);
  onTestFinished(() => clearInterval(timer));
  return { stream: canvas.captureStream(), colors };
}

async function recorded() {
  const recorder = new MediaRecorder(film().stream, { mimeType: 'video/webm;codecs=vp8' });
  const parts: Blob[] = [];
  recorder.ondataavailable = ({ data }) => parts.push(data);
  recorder.start(100);
  await vi.waitFor(() => expect(parts.filter(({ size }) => size > 10).length).toBeGreaterThan(2), 20_000);
  recorder.stop();
  return URL.createObjectURL(new Blob(parts));
}

describe.each([false, true])('with software %s', (software) => {
  async function start() {
    const context = await createContext({ software });
    const canvas = new Canvas3D(context);
    const texture = context.createVideoTexture();
    const events: string[] = [];
    texture.addEventListener('renderState', ({ status }) => events.push(status));
    texture.addEventListener('error', ({ text }) => events.push(text));
    canvas.use('tex oc, v0, fs0 <2d, video>');
    context.setTextureAt(0, texture);
    const distanceFrom = async (top: number[]) => {
      canvas.draw();
      return distance(await canvas.cells(1, 2), [top, BLUE]);
    };
    return { context, canvas, texture, events, distanceFrom };
  }

  it('shows a camera stream upright, and follows it', async () => {
    const { canvas, texture, events, distanceFrom } = await start();
    const { stream, colors } = film();
    const ready = vi.fn();
    texture.addEventListener('textureReady', ready);
    expect(Context3D.supportsVideoTexture).toBe(true);
    expect(() => canvas.draw()).toThrow(flashError(3700));
    await texture.attachCamera(stream);
    expect([texture.videoWidth, texture.videoHeight, events]).toEqual([
      96,
      64,
      [software ? 'software' : 'accelerated'],
    ]);
    await vi.waitFor(async () => expect(await distanceFrom(RED)).toBeLessThan(4), 20_000);
    colors.top = '#0f0';
    await vi.waitFor(async () => expect(await distanceFrom(GREEN)).toBeLessThan(4), 20_000);
    expect(ready.mock.calls.length).toBeGreaterThan(1);
  });

  it('shows a URL, and an element that is paused', async () => {
    const url = await recorded();
    for (const source of [url, Object.assign(document.createElement('video'), { src: url, preload: 'auto' })]) {
      const { texture, distanceFrom } = await start();
      await texture.attachNetStream(source);
      // Video files keep less colour than brightness, in a narrower range.
      await vi.waitFor(async () => expect(await distanceFrom(RED)).toBeLessThan(30), 20_000);
    }
  });

  it('sends an error for a video that cannot play, and can then play another', async () => {
    const { texture, events } = await start();
    await expect(texture.attachNetStream(URL.createObjectURL(new Blob(['no video'])))).rejects.toEqual(
      flashError(3790),
    );
    expect(events).toEqual(['unavailable', expect.stringMatching(/cannot play/)]);
    await texture.attachCamera(film().stream);
    expect(texture.videoWidth).toBe(96);
  });

  it('allows four videos, refuses mip levels, and lets go when its context ends', async () => {
    const { context, canvas, texture } = await start();
    for (let i = 0; i < 3; i++) context.createVideoTexture();
    expect(() => context.createVideoTexture()).toThrow(flashError(3691));
    await texture.attachCamera(film().stream);
    context.setSamplerStateAt(0, 'clamp', 'linear', 'miplinear');
    expect(() => canvas.draw()).toThrow(flashError(3778));
    const { video } = texture;
    context.dispose(false);
    expect([texture.video, video?.srcObject]).toEqual([null, null]);
  });
});

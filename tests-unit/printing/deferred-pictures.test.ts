import { BitmapData } from 'stage3d-webgpu';
import { PrintJob } from 'stage3d-webgpu/printing';
import { BlurFilter, DropShadowFilter, Image, Quad, Texture } from 'stage3d-webgpu/scene';
import { afterEach, expect, it, vi } from 'vitest';
import { SoftwareBackend } from '../../src/backend/software/software-backend.ts';
import { pngOf } from '../../tests-render/support/poppler.ts';

afterEach(() => vi.restoreAllMocks());

function startJob(settings = {}) {
  const job = new PrintJob({ paper: { width: 100, height: 100 }, margin: 0, resolution: 72, ...settings });
  job.start();
  return job;
}

const middleOf = async (pdf, page) => (await BitmapData.load(pngOf(pdf, { dpi: 72, page }))).getPixel(50, 50);

it('leaves the drawing of filters to the output, however many pages wait', () => {
  const draw = vi.spyOn(SoftwareBackend.prototype, 'draw');
  const job = startJob({ paper: 'A4', resolution: 300 });
  const sheet = Object.assign(new Quad(560, 800, 0xffeecc), { filter: new DropShadowFilter() });
  // Their textures would take more than 3 GB.
  for (let page = 0; page < 100; page++) job.addPage(sheet);
  expect([job.numPages, draw.mock.calls.length]).toEqual([100, 0]);
});

it('prints a filtered picture as it was, after it has been changed and disposed of', async () => {
  const job = startJob();
  const texture = Texture.fromBitmapData(new BitmapData(100, 100, false, 0xffff00));
  const image = Object.assign(new Image(texture), { filter: new BlurFilter(2, 2) });
  job.addPage(image);
  image.color = 0xff00ff;
  job.addPage(image);
  const first = await job.toPDF();
  image.color = 0x00ffff;
  job.addPage(image);
  image.dispose();
  texture.dispose();
  const pdf = await job.toPDF();
  expect(await middleOf(first, 2)).toBe(0xff0000);
  expect(await Promise.all([1, 2, 3].map((page) => middleOf(pdf, page)))).toEqual([0xffff00, 0xff0000, 0x00ff00]);
});

it('goes on drawing where a cancelled output stopped, and frees the painter afterwards', async () => {
  const job = startJob();
  job.addPage(Object.assign(new Quad(100, 100, 0x0000ff), { filter: new BlurFilter(2, 2) }));
  const cancel = new AbortController();
  const { draw } = SoftwareBackend.prototype;
  vi.spyOn(SoftwareBackend.prototype, 'draw').mockImplementationOnce(function (...call) {
    cancel.abort();
    draw.apply(this, call);
  });
  const dispose = vi.spyOn(SoftwareBackend.prototype, 'dispose');
  await expect(job.toPDF({ signal: cancel.signal })).rejects.toThrow(/abort/);
  expect(dispose).not.toHaveBeenCalled();
  expect(await middleOf(await job.toPDF(), 1)).toBe(0x0000ff);
  expect(dispose).toHaveBeenCalledOnce();
});

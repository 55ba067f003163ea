import { BitmapData, Rectangle } from 'stage3d-webgpu';
import { PrintJob, PrintJobOrientation } from 'stage3d-webgpu/printing';
import { BlurFilter, Image, MovieClip, Quad, Shape, Sprite, Texture } from 'stage3d-webgpu/scene';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { NODE } from '../../src/scene/tree/node.ts';
import { registerTestFont } from '../../tests-render/support/fonts.ts';
import { imagesOf, infoOf, pngOf, textsOf } from '../../tests-render/support/poppler.ts';
import { at, group, label, PAPER, print, ramp } from '../../tests-render/support/print-scenes.ts';

beforeAll(registerTestFont);

function started(settings = {}) {
  const job = new PrintJob({ paper: PAPER, margin: 0, ...settings });
  expect(job.start()).toBe(true);
  return job;
}

const pageOf = (pdf, page = 1) => BitmapData.load(pngOf(pdf, { page }));
const withId = (errorID) => expect.objectContaining({ errorID });

/** The bounds of what is at least half black. */
async function inkOf(pdf, page = 1) {
  const { x, y, width, height } = (await pageOf(pdf, page)).getColorBoundsRect(0x80, 0, true);
  return [x, y, width, height];
}

describe('paper', () => {
  it('reports its measures in points, in either orientation', () => {
    const job = started({ paper: ' Letter', margin: { left: 72, right: 18, top: 10 } });
    expect([job.paperWidth, job.paperHeight, job.pageWidth, job.pageHeight]).toEqual([612, 792, 468, 772]);
    expect(job.printableArea).toEqual(new Rectangle(72, 10, 522, 782));
    job.orientation = PrintJobOrientation.LANDSCAPE;
    expect(job.paperArea).toEqual(new Rectangle(0, 0, 792, 612));
    expect(PrintJob.isSupported).toBe(true);
  });

  it('turns page by page', async () => {
    const job = started({ paper: 'A4' });
    job.addPage(new Sprite());
    job.addPage(new Sprite(), null, { orientation: 'landscape' });
    job.addPage(new Sprite());
    job.orientation = 'landscape';
    job.addPage(new Sprite());
    const [upright, turned] = [
      [595.28, 841.89],
      [841.89, 595.28],
    ];
    expect(infoOf(await job.toPDF()).sizes).toEqual([upright, turned, upright, turned]);
  });

  it.each([
    [{ paper: 'A44' }, 'no paper "A44"'],
    [{ paper: { width: 0, height: 100 } }, 'width is 0'],
    [{ paper: { width: 100, height: 1e9 } }, 'height is 1000000000'],
    [{ paper: null }, 'width is undefined'],
    [{ margin: 300 }, 'leave no room'],
    [{ margin: { top: -1 } }, 'top margin is -1'],
    [{ resolution: Number.NaN }, 'resolution is NaN'],
    [{ resolution: 1e6 }, 'resolution is 1000000'],
    [{ orientation: 'sideways' }, 'portrait, landscape'],
  ])('refuses %j', (settings, cause) => expect(() => new PrintJob(settings)).toThrow(cause));
});

describe('placing', () => {
  it('makes 72 units an inch, and ignores where the sprite is', async () => {
    const sprite = at(group(at(new Quad(72, 72, 0), 10, 20)), 500, 500);
    expect(await inkOf(await print(sprite, null, { margin: 5 }))).toEqual([15, 25, 72, 72]);
  });

  it('adds detail at a higher resolution, and changes no size', async () => {
    for (const resolution of [72, 300, 600]) {
      const pdf = await print(group(at(new Quad(72, 72, 0), 24, 24)), { printAsBitmap: true, resolution });
      expect(imagesOf(pdf)).toMatchObject([{ width: resolution, height: resolution }]);
      for (const [i, value] of (await inkOf(pdf)).entries())
        expect(Math.abs(value - [24, 24, 72, 72][i])).toBeLessThanOrEqual(1);
    }
  });

  it('puts the print area at the top left, scales it with the sprite, and crops the rest', async () => {
    const sprite = at(group(at(new Quad(500, 500, 0), 110, 105)), 0, 0, { scale: 2 });
    const inkIn = async (...area) => inkOf(await print(sprite, null, { margin: 10 }, new Rectangle(...area)));
    expect(await inkIn(100, 100, 50, 30)).toEqual([30, 20, 80, 50]);
    expect(await inkIn(100, 100, 400, 400)).toEqual([30, 20, 200, 130]);
  });

  it('keeps content that lies before the origin', async () => {
    expect(await inkOf(await print(group(at(new Quad(40, 40, 0), -20, -20))))).toEqual([0, 0, 40, 40]);
  });

  it.each([10, 3000])('fits a sprite of %d points to the page, and crops nothing', async (size) => {
    const sprite = group(
      at(new Quad(size, size, 0), -size, 70),
      at(new Quad(size / 2, size / 2, 0xff0000), -size / 2, 70 + size / 2),
    );
    const pdf = await print(sprite, { fitToPage: true }, { margin: 10 });
    expect(await inkOf(pdf)).toEqual([10, 10, 140, 140]);
    expect((await pageOf(pdf)).getPixel(148, 148)).toBe(0xff0000);
  });

  it('spreads a large sprite across and then down', async () => {
    const cells = ['A', 'B', 'C', 'D'].map((text, i) => at(label(text), (i % 2) * 240 + 10, (i >> 1) * 160 + 10));
    const pdf = await print(group(at(new Quad(40, 40, 0), 220, 140), ...cells), { multiPage: true });
    expect(textsOf(pdf)).toEqual(['A', 'B', 'C', 'D']);
    expect((await pageOf(pdf, 4)).getPixel(5, 5)).toBe(0);
    const fitted = await print(new Quad(480, 700, 0), { multiPage: true, fitToPage: true });
    expect([infoOf(fitted).sizes.length, await inkOf(fitted, 3)]).toEqual([3, [0, 0, 240, 30]]);
  });

  it('stores a long path once for all the pages that it crosses, and shows each its part', async () => {
    const rules = new Shape();
    rules.graphics.lineStyle(4, 0, 1, false, 'normal', 'none');
    for (let i = 0; i < 2000; i++) {
      rules.graphics.moveTo(Math.floor(i / 40), 2 + 4 * i);
      rules.graphics.lineTo(200 + Math.sin(i), 2 + 4 * i);
    }
    const [one, all] = [await print(rules), await print(rules, { multiPage: true })];
    expect(infoOf(all).sizes).toHaveLength(50);
    expect(all.length - one.length).toBeLessThan(50 * 1000);
    expect(await inkOf(all, 31)).toEqual([30, 0, expect.closeTo(171, -0.5), 160]);
  });

  it('looks at each child of a long sprite a fixed number of times, however many pages there are', () => {
    const looksAtFirstRow = (numPages) => {
      const rows = Array.from({ length: numPages }, (_, i) => at(new Quad(10, 10), 0, 20 + i * PAPER.height));
      const isShown = vi.spyOn(rows[0][NODE], 'isShown', 'get');
      started().addPage(group(...rows), null, { multiPage: true });
      return isShown.mock.calls.length;
    };
    expect(looksAtFirstRow(50)).toBe(looksAtFirstRow(5));
  });

  it('gives each line of a long text to its own page', async () => {
    const field = Object.assign(label('a\nb\nc'), { autoSize: 'vertical' });
    field.format.leading = PAPER.height;
    expect(textsOf(await print(field, { multiPage: true }))).toEqual(['a', 'b', 'c']);
  });

  it("keeps the place of large coordinates under a small scale, such as a map's", async () => {
    const [scale, map] = [1.25e-5, new Shape()];
    map.graphics.beginFill(0);
    map.graphics.drawRect(120 / scale, 80 / scale, 40 / scale, 40 / scale);
    expect(await inkOf(await print(at(map, 0, 0, { scale })))).toEqual([120, 80, 40, 40]);
  });
});

describe('capturing', () => {
  it('takes the sprite as it is at each call, after its pending layout', async () => {
    const texture = Texture.fromColor(20, 20, 0xff0000);
    const field = label('');
    const sprite = group(at(new Image(texture), 100, 100), field);
    const job = started();
    for (const text of ['One', 'Two']) {
      sprite.validate = () => Object.assign(field, { text });
      job.addPage(sprite);
      texture.clear(0x0000ff, 1);
    }
    sprite.dispose();
    texture.dispose();
    const pdf = await job.toPDF();
    expect(textsOf(pdf)).toEqual(['One', 'Two']);
    expect([(await pageOf(pdf, 1)).getPixel(110, 110), (await pageOf(pdf, 2)).getPixel(110, 110)]).toEqual([
      0xff0000, 0xff,
    ]);
  });

  it('prints a chosen frame of a clip, and leaves its playhead', async () => {
    const clip = new MovieClip(
      [0xff0000, 0x00ff00, 0x0000ff].map((color) => Texture.fromColor(20, 20, color)),
      10,
    );
    clip.currentTime = 0.15;
    const job = started();
    for (const frameNum of [3, 1, 0]) job.addPage(clip, null, null, frameNum);
    const pdf = await job.toPDF();
    const pages = await Promise.all([1, 2, 3].map((page) => pageOf(pdf, page)));
    expect(pages.map((page) => page.getPixel(10, 10))).toEqual([0x0000ff, 0xff0000, 0x00ff00]);
    expect(clip.currentTime).toBeCloseTo(0.15);
    expect(() => job.addPage(clip, null, null, 4)).toThrow('frameNum is 4');
  });

  it('stores a texture once, compressed, and likewise a picture that comes out the same', async () => {
    const sprite = group(new Image(ramp(128)), at(new Quad(20, 20, 0), 150, 20, { filter: new BlurFilter() }));
    const job = started();
    for (let page = 0; page < 5; page++) job.addPage(sprite);
    const pdf = await job.toPDF();
    const objects = imagesOf(pdf).map(({ object }) => object);
    expect([objects.length, new Set(objects).size]).toEqual([10, 2]);
    expect(pdf.length).toBeLessThan(128 * 128);
  });
});

describe('calls', () => {
  it('throw when out of order', async () => {
    const job = new PrintJob();
    expect(() => job.addPage(new Sprite())).toThrow(withId(2057));
    expect(() => job.send()).toThrow('Call start() and addPage()');
    job.start();
    await expect(job.toPDF()).rejects.toThrow('Call addPage()');
    job.addPage(new Sprite());
    expect(() => job.start()).toThrow(expect.objectContaining({ name: 'IllegalOperationError' }));
    await job.toPDF();
    expect([job.start(), job.numPages]).toEqual([true, 0]);
  });

  const disposed = Texture.fromColor(4, 4);
  disposed.dispose();
  it.each([
    ['must be non-null', () => [null]],
    ['a display object', () => [{}]],
    ['a size above 0', () => [new Sprite(), new Rectangle(0, 0, Number.NaN, 1)]],
    ['Pass a PrintJobOptions', () => [new Sprite(), null, true]],
    ['was disposed of', () => [group(label('Lost'), at(new Image(disposed), 0, 20000)), null, { multiPage: true }]],
    ['the most is 10000', () => [new Quad(1e8, 1e8), null, { multiPage: true }]],
    ['Lower the resolution', () => [new Quad(3000, 3000), null, { printAsBitmap: true, resolution: 2400 }]],
  ])('print the earlier pages after one fails with "%s"', async (cause, badArguments) => {
    const job = started({ paper: 'A0' });
    job.addPage(label('Kept'));
    expect(() => job.addPage(...badArguments())).toThrow(cause);
    expect(() => job.addPage(label('Late'))).toThrow(withId(2057));
    expect(textsOf(await job.toPDF())).toEqual(['Kept']);
  });

  it('report progress, and can be cancelled and made again', async () => {
    const job = started();
    for (const text of ['a', 'b', 'c']) job.addPage(label(text));
    const [controller, seen] = [new AbortController(), []];
    const onProgress = (done, total) => seen.push(`${done}/${total}`) === 2 && controller.abort();
    await expect(job.toPDF({ signal: controller.signal, onProgress })).rejects.toMatchObject({ name: 'AbortError' });
    expect(textsOf(await job.toPDF({ onProgress }))).toEqual(['a', 'b', 'c']);
    expect(seen).toEqual(['1/3', '2/3', '1/3', '2/3', '3/3']);
  });

  it('say in Node that saving and sending need a page, and lose nothing', async () => {
    const job = started();
    job.addPage(new Sprite());
    expect(() => job.send()).toThrow('toPDF()');
    await expect(job.save('a')).rejects.toThrow('toPDF()');
    expect([PrintJob.supportsPrintDialog, job.numPages]).toEqual([false, 1]);
  });
});

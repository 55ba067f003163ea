// Web fonts stand for the browser's own, so that nothing depends on what the machine has installed.

import { BitmapData } from 'stage3d-webgpu';
import { layoutText, registerFont, TextField, TextFormat } from 'stage3d-webgpu/scene';
import { afterEach, beforeAll, expect, it, vi } from 'vitest';
import { isFirefox } from '../support/context.ts';
import { fontFile, totalInk } from '../support/fonts.ts';
import { countDifferences, createStage, frameOf, inkOf, loseContext, placed } from '../support/stage.ts';

const INTER = fontFile('inter', 'latin-400-normal.woff2');
const FAMILIES = 'Web Latin, Web Arabic, Web Devanagari';
const formatOf = (font, size = 24) => new TextFormat(font, size, 0xffffff, 'left', 'top');
const wideStage = (options = {}) => createStage({ width: 320, height: 48, ...options });

/** The whole line, drawn by the browser in one call. */
function drawnByCanvas(field: TextField) {
  const pen = new OffscreenCanvas(320, 48).getContext('2d') as OffscreenCanvasRenderingContext2D;
  const [{ baseline, rtl }] = field.layout.lines;
  pen.fillRect(0, 0, 320, 48);
  Object.assign(pen, { font: field.format.toCssFont(), textRendering: 'geometricPrecision', fillStyle: '#fff' });
  Object.assign(pen, { direction: rtl ? 'rtl' : 'ltr', textAlign: 'left' });
  pen.fillText(field.text, 0, Math.round(baseline));
  return { picture: BitmapData.fromImage(pen.canvas), width: pen.measureText(field.text).width };
}

beforeAll(async () => {
  const files = [
    INTER,
    fontFile('noto-sans-arabic', 'arabic-400-normal.woff2'),
    fontFile('noto-sans-devanagari', 'devanagari-400-normal.woff2'),
  ];
  for (const [i, family] of FAMILIES.split(', ').entries())
    document.fonts.add(await new FontFace(family, `url(${files[i]})`).load());
});
afterEach(() => vi.restoreAllMocks());

it.each(['AVATAR, To office 174.', 'مرحبا (Web 12) بالعالم', 'हिन्दी किताब'])(
  'draws %s as the browser does',
  async (text) => {
    const stage = await wideStage();
    const field = stage.addChild(new TextField(320, 48, text, formatOf(FAMILIES)));
    const { picture, width } = drawnByCanvas(field);
    expect(totalInk(picture)).toBeGreaterThan(200);
    expect(field.textWidth).toBeCloseTo(width, 0);
    // Firefox places the glyphs of a line at other fractions of a pixel than those of a word drawn alone.
    expect(countDifferences(await frameOf(stage), picture, 80)).toBeLessThanOrEqual(isFirefox ? 2 : 0);
  },
);

it('works with no arguments and no font set up, and survives a lost context', async () => {
  const stage = await wideStage();
  stage.addChild(placed(new TextField(), { text: 'Hello', textColor: 0xffffff }));
  const picture = await frameOf(stage);
  await loseContext(stage);
  expect(totalInk(picture)).toBeGreaterThan(20);
  expect(countDifferences(await frameOf(stage), picture)).toBe(0);
});

it('spaces joined emoji as wholes, and measures all that it draws', async () => {
  const stage = await wideStage();
  const field = stage.addChild(new TextField(320, 48, '👩‍👩‍👧👍🏽🇯🇵', formatOf('sans-serif')));
  const unspaced = field.textWidth;
  field.format.letterSpacing = 10;
  const [x, , width] = inkOf(await frameOf(stage));
  expect(field.textWidth).toBeCloseTo(unspaced + 20);
  expect(width).toBeGreaterThan(20);
  expect(x + width).toBeLessThanOrEqual(Math.ceil(field.textWidth) + 1);
});

it('leaves a coloured glyph its own colours, and tints the others', async () => {
  // The machine may have no emoji font, so the canvas is made to paint one as a green square.
  const { fillText } = OffscreenCanvasRenderingContext2D.prototype;
  vi.spyOn(OffscreenCanvasRenderingContext2D.prototype, 'fillText').mockImplementation(function (
    this: any,
    text,
    x,
    y,
  ) {
    if (text !== '@') return fillText.call(this, text, x, y);
    this.save();
    Object.assign(this, { fillStyle: '#0f0' }).fillRect(x + 4, y - 12, 12, 12);
    this.restore();
  });
  const stage = await wideStage();
  stage.addChild(new TextField(320, 48, '@H', formatOf(FAMILIES, 31))).textColor = 0xff0000;
  const picture = await frameOf(stage);
  expect(picture.getVector(picture.rect)).toEqual(expect.arrayContaining([0xff00ff00, 0xffff0000]));
});

it('paints at the pixel ratio', async () => {
  const [dense, plain] = [await wideStage({ width: 160, height: 24, pixelRatio: 2 }), await wideStage()];
  dense.addChild(new TextField(160, 24, 'Sharp', formatOf(FAMILIES, 16)));
  plain.addChild(new TextField(320, 48, 'Sharp', formatOf(FAMILIES, 32)));
  expect(countDifferences(await frameOf(dense), await frameOf(plain), 80)).toBe(0);
});

it('reports a missing family once, and draws in sans-serif', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  for (const size of [12, 24]) {
    expect(layoutText('Text', formatOf('No Such Family', size)).textWidth).toBe(
      layoutText('Text', formatOf('sans-serif', size)).textWidth,
    );
  }
  expect(warn.mock.calls).toEqual([[expect.stringContaining('"No Such Family" is neither installed nor registered')]]);
});

it('lays text out again when its web font arrives', async () => {
  document.fonts.add(new FontFace('Late', `url(${INTER})`));
  const field = new TextField(320, 48, 'Wait', formatOf('Late, monospace'));
  const expected = layoutText('Wait', formatOf(FAMILIES)).textWidth;
  expect(field.textWidth).not.toBe(expected);
  await expect.poll(() => field.textWidth).toBe(expected);
});

it('offers a registered file to the page, and takes from the browser what the file lacks', async () => {
  await registerFont(INTER, { family: 'Filed' });
  const field = new TextField(320, 48, 'To مرحبا', formatOf('Filed, Web Arabic'));
  expect(field.textWidth).toBeCloseTo(drawnByCanvas(field).width, 0);
});

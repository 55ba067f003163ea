import { gzipSync } from 'node:zlib';
import { BitmapData, Point, Rectangle } from 'stage3d-webgpu';
import { PrintJob } from 'stage3d-webgpu/printing';
import { AssetManager, drawToBitmapData, parseSvg, Sprite, SvgSprite } from 'stage3d-webgpu/scene';
import { expect, it, vi } from 'vitest';
import { imagesOf, pngOf } from '../../tests-render/support/poppler.ts';
import { countDifferences } from '../../tests-render/support/stage.ts';
import { SVG_SAMPLES, svgOf } from '../../tests-render/support/svg-samples.ts';

const quietly = { onWarning() {} };
const pictureOf = (source, options = {}) =>
  drawToBitmapData(new SvgSprite(parseSvg(source, { ...quietly, ...options })));
const SQUARE = '<rect width="64" height="64" fill="#0f0"/>';

it.each([
  ['width="1in" height="30pt"', [96, 40]],
  ['viewBox="5 5 24 12"', [24, 12]],
  ['width="48" viewBox="0,0,24,12"', [48, 24]],
  ['width="100%" height="2em" viewBox="0 0 10 20"', [16, 32]],
  ['', [300, 150]],
])('has the size in CSS pixels that %s gives', (attributes, size) => {
  expect(new SvgSprite(parseSvg(svgOf('', attributes))).bounds).toEqual(new Rectangle(0, 0, ...size));
});

it('is hit as one object, on what it draws within its box', () => {
  const sprite = new SvgSprite(parseSvg(svgOf('<circle cx="64" cy="32" r="20"/>')));
  expect([10, 50, 70].map((x) => sprite.hitTest(new Point(x, 32)))).toEqual([null, sprite, null]);
});

it('gives a snapshot of its own size, however far what it crops reaches', () => {
  const { width, height } = pictureOf(SVG_SAMPLES['clip paths, masks and opacity']);
  expect([width, height]).toEqual([64, 64]);
});

it.each([
  ['leading zeros and flags that run together', 'M00,032a032 32 0 0164 0L064 064 0 64z', 0],
  ['half a command at its end', 'M0 0 64 0 64 64 0 64L9', 1],
  ['a word in its middle', 'm0 0h64v64h-64 oops z', 1],
])('draws path data with %s', (_, data, numWarnings) => {
  const svg = parseSvg(svgOf(`<path d="${data}"/>`), quietly);
  const picture = drawToBitmapData(new SvgSprite(svg));
  expect([picture.getPixel32(32, 3), picture.getPixel32(3, 60), svg.warnings.length]).toEqual([
    0xff000000,
    0xff000000,
    numWarnings,
  ]);
});

it('takes currentColor from its options', () => {
  const icon = svgOf('<rect width="64" height="64" fill="currentColor"/>');
  expect(pictureOf(icon, { color: 0x336699 }).getPixel32(9, 9)).toBe(0xff336699);
});

it.each([
  ['UTF-16', Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>\r\n${svgOf(SQUARE)}`, 'utf16le')],
  ['Latin-1', Buffer.from(svgOf(`<title>Café</title>${SQUARE}`), 'latin1')],
  ['gzip', gzipSync(svgOf(SQUARE))],
  [
    "Illustrator's entities",
    `<!DOCTYPE svg [<!ENTITY st0 "fill:#0f0;">]>${svgOf('<rect width="64" height="64" style="&st0;"/>')}`,
  ],
  [
    'a prefix',
    `<svg:svg xmlns:svg="http://www.w3.org/2000/svg" width="64" height="64">${SQUARE.replace('<', '<svg:')}</svg:svg>`,
  ],
])('reads a file that was saved with %s', (_, source) => {
  expect(pictureOf(source).getPixel32(32, 32)).toBe(0xff00ff00);
});

it('names what it leaves out, once each, and fetches and runs nothing', () => {
  const fetch = vi.spyOn(globalThis, 'fetch');
  const onWarning = vi.fn();
  const body = `<script>globalThis.ran = true</script><pattern id="p"/><rect width="9" height="9" fill="url(#p)" filter="url(#f)"/>
    <foreignObject/><foreignObject/><image href="photo.png"/><use href="sheet.svg#icon"/><style>@import "more.css"; @media print { a {} }</style>`;
  const { warnings } = parseSvg(svgOf(body), { onWarning });
  const names = ['@media', '<script>', '<pattern>', '<filter>', '<foreignObject>', 'photo.png', 'sheet.svg#icon'];
  expect(warnings).toEqual(names.map((name) => expect.stringContaining(name)));
  expect([onWarning.mock.calls.flat(), fetch.mock.calls, 'ran' in globalThis]).toEqual([warnings, [], false]);
  fetch.mockRestore();
});

const levels = (count: number, level: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => level(i)).join('');

it.each([
  ['', /it is empty/],
  ['<html/>', /starts with <html>/],
  [svgOf('\n<g>'), /line 2/],
  [svgOf('<g id="a"><use href="#a"/></g>'), /<g id="a"> refers to itself/],
  [svgOf('<linearGradient id="a" href="#a"/><rect width="1" height="1" fill="url(#a)"/>'), /refers to itself/],
  [
    svgOf(`<clipPath id="a"><rect clip-path="url(#a)"/></clipPath><g clip-path="url(#a)">${SQUARE}</g>`),
    /refers to itself/,
  ],
  [svgOf(levels(30, (i) => `<g id="g${i}">${`<use href="#g${i + 1}"/>`.repeat(9)}</g>`)), /more than 100000 elements/],
  [svgOf('<g>'.repeat(200) + '</g>'.repeat(200)), /more than 128 deep/],
  [svgOf('<g>'.repeat(50_000) + '</g>'.repeat(50_000)), /too deeply/],
  [
    `<!DOCTYPE svg [<!ENTITY e0 "ha">${levels(12, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(9)}">`)}]>${svgOf('&e12;')}`,
    /entities come to more/,
  ],
  [`<!DOCTYPE svg [<!ENTITY file SYSTEM "notes.txt">]>${svgOf('<text>&file;</text>')}`, /entity.*file/i],
  [gzipSync(Buffer.alloc(33 * 2 ** 20), { level: 1 }), /larger than 32 MiB/],
])('refuses bad file %# with its cause', (source, cause) => {
  expect(() => parseSvg(source, quietly)).toThrow(cause);
});

it.each(Object.entries(SVG_SAMPLES))('prints %s as it draws them, with no picture but its own', async (name, text) => {
  const page = new Sprite();
  page.addChild(new SvgSprite(parseSvg(text, quietly))).scale = 4;
  const job = new PrintJob({ paper: { width: 256, height: 256 }, margin: 0 });
  job.start();
  job.addPage(page);
  const pdf = await job.toPDF();
  const shown = drawToBitmapData(page, { color: 0xffffff, alpha: 1, out: new BitmapData(256, 256) });
  expect(countDifferences(await BitmapData.load(pngOf(pdf)), shown, 96)).toBeLessThan(256 * 256 * 0.02);
  expect(imagesOf(pdf)).toHaveLength(name === 'embedded pictures' ? 1 : 0);
});

it('is loaded by an AssetManager, and sent there by BitmapData.load outside a page', async () => {
  const assets = new AssetManager();
  const file = new File([svgOf(SQUARE)], 'logo.SVG');
  assets.enqueue(file);
  await assets.loadQueue();
  expect([assets.getSvg('logo')?.width, assets.getByteArray('logo')?.length]).toEqual([64, file.size]);
  await expect(BitmapData.load(file)).rejects.toThrow(/SVG file.*parseSvg/);
});

import { parseXml } from '@rgrove/parse-xml';
import { BitmapData, Rectangle } from 'stage3d-webgpu';
import { markForPrint, toSVG } from 'stage3d-webgpu/printing';
import { parseSvg, Quad, Sprite, SvgSprite } from 'stage3d-webgpu/scene';
import { beforeAll, expect, it } from 'vitest';
import { registerTestFont } from '../../tests-render/support/fonts.ts';
import { imagesOf, pngOf } from '../../tests-render/support/poppler.ts';
import { at, disc, group, label, print, SCENES } from '../../tests-render/support/print-scenes.ts';

beforeAll(registerTestFont);

const rootOf = (svg: string) => parseXml(svg).root;

it('is as large as what the object paints, wherever that is', async () => {
  const { attributes } = rootOf(await toSVG(at(disc(20), 300, 200, { scaleX: 2 })));
  expect(attributes).toMatchObject({ width: '80', height: '40', viewBox: '-40 -20 80 40' });
  expect(rootOf(await toSVG(new Sprite())).attributes.width).toBe('0');
});

it.each(['shapes', 'gradients', 'text', 'masks'])('writes %s as vectors', async (name) => {
  expect(await toSVG(SCENES[name][1]())).not.toContain('<image');
});

it.each(['outlines', 'text'] as const)('keeps words, fonts, titles and links as text, with %s', async (text) => {
  const words = '</text><b a="&">';
  const field = markForPrint(label(words, `'x" onload="y', Inter`, 10), { link: 'https://example.com/?a=1&b="<' });
  const svg = await toSVG(field, { text, title: '<script>\u0000' });
  expect(rootOf(svg).text.replace(/\n/g, '')).toBe(`<script>\ufffd${words}`);
  expect(svg).not.toContain('onload="');
  expect(svg).toContain('href="https://example.com/?a=1&amp;b=%22%3C"');
  expect(svg.includes('<use')).toBe(text === 'outlines');
});

it('leaves out text that is cropped away', async () => {
  const sprite = at(group(label('shown'), at(label('secret'), 0, 200)), 0, 0, {
    scrollRect: new Rectangle(0, 0, 99, 99),
  });
  expect(rootOf(await toSVG(sprite)).text.trim()).toBe('shown');
});

it('keeps an imported SVG as vectors, in a PDF and in an SVG file', async () => {
  const source = `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100">
    <linearGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>
    <mask id="m"><circle cx="50" cy="50" r="40" fill="white"/></mask>
    <g opacity="0.5" mask="url(#m)"><rect width="100" height="100" fill="url(#g)"/><path d="M0 0L99 99" stroke="green"/></g>
  </svg>`;
  const logo = new SvgSprite(parseSvg(source));
  const [pdf, svg] = [await print(logo), await toSVG(logo)];
  expect(imagesOf(pdf)).toEqual([]);
  expect((await BitmapData.load(pngOf(pdf))).getPixel(50, 30)).not.toBe(0xffffff);
  expect([svg.includes('<image'), svg.includes('<linearGradient')]).toEqual([false, true]);
});

it('captures the object at the call', async () => {
  const quad = new Quad(10, 10, 0xff0000);
  const svg = toSVG(quad);
  quad.color = 0x0000ff;
  expect(await svg).toContain('fill="#ff0000"');
});

it('rejects what is no display object, and an unknown way to write text', async () => {
  await expect(toSVG({} as never)).rejects.toThrow(/display object/);
  await expect(toSVG(new Sprite(), { text: 'paths' as never })).rejects.toThrow(/outlines/);
});

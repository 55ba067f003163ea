import { BitmapData, Matrix } from 'stage3d-webgpu';
import { drawToBitmapData, Outline, RichTextField, TextFormat, TextShadow, Texture } from 'stage3d-webgpu/scene';
import { beforeAll, expect, it } from 'vitest';
import { registerScriptFonts } from '../../tests-render/support/fonts.ts';
import { mostStray, strayShare } from '../../tests-render/support/likeness.ts';
import { imagesOf, pngOf, textsOf } from '../../tests-render/support/poppler.ts';
import { at, group, label, PAPER, print } from '../../tests-render/support/print-scenes.ts';

let families: string;
beforeAll(async () => {
  families = await registerScriptFonts();
});

const rich = (markup: string, more = {}) =>
  at(new RichTextField(220, 150, markup, new TextFormat(families, 15, 0x102060, 'left', 'top')), 10, 5, more);
const onPaper = (pdf: Uint8Array) => BitmapData.load(pngOf(pdf, { dpi: 288 }));
function onScreen(sprite) {
  const out = new BitmapData(PAPER.width * 4, PAPER.height * 4);
  return drawToBitmapData(sprite, { out, matrix: new Matrix(4, 0, 0, 4), scale: 4, color: 0xffffff, alpha: 1 });
}

it('prints formats, lists and pictures as the stage shows them, with the words as text', async () => {
  const markup = `<p>Plain <b>bold</b> <i>slanted</i> <font size=18 color=red>b<u>ig</u></font></p>
    <ol><li>A <a href="https://example.com/">link</a><li>Next <img src=x></ol><p>مر<font color=green>حب</font>ا</p>`;
  const sprite = group(rich(markup, { imageResolver: () => Texture.fromColor(12, 12, 0xff8800) }));
  const pdf = await print(sprite);
  expect(textsOf(pdf)[0].replace(/\s+/g, ' ')).toBe('Plain bold slanted big 1. A link 2. Next مرحبا');
  expect(imagesOf(pdf)).toMatchObject([{ width: 12, height: 12 }]);
  expect(strayShare(await onPaper(pdf), onScreen(sprite))).toBeLessThan(mostStray());
});

it.each([
  ['an outline', { outline: new Outline(3, 0xff0000), italic: true, underline: true }],
  ['a translucent shadow', { shadow: new TextShadow(4, 5, 0, 0.5) }],
  ['both', { outline: new Outline(2, 0xffcc00), shadow: new TextShadow(-5, 5, 0x008000, 0.6), letterSpacing: 3 }],
])('prints %s as vectors, and each word once', async (_, effects) => {
  const sprite = group(at(label('Level 8', 'Inter', 48, effects), 12, 20));
  const pdf = await print(sprite);
  expect([textsOf(pdf), imagesOf(pdf)]).toEqual([['Level 8'], []]);
  expect(strayShare(await onPaper(pdf), onScreen(sprite))).toBeLessThan(mostStray());
});

it('leaves the selection off the paper', async () => {
  const field = rich('Chosen words');
  const plain = await onPaper(await print(group(field)));
  field.setSelection(0, 6);
  expect(strayShare(await onPaper(await print(group(field))), plain)).toBe(0);
});

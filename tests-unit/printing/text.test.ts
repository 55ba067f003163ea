import { readFileSync } from 'node:fs';
import { BitmapData, Rectangle } from 'stage3d-webgpu';
import { DropShadowFilter, drawToBitmapData, registerFont } from 'stage3d-webgpu/scene';
import { beforeAll, expect, it } from 'vitest';
import { blockFont, fontFile, registerScriptFonts } from '../../tests-render/support/fonts.ts';
import { mostStray, strayShare } from '../../tests-render/support/likeness.ts';
import { fontsOf, imagesOf, infoOf, pngOf, textsOf, wordsOf } from '../../tests-render/support/poppler.ts';
import { at, group, label, print } from '../../tests-render/support/print-scenes.ts';

let families: string;
beforeAll(async () => {
  families = await registerScriptFonts();
  for (const subset of ['cyrillic', 'latin-ext', 'greek']) {
    await registerFont(fontFile('inter', `${subset}-400-normal.woff2`), { family: 'Inter' });
  }
});

it.each([
  'Árvíztűrő — “office” 1–2',
  'Съешь ещё булок',
  'Το ίδιο κείμενο',
  '(a) \\ [b] <c> ) Tj /d %e',
  'אותו טקסט נראה חד',
  'السَلام على الورق',
  'हिन्दी किताब स्पष्ट',
  'ข้อความเดียวกัน',
])('prints %s as outlines that extract to the same string', async (text) => {
  const sprite = group(at(label(text, families, 18), 10, 10));
  const pdf = await print(sprite, null, { paper: { width: 240, height: 50 } });
  expect(textsOf(pdf)).toEqual([text]);
  expect(imagesOf(pdf)).toEqual([]);

  const matrix = sprite.transformationMatrix.scale(4, 4);
  const shown = drawToBitmapData(sprite, {
    out: new BitmapData(960, 200),
    matrix,
    scale: 4,
    color: 0xffffff,
    alpha: 1,
  });
  const page = await BitmapData.load(pngOf(pdf, { dpi: 288 }));
  expect(strayShare(page, shown)).toBeLessThan(mostStray());
});

it.each([
  ['woff', 'noto-sans', 'NotoSans-Regular'],
  ['woff2', 'inter', 'Inter-Regular'],
])('embeds a %s file once, as a small subset', async (format, family, name) => {
  const bytes = readFileSync(fontFile(family, `latin-400-normal.${format}`));
  await registerFont(bytes, { family: format });
  const pdf = await print(group(label('Hello', format), at(label('Hole', format, 30), 0, 60)));
  expect(fontsOf(pdf)).toEqual([{ name, isEmbeddedSubset: true }]);
  expect(pdf.length).toBeLessThan(bytes.length / 4);
});

it('extracts faked bold once, and spaced letters as words', async () => {
  const bold = label('אותו', 'Noto Sans Hebrew', 16, { bold: true });
  expect(textsOf(await print(bold))).toEqual(['אותו']);
  expect(textsOf(await print(label('Wide words', 'Inter', 16, { letterSpacing: 6 })))).toEqual(['Wide words']);
});

it('lays the text of a bitmap font invisibly over its picture, each word in its place', async () => {
  const pdf = await print(label('AB 漢字😀', blockFont('AB漢字😀'), 10));
  expect(wordsOf(pdf)).toEqual([
    { text: 'AB', left: 0, right: 20 },
    { text: '漢字😀', left: 25, right: 55 },
  ]);
  expect(imagesOf(pdf)).toHaveLength(1);
});

it('keeps text searchable under a filter and on a bitmap page', async () => {
  expect(textsOf(await print(at(group(label('Shadowed')), 0, 0, { filter: new DropShadowFilter() })))).toEqual([
    'Shadowed',
  ]);
  expect(textsOf(await print(label('Flattened'), { printAsBitmap: true }))).toEqual(['Flattened']);
});

it('leaves out text that is hidden or cropped away', async () => {
  const sprite = group(label('Shown'), at(label('Hidden'), 0, 30, { visible: false }), at(label('Cropped'), 0, 120));
  expect(textsOf(await print(sprite, null, {}, new Rectangle(0, 0, 200, 100)))).toEqual(['Shown']);
});

it.each(['a) /Author (b \\', 'Čísla 漢字 😀 (1) \\ <x> & \u0128\u0129\u015c\u010d'])(
  'keeps the title %s as text',
  async (title) => {
    expect(infoOf(await print(label('x'), null, { title, author: title }))).toMatchObject({ title, author: title });
  },
);

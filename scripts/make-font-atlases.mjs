// node scripts/make-font-atlases.mjs
// Writes the distance-field fonts of the demos and the tests, from the Inter of the package @fontsource/inter.
import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { create } from 'fontkit';
import decompress from 'woff2-encoder/decompress';

const require = createRequire(import.meta.url);
// Its ES module build has imports that Node cannot resolve.
const { Bitmap, Msdfgen } = require('msdfgen-wasm');

const FOLDER = new URL('../demos/text/fonts/', import.meta.url);
const SIZE = 40;
/** The distance, in pixels, across which the field goes from 0 to 1. It leaves room for outlines and shadows. */
const RANGE = 12;
const CODES = Array.from({ length: 95 }, (_, i) => 0x20 + i);

const packed = await readFile(require.resolve('@fontsource/inter/files/inter-latin-800-normal.woff2'));
// The generator reads no WOFF2.
const bytes = await decompress(packed);
const font = create(bytes);
const generator = await Msdfgen.create(await readFile(require.resolve('msdfgen-wasm/wasm')));
generator.loadFont(bytes, CODES);

/** Puts the glyphs on shelves, tallest first. */
function pack(width) {
  const rects = generator.glyphs.map((glyph) => {
    const msdfData = generator.computeGlpyhMsdfData(glyph, { size: SIZE, range: RANGE, edgeColoring: 'inktrap' });
    return { glyph, msdfData, x: 0, y: 0, width: msdfData.width, height: msdfData.height };
  });
  let [x, y, bottom] = [0, 0, 0];
  for (const rect of rects.toSorted((a, b) => b.height - a.height)) {
    if (x + rect.width > width) [x, y] = [0, bottom + 1];
    Object.assign(rect, { x, y });
    x += rect.width + 1;
    bottom = Math.max(bottom, y + rect.height);
  }
  return { width, height: bottom, rects };
}

const page = pack(512);

const pixelsOf = (ems) => Number((ems * SIZE).toFixed(2));
const line = (name, values) => [name, ...Object.entries(values).map((pair) => pair.join('='))].join(' ');
const ascent = font.ascent / font.unitsPerEm;

const atlas = new Bitmap(page.width, page.height);
atlas.data.fill(0xff000000);
const chars = page.rects.map(({ glyph, msdfData, x, y, width, height }) => {
  if (width > 0) atlas.blit(generator.generateBitmap(glyph, msdfData), x, y, false);
  const [xoffset, yoffset] = [glyph.left, ascent - glyph.top].map((edge) => pixelsOf(edge - RANGE / SIZE / 2));
  return line('char', { id: glyph.unicode, x, y, width, height, xoffset, yoffset, xadvance: pixelsOf(glyph.advance) });
});

// The generator reads only the old kerning table, which this font lacks.
const advanceOf = (codes, kern) => font.layout(String.fromCharCode(...codes), { kern, calt: false }).advanceWidth;
const kernings = CODES.flatMap((first) =>
  CODES.flatMap((second) => {
    const amount = pixelsOf((advanceOf([first, second], true) - advanceOf([first, second], false)) / font.unitsPerEm);
    return Math.abs(amount) >= 1.5 ? [line('kerning', { first, second, amount })] : [];
  }),
);

async function writeFont(name, fieldType) {
  const lines = [
    line('info', { face: '"Inter ExtraBold"', size: SIZE }),
    line('common', {
      lineHeight: pixelsOf(ascent - font.descent / font.unitsPerEm),
      base: pixelsOf(ascent),
      scaleW: page.width,
      scaleH: page.height,
      pages: 1,
    }),
    line('page', { id: 0, file: `"${name}.png"` }),
    line('distanceField', { fieldType, distanceRange: RANGE }),
    ...chars,
    ...kernings,
  ];
  await writeFile(new URL(`${name}.fnt`, FOLDER), `${lines.join('\n')}\n`);
  await writeFile(new URL(`${name}.png`, FOLDER), generator.createPng(atlas, 9));
}

await writeFont('inter-msdf', 'msdf');
const medianOf = (pixel) => [0, 8, 16].map((shift) => (pixel >> shift) & 0xff).sort((a, b) => a - b)[1];
atlas.data.set(atlas.data.map((pixel) => 0xff000000 | (medianOf(pixel) * 0x010101)));
await writeFont('inter-sdf', 'psdf');
await copyFile(require.resolve('@fontsource/inter/LICENSE'), new URL('OFL.txt', FOLDER));

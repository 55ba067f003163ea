import { readFileSync } from 'node:fs';
import { create } from 'fontkit';
import { layoutText, registerFont, TextField, TextFormat, unregisterFont } from 'stage3d-webgpu/scene';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { paintOutline } from '../../src/scene/text/glyphs/outline-painter.ts';
import { runsOf } from '../../src/scene/text/layout/text-runs.ts';
import { fontFile, registerScriptFonts } from '../../tests-render/support/fonts.ts';
import { createStage, frameOf, inkOf } from '../../tests-render/support/stage.ts';

const INTER = fontFile('inter', 'latin-400-normal.woff2');
const notoSans = (file) => fontFile('noto-sans', `latin-${file}`);
const open = (path) => create(readFileSync(path)) as any;
const widthOf = (text, family, settings = {}) =>
  layoutText(text, Object.assign(new TextFormat(family, 2048), settings)).textWidth;

/** The tables of a WOFF file in a plain font file. */
function unpacked(woff) {
  const { inflateSync } = process.getBuiltinModule('node:zlib');
  const count = woff.readUInt16BE(12);
  const head = Buffer.alloc(12 + 16 * count);
  woff.copy(head, 0, 4, 8);
  head.writeUInt16BE(count, 4);
  let end = head.length;
  const tables = Array.from({ length: count }, (_, i) => {
    const [tag, offset, stored, length] = [0, 4, 8, 12].map((at) => woff.readUInt32BE(44 + 20 * i + at));
    for (const [at, value] of [tag, 0, end, length].entries()) head.writeUInt32BE(value, 12 + 16 * i + 4 * at);
    end += length;
    const table = woff.subarray(offset, offset + stored);
    return stored < length ? inflateSync(table) : table;
  });
  return Buffer.concat([head, ...tables]);
}

afterEach(() => {
  for (const family of ['Inter', 'Noto Sans', 'Mine']) unregisterFont(family);
  vi.restoreAllMocks();
});

describe('registering', () => {
  it('says how to register a font that Node cannot have', () => {
    expect(() => widthOf('a', 'Verdana')).toThrow(/"Verdana" is not registered.*registerFont\(.*family: "Verdana"/);
    expect(() => widthOf('a', 'sans-serif')).toThrow(/registerFont\(.*default: true/);
  });

  it('draws the text that failed, once its font has come', async () => {
    const stage = await createStage();
    stage.addChild(new TextField());
    stage.addChild(new TextField(32, 32, 'H', new TextFormat('_sans', 20, 0xffffff)));
    expect(() => stage.nextFrame()).toThrow(/registerFont/);
    await registerFont(INTER, { default: true });
    expect(inkOf(await frameOf(stage))[3]).toBe(Math.ceil((open(INTER).capHeight / 2048) * 20));
  });

  it.each([
    ['WOFF2', () => notoSans('400-normal.woff2')],
    ['WOFF', () => new Blob([readFileSync(notoSans('400-normal.woff'))])],
    ['TTF', () => unpacked(readFileSync(notoSans('400-normal.woff')))],
  ])('reads the name, the kerning and the ligatures of a %s file', async (_, source) => {
    expect(await registerFont(source())).toMatchObject({ family: 'Noto Sans', weight: 400, italic: false });
    const text = 'AVATAR. To the office';
    const font = open(notoSans('400-normal.woff2'));
    expect(widthOf(text, 'noto sans', { size: font.unitsPerEm })).toBeCloseTo(font.layout(text).advanceWidth);
    expect(widthOf(text, 'noto sans', { size: font.unitsPerEm, kerning: false })).toBeCloseTo(
      font.layout(text, { kern: false }).advanceWidth,
    );
  });

  it('picks the nearest weight and slant, and fakes a bold that no file has', async () => {
    const [bold, italic] = ['latin-700-normal.woff2', 'latin-400-italic.woff2'].map((file) => fontFile('inter', file));
    await registerFont(INTER);
    expect(widthOf('m', 'Inter', { bold: true })).toBeCloseTo(open(INTER).layout('m').advanceWidth + 0.04 * 2048);
    for (const file of [bold, italic]) await registerFont(file);
    expect(widthOf('m', 'Inter', { weight: 800 })).toBeCloseTo(open(bold).layout('m').advanceWidth);
    expect(widthOf('a', 'Inter', { italic: true })).toBeCloseTo(open(italic).layout('a').advanceWidth);
  });

  it.each([
    [500, 700],
    [700, 500],
  ])('takes the heavier of two files that are as near to 600, when %i arrives before %i', async (...weights) => {
    const fileOf = (weight) => fontFile('inter', `latin-${weight}-normal.woff2`);
    for (const weight of weights) await registerFont(fileOf(weight), { family: 'Inter' });
    expect(widthOf('m', 'Inter', { weight: 600 })).toBeCloseTo(open(fileOf(700)).layout('m').advanceWidth);
  });

  it.each([
    ['a web page', Buffer.from('<!doctype html><p>Not found'), /not a TTF, OTF, WOFF or WOFF2 file.*doctype/],
    ['half a WOFF2 file', readFileSync(INTER).subarray(0, 9000), /damaged or cut short/],
    [
      'half a TTF file',
      unpacked(readFileSync(notoSans('400-normal.woff'))).subarray(0, 14_000),
      /damaged or cut short/,
    ],
    ['a path that leads nowhere', 'no/such.ttf', /Could not read no\/such.ttf/],
  ])('refuses %s, and registers nothing', async (_, source, message) => {
    await expect(registerFont(source, { family: 'Mine' })).rejects.toThrow(message);
    expect(() => widthOf('a', 'Mine')).toThrow(/not registered/);
  });

  it('reports a missing glyph once, whatever the style', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    await registerFont(INTER);
    for (const bold of [false, true]) widthOf('a同b同', 'Inter', { bold });
    expect(warn.mock.calls).toEqual([['The font "Inter" has no glyph for "同" (U+540C).']]);
  });
});

describe('shaping', () => {
  it.each([
    ['Arabic', 'السلام'],
    ['Devanagari', 'हिन्दीकिताब'],
    ['Thai', 'น้ำที่'],
    ['Hebrew', 'שָׁלוֹם'],
  ])('places %s glyphs where the font says', async (script, word) => {
    const families = await registerScriptFonts();
    const font = open(fontFile(`noto-sans-${script.toLowerCase()}`, `${script.toLowerCase()}-400-normal.woff2`));
    const [run, ...others] = runsOf(layoutText(word, new TextFormat(families, font.unitsPerEm, 0, 'left')));
    const { glyphs, positions } = font.layout(word);
    let pen = 0;
    const expected = positions.map(({ xAdvance, xOffset, yOffset }, i) => {
      pen += xAdvance;
      return [glyphs[i].id, pen - xAdvance + xOffset, yOffset].join();
    });
    const placed = run.glyphs.map(({ id, x, y }) => [id, Math.round(x), Math.round(run.baseline - y)].join());
    expect([placed.sort(), others, run.file?.family]).toEqual([expected.sort(), [], `Noto Sans ${script}`]);
  });

  it('gives runs whose glyphs spell the text in reading order', async () => {
    const text = 'Go -> café (שלום 12) مرحبا हिन्दी ที่นี่ end';
    const runs = runsOf(layoutText(text, new TextFormat(await registerScriptFonts(), 20), { width: 120 }));
    expect(runs.map((run) => run.text).join('')).toBe(text);
    expect(runs.flatMap((run) => run.glyphs.map((glyph) => glyph.text)).join('')).toBe(text);
  });

  it('keeps carets right for a letter that was first drawn as a part of another', async () => {
    await registerFont(INTER);
    const stage = await createStage();
    stage.addChild(new TextField(32, 32, 'éñ', new TextFormat('Inter')));
    stage.nextFrame();
    const layout = layoutText('lent', Object.assign(new TextFormat('Inter', 2048, 0, 'left'), { kerning: false }));
    const advances = [0, 1, 2, 3].map((index) => Math.round(layout.caretAt(index + 1).x - layout.caretAt(index).x));
    expect(advances).toEqual(
      open(INTER)
        .glyphsForString('lent')
        .map((glyph) => glyph.advanceWidth),
    );
  });
});

describe('painting outlines', () => {
  const inkOfPath = (commands, offset = 0) => {
    const path = commands.map(([command, ...args]) => ({ command, args }));
    const picture = paintOutline(path, 100, 20, offset, { thickening: 0, shear: 0 }) as any;
    return picture.data.reduce((sum, value) => sum + value, 0) / 4 / 255;
  };

  it('covers the exact area of a triangle with a hole, wherever it lies in a pixel', () => {
    const outer = [['moveTo', 3, 1], ['lineTo', 93, 1], ['lineTo', 21, 81], ['closePath']];
    const hole = [
      ['moveTo', 30, 10],
      ['lineTo', 30, 40],
      ['lineTo', 50, 10],
    ];
    for (const offset of [0, 0.25]) expect(inkOfPath([...outer, ...hole], offset)).toBeCloseTo((3600 - 300) / 25, 1);
  });

  it('follows the quadratic curves of TrueType and the cubic ones of OpenType', () => {
    // Both are one parabola, which fills two thirds of its box of 20 by 10 pixels.
    const curves = [
      ['quadraticCurveTo', 50, 100, 100, 0],
      ['bezierCurveTo', 100 / 3, 200 / 3, 200 / 3, 200 / 3, 100, 0],
    ];
    for (const curve of curves) expect(inkOfPath([['moveTo', 0, 0], curve])).toBeCloseTo(400 / 3, 0);
  });
});

describe('other kinds of file', () => {
  const plain = (weight) => unpacked(readFileSync(notoSans(`${weight}-normal.woff`)));

  it('takes the member of a collection that has the wanted weight', async () => {
    const members = [plain(400), plain(700)];
    const head = Buffer.from('ttcf\0\x01\0\0\0\0\0\x02........', 'latin1');
    let start = head.length;
    for (const [i, member] of members.entries()) {
      head.writeUInt32BE(start, 12 + 4 * i);
      for (let table = 0, at = 20; table < member.readUInt16BE(4); table++, at += 16) {
        member.writeUInt32BE(member.readUInt32BE(at) + start, at);
      }
      start += member.length;
    }
    await registerFont(Buffer.concat([head, ...members]), { family: 'Mine', weight: 700 });
    const bold = open(notoSans('700-normal.woff'));
    expect(widthOf('m', 'Mine', { size: bold.unitsPerEm })).toBeCloseTo(bold.layout('m').advanceWidth);
  });

  it.each([400, 700])('sets a variable font to the weight %i', async (weight) => {
    await registerFont('node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2', {
      family: 'Mine',
      weight,
    });
    const fixed = open(fontFile('inter', `latin-${weight}-normal.woff2`));
    expect(Math.abs(widthOf('m', 'Mine', { weight }) - fixed.layout('m').advanceWidth)).toBeLessThan(2);
  });

  it('says that a font of coloured pictures needs a browser', async () => {
    const pictures = Buffer.from(plain(400).toString('latin1').replace('glyf', 'CBDT'), 'latin1');
    await expect(registerFont(pictures)).rejects.toThrow(/coloured pictures, which only a browser can draw/);
  });
});

it('shapes only the first marks of a grapheme that has thousands', async () => {
  await registerFont(INTER, { family: 'Mine' });
  const [run] = runsOf(layoutText(`q${'\u0301'.repeat(20_000)}z`, new TextFormat('Mine')));
  expect([run.text.length, run.glyphs.length]).toEqual([20_002, 513]);
});

it('refuses a colour that is not a number', () => {
  expect(() => Object.assign(new TextField(), { textColor: '#f00' })).toThrow(/color is "#f00". Pass a number/);
});

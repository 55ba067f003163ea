import * as fc from 'fast-check';
import { BitmapData } from 'stage3d-webgpu';
import { layoutText, RichTextField, registerFont, TextFormat, Texture } from 'stage3d-webgpu/scene';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { runsOf } from '../../src/scene/text/layout/text-runs.ts';
import { blockFont, fontFile, registerScriptFonts } from '../../tests-render/support/fonts.ts';

let scripts: string;
beforeAll(async () => {
  scripts = await registerScriptFonts();
});

/** At size 10 a letter is 10 wide and a space 5. A line reaches 9 above its baseline and 3 below. */
const blocks = (markup: string, width = 1000, more = {}) =>
  Object.assign(new RichTextField(width, 1000, markup, new TextFormat(blockFont(), 10, 0, 'left', 'top')), more);
const shaped = (markup: string) => new RichTextField(1000, 100, markup, new TextFormat(scripts, 20, 0, 'left', 'top'));
const linesOf = ({ layout }: RichTextField) => layout.lines.map(({ start, end }) => layout.text.slice(start, end));
const boxesOf = ({ layout }: RichTextField) => layout.lines.map(({ x, y, width, height }) => [x, y, width, height]);
const sidesOf = ({ x, y, width, height }) => [x, y, width, height];

describe('lines of rich text', () => {
  it('puts mixed sizes on one baseline, and makes each line as high as it needs', () => {
    const field = blocks('a<font size=30>b</font>c<br>d<br><font size=5>e</font>');
    expect(boxesOf(field)).toEqual([
      [0, 0, 50, 36],
      [0, 36, 10, 12],
      [0, 48, 5, 6],
    ]);
    expect(runsOf(field.layout).map(({ baseline }) => baseline)).toEqual([27, 27, 27, 45, 52.5]);
    expect([field.textWidth, field.textHeight]).toEqual([50, 54]);
  });

  it('breaks between words, and not where the format changes', () => {
    expect(linesOf(blocks('aa b<u>b</u><font size=20>b</font> c', 55))).toEqual(['aa ', 'bbb c']);
  });

  it('aligns and justifies each paragraph by itself, within its margins', () => {
    const markup =
      '<p align=right>a</p><textformat leftmargin=10 rightmargin=20 indent=5><p align=justify>aa b cc dd e';
    expect(boxesOf(blocks(markup, 100))).toEqual([
      [90, 0, 10, 12],
      [15, 12, 65, 12],
      [10, 24, 35, 12],
    ]);
  });

  it('hangs bullets and numbers before the items of lists, outside the text', () => {
    const field = blocks('<ol start=9><li>aa bb<li>c<ul><li>d</ul></ol>', 50);
    expect(field.text).toBe('aa bb\nc\nd');
    const runs = runsOf(field.layout).map(({ text, x, width, line }) => [line, text, x + width]);
    const markers = runs.filter(([, text]) => !/[a-d]/.test(text as string));
    expect(markers).toEqual([
      [0, '9.', 13],
      [2, '10.', 13],
      [3, '-', 30.5],
    ]);
    expect(field.layout.lines.map(({ x }) => x)).toEqual([17.5, 17.5, 17.5, 35]);
  });

  it('ends with an ellipsis in the format of the last letter that shows', () => {
    const field = blocks('<font size=20>aaa</font><font size=5>bbbbbbbbbbbb</font>', 100, {
      wordWrap: false,
      ellipsis: true,
    });
    expect(runsOf(field.layout).map(({ text, size }) => [text, size])).toEqual([
      ['aaa', 20],
      ['bbbbb...', 5],
    ]);
    expect(field.layout.isTruncated).toBe(true);
  });

  it('shrinks all sizes alike for autoScale, and grows the box for autoSize', () => {
    const markup = 'a<font size=30>b</font>';
    expect(runsOf(blocks(markup, 20, { autoScale: true }).layout).map(({ size }) => size)).toEqual([5, 15]);
    expect(sidesOf(blocks(`<li>${markup}`, 20, { autoSize: 'bothDirections' }).bounds)).toEqual([0, 0, 57.5, 36]);
  });

  it('keeps any markup whole, within the box, and its lines apart', async () => {
    const parts = [
      '<font size=22>',
      '<font size=6>',
      '</font>',
      '<b>',
      '<li>',
      '<p align=justify>',
      '<br>',
      'word',
      ' ',
      'אבג',
      'مرحبا',
    ];
    const fits = fc.property(
      fc.array(fc.constantFrom(...parts), { maxLength: 30 }),
      fc.integer({ min: 70, max: 200 }),
      (chosen, width) => {
        const field = Object.assign(shaped(chosen.join('')), { width, autoSize: 'vertical' });
        expect(linesOf(field).join('')).toBe(field.text.replaceAll('\n', ''));
        for (const [i, line] of field.layout.lines.entries()) {
          expect(line.x).toBeGreaterThan(-1e-3);
          expect(line.x + line.width).toBeLessThan(width + 1e-3);
          expect(line.y + line.height).toBeCloseTo(field.layout.lines[i + 1]?.y ?? field.height);
        }
      },
    );
    await fc.assert(fits, { seed: 3 });
  });
});

describe('shaping across formats', () => {
  const glyphsOf = (field: RichTextField) => runsOf(field.layout).flatMap(({ glyphs }) => glyphs);
  const caretsOf = ({ layout }: RichTextField) =>
    [...layout.text].map((_, index) => layout.caretAt(index).x.toFixed(3));

  it.each([
    ['A<font color=red>V</font>A To', 'kerning'],
    ['مر<font color=red>حب</font>ا', 'joined letters'],
    ['abc אב<u>ג 12 ד</u>ה def', 'right-to-left order'],
  ])('lays out %s as it would without the tags, with its %s', (markup) => {
    const [marked, plain] = [shaped(markup), shaped(markup.replace(/<.*?>/g, ''))];
    expect(caretsOf(marked)).toEqual(caretsOf(plain));
    expect(glyphsOf(marked)).toEqual(glyphsOf(plain));
  });

  it('keeps the forms of joined letters where the size changes, and joins none that stand apart', () => {
    const idsOf = (markup: string) => glyphsOf(shaped(markup)).map(({ id }) => id);
    const word = 'معاهدة';
    for (let cut = 1; cut < word.length; cut++) {
      expect(idsOf(`${word.slice(0, cut)}<font size=30>${word.slice(cut)}`)).toEqual(idsOf(word));
    }
  });

  it('puts the bullet of a right-to-left item on the right', () => {
    const field = shaped('<li align=start>אבג');
    const [bullet, word] = runsOf(field.layout);
    expect(word.x + word.width).toBeCloseTo(1000 - 35);
    expect(bullet.x).toBeCloseTo(1000 - 35 + 9);
  });

  it('shows the hyphen of a font that has no non-breaking one, and does not break there', async () => {
    await registerFont(fontFile('noto-sans', 'latin-400-normal.woff2'), { family: 'Latin' });
    for (const font of [blockFont(), 'Latin']) {
      const format = Object.assign(new TextFormat(font, 10), { kerning: false });
      const { textWidth } = layoutText('H-H', format);
      expect(layoutText('H\u2011H', format).textWidth).toBeCloseTo(textWidth);
      expect(layoutText('H H\u2011H', format, { width: textWidth + 7 }).lines[1].start).toBe(2);
    }
  });
});

describe('links', () => {
  it('gives the target of each link and a rectangle for each of its lines', () => {
    const field = blocks('a <a href="https://example.com/" target=_SELF>b<b>b</b> cc</a> <a href="event:go">d</a>', 45);
    expect(field.links.map((link) => ({ ...link, rectangles: link.rectangles.map(sidesOf) }))).toEqual([
      {
        href: 'https://example.com/',
        url: 'https://example.com/',
        target: '_self',
        start: 2,
        end: 7,
        rectangles: [
          [15, 0, 20, 12],
          [0, 12, 20, 12],
        ],
      },
      { href: 'event:go', url: null, target: '_blank', start: 8, end: 9, rectangles: [[25, 12, 10, 12]] },
    ]);
    field.height = 12;
    expect(field.links.map(({ rectangles }) => rectangles.length)).toEqual([1]);
  });

  it.each([
    'javascript:alert(1)',
    ' JaVa&#9;ScRiPt:alert(1)',
    '&#1;javascript&colon;alert(1)',
    'data:text/html,x',
    'vbscript:x',
    'file:///notes.txt',
    'https://[broken',
    'game:item',
  ])('shows a link to %j as plain text', (href) => {
    const field = blocks(`<a href="${href}">a</a>`);
    expect([field.links, field.getTextFormat(0).underline, field.tabEnabled]).toEqual([[], false, false]);
  });

  it('takes relative addresses and the schemes that the app allows, but never scripts', () => {
    const hrefs = ['help.html#top', 'mailto:a@example.com', 'game:item', 'javascript:x'];
    const field = blocks(hrefs.map((href) => `<a href="${href}">a</a>`).join(''));
    expect(field.links.map(({ href }) => href)).toEqual(hrefs.slice(0, 2));
    field.linkSchemes = ['Game:', 'javascript'];
    expect(field.links.map(({ href }) => href)).toEqual([hrefs[0], hrefs[2]]);
  });

  it('makes a link of a range, which appended text does not join', () => {
    const field = blocks('abc');
    field.setTextFormat(Object.assign(new TextFormat(), { url: 'event:x' }), 1, 3);
    field.appendText('d');
    field.linkFormat.color = 0xff;
    expect(field.links).toMatchObject([{ start: 1, end: 3 }]);
    expect([1, 3].map((index) => field.getTextFormat(index).color)).toEqual([0xff, 0]);
    expect(field.tabEnabled).toBe(true);
  });
});

describe('pictures', () => {
  it('makes room for each, on the baseline or centred, and keeps its shape', () => {
    const imageResolver = () => Texture.fromColor(40, 20);
    const field = blocks('a<img src=x>b<br><img src=x height=30 hspace=2 align=middle>', 1000, { imageResolver });
    expect(boxesOf(field)).toEqual([
      [0, 0, 60, 23],
      [0, 23, 64, 30],
    ]);
  });

  it('asks once for each, and lays out again when one arrives', async () => {
    const imageResolver = vi.fn(async () => new BitmapData(30, 5));
    const field = blocks('<img src=x><img src=x>', 1000, { imageResolver });
    expect(field.textWidth).toBe(0);
    await field.loadImages();
    expect(field.textWidth).toBe(60);
    expect(imageResolver.mock.calls).toEqual([['x']]);
  });

  it('reads a data: address by itself, but no file, and says why', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const png = Buffer.from(await new BitmapData(7, 7).toPNG()).toString('base64');
    const field = blocks(`<img src="data:image/png;base64,${png}"><img src="demos/text/fonts/inter-sdf.png">`);
    await field.loadImages();
    expect(field.textWidth).toBe(7);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/inter-sdf.png.*imageResolver/)]]);
    warn.mockRestore();
  });
});

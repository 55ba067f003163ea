import * as fc from 'fast-check';
import { layoutText, TextField, TextFormat } from 'stage3d-webgpu/scene';
import { beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { graphemeStarts } from '../../src/scene/text/unicode/segments.ts';
import { blockFont, registerScriptFonts } from '../../tests-render/support/fonts.ts';

// Every glyph advances 10 and a space 5, on lines of 12.
const FAMILY = '👩‍👩‍👧';
const blocks = blockFont('ABCVabcdefghijklmnopqrstuvwxyz0123456789.,-()同样的文字，。אבגד👩👧👍🏽');
const formatWith = (settings = {}) => Object.assign(new TextFormat(blocks, 10, 0, 'left', 'top'), settings);
const lay = (text, box = {}, settings = {}) => layoutText(text, formatWith(settings), box);
const linesOf = (layout) => layout.lines.map(({ start, end }) => layout.text.slice(start, end));
const sidesOf = ({ x, y, width, height }) => [x, y, width, height].map((side) => Number(side.toFixed(6)) + 0);
const segmentStarts = (text) => [...new Intl.Segmenter().segment(text)].map(({ index }) => index).concat(text.length);

let scripts: string;
beforeAll(async () => {
  scripts = await registerScriptFonts();
});
beforeEach(() => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
});

describe('line breaking', () => {
  it.each([
    ['after spaces, which hang', 'abc def  ghi', 65, ['abc def  ', 'ghi']],
    ['after a hyphen', 'abc-defg', 60, ['abc-', 'defg']],
    ['never inside a number', 'a 1,234.5', 70, ['a ', '1,234.5']],
    ['never at a no-break space', 'a b\u00a0cd', 40, ['a ', 'b\u00a0cd']],
    ['inside a word only as a last resort', 'ab cdefghij', 30, ['ab ', 'cde', 'fgh', 'ij']],
    ['with no empty line before an over-long first word', 'abcdefg', 30, ['abc', 'def', 'g']],
    ['with no blank line for a space before an over-long word', ' abcde', 30, [' ab', 'cde']],
    ['between Chinese characters, but not before their punctuation', '同样的，文字。', 30, ['同样', '的，文', '字。']],
    ['after each grapheme in a box with no width', 'ab c', 0, ['a', 'b ', 'c']],
    ['once for each kind of line end', 'a\r\nb\nc\rd\u2028e\n', 99, ['a', 'b', 'c', 'd', 'e', '']],
    ['never inside a joined emoji', `${FAMILY}${FAMILY}👍🏽`, 15, [FAMILY, FAMILY, '👍🏽']],
  ])('breaks %s', (_, text, width, expected) => {
    expect(linesOf(lay(text, { width }))).toEqual(expected);
  });

  it('shows a soft hyphen only where the line breaks at it', () => {
    expect(lay('abc\u00addef').textWidth).toBe(60);
    expect(lay('abc\u00addef', { width: 50 }).lines.map(({ width }) => width)).toEqual([40, 30]);
  });

  it('breaks Thai between words', () => {
    const format = new TextFormat(scripts, 20);
    const width = layoutText('ภาษาไทยง่', format).textWidth;
    expect(linesOf(layoutText('ภาษาไทยง่ายมาก', format, { width }))).toEqual(['ภาษาไทย', 'ง่ายมาก']);
  });

  it('keeps any text whole, within the box, and cut only between graphemes', async () => {
    const pieces = [
      'a',
      'office',
      ' ',
      '  ',
      '-',
      '\u00ad',
      'e\u0301',
      '同',
      '。',
      'مرحبا',
      'שלום',
      'हिन्दी',
      '(',
      '12',
      FAMILY,
    ];
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 30 }).map((parts) => parts.join(''));
    const check = fc.property(
      texts,
      fc.integer({ min: 60, max: 200 }),
      fc.constantFrom(0, 3),
      (text, width, letterSpacing) => {
        const layout = layoutText(text, Object.assign(new TextFormat(scripts, 16), { letterSpacing }), { width });
        expect(linesOf(layout).join('')).toBe(text);
        for (const line of layout.lines) {
          expect(line.width).toBeLessThanOrEqual(width + 1e-3);
          expect(segmentStarts(text)).toContain(line.start);
        }
      },
    );
    await fc.assert(check, { seed: 5, numRuns: 150 });
  });

  it('finds the same graphemes in a long text as the platform does in one piece', async () => {
    const parts = fc.constantFrom(
      'a',
      '\r\n',
      '🇯🇵',
      '🇯',
      FAMILY,
      'e\u0301',
      '\u0301'.repeat(300),
      'क्षि',
      '한',
      'я'.repeat(100),
    );
    const check = fc.property(fc.array(parts, { maxLength: 80, size: 'max' }), (chosen) => {
      expect(graphemeStarts(chosen.join(''))).toEqual(segmentStarts(chosen.join('')));
    });
    await fc.assert(check, { seed: 6, numRuns: 60 });
  });
});

describe('placing', () => {
  it.each([
    ['left', 'top', [0, 0, 20, 12]],
    ['center', 'center', [40, 14, 20, 12]],
    ['right', 'bottom', [80, 28, 20, 12]],
    ['end', 'top', [80, 0, 20, 12]],
  ])('aligns %s and %s, leaving out trailing spaces', (horizontalAlign, verticalAlign, expected) => {
    expect(sidesOf(lay('ab ', { width: 100, height: 40 }, { horizontalAlign, verticalAlign }).bounds)).toEqual(
      expected,
    );
  });

  it('justifies all lines of a paragraph but the last', () => {
    const layout = lay('a b c defg h', { width: 60 }, { horizontalAlign: 'justify' });
    expect([2, 4, 11].map((index) => layout.caretAt(index).x)).toEqual([25, 50, 45]);
  });

  it('puts leading between lines, and letter spacing between graphemes', () => {
    const layout = lay('abc\nd', {}, { leading: 3, letterSpacing: 2 });
    expect([layout.textWidth, layout.textHeight]).toEqual([34, 27]);
    expect(layout.lines.map(({ baseline }) => baseline)).toEqual([9, 24]);
    expect(lay(`${FAMILY}👍🏽`, {}, { letterSpacing: 2 }).textWidth).toBe(30 + 2 + 20);
  });

  it('leaves connected letters connected under letter spacing', () => {
    const widthWith = (letterSpacing) =>
      layoutText('مرحبا', Object.assign(new TextFormat(scripts, 20), { letterSpacing })).textWidth;
    expect(widthWith(5)).toBe(widthWith(0));
  });

  it('kerns unless told not to, and scales with the size', () => {
    expect([{}, { kerning: false }, { size: 20 }, { size: -1 }].map((set) => lay('AV', {}, set).textWidth)).toEqual([
      18, 20, 36, 18,
    ]);
  });

  it('leaves out the lines below the box, but never the first', () => {
    expect(lay('a\nb\nc', { height: 30 })).toMatchObject({ numShownLines: 2, isTruncated: true, textHeight: 36 });
    expect(lay('a', { height: 1 })).toMatchObject({ numShownLines: 1, isTruncated: false });
  });

  it('ends with an ellipsis what is too wide or too tall', () => {
    const wide = lay('abcdefgh', { width: 65, wordWrap: false, ellipsis: true });
    expect([linesOf(wide), wide.bounds.width, wide.isTruncated]).toEqual([['abc'], 60, true]);
    const tall = lay('a-bcdefg', { width: 60, height: 12, ellipsis: true });
    expect([linesOf(tall)[0], tall.bounds.width, tall.caretAt(1).x]).toEqual(['a-', 50, 10]);
    expect(lay('abcdef', { width: 60, ellipsis: true }).isTruncated).toBe(false);
  });

  it('scales down to the largest size that fits with no word cut, and never up', () => {
    expect(lay('abcdefghij', { width: 75, height: 100, autoScale: true }).fontSize).toBe(7.5);
    expect(lay('a\nb', { width: 75, height: 12, autoScale: true }).fontSize).toBe(5);
    expect(lay('a', { width: 75, height: 100, autoScale: true }).fontSize).toBe(10);
  });
});

describe('carets and selections', () => {
  it('has a caret in empty text, after trailing spaces and after a last line break', () => {
    expect(sidesOf(lay('').caretAt(0))).toEqual([0, 0, 0, 12]);
    expect(sidesOf(lay('a  ').caretAt(3))).toEqual([20, 0, 0, 12]);
    expect(sidesOf(lay('a\n').caretAt(2))).toEqual([0, 12, 0, 12]);
  });

  it('finds the nearest caret, and stays on the line that was pointed at', () => {
    const layout = lay('abc def', { width: 40 });
    const points = [
      [-9, -9],
      [14, 5],
      [16, 5],
      [99, 5],
      [99, 99],
    ];
    expect(points.map(([x, y]) => layout.caretIndexAt(x, y))).toEqual([0, 1, 2, 3, 7]);
    expect(points.map(([x, y]) => layout.characterIndexAt(x, y))).toEqual([-1, 1, 1, -1, -1]);
  });

  it('steps over whole graphemes', () => {
    const layout = lay(`a${FAMILY}\r\nb`);
    expect([0, 1, 4, 9, 12].map((index) => layout.nextIndex(index))).toEqual([1, 9, 9, 11, 12]);
    expect([0, 9, 11, 99].map((index) => layout.previousIndex(index))).toEqual([0, 1, 9, 11]);
  });

  it('runs a right-to-left paragraph from the right, with its numbers left to right', () => {
    const layout = lay('אב 12 ג', { width: 100 }, { horizontalAlign: 'start' });
    expect([0, 1, 3, 4, 5, 6, 7].map((index) => layout.caretAt(index).x)).toEqual([100, 90, 75, 65, 55, 50, 40]);
    expect([layout.indexBeside(0, -1), layout.indexBeside(0, 1), layout.indexBeside(5, 1)]).toEqual([1, 0, 4]);
  });

  it.each(['abאבג', 'אבabc', 'aאב 12 גb'])('reaches every caret of %s by pointing at it', (text) => {
    const layout = lay(text);
    for (let index = 0; index <= text.length; index++)
      expect(layout.caretIndexAt(layout.caretAt(index).x, 0)).toBe(index);
  });

  it('selects in one rectangle a line, and in two across a change of direction', () => {
    expect(lay('abc def', { width: 40 }).selectionRectangles(6, 1).map(sidesOf)).toEqual([
      [10, 0, 25, 12],
      [0, 12, 20, 12],
    ]);
    expect(lay('abאבג').selectionRectangles(1, 3).map(sidesOf)).toEqual([
      [10, 0, 10, 12],
      [40, 0, 10, 12],
    ]);
    expect(lay('abc').selectionRectangles(1, 1)).toEqual([]);
  });
});

describe('TextField', () => {
  it.each([
    ['none', true, [0, 0, 50, 40]],
    ['horizontal', true, [0, 0, 65, 40]],
    ['vertical', true, [0, 0, 50, 24]],
    ['bothDirections', true, [0, 0, 65, 12]],
    ['left', false, [0, 0, 65, 12]],
    ['left', true, [0, 0, 50, 24]],
    ['center', false, [-7.5, 0, 65, 12]],
    ['right', false, [-15, 0, 65, 12]],
  ])('with autoSize %s and wordWrap %s has the bounds %j', (autoSize, wordWrap, expected) => {
    const field = Object.assign(new TextField(50, 40, 'abc def', formatWith()), { autoSize, wordWrap });
    expect(sidesOf(field.bounds)).toEqual(expected);
    expect(field.textBounds.x).toBe(expected[0]);
  });

  it("follows Flash's habits", () => {
    const field = new TextField();
    field.defaultTextFormat = new TextFormat(blocks, 10, 0xff0000, true);
    field.appendText('abcdef ');
    field.appendText('ghijkl');
    expect([field.width, field.height, field.numLines, field.format.bold, field.textColor]).toEqual([
      100,
      100,
      1,
      true,
      0xff0000,
    ]);
    expect(sidesOf(field.textBounds)).toEqual([0, 0, 125, 12]);
  });

  it('copies the format that it is given, follows its own, and resizes without scaling', () => {
    const format = formatWith();
    const field = new TextField(100, 100, 'abc def', format);
    format.size = 30;
    expect(field.textWidth).toBe(65);
    field.format.size = 20;
    field.width = 200;
    expect([field.textWidth, field.scaleX]).toEqual([130, 1]);
  });

  it('takes markup as text', () => {
    expect(layoutText('<b>a</b>&amp;', formatWith({ font: blockFont('<b>a/&mp;') })).textWidth).toBe(130);
    expect(new TextFormat('x"; color: red; </style>', 10).toCssFont(2)).toBe(
      '400 20px "x\\22 ; color: red; \\3c /style>", sans-serif',
    );
  });

  it('refuses bad values by name, and stays as it was', () => {
    const field = new TextField(100, 100, 'abc', formatWith());
    const assign = (target, values) => () => Object.assign(target, values);
    expect(assign(field, { text: 'a'.repeat(1_000_001) })).toThrow(/at most 1000000 characters/);
    expect(assign(field, { width: Number.NaN })).toThrow(/width/);
    expect(assign(field, { autoSize: 'wide' })).toThrow(/autoSize/);
    expect(assign(field.format, { size: 0 })).toThrow(/size/);
    expect(assign(field.format, { font: 12 })).toThrow(/family name or a BitmapFont/);
    expect(() => field.format.setTo('serif', -5)).toThrow(/size/);
    expect([field.width, field.textWidth]).toEqual([100, 30]);
  });
});

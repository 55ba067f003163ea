import * as fc from 'fast-check';
import { escapeHtml, Outline, RichTextField, TextField, TextFormat } from 'stage3d-webgpu/scene';
import { beforeAll, describe, expect, it } from 'vitest';
import { registerTestFont } from '../../tests-render/support/fonts.ts';

beforeAll(registerTestFont);

const rich = (markup: string, more = {}) =>
  Object.assign(new RichTextField(300, 300, markup, new TextFormat('Inter', 10, 0x111111, 'left', 'top')), more);
const each = (field: RichTextField, name: keyof TextFormat) =>
  Array.from({ length: field.length }, (_, index) => field.getTextFormat(index)[name]);
/** Each letter's emphases, such as "bi". */
const emphases = (field: RichTextField) =>
  Array.from({ length: field.length }, (_, index) => {
    const { bold, italic, underline } = field.getTextFormat(index);
    return `${bold ? 'b' : ''}${italic ? 'i' : ''}${underline ? 'u' : ''}`;
  });

describe('reading markup', () => {
  it.each([
    ['<p>a</p><p>b</p>', 'a\nb'],
    ['\r\n<P>a</P>\r\n  <P>b\r\n', 'a\nb\n'],
    ['a<p>b<p>c</p>d', 'a\nb\nc\nd'],
    ['<p>a</p><p></p><p>b</p>', 'a\n\nb'],
    ['a<br>b<br/>c</br>d', 'a\nb\nc\nd'],
    ['<p>a<br></p><p>b</p>', 'a\nb'],
    ['<ul><li>a<li>b<ol><li>c</ul>d', 'a\nb\nc\nd'],
    ['a  b\tc\nd', 'a  b\tc\nd'],
    ['\ufeff1 < 2 &amp; 3 > 2 &lt;b&gt; &euro;&#65;&#x1f600; &nope; &amp', '1 < 2 & 3 > 2 <b> €A😀 &nope; &'],
    ['<blink>a</blink><x-y z>b</i></nothing>', 'ab'],
    ['a<script>alert("<b>")</script><style>p {}</style><!-- no -->b', 'ab'],
    ['a<template><template>x</template>y</template>b', 'ab'],
    ['a<img src=x onerror="alert(1)">b', 'a\ufffcb'],
    ['a<b', 'a'],
    ['a<a href="never closed>b', 'a'],
  ])('finds in %j the words %j', (markup, words) => {
    const field = rich(markup);
    expect(field.text).toBe(words);
    expect(field.length).toBe(words.length);
    expect(field.htmlText).toBe(markup);
  });

  it('condenses white space as a browser does, when told to', () => {
    expect(rich(' a \n <b> b </b> c <br> d&nbsp; <p> e </p>', { condenseWhite: true }).text).toBe('a b c\nd\u00a0\ne');
  });

  it('keeps a tag open until its own end tag, across paragraphs and overlaps', () => {
    expect(emphases(rich('<b>a<i>b</b>c</i>d'))).toEqual(['b', 'bi', 'i', '']);
    expect(emphases(rich('<p><u>a</p><p>b</u>c'))).toEqual(['u', 'u', 'u', '']);
    expect(emphases(rich('<strong><b>a</b>b</strong><em/>c'))).toEqual(['b', 'b', 'i']);
  });

  it('reads sizes and colours, and passes over those that make no sense', () => {
    const sizes = '<font size=20>a<FONT SIZE=" +4 ">b</font></font><font size=-2>c<font size=big>d<font size=1e9>e';
    expect(each(rich(sizes), 'size')).toEqual([20, 24, 8, 8, 1000]);
    const colors = ['#FF8800', '#f80', '0x00ff00', 'Gold', '123456', 'constructor'];
    const markup = colors.map((color) => `<font color="${color}">x</font>`).join('');
    expect(each(rich(markup), 'color')).toEqual([0xff8800, 0xff8800, 0x00ff00, 0xffd700, 0x123456, 0x111111]);
  });

  it('falls back on the font around a face that is not there', () => {
    const field = rich(`<font face="Missing">a</font><font face='"broken, Missing'>b</font>`);
    expect(each(field, 'font')).toEqual(['Inter', 'Inter']);
    expect(field.textWidth).toBe(rich('ab').textWidth);
  });

  it('reads any depth of unclosed tags', () => {
    const field = rich(`${'<div><font size=12><b><ul>'.repeat(20_000)}deep`);
    expect([field.text, field.getTextFormat(0).size]).toEqual(['deep', 12]);
  });

  it('keeps its text when given too much', () => {
    const field = rich('<b>kept</b>');
    expect(() => Object.assign(field, { htmlText: 'x'.repeat(1_000_001) })).toThrow(/at most 1000000/);
    expect(() => field.appendText('x'.repeat(1_000_000))).toThrow(/at most 1000000/);
    expect([field.text, field.htmlText]).toEqual(['kept', '<b>kept</b>']);
  });
});

describe("users' text", () => {
  const hostile = fc
    .array(fc.constantFrom(...'<>&"\'\r\n /=;#ab', '<b>', '&amp;', '<!--', '\ufeff'))
    .map((parts) => parts.join(''));

  it('stays text between tags and in an attribute once escaped', async () => {
    const staysText = fc.property(hostile, (words) => {
      const field = rich(`<a href='event:[${escapeHtml(words)}]'>${escapeHtml(words)}.</a>`);
      expect(field.text).toBe(`${words}.`);
      expect(field.getTextFormat(words.length).url).toBe(`event:[${words}]`);
    });
    await fc.assert(staysText, { seed: 1 });
  });

  it('is never markup in text or appendText, nor once htmlText has been added to', () => {
    const field = rich('<i>old</i>', { text: '<b>' });
    field.appendText('&amp;');
    field.htmlText += '<u>!</u>';
    expect(field.text).toBe('<b>&amp;!');
    expect(emphases(field).join('')).toBe('u');
  });

  it("is markup in text under Starling's isHtmlText, whichever is set first", () => {
    const before = rich('', { isHtmlText: true, text: '<b>a</b>' });
    const after = rich('', { text: '<b>a</b>', isHtmlText: true });
    for (const field of [before, after])
      expect([field.text, field.layout.text, emphases(field)]).toEqual(['<b>a</b>', 'a', ['b']]);
    after.isHtmlText = false;
    expect(after.layout.text).toBe('<b>a</b>');
  });
});

describe('setTextFormat', () => {
  const given = (settings: Partial<TextFormat>) => Object.assign(new TextFormat(), settings);

  it('applies to a range only what the format was given', () => {
    const field = rich('<font size=20>ab</font><b>cd</b>');
    field.setTextFormat(given({ italic: true, color: 0 }), 1, 3);
    field.setTextFormat(given({ bold: false }), 3);
    expect(emphases(field)).toEqual(['', 'i', 'bi', '']);
    expect(each(field, 'size')).toEqual([20, 20, 10, 10]);
    expect(each(field, 'color')).toEqual([0x111111, 0, 0, 0x111111]);
  });

  it('formats all of the text without a range, and leaves it following the field', () => {
    const field = rich('<font size="+5" color=red>a</font>b');
    field.setTextFormat(new TextFormat(null, 30));
    expect(each(field, 'size')).toEqual([30, 30]);
    Object.assign(field.format, { size: 8, color: 0xff });
    expect([each(field, 'size'), each(field, 'color')]).toEqual([
      [8, 8],
      [0xff0000, 0xff],
    ]);
  });

  it("copies one character's whole format to others", () => {
    const field = rich('a<b><font size=20>b</font></b>');
    field.setTextFormat(field.getTextFormat(0), 1, 2);
    expect([emphases(field), each(field, 'size')]).toEqual([
      ['', ''],
      [10, 10],
    ]);
  });

  it('keeps pictures and list items through edits in any order, and between additions', () => {
    const field = rich('<li>a<img src=x alt=X></li><li>b</li>');
    field.setTextFormat(given({ bold: true }), 3, 4);
    field.appendText('c');
    field.setTextFormat(given({ italic: true }), 4, 5);
    field.setTextFormat(given({ underline: true }), 0, 2);
    expect(field.htmlText).toBe(
      '<ul><li><u>a</u><u><img src="x" alt="X"></u></li></ul><ul><li><b>b</b><b><i>c</i></b></li></ul>',
    );
  });

  it('refuses a range outside the text, and changes nothing', () => {
    const field = rich('abc');
    expect(() => field.setTextFormat(given({ bold: true }), 1, 4)).toThrow(/from 1 to 4 .* 3 characters/);
    expect(() => field.setTextFormat(given({ bold: true }), 0.5, 1)).toThrow(/whole numbers/);
    expect(field.htmlText).toBe('abc');
  });

  it('leaves markup that reads back to the same formats and layout', async () => {
    const tags = [
      '<b>',
      '</b>',
      '<i>',
      '<u>',
      '<p align=right>',
      '</p>',
      '<br>',
      '<li>',
      '<ol>',
      '</ol>',
      '<ul>',
      '<h2>',
      '</h2>',
    ];
    const more = [
      '<font size=+3 color=red>',
      '</font>',
      '<a href="/?a&amp;b">',
      '</a>',
      '<textformat indent=9>',
      'x',
      '&lt;y',
    ];
    const describeField = (field: RichTextField) => [
      field.layout.lines.map(({ start, x, width }) => [start, x, width].map((value) => value.toFixed(3))),
      [...field.text].map((letter, index) => {
        const { weight, italic, underline, size, color, url } = field.getTextFormat(index);
        return letter === '\n' ? letter : [letter, weight, italic, underline, size, color, url];
      }),
    ];
    const readsBack = fc.property(fc.array(fc.constantFrom(...tags, ...more), { maxLength: 14 }), (parts) => {
      const field = rich(`a${parts.join('')}z`);
      field.setTextFormat(given({ size: 17 }), 0, 1);
      expect(describeField(rich(field.htmlText))).toEqual(describeField(field));
    });
    await fc.assert(readsBack, { seed: 2, numRuns: 200 });
  });
});

describe('effects in a format', () => {
  it('refuses what is no outline or shadow', () => {
    expect(() => new Outline(-1)).toThrow(/outline's width is a number from 0 to 1000, not -1/);
    expect(() => Object.assign(new TextFormat(), { outline: 2 })).toThrow(/is an Outline or null, not 2/);
    expect(() => Object.assign(new TextFormat(), { shadow: new Outline() })).toThrow(/is a TextShadow/);
  });

  it("leaves alone a subclass's own field of the same name", () => {
    class Fancy extends TextFormat {
      outline: any = true;
    }
    expect(new TextField(10, 10, 'a', new Fancy()).format.outline).toBe(null);
  });
});

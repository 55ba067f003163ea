import { BitmapFont, layoutText, registerBitmapFont, TextFormat, Texture, unregisterFont } from 'stage3d-webgpu/scene';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { blockFont } from '../../tests-render/support/fonts.ts';

const TEXT = `info face="Café Sans" size=20 smooth=1 padding=0,0,0,0
common lineHeight=24 base=18 pages=2
page id=0 file="first page.png"
page id=1 file="second.png"
chars count=2
char id=65 x=1 y=2 width=10 height=14 xoffset=-1 yoffset=4 xadvance=11 page=0
char id=86 x=12 y=2 width=9 height=14 xoffset=0 yoffset=4 xadvance=10 page=1
kerning first=65 second=86 amount=-2
`;
const XML = `<?xml version="1.0"?>
<font>
  <info face="Café Sans" size="20"/>
  <common lineHeight="24" base="18"/>
  <pages><page id="0" file="first page.png"/><page id="1" file="second.png"/></pages>
  <chars count="2">
    <char id="65" x="1" y="2" width="10" height="14" xoffset="-1" yoffset="4" xadvance="11" page="0"/>
    <char id="86" x="12" y="2" width="9" height="14" xoffset="0" yoffset="4" xadvance="10" page="1"/>
  </chars>
  <kernings><kerning first="65" second="86" amount="-2"/></kernings>
</font>`;
const JSON_TEXT = JSON.stringify(
  {
    info: { face: 'Café Sans', size: 20 },
    common: { lineHeight: 24, base: 18 },
    pages: ['first page.png', 'second.png'],
    chars: [
      { id: 65, x: 1, y: 2, width: 10, height: 14, xoffset: -1, yoffset: 4, xadvance: 11, page: 0 },
      { id: 86, x: 12, y: 2, width: 9, height: 14, xoffset: 0, yoffset: 4, xadvance: 10, page: 1 },
    ],
    kernings: [{ first: 65, second: 86, amount: -2 }],
  },
  null,
  1,
);

const pages = [Texture.empty(32, 32), Texture.empty(32, 32)];

function expectTheFont(descriptor) {
  const font = BitmapFont.parse(descriptor, pages);
  expect(font).toMatchObject({ name: 'Café Sans', size: 20, lineHeight: 24, baseline: 18, type: 'standard' });
  expect(font.getCharIDs().map((id) => font.getChar(id))).toEqual([
    { charID: 65, page: 0, width: 10, height: 14, xOffset: -1, yOffset: 4, xAdvance: 11 },
    { charID: 86, page: 1, width: 9, height: 14, xOffset: 0, yOffset: 4, xAdvance: 10 },
  ]);
  expect(layoutText('AV', new TextFormat(font, 20)).textWidth).toBeCloseTo(19);
  expect(BitmapFont.pageFilesOf(descriptor)).toEqual(['first page.png', 'second.png']);
}

afterEach(() => vi.restoreAllMocks());

describe.each([
  ['text', TEXT],
  ['XML', XML],
  ['JSON', JSON_TEXT],
])('a descriptor in %s', (_, clean) => {
  it.each([
    ['as it is', (text) => text],
    ['with a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['in UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['in big-endian UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
    ['in Windows-1252', (text) => Buffer.from(text, 'latin1')],
    ['with CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['with CR', (text) => text.replaceAll('\n', '\r')],
    ['with extra blanks', (text) => `\n ${text.replaceAll('\n', ' \t\n\n  ')}`],
    ['with blanks after the equals signs', (text) => text.replaceAll('=', '= ')],
    ['with blanks around the equals signs', (text) => text.replaceAll('=', ' = ')],
    ['with a negative size', (text) => text.replace('20', '-20')],
    ['with no page number on the first page', (text) => text.replace(/ page="?0"?|,\s*"page": 0/, '')],
  ])('reads %s', (_, vary) => expectTheFont(vary(clean)));
});

describe('descriptors as tools write them', () => {
  it.each([
    ['a kerning count line', TEXT.replace('kerning ', 'kernings count=1\nkerning ')],
    ['a quoted space', TEXT.replace(' x=1 ', ' letter=" " x=1 ')],
    ['a quoted quote', TEXT.replace(' x=1 ', ' letter=""" x=1 ')],
    ['a quoted equals sign', TEXT.replace(' x=1 ', ' letter="=" x=1 ')],
    ['an empty value', TEXT.replace(' size=', ' charset= size=')],
    ['unescaped letters in XML', XML.replace(' x="1"', ' letter="&" x="1"').replace(' x="12"', ' letter=""" x="12"')],
  ])('reads %s', (_, descriptor) => expectTheFont(descriptor));

  it('measures in points when the texture has a scale', () => {
    const font = BitmapFont.parse(
      TEXT,
      pages.map((page) => Texture.fromTexture(page, null, null, false, 2)),
    );
    expect(layoutText('AV', new TextFormat(font, BitmapFont.NATIVE_SIZE))).toMatchObject({
      textWidth: 9.5,
      textHeight: 12,
    });
  });

  it('loads the pages from beside the descriptor', async () => {
    const font = await BitmapFont.load('demos/text/fonts/inter-msdf.fnt');
    expect([font.type, font.distanceFieldSpread, font.texture.width]).toEqual(['multiChannelDistanceField', 12, 512]);
    expect([font.hasChars('Hello, world\n'), font.hasChars('é')]).toEqual([true, false]);
  });
});

describe('a broken descriptor', () => {
  it.each([
    [TEXT.replace('width=9', 'width=nine'), /line 7: width is "nine", which is not a number/],
    [TEXT.replace('width=9', 'width=9,5'), /line 7: width is "9,5"/],
    [TEXT.replace(' xadvance=11', ''), /line 6: "char" has no xadvance/],
    [TEXT.replace('height=14', 'height=-14'), /line 6: height is -14, outside 0 to/],
    [TEXT.replace('second.png"', 'second.png'), /line 4: expected key=value/],
    [TEXT.replace('id=65', 'id=6.5'), /line 6: id is 6.5, which is not a whole number/],
    [TEXT.replace('x=12', 'x=120'), /line 7 .* outside its page of 32 by 32/],
    [TEXT.replace('page=1', 'page=2'), /line 7 .* on page 2/],
    [`${TEXT}distanceField fieldType=odd distanceRange=4`, /line 9: fieldType is "odd"/],
    [XML.replace('width="9"', 'width=""'), /line 8: width is ""/],
    [XML.replace('</chars>', ''), /line 11: /],
    [JSON_TEXT.replace('"base"', 'base'), /line 8: /],
    [JSON_TEXT.replace('18', 'x18'), /line 8: /],
    [JSON_TEXT.replace('"width": 9', '"width": null'), /chars\[1\]: width is null/],
    [Buffer.from('BMF\x03\x01'), /binary format/],
    ['', /no "common" entry/],
    [TEXT.split('chars')[0], /no "char" entry/],
  ])('names the place and the cause %#', (descriptor, message) => {
    expect(() => BitmapFont.parse(descriptor, pages)).toThrow(message);
  });

  it('is refused past the size limit', () => {
    expect(() => BitmapFont.parse(new Uint8Array(2 ** 26 + 1), pages)).toThrow(/larger than the limit/);
  });
});

describe('missing glyphs', () => {
  it('are reported once, while the rest is placed and a missing space still advances', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const font = BitmapFont.parse(TEXT, pages);
    const layout = layoutText('A?V A?', new TextFormat(font, 20, 0, 'left'));
    layoutText('?', new TextFormat(font, 40));
    expect([2, 4].map((index) => layout.caretAt(index).x)).toEqual([11, 26]);
    expect(warn.mock.calls).toEqual([['The font "Café Sans" has no glyph for "?" (U+003F).']]);
  });

  it('do not include a letter that the font has in composed form', () => {
    expect(layoutText('e\u0301', new TextFormat(blockFont('é'), 10)).textWidth).toBe(10);
  });
});

it('lets a format name a registered bitmap font, in any letter case', () => {
  registerBitmapFont(blockFont());
  expect(layoutText('ab', new TextFormat('BLOCKS', 10)).textWidth).toBe(20);
  unregisterFont('Blocks');
  expect(() => layoutText('ab', new TextFormat('Blocks', 10))).toThrow(/not registered/);
});

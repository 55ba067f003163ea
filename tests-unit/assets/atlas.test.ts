import * as fc from 'fast-check';
import { IOError, Rectangle } from 'stage3d-webgpu';
import { Image, MovieClip, Texture, TextureAtlas } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';

const XML = `<?xml version="1.0" encoding="UTF-8"?>
<TextureAtlas imagePath="sheet.png">
  <!-- A comment -->
  <SubTexture name="猫 &amp; кот" x="2" y="4" width="10" height="6" rotated="true" frameX="-1" frameY="-3" frameWidth="8" frameHeight="16"/>
  <SubTexture name="__proto__" x="20" y="0" width="4" height="8" pivotX="2" pivotY="6"/>
</TextureAtlas>`;
const FRAMES = [
  {
    filename: '猫 & кот',
    frame: { x: 2, y: 4, w: 6, h: 10 },
    rotated: true,
    spriteSourceSize: { x: 1, y: 3, w: 6, h: 10 },
    sourceSize: { w: 8, h: 16 },
  },
  { filename: '__proto__', frame: { x: 20, y: 0, w: 4, h: 8 }, pivot: { x: 0.5, y: 0.75 } },
];
const JSON_HASH = JSON.stringify(
  { frames: Object.fromEntries(FRAMES.map(({ filename, ...rest }) => [filename, rest])) },
  null,
  1,
);

const sheet = (scale = 1) => Texture.empty(32 / scale, 32 / scale, true, false, false, scale);
const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');

function contentOf(data: any, scale = 1) {
  const atlas = new TextureAtlas(sheet(scale), data, 'sheet.xml');
  return atlas
    .getNames()
    .map((name) => [
      name,
      `${atlas.getRegion(name)}`,
      `${atlas.getFrame(name)}`,
      atlas.getRotation(name),
      `${atlas.getTexture(name)?.pivot}`,
    ]);
}

it('reads regions, frames, rotation and pivots, in points', () => {
  expect(contentOf(XML, 2)).toEqual([
    ['__proto__', `${new Rectangle(10, 0, 2, 4)}`, 'null', false, '(x=1, y=3)'],
    ['猫 & кот', `${new Rectangle(1, 2, 5, 3)}`, `${new Rectangle(-0.5, -1.5, 4, 8)}`, true, 'null'],
  ]);
});

it.each([
  ['a byte-order mark', Buffer.from(`\ufeff${XML}`)],
  ['UTF-16', utf16(XML)],
  ['big-endian UTF-16', utf16(XML).swap16()],
  ['CRLF, and blank lines first', `\r\n\r\n${XML.replaceAll('\n', '\r\n')}`],
  [
    'other attribute orders, quotes and capitals',
    XML.replace('x="20" y="0"', "Y = '0'\tX=' 20 '").replace('"true"', '"True"'),
  ],
  ["TexturePacker's hash", JSON_HASH],
  ["TexturePacker's hash in UTF-16", utf16(JSON_HASH)],
  ["TexturePacker's array, parsed", { frames: FRAMES }],
  ['a list of one picture', JSON.stringify({ textures: [{ image: 'sheet.png', frames: FRAMES }] })],
])('reads the same with %s', (_, data) => {
  expect(contentOf(data)).toEqual(contentOf(XML));
});

it.each([
  [XML.replace('width="4"', 'width="4,5"'), 'line 5: width is "4,5", which is no size'],
  [XML.replace(' height="8"', ''), 'line 5: height is missing'],
  [XML.replace('name="__proto__"', ''), 'line 5: the SubTexture has no name'],
  [XML.replace('x="20"', 'x="40"'), 'lies outside the 32 by 32 picture'],
  [XML.slice(0, -20), 'line 5'],
  ['<font/>', 'the root is not TextureAtlas'],
  [`<TextureAtlas>${'<a>'.repeat(100_000)}`, 'nest too deeply'],
  [JSON_HASH.replace('"w": 4', '"w": -4'), 'frame "__proto__": frame.w is -4'],
  ['{"meta": {}}', 'it has no frames'],
  ['', 'it is empty'],
  [new Uint8Array(2 ** 25 + 1), 'larger than'],
])('names the file and the cause of fault %#', (data, cause) => {
  expect(() => contentOf(data)).toThrow('Could not read sheet.xml: ');
  expect(() => contentOf(data)).toThrow(cause);
});

it('gives later frames of an animation the pivot of the first, and sorts them by number', () => {
  const frames = ['walk1" pivotX="3" pivotY="5', 'walk10', 'walk2', 'run1'].map(
    (name, i) => `<SubTexture name="${name}" x="${i}" y="0" width="8" height="8"/>`,
  );
  const atlas = new TextureAtlas(sheet(), `<TextureAtlas>${frames.join('')}</TextureAtlas>`);
  expect(atlas.getNames('walk')).toEqual(['walk1', 'walk2', 'walk10']);
  const pivotOf = ({ pivotX, pivotY }: Image) => [pivotX, pivotY];
  const clip = new MovieClip(atlas.getTextures('walk'));
  clip.currentFrame = 2;
  expect([clip, new Image(atlas.getTexture('walk2')), new Image(atlas.getTexture('run1'))].map(pivotOf)).toEqual([
    [3, 5],
    [3, 5],
    [0, 0],
  ]);
  expect([atlas.getTexture('constructor'), atlas.getTexture('__proto__')]).toEqual([null, null]);
});

it('answers a damaged file with finite regions or an error that names it', async () => {
  const damage = fc.tuple(fc.constantFrom(XML, JSON_HASH), fc.nat(600), fc.nat(6), fc.string({ maxLength: 3 }));
  const check = ([text, at, cut, added]: [string, number, number, string]) => {
    let content;
    try {
      content = contentOf(text.slice(0, at) + added + text.slice(at + cut));
    } catch (error) {
      return error instanceof IOError && error.message.includes('sheet.xml');
    }
    return !/NaN|Infinity/.test(content.join());
  };
  await fc.assert(fc.property(damage, check), { seed: 5, numRuns: 1000 });
});

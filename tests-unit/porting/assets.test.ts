import { BitmapData, Rectangle } from 'stage3d-webgpu';
import {
  AssetFactory,
  AssetManager,
  AssetType,
  BitmapFont,
  MovieClip,
  SubTexture,
  Texture,
  TextureAtlas,
} from 'stage3d-webgpu/scene';
import { describe, expect, it, vi } from 'vitest';

const png = await new BitmapData(16, 8).toPNG();

async function load(files: Record<string, BlobPart>, assets = new AssetManager()) {
  assets.enqueue(Object.entries(files).map(([name, content]) => new File([content], name)));
  const failures = await assets.loadQueue(null, () => {});
  return { assets, errors: failures.map(({ text }) => text).sort() };
}

describe("Aseprite's sheet", () => {
  const frames = [100, 250, 100, 50].map((duration, i) => ({
    filename: `hero ${i}.aseprite`,
    frame: { x: i * 4, y: 0, w: 4, h: 8 },
    duration,
  }));
  const frameTags = [
    { name: 'walk', from: 0, to: 1, direction: 'forward' },
    { name: 'back', from: 1, to: 3, direction: 'reverse' },
    { name: 'sway', from: 0, to: 3, direction: 'pingpong' },
    { name: 'swing', from: 0, to: 2, direction: 'pingpong_reverse' },
    { name: 'stale', from: 2, to: 9 },
  ];
  const hash = Object.fromEntries(frames.map(({ filename, ...frame }) => [filename, frame]));

  it.each([
    ['an array', frames],
    ['a hash', hash],
    ['a hash whose keys were reordered', Object.fromEntries(Object.entries(hash).reverse())],
  ])('gives frames, durations and tags from %s', async (_, list) => {
    const json = JSON.stringify({ frames: list, meta: { image: 'hero.png', scale: '1', frameTags } });
    const { assets } = await load({ 'hero.json': json, 'hero.png': png });
    const [timed, even] = [undefined, 10].map((fps) => new MovieClip(assets.getTextures('hero'), fps));
    expect([timed.numFrames, timed.width, timed.getFrameDuration(1), even.getFrameDuration(1)]).toEqual([
      4, 4, 0.25, 0.1,
    ]);
    const atlas = assets.getTextureAtlas('hero');
    const placesOf = (tag) => atlas.getAnimation(tag).map(({ region }) => region.x / 4);
    expect(['walk', 'back', 'sway', 'swing'].map(placesOf)).toEqual([
      [0, 1],
      [3, 2, 1],
      [0, 1, 2, 3, 2, 1],
      [2, 1, 0, 1],
    ]);
    expect([atlas.getAnimationNames('sw'), atlas.getFrameDuration('hero 3.aseprite')]).toEqual([
      ['sway', 'swing'],
      0.05,
    ]);
    expect(() => atlas.getAnimation('stale')).toThrow('hero.json: the tag "stale" runs from frame 2 to 9, of 4');
  });

  it('gives the frame, and not the sheet, where both have one name', async () => {
    const json = JSON.stringify({ frames: { hero: frames[0] }, animations: { idle: ['hero', 'hero'] } });
    const { assets } = await load({ 'hero.json': json, 'hero.png': png });
    expect([assets.getTexture('hero').width, assets.getTextureAtlas('hero').getAnimation('idle').length]).toEqual([
      4, 2,
    ]);
  });
});

describe("BMFont's binary form", () => {
  const block = (type: number, hex: string, text = '') => {
    const content = Buffer.concat([Buffer.from(hex.replaceAll(' ', ''), 'hex'), Buffer.from(text)]);
    return Buffer.concat([Buffer.of(type, content.length, 0, 0, 0), content]);
  };
  const binary = Buffer.concat([
    Buffer.from('BMF\x03'),
    block(1, 'f4ff c0 00 6400 01 00000000 0101 00', 'Tiný\0'),
    block(2, '0e00 0b00 1000 0800 0200 00 00000000'),
    block(3, '', 'a.png\0b.png\0'),
    block(4, '41000000 0100 0200 0300 0400 ffff 0200 0500 01 0f  00f60100 0000 0000 0100 0100 0000 0000 0900 00 0f'),
    block(5, '41000000 00f60100 feff'),
  ]);

  it('reads like the text form', async () => {
    const { assets } = await load({ 'tiny.fnt': binary, 'a.png': png, 'b.png': png });
    const font = assets.getBitmapFont('tiny');
    expect(font).toMatchObject({ name: 'Tiný', size: 12, lineHeight: 14, baseline: 11, smoothing: 'bilinear' });
    expect(font.getChar(65)).toEqual({
      charID: 65,
      page: 1,
      width: 3,
      height: 4,
      xOffset: -1,
      yOffset: 2,
      xAdvance: 5,
    });
    expect([font.getKerning(65, 0x1f600), font.textures[1]]).toEqual([-2, assets.getTexture('b')]);
    assets.dispose();
  });

  it('names what is wrong with a file that is cut short or too old', () => {
    expect(() => BitmapFont.pageFilesOf(binary.subarray(0, -20))).toThrow(
      'char block of its binary format is cut short',
    );
    expect(() => BitmapFont.pageFilesOf(Buffer.from('BMF\x02'))).toThrow('version 2');
  });
});

it('reports each picture that Node cannot read, and keeps its bytes', async () => {
  const assets = new AssetManager();
  assets.enqueueSingle(Buffer.from('BM\x46\0\0\0\0\0\0\0'), 'plain');
  const { errors } = await load(
    { 'a.webp': 'RIFF    WEBPVP8 ', 'b.TGA': '\0\0\x02', 'c.tif': 'II*\0', 'd.png': '' },
    assets,
  );
  expect(errors.map((text) => text.match(/^Could not read ([\w.]+):/)?.[1])).toEqual([
    'a.webp',
    'b.TGA',
    'c.tif',
    'd.png',
    'plain',
  ]);
  expect([assets.getTextureNames(), assets.getByteArray('b').length]).toEqual([[], 3]);
});

it('gives XML as a tree, and still as text', async () => {
  const level =
    '\n<?xml version="1.0"?>\r\n<level id="3"><wave><enemy x="1"> Imp &amp; co </enemy></wave><enemy x="2"/></level>';
  const { assets, errors } = await load({
    'level.xml': Buffer.from(`\ufeff${level}`, 'utf16le'),
    'bad.xml': '<a>\n<b></a>',
  });
  const root = assets.getXml('level');
  expect([errors, assets.getXmlNames(), assets.getText('level')]).toEqual([[], ['bad', 'level'], level]);
  expect([root.name, root.attributes.id, root.children('enemy').length]).toEqual(['level', '3', 1]);
  expect(root.descendants('enemy').map(({ attributes, text }) => attributes.x + text)).toEqual(['1Imp & co', '2']);
  expect(() => assets.getXml('bad')).toThrow('bad.xml: line 2');
});

it('keeps assets of any type, and finds those of the managers that it holds', () => {
  const [outer, inner, texture, dispose] = [new AssetManager(), new AssetManager(), Texture.empty(1, 1), vi.fn()];
  inner.addAsset('grass', texture);
  inner.addAsset('map', { dispose }, 'tileMap');
  outer.addAsset('level', inner);
  outer.addAsset('save', Uint8Array.of(65));
  expect([outer.getTexture('grass'), outer.getAsset(AssetType.TEXTURE, 'grass', false)]).toEqual([texture, null]);
  expect([outer.getAssetNames('tileMap'), outer.getText('save')]).toEqual([['map'], 'A']);
  expect(() => inner.addAsset('outer', outer)).toThrow('cannot hold itself');
  expect(() => outer.addAsset('x', {}, 'texture')).toThrow('suits the type "texture"');
  outer.removeAsset(AssetType.ASSET_MANAGER, 'level');
  expect([outer.getTextureNames(), dispose.mock.calls.length]).toEqual([[], 1]);
});

it("asks an app's factory first, and reports its failures by file", async () => {
  const log: unknown[] = [];
  class Lines extends AssetFactory {
    create({ name, data }, helper, onComplete, onError) {
      if (name === 'hang') return;
      if (data.length === 0) return onError('it has no lines.');
      helper.addComplementaryAsset(`${name} size`, data.length, 'number');
      helper.addPostProcessor((assets) => log.push(assets.getTextureNames()));
      setTimeout(() => onComplete(name, data.toString().split('\n')));
    }
  }
  const [assets, factory] = [new AssetManager(), new Lines()];
  factory.addExtensions('JSON');
  assets.registerFactory(factory);
  const { errors } = await load({ 'a.json': 'x\ny', 'b.json': '', 'c.png': png }, assets);
  expect([assets.getObject('a'), assets.getAsset('number', 'a size'), log]).toEqual([['x', 'y'], 3, [['c']]]);
  expect(errors).toEqual(['Could not read b.json: it has no lines.']);
  const hanging = load({ 'hang.json': '' }, assets);
  setTimeout(() => assets.purgeQueue(), 20);
  await expect(hanging).rejects.toMatchObject({ name: 'AbortError' });
});

it('adds views to an atlas, and removes regions by prefix', () => {
  const atlas = new TextureAtlas(Texture.empty(8, 8));
  for (const name of ['a1', 'a2', 'b'])
    atlas.addSubTexture(name, new SubTexture(atlas.texture, new Rectangle(0, 0, 2, 2)));
  atlas.removeRegions('a');
  expect(atlas.getNames()).toEqual(['b']);
  expect(() => atlas.addSubTexture('c', new SubTexture(Texture.empty(1, 1)))).toThrow('another texture');
});

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { BitmapData } from 'stage3d-webgpu';
import { AssetManager, drawToBitmapData, Image, TextField, TextFormat } from 'stage3d-webgpu/scene';
import { afterAll, expect, it, onTestFinished, vi } from 'vitest';

const png = await new BitmapData(16, 8, true, 0xffff0000).toPNG();
const ATLAS =
  '<TextureAtlas imagePath="C:\\art\\my sheet.png"><SubTexture name="hero" x="0" y="0" width="8" height="4"/></TextureAtlas>';
const FILES: Record<string, string | Uint8Array> = {
  'my sheet.png': png,
  'logo@2x.png': png,
  'atlas.xml': ATLAS,
  'level.json': '\ufeff{"__proto__": 1, "frames": 3}',
  'notes.txt': Buffer.from('\ufeffÜber', 'utf16le'),
  'broken.png': png.subarray(0, 40),
  'broken.json': '{"a":',
};
const folder = mkdtempSync(path.join(tmpdir(), 'assets-'));
for (const [name, content] of Object.entries(FILES)) writeFileSync(path.join(folder, name), content);
afterAll(() => rmSync(folder, { recursive: true }));

/** Serves the files on loopback, and never answers for `slow.png`. */
async function serve() {
  const server = createServer(({ url = '' }, response) => {
    const name = decodeURIComponent(url.slice(1).split('?')[0]);
    if (name !== 'slow.png') response.writeHead(Object.hasOwn(FILES, name) ? 200 : 404).end(FILES[name]);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return (name: string) => `http://127.0.0.1:${(server.address() as any).port}/${encodeURIComponent(name)}?v=1.2`;
}

it.each(['paths', 'URLs'])('loads from %s, reports each bad file, and keeps the rest', async (kind) => {
  const at = kind === 'URLs' ? await serve() : (name: string) => path.join(folder, name);
  const assets = new AssetManager().enqueue(
    ['atlas.xml', 'logo@2x.png', 'level.json', 'notes.txt'].map(at),
    ...['missing.png', 'broken.png', 'broken.json'].map(at),
  );
  const [ratios, onError, onComplete] = [[] as number[], vi.fn(), vi.fn()];
  const failures = await assets.loadQueue(onComplete, onError, (ratio) => ratios.push(ratio));

  expect(assets.getTextureNames()).toEqual(['hero', 'logo', 'my sheet']);
  expect(assets.getTextures().map(({ width }) => width)).toEqual([8, 8, 16]);
  expect([Object.entries(assets.getObject('level') as object), assets.getText('notes')]).toEqual([
    [
      ['__proto__', 1],
      ['frames', 3],
    ],
    'Über',
  ]);
  expect(failures.map(({ text }) => text.match(/\w+\.(png|json)/)?.[0]).sort()).toEqual([
    'broken.json',
    'broken.png',
    'missing.png',
  ]);
  expect([onError.mock.calls.length, onComplete.mock.calls.length, assets.isLoading]).toEqual([3, 1, false]);
  expect(ratios).toEqual(ratios.toSorted((a, b) => a - b));
  expect([ratios.length > 7, ratios.indexOf(1)]).toEqual([true, ratios.length - 1]);
});

it('links an atlas from bytes to its picture in either order, and says so if there is none', async () => {
  const assets = new AssetManager();
  assets.enqueueSingle(Buffer.from(ATLAS), 'lonely');
  const [failure] = await assets.loadQueue(null, () => {});
  expect(failure.text).toBe('Could not read lonely: it needs the picture my sheet.png. Enqueue that too.');

  assets.enqueueSingle(Buffer.from(ATLAS), '__proto__');
  assets.enqueue(new File([png], 'my sheet.png'));
  expect(await assets.loadQueue()).toEqual([]);
  expect(assets.getTextureAtlas('__proto__')?.texture).toBe(assets.getTexture('my sheet'));
  assets.removeTextureAtlas('__proto__');
  expect(assets.getTextureNames()).toEqual([]);
  expect(() => assets.enqueue('a.png', png)).toThrow('has no name');
  expect(assets.numQueuedAssets).toBe(0);
});

it('adds nothing of a cancelled queue, and can load again at once', async () => {
  const at = await serve();
  const assets = new AssetManager().enqueue(at('logo@2x.png'), at('slow.png'));
  const [onComplete, onError, onProgress] = [vi.fn(), vi.fn(), vi.fn()];
  const cancelled = assets.loadQueue(onComplete, onError, onProgress);
  expect(() => assets.loadQueue()).toThrow('being loaded already');
  await vi.waitFor(() => expect(onProgress).toHaveBeenCalledWith(0.495), 10_000);
  assets.purgeQueue();
  await assets.enqueue(at('my sheet.png')).loadQueue();
  await expect(cancelled).rejects.toMatchObject({ name: 'AbortError' });
  expect([assets.getTextureNames(), onComplete.mock.calls, onError.mock.calls]).toEqual([['my sheet'], [], []]);
});

it('registers a bitmap font whose page lies in an atlas, and a font file', async () => {
  const font =
    'info face="Tiny" size=4\ncommon lineHeight=4 base=4\npage id=0 file="hero.png"\nchar id=65 x=0 y=0 width=3 height=4 xadvance=5';
  const assets = new AssetManager().enqueue(
    new File([font], 'score.fnt'),
    path.join(folder, 'atlas.xml'),
    'node_modules/@fontsource/inter/files/inter-latin-400-normal.woff2',
  );
  expect(await assets.loadQueue()).toEqual([]);
  expect(assets.getBitmapFont('score')?.texture).toBe(assets.getTexture('hero'));
  const widthIn = (family: string) => new TextField(99, 20, 'AA', new TextFormat(family, 4)).textWidth;
  expect(widthIn('score')).toBe(10);
  expect(widthIn('Inter')).toBeCloseTo(5.5, 0);
  assets.dispose();
  expect(() => widthIn('score')).toThrow('registerFont');
});

it.each([false, true])('gives each atlas the picture in its own folder, enqueued: %s', async (isEnqueued) => {
  const assets = new AssetManager();
  for (const [name, color] of Object.entries({ red: 0xffff0000, blue: 0xff0000ff })) {
    const at = (file) => path.join(folder, name, file);
    mkdirSync(at(''), { recursive: true });
    writeFileSync(at('my sheet.png'), await new BitmapData(8, 4, true, color).toPNG());
    writeFileSync(at(`${name}.xml`), ATLAS);
    assets.enqueue(at(`${name}.xml`), isEnqueued ? at('my sheet.png') : []);
  }
  await assets.loadQueue();
  const colorOf = (texture) => drawToBitmapData(new Image(texture.root)).getPixel(0, 0);
  const textures = ['red', 'blue'].map((name) => assets.getTextureAtlas(name).texture);
  expect([...textures, assets.getTexture('my sheet')].map(colorOf)).toEqual([0xff0000, 0x0000ff, 0x0000ff]);
});

it('loads JSON that merely holds a font among its data as an object', async () => {
  const settings = { font: { common: {}, chars: [] } };
  writeFileSync(path.join(folder, 'settings.json'), JSON.stringify(settings));
  const assets = new AssetManager().enqueue(path.join(folder, 'settings.json'));
  await assets.loadQueue();
  expect(assets.getObject('settings')).toEqual(settings);
});

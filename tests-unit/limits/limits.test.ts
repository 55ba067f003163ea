// Goes past each limit of docs/limits.md. The project that runs this caps the heap and the time of a test.
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { crc32 } from 'node:zlib';
import { AGALMiniAssembler, BitmapData, ByteArray, loadGlsl, Rectangle } from 'stage3d-webgpu';
import { loadObj, MeshRenderer, parseObj } from 'stage3d-webgpu/models';
import { PrintJob } from 'stage3d-webgpu/printing';
import {
  AssetManager,
  BitmapFont,
  BlurFilter,
  drawToBitmapData,
  Image,
  IndexData,
  Quad,
  RichTextField,
  registerFont,
  Shape,
  Sprite,
  Stage,
  TextField,
  TextFormat,
  Texture,
  TextureAtlas,
  VertexData,
} from 'stage3d-webgpu/scene';
import { createSoftwareContext } from 'stage3d-webgpu/testing';
import { afterAll, expect, it } from 'vitest';
import { writeAtf } from '../../tests-render/support/atf-writer.ts';
import { uint32 } from '../../tests-render/support/png-writer.ts';

/** Array buffers lie outside the heap, so the process's peak is watched too. */
const MAX_GROWTH_IN_KB = 200_000;
const HUGE = 2 ** 40;

await loadGlsl();
const folder = mkdtempSync(path.join(tmpdir(), 'limits-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** A file that takes no room on the disk. */
function emptyFile(name: string, size: number) {
  const file = path.join(folder, name);
  writeFileSync(file, '');
  truncateSync(file, size);
  return file;
}

const context = () => createSoftwareContext();
const times = (count: number, action: (i: number) => unknown) => Array.from({ length: count }, (_, i) => action(i));
const assemble = (source: string) =>
  new AGALMiniAssembler().assemble2(context(), 4, 'mov op, va0\nmov v0, va0', source);
const compile = (source: string) => context().createProgram('glsl').uploadSources('void main() {}', source);
const dot = () => Texture.fromColor(1, 1);

function resourceLimit(create: (c: any) => unknown) {
  const shared = context();
  return times(4097, () => create(shared));
}

function drawRepeatedly(draws: number, instances: number) {
  const shared = Object.assign(context(), { enableErrorChecking: true });
  const [vertices, indices] = [shared.createVertexBuffer(1, 4), shared.createIndexBuffer(3)];
  vertices.uploadFromVector([0, 0, 0, 1], 0, 1);
  indices.uploadFromVector([0, 0, 0], 0, 3);
  shared.configureBackBuffer(32, 32, 0);
  shared.setProgram(new AGALMiniAssembler().assemble2(shared, 1, 'mov op, va0', 'mov oc, fc0'));
  shared.setVertexBufferAt(0, vertices);
  shared.clear();
  times(draws, () => shared.drawTrianglesInstanced(indices, instances));
}

async function oversizedPng() {
  const png = await new BitmapData(1, 1).toPNG();
  png.set([...uint32(60_000), ...uint32(60_000)], 16);
  png.set(uint32(crc32(png.subarray(12, 29))), 29);
  return BitmapData.load(png);
}

function nested(depth: number, prepare = (_: Sprite) => {}) {
  const root = new Sprite();
  let leaf = root;
  for (let i = 0; i < depth; i++) {
    leaf = leaf.addChild(new Sprite());
    prepare(leaf);
  }
  leaf.addChild(new Quad(9, 9));
  return root;
}

async function loadAsset(file: string) {
  const [failure] = await new AssetManager().enqueue(file).loadQueue(null, () => {});
  throw failure.error;
}

const LIMITS: [what: string, exceed: () => unknown, message: RegExp][] = [
  ['a back buffer side', () => context().configureBackBuffer(HUGE, 32), /32 to 16384/],
  ["a back buffer's memory", () => context().configureBackBuffer(16384, 16384, 4), /needs \d+ bytes, of 2147483648/],
  ['a texture side', () => context().createTexture(HUGE, HUGE, 'bgra'), /max is 4096x4096/],
  ['a cube side', () => context().createCubeTexture(HUGE, 'bgra'), /max is 1024x1024/],
  [
    'the memory of textures',
    () => resourceLimit((c) => c.createTexture(4096, 4096, 'compressed')),
    /of 2147483648 allowed/,
  ],
  ['the vertices of a buffer', () => context().createVertexBuffer(HUGE, 4), /the most is 65536/],
  ['the words of a vertex', () => context().createVertexBuffer(4, HUGE), /the most is 64/],
  ['the indices of a buffer', () => context().createIndexBuffer(HUGE), /the most is 983039/],
  ['resources of one kind', () => resourceLimit((c) => c.createIndexBuffer(3)), /may have 4096 index buffers/],
  ['the draws of a frame', () => drawRepeatedly(32_769, 1), /may have 32768/],
  ['the instances of a draw', () => drawRepeatedly(1, 2 ** 31), /0 to 1048576/],
  ['AGAL source', () => assemble(' '.repeat(2 ** 22 + 1)), /longer than 4194304/],
  ['an AGAL line', () => assemble(`mov ${'ft0, '.repeat(500_000)}`), /too long/],
  ['AGAL instructions', () => assemble('mov ft0, v0\n'.repeat(300_000)), /more than 4096 instructions/],
  ['nested AGAL branches', () => assemble('ife v0.x, fc0.x\n'.repeat(25)), /nesting overflow/],
  ['GLSL source', () => compile(' '.repeat(2 ** 24)), /longer than 1048576/],
  ['GLSL tokens', () => compile('a '.repeat(100_000)), /more than 50000 tokens/],
  [
    'GLSL macro expansion',
    () => compile(`${times(60, (i) => `#define M${i} M${i + 1} M${i + 1}`).join('\n')}\nM0`),
    /too much text/,
  ],
  [
    'GLSL instructions',
    () =>
      compile(
        `float x; void f0() { x = sin(sin(x)); } ${times(20, (i) => `void f${i + 1}() { f${i}(); f${i}(); }`).join('')} void main() { f20(); }`,
      ),
    /calls inlined/,
  ],
  ['a bitmap side', () => new BitmapData(HUGE, 1), /1 to 32768/],
  ["a bitmap's pixels", () => new BitmapData(32768, 32768), /268435456 pixels/],
  ['the size that a PNG claims', oversizedPng, /60000/],
  ['a picture file', () => BitmapData.load(emptyFile('large.png', 2 ** 30 + 1)), /large.png.*limit of 1073741824/],
  ['a ByteArray', () => Object.assign(new ByteArray(), { length: 2 ** 31 }), /2147483647|2 GiB/],
  [
    'the size that an ATF file claims',
    () =>
      context()
        .createTexture(4, 4, 'bgra')
        .uploadCompressedTextureFromByteArray(writeAtf({ format: 1, width: 2 ** 20, levels: [] }), 0),
    /no texture of 1048576/,
  ],
  ['an OBJ file', () => loadObj(emptyFile('large.obj', 2 ** 30 + 1)), /large.obj.*limit/],
  ['the corners of a face', () => parseObj(`v 0 0 0\nf ${'1 '.repeat(2_000_000)}`), /10000|10,000/],
  [
    'lights',
    () =>
      Object.assign(new MeshRenderer(context()), {
        lights: times(5, () => ({ direction: { x: 0, y: 0, z: 1 } })),
      }).draw(parseObj('v 0 0 0\nf 1 1 1'), {} as any),
    /\b4\b/,
  ],
  ['a stage side', () => Stage.create({ width: HUGE, height: 32 }), /16384/],
  ['the depth of a tree', () => nested(100_000), /500/],
  ['the vertices of a mesh', () => new VertexData().setPoint(2 ** 31, 'position', 0, 0), /65535/],
  ['the indices of a mesh', () => Object.assign(new IndexData(), { numIndices: 2 ** 31 }), /983037/],
  [
    'the tiles of an image',
    () => Object.assign(new Image(dot()), { tileGrid: new Rectangle(), width: 1e9, height: 1e9 }),
    /16383/,
  ],
  [
    'nested stencil masks',
    () =>
      drawToBitmapData(
        nested(128, (sprite) => Object.assign(sprite, { mask: Object.assign(new Quad(99, 99), { rotation: 0.1 }) })),
      ),
    /127/,
  ],
  ['the size of a snapshot', () => drawToBitmapData(new Quad(1e6, 1e6)), /1 to 32768/],
  ['the segments of a shape', () => new Shape().graphics.drawPath({ length: HUGE }, []), /1000000 segments/],
  ['a coordinate of a shape', () => new Shape().graphics.drawCircle(0, 0, 1e300), /within 1000000000/],
  ['a blur', () => new BlurFilter(HUGE, 1), /0 to 4096/],
  ['the length of a text', () => new TextField(99, 99, 'x'.repeat(2 ** 26)), /1000000|1,000,000/],
  ['the length of markup', () => new RichTextField(99, 99, '<b>'.repeat(2 ** 24)), /at most 8000000/],
  [
    'the text in markup',
    () => new RichTextField(99, 99, '<p>Some words in a paragraph</p>'.repeat(50_000)),
    /at most 1000000/,
  ],
  ['the links in markup', () => new RichTextField(99, 99, '<a href=/>x'.repeat(500_000)), /at most 100000 different/],
  ['the size of a font', () => new TextFormat('sans-serif', HUGE), /10000/],
  ['a font file', () => registerFont(emptyFile('large.ttf', 2 ** 27 + 1)), /large.ttf.*limit of 134217728/],
  ['a font descriptor', () => BitmapFont.load(emptyFile('large.fnt', 2 ** 26 + 1)), /large.fnt.*limit of 67108864/],
  [
    'the pages of a font',
    () =>
      BitmapFont.parse(
        'info face="a" size=1\ncommon lineHeight=1 base=1\npage id=999999999 file="a.png"\nchar id=65 x=0 y=0 width=1 height=1 xadvance=1',
        dot(),
      ),
    /25[56]/,
  ],
  ['an atlas descriptor', () => new TextureAtlas(dot(), new Uint8Array(2 ** 25 + 1)), /larger than 33554432/],
  ['an asset', () => loadAsset(emptyFile('large.bin', 2 ** 28 + 1)), /large.bin.*limit of 268435456/],
  ['a paper side', () => new PrintJob({ paper: { width: HUGE, height: 99 } } as any), /14400|14,400/],
  ['a print resolution', () => new PrintJob({ resolution: HUGE } as any), /2400|2,400/],
];

it.each(LIMITS)('refuses to go past the limit on %s', async (_, exceed, message) => {
  const before = process.resourceUsage().maxRSS;
  await expect(async () => exceed()).rejects.toThrow(message);
  expect(process.resourceUsage().maxRSS - before).toBeLessThan(MAX_GROWTH_IN_KB);
});

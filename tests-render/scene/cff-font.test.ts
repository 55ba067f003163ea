import { layoutText, registerFont, TextField, TextFormat, unregisterFont } from 'stage3d-webgpu/scene';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { totalInk } from '../support/fonts.ts';
import { createStage, frameOf, inkOf } from '../support/stage.ts';

const words = (...values: number[]) => values.flatMap((value) => [(value >> 8) & 255, value & 255]);
const ascii = (text: string) => [...text].map((character) => character.charCodeAt(0));
const zeros = (count: number) => Array<number>(count).fill(0);
const operands = (...values: number[]) => values.flatMap((value) => [28, ...words(value)]);

/** A CFF INDEX with offsets of one byte. */
function index(...items: number[][]) {
  const ends = items.map((_, i) => 1 + items.slice(0, i + 1).flat().length);
  return [...words(items.length), 1, 1, ...ends, ...items.flat()];
}

/**
 * An OpenType font with CFF outlines and an em of 1000, all of it above the baseline.
 * "A" is a block of 400 by 600 that advances 500. "B" is an arch of one cubic curve, 800 wide, that advances 900.
 */
function writeOtf() {
  const [LINE, CURVE, END, MOVE, CHAR_STRINGS, PRIVATE] = [5, 8, 14, 21, 17, 18];
  const block = [...operands(0, 0), MOVE, ...operands(400, 0, 0, 600, -400, 0), LINE, END];
  const arch = [...operands(0, 0), MOVE, ...operands(0, 800, 800, 0, 0, -800), CURVE, END];
  const front = (offset: number) => {
    const top = [...operands(offset), CHAR_STRINGS, ...operands(0, offset), PRIVATE];
    return [1, 0, 4, 1, ...index(ascii('Arches')), ...index(top), ...words(0, 0)];
  };
  const tables = Object.entries({
    'CFF ': [...front(front(0).length), ...index([END], block, arch)],
    cmap: words(0, 1, 3, 1, 0, 12, 6, 14, 0, 65, 2, 1, 2),
    head: words(1, ...zeros(8), 1000, ...zeros(17)),
    hhea: words(1, 0, 1000, ...zeros(14), 3),
    hmtx: words(0, 0, 500, 0, 900, 0),
    maxp: words(0, 0x5000, 3),
    name: words(0, 1, 18, 3, 1, 0x409, 1, 12, 0, ...ascii('Arches')),
    post: words(3, ...zeros(15)),
  });
  const directory = [...ascii('OTTO'), ...words(tables.length, 128, 3, 0)];
  const body: number[] = [];
  for (const [tag, table] of tables) {
    directory.push(...ascii(tag), ...words(0, 0, 0, 12 + 16 * tables.length + body.length, 0, table.length));
    body.push(...table, ...zeros(-table.length & 3));
  }
  return Uint8Array.from([...directory, ...body]);
}

beforeAll(() => registerFont(writeOtf()));
afterAll(() => unregisterFont('Arches'));

it('lays text out by the advances of an OTF font, under the name in its file', () => {
  expect(layoutText('ABA', new TextFormat('Arches', 100)).textWidth).toBeCloseTo(50 + 90 + 50);
});

it.each([
  ['straight lines', 'A', [16, 24], 16 * 24],
  // The curve reaches 3/4 of the way to its control points, and encloses 3/5 of their box.
  ['cubic curves', 'B', [32, 24], 0.6 * 32 * 32],
])('draws the %s of CFF outlines', async (_, text, size, area) => {
  const stage = await createStage({ width: 64, height: 64 });
  stage.addChild(new TextField(64, 64, text, new TextFormat('Arches', 40, 0xffffff)));
  const picture = await frameOf(stage);
  expect(inkOf(picture).slice(2)).toEqual(size);
  expect(totalInk(picture) / area).toBeCloseTo(1, 1);
});

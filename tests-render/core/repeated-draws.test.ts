// Back ends join draws that differ only in their constants. Each must still see the data as it was at its call.
import { expect, it } from 'vitest';
import { createContext } from '../support/context.ts';
import { BLUE, bitmapOf, Canvas3D, GREEN, RED, textureOf, WHITE } from '../support/drawing.ts';

const cell = (i: number, side: number) => {
  const [x, y] = [i % side, Math.floor(i / side)];
  return [x, y, x + 1, y + 1].map((edge) => edge / side);
};

it('gives each of a thousand draws of one quad its own constants, in order', async () => {
  const canvas = new Canvas3D(await createContext());
  const colorOf = (i: number) => [i & 255, i >> 2, 255 - (i % 200), 255];
  for (let i = 0; i < 1024; i++) canvas.fill(colorOf(i), cell(i % 256, 16));
  expect(await canvas.cells(16, 16)).toEqual(Array.from({ length: 256 }, (_, i) => colorOf(768 + i)));
});

it('shows a texture and a buffer as they were at each draw, when they change amid repeated draws', async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  const texture = textureOf(context, 1, 1, RED);
  const program = canvas.use('tex oc, v0, fs0 <2d>');
  context.setTextureAt(0, texture);
  for (let i = 0; i < 200; i++) canvas.draw(cell(0, 2));
  texture.uploadFromBitmapData(bitmapOf(1, 1, GREEN));
  for (let i = 0; i < 3; i++) canvas.draw(cell(1, 2));
  texture.uploadFromBitmapData(bitmapOf(1, 1, BLUE));
  for (let i = 0; i < 3; i++) canvas.draw(cell(2, 2));
  canvas.vertices.uploadFromVector([1, 0, 2, 0, 2, 1, 1, 1], 0, 4);
  texture.uploadFromBitmapData(bitmapOf(1, 1, WHITE));
  for (let i = 0; i < 3; i++) canvas.draw(cell(2, 2));
  for (const resource of [canvas.vertices, canvas.indices, texture, program]) resource.dispose();
  expect(await canvas.cells(2, 2)).toEqual([RED, GREEN, BLUE, WHITE]);
});

it('clears away the repeated draws before a clear, and none after it', async () => {
  const canvas = new Canvas3D(await createContext());
  for (let i = 0; i < 200; i++) canvas.fill(RED, cell(0, 2));
  canvas.context.clear(0, 0, 1);
  for (let i = 0; i < 3; i++) canvas.fill(GREEN, cell(1, 2));
  expect(await canvas.cells(2, 2)).toEqual([BLUE, GREEN, BLUE, BLUE]);
});

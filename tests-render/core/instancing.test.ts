import { expect, it } from 'vitest';
import { createContext, flashError, pixelAt, snapshot } from '../support/context.ts';
import { BLACK, BLUE, bitmapOf, Canvas3D, GREEN, PLACE, RED, textureOf, WHITE } from '../support/drawing.ts';

/** Moves each instance one quarter to the right, and colours it from va1. */
const ROW = 'mul vt0, va0, vc0\nadd vt0, vt0, vc1\nmul vt1, iid.x, vc2\nadd op, vt0, vt1\nmov v1, va1';

async function rowOfInstances(colors: number[][], instancesPerElement: number) {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  const buffer = context.createVertexBufferForInstances(colors.length, 1, instancesPerElement);
  buffer.uploadFromTypedArray(Uint8Array.from(colors.flat()));
  context.setVertexBufferAt(1, buffer, 0, 'bytes4');
  context.setProgramConstantsFromVector('vertex', 2, [0.5, 0, 0, 0]);
  canvas.use('mov oc, v1', ROW);
  canvas.place([0, 0, 0.25, 1]);
  return { context, canvas, buffer };
}

it.each([
  [1, 3, [RED, GREEN, BLUE, BLACK]],
  [2, 4, [RED, RED, GREEN, GREEN]],
  [1e9, 4, [RED, RED, RED, RED]],
  [1, 0, [BLACK, BLACK, BLACK, BLACK]],
])('serves %i instances from each element, in a draw of %i', async (instancesPerElement, instances, cells) => {
  const { context, canvas } = await rowOfInstances([RED, GREEN, BLUE], instancesPerElement);
  context.drawTrianglesInstanced(canvas.indices, instances);
  expect(await canvas.cells(4)).toEqual(cells);
});

it('follows a shared element that changes between draws of more and fewer instances', async () => {
  const { context, canvas, buffer } = await rowOfInstances([RED, GREEN], 2);
  context.drawTriangles(canvas.indices);
  context.drawTrianglesInstanced(canvas.indices, 4);
  buffer.uploadFromTypedArray(Uint8Array.from(WHITE));
  context.drawTriangles(canvas.indices);
  expect(await canvas.cells(4)).toEqual([WHITE, RED, GREEN, GREEN]);
});

it('counts instances from 0 however many draws came before', async () => {
  const { context, canvas } = await rowOfInstances([RED, GREEN], 1);
  for (let i = 0; i < 200; i++) context.drawTrianglesInstanced(canvas.indices, 1 + (i % 2));
  expect(await canvas.cells(4)).toEqual([RED, GREEN, BLACK, BLACK]);
});

it('refuses too few elements, instance data in the first stream, and counts that make no sense', async () => {
  const { context, canvas, buffer } = await rowOfInstances([RED, GREEN], 2);
  expect(() => context.drawTrianglesInstanced(canvas.indices, 5)).toThrow(flashError(3785));
  for (const count of [-1, 1.5, Number.NaN, 2 ** 20 + 1]) {
    expect(() => context.drawTrianglesInstanced(canvas.indices, count)).toThrow(flashError(3602));
  }
  context.setVertexBufferAt(0, buffer, 0, 'float1');
  expect(() => context.drawTrianglesInstanced(canvas.indices, 1)).toThrow(flashError(3792));
  expect(() => context.createVertexBufferForInstances(1, 1, 0)).toThrow(flashError(3784));
});

it('draws only the edges of the chosen triangles as a wireframe', async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  const indices = context.createIndexBuffer(7);
  indices.uploadFromVector([3, 0, 1, 2, 0, 2, 3], 0, 7);
  context.setFillMode('wireframe');
  context.setProgramConstantsFromVector('fragment', 0, [1, 0, 0, 1]);
  canvas.place([4.5, 4.5, 27.5, 27.5].map((edge) => edge / 32));
  context.drawTriangles(indices, 1, 1);
  const picture = await snapshot(context);
  const [top, right, diagonal, inside, left] = [
    [16, 4],
    [27, 16],
    [16, 16],
    [22, 10],
    [4, 16],
  ].map(([x, y]) => pixelAt(picture, x, y));
  expect({ top, right, diagonal, inside, left }).toEqual({
    top: RED,
    right: RED,
    diagonal: RED,
    inside: BLACK,
    left: BLACK,
  });

  context.setFillMode('solid');
  context.drawTriangles(indices, 1, 1);
  expect(pixelAt(await snapshot(context), 22, 10)).toEqual(RED);
});

it.each([
  ['mipnone', GREEN],
  ['mipnearest, 1', BLUE],
])('fetches a texel in the vertex program with %s', async (flags, color) => {
  const canvas = new Canvas3D(await createContext());
  const texture = textureOf(canvas.context, 2, 1, RED, GREEN);
  texture.uploadFromBitmapData(bitmapOf(1, 1, BLUE), 1);
  canvas.context.setTextureAt(1, texture);
  canvas.context.setProgramConstantsFromVector('vertex', 2, [0.75, 0.5, 0, 0]);
  canvas.use('mov oc, v1', `${PLACE}\nmov vt1, vc2\ntld v1, vt1, vs1 <2d, ${flags}>`);
  canvas.draw();
  expect(await canvas.cells()).toEqual([color]);
});

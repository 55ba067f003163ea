import { ByteArray, Matrix3D } from 'stage3d-webgpu';
import { expect, it } from 'vitest';
import { createContext, pixelAt, snapshot } from '../support/context.ts';
import {
  BLACK,
  BLUE,
  bitmapOf,
  Canvas3D,
  GREEN,
  LEFT,
  PLACE,
  RED,
  RIGHT,
  textureOf,
  YELLOW,
} from '../support/drawing.ts';

const COLORED = `${PLACE}\nmov v1, va1`;
const fourTimes = (vertex: number[]) => [vertex, vertex, vertex, vertex].flat();

it.each([
  ['float1', [51, 0, 0, 255]],
  ['float2', [51, 102, 0, 255]],
  ['float3', [51, 102, 153, 255]],
  ['float4', [51, 102, 153, 204]],
] as const)('fills a %s attribute out from (0, 0, 0, 1)', async (format, color) => {
  const canvas = new Canvas3D(await createContext());
  const colors = canvas.context.createVertexBuffer(4, 5);
  colors.uploadFromVector(fourTimes([9, 0.2, 0.4, 0.6, 0.8]), 0, 4);
  canvas.context.setVertexBufferAt(1, colors, 1, format);
  canvas.use('mov oc, v1', COLORED);
  canvas.draw();
  expect(await canvas.cells()).toEqual([color]);
});

it('reads colour bytes from a second buffer, uploaded from an offset, starting at a later index', async () => {
  const canvas = new Canvas3D(await createContext());
  const colors = canvas.context.createVertexBuffer(4, 1);
  colors.uploadFromByteArray(Uint8Array.from([7, 7, 7, ...fourTimes([10, 20, 30, 40])]), 3, 0, 4);
  canvas.context.setVertexBufferAt(1, colors, 0, 'bytes4');
  canvas.use('mov oc, v1', COLORED);
  canvas.place();
  canvas.context.drawTriangles(canvas.indices, 3, 1);
  const picture = await snapshot(canvas.context);
  expect([pixelAt(picture, 28, 3), pixelAt(picture, 3, 28)]).toEqual([BLACK, [10, 20, 30, 40]]);
});

it('feeds sixteen attributes from sixteen buffers, and sees them change between draws', async () => {
  const canvas = new Canvas3D(await createContext());
  const buffers = Array.from({ length: 15 }, (_, i) => {
    const buffer = canvas.context.createVertexBuffer(4 + i, 3);
    buffer.uploadFromVector(fourTimes([9, (i + 1) / 255, 2 / 255]), 0, 4);
    canvas.context.setVertexBufferAt(i + 1, buffer, 1, 'float2');
    return buffer;
  });
  const sum = buffers.slice(1).map((_, i) => `add vt1, vt1, va${i + 2}`);
  canvas.use('mov oc, v1', [PLACE, 'mov vt1, va1', ...sum, 'mov v1, vt1'].join('\n'));
  canvas.draw(LEFT);
  buffers[14].uploadFromVector(fourTimes([9, 115 / 255, 2 / 255]), 0, 4);
  canvas.draw(RIGHT);
  expect(await canvas.cells(2)).toEqual([
    [120, 30, 0, 255],
    [220, 30, 0, 255],
  ]);
});

it('uploads any count of indices at any offset, and leaves the neighbours alone', async () => {
  const canvas = new Canvas3D(await createContext());
  const indices = canvas.context.createIndexBuffer(7);
  indices.uploadFromVector([3, 0, 0, 2, 0, 0, 3], 0, 7);
  indices.uploadFromVector([1, 3, 3], 2, 1);
  indices.uploadFromByteArray(Uint16Array.of(9, 2), 2, 5, 1);
  indices.uploadFromTypedArray(Uint32Array.of(2), 3);
  canvas.context.setProgramConstantsFromVector('fragment', 0, [0, 1, 0, 1]);
  canvas.place();
  canvas.context.drawTriangles(indices, 1);
  expect(await canvas.cells(4, 4)).toEqual(Array(16).fill(GREEN));
});

it('reads constants little-endian from any offset, whatever the array says', async () => {
  const canvas = new Canvas3D(await createContext());
  const bytes = new ByteArray();
  bytes.endian = 'littleEndian';
  bytes.writeByte(0xff);
  for (const value of [0.2, 0.4, 0.6, 1]) bytes.writeFloat(value);
  bytes.endian = 'bigEndian';
  canvas.context.setProgramConstantsFromByteArray('fragment', 0, 1, bytes, 1);
  canvas.draw();
  expect(await canvas.cells()).toEqual([[51, 102, 153, 255]]);
});

it('stores a matrix by columns, or by rows when transposed', async () => {
  const canvas = new Canvas3D(await createContext());
  const matrix = new Matrix3D(Array.from({ length: 16 }, (_, i) => (i * 10) / 255));
  canvas.use('mov oc, fc5');
  for (const transposed of [false, true]) {
    canvas.context.setProgramConstantsFromMatrix('fragment', 4, matrix, transposed);
    canvas.draw(transposed ? RIGHT : LEFT);
  }
  expect(await canvas.cells(2)).toEqual([
    [40, 50, 60, 70],
    [10, 50, 90, 130],
  ]);
});

it('shows each draw the constants, vertices, indices and texels of its own moment', async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  const cell = (column: number, row: number) => [column / 2, row / 4, (column + 1) / 2, (row + 1) / 4];
  const colors = context.createVertexBuffer(4, 1);
  const texture = textureOf(context, 1, 1, BLUE);
  for (const [i, color] of [RED, GREEN].entries()) canvas.fill(color, cell(i, 0));

  canvas.use('mov oc, v1', COLORED);
  context.setVertexBufferAt(1, colors, 0, 'bytes4');
  for (const [i, color] of [RED, GREEN].entries()) {
    colors.uploadFromTypedArray(Uint8Array.from(fourTimes(color)));
    canvas.draw(cell(i, 1));
  }
  context.setVertexBufferAt(1, null);

  canvas.use('tex oc, v0, fs0 <2d>');
  context.setTextureAt(0, texture);
  for (const [i, color] of [RED, GREEN].entries()) {
    texture.uploadFromBitmapData(bitmapOf(1, 1, color));
    canvas.draw(cell(i, 2));
  }

  canvas.draw(cell(0, 3));
  canvas.indices.uploadFromVector([0, 0, 0, 0, 0, 0], 0, 6);
  canvas.draw(cell(1, 3));
  expect(await canvas.cells(2, 4)).toEqual([RED, GREEN, RED, GREEN, RED, GREEN, GREEN, BLACK]);
});

it('keeps draws whose resources are then disposed of, and uses the replacements afterwards', async () => {
  const context = await createContext();
  for (const colors of [
    [RED, GREEN],
    [BLUE, YELLOW],
  ]) {
    context.configureBackBuffer(colors[0] === RED ? 32 : 48, 32, 0);
    const canvas = new Canvas3D(context);
    const program = canvas.use('tex oc, v0, fs0 <2d>');
    for (const [i, color] of colors.entries()) {
      const texture = textureOf(context, 2, 2, color);
      context.setTextureAt(0, texture);
      canvas.draw(i ? RIGHT : LEFT);
      texture.dispose();
    }
    for (const resource of [canvas.vertices, canvas.indices, canvas.flat, program]) resource.dispose();
    // Idle with the commands still unsubmitted.
    await new Promise((resolve) => setTimeout(resolve, 200));
    expect(await canvas.cells(2)).toEqual(colors);
    context.present();
  }
  expect(context.totalGPUMemory).toBe(0);
});

it('gives each of thousands of draws its own constants, few or many', async () => {
  const context = await createContext({ width: 64, height: 64 });
  const canvas = new Canvas3D(context);
  // The indexed read makes all 250 vertex constants part of a draw, so that they overflow any one upload.
  const heavy = canvas.use('mov oc, v1', `${PLACE}\nmov vt1, vc2\nmov v1, vc[vt1.x+3]`);
  const expected = Array.from({ length: 4096 }, (_, i) => [i & 255, i >> 4, (i * 7) & 255, 255]);
  for (const [i, color] of expected.entries()) {
    const area = [i % 64, i >> 6, (i % 64) + 1, (i >> 6) + 1].map((edge) => edge / 64);
    if (i % 5 > 0) canvas.fill(color, area);
    else {
      context.setProgram(heavy);
      context.setProgramConstantsFromVector(
        'vertex',
        3,
        color.map((channel) => channel / 255),
      );
      canvas.draw(area);
    }
  }
  expect(await canvas.cells(64, 64)).toEqual(expected);
});

it.each([4, 4000])('shows each of 16 draws a frame its own contents of one buffer of %i vertices', async (size) => {
  const canvas = new Canvas3D(await createContext());
  const colors = canvas.context.createVertexBuffer(size, 2);
  canvas.context.setVertexBufferAt(1, colors, 0, 'float2');
  canvas.use('mov oc, v1', COLORED);
  for (let frame = 0; frame < 3; frame++) {
    const expected = Array.from({ length: 16 }, (_, i) => [i * 10, frame * 50, 0, 255]);
    for (const [i, [red, green]] of expected.entries()) {
      // In two parts, so that the second must keep the first.
      for (const start of [0, 2]) colors.uploadFromVector(fourTimes([red / 255, green / 255]), start, 2);
      canvas.draw([i / 16, 0, (i + 1) / 16, 1]);
    }
    expect(await canvas.cells(16)).toEqual(expected);
  }
});

it('reads the first and the last words of the longest vertex', async () => {
  const canvas = new Canvas3D(await createContext());
  const colors = canvas.context.createVertexBuffer(4, 64);
  const vertex = Array.from({ length: 64 }, (_, word) => word / 255);
  for (const start of [0, 2]) colors.uploadFromVector(fourTimes(vertex), start, 2);
  canvas.use('mov oc, v1', COLORED);
  for (const [i, offset] of [0, 59, 60].entries()) {
    canvas.context.setVertexBufferAt(1, colors, offset, 'float4');
    canvas.draw([i / 3, 0, (i + 1) / 3, 1]);
  }
  expect(await canvas.cells(3)).toEqual([0, 59, 60].map((word) => [word, word + 1, word + 2, word + 3]));
});

it('takes index 65535 for a vertex like any other', async () => {
  const canvas = new Canvas3D(await createContext());
  const vertices = canvas.context.createVertexBuffer(65536, 2);
  vertices.uploadFromVector([0, 0, 1, 0, 1, 1, 0, 1], 65532, 4);
  canvas.indices.uploadFromVector([65532, 65533, 65535, 65533, 65534, 65535], 0, 6);
  canvas.context.setVertexBufferAt(0, vertices, 0, 'float2');
  canvas.fill(RED);
  expect(await canvas.cells(2, 2)).toEqual([RED, RED, RED, RED]);
});

it('refuses a 32-bit index that does not fit 16 bits, rather than wrap it round', async () => {
  const indices = (await createContext()).createIndexBuffer(3);
  indices.uploadFromTypedArray(Uint32Array.of(0, 1, 65535));
  expect(() => indices.uploadFromTypedArray(Uint32Array.of(0, 1, 65536))).toThrow('over 65535');
});

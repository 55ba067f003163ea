// Short ways to put rectangles on a target through Context3D.
import { AGALMiniAssembler, BitmapData, type Context3D } from 'stage3d-webgpu';
import { pixelAt, snapshot } from './context.ts';

export const BLACK = [0, 0, 0, 255];
export const WHITE = [255, 255, 255, 255];
export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const YELLOW = [255, 255, 0, 255];

/** Left, top, right and bottom, as shares of the target. */
export type Area = number[];
export const WHOLE = [0, 0, 1, 1];
export const LEFT = [0, 0, 0.5, 1];
export const RIGHT = [0.5, 0, 1, 1];
export const TOP = [0, 0, 1, 0.5];

/** Places va0's unit square by vc0 and vc1, and passes it on in v0. */
export const PLACE = 'mul vt0, va0, vc0\nadd op, vt0, vc1\nmov v0, va0';

export class Canvas3D {
  readonly vertices;
  readonly indices;
  readonly flat;

  constructor(readonly context: Context3D) {
    this.vertices = context.createVertexBuffer(4, 2);
    this.vertices.uploadFromVector([0, 0, 1, 0, 1, 1, 0, 1], 0, 4);
    this.indices = context.createIndexBuffer(6);
    this.indices.uploadFromVector([0, 1, 2, 0, 2, 3], 0, 6);
    this.flat = this.use('mov oc, fc0');
    context.setVertexBufferAt(0, this.vertices, 0, 'float2');
    context.setDepthTest(false, 'always');
    context.clear();
  }

  use(fragment: string, vertex = PLACE) {
    const program = new AGALMiniAssembler().assemble2(this.context, this.context.limits.agalVersion, vertex, fragment);
    this.context.setProgram(program);
    return program;
  }

  place([left, top, right, bottom]: Area = WHOLE, depth = 0.5) {
    const scale = [2 * (right - left), -2 * (bottom - top), 0, 1];
    this.context.setProgramConstantsFromVector('vertex', 0, [...scale, 2 * left - 1, 1 - 2 * top, depth, 0]);
  }

  /** Draws with the current program, clockwise. */
  draw(area: Area = WHOLE, depth = 0.5) {
    this.place(area, depth);
    this.context.drawTriangles(this.indices);
  }

  fill(color: number[], area: Area = WHOLE, depth = 0.5) {
    this.context.setProgram(this.flat);
    this.context.setProgramConstantsFromVector(
      'fragment',
      0,
      color.map((channel) => channel / 255),
    );
    this.draw(area, depth);
  }

  /** The colours at the centres of a grid over the back buffer, row by row. */
  async cells(columns = 1, rows = 1) {
    return cellsOf(await snapshot(this.context), columns, rows);
  }
}

export function cellsOf(picture: BitmapData, columns = 1, rows = 1) {
  return Array.from({ length: columns * rows }, (_, i) => {
    const x = Math.floor((((i % columns) + 0.5) * picture.width) / columns);
    return pixelAt(picture, x, Math.floor(((Math.floor(i / columns) + 0.5) * picture.height) / rows));
  });
}

/** A bitmap from colours row by row, or of one colour. */
export function bitmapOf(width: number, height: number, ...colors: number[][]) {
  const bitmap = new BitmapData(width, height);
  for (let i = 0; i < width * height; i++) bitmap.data.set(colors[i % colors.length], i * 4);
  return bitmap;
}

export function textureOf(context: Context3D, width: number, height: number, ...colors: number[][]) {
  const texture = context.createTexture(width, height, 'bgra', false);
  texture.uploadFromBitmapData(bitmapOf(width, height, ...colors));
  return texture;
}

/** The greatest difference between two nested lists of channels. */
export function distance(a: unknown[], b: unknown[]) {
  const [left, right] = [a, b].map((list) => list.flat(2) as number[]);
  return left.length === right.length ? Math.max(...left.map((value, i) => Math.abs(value - right[i]))) : Infinity;
}

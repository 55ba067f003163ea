// Fills the borders of images with the texels that a filter meets when it steps over an edge.
import { roundToHalf } from '../rounding.ts';
import type { Address } from './heap.ts';
import type { Image } from './image.ts';

/** For each face, the directions in which it looks, in which its columns run and in which its rows run. */
// biome-ignore format: a table
export const CUBE_FACES = [
  { normal: [+1, 0, 0], right: [0, 0, -1], down: [0, -1, 0] },
  { normal: [-1, 0, 0], right: [0, 0, +1], down: [0, -1, 0] },
  { normal: [0, +1, 0], right: [+1, 0, 0], down: [0, 0, +1] },
  { normal: [0, -1, 0], right: [+1, 0, 0], down: [0, 0, -1] },
  { normal: [0, 0, +1], right: [+1, 0, 0], down: [0, -1, 0] },
  { normal: [0, 0, -1], right: [-1, 0, 0], down: [0, -1, 0] },
] as const;

/** The face that a direction points at. A tie goes to z, and then to y. */
export function cubeFaceOf(x: number, y: number, z: number): number {
  if (Math.abs(z) >= Math.abs(x) && Math.abs(z) >= Math.abs(y)) return z < 0 ? 5 : 4;
  if (Math.abs(y) >= Math.abs(x)) return y < 0 ? 3 : 2;
  return x < 0 ? 1 : 0;
}

/** The part of a direction that lies along `axis`, one of the vectors of a face. */
export function along(axis: readonly number[], x: number, y: number, z: number): number {
  return axis[0] ? axis[0] * x : axis[1] ? axis[1] * y : axis[2] * z;
}

function copyTexels(image: Image, to: Address, from: Address, count = 1): void {
  image.heap.u8.copyWithin(to, from, from + count * image.texelSize);
}

/** Each side of the border gets the opposite edge. */
export function fillRepeatingBorder(image: Image): void {
  const { width, height } = image;
  for (let y = 0; y < height; y++) {
    copyTexels(image, image.addressOf(-1, y), image.addressOf(width - 1, y));
    copyTexels(image, image.addressOf(width, y), image.addressOf(0, y));
  }
  copyTexels(image, image.addressOf(-1, -1), image.addressOf(-1, height - 1), width + 2);
  copyTexels(image, image.addressOf(-1, height), image.addressOf(-1, 0), width + 2);
}

/** Each side of a border gets the edge of the next face, and each corner the mean of the three that meet there. */
export function fillCubeBorders(faces: readonly Image[]): void {
  const size = faces[0].width;
  const inside = (position: number) => Math.max(0, Math.min(size - 1, position));

  faces.forEach((image, face) => {
    const { normal, right, down } = CUBE_FACES[face];
    const borrow = (column: number, row: number) => {
      // In half texels from the cube's centre, a border texel lies just outside the face next door.
      const [x, y, z] = normal.map(
        (n, i) => n * size + right[i] * (2 * column + 1 - size) + down[i] * (2 * row + 1 - size),
      );
      const next = cubeFaceOf(x, y, z);
      const position = (axis: readonly number[]) => inside((along(axis, x, y, z) + size) >> 1);
      const from = faces[next].addressOf(position(CUBE_FACES[next].right), position(CUBE_FACES[next].down));
      copyTexels(image, image.addressOf(column, row), from);
    };
    for (const edge of [-1, size]) {
      for (let i = 0; i < size; i++) {
        borrow(edge, i);
        borrow(i, edge);
      }
    }
    for (const x of [-1, size]) for (const y of [-1, size]) fillCorner(image, x, y, inside(x), inside(y));
  });
}

function fillCorner(image: Image, x: number, y: number, innerX: number, innerY: number): void {
  const [channels, shift, round] = image.float ? [image.heap.f32, 2, roundToHalf] : [image.heap.u8, 0, Math.round];
  const at = (column: number, row: number) => image.addressOf(column, row) >> shift;
  for (let c = 0; c < 4; c++) {
    const sum = channels[at(innerX, innerY) + c] + channels[at(x, innerY) + c] + channels[at(innerX, y) + c];
    channels[at(x, y) + c] = round(sum / 3);
  }
}

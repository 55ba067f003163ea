// Textures are computed, so that the demos need no files.
import { BitmapData, type Context3D, type Texture } from 'stage3d-webgpu';

export type Color = readonly [red: number, green: number, blue: number];

export function mix(a: Color, b: Color, amount: number): Color {
  const t = Math.min(1, Math.max(0, amount));
  return [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t, a[2] + (b[2] - a[2]) * t];
}

/** `colorAt` takes coordinates from 0 to 1, and gives channels from 0 to 255. */
export function paint(size: number, colorAt: (u: number, v: number) => Color): BitmapData {
  const bitmap = new BitmapData(size, size, false);
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) bitmap.data.set(colorAt((x + 0.5) / size, (y + 0.5) / size), (y * size + x) * 4);
  }
  return bitmap;
}

export function textureOf(context: Context3D, bitmap: BitmapData): Texture {
  const texture = context.createTexture(bitmap.width, bitmap.height, 'bgra', false);
  texture.uploadFromBitmapData(bitmap, 0, true);
  return texture;
}

/** Glazed tiles, each with two quarter circles that join their neighbours'. */
export function tiles(u: number, v: number): Color {
  const [column, row] = [Math.floor(u * 4), Math.floor(v * 4)];
  const x = (column * 7 + row * row * 3 + column * row) % 3 ? u * 4 - column : column + 1 - u * 4;
  const y = v * 4 - row;
  const fromArc = Math.min(Math.abs(Math.hypot(x, y) - 0.5), Math.abs(Math.hypot(1 - x, 1 - y) - 0.5));
  const glaze = mix([22, 150, 170], [52, 74, 190], (u + v) / 2);
  const tile = mix(mix([255, 214, 120], [255, 122, 89], v), glaze, (fromArc - 0.11) * 90);
  return mix([238, 240, 245], tile, (Math.min(u, v, 1 - u, 1 - v) - 0.018) * 400);
}

export function sunsetBands(u: number): Color {
  return mix([255, 96, 110], [255, 206, 96], 0.5 + 0.5 * Math.cos(u * 6 * Math.PI));
}

/** The evening sky, hills and a lake, in a direction of length 1. */
function landscape(x: number, y: number, z: number): Color {
  const height = Math.abs(y);
  const around = Math.atan2(x, z);
  const towardsSun = Math.max(0, 0.12 * x + 0.17 * height + 0.978 * z);
  let color = mix(mix([255, 168, 110], [150, 104, 178], height * 3.2), [26, 40, 106], (height - 0.2) * 1.6);
  color = mix(color, [255, 226, 160], towardsSun ** 24 * 0.8);
  color = mix(color, [255, 252, 236], (towardsSun - 0.9982) * 5000);
  const ranges: Color[] = [
    [146, 92, 146],
    [92, 62, 120],
    [44, 38, 82],
  ];
  for (const [i, rock] of ranges.entries()) {
    const ridge =
      0.1 - i * 0.035 + 0.03 * Math.sin(around * (5 + i * 2) + i * 2) + 0.012 * Math.sin(around * (17 + i * 6));
    color = mix(color, rock, (ridge - height) * 400);
  }
  return y < 0 ? mix(color, [14, 30, 66], 0.35 + height * 0.7) : color;
}

/** The faces of the landscape, in the order +X, -X, +Y, -Y, +Z, -Z. */
export function skyFaces(size: number): BitmapData[] {
  return [0, 1, 2, 3, 4, 5].map((side) =>
    paint(size, (u, v) => {
      const [s, t] = [2 * u - 1, 1 - 2 * v];
      const sign = side % 2 ? -1 : 1;
      const [x, y, z] = side < 2 ? [sign, t, -sign * s] : side < 4 ? [s, sign, -sign * t] : [sign * s, t, sign];
      const length = Math.hypot(x, y, z);
      return landscape(x / length, y / length, z / length);
    }),
  );
}

import { BitmapData } from 'stage3d-webgpu';
import { FilterEffect, FragmentFilter, Image, Program, Texture } from 'stage3d-webgpu/scene';

/** The greatest difference in any channel. */
export const worstDifference = (a: BitmapData, b: BitmapData) =>
  a.data.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b.data[i])), 0);

/** One channel of a picture after a true Gaussian blur, with nothing beyond its edges. */
export function gaussianOf({ data, width, height }: BitmapData, channel: number, deviations: number[]) {
  let values = Array.from({ length: width * height }, (_, i) => data[i * 4 + channel]);
  for (const [axis, deviation] of deviations.entries()) {
    const radius = Math.ceil(deviation * 5);
    const weights = Array.from({ length: 2 * radius + 1 }, (_, i) =>
      radius ? Math.exp(-((i - radius) ** 2) / (2 * deviation ** 2)) : 1,
    );
    const total = weights.reduce((sum, weight) => sum + weight);
    const source = values;
    values = source.map((_, i) => {
      const [at, size, step] = axis ? [Math.floor(i / width), height, width] : [i % width, width, 1];
      let sum = 0;
      for (let k = Math.max(-radius, -at); k <= Math.min(radius, size - 1 - at); k++)
        sum += source[i + k * step] * weights[k + radius];
      return sum / total;
    });
  }
  return values;
}

/** A colourful picture with hard edges, a hole and a translucent part. */
export function sampleImage(size = 24) {
  const picture = new BitmapData(size, size, true, 0);
  for (let i = 0; i < size * size; i++) {
    const [x, y] = [(i % size) / size, Math.floor(i / size) / size];
    const alpha = Math.hypot(x - 0.3, y - 0.3) < 0.15 ? 0 : y > 0.75 ? 128 : 255;
    picture.setPixel32(
      i % size,
      Math.floor(i / size),
      (alpha << 24) | ((x * 255) << 16) | ((y * 255) << 8) | (x > 0.5 ? 40 : 220),
    );
  }
  return new Image(Texture.fromBitmapData(picture));
}

class SwapEffect extends FilterEffect {
  createProgram() {
    return Program.fromSource(
      FilterEffect.STD_VERTEX_SHADER,
      `${FilterEffect.tex('ft0', 'v0', 0, this.texture as Texture)}\nmov oc, ft0.zyxw`,
    );
  }
}

/** Swaps red and blue, written as for Starling 2, and counts its runs. */
export class SwapFilter extends FragmentFilter {
  runs = 0;

  createEffect() {
    return new SwapEffect();
  }

  process(...inputs: Parameters<FragmentFilter['process']>) {
    this.runs++;
    return super.process(...inputs);
  }
}

/** Written as for Starling 1. `onPass` gives fc0. */
export class PassFilter extends FragmentFilter {
  program: any;
  created = 0;
  log: string[] = [];

  constructor(
    readonly source: string,
    public onPass = (_pass: number, _texture: Texture) => [0, 0, 0, 0],
  ) {
    super();
  }

  createPrograms() {
    this.created++;
    this.program = this.assembleAgal(`tex ft0, v0, fs0 <2d, clamp, linear, mipnone>\n${this.source}`);
  }

  activate(pass: number, context: any, texture: Texture) {
    this.log.push(`+${pass}`);
    context.setProgramConstantsFromVector('fragment', 0, this.onPass(pass, texture));
    context.setProgram(this.program);
  }

  deactivate(pass: number) {
    this.log.push(`-${pass}`);
  }
}

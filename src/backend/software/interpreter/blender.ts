import type { FixedFunction } from '../../draw-state.ts';
import type { Context3DBlendFactor } from '../../enums.ts';
import { min, nearest, roundToHalf, saturate } from '../rounding.ts';
import type { Address } from '../storage/heap.ts';
import type { Image } from '../storage/image.ts';

const { fround } = Math;

/** A blend works on these: the source's four channels, the destination's four, and a 1. */
const SOURCE = 0;
const DESTINATION = 4;
const ONE = 8;
const ALPHA = 3;

/** For channel c, a factor is the term at `first + c * step`, or one minus that. */
interface Factor {
  readonly first: number;
  readonly step: 0 | 1;
  readonly oneMinus: boolean;
}

const FACTORS: Readonly<Record<Context3DBlendFactor, Factor | null>> = {
  zero: null,
  one: { first: ONE, step: 0, oneMinus: false },
  sourceColor: { first: SOURCE, step: 1, oneMinus: false },
  oneMinusSourceColor: { first: SOURCE, step: 1, oneMinus: true },
  sourceAlpha: { first: SOURCE + ALPHA, step: 0, oneMinus: false },
  oneMinusSourceAlpha: { first: SOURCE + ALPHA, step: 0, oneMinus: true },
  destinationColor: { first: DESTINATION, step: 1, oneMinus: false },
  oneMinusDestinationColor: { first: DESTINATION, step: 1, oneMinus: true },
  destinationAlpha: { first: DESTINATION + ALPHA, step: 0, oneMinus: false },
  oneMinusDestinationAlpha: { first: DESTINATION + ALPHA, step: 0, oneMinus: true },
};

export class Blender {
  readonly #terms = new Float32Array(ONE + 1).fill(1);
  readonly #sourceFactor: Factor | null;
  readonly #destinationFactor: Factor | null;
  readonly #colorMask: number;

  constructor({ blendSource, blendDestination, colorMask }: Readonly<FixedFunction>) {
    this.#sourceFactor = FACTORS[blendSource];
    this.#destinationFactor = FACTORS[blendDestination];
    this.#colorMask = colorMask;
  }

  /** Blends the colour whose components are at `outputs[at]` and every fourth float after it into one texel. */
  blend({ float, heap }: Image, texel: Address, outputs: Float32Array, at: number): void {
    const terms = this.#terms;
    const channels = float ? heap.f32 : heap.u8;
    const first = float ? texel >> 2 : texel;
    const full = float ? 1 : 255;
    for (let c = 0; c < 4; c++) {
      terms[SOURCE + c] = float ? outputs[at + 4 * c] : saturate(outputs[at + 4 * c]);
      terms[DESTINATION + c] = channels[first + c] * fround(1 / full);
    }
    for (let c = 0; c < 4; c++) {
      if (!(this.#colorMask & (1 << c))) continue;
      const incoming = this.#weigh(fround(terms[SOURCE + c] * full), this.#sourceFactor, c);
      const sum = fround(incoming + this.#weigh(channels[first + c], this.#destinationFactor, c));
      channels[first + c] = float ? roundToHalf(sum) : nearest(min(sum, full));
    }
  }

  #weigh(value: number, factor: Factor | null, c: number): number {
    if (!factor) return 0;
    const term = this.#terms[factor.first + c * factor.step];
    return fround(value * (factor.oneMinus ? fround(1 - term) : term));
  }
}

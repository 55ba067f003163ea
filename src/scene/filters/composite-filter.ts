import { outOfBounds, show } from '../../foundation/arguments.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Point } from '../../foundation/geom/point.ts';
import { channelsOf } from '../geometry/color.ts';
import type { Sides } from '../geometry/extent.ts';
import type { Painter } from '../rendering/painter.ts';
import type { Texture } from '../textures/texture.ts';
import { ColorMatrixEffect, rgbMatrix } from './color-matrix-filter.ts';
import { beginPass, drawEffect, type FilterEffect } from './filter-effect.ts';
import { type FilterHelper, RESOLUTION_OF } from './filter-helper.ts';
import { FragmentFilter, OWN_REACH } from './fragment-filter.ts';
import { sidesForOffset } from './padding.ts';
import { checkedNumber } from './settings.ts';

interface Layer {
  x: number;
  y: number;
  color: number;
  replacesColor: boolean;
  alpha: number;
}

function matrixOf({ color, replacesColor, alpha }: Layer): number[] {
  const channels = channelsOf(color);
  const factor = (row: number, column: number): number => (row === column && !replacesColor ? channels[row] : 0);
  return rgbMatrix(factor, (row) => (replacesColor ? channels[row] * 255 : 0)).with(18, alpha);
}

/** Draws up to four inputs over each other, the first lowest. Call its `process` from that of a filter of your own. */
export class CompositeFilter extends FragmentFilter {
  readonly #layers: Layer[] = [0, 1, 2, 3].map(() => ({ x: 0, y: 0, color: 0xffffff, replacesColor: false, alpha: 1 }));

  /** @internal */
  protected override get [OWN_REACH](): Sides {
    const sides = this.#layers.map(({ x, y }) => sidesForOffset(x, y));
    const most = (side: number): number => Math.max(...sides.map((layer) => layer[side]));
    return [most(0), most(1), most(2), most(3)];
  }

  getOffsetAt(layerID: number, out = new Point()): Point {
    const { x, y } = this.#layerAt(layerID);
    return out.setTo(x, y);
  }

  setOffsetAt(layerID: number, x: number, y: number): void {
    this.#change(layerID, { x: checkedNumber(x, 'x'), y: checkedNumber(y, 'y') });
  }

  getColorAt(layerID: number): number {
    return this.#layerAt(layerID).color;
  }

  /** Multiplies the layer's colours, or with `replace` keeps only its alpha. */
  setColorAt(layerID: number, color: number, replace = false): void {
    this.#change(layerID, { color, replacesColor: replace });
  }

  getAlphaAt(layerID: number): number {
    return this.#layerAt(layerID).alpha;
  }

  setAlphaAt(layerID: number, alpha: number): void {
    this.#change(layerID, { alpha: checkedNumber(alpha, 'alpha') });
  }

  override process(painter: Painter, helper: FilterHelper, input0: Texture, ...others: (Texture | null)[]): Texture {
    const effect = this.effect as ColorMatrixEffect;
    const output = helper.getTexture(
      this.maintainResolutionAcrossPasses ? helper[RESOLUTION_OF](input0) : this.resolution,
    );
    beginPass(painter, output);
    painter.state.blendMode = 'normal';
    effect.textureSmoothing = this.textureSmoothing;
    for (const [i, input] of [input0, ...others].entries()) {
      if (!input) continue;
      const layer = this.#layerAt(i);
      painter.state.modelviewMatrix = new Matrix(1, 0, 0, 1, layer.x, layer.y);
      effect.matrix = matrixOf(layer);
      drawEffect(painter, effect, input);
    }
    return output;
  }

  protected override createEffect(): FilterEffect {
    return new ColorMatrixEffect();
  }

  #layerAt(layerID: number): Layer {
    if (Number.isInteger(layerID) && this.#layers[layerID]) return this.#layers[layerID];
    throw outOfBounds(`layerID is ${show(layerID)}. Use 0 to 3.`);
  }

  #change(layerID: number, changes: Partial<Layer>): void {
    Object.assign(this.#layerAt(layerID), changes);
    this.setRequiresRedraw();
  }
}

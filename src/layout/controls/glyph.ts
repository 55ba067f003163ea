import { IS_PART, RIGHT_TO_LEFT } from '../base/keys.ts';
import type { Size } from '../base/numbers.ts';
import { FeathersControl } from '../core/feathers-control.ts';

const SIDE = 12;
/** The strokes of each shape, as x and y by turns. */
const STROKES = {
  back: [[8.5, 0.5, 3, 6, 8.5, 11.5]],
  down: [[1.5, 4, 6, 8.5, 10.5, 4]],
  minus: [[1, 6, 11, 6]],
  plus: [
    [1, 6, 11, 6],
    [6, 1, 6, 11],
  ],
};

/** @internal */
export type GlyphShape = keyof typeof STROKES;

/** @internal A small sign on a button, which needs no font. */
export class Glyph extends FeathersControl {
  override [IS_PART] = true;
  #shape: GlyphShape = 'back';
  #color = 0;

  show(shape: GlyphShape, color: number, alpha: number): this {
    if (shape !== this.#shape || color !== this.#color) this.invalidate('state');
    this.#shape = shape;
    this.#color = color;
    this.alpha = alpha;
    return this;
  }

  protected override measureContent(): Size {
    return { width: SIDE, height: SIDE };
  }

  protected override draw(): void {
    this.graphics.clear();
    this.graphics.lineStyle(2, this.#color);
    for (const stroke of STROKES[this.#shape]) {
      const points = stroke.map((value, i) => (i % 2 === 0 && this[RIGHT_TO_LEFT] ? SIDE - value : value));
      this.graphics.drawPath([1, 2, 2].slice(0, points.length / 2), points);
    }
  }
}

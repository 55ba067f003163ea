import { CHANGE } from './fragment-filter.ts';
import { HaloFilter, OFFSET } from './halo-filter.ts';
import { checkedNumber } from './settings.ts';

/** A halo that falls to one side. */
export class DropShadowFilter extends HaloFilter {
  readonly #settings = { distance: 0, angle: 0 };

  constructor(
    distance = 4,
    angle = Math.PI / 4,
    color = 0,
    alpha = 0.5,
    blur = 1,
    quality = 0.5,
    inner = false,
    knockout = false,
  ) {
    super(color, alpha, blur, quality, inner, knockout);
    this.distance = distance;
    this.angle = angle;
  }

  /** In points. */
  get distance(): number {
    return this.#settings.distance;
  }

  set distance(value: number) {
    this[CHANGE](this.#settings, 'distance', checkedNumber(value, 'distance'));
  }

  /** In radians, clockwise from the stage's x axis. */
  get angle(): number {
    return this.#settings.angle;
  }

  set angle(value: number) {
    this[CHANGE](this.#settings, 'angle', checkedNumber(value, 'angle', -1e9, 1e9));
  }

  /** @internal */
  protected override get [OFFSET](): readonly [x: number, y: number] {
    return [this.distance * Math.cos(this.angle), this.distance * Math.sin(this.angle)];
  }
}

import { checkedColor } from '../geometry/color.ts';
import { SILHOUETTE } from './glyphs/glyph-sprite.ts';
import { silhouetteOf } from './glyphs/silhouettes.ts';
import { within } from './text-format.ts';

const MAX_WIDTH = 1000;
const MAX_OFFSET = 10_000;

/**
 * A sharp line around text, with round corners, in any kind of font. It lies outside the glyphs, so they keep their
 * weight, and beneath all of them, so it covers no neighbour. It cannot be changed: assign a new one.
 *
 * ```ts
 * score.format.outline = new Outline(2, 0x000000);
 * ```
 */
export class Outline {
  /** In points, from the edge of the glyph outwards. */
  readonly width: number;
  readonly color: number;
  /** @internal */
  readonly [SILHOUETTE] = silhouetteOf;

  constructor(width = 1, color = 0) {
    this.width = within(width, 0, MAX_WIDTH, 'width', 'An outline');
    this.color = checkedColor(color, 'color');
    if (new.target === Outline) Object.freeze(this);
  }
}

/**
 * A sharp copy of text and its outline, beneath it and a little to one side. It batches with the text. For a blurred
 * shadow, use a `DropShadowFilter`. It cannot be changed: assign a new one.
 *
 * ```ts
 * title.format.shadow = new TextShadow(0, 3, 0x000000, 0.5);
 * ```
 */
export class TextShadow {
  /** In points, to the right and downwards. */
  readonly offsetX: number;
  readonly offsetY: number;
  readonly color: number;
  readonly alpha: number;
  /** @internal */
  readonly [SILHOUETTE] = silhouetteOf;

  constructor(offsetX = 2, offsetY = 2, color = 0, alpha = 1) {
    this.offsetX = within(offsetX, -MAX_OFFSET, MAX_OFFSET, 'offsetX', 'A shadow');
    this.offsetY = within(offsetY, -MAX_OFFSET, MAX_OFFSET, 'offsetY', 'A shadow');
    this.color = checkedColor(color, 'color');
    this.alpha = within(alpha, 0, 1, 'alpha', 'A shadow');
    if (new.target === TextShadow) Object.freeze(this);
  }
}

import type { Graphics } from '../../scene/graphics/graphics.ts';
import type { Size } from '../base/numbers.ts';
import { drawBox } from '../looks/drawing.ts';

/** @internal A soft shadow under a box that floats, from a few faint boxes, which costs less than a filter. */
export function drawShadow(graphics: Graphics, { width, height }: Size, radius: number): void {
  for (const spread of [1, 2, 4, 6, 8]) {
    const box = { x: -spread, y: 3 - spread, width: width + 2 * spread, height: height + 2 * spread };
    drawBox(graphics, { ...box, radius: radius + spread, fill: 0x000000, alpha: 0.022 });
  }
}

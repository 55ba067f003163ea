import type { Graphics } from '../../scene/graphics/graphics.ts';

const CHANNEL_SHIFTS = [16, 8, 0];

/** The colour that lies `share` of the way from one to another. */
export function mix(from: number, to: number, share: number): number {
  let color = 0;
  for (const shift of CHANNEL_SHIFTS) {
    const [a, b] = [(from >> shift) & 255, (to >> shift) & 255];
    color |= Math.round(a + (b - a) * share) << shift;
  }
  return color;
}

export function isDark(color: number): boolean {
  return 0.299 * (color >> 16) + 0.587 * ((color >> 8) & 255) + 0.114 * (color & 255) < 128;
}

export interface Box {
  readonly x?: number;
  readonly y?: number;
  readonly width: number;
  readonly height: number;
  readonly radius?: number;
  readonly fill?: number | null;
  /** Drawn inside the box. */
  readonly border?: number | null;
  readonly borderWidth?: number;
  readonly alpha?: number;
}

export function drawBox(graphics: Graphics, box: Box): void {
  const { x = 0, y = 0, width, height, fill = null, border = null, borderWidth = 1, alpha = 1 } = box;
  if (!(width > 0 && height > 0)) return;
  const radius = Math.min(box.radius ?? 0, width / 2, height / 2);
  const outline = (inset: number): void => {
    const diameter = 2 * Math.max(0, radius - inset);
    if (Math.min(width, height) <= 2 * inset) return;
    graphics.drawRoundRect(x + inset, y + inset, width - 2 * inset, height - 2 * inset, diameter, diameter);
  };
  if (fill !== null) {
    graphics.beginFill(fill, alpha);
    outline(border === null ? 0 : borderWidth / 2);
  }
  if (border !== null) {
    graphics.beginFill(border, alpha);
    outline(0);
    outline(borderWidth);
  }
  graphics.endFill();
}

/** The round handle of a slider or a switch, over a soft shadow. */
export function drawKnob(graphics: Graphics, x: number, y: number, radius: number, color: number): void {
  const layers = [
    [0, 0.06, 1, 2],
    [0, 0.14, 0.5, 0.75],
    [color, 1, 0, 0],
  ];
  for (const [fill, alpha, drop, spread] of layers) {
    graphics.beginFill(fill, alpha);
    graphics.drawCircle(x, y + drop, radius + spread);
  }
  graphics.endFill();
}

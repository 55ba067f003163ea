// A packed colour is four bytes in the order red, green, blue, alpha, read as one little-endian word.

/** Turns `0xRRGGBB` into the low three bytes of a packed colour, and back. */
export function swapRedAndBlue(color: number): number {
  return ((color & 0xff) << 16) | (color & 0xff00) | ((color >> 16) & 0xff);
}

export function withAlpha(packed: number, alpha: number): number {
  return (packed & 0xffffff) | (Math.round(Math.min(Math.max(alpha, 0), 1) * 255) << 24);
}

/** Scales a straight packed colour's alpha, then its channels by that. */
export function premultiplied(packed: number, alpha: number): number {
  const opacity = (packed >>> 24) * alpha;
  if (opacity === 255) return packed;
  const factor = opacity / 255;
  const red = (packed & 0xff) * factor + 0.5;
  const green = ((packed >> 8) & 0xff) * factor + 0.5;
  const blue = ((packed >> 16) & 0xff) * factor + 0.5;
  return red | (green << 8) | (blue << 16) | ((opacity + 0.5) << 24);
}

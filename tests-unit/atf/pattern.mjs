/** A picture with noise, stripes both ways and a flat part, so that every kind of prediction is used. */
export function pattern(width, height, bits) {
  const pixels = new Uint8Array(width * height * 4).fill(255);
  for (let i = 0; i < width * height; i++) {
    const [x, y] = [i % width, Math.floor(i / width)];
    bits.forEach((depth, c) => {
      const noise = Math.imul(i * 4 + c + 1, 0x9e3779b1) >>> 24;
      const zones = [noise, x * (20 + c * 9), y * (31 - c * 7), 60 * c + (noise >> 6)];
      pixels[i * 4 + c] = (zones[Math.floor((4 * x) / width)] & 255) >> (8 - depth);
    });
  }
  return pixels;
}

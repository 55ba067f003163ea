/** Factors from 0 to 1 for red, green and blue, which descendants inherit as they do alpha. Null changes nothing. */
export type Tint = readonly number[] | null;

export function combineTints(first: Tint, second: Tint): Tint {
  return first && second ? first.map((factor, channel) => factor * second[channel]) : (first ?? second);
}

/** What a premultiplied colour is to be multiplied by. */
export function premultipliedTint(tint: Tint, alpha: number, out: Float32Array): Float32Array {
  out.fill(alpha);
  for (let channel = 0; tint && channel < 3; channel++) out[channel] *= tint[channel];
  return out;
}

/** Of a packed colour. */
export function tinted(packed: number, tint: readonly number[]): number {
  const red = (packed & 0xff) * tint[0] + 0.5;
  const green = ((packed >> 8) & 0xff) * tint[1] + 0.5;
  const blue = ((packed >> 16) & 0xff) * tint[2] + 0.5;
  return red | (green << 8) | (blue << 16) | (packed & 0xff000000);
}

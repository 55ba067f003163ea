/** Flash's colour adjustment: each straight channel, from 0 to 255, becomes `channel * multiplier + offset`. */
export class ColorTransform {
  constructor(
    public redMultiplier = 1,
    public greenMultiplier = 1,
    public blueMultiplier = 1,
    public alphaMultiplier = 1,
    public redOffset = 0,
    public greenOffset = 0,
    public blueOffset = 0,
    public alphaOffset = 0,
  ) {}

  /** The offsets as `0xRRGGBB`. Setting it also zeroes their multipliers, so that everything takes this colour. */
  get color(): number {
    return ((this.redOffset << 16) | (this.greenOffset << 8) | this.blueOffset) >>> 0;
  }

  set color(value: number) {
    this.redMultiplier = this.greenMultiplier = this.blueMultiplier = 0;
    this.redOffset = (value >> 16) & 255;
    this.greenOffset = (value >> 8) & 255;
    this.blueOffset = value & 255;
  }

  /** Makes this the transform that applies `second` first, and then what this one did. */
  concat(second: Readonly<ColorTransform>): void {
    for (const channel of ['red', 'green', 'blue', 'alpha'] as const) {
      this[`${channel}Offset`] += this[`${channel}Multiplier`] * second[`${channel}Offset`];
      this[`${channel}Multiplier`] *= second[`${channel}Multiplier`];
    }
  }

  toString(): string {
    const channels = ['red', 'green', 'blue', 'alpha'] as const;
    const names = (['Multiplier', 'Offset'] as const).flatMap((kind) =>
      channels.map((name) => `${name}${kind}` as const),
    );
    return `(${names.map((name) => `${name}=${this[name]}`).join(', ')})`;
  }
}

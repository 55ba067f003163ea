/** A prefix code as a look-up table: for each value of the next 8 bits, the symbol times 16 plus its length. */
export type PrefixCode = Uint8Array;

/** `words` lists the code word of each symbol from 0, with blanks between. */
export function prefixCode(words: string): PrefixCode {
  const table = new Uint8Array(256);
  words.split(' ').forEach((word, symbol) => {
    const spare = 8 - word.length;
    const value = Number.parseInt(word, 2);
    table.fill(symbol * 16 + word.length, value << spare, (value + 1) << spare);
  });
  return table;
}

export function damaged(): Error {
  return new Error('a JPEG-XR record is damaged or cut short');
}

/** Reads bits, the highest of each byte first, and throws at the end of the data. */
export class BitReader {
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** The first byte of which nothing has been read. */
  get byteOffset(): number {
    return (this.position + 7) >> 3;
  }

  set byteOffset(offset: number) {
    if (offset > this.bytes.length) throw damaged();
    this.position = offset * 8;
  }

  align(): void {
    this.position = this.byteOffset * 8;
  }

  /** Up to 32 bits. */
  bits(count: number): number {
    if (count > 16) return this.bits(count - 16) * 0x10000 + this.bits(16);
    const value = this.peek16() >> (16 - count);
    this.skip(count);
    return value;
  }

  flag(): boolean {
    return this.bits(1) === 1;
  }

  /** Gives `magnitude` the sign that follows, which zero does not have. */
  signed(magnitude: number): number {
    return magnitude !== 0 && this.flag() ? -magnitude : magnitude;
  }

  symbol(code: PrefixCode): number {
    const entry = code[this.peek16() >> 8];
    this.skip(entry & 15);
    return entry >> 4;
  }

  skip(count: number): void {
    this.position += count;
    if (this.position > this.bytes.length * 8) throw damaged();
  }

  private peek16(): number {
    const { bytes, position } = this;
    const at = position >> 3;
    return (((bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2]) >> (8 - (position & 7))) & 0xffff;
  }
}

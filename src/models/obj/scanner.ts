// Reads fields straight from a file's bytes. Making a string of each line or number would take most of the time.
import { show } from '../../foundation/arguments.ts';
import { faultInLine } from './text.ts';

const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const HASH = 35;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const DOT = 46;
const ZERO = 48;
const BACKSLASH = 92;
const LOWER_CASE = 0x20;
const LETTER_E = 101;
const LETTER_N = 110;
const MAX_FLOAT32 = 3.4e38;
const POWERS_OF_TEN = /* @__PURE__ */ Float64Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));

export class Scanner {
  /** Counts from 1. */
  line = 1;
  at = 0;
  private fieldStart = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly fileName: string,
    private readonly decode: (bytes: Uint8Array) => string,
  ) {}

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  fault(cause: string, line = this.line): Error {
    return faultInLine(this.fileName, line, cause);
  }

  /** The error for the field that is being read, which is not `expected`. */
  badField(expected: string): Error {
    const field = this.decode(this.bytes.subarray(this.fieldStart, this.fieldStart + 40)).split(/\s/, 1)[0];
    return this.fault(`${show(field)} is not ${expected}`);
  }

  /** Moves to the statement's next field, and says whether there is one. A comment is not a field. */
  nextField(): boolean {
    return this.skipBlanks() && this.byteAt(this.at) !== HASH;
  }

  /** Moves to the start of the next line. */
  nextLine(): void {
    const { bytes } = this;
    let at = this.lineEnd();
    if (this.byteAt(at) === RETURN) at++;
    // A second conversion of line ends leaves two returns before each line feed.
    if (this.byteAt(at) === RETURN && bytes[at + 1] === LINE_FEED) at++;
    this.at = this.byteAt(at) === LINE_FEED ? at + 1 : at;
    this.line++;
  }

  /** The field in lower case, if it is a word of one or two letters, as their codes in base 256. Otherwise 0. */
  shortKeyword(): number {
    const { at } = this;
    const length = this.endsField(at + 1) ? 1 : this.endsField(at + 2) ? 2 : 0;
    if (length === 0) return 0;
    const first = this.bytes[at] | LOWER_CASE;
    this.at += length;
    return length === 1 ? first : first * 256 + (this.bytes[at + 1] | LOWER_CASE);
  }

  /** The whole of the field that `nextField` found. */
  word(): string {
    this.at = this.fieldStart + 1;
    while (!this.endsField(this.at)) this.at++;
    return this.decode(this.bytes.subarray(this.fieldStart, this.at));
  }

  /** The rest of the statement. Names such as `Material #2` are common, so here a comment needs a blank after its `#`. */
  text(): string {
    const parts: string[] = [];
    while (this.skipBlanks()) {
      const end = this.lineEnd();
      const part = this.decode(this.bytes.subarray(this.at, end))
        .split(/(?:^|\s)#\s/, 1)[0]
        .trimEnd();
      const continued = part.endsWith('\\');
      parts.push(continued ? part.slice(0, -1).trimEnd() : part);
      this.at = end;
      if (!continued) break;
      this.nextLine();
    }
    return parts.join(' ').trim();
  }

  /** Takes the next byte if it is `byte`. */
  take(byte: number): boolean {
    if (this.byteAt(this.at) !== byte) return false;
    this.at++;
    return true;
  }

  /** A whole number, or NaN if none starts here. */
  integer(): number {
    const { bytes, at: signAt } = this;
    const sign = this.sign();
    const start = this.at;
    let at = start;
    let value = 0;
    for (; at < bytes.length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) break;
      value = value * 10 + digit;
    }
    this.at = at === start ? signAt : at;
    return at === start ? Number.NaN : sign * value;
  }

  /** A number with a decimal point, or with a decimal comma between digits. */
  number(): number {
    const { bytes } = this;
    const sign = this.sign();
    const start = this.at;
    let at = start;
    let value = 0;
    let point = -1;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte >= ZERO && byte <= ZERO + 9) value = value * 10 + (byte - ZERO);
      else if (point < 0 && (byte === DOT || (byte === COMMA && at > start && !this.endsField(at + 1)))) point = at;
      else break;
    }
    let exponent = point < 0 ? 0 : point + 1 - at;
    if (at - start === (point < 0 ? 0 : 1)) value = Number.NaN;
    this.at = at;
    if ((this.byteAt(at) | LOWER_CASE) === LETTER_E) {
      this.at++;
      exponent += this.integer();
    }
    value = exponent <= 0 && exponent >= -22 ? value / POWERS_OF_TEN[-exponent] : value * 10 ** exponent;
    if (!(value <= MAX_FLOAT32)) throw this.badField('a finite number');
    this.endField('a number');
    return sign * value;
  }

  /** Whether the field that `nextField` found is a C library's way of printing NaN, such as `-nan(ind)` or `1.#QNAN`. */
  fieldIsNaN(): boolean {
    const at = this.bytes[this.at] === MINUS ? this.at + 1 : this.at;
    if ((this.byteAt(at) | LOWER_CASE) !== LETTER_N && this.byteAt(at + 2) !== HASH) return false;
    return /^(nan|1\.#(ind|qnan))/i.test(this.decode(this.bytes.subarray(at, at + 8)));
  }

  /** Whether the last field has a comma in it. */
  fieldHasComma(): boolean {
    return this.bytes.subarray(this.fieldStart, this.at).includes(COMMA);
  }

  /** Throws if the field goes on. */
  endField(expected: string): void {
    if (!this.endsField(this.at)) throw this.badField(expected);
  }

  private sign(): number {
    if (this.take(MINUS)) return -1;
    this.take(PLUS);
    return 1;
  }

  /** The file ends as a line does. */
  private byteAt(at: number): number {
    return at < this.bytes.length ? this.bytes[at] : LINE_FEED;
  }

  private endsField(at: number): boolean {
    const byte = this.byteAt(at);
    if (byte <= SPACE) return true;
    // `1.#INF` is how one C library prints infinity, not a number and a comment.
    if (byte === HASH) return this.bytes[at - 1] !== DOT;
    return byte === BACKSLASH || (byte > 127 && this.wideBlankAt(at) > 0);
  }

  /** The length of a no-break space, or of a byte-order mark left by joining files, or else 0. */
  private wideBlankAt(at: number): number {
    const { bytes } = this;
    if (bytes[at] === 0xef) return bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf ? 3 : 0;
    if (bytes[at] === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
    return bytes[at] === 0xa0 ? 1 : 0;
  }

  private lineEnd(): number {
    let { at } = this;
    for (let byte = this.byteAt(at); byte !== LINE_FEED && byte !== RETURN; byte = this.byteAt(at)) at++;
    return at;
  }

  /** Skips blanks and continuations, and says whether the line goes on. */
  private skipBlanks(): boolean {
    for (;;) {
      const byte = this.byteAt(this.at);
      if (byte === LINE_FEED || byte === RETURN) return false;
      if (byte <= SPACE) this.at++;
      else if (byte === BACKSLASH && this.continuesLine()) this.nextLine();
      else if (byte > 127 && this.wideBlankAt(this.at) > 0) this.at += this.wideBlankAt(this.at);
      else break;
    }
    this.fieldStart = this.at;
    return true;
  }

  private continuesLine(): boolean {
    return this.bytes.subarray(this.at + 1, this.lineEnd()).every((byte) => byte <= SPACE);
  }
}

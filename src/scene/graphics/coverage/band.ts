/** Lengths are whole subpixels, so sums are exact, and no engine has a fraction to box before it has optimised. */
export const SHIFT = 8;
export const ONE = 1 << SHIFT;

/** A band is drawn without its first and last row. It shares those with its neighbours, so that filtering finds no seam. */
export const BAND_ROWS = 16;
export const DRAWN_ROWS = BAND_ROWS - 2;

/** The texel for each coverage in subpixels. Rounding can leave one just outside its range, so the table wraps round. */
const WHITES = /* @__PURE__ */ Int32Array.from({ length: 4 * ONE }, (_, coverage) =>
  coverage > 2.5 * ONE ? 0 : Math.imul(Math.min(255, Math.round((coverage * 255) / ONE)), 0x01010101),
);

/**
 * Some rows of pixels, which hold by how much each pixel is more covered than the one to its left. Only the columns that
 * an edge passes through hold anything, so the stretches between them are known to be wholly covered or wholly bare.
 */
export class Band {
  /** Its first row in the box that is being rasterised, and how many of its rows lie in that box. */
  top = 0;
  numRows = 0;
  width = 0;
  /** For each column, a bit for each row in which an edge passes through. */
  marks = new Uint16Array(0);
  /** In 65,536ths of a pixel. */
  #deltas = new Int32Array(0);
  #stride = 0;
  #rowStart = 0;
  #row = 0;
  /** The first and last marked column of each row, beyond which it is bare. */
  readonly #lefts = new Int32Array(BAND_ROWS);
  readonly #rights = new Int32Array(BAND_ROWS);
  /** The coverage of each row just left of `#readTo`, plus the half that rounds it. */
  readonly #carries = new Int32Array(BAND_ROWS);
  #readTo = 0;

  /** Whether the bare stretch after the columns last read is covered. */
  get isCovered(): boolean {
    return this.#carries[1] > (ONE * ONE) / 2;
  }

  reset(width: number): void {
    this.top = 0;
    this.width = width;
    // An edge on the right border spills into the columns beyond it.
    this.#stride = width + 2;
    if (this.marks.length < this.#stride) {
      this.marks = new Uint16Array(this.#stride * 2);
      this.#deltas = new Int32Array(this.marks.length * BAND_ROWS);
    }
    this.marks.fill(0, 0, this.#stride);
    this.#deltas.fill(0, 0, this.#stride * BAND_ROWS);
    this.#rewind();
  }

  /** Moves down, keeping the two rows that the next band begins with. */
  advance(): void {
    const { marks } = this;
    const stride = this.#stride;
    for (let x = 0; x < stride; x++) marks[x] >>= DRAWN_ROWS;
    this.#deltas.copyWithin(0, DRAWN_ROWS * stride, BAND_ROWS * stride);
    this.#deltas.fill(0, 2 * stride, BAND_ROWS * stride);
    for (let row = 0; row < 2; row++) {
      this.#lefts[row] = this.#lefts[row + DRAWN_ROWS];
      this.#rights[row] = this.#rights[row + DRAWN_ROWS];
    }
    this.top += DRAWN_ROWS;
    this.#rewind();
  }

  /** Chooses the row of the box that edges are added to. */
  beginRow(row: number): void {
    this.#row = row - this.top;
    this.#rowStart = this.#row * this.#stride;
    this.#lefts[this.#row] = this.#stride;
    this.#rights[this.#row] = -1;
    this.numRows = this.#row + 1;
  }

  /** An upright edge. `height` is how much of the row it spans, and is negative where the coverage ends. */
  addStep(x: number, height: number): void {
    const deltas = this.#deltas;
    const at = this.#rowStart + (x >> SHIFT);
    const spill = Math.imul(height, x & (ONE - 1));
    deltas[at] += (height << SHIFT) - spill;
    deltas[at + 1] += spill;
  }

  /** Every edge that is added must lie within a marked stretch. Those of a row are marked from left to right. */
  mark(left: number, right: number): void {
    const { marks } = this;
    const row = this.#row;
    const last = (right >> SHIFT) + 1;
    if (this.#rights[row] < 0) this.#lefts[row] = left >> SHIFT;
    this.#rights[row] = last;
    for (let x = left >> SHIFT; x <= last; x++) marks[x] |= 1 << row;
  }

  /** A slanted edge counts as an upright one in the middle of its part of each pixel, which is exact. */
  addEdge(x0: number, x1: number, height: number): void {
    const deltas = this.#deltas;
    const left = Math.min(x0, x1);
    const right = Math.max(x0, x1);
    let at = this.#rowStart + (left >> SHIFT);
    let from = left & (ONE - 1);
    let done = 0;
    let spill = 0;
    let to = from + right - left;
    for (const rise = to > ONE ? height / (right - left) : 0; to > ONE; to -= ONE) {
      const part = (((right - left - to + ONE) * rise) | 0) - done;
      const next = Math.imul(part, from + ONE) >> 1;
      deltas[at++] += (part << SHIFT) - next + spill;
      done += part;
      spill = next;
      from = 0;
    }
    const next = Math.imul(height - done, from + to) >> 1;
    deltas[at] += ((height - done) << SHIFT) - next + spill;
    deltas[at + 1] += next;
  }

  /**
   * Writes the coverage of some columns into clear texels, as premultiplied white. Calls go from left to right and may overlap,
   * but must leave out no marked column.
   */
  read(from: number, to: number, texels: Int32Array, start: number, pitch: number): void {
    const deltas = this.#deltas;
    const carries = this.#carries;
    const whites = WHITES;
    const overlap = this.#readTo - from;
    const count = to - from;
    for (let row = 0; row < this.numRows; row++) {
      const first = row * this.#stride + from;
      const at = start + row * pitch;
      let coverage = carries[row];
      for (let x = 0; x < overlap; x++) coverage = (coverage - deltas[first + x]) | 0;
      const end = Math.min(count, this.#rights[row] + 1 - from);
      for (let x = Math.max(0, this.#lefts[row] - from); x < end; x++) {
        coverage = (coverage + deltas[(first + x) | 0]) | 0;
        texels[(at + x) | 0] = whites[(coverage >> 8) & 1023];
      }
      carries[row] = coverage;
    }
    this.#readTo = to;
  }

  #rewind(): void {
    for (let row = 0; row < BAND_ROWS; row++) this.#carries[row] = ONE / 2;
    this.#readTo = 0;
  }
}

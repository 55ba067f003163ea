/** A band is drawn without its first and last row. It shares those with its neighbours, so that filtering finds no seam. */
export const BAND_ROWS = 16;
export const DRAWN_ROWS = BAND_ROWS - 2;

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
  #deltas = new Float32Array(0);
  #stride = 0;
  #rowStart = 0;
  #rowBit = 0;
  /** The coverage of each row just left of `#readTo`. */
  readonly #carries = new Float64Array(BAND_ROWS);
  #readTo = 0;

  /** Whether the bare stretch after the columns last read is covered. */
  get isCovered(): boolean {
    return this.#carries[1] > 0.5;
  }

  reset(width: number): void {
    this.top = 0;
    this.width = width;
    // An edge on the right border spills into the columns beyond it.
    this.#stride = width + 2;
    if (this.marks.length < this.#stride) {
      this.marks = new Uint16Array(this.#stride * 2);
      this.#deltas = new Float32Array(this.marks.length * BAND_ROWS);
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
    this.top += DRAWN_ROWS;
    this.#rewind();
  }

  /** Chooses the row of the box that edges are added to. */
  beginRow(row: number): void {
    this.numRows = row - this.top + 1;
    this.#rowStart = (row - this.top) * this.#stride;
    this.#rowBit = 1 << (row - this.top);
  }

  /** Every edge that is added must lie within a marked stretch. */
  mark(left: number, right: number): void {
    const { marks } = this;
    const bit = this.#rowBit;
    for (let x = left | 0, last = (right | 0) + 1; x <= last; x++) marks[x] |= bit;
  }

  /** An upright edge. `height` is the share of the row that it spans, and is negative where the coverage ends. */
  addStep(x: number, height: number): void {
    const column = x | 0;
    const spill = height * (x - column);
    this.#deltas[this.#rowStart + column] += height - spill;
    this.#deltas[this.#rowStart + column + 1] += spill;
  }

  /** A slanted edge counts as an upright one in the middle of its part of each pixel, which is exact. */
  addEdge(x0: number, x1: number, height: number): void {
    const left = Math.min(x0, x1);
    const right = Math.max(x0, x1);
    let border = (left | 0) + 1;
    if (right <= border) {
      this.addStep((left + right) / 2, height);
      return;
    }
    const rise = height / (right - left);
    for (let x = left; x < right; x = border++) {
      const end = Math.min(border, right);
      this.addStep((x + end) / 2, (end - x) * rise);
    }
  }

  /**
   * Writes the coverage of some columns as premultiplied white. Calls go from left to right and may overlap,
   * but must leave out no marked column.
   */
  read(from: number, to: number, texels: Int32Array, start: number, pitch: number): void {
    const deltas = this.#deltas;
    const carries = this.#carries;
    for (let row = 0; row < this.numRows; row++) {
      const rowStart = row * this.#stride;
      let coverage = carries[row];
      for (let x = from; x < this.#readTo; x++) coverage -= deltas[rowStart + x];
      for (let i = rowStart + from, end = rowStart + to, at = start + row * pitch; i < end; i++, at++) {
        coverage += deltas[i];
        texels[at] = Math.imul((coverage * 255 + 0.5) | 0, 0x01010101);
      }
      carries[row] = coverage;
    }
    this.#readTo = to;
  }

  #rewind(): void {
    for (let row = 0; row < BAND_ROWS; row++) this.#carries[row] = 0;
    this.#readTo = 0;
  }
}

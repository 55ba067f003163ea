/** @internal Where a row lies after `removed` rows at `at` have given way to `added` ones, or -1 if it has gone. */
export function movedRow(row: number, at: number, removed: number, added: number): number {
  if (row < at) return row;
  return row < at + removed ? -1 : row - removed + added;
}

/** @internal The selected rows of a list and their items, in the order of their selection. */
export class RowSelection {
  readonly rows: number[];
  readonly items: unknown[];
  /** No selected row lies below it, so that adding to the end of a list costs nothing here. */
  #lastRow: number;
  #lookup: Set<number> | null;

  constructor(rows: readonly number[], itemAt: (row: number) => unknown) {
    this.#lookup = new Set(rows);
    this.rows = [...this.#lookup];
    this.items = this.rows.map(itemAt);
    this.#lastRow = this.rows.reduce((last, row) => Math.max(last, row), -1);
  }

  has(row: number): boolean {
    this.#lookup ??= new Set(this.rows);
    return this.#lookup.has(row);
  }

  /** In any order. */
  equals(other: RowSelection): boolean {
    if (this.rows.length !== other.rows.length) return false;
    const itemsByRow = new Map(other.rows.map((row, i) => [row, other.items[i]]));
    return this.rows.every((row, i) => itemsByRow.has(row) && Object.is(itemsByRow.get(row), this.items[i]));
  }

  /** Follows rows as others come and go, and returns whether any has moved or gone. */
  splice(at: number, removed: number, added: number): boolean {
    if (at > this.#lastRow) return false;
    const { rows, items } = this;
    let kept = 0;
    this.#lastRow = -1;
    for (let i = 0; i < rows.length; i++) {
      const row = movedRow(rows[i], at, removed, added);
      if (row < 0) continue;
      items[kept] = items[i];
      rows[kept++] = row;
      if (row > this.#lastRow) this.#lastRow = row;
    }
    const changed = kept < rows.length || removed !== added;
    rows.length = items.length = kept;
    this.#lookup = null;
    return changed;
  }
}

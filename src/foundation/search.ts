/**
 * The last whole number from `low` to below `high` for which `holds` is true, or else `low`.
 * Once `holds` is false it must stay so. It is asked about neither end.
 */
export function lastWhere(low: number, high: number, holds: (value: number) => boolean): number {
  let [yes, no] = [low, high];
  while (no - yes > 1) {
    const middle = Math.floor((yes + no) / 2);
    if (holds(middle)) yes = middle;
    else no = middle;
  }
  return yes;
}

/**
 * Shares `width` among columns that would like their `natural` widths. With room to spare they grow in proportion.
 * Without, the narrow ones keep their width and the wide ones share the rest evenly, so that short cells never wrap.
 */
export function shareWidth(natural: readonly number[], width: number): number[] {
  const total = natural.reduce((sum, wish) => sum + wish, 0);
  if (total <= width) return natural.map((wish) => (total > 0 ? (wish * width) / total : width / natural.length));
  let [left, count] = [Math.max(width, 0), natural.length];
  for (const wish of natural.toSorted((a, b) => a - b)) {
    if (wish > left / count) break;
    left -= wish;
    count--;
  }
  return natural.map((wish) => Math.min(wish, left / count));
}

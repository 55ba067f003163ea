/** @internal What a function gives for an item or, without one, what the item has in a field. */
export function readItem<Item, T>(
  item: Item,
  field: string,
  itemFunction: ((item: Item) => T | null | undefined) | null,
): T | null {
  if (item === null || item === undefined) return null;
  if (itemFunction) return itemFunction(item) ?? null;
  return field && typeof item === 'object' ? ((Reflect.get(item, field) as T) ?? null) : null;
}

/** Whether turning it into a string gives more than "[object Object]". */
function describesItself(item: unknown): boolean {
  const method: unknown = Object(item).toString;
  return typeof method === 'function' && method !== Object.prototype.toString;
}

/** @internal Without the field, a string, a number or an object with a `toString` is its own label. */
export function labelOf<Item>(
  item: Item,
  field: string,
  labelFunction: ((item: Item) => string | null | undefined) | null,
): string {
  return String(readItem(item, field, labelFunction) ?? (describesItself(item) ? item : ''));
}

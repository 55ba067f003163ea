import type { InvalidationFlag } from './invalidation.ts';
import { defineSettings } from './settings.ts';

/** Values by name, for a control to assign to a part of it. Assign a whole object, or set one name at a time. */
export type LiveProperties = Record<string, unknown>;

/** Gives a class a setting that holds a copy of such values, and that changes whenever one of them is set. */
export function defineLiveProperties<T extends object>(
  type: { prototype: T },
  flag: InvalidationFlag,
  name: keyof T & string,
): void {
  defineSettings<object>(type, flag, { [name]: null });
  const stored = Object.getOwnPropertyDescriptor(type.prototype, name) as Required<PropertyDescriptor>;
  Object.defineProperty(type.prototype, name, {
    get(this: T) {
      const values: LiveProperties = { ...stored.get.call(this) };
      return new Proxy(values, {
        set: (_, key, value) => {
          stored.set.call(this, { ...stored.get.call(this), [key]: value });
          return Reflect.set(values, key, value);
        },
      });
    },
    set(this: T, values: LiveProperties | null) {
      stored.set.call(this, { ...values });
    },
  });
}

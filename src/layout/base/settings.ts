// Controls and layouts have dozens of properties that all do the same when set: check, store and invalidate.
// A class declares their types, and lists their defaults in one call of `defineSettings`.

import { invalidParameter, requireEnum, show } from '../../foundation/arguments.ts';
import type { InvalidationFlag } from './invalidation.ts';
import { SETTING_CHANGED, SETTING_VALUES } from './keys.ts';

/** One object's values. The app's lie over the theme's, so a change of theme neither loses them nor leaves traces. */
export class Settings {
  readonly own = new Map<string, unknown>();
  readonly themed = new Map<string, unknown>();
  /** Whether a style function is running. */
  theming = false;

  /** Unlike the property, this cannot be hidden by a field of the same name in an app's subclass. */
  read<T>(name: string, initial: T): T {
    const layer = this.own.has(name) ? this.own : this.themed;
    return layer.has(name) ? (layer.get(name) as T) : initial;
  }
}

interface Configurable {
  readonly [SETTING_VALUES]: Settings;
  [SETTING_CHANGED](flag: InvalidationFlag, name: string): void;
}

/**
 * What a setting takes, where its default does not tell: an enum, a class or null, a string or null, or a number that
 * may be infinite.
 */
type Choices = Readonly<Record<string, string>> | (abstract new (...args: never[]) => unknown) | 'text' | 'unbounded';

/** Only a setting whose default is NaN may be NaN, which means "not set". */
function checked(name: string, value: unknown, initial: unknown, choices: Choices | undefined): unknown {
  const refuse = (expected: string) => invalidParameter(`${name} is ${show(value)}. Use ${expected}.`);
  if (typeof choices === 'object') requireEnum(value, choices, name);
  if (typeof initial === 'string') return String(value ?? '');
  if (typeof initial === 'boolean') return Boolean(value);
  if (typeof initial === 'number') {
    const number = Number.isNaN(initial) ? (value ?? initial) : value;
    if (typeof number !== 'number' || (Number.isNaN(number) && !Number.isNaN(initial))) throw refuse('a number');
    if (Math.abs(number) === Infinity && choices !== 'unbounded') throw refuse('a finite number');
    return number;
  }
  if (value === null || value === undefined) return null;
  if (choices === 'text' && typeof value !== 'string') throw refuse('a string or null');
  if (typeof choices === 'function' && !(value instanceof choices)) throw refuse(`a ${choices.name} or null`);
  return value;
}

/**
 * Gives a class properties that raise `flag` when they change. A subclass may define one again for another default.
 * @param choices The enums or classes of those that take one.
 */
export function defineSettings<T extends object>(
  { prototype }: { prototype: T },
  flag: InvalidationFlag,
  defaults: Partial<T>,
  choices: { [Name in keyof T]?: Choices } = {},
): void {
  for (const [name, initial] of Object.entries(defaults)) {
    const read = (settings: Settings): unknown => settings.read(name, initial);
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: Configurable) {
        return read(this[SETTING_VALUES]);
      },
      set(this: Configurable, value: unknown) {
        const settings = this[SETTING_VALUES];
        const before = read(settings);
        const layer = settings.theming ? settings.themed : settings.own;
        layer.set(name, checked(name, value, initial, choices[name as keyof T]));
        if (!Object.is(before, read(settings))) this[SETTING_CHANGED](flag, name);
      },
    });
  }
}

/** Gives a class properties that are null at first, and that all take the same. */
export function defineNullable<T extends object>(
  type: { prototype: T },
  flag: InvalidationFlag,
  takes: Choices,
  names: readonly (keyof T & string)[],
): void {
  for (const name of names) defineSettings<object>(type, flag, { [name]: null }, { [name]: takes });
}

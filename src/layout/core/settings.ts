// Controls and layouts have dozens of properties that all do the same when set: check, store and invalidate.
// A class declares their types, and lists their defaults in one call of `defineSettings`.
import { invalidParameter, requireEnum, show } from '../../foundation/arguments.ts';
import type { InvalidationFlag } from './invalidation.ts';

/** One object's values. The app's lie over the theme's, so a change of theme neither loses them nor leaves traces. */
export class Settings {
  readonly own = new Map<string, unknown>();
  readonly themed = new Map<string, unknown>();
  /** Whether a style function is running. */
  theming = false;
}

interface Configurable {
  readonly settings: Settings;
  settingChanged(flag: InvalidationFlag, name: string): void;
}

/** An enum, or the class of a setting that may also be null. */
type Choices = Readonly<Record<string, string>> | (abstract new (...args: never[]) => unknown);

/** The default tells what a setting takes. Only one whose default is NaN may be NaN, which means "not set". */
function checked(name: string, value: unknown, initial: unknown, choices: Choices | undefined): unknown {
  const refuse = (expected: string) => invalidParameter(`${name} is ${show(value)}. Use ${expected}.`);
  if (typeof choices === 'object') requireEnum(value, choices, name);
  else if (choices && value && !(value instanceof choices)) throw refuse(`a ${choices.name} or null`);
  if (typeof initial === 'string') return String(value ?? '');
  if (typeof initial === 'boolean') return Boolean(value);
  if (typeof initial === 'number') {
    if (Number.isNaN(initial) && (value === null || value === undefined)) return initial;
    if (typeof value !== 'number' || (Number.isNaN(value) && !Number.isNaN(initial))) throw refuse('a number');
    if (Math.abs(value) === Infinity && !/^max[WH]|gap$/i.test(name)) throw refuse('a finite number');
  } else if (value && typeof value !== 'function' && /(Function|Factory)$/.test(name)) {
    throw refuse('a function or null');
  }
  return value ?? null;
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
    const read = ({ own, themed }: Settings): unknown => {
      if (own.has(name)) return own.get(name);
      return themed.has(name) ? themed.get(name) : initial;
    };
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: Configurable) {
        return read(this.settings);
      },
      set(this: Configurable, value: unknown) {
        const { settings } = this;
        const before = read(settings);
        const layer = settings.theming ? settings.themed : settings.own;
        layer.set(name, checked(name, value, initial, choices[name as keyof T]));
        if (!Object.is(before, read(settings))) this.settingChanged(flag, name);
      },
    });
  }
}

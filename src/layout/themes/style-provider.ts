import type { FeathersControl } from '../core/feathers-control.ts';
import { ON_CHANGE } from './keys.ts';

export type ControlClass<T extends FeathersControl = FeathersControl> = abstract new (...args: never[]) => T;

export type StyleFunction<T> = (control: T) => void;

/** Sets a control's styles before it is first measured, and again when the theme or its style names change. */
export interface IStyleProvider<T extends FeathersControl = FeathersControl> {
  applyStyles(control: T): void;
}

/** Calls the function of each of a control's style names or, if none has one, the default function. */
export class StyleNameFunctionStyleProvider<T extends FeathersControl = FeathersControl> implements IStyleProvider<T> {
  /** @internal */
  [ON_CHANGE]: (() => void) | null = null;
  readonly #functions = new Map<string, StyleFunction<T>>();
  #fallback: StyleFunction<T> | null;

  constructor(fallback: StyleFunction<T> | null = null) {
    this.#fallback = fallback;
  }

  get defaultStyleFunction(): StyleFunction<T> | null {
    return this.#fallback;
  }

  set defaultStyleFunction(value: StyleFunction<T> | null) {
    this.#fallback = value;
    this[ON_CHANGE]?.();
  }

  getFunctionForStyleName(styleName: string): StyleFunction<T> | null {
    return this.#functions.get(styleName) ?? null;
  }

  setFunctionForStyleName(styleName: string, styleFunction: StyleFunction<T> | null): void {
    if (styleFunction) this.#functions.set(styleName, styleFunction);
    else this.#functions.delete(styleName);
    this[ON_CHANGE]?.();
  }

  applyStyles(control: T): void {
    const named = [...control.styleNameList].flatMap((name) => this.#functions.get(name) ?? []);
    if (named.length === 0) this.#fallback?.(control);
    for (const style of named) style(control);
  }
}

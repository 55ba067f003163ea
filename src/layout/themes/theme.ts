import { requireEnum, type ValueOf } from '../../foundation/arguments.ts';
import { Event } from '../../foundation/events/event.ts';
import { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import type { Stage } from '../../scene/stage/stage.ts';
import type { FeathersControl } from '../core/feathers-control.ts';
import { FIND_PROVIDER } from '../core/keys.ts';
import { StageControls } from '../core/stage-controls.ts';
import { DEFAULT_FONT, type Look, PALETTES, type Palette } from '../looks/palettes.ts';
import { ON_CHANGE } from './keys.ts';
import { type ControlClass, type IStyleProvider, StyleNameFunctionStyleProvider } from './style-provider.ts';

export const ThemeMode = { LIGHT: 'light', DARK: 'dark' } as const;
export type ThemeMode = ValueOf<typeof ThemeMode>;

export interface ThemeOptions {
  readonly mode?: ThemeMode;
  /** A family name or a bitmap font. By default, the system's. */
  readonly font?: Look['font'];
  /** Colours that replace the default ones in each mode. */
  readonly light?: Partial<Palette>;
  readonly dark?: Partial<Palette>;
}

/** Colours, a font, and style functions by class and style name. Its controls follow any change at once. */
export class Theme extends EventDispatcher<{ change: Event }> {
  readonly #providers = new Map<unknown, IStyleProvider>();
  #currentMode: ThemeMode;
  #currentLook: Look;
  readonly #options: ThemeOptions;

  constructor(options: ThemeOptions = {}) {
    super();
    this.#options = options;
    this.#currentMode = options.mode ?? 'light';
    this.#currentLook = this.#lookFor(this.#currentMode);
  }

  get mode(): ThemeMode {
    return this.#currentMode;
  }

  set mode(mode: ThemeMode) {
    if (mode !== this.#currentMode) this.#renew(mode);
  }

  get look(): Look {
    return this.#currentLook;
  }

  /** Styles the stage's controls, now and to come, and keeps the stage's colour at the palette's background. */
  applyTo(stage: Stage): this {
    StageControls.of(stage).theme = this;
    return this;
  }

  /** The provider serves an app's subclasses too, unless they have their own. */
  getStyleProviderForClass<T extends FeathersControl>(type: ControlClass<T>): StyleNameFunctionStyleProvider<T> {
    const known = this.#providers.get(type);
    if (known) return known as StyleNameFunctionStyleProvider<T>;
    const provider = new StyleNameFunctionStyleProvider<T>();
    provider[ON_CHANGE] = () => this.#renew(this.#currentMode);
    this.#providers.set(type, provider);
    return provider;
  }

  /** @internal */
  [FIND_PROVIDER](control: FeathersControl, lastClass: ControlClass): IStyleProvider | null {
    let type: unknown = control.constructor;
    while (type && type !== lastClass && !this.#providers.has(type)) type = Object.getPrototypeOf(type);
    return this.#providers.get(type) ?? null;
  }

  /** A control knows by the identity of its look whether it is up to date. */
  #renew(mode: ThemeMode): void {
    this.#currentLook = this.#lookFor(mode);
    this.#currentMode = mode;
    this.dispatchEvent(new Event('change'));
  }

  #lookFor(mode: ThemeMode): Look {
    requireEnum(mode, ThemeMode, 'mode');
    return { palette: { ...PALETTES[mode], ...this.#options[mode] }, font: this.#options.font ?? DEFAULT_FONT };
  }
}

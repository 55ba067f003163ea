import { invalidParameter, show, wrongType } from '../../foundation/arguments.ts';

/** Maps the share of a tween's time that has passed to the share of its way, both from 0 to 1. */
export type Easing = (ratio: number) => number;

type Direction = 'In' | 'Out' | 'InOut' | 'OutIn';
/** A built-in name, or one given to `Transitions.register`. */
export type TransitionName = 'linear' | `ease${Direction}${'' | 'Back' | 'Elastic' | 'Bounce'}` | (string & {});

const registered = /* @__PURE__ */ new Map<string, Easing>();

// biome-ignore lint/complexity/noStaticOnlyClass: a class's methods stay out of `Object.values(Transitions)`.
export class Transitions {
  static readonly LINEAR = 'linear';
  static readonly EASE_IN = 'easeIn';
  static readonly EASE_OUT = 'easeOut';
  static readonly EASE_IN_OUT = 'easeInOut';
  static readonly EASE_OUT_IN = 'easeOutIn';
  static readonly EASE_IN_BACK = 'easeInBack';
  static readonly EASE_OUT_BACK = 'easeOutBack';
  static readonly EASE_IN_OUT_BACK = 'easeInOutBack';
  static readonly EASE_OUT_IN_BACK = 'easeOutInBack';
  static readonly EASE_IN_ELASTIC = 'easeInElastic';
  static readonly EASE_OUT_ELASTIC = 'easeOutElastic';
  static readonly EASE_IN_OUT_ELASTIC = 'easeInOutElastic';
  static readonly EASE_OUT_IN_ELASTIC = 'easeOutInElastic';
  static readonly EASE_IN_BOUNCE = 'easeInBounce';
  static readonly EASE_OUT_BOUNCE = 'easeOutBounce';
  static readonly EASE_IN_OUT_BOUNCE = 'easeInOutBounce';
  static readonly EASE_OUT_IN_BOUNCE = 'easeOutInBounce';

  /** Gives an easing a name for every tween made from now on. It may replace a built-in one. */
  static register(name: string, easing: Easing): void {
    if (typeof easing !== 'function') throw wrongType(easing, 'easing', 'a function');
    registered.set(name, easing);
  }

  /** Null for an unknown name. */
  static getTransition(name: TransitionName): Easing | null {
    return findEasing(name);
  }
}

const OVERSHOOT = 1.70158;

/** Four parabolic arcs, each a quarter as high as the next. */
function bounceIn(ratio: number): number {
  const time = (1 - ratio) * 2.75;
  const [middle, height] = time < 1 ? [0, 1] : time < 2 ? [1.5, 1 / 4] : time < 2.5 ? [2.25, 1 / 16] : [2.625, 1 / 64];
  return height - (time - middle) ** 2;
}

const EASE_IN: Record<string, Easing> = {
  '': (ratio) => ratio ** 3,
  Back: (ratio) => ratio ** 2 * ((OVERSHOOT + 1) * ratio - OVERSHOOT),
  Elastic: (ratio) => ratio && 2 ** (10 * (ratio - 1)) * Math.cos(((ratio - 1) * 2 * Math.PI) / 0.3),
  Bounce: bounceIn,
};

const linear: Easing = (ratio) => ratio;

function findEasing(name: string): Easing | null {
  const known = registered.get(name) ?? (name === 'linear' ? linear : null);
  const match = known ? null : /^ease(InOut|OutIn|In|Out)(|Back|Elastic|Bounce)$/.exec(name);
  if (!match) return known;
  const easeIn = EASE_IN[match[2]];
  const easeOut: Easing = (ratio) => 1 - easeIn(1 - ratio);
  const [first, second] = match[1].startsWith('In') ? [easeIn, easeOut] : [easeOut, easeIn];
  if (match[1].length <= 3) return first;
  return (ratio) => (ratio < 0.5 ? first(ratio * 2) / 2 : 0.5 + second(ratio * 2 - 1) / 2);
}

export function easingOf(transition: TransitionName | Easing): Easing {
  const easing = typeof transition === 'function' ? transition : findEasing(transition);
  if (easing) return easing;
  throw invalidParameter(`There is no transition ${show(transition)}. Use one of Transitions, or a function.`);
}

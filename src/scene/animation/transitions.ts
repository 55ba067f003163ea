import { invalidParameter, show } from '../../foundation/arguments.ts';

/** Maps the share of a tween's time that has passed to the share of its way, both from 0 to 1. */
export type Easing = (ratio: number) => number;

type Direction = 'In' | 'Out' | 'InOut' | 'OutIn';
export type TransitionName = 'linear' | `ease${Direction}${'' | 'Back' | 'Elastic' | 'Bounce'}`;

export const Transitions = {
  LINEAR: 'linear',
  EASE_IN: 'easeIn',
  EASE_OUT: 'easeOut',
  EASE_IN_OUT: 'easeInOut',
  EASE_OUT_IN: 'easeOutIn',
  EASE_IN_BACK: 'easeInBack',
  EASE_OUT_BACK: 'easeOutBack',
  EASE_IN_OUT_BACK: 'easeInOutBack',
  EASE_OUT_IN_BACK: 'easeOutInBack',
  EASE_IN_ELASTIC: 'easeInElastic',
  EASE_OUT_ELASTIC: 'easeOutElastic',
  EASE_IN_OUT_ELASTIC: 'easeInOutElastic',
  EASE_OUT_IN_ELASTIC: 'easeOutInElastic',
  EASE_IN_BOUNCE: 'easeInBounce',
  EASE_OUT_BOUNCE: 'easeOutBounce',
  EASE_IN_OUT_BOUNCE: 'easeInOutBounce',
  EASE_OUT_IN_BOUNCE: 'easeOutInBounce',
} as const satisfies Record<string, TransitionName>;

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

export function easingOf(transition: TransitionName | Easing): Easing {
  if (typeof transition === 'function') return transition;
  if (transition === 'linear') return (ratio) => ratio;
  const match = /^ease(InOut|OutIn|In|Out)(|Back|Elastic|Bounce)$/.exec(transition);
  if (!match)
    throw invalidParameter(`There is no transition ${show(transition)}. Use one of Transitions, or a function.`);
  const easeIn = EASE_IN[match[2]];
  const easeOut: Easing = (ratio) => 1 - easeIn(1 - ratio);
  const [first, second] = match[1].startsWith('In') ? [easeIn, easeOut] : [easeOut, easeIn];
  if (match[1].length <= 3) return first;
  return (ratio) => (ratio < 0.5 ? first(ratio * 2) / 2 : 0.5 + second(ratio * 2 - 1) / 2);
}

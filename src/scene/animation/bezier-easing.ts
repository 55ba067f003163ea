import bezier from 'bezier-easing';
import { invalidParameter } from '../../foundation/arguments.ts';
import type { Easing } from './transitions.ts';

export const BezierEasing = {
  /** The easing that CSS calls `cubic-bezier(x1, y1, x2, y2)`. */
  create(x1: number, y1: number, x2: number, y2: number): Easing {
    if (x1 >= 0 && x1 <= 1 && x2 >= 0 && x2 <= 1 && Number.isFinite(y1 + y2)) return bezier(x1, y1, x2, y2);
    throw invalidParameter(`The curve is ${[x1, y1, x2, y2].join(', ')}. Use an x from 0 to 1, and a finite y.`);
  },
};

// Which painter is in the middle of a synchronous render.
import { IllegalOperationError } from '../../foundation/errors.ts';
import type { Painter } from '../rendering/painter.ts';

let current: Painter | null = null;

export function currentPainterOrNull(): Painter | null {
  return current;
}

export function currentPainter(): Painter {
  if (current) return current;
  throw new IllegalOperationError('No painter is drawing. Call this from a render method, or inside painter.run().');
}

export function withPainter<T>(painter: Painter, draw: () => T): T {
  const outer = current;
  current = painter;
  try {
    return draw();
  } finally {
    current = outer;
  }
}

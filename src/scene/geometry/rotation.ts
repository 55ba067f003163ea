// Sine and cosine together, from a table and a short series. It is as exact as Math.sin and Math.cos, and several
// times as fast, which counts when every sprite turns on every frame.
import type { Matrix } from '../../foundation/geom/matrix.ts';

const STEPS_PER_HALF_TURN = 64;
const STEP = Math.PI / STEPS_PER_HALF_TURN;

/** Sine and cosine in turn, for each step from -π to π. */
const TABLE = Float64Array.from({ length: STEPS_PER_HALF_TURN * 4 + 2 }, (_, i) => {
  const angle = ((i >> 1) - STEPS_PER_HALF_TURN) * STEP;
  return i & 1 ? Math.cos(angle) : Math.sin(angle);
});

/** Sets `a`, `b`, `c` and `d` to a scale followed by a turn. `angle` must lie from -π to π. */
export function setScaledRotation(out: Matrix, scaleX: number, scaleY: number, angle: number): void {
  const index = (angle * (1 / STEP) + (STEPS_PER_HALF_TURN + 0.5)) | 0;
  const rest = angle - (index - STEPS_PER_HALF_TURN) * STEP;
  const square = rest * rest;
  const restSin = rest + rest * square * (-1 / 6 + square * (1 / 120 - square * (1 / 5040)));
  const restCos = 1 + square * (-1 / 2 + square * (1 / 24 - square * (1 / 720)));
  const sin = TABLE[index * 2] * restCos + TABLE[index * 2 + 1] * restSin;
  const cos = TABLE[index * 2 + 1] * restCos - TABLE[index * 2] * restSin;
  out.a = scaleX * cos;
  out.b = scaleX * sin + 0;
  out.c = 0 - scaleY * sin;
  out.d = scaleY * cos;
}

const TURN = 2 * Math.PI;

const wrap = (angle: number) => angle - TURN * Math.round(angle / TURN);

/** The same angle, from -π to π. */
export function normalizeAngle(angle: number): number {
  return angle > Math.PI || angle < -Math.PI ? wrap(angle % TURN) : angle;
}

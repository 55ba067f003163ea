import type { Point } from '../../foundation/geom/point.ts';
import type { Vector3D } from '../../foundation/geom/vector3d.ts';
import { nextPowerOfTwo } from '../../foundation/numbers.ts';
import { meetPlane } from '../geometry/perspective.ts';
import { normalizeAngle } from '../geometry/rotation.ts';

export function deg2rad(degrees: number): number {
  return (degrees / 180) * Math.PI;
}

export function rad2deg(radians: number): number {
  return (radians / Math.PI) * 180;
}

/** Starling's helpers for numbers, angles and points. */
export const MathUtil = {
  /** Where the line through two points meets the plane z = 0. */
  intersectLineWithXYPlane: (pointA: Readonly<Vector3D>, pointB: Readonly<Vector3D>, out?: Point): Point =>
    meetPlane(pointA, pointB, out),

  /** The edges count as inside. */
  isPointInTriangle(point: Readonly<Point>, a: Readonly<Point>, b: Readonly<Point>, c: Readonly<Point>): boolean {
    const side = (from: Readonly<Point>, to: Readonly<Point>): number =>
      (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
    const [first, second, third] = [side(a, b), side(b, c), side(c, a)];
    return first + second + third !== 0 && (Math.min(first, second, third) >= 0 || Math.max(first, second, third) <= 0);
  },

  /** The same angle, from -π to π. */
  normalizeAngle: (angle: number): number => normalizeAngle(angle),

  /** The least of 1, 2, 4 and so on that is not below `value`. Rounding errors do not tip it over. */
  getNextPowerOfTwo: (value: number): number => nextPowerOfTwo(Math.max(value - 1e-9, 1)),

  isEquivalent: (a: number, b: number, epsilon = 0.0001): boolean => Math.abs(a - b) < epsilon,
  max: (a: number, b: number): number => Math.max(a, b),
  min: (a: number, b: number): number => Math.min(a, b),
  clamp: (value: number, min: number, max: number): number => (value < min ? min : Math.min(value, max)),
  deg2rad,
  rad2deg,
};

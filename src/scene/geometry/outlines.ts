// Closed outlines as x and y by turns, clockwise on screen.
import { clamp } from '../../foundation/numbers.ts';

const MAX_SIDES = 16384;
/** In points. */
const SIDE_LENGTH = 4;

export function ellipseOutline(x: number, y: number, radiusX: number, radiusY: number, numSides: number): number[] {
  const suitable = (Math.PI * (radiusX + radiusY)) / SIDE_LENGTH;
  const sides = Math.floor(numSides < 0 ? clamp(suitable, 6, MAX_SIDES) : clamp(numSides, 3, MAX_SIDES));
  const xy: number[] = [];
  for (let side = 0; side < sides; side++) {
    const angle = (2 * Math.PI * side) / sides;
    xy.push(x + Math.cos(angle) * radiusX, y + Math.sin(angle) * radiusY);
  }
  return xy;
}

export function roundRectangleOutline(
  x: number,
  y: number,
  width: number,
  height: number,
  radiusX: number,
  radiusY: number,
): number[] {
  const [across, down] = [clamp(radiusX, 0, width / 2), clamp(radiusY, 0, height / 2)];
  const steps = Math.ceil(clamp((Math.PI * (across + down)) / SIDE_LENGTH, 8, MAX_SIDES) / 4);
  const xy: number[] = [];
  // From the bottom right corner on.
  for (let corner = 0; corner < 4; corner++) {
    const centerX = corner === 0 || corner === 3 ? x + width - across : x + across;
    const centerY = corner < 2 ? y + height - down : y + down;
    for (let step = 0; step <= steps; step++) {
      const angle = ((corner + step / steps) * Math.PI) / 2;
      xy.push(centerX + Math.cos(angle) * across, centerY + Math.sin(angle) * down);
    }
  }
  return xy;
}

/** Whether two edges that are not neighbours meet. Only edges whose spans of x overlap are compared. */
export function crossesItself(outline: readonly number[]): boolean {
  const points: [x: number, y: number][] = [];
  for (let at = 0; at < outline.length; at += 2) {
    const next = (at + 2) % outline.length;
    const isRepeated = Math.hypot(outline[at] - outline[next], outline[at + 1] - outline[next + 1]) < 1e-9;
    if (!isRepeated) points.push([outline[at], outline[at + 1]]);
  }
  const edges = points.map(([x, y], index) => {
    const [endX, endY] = points[(index + 1) % points.length];
    return { index, x, y, dx: endX - x, dy: endY - y, left: Math.min(x, endX), right: Math.max(x, endX) };
  });
  return edges
    .sort((a, b) => a.left - b.left)
    .some((a, rank) => {
      for (let i = rank + 1; i < edges.length && edges[i].left <= a.right; i++) {
        const b = edges[i];
        const apart = Math.abs(a.index - b.index);
        if (apart === 1 || apart === edges.length - 1) continue;
        const turn = a.dx * b.dy - a.dy * b.dx;
        const alongA = ((b.x - a.x) * b.dy - (b.y - a.y) * b.dx) / turn;
        const alongB = ((b.x - a.x) * a.dy - (b.y - a.y) * a.dx) / turn;
        if (alongA >= 0 && alongA <= 1 && alongB >= 0 && alongB <= 1) return true;
      }
      return false;
    });
}

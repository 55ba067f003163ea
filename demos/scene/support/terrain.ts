// An invented land, the same on every visit.
import { Point } from 'stage3d-webgpu';

/** From 0 to 1, and unrelated to that of any neighbour. */
export function chance(x: number, y: number, salt = 0): number {
  let bits = Math.imul(x, 0x27d4eb2d) ^ Math.imul(y, 0x165667b1) ^ Math.imul(salt + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  return ((Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35) >>> 8) & 0xffff) / 0x10000;
}

function smoothNoise(x: number, y: number, salt: number): number {
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const [across, down] = [x - column, y - row].map((share) => share * share * (3 - 2 * share));
  const along = (line: number) => chance(column, line, salt) * (1 - across) + chance(column + 1, line, salt) * across;
  return along(row) * (1 - down) + along(row + 1) * down;
}

/** Above 0 is land. `x` and `y` run from 0 to 1 across the map. */
export function heightAt(x: number, y: number): number {
  const hills = [4, 9, 21].reduce((sum, scale, i) => sum + smoothNoise(x * scale, y * scale, i + 3) / 1.9 ** i, 0);
  return hills - 0.52 - 2.6 * ((x - 0.5) ** 2 + (y - 0.5) ** 2);
}

/** A winding border between two points, without its first. It is the same from either side. */
export function border(from: Point, to: Point, depth = 3): Point[] {
  if (depth === 0) return [to];
  const middle = Point.interpolate(from, to, 0.5);
  const stray = (salt: number) =>
    (chance(Math.round(middle.x * 8), Math.round(middle.y * 8), salt) - 0.5) * Point.distance(from, to) * 0.36;
  const bend = middle.add(new Point(stray(1), stray(2)));
  return [...border(from, bend, depth - 1), ...border(bend, to, depth - 1)];
}

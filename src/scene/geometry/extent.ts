import type { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';

/** Collects points into a bounding box. Points that are not finite are left out. */
export class Extent {
  #left = Infinity;
  #top = Infinity;
  #right = -Infinity;
  #bottom = -Infinity;

  get isEmpty(): boolean {
    return this.#left > this.#right;
  }

  add(localX: number, localY: number, matrix?: Readonly<Matrix> | null): this {
    const x = matrix ? matrix.a * localX + matrix.c * localY + matrix.tx : localX;
    const y = matrix ? matrix.b * localX + matrix.d * localY + matrix.ty : localY;
    if (!Number.isFinite(x + y)) return this;
    if (x < this.#left) this.#left = x;
    if (x > this.#right) this.#right = x;
    if (y < this.#top) this.#top = y;
    if (y > this.#bottom) this.#bottom = y;
    return this;
  }

  /** Takes x and y by turns, all finite. */
  addPoints(points: readonly number[]): this {
    let [left, top, right, bottom] = [this.#left, this.#top, this.#right, this.#bottom];
    for (let i = 0; i < points.length; i += 2) {
      const x = points[i];
      const y = points[i + 1];
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < top) top = y;
      if (y > bottom) bottom = y;
    }
    [this.#left, this.#top, this.#right, this.#bottom] = [left, top, right, bottom];
    return this;
  }

  /** Whether it comes within `distance` of a rectangle along both axes. */
  isNear({ x, y, right, bottom }: Readonly<Rectangle>, distance: number): boolean {
    const isNearAcross = this.#left - distance < right && this.#right + distance > x;
    return isNearAcross && this.#top - distance < bottom && this.#bottom + distance > y;
  }

  addRectangle({ x, y, right, bottom }: Readonly<Rectangle>, matrix?: Readonly<Matrix> | null): this {
    return this.add(x, y, matrix).add(right, y, matrix).add(x, bottom, matrix).add(right, bottom, matrix);
  }

  toRectangle(out = new Rectangle()): Rectangle {
    return this.isEmpty
      ? out.setEmpty()
      : out.setTo(this.#left, this.#top, this.#right - this.#left, this.#bottom - this.#top);
  }
}

/** The bounding box of a transformed rectangle. */
export function transformRectangle(rect: Readonly<Rectangle>, matrix: Readonly<Matrix>, out?: Rectangle): Rectangle {
  return new Extent().addRectangle(rect, matrix).toRectangle(out);
}

/** Points on each side of a rectangle. */
export type Sides = readonly [left: number, right: number, top: number, bottom: number];

export function padded({ x, y, width, height }: Readonly<Rectangle>, [left, right, top, bottom]: Sides): Rectangle {
  return new Rectangle(x - left, y - top, width + left + right, height + top + bottom);
}

/** Adds a share of its width and height on each side. */
export function grownByShare(area: Readonly<Rectangle>, share: number): Rectangle {
  const [across, down] = [area.width * share, area.height * share];
  return padded(area, [across, across, down, down]);
}

export function grown(area: Readonly<Rectangle>, margin: number): Rectangle {
  return padded(area, [margin, margin, margin, margin]);
}

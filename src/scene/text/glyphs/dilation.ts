// Grows a shape by a distance, in time that does not depend on that distance.

/** How much of each pixel a shape covers, from 0 to 1. */
export interface Coverage {
  readonly values: Float32Array;
  readonly width: number;
  readonly height: number;
}

/** Fainter pixels are taken for noise. */
const LEAST_INK = 0.03;
const NONE = -1;

const squaredLength = (x: number, y: number): number => x * x + y * y;

/** For each pixel, the row of the nearest ink in its own column. */
function nearestInColumns({ values, width, height }: Coverage): Int16Array {
  const rows = new Int16Array(values.length);
  // Row by row, which is the order of memory: down for the ink above, and then up for nearer ink below.
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) rows[at] = values[at] > LEAST_INK ? y : y > 0 ? rows[at - width] : NONE;
  }
  for (let y = height - 2; y >= 0; y--) {
    for (let at = y * width; at < (y + 1) * width; at++) {
      const below = rows[at + width];
      if (below > y && (rows[at] === NONE || below - y < y - rows[at])) rows[at] = below;
    }
  }
  return rows;
}

/** From a pixel's centre to the shape's edge, which lies within the inked pixels around the nearest, by their coverage. */
function distanceToEdge({ values, width, height }: Coverage, x: number, y: number, inkX: number, inkY: number): number {
  let least = Infinity;
  for (let row = Math.max(inkY - 1, 0); row <= Math.min(inkY + 1, height - 1); row++) {
    for (let column = Math.max(inkX - 1, 0); column <= Math.min(inkX + 1, width - 1); column++) {
      const ink = values[row * width + column];
      if (ink > LEAST_INK) least = Math.min(least, Math.sqrt(squaredLength(x - column, y - row)) + 0.5 - ink);
    }
  }
  return least;
}

/**
 * The coverage of all that lies within `radius` pixels of the shape. In each row, the squared distance to each column's
 * nearest ink is a parabola, and the lower envelope of those names the nearest ink of all (Felzenszwalb's method).
 */
export function dilate(shape: Coverage, radius: number): Float32Array {
  const { width, height } = shape;
  const rows = nearestInColumns(shape);
  const grown = new Float32Array(width * height);
  // The columns whose parabolas form the envelope, and the x from which each is the lowest.
  const columns = new Int32Array(width);
  const starts = new Float64Array(width);
  for (let y = 0, at = 0; y < height; y++, at += width) {
    let count = 0;
    for (let column = 0; column < width; column++) {
      if (rows[at + column] === NONE) continue;
      const atZero = squaredLength(column, rows[at + column] - y);
      let start = -Infinity;
      for (; count > 0; count--) {
        const last = columns[count - 1];
        start = (atZero - squaredLength(last, rows[at + last] - y)) / (2 * (column - last));
        if (start > starts[count - 1]) break;
      }
      columns[count] = column;
      starts[count++] = start;
    }
    for (let x = 0, lowest = 0; x < width && count > 0; x++) {
      while (lowest + 1 < count && starts[lowest + 1] <= x) lowest++;
      const inkX = columns[lowest];
      const inkY = rows[at + inkX];
      let distance = Math.sqrt(squaredLength(x - inkX, y - inkY));
      if (Math.abs(distance - radius) < 1.5) distance = distanceToEdge(shape, x, y, inkX, inkY);
      grown[at + x] = Math.min(Math.max(radius + 0.5 - distance, 0), 1);
    }
  }
  return grown;
}

// Arithmetic on 16 numbers, column by column. Every app needs these few, and wgpu-matrix cannot be shaken down to them.

type Elements = Float32Array | Float64Array;

const scratch = /* @__PURE__ */ new Float64Array(16);

export function setScaling<T extends Elements>(out: T, x: number, y: number, z: number): T {
  for (let i = 1; i < 15; i++) out[i] = 0;
  out[0] = x;
  out[5] = y;
  out[10] = z;
  out[15] = 1;
  return out;
}

export function setTranslation<T extends Elements>(out: T, x: number, y: number, z: number): T {
  setScaling(out, 1, 1, 1);
  out[12] = x;
  out[13] = y;
  out[14] = z;
  return out;
}

/** The axis may have any length. One of no length gives the identity. */
export function setRotation<T extends Elements>(out: T, axisX: number, axisY: number, axisZ: number, angle: number): T {
  const length = Math.sqrt(axisX * axisX + axisY * axisY + axisZ * axisZ);
  setScaling(out, 1, 1, 1);
  if (length === 0) return out;
  const x = axisX / length;
  const y = axisY / length;
  const z = axisZ / length;
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  const versine = 1 - cos;
  out[0] = x * x + (1 - x * x) * cos;
  out[5] = y * y + (1 - y * y) * cos;
  out[10] = z * z + (1 - z * z) * cos;
  out[1] = x * y * versine + z * sin;
  out[4] = x * y * versine - z * sin;
  out[6] = y * z * versine + x * sin;
  out[9] = y * z * versine - x * sin;
  out[8] = x * z * versine + y * sin;
  out[2] = x * z * versine - y * sin;
  return out;
}

/** `out` may be either operand. */
export function multiply<T extends Elements>(out: T, left: Elements, right: Elements): T {
  for (let column = 0; column < 16; column += 4) {
    const x = right[column];
    const y = right[column + 1];
    const z = right[column + 2];
    const w = right[column + 3];
    for (let row = 0; row < 4; row++) {
      scratch[column + row] = left[row] * x + left[row + 4] * y + left[row + 8] * z + left[row + 12] * w;
    }
  }
  for (let i = 0; i < 16; i++) out[i] = scratch[i];
  return out;
}

/** Multiplies by a scaling on the right, in place. */
export function scaleColumns<T extends Elements>(m: T, x: number, y: number, z: number): T {
  for (let row = 0; row < 4; row++) {
    m[row] *= x;
    m[row + 4] *= y;
    m[row + 8] *= z;
  }
  return m;
}

export function transpose<T extends Elements>(m: T): T {
  for (let column = 1; column < 4; column++) {
    for (let row = 0; row < column; row++) {
      const above = m[column * 4 + row];
      m[column * 4 + row] = m[row * 4 + column];
      m[row * 4 + column] = above;
    }
  }
  return m;
}

function cofactor(m: Elements, column: number, row: number): number {
  // Taking the other lines in cyclic order keeps their parity.
  const a = ((column + 1) & 3) * 4;
  const b = ((column + 2) & 3) * 4;
  const c = ((column + 3) & 3) * 4;
  const i = (row + 1) & 3;
  const j = (row + 2) & 3;
  const k = (row + 3) & 3;
  const minor =
    m[a + i] * (m[b + j] * m[c + k] - m[b + k] * m[c + j]) +
    m[a + j] * (m[b + k] * m[c + i] - m[b + i] * m[c + k]) +
    m[a + k] * (m[b + i] * m[c + j] - m[b + j] * m[c + i]);
  return (column + row) & 1 ? 0 - minor : minor + 0;
}

export function determinant(m: Elements): number {
  let sum = 0;
  for (let row = 0; row < 4; row++) sum += m[row] * cofactor(m, 0, row);
  return sum;
}

/** `out` may not be `m`. It holds numbers that are not finite if there is no inverse. */
export function setInverse<T extends Elements>(out: T, m: Elements): T {
  const scale = 1 / determinant(m);
  for (let i = 0; i < 16; i++) out[i] = cofactor(m, i & 3, i >> 2) * scale;
  return out;
}

import * as fc from 'fast-check';
import { Matrix3D, Orientation3D, PerspectiveMatrix3D, Vector3D } from 'stage3d-webgpu';
import { describe, expect, it } from 'vitest';
import { mat4d, quatd } from 'wgpu-matrix';

const vector = (...values) => new Vector3D(...values);
const near = (values) => values.map((value) => expect.closeTo(value, 3));
const xyz = ({ x, y, z }) => [x, y, z];
const counting = Array.from({ length: 16 }, (_, i) => i + 1);

function project(matrix, ...position) {
  const result = matrix.transformVector(vector(...position));
  result.project();
  return xyz(result);
}

describe('Matrix3D', () => {
  it('applies an appended operation last and a prepended one first', () => {
    const matrix = new Matrix3D();
    matrix.appendRotation(90, Vector3D.Z_AXIS);
    matrix.appendTranslation(10, 0, 0);
    matrix.appendScale(1, 1, 5);
    matrix.prependScale(2, 2, 2);
    matrix.prependTranslation(0, 0, 1);
    matrix.prependRotation(90, Vector3D.X_AXIS);
    expect(project(matrix, 1, 1, 0)).toEqual(near([10, 2, 20]));
    expect(xyz(matrix.deltaTransformVector(vector(1, 0, 0)))).toEqual(near([0, 2, 0]));
  });

  it('rotates about a pivot, around an axis of any length', () => {
    const matrix = new Matrix3D();
    matrix.appendRotation(90, vector(0, 0, 7), vector(1, 1, 0));
    expect(project(matrix, 2, 1, 3)).toEqual(near([1, 2, 3]));
  });

  it('multiplies by itself', () => {
    const matrix = new Matrix3D(counting);
    matrix.append(matrix);
    expect(matrix.rawData.slice(0, 5)).toEqual([90, 100, 110, 120, 202]);
  });

  it('keeps its numbers column by column', () => {
    const [matrix, row, out] = [new Matrix3D(counting), vector(), [0]];
    matrix.copyRowTo(1, row);
    matrix.copyRawDataTo(out, 1, true);
    expect(matrix.position).toEqual(vector(13, 14, 15));
    expect(row).toEqual(vector(2, 6, 10, 14));
    expect(out).toEqual([0, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15, 4, 8, 12, 16]);
    matrix.copyRawDataFrom(out, 1, true);
    expect(matrix.rawData).toEqual(counting);
  });

  it('refuses too few numbers, and changes nothing', () => {
    const matrix = new Matrix3D(counting);
    expect(() => matrix.copyRawDataFrom(counting, 1)).toThrow(RangeError);
    expect(() => matrix.copyRawDataTo(new Float32Array(15))).toThrow(/holds 15/);
    expect(() => matrix.copyColumnFrom(4, vector())).toThrow(expect.objectContaining({ errorID: 2004 }));
    expect(matrix.rawData).toEqual(counting);
  });

  it('inverts, or says that it cannot', () => {
    const matrix = new Matrix3D([2, 0, 0, 0, 0, 4, 0, 0, 0, 0, 5, 0, 2, 8, 15, 1]);
    expect(matrix.determinant).toBe(40);
    expect(matrix.invert()).toBe(true);
    expect(matrix.rawData).toEqual(near([0.5, 0, 0, 0, 0, 0.25, 0, 0, 0, 0, 0.2, 0, -1, -2, -3, 1]));
    const flat = new Matrix3D(counting);
    expect(flat.invert()).toBe(false);
    expect(flat.rawData).toEqual(counting);
  });

  it('transforms a list of positions in place', () => {
    const list = [1, 0, 0, 0, 1, 1];
    new Matrix3D(counting).transformVectors(list, list);
    expect(list).toEqual([14, 16, 18, 27, 30, 33]);
  });

  it('writes a rotation in each of the three styles', () => {
    const matrix = new Matrix3D();
    matrix.appendRotation(60, Vector3D.Y_AXIS);
    const rotation = (style) => Object.values(matrix.decompose(style)[1]);
    expect(rotation('eulerAngles')).toEqual(near([0, Math.PI / 3, 0, 0]));
    expect(rotation('axisAngle')).toEqual(near([0, 1, 0, Math.PI / 3]));
    expect(rotation('quaternion')).toEqual(near([0, 0.5, 0, Math.sqrt(3) / 2]));
  });

  it.each(Object.values(Orientation3D))('recomposes what it decomposed as %s, also mirrored or flat', async (style) => {
    const angle = fc.oneof(fc.integer({ min: -180, max: 180 }), fc.constantFrom(0, 90, -90, 180));
    const property = fc.property(
      fc.tuple(angle, angle, angle),
      fc.constantFrom([1, 2, 3], [-2, 1, 1], [0, 1, 2], [1, 0, 2], [2, 2, 0], [0, 3, 0], [0, 0, 3], [3, 0, 0]),
      (angles, scale) => {
        const [matrix, again] = [new Matrix3D(), new Matrix3D()];
        matrix.appendScale(...scale);
        for (const [i, axis] of [Vector3D.X_AXIS, Vector3D.Y_AXIS, Vector3D.Z_AXIS].entries())
          matrix.appendRotation(angles[i], axis);
        matrix.appendTranslation(4, 5, 6);
        again.recompose(matrix.decompose(style), style);
        expect(again.rawData).toEqual(near(matrix.rawData));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('interpolates along the arc', () => {
    const to = new Matrix3D();
    to.appendRotation(90, Vector3D.Z_AXIS);
    to.appendTranslation(0, 0, 9);
    expect(project(Matrix3D.interpolate(new Matrix3D(), to, 1 / 3), 1, 0, 0)).toEqual(near([Math.sqrt(3) / 2, 0.5, 3]));
  });

  it('points its own direction at a target', () => {
    const matrix = new Matrix3D();
    matrix.position = vector(1, 1, 1);
    matrix.pointAt(vector(4, 1, 5), vector(0, 0, -1), vector(0, -1, 0));
    expect(project(matrix, 0, 0, -5)).toEqual(near([4, 1, 5]));
    expect(project(matrix, 0, -1, 0)).toEqual(near([1, 0, 1]));
  });
});

describe.each([
  ['LH', 1],
  ['RH', -1],
])('PerspectiveMatrix3D %s', (hand, forward) => {
  it.each([
    ['perspective', [4, 2, 1, 10], [-2, -1], [20, 10]],
    ['perspectiveFieldOfView', [Math.PI / 2, 2, 1, 10], [-2, -1], [20, 10]],
    ['perspectiveOffCenter', [1, 3, -2, 4, 1, 10], [1, -2], [30, 40]],
    ['ortho', [4, 2, 1, 10], [-2, -1], [2, 1]],
    ['orthoOffCenter', [1, 3, -2, 4, 1, 10], [1, -2], [3, 4]],
  ])('maps the corners of the %s volume to those of clip space', (name, values, nearCorner, farCorner) => {
    const matrix = new PerspectiveMatrix3D();
    matrix[name + hand](...values);
    expect(project(matrix, ...nearCorner, forward)).toEqual(near([-1, -1, 0]));
    expect(project(matrix, ...farCorner, 10 * forward)).toEqual(near([1, 1, 1]));
  });

  it('looks from the eye to the target', () => {
    const matrix = new PerspectiveMatrix3D();
    matrix[`lookAt${hand}`](vector(5, 0, 0), vector(1, 0, 0), Vector3D.Y_AXIS);
    expect(project(matrix, 1, 2, 3)).toEqual(near([3 * forward, 2, 4 * forward]));
  });
});

describe('beside wgpu-matrix', () => {
  const elements = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 16, maxLength: 16 });

  it('multiplies, transposes and inverts alike', async () => {
    const property = fc.property(elements, elements, (left, right) => {
      const product = new Matrix3D(right);
      product.append(new Matrix3D(left));
      expect(product.rawData).toEqual(near([...mat4d.multiply(left, right)]));

      const matrix = new Matrix3D(left);
      expect(matrix.determinant).toBeCloseTo(mat4d.determinant(left), 6);
      matrix.transpose();
      expect(matrix.rawData).toEqual([...mat4d.transpose(left)]);
      expect(matrix.invert()).toBe(mat4d.determinant(left) !== 0);
      if (mat4d.determinant(left) !== 0)
        expect(matrix.rawData).toEqual(near([...mat4d.inverse(mat4d.transpose(left))]));
    });
    await fc.assert(property, { seed: 7 });
  });

  it('reads and writes quaternions alike', async () => {
    const parts = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 3, maxLength: 3 });
    const property = fc.property(parts, fc.integer({ min: 1, max: 9 }), (axis, w) => {
      const unit = [...quatd.normalize([...axis, w])];
      const matrix = new Matrix3D();
      matrix.recompose([vector(), vector(...axis, w), vector(1, 1, 1)], 'quaternion');
      expect(matrix.rawData).toEqual(near([...mat4d.fromQuat(unit)]));
      const [, rotation] = matrix.decompose('quaternion');
      expect([...xyz(rotation), rotation.w]).toEqual(near(unit));
    });
    await fc.assert(property, { seed: 7 });
  });
});

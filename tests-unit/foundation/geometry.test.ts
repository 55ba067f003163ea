import { Matrix, Point, Rectangle, Vector3D } from 'stage3d-webgpu';
import { describe, expect, it } from 'vitest';

const rect = (...values) => new Rectangle(...values);
const near = (fields) =>
  Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, expect.closeTo(value, 9)]));

describe('Rectangle', () => {
  it.each([
    ['left', 0, rect(0, 20, 40, 40)],
    ['top', 30, rect(10, 30, 30, 30)],
    ['right', 15, rect(10, 20, 5, 40)],
    ['bottom', 100, rect(10, 20, 30, 80)],
    ['topLeft', new Point(1, 2), rect(1, 2, 39, 58)],
    ['bottomRight', new Point(11, 22), rect(10, 20, 1, 2)],
    ['size', new Point(3, 4), rect(10, 20, 3, 4)],
  ])('keeps the opposite side in place when %s is set', (name, value, expected) => {
    const changed = Object.assign(rect(10, 20, 30, 40), { [name]: value });
    expect(changed).toEqual(expected);
    expect(changed[name]).toEqual(value);
  });

  it('holds its left and top edges, and not the other two', () => {
    const square = rect(0, 0, 2, 2);
    expect([square.contains(0, 0), square.contains(2, 1), square.containsPoint(new Point(1, 2))]).toEqual([
      true,
      false,
      false,
    ]);
    expect([rect(0, 0, 2, 2), rect(1, 1, 2, 1), rect(0, 0, 0, 0)].map((other) => square.containsRect(other))).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('intersects only where area is shared', () => {
    expect(rect(0, 0, 4, 4).intersection(rect(2, 1, 5, 2))).toEqual(rect(2, 1, 2, 2));
    expect(rect(0, 0, 4, 4).intersection(rect(4, 0, 4, 4))).toEqual(rect());
    expect(
      [rect(3, 3, 4, 4), rect(4, 0, 4, 4), rect(1, 1, 0, 0)].map((other) => rect(0, 0, 4, 4).intersects(other)),
    ).toEqual([true, false, false]);
  });

  it('leaves an empty rectangle out of a union, and may write into an operand', () => {
    const first = rect(1, 1, 2, 2);
    expect(first.union(rect(50, 50, 0, 9))).toEqual(first);
    expect(first.unionToOutput(rect(-1, 2, 1, 5), first)).toBe(first);
    expect(first).toEqual(rect(-1, 1, 4, 6));
    expect(first.intersectionToOutput(rect(0, 0, 9, 2), null)).toEqual(rect(0, 1, 3, 1));
  });

  it('inflates, moves and prints as in Flash', () => {
    const box = rect(1, 2, 3, 4);
    box.inflatePoint(new Point(1, 2));
    box.offsetPoint(new Point(10, 20));
    expect(String(box)).toBe('(x=10, y=20, w=5, h=8)');
    expect([box.equals(box.clone()), box.isEmpty(), box.setEmpty().isEmpty()]).toEqual([true, false, true]);
  });
});

describe('Point', () => {
  it('interpolates from the second point to the first, as Flash does', () => {
    expect(Point.interpolate(new Point(8, 0), new Point(0, 4), 0.75)).toEqual(new Point(6, 1));
  });

  it('measures and scales', () => {
    const [point, origin] = [new Point(3, 4), new Point()];
    expect(Point.distance(point, new Point(8, 16))).toBe(13);
    point.normalize(10);
    origin.normalize(10);
    expect([point, origin]).toEqual([new Point(6, 8), new Point(0, 0)]);
    expect(Point.polar(2, Math.PI / 6)).toMatchObject(near({ x: Math.sqrt(3), y: 1 }));
    expect(String(point.add(new Point(1, 1)).subtract(new Point(0, 4)))).toBe('(x=7, y=5)');
  });
});

describe('Matrix', () => {
  it('applies operations in the order of the calls', () => {
    const matrix = new Matrix()
      .translate(1, 0)
      .rotate(Math.PI / 2)
      .scale(2, 3);
    expect(matrix.transformPoint(new Point(1, 1))).toMatchObject(near({ x: -2, y: 6 }));
    expect(matrix.deltaTransformPoint(new Point(1, 1))).toMatchObject(near({ x: -2, y: 3 }));
  });

  it('concatenates, also with itself', () => {
    expect(new Matrix(1, 2, 3, 4, 5, 6).concat(new Matrix(7, 8, 9, 10, 11, 12))).toEqual(
      new Matrix(25, 28, 57, 64, 100, 112),
    );
    const matrix = new Matrix(1, 2, 3, 4, 5, 6);
    expect(matrix.concat(matrix)).toEqual(new Matrix(7, 10, 15, 22, 28, 40));
  });

  it('inverts', () => {
    expect(new Matrix(1, 2, 3, 4, 5, 6).invert()).toEqual(new Matrix(-2, 1, 1.5, -0.5, 1, -2));
    expect(new Matrix(1, 2, 2, 4, 5, 6).invert()).toEqual(new Matrix());
  });

  it("fits Flash's gradient square to a box", () => {
    const matrix = new Matrix().createGradientBox(100, 50, 0, 10, 20);
    expect(matrix.transformPoint(new Point(-819.2, 819.2))).toMatchObject(near({ x: 10, y: 70 }));
  });

  it('copies rows and columns', () => {
    const [matrix, vector] = [new Matrix(), new Vector3D()];
    matrix.copyRowFrom(0, new Vector3D(1, 3, 5));
    matrix.copyColumnFrom(1, new Vector3D(7, 8, 9));
    expect(matrix).toEqual(new Matrix(1, 0, 7, 8, 5, 0));
    matrix.copyColumnTo(2, vector);
    expect(vector).toEqual(new Vector3D(5, 0, 1));
    expect(() => matrix.copyRowTo(3, vector)).toThrow(RangeError);
  });
});

describe('Vector3D', () => {
  it('multiplies and measures', () => {
    const [a, b] = [new Vector3D(1, 2, 3), new Vector3D(4, 5, 6)];
    expect(a.crossProduct(b)).toEqual(new Vector3D(-3, 6, -3, 1));
    expect(a.dotProduct(b)).toBe(32);
    expect(Vector3D.angleBetween(Vector3D.X_AXIS, new Vector3D(2, 2, 0))).toBeCloseTo(Math.PI / 4);
    expect(Vector3D.distance(a, new Vector3D(3, 5, 9))).toBe(7);
  });

  it('leaves w alone unless asked', () => {
    const vector = new Vector3D(0, 3, 4, 2);
    expect(vector.normalize()).toBe(5);
    vector.project();
    expect(vector).toEqual(new Vector3D(0, 0.3, 0.4, 2));
    expect([false, true].map((allFour) => vector.nearEquals(new Vector3D(0, 0.31, 0.4), 0.02, allFour))).toEqual([
      true,
      false,
    ]);
  });
});

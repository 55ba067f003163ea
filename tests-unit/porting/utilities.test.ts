import { Matrix, Matrix3D, Point, Rectangle, Vector3D } from 'stage3d-webgpu';
import {
  Align,
  Color,
  deg2rad,
  execute,
  Keyboard,
  MathUtil,
  MatrixUtil,
  Pool,
  RectangleUtil,
  rad2deg,
  StringUtil,
} from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';

const rounded = (object: object) => Object.values(object).map((value) => Math.round(value * 1e6) / 1e6 + 0);

it('takes colours apart, and puts them together unsigned', () => {
  expect([Color.getAlpha, Color.getRed, Color.getGreen, Color.getBlue].map((get) => get(0xaabbccdd))).toEqual([
    0xaa, 0xbb, 0xcc, 0xdd,
  ]);
  expect([Color.argb(255, 1, 2, 3), Color.setAlpha(0x10203, 255), Color.setGreen(0xff01ff03, 2)]).toEqual(
    Array(3).fill(0xff010203),
  );
  expect([Color.multiply(0x80402010, 2.5), Color.interpolate(0xff0000ff, 0x00ff0000, 0.2)]).toEqual([
    0xffa05028, 0xcc3300cc,
  ]);
  expect(Color.toVector(0xff336600)).toEqual([0.2, 0.4, 0, 1]);
});

it('converts hues as CSS does, there and back', () => {
  // rebeccapurple is hsl(270 50% 40%), and teal is hsv(180, 100%, 50.2%).
  expect([Color.hsl(0.75, 0.5, 0.4), Color.hsl(-0.25, 0.5, 0.4), Color.hsv(0.5, 1, 0.502)]).toEqual([
    0x663399,
    0x663399,
    Color.TEAL,
  ]);
  for (let color = 0; color <= 0xffffff; color += 0x3333 + 0x3311) {
    const [hsv, hsl] = [Color.rgbToHsv(color), Color.rgbToHsl(color)] as [number, number, number][];
    expect([Color.hsv(...hsv), Color.hsl(...hsl)]).toEqual([color, color]);
  }
});

it('does small sums', () => {
  expect([-3, 0, 1, 2.1, 64, 64.0000000001, 65].map(MathUtil.getNextPowerOfTwo)).toEqual([1, 1, 1, 4, 64, 64, 128]);
  expect([deg2rad(90), rad2deg(Math.PI), MathUtil.normalizeAngle(1.5 * Math.PI)]).toEqual([
    Math.PI / 2,
    180,
    -Math.PI / 2,
  ]);
  const triangle = [new Point(), new Point(4, 0), new Point(0, 4)] as const;
  expect([1, 3].map((at) => MathUtil.isPointInTriangle(new Point(at, at), ...triangle))).toEqual([true, false]);
  expect(MathUtil.intersectLineWithXYPlane(new Vector3D(0, 0, -1), new Vector3D(4, 8, 3))).toEqual(new Point(1, 2));
});

it('prepends to a matrix what takes effect first', () => {
  const matrix = new Matrix();
  MatrixUtil.prependTranslation(matrix, 10, 20);
  MatrixUtil.prependRotation(matrix, Math.PI / 2);
  MatrixUtil.prependScale(matrix, 2, 3);
  expect(rounded(MatrixUtil.transformCoords(matrix, 1, 1))).toEqual([7, 22]);
  const inSpace = MatrixUtil.convertTo3D(matrix);
  expect(rounded(MatrixUtil.transformCoords3D(inSpace, 1, 1, 5))).toEqual([7, 22, 5, 1]);
  expect([rounded(MatrixUtil.convertTo2D(inSpace)), MatrixUtil.isIdentity3D(inSpace)]).toEqual([
    rounded(matrix),
    false,
  ]);
  const toClip = MatrixUtil.createOrthographicProjectionMatrix(10, 20, 100, 50);
  expect(rounded(MatrixUtil.transformCoords(toClip, 110, 20))).toEqual([1, 1]);
  const [upright, scaled] = [1, 2].map((scale) => new Matrix(scale, 0, 0, scale, 1.3, 2.1));
  for (const each of [upright, scaled]) MatrixUtil.snapToPixels(each, 0.5);
  expect([upright.tx, upright.ty, scaled.tx]).toEqual([1.5, 2, 1.3]);
});

it.each([
  ['none', false, 250, [75, 25, 100, 50]],
  ['showAll', false, 150, [0, 12.5, 150, 75]],
  ['showAll', true, 150, [25, 25, 100, 50]],
  ['showAll', true, 30, [2.5, 43.75, 25, 12.5]],
  ['noBorder', false, 250, [0, -12.5, 250, 125]],
  ['noBorder', true, 250, [-25, -25, 300, 150]],
] as const)('fits a rectangle with %s, pixel perfect: %s, into a width of %d', (mode, isCrisp, width, expected) => {
  const fitted = RectangleUtil.fit(new Rectangle(7, 7, 100, 50), new Rectangle(0, 0, width, 100), mode, isCrisp);
  expect(rounded(fitted)).toEqual(expected);
});

it('reshapes and projects rectangles', () => {
  const area = new Rectangle(5.2, 5.2, -4, 2);
  RectangleUtil.normalize(area);
  RectangleUtil.extendToWholePixels(area, 2);
  RectangleUtil.extend(area, 1, 2, 3, 4);
  expect(area).toEqual(new Rectangle(0, 2, 7.5, 9.5));
  const away = new Matrix3D();
  away.appendTranslation(0, 0, 100);
  // Twice as far from the camera is half as large.
  const seen = RectangleUtil.getBoundsProjected(area, away, new Vector3D(0, 0, -100));
  expect(RectangleUtil.compare(seen, new Rectangle(0, 1, 3.75, 4.75))).toBe(true);
  expect(() => RectangleUtil.fit(area, area, 'cover' as never)).toThrow('scaleMode is "cover"');
});

it('formats and trims strings, leaving the arguments as they are', () => {
  expect(StringUtil.format('{1} {0} {1} {2}', '$& {1}', 7)).toBe('7 $& {1} 7 {2}');
  expect([StringUtil.trim('\0 a b\r\n'), StringUtil.trim('  ')]).toEqual(['a b', '']);
  expect(['TRUE', '1', 'yes', null].map(StringUtil.parseBoolean)).toEqual([true, true, false, false]);
});

it('pads missing arguments, resets pooled objects, and names keys and alignments', () => {
  const calls: unknown[] = [];
  execute((a, b) => calls.push(a, b), 1);
  execute(null);
  const point = Pool.getPoint(3, 4);
  Pool.putPoint(point);
  expect([calls, Pool.getPoint() === point, point.x]).toEqual([[1, null], true, 0]);
  expect([Keyboard.Z, Keyboard.F12, Keyboard.NUMPAD_9, Keyboard.LEFT]).toEqual([90, 123, 105, 37]);
  expect([Align.isValid('top'), Align.isValidHorizontal('top')]).toEqual([true, false]);
});

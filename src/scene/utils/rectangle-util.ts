import { invalidParameter, requireNonNull, show } from '../../foundation/arguments.ts';
import type { Matrix } from '../../foundation/geom/matrix.ts';
import type { Matrix3D } from '../../foundation/geom/matrix3d.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Vector3D } from '../../foundation/geom/vector3d.ts';
import { Extent, padded, transformRectangle } from '../geometry/extent.ts';
import { project } from '../geometry/perspective.ts';
import { ScaleMode } from './enums.ts';

/** The nearest whole number, or whole number's reciprocal, on one side of `factor`. */
function crispFactor(factor: number, upwards: boolean): number {
  const [round, roundBack] = upwards ? [Math.ceil, Math.floor] : [Math.floor, Math.ceil];
  return factor >= 1 ? round(factor) : 1 / roundBack(1 / factor);
}

/**
 * Starling's helpers for rectangles.
 *
 * ```ts
 * const { x, y, width, height } = RectangleUtil.fit(photo.bounds, stage.getStageBounds(stage), ScaleMode.NO_BORDER);
 * ```
 */
export const RectangleUtil = {
  /** Rectangles that only touch give their common edge. */
  intersect(a: Readonly<Rectangle>, b: Readonly<Rectangle>, out = new Rectangle()): Rectangle {
    const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
    const [width, height] = [Math.min(a.right, b.right) - x, Math.min(a.bottom, b.bottom) - y];
    return width >= 0 && height >= 0 ? out.setTo(x, y, width, height) : out.setEmpty();
  },

  /**
   * Scales a rectangle evenly, and centres it in another.
   * @param pixelPerfect Scales only by 1, 2, 3 and so on, or by a half, a third and so on.
   */
  fit(
    rectangle: Readonly<Rectangle>,
    into: Readonly<Rectangle>,
    scaleMode: ScaleMode = 'showAll',
    pixelPerfect = false,
    out = new Rectangle(),
  ): Rectangle {
    if (!ScaleMode.isValid(scaleMode)) {
      throw invalidParameter(`scaleMode is ${show(scaleMode)}. Use one of none, noBorder, showAll.`);
    }
    const covers = scaleMode === 'noBorder';
    const exact = (covers ? Math.max : Math.min)(into.width / rectangle.width, into.height / rectangle.height);
    const factor = scaleMode === 'none' ? 1 : pixelPerfect ? crispFactor(exact, covers) : exact;
    const [width, height] = [rectangle.width * factor, rectangle.height * factor];
    return out.setTo(into.x + (into.width - width) / 2, into.y + (into.height - height) / 2, width, height);
  },

  /** Makes a negative width or height positive, keeping the area that it covers. */
  normalize(rectangle: Rectangle): void {
    new Extent().addRectangle(rectangle).toRectangle(rectangle);
  },

  extend(rectangle: Rectangle, left = 0, right = 0, top = 0, bottom = 0): void {
    rectangle.copyFrom(padded(rectangle, [left, right, top, bottom]));
  },

  /** @param scaleFactor Pixels per point. */
  extendToWholePixels(rectangle: Rectangle, scaleFactor = 1): void {
    const [x, y] = [rectangle.x, rectangle.y].map((edge) => Math.floor(edge * scaleFactor) / scaleFactor);
    const [right, bottom] = [rectangle.right, rectangle.bottom].map(
      (edge) => Math.ceil(edge * scaleFactor) / scaleFactor,
    );
    rectangle.setTo(x, y, right - x, bottom - y);
  },

  /** The bounding box of the transformed rectangle. */
  getBounds: (rectangle: Readonly<Rectangle>, matrix: Readonly<Matrix>, out?: Rectangle): Rectangle =>
    transformRectangle(rectangle, matrix, out),

  /** The same, as a camera sees it on the plane z = 0. */
  getBoundsProjected(
    rectangle: Readonly<Rectangle>,
    matrix: Matrix3D | null,
    camPos: Readonly<Vector3D>,
    out?: Rectangle,
  ): Rectangle {
    requireNonNull(camPos, 'camPos');
    const extent = new Extent();
    for (const corner of RectangleUtil.getPositions(rectangle)) {
      const { x, y } = project(corner.x, corner.y, matrix, camPos);
      extent.add(x, y);
    }
    return extent.toRectangle(out);
  },

  /** The corners: top left, top right, bottom left and bottom right. */
  getPositions({ x, y, right, bottom }: Readonly<Rectangle>, out: Point[] = []): Point[] {
    for (let corner = 0; corner < 4; corner++) {
      out[corner] = (out[corner] ?? new Point()).setTo(corner & 1 ? right : x, corner & 2 ? bottom : y);
    }
    return out;
  },

  /** Whether they are equal to within `epsilon`, or both null. */
  compare(a: Readonly<Rectangle> | null, b: Readonly<Rectangle> | null, epsilon = 0.0001): boolean {
    if (!a || !b) return !a && !b;
    return (['x', 'y', 'width', 'height'] as const).every((key) => Math.abs(a[key] - b[key]) < epsilon);
  },
};

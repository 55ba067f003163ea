import { invalidParameter, requireInstance } from '../../foundation/arguments.ts';
import { clamp } from '../../foundation/numbers.ts';
import { checkedColor } from '../geometry/color.ts';
import { Polygon } from '../geometry/polygon.ts';
import { Mesh } from '../meshes/mesh.ts';
import { DisplayObjectContainer } from '../tree/display-object-container.ts';

/** How far a flattened curve may stray, in points. */
const CURVE_TOLERANCE = 0.02;
const MAX_CURVE_STEPS = 256;

function requireFinite(...coordinates: number[]): void {
  if (!coordinates.every(Number.isFinite))
    throw invalidParameter(`Pass finite numbers, not ${coordinates.join(', ')}.`);
}

/**
 * Starling's filled shapes, each a mesh among its children. It suits masks and hit areas. For smooth edges, lines,
 * holes and gradients, use a `Shape`.
 *
 * ```ts
 * const hole = new Canvas();
 * hole.drawCircle(50, 50, 40);
 * photo.mask = hole;
 * ```
 */
export class Canvas extends DisplayObjectContainer {
  #color = 0xffffff;
  #alpha = 1;
  /** The open outline, as x and y by turns. It ends at the pen. */
  #path = [0, 0];

  constructor() {
    super();
    this.mouseChildren = false;
  }

  beginFill(color = 0xffffff, alpha = 1): void {
    const checked = checkedColor(color, 'color');
    this.#closePath();
    this.#color = checked;
    this.#alpha = alpha;
  }

  /** Closes and fills the open outline, and goes back to opaque white. */
  endFill(): void {
    this.beginFill();
  }

  /** `x` and `y` are the centre. By default the number of sides suits the size. */
  drawCircle(x: number, y: number, radius: number, numSides = -1): void {
    this.drawPolygon(Polygon.createCircle(x, y, radius, numSides));
  }

  /** `x` and `y` are the top left of the ellipse's box. */
  drawEllipse(x: number, y: number, width: number, height: number, numSides = -1): void {
    this.drawPolygon(Polygon.createEllipse(x + width / 2, y + height / 2, width / 2, height / 2, numSides));
  }

  drawRectangle(x: number, y: number, width: number, height: number): void {
    this.drawPolygon(Polygon.createRectangle(x, y, width, height));
  }

  drawRoundRectangle(x: number, y: number, width: number, height: number, radiusX: number, radiusY?: number): void {
    this.drawPolygon(Polygon.createRoundRectangle(x, y, width, height, radiusX, radiusY));
  }

  drawPolygon(polygon: Polygon): void {
    requireInstance(polygon, Polygon, 'polygon', 'a Polygon');
    const mesh = Mesh.fromPolygon(polygon);
    mesh.vertexData.colorize('color', this.#color, this.#alpha);
    this.addChild(mesh);
  }

  /** Closes and fills the open outline, and starts another. */
  moveTo(x: number, y: number): void {
    requireFinite(x, y);
    this.#closePath();
    this.#path = [x, y];
  }

  /** An outline is filled as soon as it is back at its start. */
  lineTo(x: number, y: number): void {
    requireFinite(x, y);
    if (x === this.#path[0] && y === this.#path[1]) this.moveTo(x, y);
    else this.#path.push(x, y);
  }

  /** A quadratic curve. */
  curveTo(controlX: number, controlY: number, anchorX: number, anchorY: number): void {
    requireFinite(controlX, controlY, anchorX, anchorY);
    const [x, y] = this.#path.slice(-2);
    const bend = Math.hypot(x - 2 * controlX + anchorX, y - 2 * controlY + anchorY);
    const steps = Math.ceil(clamp(Math.sqrt(bend / (4 * CURVE_TOLERANCE)), 1, MAX_CURVE_STEPS));
    for (let step = 1; step < steps; step++) {
      const t = step / steps;
      const [start, control, end] = [(1 - t) ** 2, 2 * t * (1 - t), t ** 2];
      this.#path.push(start * x + control * controlX + end * anchorX, start * y + control * controlY + end * anchorY);
    }
    this.lineTo(anchorX, anchorY);
  }

  /** Removes the shapes, and keeps the fill. */
  clear(): void {
    this.#path = [0, 0];
    this.removeChildren(0, -1, true);
  }

  #closePath(): void {
    const path = this.#path;
    if (path.length < 6) return;
    this.#path = path.slice(0, 2);
    this.drawPolygon(new Polygon(path));
  }
}

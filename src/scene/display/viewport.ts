import { invalidParameter, show } from '../../foundation/arguments.ts';
import { Event } from '../../foundation/events/event.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { clamp } from '../../foundation/numbers.ts';
import { DisplayObjectContainer } from '../tree/display-object-container.ts';
import { PanZoomGestures } from './pan-zoom-gestures.ts';
import { Sprite } from './sprite.ts';

function requireFinite(values: Record<string, number>, least = -Infinity): void {
  for (const [name, value] of Object.entries(values)) {
    if (Number.isFinite(value) && value > least) continue;
    throw invalidParameter(`${name} is ${show(value)}. Use a finite number${least === 0 ? ' above 0' : ''}.`);
  }
}

/** Keeps a view of `size` about `middle` within a range, or in the middle of one that is smaller. */
function confine(middle: number, size: number, from: number, to: number): number {
  return size >= to - from ? (from + to) / 2 : clamp(middle, from + size / 2, to - size / 2);
}

/**
 * A window on a large world, such as a map or a level. People pan it by dragging or with the arrow keys, and zoom it
 * with the wheel, a pinch, or the plus and minus keys. It sends `change` whenever the view moves.
 *
 * ```ts
 * const viewport = stage.addChild(new Viewport(800, 600));
 * viewport.content.addChild(map);
 * viewport.limits = map.bounds;
 * viewport.lookAt(player.x, player.y, 2);
 * ```
 */
export class Viewport extends DisplayObjectContainer {
  /** Holds the world. The viewport sets its position and scale. Other children stay put, as a legend should. */
  readonly content: Sprite = new Sprite();
  /** Whether people can move the view. Turn it off for a camera that only the app moves. */
  interactive = true;
  readonly #area = new Rectangle();
  readonly #gestures = new PanZoomGestures(this);
  #limits: Rectangle | null = null;
  #minZoom = 1 / 64;
  #maxZoom = 64;

  constructor(width: number, height: number) {
    super();
    this.addChild(this.content);
    this.tabEnabled = true;
    this.setSize(width, height);
  }

  /** The viewport's points for each unit of the world. Assigning keeps the middle where it is. */
  get zoom(): number {
    return this.content.scaleX;
  }

  set zoom(value: number) {
    const { x, y } = this.center;
    this.lookAt(x, y, value);
  }

  get minZoom(): number {
    return this.#minZoom;
  }

  set minZoom(value: number) {
    requireFinite({ minZoom: value }, 0);
    this.#minZoom = value;
    this.#maxZoom = Math.max(this.#maxZoom, value);
    this.panBy(0, 0);
  }

  get maxZoom(): number {
    return this.#maxZoom;
  }

  set maxZoom(value: number) {
    requireFinite({ maxZoom: value }, 0);
    this.#maxZoom = value;
    this.#minZoom = Math.min(this.#minZoom, value);
    this.panBy(0, 0);
  }

  /** The part of the world that the view may not leave. Reading gives a copy. */
  get limits(): Rectangle | null {
    return this.#limits?.clone() ?? null;
  }

  set limits(value: Readonly<Rectangle> | null) {
    if (value) requireFinite({ 'limits.right': value.right, 'limits.bottom': value.bottom });
    this.#limits = value?.clone() ?? null;
    this.panBy(0, 0);
  }

  /** The point of the world that is in the middle of the view. */
  get center(): Point {
    const { x, y, width, height } = this.visibleArea;
    return new Point(x + width / 2, y + height / 2);
  }

  /** The part of the world that shows. */
  get visibleArea(): Rectangle {
    const { content, zoom } = this;
    const { width, height } = this.#area;
    return new Rectangle((0 - content.x) / zoom, (0 - content.y) / zoom, width / zoom, height / zoom);
  }

  /** The top left of the view stays where it is. */
  setSize(width: number, height: number): void {
    requireFinite({ width, height }, 0);
    this.scrollRect = this.hitArea = this.#area.setTo(0, 0, width, height);
    this.panBy(0, 0);
  }

  /** Puts a point of the world in the middle, as far as the limits allow, and ends any glide. */
  lookAt(x: number, y: number, zoom: number = this.zoom): void {
    this.#show(x, y, zoom);
    this.#gestures.stopGliding();
  }

  /** Shows all of an area of the world, which by default is the limits or else the content's bounds. */
  fit(area: Readonly<Rectangle> = this.#limits ?? this.content.getBounds(this.content)): void {
    const zoom = Math.min(this.#area.width / area.width, this.#area.height / area.height, this.#maxZoom);
    this.lookAt(area.x + area.width / 2, area.y + area.height / 2, zoom);
  }

  /** Moves the world by so many of the viewport's points. */
  panBy(dx: number, dy: number): void {
    const { center, zoom } = this;
    this.#show(center.x - dx / zoom, center.y - dy / zoom, zoom);
  }

  /** Multiplies the zoom, and keeps in place what shows at a point of the viewport. */
  zoomBy(factor: number, x: number = this.#area.width / 2, y: number = this.#area.height / 2): void {
    requireFinite({ factor }, 0);
    const { center, zoom: before } = this;
    const zoom = clamp(before * factor, this.#minZoom, this.#maxZoom);
    const shift = 1 / before - 1 / zoom;
    this.#show(center.x + (x - this.#area.width / 2) * shift, center.y + (y - this.#area.height / 2) * shift, zoom);
  }

  #show(x: number, y: number, wanted: number): void {
    requireFinite({ x, y });
    requireFinite({ zoom: wanted }, 0);
    const { content } = this;
    const { width, height } = this.#area;
    const limits = this.#limits;
    const zoom = clamp(wanted, this.#minZoom, this.#maxZoom);
    const left = width / 2 - zoom * (limits ? confine(x, width / zoom, limits.x, limits.right) : x);
    const top = height / 2 - zoom * (limits ? confine(y, height / zoom, limits.y, limits.bottom) : y);
    if (zoom === content.scaleX && Math.abs(left - content.x) + Math.abs(top - content.y) < 1e-6) return;
    Object.assign(content, { x: left, y: top, scale: zoom });
    this.dispatchEvent(new Event('change'));
  }
}

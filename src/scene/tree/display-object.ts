import { invalidParameter, requireInstance, requireNonNull } from '../../foundation/arguments.ts';
import { IllegalOperationError } from '../../foundation/errors.ts';
import { EventDispatcher, LISTENERS_CHANGED } from '../../foundation/events/event-dispatcher.ts';
import { ColorTransform } from '../../foundation/geom/color-transform.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Matrix3D } from '../../foundation/geom/matrix3d.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Vector3D } from '../../foundation/geom/vector3d.ts';
import type { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { defaultCamera } from '../effects/render-state.ts';
import { toMatrix3D } from '../geometry/matrices.ts';
import { meetPlane } from '../geometry/perspective.ts';
import { normalizeAngle } from '../geometry/rotation.ts';
import { BlendMode } from '../gpu/blend-mode.ts';
import type { Painter } from '../rendering/painter.ts';
import type { Stage } from '../stage/stage.ts';
import { termsOf, updateAppearance } from './appearance.ts';
import { type BoundsQuery, boundsOf, boundsOfParts, MEASURE } from './bounds.ts';
import type { DisplayObjectEvents } from './display-events.ts';
import type { DisplayObjectContainer } from './display-object-container.ts';
import { admitsPointer, showsAt } from './hit-test.ts';
import { type Change, CONTENT, invalidate, MOVED, STRUCTURE } from './invalidation.ts';
import { DisplayNode, NODE } from './node.ts';
import { COMBINE, MEMBERS, ObjectFilter, SET_FILTER_TARGET } from './object-filter.ts';
import { matrixBetween, planeOf, requireCommonAncestor } from './spaces.ts';
import { setMask } from './structure.ts';
import { markUnsorted, sortByZIndex } from './z-order.ts';

/** The key of the method that draws a built-in object, so that `render` is left for apps to override. */
export const RENDER = Symbol('render');
/** The key of the painter's method that draws an object's artwork and children. */
export const DRAW_PARTS = Symbol('drawParts');
export const SOLID_RECTANGLE = Symbol('solidRectangle');
/** Present on a built-in object whose own `render` applies the state's tint. */
export const TAKES_TINT = Symbol('takesTint');
export const WILL_RESCALE = Symbol('willRescale');

const ALIGNMENTS = { left: 0, top: 0, center: 0.5, right: 1, bottom: 1 };
/** Bounds at a smaller scale are mostly rounding error, and say nothing of the object's natural size. */
const MIN_MEASURABLE_SCALE = 1e-6;
const matrix = new Matrix();

/**
 * Anything in a scene. It lies in its parent at `x` and `y`, turned and scaled about its pivot. Angles are in radians,
 * clockwise. Methods that take a `targetSpace` answer in that object's coordinates, or in global ones for null.
 *
 * A subclass that draws for itself overrides `render` and `getBounds`. It may give its own members any name that is
 * not listed here, since the engine keeps nothing under other names.
 *
 * ```ts
 * const card = stage.addChild(new Quad(80, 120, 0x3366cc));
 * card.alignPivot();
 * card.x = 200;
 * card.rotation = Math.PI / 8;
 * ```
 */
export abstract class DisplayObject extends EventDispatcher<DisplayObjectEvents> {
  /** @internal */
  readonly [NODE]: DisplayNode = new DisplayNode(this);
  name: string | null = null;
  /** If false, pointers pass through the object and all its descendants. */
  touchable = true;
  /** If false, the object itself is never the target of a pointer, though its children may be. */
  mouseEnabled = true;
  /** Shows a hand cursor over the object and its descendants. */
  useHandCursor = false;
  /** Whether Tab or a click gives it the focus. */
  tabEnabled = false;
  /** Objects with an index of 0 or more come first in the tab order, lowest first. The rest follow in tree order. */
  tabIndex = -1;

  get parent(): DisplayObjectContainer | null {
    return (this[NODE].parent?.object as DisplayObjectContainer | undefined) ?? null;
  }

  get stage(): Stage | null {
    return this[NODE].stageLink?.stage ?? null;
  }

  /** The topmost ancestor, which may be the object itself. */
  get base(): DisplayObject {
    let node = this[NODE];
    while (node.parent) node = node.parent;
    return node.object;
  }

  /** The ancestor that is a child of the stage. */
  get root(): DisplayObject | null {
    let node: DisplayNode | null = this[NODE];
    while (node && !node.parent?.isStage) node = node.parent;
    return node?.object ?? null;
  }

  get x(): number {
    return this[NODE].x;
  }

  set x(value: number) {
    const node = this[NODE];
    if (value === node.x) return;
    node.x = value;
    invalidate(node, MOVED);
  }

  get y(): number {
    return this[NODE].y;
  }

  set y(value: number) {
    const node = this[NODE];
    if (value === node.y) return;
    node.y = value;
    invalidate(node, MOVED);
  }

  get rotation(): number {
    return this[NODE].rotation;
  }

  set rotation(value: number) {
    const node = this[NODE];
    const angle = normalizeAngle(value);
    if (angle === node.rotation) return;
    node.rotation = angle;
    invalidate(node, MOVED);
  }

  get scaleX(): number {
    return this[NODE].scaleX;
  }

  set scaleX(value: number) {
    rescale(this, value, this[NODE].scaleY);
  }

  get scaleY(): number {
    return this[NODE].scaleY;
  }

  set scaleY(value: number) {
    rescale(this, this[NODE].scaleX, value);
  }

  /** Reads `scaleX`, and sets both. */
  get scale(): number {
    return this[NODE].scaleX;
  }

  set scale(value: number) {
    rescale(this, value, value);
  }

  /** The local point that lies at `x`, `y`, and that the object turns and scales about. */
  get pivotX(): number {
    return this[NODE].pivotX;
  }

  set pivotX(value: number) {
    assign(this[NODE], 'pivotX', value, MOVED);
  }

  get pivotY(): number {
    return this[NODE].pivotY;
  }

  set pivotY(value: number) {
    assign(this[NODE], 'pivotY', value, MOVED);
  }

  /** Turns the y axis alone. */
  get skewX(): number {
    return this[NODE].skewX;
  }

  set skewX(value: number) {
    assign(this[NODE], 'skewX', normalizeAngle(value), MOVED);
  }

  /** Turns the x axis alone. */
  get skewY(): number {
    return this[NODE].skewY;
  }

  set skewY(value: number) {
    assign(this[NODE], 'skewY', normalizeAngle(value), MOVED);
  }

  /** From local coordinates to the parent's. Reading gives a copy, and assigning moves the pivot to the origin. */
  get transformationMatrix(): Matrix {
    return this[NODE].composeMatrix(new Matrix());
  }

  set transformationMatrix({ a, b, c, d, tx, ty }: Readonly<Matrix>) {
    const node = this[NODE];
    const mirror = a * d < b * c ? -1 : 1;
    const skewX = Math.atan2(-c * mirror, d * mirror) + 0;
    const skewY = Math.atan2(b, a);
    const skewed = Math.abs(skewX - skewY) > 1e-9;
    const { x: scrollX = 0, y: scrollY = 0 } = node.scrollArea ?? {};
    rescale(this, Math.hypot(a, b), Math.hypot(c, d) * mirror);
    node.x = tx + a * scrollX + c * scrollY;
    node.y = ty + b * scrollX + d * scrollY;
    node.pivotX = node.pivotY = 0;
    node.rotation = skewed ? 0 : skewY;
    node.skewX = skewed ? skewX : 0;
    node.skewY = skewed ? skewY : 0;
    invalidate(node, MOVED);
  }

  get transformationMatrix3D(): Matrix3D {
    return toMatrix3D(this[NODE].composeMatrix(matrix));
  }

  /** Whether it is, or lies in, a `Sprite3D`. */
  get is3D(): boolean {
    return planeOf(this[NODE]) !== null;
  }

  /** In the parent's coordinates. */
  get bounds(): Rectangle {
    return this.getBounds(this[NODE].parent?.object ?? null);
  }

  /** That of `bounds`. Assigning changes the scale. */
  get width(): number {
    return this.bounds.width;
  }

  set width(value: number) {
    resize(this, 'width', 'scaleX', value);
  }

  get height(): number {
    return this.bounds.height;
  }

  set height(value: number) {
    resize(this, 'height', 'scaleY', value);
  }

  /** From 0 to 1. It multiplies with the ancestors'. */
  get alpha(): number {
    return this[NODE].ownAlpha;
  }

  set alpha(value: number) {
    const node = this[NODE];
    const alpha = value > 0 ? Math.min(value, 1) : 0;
    if (alpha === node.ownAlpha) return;
    node.ownAlpha = alpha;
    updateAppearance(node);
  }

  /**
   * Recolours the object and its descendants, after their own transforms and its filters. Multipliers from 0 to 1 break
   * no batch, and anything else makes the object a layer. Reading gives a copy, and null stands for the identity.
   */
  get colorTransform(): ColorTransform {
    return new ColorTransform(...(this[NODE].colorTerms ?? []));
  }

  set colorTransform(value: Readonly<ColorTransform> | null) {
    const node = this[NODE];
    const terms = value ? termsOf(value) : null;
    if (terms ? terms.every((term, at) => term === node.colorTerms?.[at]) : !node.colorTerms) return;
    node.colorTerms = terms;
    updateAppearance(node);
  }

  /** Keeps a picture of the object, on whole pixels, until its content, scale or rotation changes. It is then a layer. */
  get cacheAsBitmap(): boolean {
    return this[NODE].cacheAsBitmap;
  }

  set cacheAsBitmap(value: boolean) {
    const node = this[NODE];
    if (Boolean(value) === node.cacheAsBitmap) return;
    node.cacheAsBitmap = Boolean(value);
    updateAppearance(node);
  }

  get visible(): boolean {
    return this[NODE].visible;
  }

  set visible(value: boolean) {
    assign(this[NODE], 'visible', value, STRUCTURE);
  }

  /** A name that {@link BlendMode} knows. "auto" takes the parent's. */
  get blendMode(): string {
    return this[NODE].blendMode;
  }

  set blendMode(value: string) {
    const node = this[NODE];
    if (value === node.blendMode) return;
    node.blendMode = value === 'auto' ? value : BlendMode.get(value).name;
    updateAppearance(node);
  }

  /**
   * Only what the mask's triangles cover shows, or can be hit. A mask in the same tree stays where it is there and
   * is not drawn. Any other lies in this object's coordinates. A mask serves one object, so assigning it takes it.
   */
  get mask(): DisplayObject | null {
    return this[NODE].mask?.object ?? null;
  }

  set mask(value: DisplayObject | null) {
    if (value) requireInstance(value, DisplayObject, 'mask', 'a display object');
    const [node, mask] = [this[NODE], value?.[NODE] ?? null];
    if (mask === node.mask) return;
    if (mask?.isAncestorOf(node)) throw invalidParameter('An object cannot be masked by itself or by an ancestor.');
    setMask(node, mask);
  }

  /** Shows what the mask does not cover. */
  get maskInverted(): boolean {
    return this[NODE].maskInverted;
  }

  set maskInverted(value: boolean) {
    assign(this[NODE], 'maskInverted', value, MOVED);
  }

  /** A filter serves one object, so assigning it takes it. */
  get filter(): ObjectFilter | null {
    const { filter } = this[NODE];
    return filter?.[MEMBERS].length === 1 ? filter[MEMBERS][0] : filter;
  }

  set filter(value: ObjectFilter | null) {
    const node = this[NODE];
    if (value) requireInstance(value, ObjectFilter, 'filter', 'a filter');
    if ((value ?? null) === node.filter) return;
    if (value?.target) value.target.filter = null;
    node.filter?.[SET_FILTER_TARGET](null);
    assign(node, 'filter', value ?? null, STRUCTURE);
    value?.[SET_FILTER_TARGET](this);
  }

  /** Filters that run in turn, in place of `filter`. Any number of objects may list the same one. Reading gives a copy. */
  get filters(): ObjectFilter[] {
    return this[NODE].filter?.[MEMBERS].slice() ?? [];
  }

  set filters(value: readonly ObjectFilter[] | null) {
    if (value) requireInstance(value, Array, 'filters', 'an array');
    for (const filter of value ?? []) requireInstance(filter, ObjectFilter, 'filters', 'a list of filters');
    this.filter = value?.[0]?.[COMBINE](value) ?? null;
  }

  /** Crops the object to this part of its coordinates, and shifts that part to its origin. Reading gives a copy. */
  get scrollRect(): Rectangle | null {
    return this[NODE].scrollArea?.clone() ?? null;
  }

  set scrollRect(value: Readonly<Rectangle> | null) {
    const node = this[NODE];
    const previous = node.scrollArea;
    if (value && previous ? value.equals(previous) : !value && !previous) return;
    node.scrollArea = value ? new Rectangle().copyFrom(value) : null;
    if (!value || !previous) invalidate(node, STRUCTURE);
    this.setRequiresRedraw();
  }

  /**
   * Where pointers reach the object and its descendants, in place of its own shape. A rectangle is in the object's
   * coordinates, and is not copied. A display object lies as a mask would, and counts even while it is hidden.
   */
  get hitArea(): Rectangle | DisplayObject | null {
    const { hitArea } = this[NODE];
    return hitArea instanceof DisplayNode ? hitArea.object : hitArea;
  }

  set hitArea(value: Rectangle | DisplayObject | null) {
    const isObject = value instanceof DisplayObject;
    if (value && !isObject) requireInstance(value, Rectangle, 'hitArea', 'a Rectangle or a display object');
    this[NODE].hitArea = isObject ? value[NODE] : (value ?? null);
  }

  /** Any CSS cursor, shown over the object and those descendants that have none of their own. */
  get cursor(): string | null {
    return this[NODE].cursor;
  }

  set cursor(value: string | null) {
    this[NODE].cursor = value;
  }

  /** In a container with `sortableChildren`, a higher one is drawn on top. Equal ones keep their order. */
  get zIndex(): number {
    return this[NODE].zIndex;
  }

  set zIndex(value: number) {
    const node = this[NODE];
    if (value !== node.zIndex) markUnsorted(node.parent);
    node.zIndex = value || 0;
  }

  /** Where the mouse or the first finger last was, in local coordinates. */
  get mouseX(): number {
    return this.globalToLocal(this.stage?.input.position ?? new Point()).x;
  }

  get mouseY(): number {
    return this.globalToLocal(this.stage?.input.position ?? new Point()).y;
  }

  protected override get eventParent(): EventDispatcher | null {
    return this[NODE].parent?.object ?? null;
  }

  /** Tells the stage that the object looks different. A subclass with its own `render` calls this as it changes. */
  setRequiresRedraw(): void {
    invalidate(this[NODE], CONTENT);
  }

  /** Draws the object. The painter's state already holds its matrix, alpha and blend mode. */
  render(painter: Painter): void {
    this[RENDER](painter);
  }

  /** Finishes pending work, such as layout. Snapshots and printing call it on each object, parents first. */
  validate(): void {}

  getBounds(targetSpace: DisplayObject | null, out?: Rectangle): Rectangle {
    return boundsOf(this[NODE], { targetSpace, withStrokes: true, out });
  }

  /** As `getBounds`, without the strokes of shapes. */
  getRect(targetSpace: DisplayObject | null, out?: Rectangle): Rectangle {
    if (isOverridden(this, 'getBounds')) return this.getBounds(targetSpace, out);
    return boundsOf(this[NODE], { targetSpace, withStrokes: false, out });
  }

  getTransformationMatrix(targetSpace: DisplayObject | null, out = new Matrix()): Matrix {
    return matrixBetween(this[NODE], targetSpace?.[NODE] ?? null, out);
  }

  getTransformationMatrix3D(targetSpace: DisplayObject | null, out = new Matrix3D()): Matrix3D {
    const ancestor = requireCommonAncestor(this[NODE], targetSpace?.[NODE] ?? null);
    out.identity();
    for (let node: DisplayNode | null = this[NODE]; node && node !== ancestor; node = node.parent) {
      out.append(node.object.transformationMatrix3D);
    }
    if (targetSpace && targetSpace !== ancestor?.object) {
      const down = targetSpace.getTransformationMatrix3D(ancestor?.object ?? null);
      if (down.invert()) out.append(down);
    }
    return out;
  }

  localToGlobal(localPoint: Readonly<Point>, out = new Point()): Point {
    const node = this[NODE];
    node.composeMatrix(matrix).transformPoint(localPoint, out);
    return node.parent?.object.localToGlobal(out, out) ?? out;
  }

  globalToLocal(globalPoint: Readonly<Point>, out = new Point()): Point {
    const node = this[NODE];
    const inParent = node.parent?.object.globalToLocal(globalPoint, out) ?? globalPoint;
    return node.composeMatrix(matrix).invert().transformPoint(inParent, out);
  }

  /** Where the stage's camera sees a point in the object's space. */
  local3DToGlobal(localPoint: Readonly<Vector3D>, out?: Point): Point {
    const inSpace = this.getTransformationMatrix3D(null).transformVector(localPoint);
    return meetPlane(this.stage?.cameraPosition ?? defaultCamera(), inSpace, out);
  }

  /** Where a point of the stage's plane lies in the object's space. */
  globalToLocal3D({ x, y }: Readonly<Point>, out?: Vector3D): Vector3D {
    const toLocal = this.getTransformationMatrix3D(null);
    toLocal.invert();
    return toLocal.transformVector(new Vector3D(x, y), out);
  }

  /** The topmost object that a pointer at a local point would reach. */
  hitTest(localPoint: Readonly<Point>): DisplayObject | null {
    return admitsPointer(this, localPoint) && (this[NODE].hitArea || this.containsPoint(localPoint)) ? this : null;
  }

  /** Whether the mask and the `scrollRect` let a local point show. */
  hitTestMask(localPoint: Readonly<Point>): boolean {
    return showsAt(this[NODE], localPoint);
  }

  /** Tests a global point against the bounds or, with `shapeFlag`, against the shape and its mask. */
  hitTestPoint(x: number, y: number, shapeFlag = false): boolean {
    if (!shapeFlag) return this.getBounds(null).contains(x, y);
    const local = this.globalToLocal(new Point(x, y));
    return this.hitTestMask(local) && this.containsPoint(local);
  }

  /** Whether the two objects' global bounds overlap. */
  hitTestObject(other: DisplayObject): boolean {
    requireNonNull(other, 'obj');
    return this.getBounds(null).intersects(other.getBounds(null));
  }

  /** Whether the object's shape covers a local point, whatever its own mask, visibility and pointer settings. */
  containsPoint(localPoint: Readonly<Point>): boolean {
    return (this[NODE].artwork?.object ?? this.getBounds(this)).containsPoint(localPoint);
  }

  alignPivot(
    horizontal: 'left' | 'center' | 'right' = 'center',
    vertical: 'top' | 'center' | 'bottom' = 'center',
  ): void {
    const { x, y, width, height } = this.getBounds(this);
    const { scrollArea } = this[NODE];
    this.pivotX = x + width * ALIGNMENTS[horizontal] - (scrollArea?.x ?? 0);
    this.pivotY = y + height * ALIGNMENTS[vertical] - (scrollArea?.y ?? 0);
  }

  removeFromParent(dispose = false): void {
    if (this.parent) this.parent.removeChild(this, dispose);
    else if (dispose) this.dispose();
  }

  /**
   * A picture of the object's bounds, as it shows in its parent, at the stage's resolution.
   * For an object that is on no stage, use the function `drawToBitmapData`.
   */
  drawToBitmapData(out: BitmapData | null = null, color = 0, alpha = 0): BitmapData {
    const { stageLink } = this[NODE];
    if (stageLink) return stageLink.snapshot(this, out, color, alpha);
    throw new IllegalOperationError(
      'The object is on no stage. Add it to one, or use the function drawToBitmapData().',
    );
  }

  /**
   * Removes the listeners of the object and its descendants, disposes of their masks and filters, and frees their
   * buffers at once instead of after some idle frames. It disposes of no texture.
   */
  dispose(): void {
    const { mask, filter, artwork, children, log, childLog } = this[NODE];
    if (childLog !== log) childLog?.reader.dispose();
    this.removeEventListeners();
    this.mask = this.filter = null;
    filter?.dispose();
    if (!mask?.parent) mask?.object.dispose();
    artwork?.object.dispose();
    if (children.length > 0) for (const child of children.toArray()) child.object.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  /** @internal */
  [RENDER](painter: Painter): void {
    painter[DRAW_PARTS](this[NODE]);
  }

  /** @internal */
  [MEASURE](query: BoundsQuery): Rectangle {
    return boundsOfParts(this[NODE], query);
  }

  /** @internal Gives the rectangle that the object's triangles fill, if they fill just one. */
  [SOLID_RECTANGLE](_out: Rectangle): boolean {
    return false;
  }

  /** @internal Called before the scale changes, so it may refuse by throwing. */
  [WILL_RESCALE](_scaleX: number, _scaleY: number): void {}

  /** @internal */
  protected override [LISTENERS_CHANGED](): void {
    this[NODE].stageLink?.broadcasts.update(this);
  }
}

/** Whether the app has put a method of its own in place. Built-in classes override neither of these. */
export function isOverridden(object: DisplayObject, method: 'render' | 'getBounds'): boolean {
  return object[method] !== DisplayObject.prototype[method];
}

/** A copy. It holds the real children, even where a subclass's child methods lead elsewhere. */
export function childrenOf(object: DisplayObject): DisplayObject[] {
  return object[NODE].children.toArray().map((child) => child.object);
}

/** Calls `validate` on an object, its descendants and their masks. Masks inside a mask are ignored. */
export function validateTree(node: DisplayNode, withMasks = true): void {
  node.object.validate();
  sortByZIndex(node);
  if (withMasks && node.mask && !node.mask.parent) validateTree(node.mask, false);
  for (let i = 0; i < node.children.length; i++) validateTree(node.children.at(i), withMasks);
}

/** The properties that change on every frame spell this out, which is quicker than a lookup by name. */
function assign<Name extends keyof DisplayNode>(
  node: DisplayNode,
  name: Name,
  value: DisplayNode[Name],
  change: Change,
): void {
  if (value === node[name]) return;
  node[name] = value;
  invalidate(node, change);
}

function rescale(object: DisplayObject, scaleX: number, scaleY: number): void {
  const node = object[NODE];
  if (scaleX === node.scaleX && scaleY === node.scaleY) return;
  object[WILL_RESCALE](scaleX, scaleY);
  node.scaleX = scaleX;
  node.scaleY = scaleY;
  invalidate(node, MOVED);
}

function resize(object: DisplayObject, side: 'width' | 'height', scale: 'scaleX' | 'scaleY', size: number): void {
  if (!(Math.abs(object[scale]) > MIN_MEASURABLE_SCALE && Number.isFinite(object[scale]))) object[scale] = 1;
  const natural = Math.abs(object[side] / object[scale]);
  if (natural) object[scale] = size / natural;
}

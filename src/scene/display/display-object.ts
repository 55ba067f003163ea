import { requireNonNull } from '../../foundation/arguments.ts';
import { IllegalOperationError } from '../../foundation/errors.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Matrix3D } from '../../foundation/geom/matrix3d.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { BitmapData } from '../../foundation/image/bitmap-data.ts';
import type { Role } from '../batching/render-node.ts';
import { Extent } from '../geometry/extent.ts';
import { isInvertible, toMatrix3D } from '../geometry/matrices.ts';
import type { Painter } from '../rendering/painter.ts';
import { snapshot } from '../rendering/snapshot.ts';
import type { Artwork } from './artwork.ts';
import { SceneNode } from './scene-node.ts';
import { boundsOfPoints, commonAncestor, matrixBetween, requireCommonAncestor } from './spaces.ts';

/** With this many descendants, a container keeps its own vertices, so that moving it moves none of them. */
export const GROUP_SIZE = 512;

const ALIGNMENTS = { left: 0, top: 0, center: 0.5, right: 1, bottom: 1 };
const matrix = new Matrix();
/** A mask may hold what it masks, so a hit test can come round to it again. */
const masksUnderTest = new Set<DisplayObject>();

/**
 * Anything in a scene. A subclass that draws for itself overrides `render` and `getBounds`.
 * Methods that take a `targetSpace` answer in that object's coordinates, or in global ones for null.
 */
export abstract class DisplayObject extends SceneNode {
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
  /** @internal How many of the two events that precede its removal have been sent. */
  farewells = 0;

  /** The topmost ancestor, which may be the object itself. */
  get base(): DisplayObject {
    let node: DisplayObject = this;
    while (node.above) node = node.above;
    return node;
  }

  /** The ancestor that is a child of the stage. */
  get root(): DisplayObject | null {
    let node: DisplayObject | null = this;
    while (node && (!node.above || node.above !== this.stage)) node = node.above;
    return node;
  }

  /** In the parent's coordinates. */
  get bounds(): Rectangle {
    return this.getBounds(this.above);
  }

  /** That of `bounds`. Assigning changes the scale. */
  get width(): number {
    return this.bounds.width;
  }

  set width(value: number) {
    if (!this.scaleX) this.scaleX = 1;
    const natural = Math.abs(this.width / this.scaleX);
    if (natural) this.scaleX = value / natural;
  }

  get height(): number {
    return this.bounds.height;
  }

  set height(value: number) {
    if (!this.scaleY) this.scaleY = 1;
    const natural = Math.abs(this.height / this.scaleY);
    if (natural) this.scaleY = value / natural;
  }

  /** Crops the object to this part of its coordinates, and shifts that part to its origin. Reading gives a copy. */
  get scrollRect(): Rectangle | null {
    return this.scrollArea?.clone() ?? null;
  }

  set scrollRect(value: Readonly<Rectangle> | null) {
    const previous = this.scrollArea;
    if (value && previous ? value.equals(previous) : !value && !previous) return;
    this.scrollArea = value ? new Rectangle().copyFrom(value) : null;
    if (!value || !previous) this.reseat();
    this.setRequiresRedraw();
  }

  /** Where the mouse or the first finger last was, in local coordinates. */
  get mouseX(): number {
    return this.globalToLocal(this.stage?.input.position ?? new Point()).x;
  }

  get mouseY(): number {
    return this.globalToLocal(this.stage?.input.position ?? new Point()).y;
  }

  /** Whether it is, or lies in, a `Sprite3D`. */
  get is3D(): boolean {
    return this.nearestSprite3D !== null;
  }

  get transformationMatrix3D(): Matrix3D {
    return toMatrix3D(this.composeMatrix(matrix));
  }

  /** @internal The nearest `Sprite3D`, upwards. */
  get nearestSprite3D(): DisplayObject | null {
    return this.above?.nearestSprite3D ?? null;
  }

  /** @internal */
  get batchRole(): Role {
    const dissolves = this.render === DisplayObject.prototype.render && this.numDescendants < GROUP_SIZE;
    return dissolves && this.isPlain ? 'branch' : 'solo';
  }

  /** @internal */
  get dependsOnScale(): boolean {
    return false;
  }

  /** @internal */
  protected get isPlain(): boolean {
    return this.mask === null && this.filter === null && this.scrollArea === null;
  }

  /** Draws the object. The painter's state already holds its matrix, alpha and blend mode. */
  render(painter: Painter): void {
    painter.drawContents(this);
  }

  /** Finishes pending work, such as layout. Snapshots and printing call it on each object, parents first. */
  validate(): void {}

  getBounds(targetSpace: DisplayObject | null, out?: Rectangle): Rectangle {
    return this.measure(targetSpace, false, out);
  }

  /** As `getBounds`, without the strokes of shapes. */
  getRect(targetSpace: DisplayObject | null, out?: Rectangle): Rectangle {
    if (this.getBounds !== DisplayObject.prototype.getBounds) return this.getBounds(targetSpace, out);
    return this.measure(targetSpace, true, out);
  }

  getTransformationMatrix(targetSpace: DisplayObject | null, out = new Matrix()): Matrix {
    return matrixBetween(this, targetSpace ?? null, out);
  }

  getTransformationMatrix3D(targetSpace: DisplayObject | null, out = new Matrix3D()): Matrix3D {
    const ancestor = requireCommonAncestor(this, targetSpace ?? null);
    out.identity();
    for (let node: DisplayObject | null = this; node && node !== ancestor; node = node.above) {
      out.append(node.transformationMatrix3D);
    }
    if (targetSpace && targetSpace !== ancestor) {
      const down = targetSpace.getTransformationMatrix3D(ancestor);
      if (down.invert()) out.append(down);
    }
    return out;
  }

  localToGlobal(localPoint: Readonly<Point>, out = new Point()): Point {
    this.composeMatrix(matrix).transformPoint(localPoint, out);
    return this.above?.localToGlobal(out, out) ?? out;
  }

  globalToLocal(globalPoint: Readonly<Point>, out = new Point()): Point {
    const inParent = this.above?.globalToLocal(globalPoint, out) ?? globalPoint;
    return this.composeMatrix(matrix).invert().transformPoint(inParent, out);
  }

  /** The topmost object that a pointer at a local point would reach. */
  hitTest(localPoint: Readonly<Point>): DisplayObject | null {
    return this.admitsPointer(localPoint) && this.containsPoint(localPoint) ? this : null;
  }

  /** Whether the mask and the `scrollRect` let a local point show. */
  hitTestMask(localPoint: Readonly<Point>): boolean {
    if (this.scrollArea?.containsPoint(localPoint) === false) return false;
    const { mask } = this;
    if (!mask || masksUnderTest.has(mask)) return true;
    const placement = mask.maskMatrixIn(this, new Matrix());
    masksUnderTest.add(mask);
    try {
      const covered = isInvertible(placement) && mask.containsPoint(placement.invert().transformPoint(localPoint));
      return covered !== this.maskInverted;
    } finally {
      masksUnderTest.delete(mask);
    }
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
    return this.artwork ? this.artwork.containsPoint(localPoint) : this.getBounds(this).containsPoint(localPoint);
  }

  alignPivot(
    horizontal: 'left' | 'center' | 'right' = 'center',
    vertical: 'top' | 'center' | 'bottom' = 'center',
  ): void {
    const { x, y, width, height } = this.getBounds(this);
    this.pivotX = x + width * ALIGNMENTS[horizontal] - (this.scrollArea?.x ?? 0);
    this.pivotY = y + height * ALIGNMENTS[vertical] - (this.scrollArea?.y ?? 0);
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
    const { stage } = this;
    if (stage) return snapshot(stage.painter, this, { out, color, alpha, scale: stage.contentScaleFactor });
    throw new IllegalOperationError(
      'The object is on no stage. Add it to one, or use the function drawToBitmapData().',
    );
  }

  /** Frees the buffers of the object and its descendants, their masks, filters and listeners, but no texture. */
  dispose(): void {
    const { mask, filter } = this;
    this.removeEventListeners();
    this.mask = this.filter = null;
    filter?.dispose();
    if (!mask?.above) mask?.dispose();
    this.renderList?.dispose();
    this.artwork?.dispose();
    for (const child of [...this.children]) child.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  /** @internal Calls `validate` on the object, its descendants and their masks. Masks inside a mask are ignored. */
  validateTree(withMasks = true): void {
    this.validate();
    if (withMasks && this.mask && !this.mask.above) this.mask.validateTree(false);
    for (let i = 0; i < this.children.length; i++) this.children[i].validateTree(withMasks);
  }

  /** @internal Null if the object is flattened to a line, so that no point lies in it. */
  parentToLocal(point: Readonly<Point>, out: Point): Point | null {
    return isInvertible(this.composeMatrix(matrix)) ? matrix.invert().transformPoint(point, out) : null;
  }

  /** @internal From this mask's coordinates to those of the object that it masks. */
  maskMatrixIn(maskee: DisplayObject | null, out: Matrix): Matrix {
    const sameTree = maskee && this.above && commonAncestor(this, maskee);
    return sameTree ? matrixBetween(this, maskee, out) : this.composeMatrix(out);
  }

  /** @internal Gives the rectangle that the object's triangles fill, if they fill just one. */
  getSolidRectangle(_out: Rectangle): boolean {
    return false;
  }

  /** @internal Called before drawing, on an object that `dependsOnScale`, with its pixels per unit. */
  prepareForScale(_pixelScale: number, _toPixels?: Readonly<Matrix>): void {}

  /** @internal The bounds in `targetSpace` of a local rectangle. */
  boundsOfRectangle(
    { x, y, right, bottom }: Readonly<Rectangle>,
    targetSpace: DisplayObject | null,
    out?: Rectangle,
  ): Rectangle {
    return boundsOfPoints(this, targetSpace ?? null, [x, y, right, y, x, bottom, right, bottom], 0, 8, 2, out);
  }

  /** @internal Gives the object meshes of its own. Call it once. */
  protected setArtwork<T extends Artwork>(artwork: T): T {
    this.artwork = artwork;
    artwork.above = this;
    artwork.reseat();
    return artwork;
  }

  /** @internal */
  protected admitsPointer(localPoint: Readonly<Point>): boolean {
    return this.visible && this.touchable && this.hitTestMask(localPoint);
  }

  private measure(targetSpace: DisplayObject | null, withoutStrokes: boolean, out = new Rectangle()): Rectangle {
    if (this.scrollArea) return this.boundsOfRectangle(this.scrollArea, targetSpace, out);
    const extent = new Extent();
    for (const part of this.artwork ? [this.artwork, ...this.children] : this.children) {
      const bounds = withoutStrokes ? part.getRect(targetSpace, out) : part.getBounds(targetSpace, out);
      if (bounds.width > 0 || bounds.height > 0) extent.addRectangle(bounds);
    }
    return extent.isEmpty ? this.boundsOfRectangle(out.setEmpty(), targetSpace, out) : extent.toRectangle(out);
  }
}

import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { toPixels, visiblePixels } from '../effects/target-space.ts';
import { scaleOf } from '../geometry/matrices.ts';
import { IDLE_TASKS } from '../gpu/idle-tasks.ts';
import { RESOURCES } from '../gpu/resource-cache.ts';
import type { Painter } from '../rendering/painter.ts';
import { type DisplayObject, RENDER } from './display-object.ts';
import { DisplayObjectContainer } from './display-object-container.ts';
import { CONTENT, invalidate, STRUCTURE } from './invalidation.ts';
import { NODE } from './node.ts';

/** How artwork lies on the target that it is about to be drawn to. */
export class ArtworkView {
  /** From its coordinates to pixels. In perspective, this holds only near the origin. */
  readonly matrix: Matrix = new Matrix();
  /** The pixels that may show. Null in perspective. */
  window: Rectangle | null = null;
  /** The pixels in a point of the stage. */
  point = 1;
  /** Whether the picture will be kept, so that meshes made for a slightly other view will not do. */
  isExact = false;
  /** Whether it is drawn with no alpha, in the normal blend mode. */
  isOpaque = true;

  /** Takes all but the matrix from a painter. */
  follow(painter: Painter, window: Rectangle | null): this {
    this.window = window;
    this.isOpaque = painter.state.alpha === 1 && painter.state.blendMode === 'normal';
    this.point = 1 / painter.pixelSize;
    this.isExact = painter[RESOURCES].isOffscreen || painter[IDLE_TASKS].isUrgent;
    return this;
  }
}

const directView = /* @__PURE__ */ new ArtworkView();
const visible = /* @__PURE__ */ new Rectangle();

/**
 * Meshes that an object builds for itself just before it is drawn, knowing how it lies on screen: glyphs, or the fills
 * and lines of a path. They are hidden children of the owner, in its coordinates and beneath its real children, so
 * they batch like any other mesh. A subclass gives its bounds and `containsPoint` without building.
 */
export abstract class Artwork extends DisplayObjectContainer {
  protected isOutdated = true;

  /** An object has one artwork at most. */
  constructor(owner: DisplayObject) {
    super();
    const node = this[NODE];
    node.parent = owner[NODE];
    node.parent.artwork = node;
    invalidate(node, STRUCTURE);
  }

  protected override get eventParent(): null {
    return null;
  }

  /** Whether it must be prepared again after any move, and not only when its scale or the window changes. */
  get followsPixels(): boolean {
    return false;
  }

  /** How far it may paint beyond its bounds, as the outline of text does. */
  get overhang(): number {
    return 0;
  }

  /** Asks for a build before the next draw. */
  invalidate(): void {
    this.isOutdated = true;
    this.setRequiresRedraw();
  }

  /** Builds unless the meshes suit already, and tells whether it did. */
  prepare(view: ArtworkView): boolean {
    const pixelScale = scaleOf(view.matrix);
    if (!(pixelScale > 0 && pixelScale < Infinity) || (!this.isOutdated && this.suits(view))) return false;
    const node = this[NODE];
    node.isBuilding = this.isOutdated = true;
    try {
      this.build(view);
      this.isOutdated = false;
    } finally {
      node.isBuilding = false;
    }
    return true;
  }

  override [RENDER](painter: Painter): void {
    const node = this[NODE];
    const { is3D, modelviewMatrix } = painter.state;
    toPixels(
      painter,
      modelviewMatrix,
      directView.follow(painter, is3D ? null : visiblePixels(painter, visible)).matrix,
    );
    // A snapshot may build for another view, so whoever keeps the stage's picture must look again.
    if (this.prepare(directView)) node.log?.note(node, CONTENT);
    super[RENDER](painter);
  }

  /** Makes the children right for a view, by adding, removing or changing meshes. */
  protected abstract build(view: ArtworkView): void;

  /** Whether the meshes of the last build still look right. */
  protected abstract suits(view: ArtworkView): boolean;
}

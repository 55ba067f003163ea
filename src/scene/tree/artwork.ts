import type { Matrix } from '../../foundation/geom/matrix.ts';
import type { Painter } from '../rendering/painter.ts';
import { type DisplayObject, RENDER } from './display-object.ts';
import { DisplayObjectContainer } from './display-object-container.ts';
import { CONTENT, invalidate, STRUCTURE } from './invalidation.ts';
import { NODE } from './node.ts';

/**
 * Meshes that an object builds for itself just before it is drawn, knowing its scale on screen: glyphs, or the
 * triangles of a path. They are hidden children of the owner, in its coordinates and beneath its real children, so
 * they batch like any other mesh. A subclass gives its bounds and `containsPoint` without building.
 */
export abstract class Artwork extends DisplayObjectContainer {
  /** The pixels per unit of the last build, or NaN if it is out of date. */
  protected builtScale = Number.NaN;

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

  /** Asks for a build before the next draw. */
  invalidate(): void {
    this.builtScale = Number.NaN;
    this.setRequiresRedraw();
  }

  /** Builds unless the meshes suit already, and tells whether it did. `orientation` shows how unevenly they are scaled. */
  prepare(pixelScale: number, _orientation: Readonly<Matrix>): boolean {
    if (!(pixelScale > 0 && pixelScale < Infinity)) return false;
    if (!Number.isNaN(this.builtScale) && this.suitsScale(pixelScale)) return false;
    const node = this[NODE];
    node.isBuilding = true;
    this.builtScale = Number.NaN;
    try {
      this.build(pixelScale);
      this.builtScale = pixelScale;
    } finally {
      node.isBuilding = false;
    }
    return true;
  }

  override [RENDER](painter: Painter): void {
    const node = this[NODE];
    // A snapshot may build at another scale, so whoever keeps the stage's picture must look again.
    if (this.prepare(painter.pixelScale, painter.state.modelviewMatrix)) node.log?.note(node, CONTENT);
    super[RENDER](painter);
  }

  /** Makes the children right for `pixelScale`, by adding, removing or changing meshes. */
  protected abstract build(pixelScale: number): void;

  /** Whether meshes built at `builtScale` still look right at `pixelScale`. */
  protected suitsScale(pixelScale: number): boolean {
    return pixelScale < this.builtScale * 1.25 && pixelScale > this.builtScale / 1.25;
  }
}

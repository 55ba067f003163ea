import { CONTENT, type Role } from '../batching/render-node.ts';
import type { Painter } from '../rendering/painter.ts';
import { DisplayObjectContainer } from './display-object-container.ts';

/**
 * @internal
 * Meshes that an object builds for itself just before it is drawn, knowing its scale on screen: glyphs, or the
 * triangles of a path. They are hidden children of the owner, in its coordinates and beneath its real children, so
 * they batch like any other mesh. A subclass overrides `getBounds` and `containsPoint` to answer without building.
 */
export abstract class Artwork extends DisplayObjectContainer {
  /** The pixels per unit of the last build, or NaN if it is out of date. */
  protected builtScale = Number.NaN;
  private building = false;

  constructor() {
    super();
    this.hasWatchers = true;
  }

  override get batchRole(): Role {
    return 'branch';
  }

  override get dependsOnScale(): boolean {
    return true;
  }

  protected override get eventParent(): null {
    return null;
  }

  /** Asks for a build before the next draw. */
  invalidate(): void {
    this.builtScale = Number.NaN;
    this.setRequiresRedraw();
  }

  override prepareForScale(pixelScale: number): void {
    this.update(pixelScale);
  }

  override render(painter: Painter): void {
    // A snapshot may build at another scale, which the stage's render list must then look at again.
    if (this.update(painter.pixelScale)) this.renderNode?.touch(CONTENT);
    super.render(painter);
  }

  /** What a build changes is about to be drawn, so nobody above needs to hear of it. */
  override contentChanged(): boolean {
    return !this.building;
  }

  /** Makes the children right for `pixelScale`, by adding, removing or changing meshes. */
  protected abstract build(pixelScale: number): void;

  /** Whether meshes built at `builtScale` still look right at `pixelScale`. */
  protected suitsScale(pixelScale: number): boolean {
    return pixelScale < this.builtScale * 1.25 && pixelScale > this.builtScale / 1.25;
  }

  private update(pixelScale: number): boolean {
    if (!(pixelScale > 0 && pixelScale < Infinity)) return false;
    if (!Number.isNaN(this.builtScale) && this.suitsScale(pixelScale)) return false;
    this.building = true;
    try {
      this.build(pixelScale);
      this.builtScale = pixelScale;
    } finally {
      this.building = false;
    }
    return true;
  }
}

import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { isInvertible, matricesEqual } from '../geometry/matrices.ts';
import { currentPainter } from '../gpu/current-painter.ts';
import { IDLE_TASKS } from '../gpu/idle-tasks.ts';
import { Artwork, type ArtworkView } from '../tree/artwork.ts';
import { type BoundsQuery, boundsOfRectangle, MEASURE } from '../tree/bounds.ts';
import { SOLID_RECTANGLE } from '../tree/display-object.ts';
import { NODE } from '../tree/node.ts';
import { DRAWING, Graphics } from './graphics.ts';
import { fitOf, gridFor, holdsAllOf } from './grids.ts';
import { Measures } from './measures.ts';
import { Rendition } from './rendition.ts';

/** Coverage that has been moved off its pixels is made again once it has rested for this many frames. */
const FRAMES_TO_REST = 6;

const hull = /* @__PURE__ */ new Rectangle();

/** The meshes of a {@link Graphics}. They are made only while it is in view. */
export class VectorArtwork extends Artwork {
  readonly graphics: Graphics = new Graphics(() => this.invalidate());
  #measured: Measures | null = null;
  #rendition: Rendition | null = null;
  /** Once it has been seen to turn, or to leave its window, it is built to bear more of the same. */
  #turns = false;
  #roams = false;
  /** Where it was last drawn off its pixels, and what then makes it sharp. */
  #blurred: { readonly matrix: Matrix; readonly sharpen: () => void } | null = null;
  #mustSharpen = false;

  override get followsPixels(): boolean {
    return this.#rendition?.dependencies.onPixels ?? false;
  }

  override [MEASURE]({ targetSpace, withStrokes, out }: BoundsQuery): Rectangle {
    return boundsOfRectangle(this[NODE], this.#measures.bounds(withStrokes), targetSpace, out);
  }

  override containsPoint({ x, y }: Readonly<Point>): boolean {
    return this.#measures.contains(x, y);
  }

  override [SOLID_RECTANGLE](out: Rectangle): boolean {
    if (!this.#measures.isRectangle) return false;
    out.copyFrom(this.#measures.bounds(true));
    return true;
  }

  override prepare(view: ArtworkView): boolean {
    const hasBuilt = isInvertible(view.matrix) && super.prepare(view);
    const rendition = this.#rendition;
    if (rendition?.dependencies.onPixels && fitOf(rendition.grid, view) !== 'exact' && this.#isIn(view))
      this.#awaitRest(view);
    else this.#stopWaiting();
    return hasBuilt;
  }

  override dispose(): void {
    this.graphics.clear();
    this.#discard();
    super.dispose();
  }

  protected suits(view: ArtworkView): boolean {
    const rendition = this.#rendition;
    if (this.#isIn(view)) return rendition !== null && this.#serves(rendition, view);
    // The fringe of a far smaller build could reach into the view.
    return rendition === null || fitOf(rendition.grid, view) !== 'scaled';
  }

  protected build(view: ArtworkView): void {
    const drawing = this.graphics[DRAWING];
    const kept = this.#rendition;
    if (kept?.drawing === drawing && this.#serves(kept, view)) {
      this.#show(kept);
      if (this.#serves(kept, view)) return;
    }
    this.#discard();
    this.#mustSharpen = false;
    if (!this.#isIn(view)) return;
    this.#rendition = new Rendition(drawing, gridFor(view, this.#turns, this.#roams), this.#isMask);
    this.#show(this.#rendition);
  }

  get #measures(): Measures {
    const drawing = this.graphics[DRAWING];
    if (this.#measured?.drawing !== drawing) this.#measured = new Measures(drawing);
    return this.#measured;
  }

  /** A mask counts every triangle in full, so it must have no soft edges. That of an `AlphaMaskFilter` is no `mask`. */
  get #isMask(): boolean {
    for (let owner = this[NODE].parent; owner; owner = owner.parent) if (owner.maskee?.mask) return true;
    return false;
  }

  #isIn(view: ArtworkView): boolean {
    return view.window?.intersects(this.graphics[DRAWING].hullOn(view, hull)) ?? true;
  }

  #serves(rendition: Rendition, view: ArtworkView): boolean {
    const { grid, isMask, drawing } = rendition;
    const { onPixels, onWindow, onOpacity } = rendition.dependencies;
    const fit = fitOf(grid, view);
    if (fit === 'scaled' || isMask !== this.#isMask || (onOpacity && grid.isOpaque !== view.isOpaque)) return false;
    if (onPixels && fit !== 'exact' && (view.isExact || this.#mustSharpen)) return false;
    if (onPixels && fit === 'turned' && !grid.turns) {
      this.#turns = true;
      return false;
    }
    if (!onWindow || holdsAllOf(drawing, grid, view)) return true;
    this.#roams = true;
    return false;
  }

  #show(rendition: Rendition): void {
    try {
      const { numKept, meshes } = rendition.update();
      let at = numKept;
      while (at < this.numChildren && this.getChildAt(at) === meshes[at - numKept]) at++;
      if (at < this.numChildren) this.removeChildren(at);
      for (const mesh of meshes.slice(at - numKept)) this.addChild(mesh);
    } catch (error) {
      this.#discard();
      throw error;
    }
  }

  #discard(): void {
    this.#rendition?.release();
    this.#rendition = null;
    if (this.numChildren > 0) this.removeChildren();
  }

  #awaitRest({ matrix }: ArtworkView): void {
    if (this.#blurred && matricesEqual(this.#blurred.matrix, matrix)) return;
    this.#blurred ??= {
      matrix: new Matrix(),
      sharpen: () => {
        if (!this.#blurred) return;
        this.#blurred = null;
        this.#mustSharpen = true;
        this.invalidate();
      },
    };
    this.#blurred.matrix.copyFrom(matrix);
    currentPainter()[IDLE_TASKS].postpone(this.#blurred.sharpen, FRAMES_TO_REST);
  }

  #stopWaiting(): void {
    if (this.#blurred) currentPainter()[IDLE_TASKS].cancel(this.#blurred.sharpen);
    this.#blurred = null;
  }
}

import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { DisplayObject } from '../display/display-object.ts';
import type { Mesh } from '../display/mesh.ts';
import { isInvertible, matricesEqual, scaleOf, snapToPixels } from '../geometry/matrices.ts';
import type { Painter } from '../rendering/painter.ts';
import { Page } from './page.ts';
import { ARRIVALS, Branch, CONTENT, FADED, MOVED, RenderNode } from './render-node.ts';
import { SpriteDrawer } from './sprite-drawer.ts';

const matrix = new Matrix();

/**
 * The descendants of one object, flattened into drawing order and kept between frames in that object's coordinates.
 * Objects queue their nodes as they change, and a frame visits only the queue.
 */
export class RenderList {
  readonly root: Branch;
  /** The frame in which it was last drawn. */
  drawnAt = 0;
  /** Whether the stage and the filters above know that something in it has changed, and need not be told again. */
  reported = false;
  /** Kept at its largest size, so that a steady scene allocates nothing. */
  private readonly queue: (RenderNode | null)[] = [];
  private queued = 0;
  private pages: Page[];
  private readonly drawer: SpriteDrawer;
  private relinked = true;
  /** Artwork and snapped meshes, which depend on where the root lies on screen. */
  private readonly viewDependent = new Set<RenderNode>();
  private readonly toPixels = new Matrix();
  private readonly view = new Rectangle();
  private flat = true;

  constructor(
    readonly painter: Painter,
    readonly owner: DisplayObject,
  ) {
    const start = new RenderNode(this, owner, 'branch', null);
    this.drawer = new SpriteDrawer(painter, false);
    this.root = start.branch = new Branch(start);
    this.pages = [new Page(painter)];
    this.pages[0].admit(start, null);
    this.link(this.root.end, start);
    this.root.arrivals = null;
    start.touch(ARRIVALS);
  }

  enqueue(node: RenderNode): void {
    this.queue[this.queued++] = node;
  }

  /** Takes an object and its descendants out of the list. */
  detach(first: RenderNode): void {
    const before = first.previous as RenderNode;
    const after = first.last.next as RenderNode;
    for (let node = first; node !== after; node = before.next as RenderNode) {
      node.page?.release(node);
      before.next = node.next;
      (node.next as RenderNode).previous = before;
      node.previous = node.next = null;
      this.forget(node);
    }
    this.relinked = true;
  }

  snap(placement: Matrix): void {
    if (this.flat) snapToPixels(placement, this.toPixels);
  }

  draw(): void {
    this.followView();
    this.update();
    if (this.relinked) this.paginate();
    const { pages, drawer } = this;
    const view = pages.length > 1 || pages[0].mayCull ? this.painter.viewBounds(this.view) : null;
    for (let i = 0; i < pages.length; i++) {
      pages[i].prepare(view);
      pages[i].runFiltersAhead();
    }
    try {
      for (let i = 0; i < pages.length; i++) pages[i].draw(drawer);
    } finally {
      drawer.finish();
    }
  }

  /** Draws one node through the painter, with what it inherits from the dissolved containers above it. */
  drawAlone({ object, parent }: RenderNode): void {
    const { painter } = this;
    painter.pushState();
    if (parent) painter.setStateTo(parent.matrix, parent.alpha, parent.blendMode);
    painter.drawChild(object);
    painter.popState();
  }

  /** Lets a node's filter make its output now, so that drawing it later need not leave the render target. */
  runFilterAhead({ object, parent }: RenderNode): void {
    if (!object.filter?.expectsToRun || object.mask) return;
    const { painter } = this;
    painter.pushState();
    if (parent) painter.setStateTo(parent.matrix);
    painter.setStateTo(object.composeMatrix(matrix));
    if (isInvertible(painter.state.modelviewMatrix)) object.filter.runAhead(painter);
    painter.popState();
  }

  dispose(): void {
    const { start, end } = this.root;
    for (let node = start.next; node && node !== end; node = node.next) this.forget(node);
    for (const page of this.pages) page.dispose();
    this.pages = [];
    this.owner.renderList = null;
    this.painter.cache.forget(this);
  }

  private followView(): void {
    const flat = !this.painter.state.is3D;
    this.painter.toPixels(this.painter.state.modelviewMatrix, matrix);
    if (flat === this.flat && matricesEqual(matrix, this.toPixels)) return;
    const rescaled = scaleOf(matrix) !== scaleOf(this.toPixels) || matrix.b !== this.toPixels.b;
    this.flat = flat;
    this.toPixels.copyFrom(matrix);
    for (const node of this.viewDependent) {
      if (node.snapped) node.touch(MOVED);
      else if (rescaled) node.touch(CONTENT);
    }
  }

  private update(): void {
    const { queue } = this;
    for (let i = 0; i < this.queued; i++) {
      const node = queue[i];
      queue[i] = null;
      if (node === null) continue;
      const { page } = node;
      const change = node.dirty;
      node.dirty = 0;
      if (page === null) continue;
      if (change === MOVED && node.role === 'sprite') page.move(node);
      else if (node.branch) this.updateBranch(node, node.branch, change);
      else this.updateLeaf(node, page, change);
    }
    this.queued = 0;
    this.reported = false;
  }

  private updateLeaf(node: RenderNode, page: Page, change: number): void {
    if (change & CONTENT && node.role !== node.object.batchRole) {
      this.detach(node);
      (node.parent ?? this.root).expect(node.object);
    } else if (node.role !== 'solo') {
      if (change & CONTENT) this.followSnapping(node);
      if (node.styledRun) node.styledRun.stale = true;
      if (node.role !== 'sprite') return;
      if (change & CONTENT) page.refresh(node);
      else if (change & FADED) page.recolor(node);
      else page.move(node);
      this.relinked ||= page.load > 1;
    }
  }

  private updateBranch(start: RenderNode, branch: Branch, change: number): void {
    const inherited = change & (MOVED | FADED);
    if (inherited) {
      for (let node = start; node !== branch.end; node = node.next as RenderNode) {
        if (node.branch) this.inherit(node, node.branch);
        // A node that is queued for the same reason will be done in its turn.
        else if ((node.dirty & inherited) !== inherited) this.updateLeaf(node, node.page as Page, inherited);
      }
    }
    if (change & CONTENT)
      start.object.prepareForScale(scaleOf(matrix.copyFrom(branch.matrix).concat(this.toPixels)), matrix);
    if (change & ARRIVALS) this.attachArrivals(branch);
  }

  private inherit(node: RenderNode, branch: Branch): void {
    node.locate(branch.matrix);
    branch.alpha = node.alpha;
    branch.blendMode = node.inheritedBlendMode;
    if (node.object.dependsOnScale) node.touch(CONTENT);
  }

  private attachArrivals(branch: Branch): void {
    const { arrivals, start } = branch;
    const { artwork, children } = start.object;
    branch.arrivals = [];
    const afterArtwork = artwork ? this.attach(artwork, branch, start) : start;
    if (arrivals === null) {
      let previous = afterArtwork;
      for (const child of children) previous = this.attach(child, branch, previous);
      return;
    }
    for (const child of arrivals) {
      let index = children.at(-1) === child ? children.length - 1 : children.indexOf(child);
      if (index < 0) continue;
      do index--;
      while (index >= 0 && children[index].renderNode === null);
      this.attach(child, branch, children[index]?.renderNode?.last ?? afterArtwork);
    }
  }

  /** Gives the object a node after `previous`, unless it has one or does not show. Returns the node now last. */
  private attach(object: DisplayObject, parent: Branch, previous: RenderNode): RenderNode {
    if (object.renderNode) return object.renderNode.last;
    if (!object.isShown) return previous;
    const node = new RenderNode(this, object, object.batchRole, parent === this.root ? null : parent);
    object.renderNode = node;
    const page = this.link(node, previous);
    if (node.role === 'branch') {
      object.renderList?.dispose();
      node.branch = new Branch(node);
      this.link(node.branch.end, node);
      this.inherit(node, node.branch);
      if (object.dependsOnScale) this.viewDependent.add(node);
      node.branch.arrivals = null;
      this.attachArrivals(node.branch);
    } else if (node.role !== 'solo') {
      this.followSnapping(node);
      if (node.role === 'sprite') page.refresh(node);
    }
    return node.last;
  }

  private link(node: RenderNode, previous: RenderNode): Page {
    const page = previous.page as Page;
    node.previous = previous;
    node.next = previous.next;
    if (node.next) node.next.previous = node;
    previous.next = node;
    page.admit(node, previous);
    this.relinked = true;
    return page;
  }

  private followSnapping(node: RenderNode): void {
    const { pixelSnapping } = node.object as Mesh;
    if (pixelSnapping === node.snapped) return;
    node.snapped = pixelSnapping;
    if (pixelSnapping) this.viewDependent.add(node);
    else this.viewDependent.delete(node);
  }

  private forget(node: RenderNode): void {
    node.page = null;
    node.object.renderNode = null;
    if (this.viewDependent.size > 0) this.viewDependent.delete(node);
  }

  /** Splits the pages that have overflowed, and merges those that have dwindled. */
  private paginate(): void {
    const pages: Page[] = [];
    for (const page of this.pages) {
      const previous = pages.at(-1);
      if (previous && previous.load + page.load < 0.5) previous.takeFrom(page);
      const overflowed = page.load > 1;
      while (overflowed && page.first) {
        const part = new Page(this.painter);
        part.takeFrom(page);
        pages.push(part);
      }
      if (page.first) pages.push(page);
      else page.dispose();
    }
    this.pages = pages;
    this.relinked = false;
  }
}

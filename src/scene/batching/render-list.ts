import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { ENTER } from '../effects/render-state.ts';
import { toPixels } from '../effects/target-space.ts';
import { isInvertible, snapToPixels } from '../geometry/matrices.ts';
import { type Evictable, RESOURCES } from '../gpu/resource-cache.ts';
import type { Painter } from '../rendering/painter.ts';
import { Artwork } from '../tree/artwork.ts';
import { ChangeLog } from '../tree/change-log.ts';
import { CONTENT, FADED, MOVED } from '../tree/invalidation.ts';
import type { DisplayNode } from '../tree/node.ts';
import { EXPECTS_TO_RUN, RUN_AHEAD } from '../tree/object-filter.ts';
import { indexOfPart, numParts, partAt } from '../tree/paint.ts';
import { ArtworkSet } from './artwork-set.ts';
import { Branch, Entry } from './entry.ts';
import { Page, paginate } from './page.ts';
import type { RenderCache } from './render-cache.ts';
import { roleOf } from './roles.ts';
import { SpriteDrawer } from './sprite-drawer.ts';

/** Engines optimise a function that is called often within a frame or two, and one long loop only after dozens. */
export const SLICE = 32;

const matrix = new Matrix();

const isWhole = (pixels: number): boolean => Math.abs(pixels - Math.round(pixels)) < 1e-6;

/**
 * The descendants of one node, flattened into drawing order and kept between frames in that node's coordinates.
 * The tree notes their changes in the list's log, and a frame visits only what that holds.
 */
export class RenderList implements Evictable {
  readonly #painter: Painter;
  readonly #log: ChangeLog<Entry>;
  readonly #root: Branch;
  readonly #drawer: SpriteDrawer;
  #pages: Page[];
  #isNew = true;
  #needsPagination = true;
  /** These depend on how the root lies on screen. */
  readonly #artworks = new ArtworkSet();
  readonly #snapped = new Set<Entry>();
  readonly #toPixels = new Matrix();
  readonly #view = new Rectangle();
  #isFlat = true;

  constructor(
    readonly cache: RenderCache,
    root: DisplayNode,
    readonly isInLayer: boolean,
  ) {
    const start = new Entry(this, root, 'branch', null);
    this.#painter = cache.painter;
    this.#log = new ChangeLog(root, this);
    this.#drawer = new SpriteDrawer(cache.painter, false);
    this.#root = start.branch = new Branch(start);
    this.#pages = [new Page(cache)];
    this.#pages[0].admit(start, null);
    this.#link(this.#root.end, start);
    cache.numLists++;
  }

  snap(placement: Matrix): void {
    if (this.#isFlat) snapToPixels(placement, this.#toPixels);
  }

  draw(): void {
    const painter = this.#painter;
    painter[RESOURCES].use(this);
    const view = painter.viewBounds(this.#view);
    try {
      this.#update(view);
    } catch (error) {
      // What is half updated cannot be trusted. The next frame makes a new list.
      this.dispose();
      throw error;
    }
    const pages = this.#pages;
    for (let i = 0; i < pages.length; i++) {
      pages[i].prepare(view);
      pages[i].runFiltersAhead();
    }
    try {
      for (let i = 0; i < pages.length; i++) pages[i].draw(this.#drawer);
    } finally {
      this.#drawer.finish();
    }
  }

  /** Draws one entry through the painter, with what it inherits from the dissolved containers above it. */
  drawDirectly({ node, parent }: Entry): void {
    const painter = this.#painter;
    painter.pushState();
    if (parent) painter[ENTER](parent.matrix, parent);
    painter[ENTER](node.composeMatrix(matrix), node);
    painter.drawObject(node.object);
    painter.popState();
  }

  /** Lets an entry's filter make its output now, so that drawing it later need not leave the render target. */
  runFilterAhead({ node, parent }: Entry): (() => void) | null {
    if (!node.filter?.[EXPECTS_TO_RUN] || node.mask) return null;
    const painter = this.#painter;
    painter.pushState();
    if (parent) painter.setStateTo(parent.matrix);
    painter.setStateTo(node.composeMatrix(matrix));
    const finish = isInvertible(painter.state.modelviewMatrix) ? node.filter[RUN_AHEAD](painter) : null;
    painter.popState();
    return finish;
  }

  evict(): void {
    this.dispose();
  }

  dispose(): void {
    this.#log.close();
    for (const page of this.#pages) page.dispose();
    this.#pages = [];
    this.#painter[RESOURCES].forget(this);
    this.cache.numLists--;
  }

  #update(view: Rectangle | null): void {
    const log = this.#log;
    this.#unlinkRemoved();
    this.#followView(view);
    if (this.#isNew) this.#attachParts(this.#root);
    this.#isNew = false;
    // Artwork is built last, when it is known where it lies, and adds meshes in turn.
    while (log.numChanged > 0 || log.added.size > 0 || this.#artworks.prepareOutdated()) {
      this.#unlinkRemoved();
      this.#applyChanges();
      for (const node of log.added) this.#attachInPlace(node);
      log.added.clear();
    }
    if (this.#needsPagination) {
      this.#pages = paginate(this.#pages, () => new Page(this.cache));
      this.#needsPagination = false;
    }
  }

  #followView(view: Rectangle | null): void {
    const { state } = this.#painter;
    const before = this.#toPixels;
    const { a, b, c, d, tx, ty } = toPixels(this.#painter, state.modelviewMatrix, matrix);
    const isFlat = !state.is3D;
    const isPan = isFlat === this.#isFlat && a === before.a && b === before.b && c === before.c && d === before.d;
    const motion = !isPan ? 'any' : tx !== before.tx || ty !== before.ty ? 'pan' : 'none';
    this.#artworks.follow(this.#painter, matrix, view, motion);
    if (!isPan || !isWhole(tx - before.tx) || !isWhole(ty - before.ty)) {
      for (const { node } of this.#snapped) this.#log.note(node, MOVED);
    }
    this.#isFlat = isFlat;
    before.copyFrom(matrix);
  }

  #applyChanges(): void {
    const log = this.#log;
    for (let done = 0; done < log.numChanged;) done = this.#applySlice(done, Math.min(done + SLICE, log.numChanged));
    log.numChanged = 0;
  }

  #applySlice(from: number, to: number): number {
    const log = this.#log;
    const { changed } = log;
    for (let i = from; i < to; i++) {
      const node = changed[i] as DisplayNode;
      changed[i] = null;
      if (node.log !== log) continue;
      const entry = node.entry as Entry;
      const change = node.dirty;
      node.dirty = 0;
      if (change === MOVED && entry.role === 'sprite') (entry.page as Page).move(entry);
      else this.#applyChange(entry, change);
    }
    return to;
  }

  #applyChange(entry: Entry, change: number): void {
    const { node, role, branch } = entry;
    if ((change & CONTENT || this.isInLayer) && role !== roleOf(node, role, this.isInLayer)) {
      this.#log.drop(node);
      this.#log.added.add(node);
    } else if (branch) this.#updateBranch(branch, change);
    else this.#updateLeaf(entry, change);
    this.#unlinkRemoved();
  }

  #updateLeaf(entry: Entry, change: number): void {
    if (entry.role === 'direct') return;
    if (change & CONTENT) this.#followSnapping(entry);
    if (entry.styledRun) entry.styledRun.stale = true;
    if (entry.role !== 'sprite') return;
    const page = entry.page as Page;
    if (change & CONTENT) page.refresh(entry);
    else if (change & FADED) page.recolor(entry);
    else page.move(entry);
    this.#needsPagination ||= page.load > 1;
  }

  #updateBranch({ start, end }: Branch, change: number): void {
    const inherited = change & (MOVED | FADED);
    for (let entry = start; inherited && entry !== end; entry = entry.next as Entry) {
      if (entry.branch) this.#inherit(entry, entry.branch);
      else if (entry.role !== 'branch') this.#log.note(entry.node, inherited);
    }
    if (change & CONTENT && start.node.object instanceof Artwork) this.#artworks.outdate(start);
  }

  #inherit(entry: Entry, branch: Branch): void {
    entry.locate(branch.matrix);
    branch.alpha = entry.alpha;
    branch.tint = entry.tint;
    branch.blendMode = entry.inheritedBlendMode;
    if (entry.node.object instanceof Artwork) this.#artworks.outdate(entry);
  }

  /** Attaches a node, and with it those just before it that are waiting too, so that no sibling is passed twice. */
  #attachInPlace(node: DisplayNode): void {
    const { parent } = node;
    if (node.log !== null || parent?.childLog !== this.#log || !node.isShown) return;
    const branch = parent === this.#log.root ? this.#root : ((parent.entry as Entry).branch as Branch);
    const index = indexOfPart(parent, node);
    let first = index;
    while (first > 0 && partAt(parent, first - 1).log === null) first--;
    let previous = first > 0 ? (partAt(parent, first - 1).entry as Entry).last : branch.start;
    for (let i = first; i <= index; i++) previous = this.#attach(partAt(parent, i), branch, previous);
  }

  #attachParts(branch: Branch): void {
    const { node } = branch.start;
    let previous = branch.start;
    for (let i = 0; i < numParts(node); i++) previous = this.#attach(partAt(node, i), branch, previous);
  }

  /** Gives a node an entry after `previous`, unless it does not show. Returns the entry that is now last. */
  #attach(node: DisplayNode, parent: Branch, previous: Entry): Entry {
    if (!node.isShown) return previous;
    const entry = new Entry(this, node, roleOf(node, null, this.isInLayer), parent === this.#root ? null : parent);
    const page = this.#link(entry, previous);
    if (entry.role === 'branch') node.childLog?.reader.dispose();
    this.#log.follow(node, entry, entry.role === 'branch');
    if (entry.role === 'branch') {
      entry.branch = new Branch(entry);
      this.#link(entry.branch.end, entry);
      this.#inherit(entry, entry.branch);
      this.#attachParts(entry.branch);
    } else if (entry.role !== 'direct') {
      this.#followSnapping(entry);
      if (entry.role === 'sprite') page.refresh(entry);
    }
    return entry.last;
  }

  #link(entry: Entry, previous: Entry): Page {
    const page = previous.page as Page;
    entry.previous = previous;
    entry.next = previous.next;
    if (entry.next) entry.next.previous = entry;
    previous.next = entry;
    page.admit(entry, previous);
    this.#needsPagination = true;
    return page;
  }

  #unlinkRemoved(): void {
    const { removed } = this.#log;
    if (removed.length === 0) return;
    for (let i = 0; i < removed.length; i++) this.#unlink(removed[i]);
    removed.length = 0;
    this.#needsPagination = true;
  }

  /** Takes an entry and those of its descendants out of the chain. */
  #unlink(first: Entry): void {
    const before = first.previous as Entry;
    const after = first.last.next as Entry;
    for (let entry = first; entry !== after; entry = before.next as Entry) {
      (entry.page as Page).release(entry);
      before.next = entry.next;
      (entry.next as Entry).previous = before;
      entry.previous = entry.next = null;
      if (entry.snapped) this.#snapped.delete(entry);
      if (entry.branch) this.#artworks.delete(entry);
    }
  }

  #followSnapping(entry: Entry): void {
    const { pixelSnapping } = entry.mesh;
    if (pixelSnapping === entry.snapped) return;
    entry.snapped = pixelSnapping;
    if (pixelSnapping) this.#snapped.add(entry);
    else this.#snapped.delete(entry);
  }
}

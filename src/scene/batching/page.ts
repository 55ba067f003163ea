import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { INDICES, MAX_INDICES } from '../geometry/index-data.ts';
import { MAX_VERTICES } from '../geometry/vertex-data.ts';
import { GEOMETRY } from '../meshes/mesh-geometry.ts';
import { samplerOf } from '../textures/sampling.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import { Culler } from './culler.ts';
import type { Entry } from './entry.ts';
import type { RenderCache } from './render-cache.ts';
import { ScatterMeter } from './scatter-meter.ts';
import { SpriteBuffers, SpriteRun } from './sprite-buffers.ts';
import type { SpriteDrawer } from './sprite-drawer.ts';
import { StyledRun } from './styled-run.ts';
import { NO_ROOM } from './texture-set.ts';

/** How full a page is left when it is split, so that it can take new meshes for a long time. */
const FILL = 0.75;
/** Beyond this many in a frame, writing the indices afresh is quicker than splicing them. */
const MAX_SPLICES = 24;

const matrix = new Matrix();

/**
 * A stretch of a render list whose sprites share one set of buffers.
 *
 * Vertices stay where they were first put, and only the indices give the order. So a move rewrites one mesh's
 * positions, a quad that comes or goes shifts some indices, and anything else rewrites one page's indices.
 */
export class Page {
  /** Null once every entry has left. */
  first: Entry | null = null;
  last: Entry | null = null;
  #numVertices = 0;
  #numIndices = 0;
  /** Vertices that have been handed out, including the holes left by meshes that have gone. */
  #used = 0;
  #unplaced = 0;
  #reordered = true;
  #splices = 0;
  /** Whether a draw may still bind the texture of a quad that was spliced out. */
  #hasLeftovers = false;
  readonly #buffers: SpriteBuffers;
  readonly #culler = new Culler();
  readonly #scatter = new ScatterMeter();
  readonly #steps: (SpriteRun | StyledRun | Entry)[] = [];
  /** The steps that have a filter. */
  readonly #filtered: Entry[] = [];
  readonly #spriteRuns: SpriteRun[] = [];
  readonly #styledRuns: StyledRun[] = [];
  readonly #cache: RenderCache;

  constructor(cache: RenderCache) {
    this.#cache = cache;
    this.#buffers = new SpriteBuffers(cache.painter);
  }

  /** 1 is as full as a page can be. */
  get load(): number {
    return Math.max(this.#numVertices / MAX_VERTICES, this.#numIndices / MAX_INDICES);
  }

  /** Takes an entry that has been linked just after `previous`, which is this page's unless the page is empty. */
  admit(entry: Entry, previous: Entry | null): void {
    if (this.first === null) this.first = this.last = entry;
    else if (this.last === previous) this.last = entry;
    entry.page = this;
    entry.firstVertex = -1;
    this.#count(entry, 1);
    this.#reordered ||= entry.role === 'direct' || entry.role === 'styled';
  }

  /** Call this while the entry is still linked. */
  release(entry: Entry): void {
    if (entry === this.first && entry === this.last) this.first = this.last = null;
    else if (entry === this.first) this.first = entry.next;
    else if (entry === this.last) this.last = entry.previous;
    entry.page = null;
    this.#count(entry, -1);
    if (entry.role !== 'branch' && !this.#spliceOut(entry)) this.#reordered = true;
  }

  /** Moves entries from the start of `source`, which follows this page, until this one is full enough. */
  takeFrom(source: Page): void {
    this.#reordered = source.#reordered = true;
    for (let entry = source.first; entry; entry = source.first) {
      const load = Math.max(entry.numVertices / MAX_VERTICES, entry.numIndices / MAX_INDICES);
      if (this.load > 0 && this.load + load > FILL) return;
      source.release(entry);
      this.admit(entry, this.last);
    }
  }

  move(entry: Entry): void {
    if (entry.firstVertex < 0) return;
    this.#scatter.movedVertices += entry.numVertices;
    if (this.#scatter.gathering) this.#unsettle(entry);
    else this.#place(entry);
  }

  /** Reads everything about a sprite again. */
  refresh(entry: Entry): void {
    const { mesh } = entry;
    const storage = mesh.texture?.[STORAGE] ?? null;
    const sampler = samplerOf(mesh.textureSmoothing, mesh.textureRepeat);
    const blendMode = entry.inheritedBlendMode;
    const { numVertices } = mesh;
    const { indices, sharesIndices } = mesh[GEOMETRY];
    const sameDraw = storage === entry.storage && sampler === entry.sampler && blendMode === entry.blendMode;
    const sameIndices = sharesIndices && entry.indices === indices[INDICES] && numVertices === entry.numVertices;
    if (!sameDraw || !sameIndices) {
      const isNew = entry.indices === null;
      this.#count(entry, -1);
      if (numVertices > entry.room) entry.firstVertex = -1;
      entry.numVertices = numVertices;
      entry.numIndices = numVertices > 0 ? mesh.numTriangles * 3 : 0;
      entry.indices = indices[INDICES];
      entry.isQuad = sharesIndices && numVertices === 4;
      entry.storage = storage;
      entry.sampler = sampler;
      entry.blendMode = blendMode;
      this.#count(entry, 1);
      if (isNew && this.#spliceIn(entry)) return;
      this.#reordered = true;
    }
    this.recolor(entry);
  }

  recolor(entry: Entry): void {
    if (entry.blendMode !== entry.inheritedBlendMode) this.refresh(entry);
    else if (entry.firstVertex >= 0) {
      this.#buffers.write(entry.firstVertex, entry.mesh, 0, entry.numVertices, entry.alpha, entry.tint, entry.slot);
      this.#place(entry);
    }
  }

  /** Brings the buffers in memory up to date. `view` is in the coordinates of the list's root. */
  prepare(view: Readonly<Rectangle> | null): void {
    this.#splices = 0;
    this.#reordered ||= this.#hasLeftovers && this.#spriteRuns.some(({ textures }) => textures.holdsDisposed);
    if (this.#reordered) this.#allocate();
    if (this.#culler.follow(view, this.#buffers.positions, this.#used) || this.#reordered) this.#order();
  }

  /** Outputs that are ready before any is drawn share draws, and do not each cut the render target's pass. */
  runFiltersAhead(): void {
    const filtered = this.#filtered;
    let finish: (() => void) | null = null;
    for (let i = 0; i < filtered.length; i++) {
      if (filtered[i].isFollowed) finish = filtered[i].list.runFilterAhead(filtered[i]) ?? finish;
    }
    finish?.();
  }

  /** Leaves it to the caller to finish `drawer`, so that the next page can go on with it. */
  draw(drawer: SpriteDrawer): void {
    const steps = this.#steps;
    for (let i = 0; i < steps.length; i++) {
      const step = steps[i];
      if (step instanceof SpriteRun) {
        drawer.draw(this.#buffers, step);
        continue;
      }
      drawer.finish();
      if (step instanceof StyledRun) {
        this.#cache.painter.finishMeshBatch();
        step.draw();
      } else if (step.isFollowed) step.list.drawDirectly(step);
    }
    this.#scatter.finishFrame(this.#buffers.uploadedPositions);
    this.#buffers.uploadedPositions = 0;
  }

  dispose(): void {
    this.#buffers.dispose();
    for (const run of this.#styledRuns) run.dispose();
    this.#steps.length = this.#filtered.length = 0;
  }

  #count(entry: Entry, sign: number): void {
    this.#culler.hasChanged = true;
    this.#numVertices += sign * entry.numVertices;
    this.#numIndices += sign * entry.numIndices;
    if (entry.firstVertex < 0) this.#unplaced += sign * entry.numVertices;
  }

  #place(entry: Entry): void {
    const { firstVertex, numVertices } = entry;
    const buffers = this.#buffers;
    this.#culler.hasChanged = true;
    const isSimple = numVertices === 4 && entry.parent === null && !entry.snapped && entry.node.isPosedSimply;
    if (isSimple) buffers.placeQuad(firstVertex, entry.node);
    else buffers.place(firstVertex, numVertices, entry.locate(matrix));
    if (!entry.culled) buffers.markPlaced(firstVertex, numVertices);
    else if (!this.#culler.hides(buffers.positions, firstVertex, numVertices)) this.#reordered = true;
  }

  #canSplice(entry: Entry): boolean {
    return !this.#reordered && entry.isQuad && this.#splices++ < MAX_SPLICES;
  }

  /** Puts a new quad into the draw of the quad before it. False if the indices must be written afresh instead. */
  #spliceIn(entry: Entry): boolean {
    if (!this.#canSplice(entry) || this.#used + 4 > this.#buffers.capacity || this.load > 1) return false;
    let before = entry.previous;
    while (before?.page === this && before.role === 'branch') before = before.previous;
    if (before?.page !== this || !before.isQuad || before.culled) return false;
    const at = this.#buffers.findQuad(before.firstVertex);
    const run = this.#runAt(at);
    const slot = run?.blendMode === entry.blendMode ? run.textures.slotOf(entry.storage, entry.sampler) : NO_ROOM;
    if (!run || slot === NO_ROOM) return false;
    entry.slot = slot;
    this.#buffers.reserve(0, this.#numIndices);
    this.#settle(entry);
    this.#splice(run, at + 6, 0, entry.indices ?? [], entry.firstVertex);
    return true;
  }

  #spliceOut(entry: Entry): boolean {
    if (!this.#canSplice(entry)) return false;
    if (entry.culled) return true;
    const at = this.#buffers.findQuad(entry.firstVertex);
    const run = this.#runAt(at);
    if (!run || run.numIndices === 6) return false;
    this.#splice(run, at, 6, [], 0);
    this.#hasLeftovers = true;
    return true;
  }

  #runAt(index: number): SpriteRun | undefined {
    return this.#spriteRuns.findLast(({ firstIndex }) => firstIndex <= index);
  }

  #splice(run: SpriteRun, at: number, numRemoved: number, added: ArrayLike<number>, offset: number): void {
    const growth = added.length - numRemoved;
    this.#buffers.spliceIndices(at, numRemoved, added, offset);
    run.numIndices += growth;
    for (const other of this.#spriteRuns.slice(this.#spriteRuns.indexOf(run) + 1)) other.firstIndex += growth;
  }

  /** Gives a sprite the next free vertices, and fills them. */
  #settle(entry: Entry): void {
    entry.firstVertex = this.#used;
    entry.room = entry.numVertices;
    entry.culled = false;
    this.#used += entry.numVertices;
    this.#unplaced -= entry.numVertices;
    this.recolor(entry);
  }

  /** Takes a sprite's vertices away, so that it gets new ones next to the others that are waiting. */
  #unsettle(entry: Entry): void {
    entry.firstVertex = -1;
    this.#unplaced += entry.numVertices;
    this.#reordered = true;
  }

  /** Gives new sprites their vertices, or packs all of them afresh once the holes have used up the room. */
  #allocate(): void {
    const needed = this.#used + this.#unplaced;
    const repack = needed > MAX_VERTICES || (needed > this.#buffers.capacity && needed > this.#numVertices * 1.25);
    this.#buffers.reserve(repack ? this.#numVertices : needed, this.#numIndices);
    if (repack) {
      this.#used = 0;
      this.#unplaced = this.#numVertices;
    }
    const end = this.last?.next ?? null;
    for (let entry = this.first; entry && entry !== end && (repack || this.#unplaced > 0); entry = entry.next) {
      if (entry.role === 'sprite' && (entry.firstVertex < 0 || repack)) this.#settle(entry);
    }
  }

  /** Writes the indices, and cuts them into draws wherever the textures or the blend mode demand it. */
  #order(): void {
    const buffers = this.#buffers;
    const steps = this.#steps;
    const spriteRuns = this.#spriteRuns;
    const styledRuns = this.#styledRuns;
    let [numSpriteRuns, numStyledRuns] = [0, 0];
    let sprites: SpriteRun | null = null;
    let styled: StyledRun | null = null;
    steps.length = this.#filtered.length = 0;
    buffers.clearIndices();
    const end = this.last?.next ?? null;
    this.#culler.beginSort(this.first, end, buffers.positions);
    for (let entry = this.first; entry && entry !== end; entry = entry.next) {
      const lastCulled: Entry | null = this.#culler.skip(entry);
      if (lastCulled) entry = lastCulled;
      else if (entry.role === 'sprite') {
        if (entry.indices === null || entry.numIndices === 0 || this.#cull(entry)) continue;
        let slot =
          sprites?.blendMode === entry.blendMode ? sprites.textures.slotOf(entry.storage, entry.sampler) : NO_ROOM;
        if (sprites === null || slot === NO_ROOM) {
          spriteRuns[numSpriteRuns] ??= new SpriteRun();
          sprites = spriteRuns[numSpriteRuns++].start(buffers.indexCount, entry.blendMode);
          slot = sprites.textures.slotOf(entry.storage, entry.sampler);
          steps.push(sprites);
          styled = null;
        }
        if (slot !== entry.slot) buffers.setSlot(entry.firstVertex, entry.numVertices, slot);
        entry.slot = slot;
        buffers.appendIndices(entry.indices, 0, entry.numIndices, entry.firstVertex);
        sprites.numIndices += entry.numIndices;
      } else if (entry.role === 'styled') {
        if (styled === null) {
          styledRuns[numStyledRuns] ??= new StyledRun(this.#cache);
          styled = styledRuns[numStyledRuns++];
          styled.entries.length = 0;
          styled.stale = true;
          steps.push(styled);
          sprites = null;
        }
        styled.entries.push(entry);
        entry.styledRun = styled;
      } else if (entry.role === 'direct') {
        steps.push(entry);
        if (entry.node.filter) this.#filtered.push(entry);
        sprites = styled = null;
      }
    }
    spriteRuns.length = numSpriteRuns;
    for (const unused of styledRuns.splice(numStyledRuns)) unused.dispose();
    this.#reordered = this.#hasLeftovers = false;
  }

  #cull(entry: Entry): boolean {
    const hidden = this.#culler.hides(this.#buffers.positions, entry.firstVertex, entry.numVertices);
    if (entry.culled && !hidden) this.#buffers.markPlaced(entry.firstVertex, entry.numVertices);
    entry.culled = hidden;
    return hidden;
  }
}

/** Splits the pages that have overflowed, and merges those that have dwindled. */
export function paginate(old: readonly Page[], createPage: () => Page): Page[] {
  const pages: Page[] = [];
  for (const page of old) {
    const previous = pages.at(-1);
    if (previous && previous.load + page.load < 0.5) previous.takeFrom(page);
    const overflowed = page.load > 1;
    while (overflowed && page.first) {
      const part = createPage();
      part.takeFrom(page);
      pages.push(part);
    }
    if (page.first) pages.push(page);
    else page.dispose();
  }
  return pages;
}

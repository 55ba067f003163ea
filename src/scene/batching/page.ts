import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Mesh } from '../display/mesh.ts';
import { MAX_INDICES } from '../geometry/index-data.ts';
import { MAX_VERTICES } from '../geometry/vertex-data.ts';
import type { Painter } from '../rendering/painter.ts';
import { samplerOf } from '../textures/sampling.ts';
import { Culler, MIN_CULLED_VERTICES } from './culler.ts';
import type { RenderNode } from './render-node.ts';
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
  /** Null once every node has left. */
  first: RenderNode | null = null;
  last: RenderNode | null = null;
  private numVertices = 0;
  private numIndices = 0;
  /** Vertices that have been handed out, including the holes left by meshes that have gone. */
  private used = 0;
  private unplaced = 0;
  private reordered = true;
  private splices = 0;
  /** Whether a draw may still bind the texture of a quad that was spliced out. */
  private hasLeftovers = false;
  private readonly buffers: SpriteBuffers;
  private readonly culler = new Culler();
  private readonly scatter = new ScatterMeter();
  private readonly steps: (SpriteRun | StyledRun | RenderNode)[] = [];
  /** The steps that have a filter. */
  private readonly filtered: RenderNode[] = [];
  private readonly spriteRuns: SpriteRun[] = [];
  private readonly styledRuns: StyledRun[] = [];

  constructor(private readonly painter: Painter) {
    this.buffers = new SpriteBuffers(painter.context);
  }

  /** 1 is as full as a page can be. */
  get load(): number {
    return Math.max(this.numVertices / MAX_VERTICES, this.numIndices / MAX_INDICES);
  }

  /** Whether `prepare` has any use for a view. */
  get mayCull(): boolean {
    return this.numVertices >= MIN_CULLED_VERTICES;
  }

  /** Takes a node that has been linked just after `previous`, which is this page's unless the page is empty. */
  admit(node: RenderNode, previous: RenderNode | null): void {
    if (this.first === null) this.first = this.last = node;
    else if (this.last === previous) this.last = node;
    node.page = this;
    node.firstVertex = -1;
    this.count(node, 1);
    this.reordered ||= node.role === 'solo' || node.role === 'styled';
  }

  /** Call this while the node is still linked. */
  release(node: RenderNode): void {
    if (node === this.first && node === this.last) this.first = this.last = null;
    else if (node === this.first) this.first = node.next;
    else if (node === this.last) this.last = node.previous;
    node.page = null;
    this.count(node, -1);
    if (node.role !== 'branch' && !this.spliceOut(node)) this.reordered = true;
  }

  /** Moves nodes from the start of `source`, which follows this page, until this one is full enough. */
  takeFrom(source: Page): void {
    this.reordered = source.reordered = true;
    for (let node = source.first; node; node = source.first) {
      const load = Math.max(node.numVertices / MAX_VERTICES, node.numIndices / MAX_INDICES);
      if (this.load > 0 && this.load + load > FILL) return;
      source.release(node);
      this.admit(node, this.last);
    }
  }

  move(node: RenderNode): void {
    if (node.firstVertex < 0) return;
    this.scatter.movedVertices += node.numVertices;
    if (this.scatter.gathering) this.unsettle(node);
    else this.place(node);
  }

  /** Reads everything about a sprite again. */
  refresh(node: RenderNode): void {
    const mesh = node.object as Mesh;
    const storage = mesh.texture?.storage ?? null;
    const sampler = samplerOf(mesh.textureSmoothing, mesh.textureRepeat);
    const blendMode = node.inheritedBlendMode;
    const { numVertices } = mesh;
    const sameDraw = storage === node.storage && sampler === node.sampler && blendMode === node.blendMode;
    const sameIndices = mesh.sharesIndices && node.indices === mesh.indices.values && numVertices === node.numVertices;
    if (!sameDraw || !sameIndices) {
      const isNew = node.indices === null;
      this.count(node, -1);
      if (numVertices > node.room) node.firstVertex = -1;
      node.numVertices = numVertices;
      node.numIndices = numVertices > 0 ? mesh.numTriangles * 3 : 0;
      node.indices = mesh.indices.values;
      node.isQuad = mesh.sharesIndices && numVertices === 4;
      node.storage = storage;
      node.sampler = sampler;
      node.blendMode = blendMode;
      this.count(node, 1);
      if (isNew && this.spliceIn(node)) return;
      this.reordered = true;
    }
    this.recolor(node);
  }

  recolor(node: RenderNode): void {
    if (node.blendMode !== node.inheritedBlendMode) this.refresh(node);
    else if (node.firstVertex >= 0) {
      this.buffers.write(node.firstVertex, node.object as Mesh, 0, node.numVertices, node.alpha, node.slot);
      this.place(node);
    }
  }

  /** Brings the buffers in memory up to date. `view` is in the coordinates of the list's root. */
  prepare(view: Readonly<Rectangle> | null): void {
    this.splices = 0;
    this.reordered ||= this.hasLeftovers && this.spriteRuns.some(({ textures }) => textures.holdsDisposed);
    if (this.reordered) this.allocate();
    if (this.culler.follow(view, this.buffers.positions, this.used) || this.reordered) this.order();
  }

  /** Outputs that are ready before any is drawn share draws, and do not each cut the render target's pass. */
  runFiltersAhead(): void {
    const { filtered } = this;
    for (let i = 0; i < filtered.length; i++) if (filtered[i].page) filtered[i].list.runFilterAhead(filtered[i]);
  }

  /** Leaves it to the caller to finish `drawer`, so that the next page can go on with it. */
  draw(drawer: SpriteDrawer): void {
    const { steps } = this;
    for (let i = 0; i < steps.length; i++) {
      const step = steps[i];
      if (step instanceof SpriteRun) {
        drawer.draw(this.buffers, step);
        continue;
      }
      drawer.finish();
      if (step instanceof StyledRun) {
        this.painter.finishMeshBatch();
        step.draw();
      } else if (step.page) step.list.drawAlone(step);
    }
    this.scatter.finishFrame(this.buffers.uploadedPositions);
    this.buffers.uploadedPositions = 0;
  }

  dispose(): void {
    this.buffers.dispose();
    for (const run of this.styledRuns) run.dispose();
    this.steps.length = this.filtered.length = 0;
  }

  private count(node: RenderNode, sign: number): void {
    this.numVertices += sign * node.numVertices;
    this.numIndices += sign * node.numIndices;
    if (node.firstVertex < 0) this.unplaced += sign * node.numVertices;
  }

  private place(node: RenderNode): void {
    const { firstVertex, numVertices } = node;
    const { buffers } = this;
    buffers.place(firstVertex, numVertices, node.locate(matrix));
    if (!node.culled) buffers.markPlaced(firstVertex, numVertices);
    else if (!this.culler.hides(buffers.positions, firstVertex, numVertices)) this.reordered = true;
  }

  private canSplice(node: RenderNode): boolean {
    return !this.reordered && node.isQuad && this.splices++ < MAX_SPLICES;
  }

  /** Puts a new quad into the draw of the quad before it. False if the indices must be written afresh instead. */
  private spliceIn(node: RenderNode): boolean {
    if (!this.canSplice(node) || this.used + 4 > this.buffers.capacity || this.load > 1) return false;
    let before = node.previous;
    while (before?.page === this && before.role === 'branch') before = before.previous;
    if (before?.page !== this || !before.isQuad || before.culled) return false;
    const at = this.buffers.findQuad(before.firstVertex);
    const run = this.runAt(at);
    const slot = run?.blendMode === node.blendMode ? run.textures.slotOf(node.storage, node.sampler) : NO_ROOM;
    if (!run || slot === NO_ROOM) return false;
    node.slot = slot;
    this.buffers.reserve(0, this.numIndices);
    this.settle(node);
    this.splice(run, at + 6, 0, node.indices ?? [], node.firstVertex);
    return true;
  }

  private spliceOut(node: RenderNode): boolean {
    if (!this.canSplice(node)) return false;
    if (node.culled) return true;
    const at = this.buffers.findQuad(node.firstVertex);
    const run = this.runAt(at);
    if (!run || run.numIndices === 6) return false;
    this.splice(run, at, 6, [], 0);
    this.hasLeftovers = true;
    return true;
  }

  private runAt(index: number): SpriteRun | undefined {
    return this.spriteRuns.findLast(({ firstIndex }) => firstIndex <= index);
  }

  private splice(run: SpriteRun, at: number, numRemoved: number, added: ArrayLike<number>, offset: number): void {
    const growth = added.length - numRemoved;
    this.buffers.spliceIndices(at, numRemoved, added, offset);
    run.numIndices += growth;
    for (const other of this.spriteRuns.slice(this.spriteRuns.indexOf(run) + 1)) other.firstIndex += growth;
  }

  /** Gives a sprite the next free vertices, and fills them. */
  private settle(node: RenderNode): void {
    node.firstVertex = this.used;
    node.room = node.numVertices;
    node.culled = false;
    this.used += node.numVertices;
    this.unplaced -= node.numVertices;
    this.recolor(node);
  }

  /** Takes a sprite's vertices away, so that it gets new ones next to the others that are waiting. */
  private unsettle(node: RenderNode): void {
    node.firstVertex = -1;
    this.unplaced += node.numVertices;
    this.reordered = true;
  }

  /** Gives new sprites their vertices, or packs all of them afresh once the holes have used up the room. */
  private allocate(): void {
    const needed = this.used + this.unplaced;
    const repack = needed > MAX_VERTICES || (needed > this.buffers.capacity && needed > this.numVertices * 1.25);
    this.buffers.reserve(repack ? this.numVertices : needed, this.numIndices);
    if (repack) {
      this.used = 0;
      this.unplaced = this.numVertices;
    }
    const end = this.last?.next ?? null;
    for (let node = this.first; node && node !== end && (repack || this.unplaced > 0); node = node.next) {
      if (node.role === 'sprite' && (node.firstVertex < 0 || repack)) this.settle(node);
    }
  }

  /** Writes the indices, and cuts them into draws wherever the textures or the blend mode demand it. */
  private order(): void {
    const { buffers, steps, spriteRuns, styledRuns } = this;
    let [numSpriteRuns, numStyledRuns] = [0, 0];
    let sprites: SpriteRun | null = null;
    let styled: StyledRun | null = null;
    steps.length = this.filtered.length = 0;
    buffers.clearIndices();
    const end = this.last?.next ?? null;
    for (let node = this.first; node && node !== end; node = node.next) {
      if (node.role === 'sprite') {
        if (node.indices === null || node.numIndices === 0 || this.cull(node)) continue;
        let slot =
          sprites?.blendMode === node.blendMode ? sprites.textures.slotOf(node.storage, node.sampler) : NO_ROOM;
        if (sprites === null || slot === NO_ROOM) {
          spriteRuns[numSpriteRuns] ??= new SpriteRun();
          sprites = spriteRuns[numSpriteRuns++].start(buffers.indexCount, node.blendMode);
          slot = sprites.textures.slotOf(node.storage, node.sampler);
          steps.push(sprites);
          styled = null;
        }
        if (slot !== node.slot) buffers.setSlot(node.firstVertex, node.numVertices, slot);
        node.slot = slot;
        buffers.appendIndices(node.indices, 0, node.numIndices, node.firstVertex);
        sprites.numIndices += node.numIndices;
      } else if (node.role === 'styled') {
        if (styled === null) {
          styledRuns[numStyledRuns] ??= new StyledRun(this.painter);
          styled = styledRuns[numStyledRuns++];
          styled.nodes.length = 0;
          styled.stale = true;
          steps.push(styled);
          sprites = null;
        }
        styled.nodes.push(node);
        node.styledRun = styled;
      } else if (node.role === 'solo') {
        steps.push(node);
        if (node.object.filter) this.filtered.push(node);
        sprites = styled = null;
      }
    }
    spriteRuns.length = numSpriteRuns;
    for (const unused of styledRuns.splice(numStyledRuns)) unused.dispose();
    this.reordered = this.hasLeftovers = false;
  }

  private cull(node: RenderNode): boolean {
    const hidden = this.culler.hides(this.buffers.positions, node.firstVertex, node.numVertices);
    if (node.culled && !hidden) this.buffers.markPlaced(node.firstVertex, node.numVertices);
    node.culled = hidden;
    return hidden;
  }
}

import { Matrix } from '../../foundation/geom/matrix.ts';
import type { DisplayObject } from '../display/display-object.ts';
import type { TextureStorage } from '../textures/texture-storage.ts';
import type { Page } from './page.ts';
import type { RenderList } from './render-list.ts';
import type { StyledRun } from './styled-run.ts';

/** What has happened to an object since it was last drawn. */
export const MOVED = 1;
/** Alpha or blend mode. */
export const FADED = 2;
export const CONTENT = 4;
/** Children are waiting for their nodes. */
export const ARRIVALS = 8;

/**
 * How an object enters a render list.
 * - `sprite`: a mesh of the default style, whose vertices the list keeps.
 * - `styled`: any other mesh, batched through its style.
 * - `branch`: a container that is dissolved into its children.
 * - `solo`: drawn through the painter on each frame, as is anything with a mask, a filter or its own `render`.
 */
export type Role = 'sprite' | 'styled' | 'branch' | 'solo';

/** Beyond this many, one pass over the children is quicker than finding each. */
const MAX_LISTED_ARRIVALS = 8;

/** What the children of a dissolved container inherit, relative to the root of the list. */
export class Branch {
  readonly matrix = new Matrix();
  alpha = 1;
  blendMode = 'auto';
  /** Follows the last descendant. */
  readonly end: RenderNode;
  /** Children that may need nodes, or null if any might. */
  arrivals: DisplayObject[] | null = [];

  constructor(readonly start: RenderNode) {
    this.end = new RenderNode(start.list, start.object, 'branch', start.parent);
  }

  expect(child: DisplayObject): void {
    if (this.arrivals && this.arrivals.push(child) > MAX_LISTED_ARRIVALS) this.arrivals = null;
    this.start.touch(ARRIVALS);
  }
}

/** An object's place in a render list: a link in a chain that runs in drawing order. */
export class RenderNode {
  dirty = 0;
  /** Null once the node has left the list. */
  page: Page | null = null;
  /** Where its vertices lie in the page, or -1 before they have a place. */
  firstVertex = -1;
  numVertices = 0;
  /** Left out of the page's indices, because it is out of view. */
  culled = false;
  snapped = false;
  previous: RenderNode | null = null;
  next: RenderNode | null = null;
  branch: Branch | null = null;
  /** How many vertices its place has room for. */
  room = 0;
  indices: Uint16Array | null = null;
  numIndices = 0;
  /** Whether its indices are the six that all plain quads share. */
  isQuad = false;
  storage: TextureStorage | null = null;
  sampler = 0;
  slot = 0;
  blendMode = 'auto';
  styledRun: StyledRun | null = null;

  constructor(
    readonly list: RenderList,
    readonly object: DisplayObject,
    readonly role: Role,
    /** Null for the root's children, which inherit nothing. */
    readonly parent: Branch | null,
  ) {}

  get alpha(): number {
    return this.object.alpha * (this.parent?.alpha ?? 1);
  }

  get inheritedBlendMode(): string {
    const { blendMode } = this.object;
    return blendMode === 'auto' && this.parent ? this.parent.blendMode : blendMode;
  }

  /** The last node of the object's subtree. */
  get last(): RenderNode {
    return this.branch?.end ?? this;
  }

  touch(change: number): void {
    if (this.dirty === 0) this.list.enqueue(this);
    this.dirty |= change;
  }

  /** From the object's coordinates to those of the list's root. */
  locate(out: Matrix): Matrix {
    this.object.composeMatrix(out);
    if (this.parent !== null) out.concat(this.parent.matrix);
    if (this.snapped) this.list.snap(out);
    return out;
  }
}

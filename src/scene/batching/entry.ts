import { Matrix } from '../../foundation/geom/matrix.ts';
import { combineTints, type Tint } from '../geometry/tint.ts';
import type { Mesh } from '../meshes/mesh.ts';
import type { TextureStorage } from '../textures/texture-storage.ts';
import type { DisplayNode } from '../tree/node.ts';
import type { Page } from './page.ts';
import type { RenderList } from './render-list.ts';
import type { Role } from './roles.ts';
import type { StyledRun } from './styled-run.ts';

/** What the children of a dissolved container inherit, relative to the root of the list. */
export class Branch {
  readonly matrix = new Matrix();
  alpha = 1;
  tint: Tint = null;
  blendMode = 'auto';
  /** Follows the last descendant. */
  readonly end: Entry;

  constructor(readonly start: Entry) {
    this.end = new Entry(start.list, start.node, 'branch', start.parent);
  }
}

/** A node's place in a render list: a link in a chain that runs in drawing order. */
export class Entry {
  /** Null once the entry has left the list. */
  page: Page | null = null;
  /** Where its vertices lie in the page, or -1 before they have a place. */
  firstVertex = -1;
  numVertices = 0;
  /** Left out of the page's indices, because it is out of view. */
  culled = false;
  snapped = false;
  previous: Entry | null = null;
  next: Entry | null = null;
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
    readonly node: DisplayNode,
    readonly role: Role,
    /** Null for the root's children, which inherit nothing. */
    readonly parent: Branch | null,
  ) {}

  /** For the roles "sprite" and "styled". */
  get mesh(): Mesh {
    return this.node.object as Mesh;
  }

  /** False from the moment that the tree drops it, which an app's `render` may do in the middle of a frame. */
  get isFollowed(): boolean {
    return this.node.entry === this;
  }

  get alpha(): number {
    return this.parent === null ? this.node.alpha : this.node.alpha * this.parent.alpha;
  }

  get tint(): Tint {
    return this.parent === null ? this.node.tint : combineTints(this.node.tint, this.parent.tint);
  }

  get inheritedBlendMode(): string {
    const { blendMode } = this.node;
    return blendMode === 'auto' && this.parent ? this.parent.blendMode : blendMode;
  }

  /** The last entry of the node's subtree. */
  get last(): Entry {
    return this.branch?.end ?? this;
  }

  /** From the node's coordinates to those of the list's root. */
  locate(out: Matrix): Matrix {
    this.node.composeMatrix(out);
    if (this.parent !== null) out.concat(this.parent.matrix);
    if (this.snapped) this.list.snap(out);
    return out;
  }
}

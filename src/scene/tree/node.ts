import type { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { matrixOfPose } from '../geometry/rotation.ts';
import type { Tint } from '../geometry/tint.ts';
import type { ChangeLog } from './change-log.ts';
import { ChildList, type Chunk } from './child-list.ts';
import type { DisplayObject } from './display-object.ts';
import type { ObjectFilter } from './object-filter.ts';
import type { StageLink } from './stage-link.ts';

/** The key of a display object's node. No member of an app's subclass can collide with a symbol. */
export const NODE = Symbol('node');

const NO_CHILDREN = /* @__PURE__ */ new ChildList<DisplayNode>();

/** What a node has while it is drawn into a texture and shown as one. */
export interface Layer {
  /** False once its content has changed since a painter last kept a picture of it. */
  isCurrent: boolean;
  /** The node's `colorTerms`, if they are more than descendants can inherit. */
  readonly recoloring: readonly number[] | null;
}

/**
 * All that the engine keeps on a display object: its place in the tree, its display properties, and what has changed.
 * Whoever writes to a node calls `invalidate` afterwards. The fields that a move touches come first, to lie together.
 */
export class DisplayNode {
  /** The changes that `log` holds for it. */
  dirty = 0;
  /** Where its changes are noted. Null while nobody keeps a picture of it between frames. */
  log: ChangeLog | null = null;
  /** What the log's reader keeps for it. */
  entry: unknown = null;
  filter: ObjectFilter | null = null;
  x = 0;
  y = 0;
  rotation = 0;
  scaleX = 1;
  scaleY = 1;
  pivotX = 0;
  pivotY = 0;
  skewX = 0;
  skewY = 0;
  /** The `scrollRect`, not copied. */
  scrollArea: Rectangle | null = null;
  /** A stage's own position, scale and rotation have no effect. */
  isStage = false;
  /** This, `tint` and `layer` are worked out by `updateAppearance`. */
  alpha = 1;
  tint: Tint = null;
  layer: Layer | null = null;
  visible = true;
  blendMode = 'auto';
  /** As the app set it, without the colour transform's multiplier. */
  ownAlpha = 1;
  /** The colour transform's four multipliers and four offsets. */
  colorTerms: readonly number[] | null = null;
  cacheAsBitmap = false;
  mask: DisplayNode | null = null;
  maskInverted = false;
  /** The node that this one masks. */
  maskee: DisplayNode | null = null;
  /** Whether it is a `Sprite3D`, whose plane the flat matrix does not describe. */
  hasDepth = false;
  /** The container, or for artwork its owner. */
  parent: DisplayNode | null = null;
  chunk: Chunk<DisplayNode> | null = null;
  children = NO_CHILDREN;
  /** Meshes that the object builds for itself, beneath its children. */
  artwork: DisplayNode | null = null;
  /** Set on artwork during a build, whose changes are about to be drawn and so outdate nothing. */
  isBuilding = false;
  /** Not counting artwork. */
  numDescendants = 0;
  /** Where its children's changes are noted: in `log`, in a log of its own, or nowhere. */
  childLog: ChangeLog | null = null;
  stageLink: StageLink | null = null;
  hitArea: Rectangle | DisplayNode | null = null;
  cursor: string | null = null;
  zIndex = 0;
  /** Whether it keeps its children in the order of their `zIndex`, and whether they may have left it. */
  sortsChildren = false;
  isUnsorted = false;
  /** How many of the two events that precede its removal have been sent. */
  numRemovalEvents = 0;

  constructor(readonly object: DisplayObject) {}

  /** Whether it is drawn as a part of its parent. */
  get isShown(): boolean {
    return this.visible && this.alpha > 0 && this.maskee === null;
  }

  /** Whether its position, rotation, scale and pivot are all that its matrix is made of. */
  get isPosedSimply(): boolean {
    return this.skewX === 0 && this.skewY === 0 && this.scrollArea === null && !this.isStage;
  }

  /** A node counts as its own ancestor. */
  isAncestorOf(other: DisplayNode | null): boolean {
    let node = other;
    while (node && node !== this) node = node.parent;
    return node !== null;
  }

  /** From its coordinates to its parent's. */
  composeMatrix(out: Matrix): Matrix {
    return this.isPosedSimply ? matrixOfPose(this, out) : composeInFull(this, out);
  }
}

function composeInFull(node: DisplayNode, out: Matrix): Matrix {
  if (node.isStage) return out.identity();
  if (node.skewX === 0 && node.skewY === 0) matrixOfPose(node, out);
  else setSkewed(out, node);
  const pivotX = node.pivotX + (node.scrollArea?.x ?? 0);
  const pivotY = node.pivotY + (node.scrollArea?.y ?? 0);
  out.tx = node.x - pivotX * out.a - pivotY * out.c;
  out.ty = node.y - pivotX * out.b - pivotY * out.d;
  return out;
}

function setSkewed(out: Matrix, { scaleX, scaleY, rotation, skewX, skewY }: DisplayNode): void {
  out.a = scaleX * Math.cos(rotation + skewY);
  out.b = scaleX * Math.sin(rotation + skewY);
  out.c = 0 - scaleY * Math.sin(rotation + skewX);
  out.d = scaleY * Math.cos(rotation + skewX);
}

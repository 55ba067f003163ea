import { Matrix } from '../../foundation/geom/matrix.ts';
import { matricesEqual } from '../../scene/geometry/matrices.ts';
import type { DisplayNode } from '../../scene/tree/node.ts';
import type { FeathersControl } from '../core/feathers-control.ts';
import type { MirrorNode } from './mirror-node.ts';

const pose = /* @__PURE__ */ new Matrix();

/** @internal What the mirror remembers of a control or of an object that holds one, so as to pass over what is unchanged. */
export class Branch {
  twin: MirrorNode | null = null;
  /** Whether the control must describe itself again. */
  isStale = true;
  holdsControls = false;
  /** The number of the last walk that came by. */
  seenIn = 0;
  readonly #pose = new Matrix();

  constructor(
    readonly node: DisplayNode,
    readonly control: FeathersControl | null,
  ) {}

  /** How it has moved in its parent since the last call: "shifted" if it has neither turned nor changed its scale. */
  takeMove(): 'none' | 'shifted' | 'any' {
    const known = this.#pose;
    if (this.node.hasDepth) return 'any';
    if (matricesEqual(this.node.composeMatrix(pose), known)) return 'none';
    const isShift = pose.a === known.a && pose.b === known.b && pose.c === known.c && pose.d === known.d;
    known.copyFrom(pose);
    return isShift ? 'shifted' : 'any';
  }
}

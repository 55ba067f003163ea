import { invalidate, STRUCTURE } from '../tree/invalidation.ts';
import { DisplayNode } from '../tree/node.ts';
import { ObjectFilter } from '../tree/object-filter.ts';
import { setMask } from '../tree/structure.ts';

/**
 * Counts the changes of an object that serves as a soft mask, and keeps it from being drawn in its parent.
 *
 * The tree announces a mask's changes to the filters above its maskee. So the mask gets a stand-in for a maskee, whose
 * parent has this for a filter. Those that use the mask poll `version`, so that a shared mask keeps none of them alive.
 */
export class MaskWatcher extends ObjectFilter {
  version = 0;
  #numUsers = 0;
  readonly #mask: DisplayNode;
  readonly #standIn: DisplayNode;

  private constructor(mask: DisplayNode) {
    super();
    if (mask.maskee) setMask(mask.maskee, null);
    this.#mask = mask;
    this.#standIn = mask.maskee = new DisplayNode(mask.object);
    this.#standIn.parent = new DisplayNode(mask.object);
    this.#standIn.parent.filter = this;
    invalidate(mask, STRUCTURE);
  }

  static acquire(mask: DisplayNode): MaskWatcher {
    const known = mask.maskee?.parent?.filter;
    const watcher = known instanceof MaskWatcher ? known : new MaskWatcher(mask);
    watcher.#numUsers++;
    return watcher;
  }

  /** Null once an object has taken it for its `mask`. */
  get mask(): DisplayNode | null {
    return this.#mask.maskee === this.#standIn ? this.#mask : null;
  }

  release(): void {
    if (--this.#numUsers === 0) this.dispose();
  }

  render(): void {}

  invalidate(): void {
    this.version++;
  }

  dispose(): void {
    if (!this.mask) return;
    this.#mask.maskee = null;
    invalidate(this.#mask, STRUCTURE);
  }
}

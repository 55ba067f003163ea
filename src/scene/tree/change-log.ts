import type { DisplayNode } from './node.ts';

/**
 * Where the nodes beneath one root note what has happened to them, for a reader that keeps a picture of them between
 * frames. The reader chooses the nodes to follow, gives each an entry of its own making, and empties the three lists.
 */
export class ChangeLog<Entry = unknown> {
  /** The first `numChanged` are dirty, or were. It keeps its length, so that a steady scene allocates nothing. */
  readonly changed: (DisplayNode | null)[] = [];
  numChanged = 0;
  /** The entries of nodes that are no longer followed. Each stands for the entries of its descendants too. */
  readonly removed: Entry[] = [];
  /** Nodes that may need entries. */
  readonly added = new Set<DisplayNode>();
  /** The round in which a change in this log last reached the stage and the filters above. */
  announcedIn = -1;

  constructor(
    readonly root: DisplayNode,
    readonly reader: { dispose(): void },
  ) {
    root.childLog = this;
  }

  follow(node: DisplayNode, entry: Entry, withChildren: boolean): void {
    node.log = this;
    node.entry = entry;
    if (withChildren) node.childLog = this;
  }

  note(node: DisplayNode, change: number): void {
    if (node.dirty === 0) this.changed[this.numChanged++] = node;
    node.dirty |= change;
  }

  /** Stops following a node and its descendants. */
  drop(node: DisplayNode): void {
    this.removed.push(node.entry as Entry);
    this.#release(node);
  }

  /** Stops following anything. */
  close(): void {
    this.#releaseChildren(this.root);
  }

  #release(node: DisplayNode): void {
    if (node.log !== this) return;
    node.log = node.entry = null;
    node.dirty = 0;
    this.#releaseChildren(node);
  }

  #releaseChildren(node: DisplayNode): void {
    if (node.childLog !== this) return;
    const { artwork, children } = node;
    node.childLog = null;
    if (artwork) this.#release(artwork);
    for (let i = 0; i < children.length; i++) this.#release(children.at(i));
  }
}

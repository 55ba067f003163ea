import type { FeathersControl } from '../core/feathers-control.ts';

/** What a screen reader is told of a control. All of it reaches the page as text, never as markup. */
export interface Semantics {
  /** An ARIA role. Without one it is plain text. */
  readonly role?: string;
  /** Its content, which is also the name of a button, a check box or an option. */
  readonly text?: string;
  /** Its name, unless `accessibleName` is set. */
  readonly name?: string;
  /** Its name if it has no other, and lies in no list row that could lend one. */
  readonly fallbackName?: string;
  /** ARIA states and properties, without the prefix: `{ checked: true }`. */
  readonly aria?: Readonly<Record<string, string | number | boolean | undefined>>;
  /** The descendant that the arrow keys have reached. */
  readonly activeDescendant?: FeathersControl | null;
  /** The pop-up or the panel that it opens. */
  readonly controls?: FeathersControl | null;
  /** Whether it hides what lies outside its box. */
  readonly clips?: boolean;
  /** A native element to stand for the control, in place of a plain one. It is laid over it, in its coordinates. */
  readonly element?: HTMLElement | null;
}

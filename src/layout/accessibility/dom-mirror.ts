import { focusedElementNear } from '../../foundation/focused-element.ts';
import type { Stage } from '../../scene/stage/stage.ts';
import { childrenOf, type DisplayObject } from '../../scene/tree/display-object.ts';
import { NODE } from '../../scene/tree/node.ts';
import { IS_PART } from '../base/keys.ts';
import type { FeathersControl } from '../core/feathers-control.ts';
import { MirrorNode } from './mirror-node.ts';

/** The controls that are on one stage. */
export interface MirroredControls {
  readonly stage: Stage;
  readonly members: ReadonlySet<FeathersControl>;
  isControl(object: DisplayObject | null): object is FeathersControl;
}

/** A click this soon after a pointer was lifted is that pointer's, which the stage has handled already. */
const CLICK_DELAY_MS = 600;

/** Puts the elements in order, moving as few as it can and never the one that has the focus. */
function arrange(parent: HTMLElement, wanted: readonly HTMLElement[]): void {
  const { children } = parent;
  if (wanted.every((element, i) => children[i] === element)) return;
  const focused = wanted.findIndex((element) => element.contains(focusedElementNear(parent)));
  const isPlaced = (element: HTMLElement) => element.parentNode === parent;
  const pivot = focused >= 0 && isPlaced(wanted[focused]) ? focused : Math.max(0, wanted.findIndex(isPlaced));
  if (!isPlaced(wanted[pivot])) parent.append(wanted[pivot]);
  for (let i = pivot + 1; i < wanted.length; i++) {
    if (wanted[i - 1].nextSibling !== wanted[i]) wanted[i - 1].after(wanted[i]);
  }
  for (let i = pivot - 1; i >= 0; i--) {
    if (wanted[i + 1].previousSibling !== wanted[i]) wanted[i + 1].before(wanted[i]);
  }
}

/** @internal Keeps an unseen element over each control, with its role, name, value and box, in the scene's order. */
export class DomMirror {
  readonly #nodes = new Map<FeathersControl, MirrorNode>();
  readonly #controlsByElement = new WeakMap<EventTarget, FeathersControl>();
  readonly #stale = new Set<FeathersControl>();
  /** The controls and their ancestors, so that a walk skips the rest of the scene. */
  #branches: Set<DisplayObject> | null = null;
  #mounted: { root: HTMLElement; listening: AbortController } | null = null;
  readonly #controls: MirroredControls;
  readonly #host: HTMLElement;

  constructor(controls: MirroredControls, host: HTMLElement) {
    this.#controls = controls;
    this.#host = host;
  }

  treeChanged(): void {
    this.#branches = null;
  }

  invalidate(control: FeathersControl): void {
    if (!control[IS_PART]) this.#stale.add(control);
  }

  remove(control: FeathersControl): void {
    this.treeChanged();
    this.#stale.delete(control);
    this.#drop(control);
    if (this.#controls.members.size > 0) return;
    this.#mounted?.root.remove();
    this.#mounted?.listening.abort();
    this.#mounted = null;
  }

  update(sceneChanged: boolean): void {
    if (this.#controls.members.size === 0 || !(sceneChanged || this.#stale.size > 0 || !this.#branches)) return;
    this.#branches ??= this.#findBranches();
    const unseen = new Set(this.#nodes.keys());
    const top = this.#collect(this.#controls.stage, null, [], unseen);
    for (const control of unseen) this.#drop(control);
    arrange(this.#mount(), top);
    this.#stale.clear();
    for (const node of this.#nodes.values()) this.#linkActiveDescendant(node);
    const { focus } = this.#controls.stage;
    if (focusedElementNear(this.#host) === this.#host && this.#controls.isControl(focus)) this.#focusElementOf(focus);
  }

  /** Moves the page's focus to where the stage's has gone. */
  followFocus(focus: DisplayObject | null): void {
    if (this.#controls.isControl(focus)) {
      // At once, since a soft keyboard opens only while the tap is being handled.
      focus.validate();
      this.#stale.add(focus);
      this.update(true);
      if (this.#focusElementOf(focus)) return;
    }
    if (this.#mounted?.root.contains(focusedElementNear(this.#host))) this.#host.focus({ preventScroll: true });
  }

  #focusElementOf(control: FeathersControl): boolean {
    const node = this.#nodes.get(control);
    node?.element.focus({ preventScroll: true });
    return node !== undefined;
  }

  #findBranches(): Set<DisplayObject> {
    const branches = new Set<DisplayObject>();
    for (const control of this.#controls.members) {
      let object: DisplayObject | null = control[IS_PART] ? null : control;
      for (; object && !branches.has(object); object = object.parent) branches.add(object);
    }
    return branches;
  }

  #collect(parent: DisplayObject, holder: MirrorNode | null, out: HTMLElement[], unseen: Set<unknown>) {
    for (const child of childrenOf(parent)) {
      if (!child.visible || child[NODE].maskee || !this.#branches?.has(child)) continue;
      const node = this.#controls.isControl(child) && !child[IS_PART] ? this.#refresh(child, holder) : null;
      if (!node) {
        this.#collect(child, holder, out, unseen);
        continue;
      }
      unseen.delete(child);
      out.push(node.element);
      node.place(this.#controls.stage, holder);
      arrange(node.element, this.#collect(child, node, node.textElement ? [node.textElement] : [], unseen));
    }
    return out;
  }

  #refresh(control: FeathersControl, holder: MirrorNode | null): MirrorNode | null {
    let node = this.#nodes.get(control);
    const mayBeRenamed = holder?.lentName !== undefined && this.#stale.has(holder.control);
    if (node && !this.#stale.has(control) && !mayBeRenamed) return node;
    const semantics = control.describe();
    if (!semantics) return null;
    if (!node || (node.semantics.element ?? null) !== (semantics.element ?? null)) {
      this.#drop(control);
      node = new MirrorNode(control, semantics, this.#host.ownerDocument);
      this.#nodes.set(control, node);
      this.#controlsByElement.set(node.element, control);
    }
    node.describe(semantics, holder);
    return node;
  }

  #linkActiveDescendant({ element, semantics: { activeDescendant } }: MirrorNode): void {
    const target = activeDescendant && this.#nodes.get(activeDescendant)?.element;
    if (target) target.id ||= `control-${Math.random().toString(36).slice(2)}`;
    if (element.getAttribute('aria-activedescendant') === (target?.id ?? null)) return;
    if (target) element.setAttribute('aria-activedescendant', target.id);
    else element.removeAttribute('aria-activedescendant');
  }

  #drop(control: FeathersControl): void {
    const element = this.#nodes.get(control)?.element;
    this.#nodes.delete(control);
    // Keys must go on reaching the stage.
    if (element?.contains(focusedElementNear(element))) this.#host.focus({ preventScroll: true });
    element?.remove();
  }

  #mount(): HTMLElement {
    if (this.#mounted) return this.#mounted.root;
    const root = this.#host.appendChild(this.#host.ownerDocument.createElement('div'));
    root.style.cssText = 'all:unset;display:block;position:absolute;inset:0;overflow:clip;pointer-events:none';
    const listening = new AbortController();
    const { signal } = listening;
    const controlAt = ({ target }: Event) => target && this.#controlsByElement.get(target);
    let liftedAt = -Infinity;
    this.#host.addEventListener('pointerup', ({ timeStamp }) => (liftedAt = timeStamp), { signal });
    const onClick = (event: Event): void => {
      if (!event.isTrusted || event.timeStamp - liftedAt > CLICK_DELAY_MS) controlAt(event)?.activate();
    };
    root.addEventListener('click', onClick, { signal });
    root.addEventListener('focusin', (event) => controlAt(event)?.setFocus(), { signal });
    this.#mounted = { root, listening };
    return root;
  }
}

import { focusedElementNear } from '../../foundation/focused-element.ts';
import { Point } from '../../foundation/geom/point.ts';
import type { Stage } from '../../scene/stage/stage.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { type DisplayNode, NODE } from '../../scene/tree/node.ts';
import { IS_PART, LENT_ROLE } from '../base/keys.ts';
import type { FeathersControl } from '../core/feathers-control.ts';
import { arrange, takeOut } from './arrange.ts';
import { Branch } from './branch.ts';
import { MirrorNode } from './mirror-node.ts';
import type { Semantics } from './semantics.ts';

/** The controls that are on one stage. */
export interface MirroredControls {
  readonly stage: Stage;
  readonly members: ReadonlySet<FeathersControl>;
  readonly focus: { readonly isFocusVisible: boolean };
  isControl(object: DisplayObject | null): object is FeathersControl;
}

/** A click this soon after a pointer was lifted is that pointer's, which the stage has handled already. */
const CLICK_DELAY_MS = 600;

function semanticsOf(control: FeathersControl): Semantics | null {
  if (control[IS_PART]) return {};
  const own = control.describe();
  const lent = control[LENT_ROLE];
  return lent && !own?.element && (own?.role ?? 'group') === 'group' ? { ...own, ...lent } : own;
}

/**
 * @internal
 * Keeps an unseen element over each control, with its role, name, value and box, in the scene's order. Only what has
 * changed reaches the page. The content of a scroll container lies in one pane, so a scroll moves one element.
 */
export class DomMirror {
  /** The controls and their ancestors, so that a walk skips the rest of the scene. */
  #branches = new Map<DisplayNode, Branch>();
  readonly #controlsByElement = new WeakMap<EventTarget, FeathersControl>();
  /** The branches that have an element, and the elements that name others. */
  readonly #mirrored = new Set<Branch>();
  readonly #pointing = new Set<MirrorNode>();
  #modal: FeathersControl | null = null;
  #silenced = new Set<HTMLElement>();
  #hasTreeChanged = true;
  #hasStale = false;
  #walk = { number: 0, numTwins: 0 };
  /** Where two points of the stage lay in its element. */
  #view = '';
  #mounted: { root: HTMLElement; listening: AbortController } | null = null;
  readonly #controls: MirroredControls;
  readonly #host: HTMLElement;

  constructor(controls: MirroredControls, host: HTMLElement) {
    this.#controls = controls;
    this.#host = host;
  }

  treeChanged(): void {
    this.#hasTreeChanged = true;
  }

  /** Hides whatever lies beneath a control from screen readers, or with null nothing. */
  setModal(control: FeathersControl | null): void {
    this.#modal = control;
    this.#hasStale = true;
  }

  invalidate(control: FeathersControl): void {
    const branch = control[IS_PART] ? null : this.#branches.get(control[NODE]);
    if (branch) branch.isStale = this.#hasStale = true;
  }

  remove(control: FeathersControl): void {
    this.treeChanged();
    this.#drop(this.#branches.get(control[NODE]));
    this.#branches.delete(control[NODE]);
    if (this.#controls.members.size > 0) return;
    this.#branches.clear();
    this.#silenced.clear();
    this.#mounted?.root.remove();
    this.#mounted?.listening.abort();
    this.#mounted = null;
  }

  update(sceneChanged: boolean): void {
    const { stage, members } = this.#controls;
    if (members.size === 0 || !(sceneChanged || this.#hasStale || this.#hasTreeChanged)) return;
    if (this.#hasTreeChanged) this.#branches = this.#findBranches();
    this.#hasTreeChanged = this.#hasStale = false;
    const view = [0, 1].map((at) => stage.stageToView(new Point(at, at))).join();
    this.#walk = { number: this.#walk.number + 1, numTwins: 0 };
    const top = this.#collect(stage[NODE], null, [], view !== this.#view, false);
    this.#view = view;
    if (this.#walk.numTwins < this.#mirrored.size) {
      for (const branch of this.#mirrored) if (branch.seenIn !== this.#walk.number) this.#drop(branch);
    }
    arrange(this.#mount(), top);
    this.#silenceBackground(top);
    for (const { element, semantics } of this.#pointing) {
      this.#link(element, 'aria-activedescendant', semantics.activeDescendant);
      this.#link(element, 'aria-controls', semantics.controls);
    }
    const { focus } = stage;
    if (focusedElementNear(this.#host) === this.#host && this.#controls.isControl(focus)) this.#focusElementOf(focus);
  }

  /** Moves the page's focus to where the stage's has gone. */
  followFocus(focus: DisplayObject | null): void {
    if (this.#controls.isControl(focus)) {
      // At once, since a soft keyboard opens only while the tap is being handled.
      focus.validate();
      this.invalidate(focus);
      this.update(true);
      if (this.#focusElementOf(focus)) return;
    }
    if (this.#mounted?.root.contains(focusedElementNear(this.#host))) this.#host.focus(this.#focusOptions);
  }

  /** A browser counts focus by script as visible, and the page would show its ring after a tap. */
  get #focusOptions(): FocusOptions {
    return { preventScroll: true, focusVisible: this.#controls.focus.isFocusVisible };
  }

  #elementOf(control: FeathersControl): HTMLElement | undefined {
    return this.#branches.get(control[NODE])?.twin?.element;
  }

  #focusElementOf(control: FeathersControl): boolean {
    const element = this.#elementOf(control);
    element?.focus(this.#focusOptions);
    return element !== undefined;
  }

  #findBranches(): Map<DisplayNode, Branch> {
    const branches = new Map<DisplayNode, Branch>();
    for (const control of this.#controls.members) {
      for (let object: DisplayObject | null = control[IS_PART] ? null : control; object; object = object.parent) {
        const node = object[NODE];
        const isKnown = branches.has(node);
        const branch =
          branches.get(node) ??
          this.#branches.get(node) ??
          new Branch(node, this.#controls.isControl(object) ? object : null);
        branch.holdsControls ||= object !== control;
        branches.set(node, branch);
        if (isKnown) break;
      }
    }
    return branches;
  }

  /** Brings the elements under `parent` up to date, and adds the outermost to `out`. */
  #collect(parent: DisplayNode, holder: MirrorNode | null, out: HTMLElement[], moved: boolean, renamed: boolean) {
    for (let i = 0; i < parent.children.length; i++) {
      const child = parent.children.at(i);
      const branch = child.visible && !child.maskee && this.#branches.get(child);
      if (!branch) continue;
      const move = branch.takeMove();
      const isStale = branch.isStale || renamed;
      const twin = isStale ? this.#refresh(branch, holder) : branch.twin;
      const hasMoved = moved || move !== 'none';
      if (!twin) {
        if (branch.holdsControls) this.#collect(child, holder, out, hasMoved, renamed);
        continue;
      }
      branch.seenIn = this.#walk.number;
      this.#walk.numTwins++;
      out.push(twin.element);
      const hasShifted = (hasMoved || isStale || twin.holder !== holder) && twin.place(this.#controls.stage, holder);
      if (!branch.holdsControls) continue;
      const movesContent = twin.isPane ? moved || move === 'any' : hasMoved || hasShifted;
      const inside = twin.textElement ? [twin.textElement] : [];
      arrange(twin.element, this.#collect(child, twin, inside, movesContent, isStale && twin.lentName !== undefined));
    }
    return out;
  }

  #refresh(branch: Branch, holder: MirrorNode | null): MirrorNode | null {
    const { control } = branch;
    const semantics = control && semanticsOf(control);
    if (!semantics || (branch.twin?.semantics.element ?? null) !== (semantics.element ?? null)) this.#drop(branch);
    branch.isStale = false;
    if (!semantics || !control) return null;
    branch.twin ??= new MirrorNode(control, semantics, this.#host.ownerDocument);
    this.#mirrored.add(branch);
    this.#controlsByElement.set(branch.twin.element, control);
    branch.twin.describe(semantics, holder);
    if (semantics.activeDescendant || semantics.controls) this.#pointing.add(branch.twin);
    return branch.twin;
  }

  #link(element: HTMLElement, attribute: string, control: FeathersControl | null | undefined): void {
    const target = control && this.#elementOf(control);
    if (target) target.id ||= `control-${Math.random().toString(36).slice(2)}`;
    if (element.getAttribute(attribute) === (target?.id ?? null)) return;
    if (target) element.setAttribute(attribute, target.id);
    else element.removeAttribute(attribute);
  }

  /** Makes the outermost elements that come before the modal pop-up's inert, and no others. */
  #silenceBackground(top: readonly HTMLElement[]): void {
    const modal = this.#modal;
    const isInModal = (element: HTMLElement) => modal?.contains(this.#controlsByElement.get(element) as DisplayObject);
    const silenced = new Set(modal ? top.slice(0, Math.max(0, top.findIndex(isInModal))) : []);
    for (const element of this.#silenced) if (!silenced.has(element)) element.inert = false;
    for (const element of silenced) if (!this.#silenced.has(element)) element.inert = true;
    this.#silenced = silenced;
  }

  #drop(branch: Branch | undefined): void {
    if (!branch?.twin) return;
    const { element } = branch.twin;
    this.#mirrored.delete(branch);
    this.#pointing.delete(branch.twin);
    Object.assign(branch, { twin: null, isStale: true });
    // Keys must go on reaching the stage.
    if (element.contains(focusedElementNear(element))) this.#host.focus(this.#focusOptions);
    takeOut(element);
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

import { invalidParameter } from '../../foundation/arguments.ts';
import type { EventDispatcher } from '../../foundation/events/event-dispatcher.ts';
import type { RenderList } from '../batching/render-list.ts';
import { CONTENT, FADED, MOVED, type RenderNode } from '../batching/render-node.ts';
import { BlendMode } from '../rendering/blend-mode.ts';
import type { Stage } from '../stage/stage.ts';
import type { Artwork } from './artwork.ts';
import type { DisplayObjectEvents } from './display-events.ts';
import type { DisplayObject } from './display-object.ts';
import type { DisplayObjectContainer } from './display-object-container.ts';
import type { ObjectFilter } from './object-filter.ts';
import { Transformable } from './transformable.ts';

const NO_CHILDREN: readonly DisplayObject[] = Object.freeze([]);

/**
 * The part of a display object that knows its place in the tree and passes on news of its changes: to its node in
 * a render list, which redoes only what changed, and up to the filters, masked objects and stage that show it.
 */
export abstract class SceneNode extends Transformable<DisplayObjectEvents> {
  /** @internal */
  renderNode: RenderNode | null = null;
  /** @internal The container, or for artwork its owner. */
  above: DisplayObject | null = null;
  /** @internal Whether `contentChanged` has anyone to tell. */
  hasWatchers = false;
  /** @internal The object that this one masks. */
  maskee: DisplayObject | null = null;
  /** @internal */
  children: readonly DisplayObject[] = NO_CHILDREN;
  /** @internal Meshes that the object builds for itself, beneath its children. */
  artwork: Artwork | null = null;
  /** @internal Not counting artwork. */
  numDescendants = 0;
  /** @internal The list that draws its descendants, if it is not dissolved into another. */
  renderList: RenderList | null = null;
  /** @internal */
  currentStage: Stage | null = null;
  private _alpha = 1;
  private _visible = true;
  private _blendMode = 'auto';
  private _mask: DisplayObject | null = null;
  private _maskInverted = false;
  private _filter: ObjectFilter | null = null;
  private tellingMaskee = false;

  get parent(): DisplayObjectContainer | null {
    return this.above as DisplayObjectContainer | null;
  }

  get stage(): Stage | null {
    return this.currentStage;
  }

  /** From 0 to 1. It multiplies with the ancestors'. */
  get alpha(): number {
    return this._alpha;
  }

  set alpha(value: number) {
    const alpha = value > 0 ? Math.min(value, 1) : 0;
    if (alpha === this._alpha) return;
    const toggled = alpha === 0 || this._alpha === 0;
    this._alpha = alpha;
    if (toggled) this.reseat();
    else this.report(FADED);
  }

  get visible(): boolean {
    return this._visible;
  }

  set visible(value: boolean) {
    if (value === this._visible) return;
    this._visible = value;
    this.reseat();
  }

  /** A name that {@link BlendMode} knows. "auto" takes the parent's. */
  get blendMode(): string {
    return this._blendMode;
  }

  set blendMode(value: string) {
    if (value === this._blendMode) return;
    this._blendMode = value === 'auto' ? value : BlendMode.get(value).name;
    this.report(FADED);
  }

  /**
   * Only what the mask's triangles cover shows, or can be hit. A mask in the same tree stays where it is there and
   * is not drawn. Any other lies in this object's coordinates. A mask serves one object, so assigning it takes it.
   */
  get mask(): DisplayObject | null {
    return this._mask;
  }

  set mask(value: DisplayObject | null) {
    const previous = this._mask;
    if ((value ?? null) === previous) return;
    if (value?.isAncestorOf(this.asDisplayObject))
      throw invalidParameter('An object cannot be masked by itself or by an ancestor.');
    if (value?.maskee) value.maskee.mask = null;
    previous?.setMaskee(null);
    this._mask = value ?? null;
    value?.setMaskee(this.asDisplayObject);
    this.reseat();
  }

  /** Shows what the mask does not cover. */
  get maskInverted(): boolean {
    return this._maskInverted;
  }

  set maskInverted(value: boolean) {
    this._maskInverted = value;
    this.report(MOVED);
  }

  /** A filter serves one object, so assigning it takes it. */
  get filter(): ObjectFilter | null {
    return this._filter;
  }

  set filter(value: ObjectFilter | null) {
    if ((value ?? null) === this._filter) return;
    if (value?.target) value.target.filter = null;
    this._filter?.setTarget(null);
    this._filter = value ?? null;
    this.hasWatchers ||= Boolean(value);
    value?.setTarget(this.asDisplayObject);
    this.reseat();
  }

  /** @internal Whether it is drawn as one of its parent's children. */
  get isShown(): boolean {
    return this._visible && this._alpha > 0 && this.maskee === null;
  }

  /** @internal */
  protected get asDisplayObject(): DisplayObject {
    return this as SceneNode as DisplayObject;
  }

  protected override get eventParent(): EventDispatcher | null {
    return this.above;
  }

  /** Tells the stage that the object looks different. A subclass with its own `render` calls this as it changes. */
  setRequiresRedraw(): void {
    if (this.hasWatchers) this.contentChanged();
    this.report(CONTENT);
  }

  /** @internal An object counts as its own ancestor. */
  isAncestorOf(object: DisplayObject | null): boolean {
    let node = object;
    while (node && node !== this.asDisplayObject) node = node.above;
    return node !== null;
  }

  /** @internal Says that its content has changed. False if the news was held back on its way up. */
  announceChange(): boolean {
    for (let node: SceneNode | null = this; node !== null; node = node.above) {
      if (node.hasWatchers && !node.contentChanged()) return false;
    }
    return true;
  }

  /** @internal Says that it shows differently in its parent, though its content may be the same. */
  announceMove(): boolean {
    if (this.maskee !== null) this.tellMaskee();
    return this.above === null || this.above.announceChange();
  }

  /** @internal Gives up its node, and asks for another, after a change of order, visibility or role. */
  reseat(): void {
    const { renderNode: node, above } = this;
    node?.list.detach(node);
    (above?.renderList?.root ?? above?.renderNode?.branch)?.expect(this.asDisplayObject);
    this.announceMove();
  }

  /** @internal Returns whether the news goes further up. */
  contentChanged(): boolean {
    this._filter?.invalidate();
    if (this.maskee !== null) this.tellMaskee();
    return true;
  }

  /** @internal */
  protected override moved(): void {
    this.report(MOVED);
  }

  /** @internal */
  protected override listenersChanged(): void {
    this.currentStage?.broadcasts.update(this.asDisplayObject);
  }

  private report(change: number): void {
    const { renderNode: node } = this;
    if (node === null) {
      this.announceMove();
      return;
    }
    node.touch(change);
    node.list.reported ||= this.announceMove();
  }

  private setMaskee(maskee: DisplayObject | null): void {
    this.maskee = maskee;
    this.hasWatchers = true;
    this.reseat();
  }

  /** A mask may lie inside what it masks, so the news can come round again. */
  private tellMaskee(): void {
    if (this.tellingMaskee) return;
    this.tellingMaskee = true;
    this.maskee?.announceMove();
    this.tellingMaskee = false;
  }
}

import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Stage } from '../../scene/stage/stage.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { RIGHT_TO_LEFT } from '../base/keys.ts';
import { NO_SIZE, type Size } from '../base/numbers.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { FILLS_ITS_BOX, STAGE_CONTROLS } from '../core/keys.ts';
import { isShowing } from '../core/reach.ts';
import { drawBox, isDark } from '../looks/drawing.ts';

/** @internal How a pop-up behaves. Whatever is left out is false. */
export interface Presentation {
  /** The object that it belongs to, and whose direction it takes. */
  readonly owner: DisplayObject | null;
  /** Whether pointers, Tab and screen readers are kept from all that lies beneath. */
  readonly isModal?: boolean;
  readonly dimsBackground?: boolean;
  /** Whether it takes the focus as it opens, and Escape closes it. */
  readonly takesFocus?: boolean;
  /** Whether presses are kept from what lies beneath and leave the focus with the owner, which handles the keys. */
  readonly leavesFocusWithOwner?: boolean;
  readonly closesOnPressOutside?: boolean;
  /** Whether it follows its owner, and closes when that is hidden or leaves the stage. */
  readonly isAnchored?: boolean;
  /** A tool tip is not counted among the pop-ups. */
  readonly isToolTip?: boolean;
  /** Positions it on a stage of that size. An anchored one is given its owner's box. */
  place?(room: Size, anchor: Rectangle): void;
  closed?(): void;
}

function runsRightToLeft(object: DisplayObject | null): boolean {
  return object instanceof FeathersControl ? object[RIGHT_TO_LEFT] : object !== null && runsRightToLeft(object.parent);
}

/** @internal Covers the stage and holds one pop-up, to which it hands its owner's direction. */
export class PopUpLayer extends FeathersControl {
  /** What gets the focus back. */
  returnTo: DisplayObject | null = null;
  #anchor: Rectangle | null = null;

  constructor(
    readonly popUp: DisplayObject,
    readonly presentation: Presentation,
    readonly onLeft: () => void,
  ) {
    super();
    this.zIndex = Number.MAX_SAFE_INTEGER;
    this.#followDirection();
  }

  /** Keeps up with the stage and the owner. Returns false if the pop-up or the owner that it is anchored to has gone. */
  follow(): boolean {
    const { stage, popUp } = this;
    const { owner, isAnchored } = this.presentation;
    const isDisposed = popUp instanceof FeathersControl && !popUp[STAGE_CONTROLS];
    if (!stage || isDisposed || (isAnchored && !(owner?.stage === stage && isShowing(owner)))) return false;
    this.#followDirection();
    const hasResized = this.actualWidth !== stage.stageWidth || this.actualHeight !== stage.stageHeight;
    if (hasResized || (isAnchored && !this.#anchor?.equals(this.#ownerBox))) this.invalidate('layout');
    return true;
  }

  /** A modal pop-up that is no dialog by itself is wrapped in one. */
  override describe(): Semantics | null {
    const control = this.popUp instanceof FeathersControl ? this.popUp : null;
    const own = control?.describe();
    if (!this.presentation.isModal || own?.role?.endsWith('dialog')) return null;
    return {
      role: 'dialog',
      name: control?.accessibleName || own?.name,
      fallbackName: 'Dialog',
      aria: { modal: true },
    };
  }

  override dispose(): void {
    super.dispose();
    this.popUp.dispose();
  }

  protected override get [FILLS_ITS_BOX](): boolean {
    return Boolean(this.presentation.isModal || this.presentation.leavesFocusWithOwner);
  }

  protected override get focusRingRadius(): null {
    return null;
  }

  protected override stageChanged(stage: Stage | null): void {
    if (!stage) this.onLeft();
  }

  protected override measureContent(): Size {
    return this.stage ? { width: this.stage.stageWidth, height: this.stage.stageHeight } : NO_SIZE;
  }

  protected override draw(): void {
    const room = { width: this.actualWidth, height: this.actualHeight };
    this.#anchor = this.#ownerBox;
    this.presentation.place?.(room, this.#anchor);
    this.graphics.clear();
    const alpha = isDark(this.look.palette.background) ? 0.6 : 0.4;
    if (this.presentation.dimsBackground) drawBox(this.graphics, { ...room, fill: 0x000000, alpha });
  }

  get #ownerBox(): Rectangle {
    const { owner, isAnchored } = this.presentation;
    return (isAnchored && owner?.stage === this.stage ? owner : this).getBounds(this);
  }

  /** An owner that has left the stage has lost the direction that it inherited. */
  #followDirection(): void {
    const { owner } = this.presentation;
    if (owner?.stage && !this.contains(owner)) this.layoutDirection = runsRightToLeft(owner) ? 'rtl' : 'ltr';
  }
}

import { invalidParameter, requireEnum, requireInstance } from '../../foundation/arguments.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { DisplayObject } from '../../scene/tree/display-object.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { RIGHT_TO_LEFT } from '../base/keys.ts';
import { AUTO, clamp, type Size } from '../base/numbers.ts';
import { defineSettings } from '../base/settings.ts';
import { PADDING_HEIGHT, PADDING_WIDTH } from '../controls/keys.ts';
import { Label } from '../controls/label.ts';
import { SkinnedControl } from '../controls/skinned-control.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { DISPATCH_TYPE } from '../core/keys.ts';
import { isWithin } from '../core/reach.ts';
import { measureItem, placeItem } from '../layouts/items.ts';
import { drawBox } from '../looks/drawing.ts';
import { placeBeside, type Side } from './placement.ts';
import { PopUpStack, stageOf } from './pop-up-stack.ts';
import { drawShadow } from './shadow.ts';

/** A side of a callout's origin. Left and right change places where the origin runs from right to left. */
export type CalloutPosition = 'top' | 'right' | 'bottom' | 'left';

const POSITIONS = { bottom: 'bottom', top: 'top', right: 'right', left: 'left' } as const;
const MIRRORED = { bottom: 'bottom', top: 'top', right: 'left', left: 'right' } as const;
const RADIUS = 12;
const ARROW = 8;
const TEXT_WIDTH = 280;

/**
 * A bubble that points at an object and follows it. It takes the focus, and closes at Escape, at a press outside it,
 * or when its origin goes. Then it sends `close` and disposes of itself.
 */
export class Callout extends SkinnedControl {
  /** Whether the content is disposed of with it. Turn it off to show the same content again. */
  declare disposeContent: boolean;

  static {
    defineSettings(Callout, 'state', { disposeContent: true });
    defineSettings(Callout, 'styles', { paddingTop: 12, paddingRight: 14, paddingBottom: 12, paddingLeft: 14 });
  }

  readonly content: DisplayObject;
  readonly #isModal: boolean;
  /** The side of the origin that it lies at, and how far along its own edge the arrow is. */
  #arrow: { side: Side; along: number } = { side: 'bottom', along: 0 };
  #isClosed = false;

  /** `Callout.show` makes one and shows it. */
  constructor(content: DisplayObject, isModal: boolean) {
    super();
    this.content = this.addChild(content);
    this.#isModal = isModal;
  }

  /**
   * @param content A display object, or text to wrap.
   * @param supportedPositions The sides of the origin to try, in order.
   * @param isModal Whether the press that closes it is kept from what lies beneath, and Tab stays within it.
   */
  static show(
    content: DisplayObject | string,
    origin: DisplayObject,
    supportedPositions: readonly CalloutPosition[] = Object.values(POSITIONS),
    isModal = true,
  ): Callout {
    const stage = stageOf(origin, 'origin');
    const shown =
      typeof content === 'string' ? new Label({ text: content, wordWrap: true, maxWidth: TEXT_WIDTH }) : content;
    requireInstance(shown, DisplayObject, 'content', 'a display object or a string');
    if (isWithin(shown, origin)) throw invalidParameter('A callout cannot point at its own content.');
    requireInstance<CalloutPosition[]>(supportedPositions, Array, 'supportedPositions', 'an array');
    if (supportedPositions.length === 0) throw invalidParameter('supportedPositions is empty. Name at least one side.');
    for (const position of supportedPositions) requireEnum(position, POSITIONS, 'supportedPositions');
    const callout = new Callout(shown, isModal);
    PopUpStack.of(stage).open(callout, {
      owner: origin,
      isModal,
      isAnchored: true,
      takesFocus: true,
      closesOnPressOutside: true,
      place: (room, anchor) => callout.#place(room, anchor, supportedPositions),
      closed: () => callout.dispose(),
    });
    return callout;
  }

  close(): void {
    this.dispose();
  }

  /** A screen reader on a phone has no Escape, and cannot reach outside. */
  override activate(): void {
    this.close();
  }

  override describe(): Semantics {
    const { content } = this;
    const name =
      content instanceof Label ? content.text : content instanceof FeathersControl ? content.accessibleName : '';
    return { role: 'dialog', name, fallbackName: 'Details', aria: { modal: this.#isModal } };
  }

  override dispose(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.removeFromParent();
    if (!this.disposeContent && this.content.parent === this) this.removeChild(this.content);
    try {
      this[DISPATCH_TYPE]('close');
    } finally {
      super.dispose();
    }
  }

  protected override get focusRingRadius(): null {
    return null;
  }

  protected override measureContent(width: number): Size {
    const size = measureItem(this.content, this.#resizesContent ? width - this[PADDING_WIDTH] : AUTO);
    return { width: size.width + this[PADDING_WIDTH], height: size.height + this[PADDING_HEIGHT] };
  }

  protected override draw(): void {
    super.draw();
    const inner = [this.actualWidth - this[PADDING_WIDTH], this.actualHeight - this[PADDING_HEIGHT]];
    const [width, height] = this.#resizesContent ? inner : [AUTO, AUTO];
    if (this.content.parent === this) placeItem(this.content, this.paddingLeft, this.paddingTop, width, height);
  }

  protected override drawBackground(): void {
    const { graphics, actualWidth: width, actualHeight: height } = this;
    const { surface, border } = this.look.palette;
    const { side, along } = this.#arrow;
    drawShadow(graphics, { width, height }, RADIUS);
    drawBox(graphics, { width, height, radius: RADIUS, fill: surface, border });
    // The arrow is a triangle in the border's colour, and the same one further in, which opens the border.
    const point = (across: number, out: number): number[] => {
      const depth = { bottom: -out, right: -out, top: height + out, left: width + out }[side];
      return side === 'top' || side === 'bottom' ? [along + across, depth] : [depth, along + across];
    };
    for (const [fill, inset] of [
      [border, 0],
      [surface, 1.4],
    ]) {
      graphics.beginFill(fill);
      graphics.drawPath([1, 2, 2], [point(-ARROW, -inset), point(0, ARROW - inset), point(ARROW, -inset)].flat());
      graphics.endFill();
    }
  }

  get #resizesContent(): boolean {
    return this.content instanceof FeathersControl;
  }

  #place(room: Size, anchor: Rectangle, positions: readonly CalloutPosition[]): void {
    const sides = this[RIGHT_TO_LEFT] ? positions.map((position) => MIRRORED[position]) : positions;
    const { side, x, y, width, height } = placeBeside(this, anchor, room, sides, ARROW + 2);
    const [middle, length] =
      side === 'top' || side === 'bottom'
        ? [anchor.x + anchor.width / 2 - x, width]
        : [anchor.y + anchor.height / 2 - y, height];
    const inset = Math.min(RADIUS + ARROW, length / 2);
    this.#arrow = { side, along: Math.round(clamp(middle, inset, length - inset)) };
    this.invalidate('state');
  }
}

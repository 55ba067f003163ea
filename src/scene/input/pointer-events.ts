import { Event } from '../../foundation/events/event.ts';
import { Point } from '../../foundation/geom/point.ts';
import type { TouchPhase } from '../touches/names.ts';
import type { Touch } from '../touches/touch.ts';
import type { DisplayObject } from '../tree/display-object.ts';

export interface ModifierKeys {
  readonly ctrlKey?: boolean;
  readonly altKey?: boolean;
  readonly shiftKey?: boolean;
  readonly metaKey?: boolean;
}

export type PointerType = 'mouse' | 'pen' | 'touch';

export interface PointerEventInit extends ModifierKeys {
  readonly stageX?: number;
  readonly stageY?: number;
  readonly relatedObject?: DisplayObject | null;
  readonly pointerType?: PointerType;
  readonly buttonDown?: boolean;
  readonly deltaX?: number;
  readonly deltaY?: number;
  readonly touchPointID?: number;
  readonly isPrimaryTouchPoint?: boolean;
  readonly pressure?: number;
  readonly isCanceled?: boolean;
  readonly timeStamp?: number;
  readonly touches?: readonly Touch[];
}

/** What mouse, touch, key and focus events share. */
export abstract class InputEvent extends Event {
  readonly ctrlKey: boolean;
  readonly altKey: boolean;
  readonly shiftKey: boolean;
  readonly metaKey: boolean;

  constructor(type: string, bubbles: boolean, cancelable: boolean, keys: ModifierKeys) {
    super(type, bubbles, cancelable);
    this.ctrlKey = keys.ctrlKey ?? false;
    this.altKey = keys.altKey ?? false;
    this.shiftKey = keys.shiftKey ?? false;
    this.metaKey = keys.metaKey ?? false;
  }
}

/** What mouse and touch events share. */
export abstract class PointerEvent extends InputEvent {
  readonly stageX: number;
  readonly stageY: number;
  /** For the over and out events, where the pointer came from or went to. */
  readonly relatedObject: DisplayObject | null;
  readonly pointerType: PointerType;
  /** Whether the browser took the pointer away, rather than the user lifting it. */
  readonly isCanceled: boolean;
  /** When the pointer acted, in the milliseconds of `performance.now()`. */
  readonly timeStamp: number;
  /** In the target's coordinates as they were when the event was sent. */
  localX = 0;
  localY = 0;

  constructor(type: string, bubbles = true, cancelable = false, init: PointerEventInit = {}) {
    super(type, bubbles, cancelable, init);
    this.stageX = init.stageX ?? 0;
    this.stageY = init.stageY ?? 0;
    this.relatedObject = init.relatedObject ?? null;
    this.pointerType = init.pointerType ?? 'mouse';
    this.isCanceled = init.isCanceled ?? false;
    this.timeStamp = init.timeStamp ?? performance.now();
  }

  /** Where the pointer is in any object's coordinates. */
  getLocation(space: DisplayObject, out = new Point()): Point {
    return space.globalToLocal(out.setTo(this.stageX, this.stageY), out);
  }
}

/** Sent for the mouse, and for the first finger or pen. */
export class MouseEvent extends PointerEvent {
  static readonly CLICK = 'click';
  static readonly DOUBLE_CLICK = 'doubleClick';
  static readonly MOUSE_DOWN = 'mouseDown';
  static readonly MOUSE_MOVE = 'mouseMove';
  static readonly MOUSE_UP = 'mouseUp';
  static readonly MOUSE_OVER = 'mouseOver';
  static readonly MOUSE_OUT = 'mouseOut';
  static readonly MOUSE_WHEEL = 'mouseWheel';
  static readonly ROLL_OVER = 'rollOver';
  static readonly ROLL_OUT = 'rollOut';
  static readonly RELEASE_OUTSIDE = 'releaseOutside';
  static readonly MIDDLE_CLICK = 'middleClick';
  static readonly MIDDLE_MOUSE_DOWN = 'middleMouseDown';
  static readonly MIDDLE_MOUSE_UP = 'middleMouseUp';
  static readonly RIGHT_CLICK = 'rightClick';
  static readonly RIGHT_MOUSE_DOWN = 'rightMouseDown';
  static readonly RIGHT_MOUSE_UP = 'rightMouseUp';

  readonly buttonDown: boolean;
  /** How far the wheel asks to scroll, in CSS pixels, positive to the right and downwards. */
  readonly deltaX: number;
  readonly deltaY: number;

  constructor(type: string, bubbles = true, cancelable = false, init: PointerEventInit = {}) {
    super(type, bubbles, cancelable, init);
    this.buttonDown = init.buttonDown ?? false;
    this.deltaX = init.deltaX ?? 0;
    this.deltaY = init.deltaY ?? 0;
  }

  /** Flash's measure of the wheel: lines, positive upwards. */
  get delta(): number {
    return 0 - Math.sign(this.deltaY) * Math.ceil(Math.abs(this.deltaY) / 40);
  }
}

/**
 * Flash's types are sent for each finger and pen. Starling's one type, `touch`, is sent for the mouse too, and
 * describes all pointers at once: ask it for those on an object with `getTouch` and `getTouches`.
 */
export class TouchEvent extends PointerEvent {
  static readonly TOUCH = 'touch';
  static readonly TOUCH_BEGIN = 'touchBegin';
  static readonly TOUCH_MOVE = 'touchMove';
  static readonly TOUCH_END = 'touchEnd';
  static readonly TOUCH_TAP = 'touchTap';
  static readonly TOUCH_OVER = 'touchOver';
  static readonly TOUCH_OUT = 'touchOut';
  static readonly TOUCH_ROLL_OVER = 'touchRollOver';
  static readonly TOUCH_ROLL_OUT = 'touchRollOut';

  readonly touchPointID: number;
  readonly isPrimaryTouchPoint: boolean;
  /** From 0 to 1. */
  readonly pressure: number;
  /** Every current touch on the stage. It is empty for Flash's types. */
  readonly touches: readonly Touch[];

  constructor(type: string, bubbles = true, cancelable = false, init: PointerEventInit = {}) {
    super(type, bubbles, cancelable, init);
    this.touchPointID = init.touchPointID ?? 0;
    this.isPrimaryTouchPoint = init.isPrimaryTouchPoint ?? false;
    this.pressure = init.pressure ?? 1;
    this.touches = init.touches ?? [];
  }

  /** `timeStamp` in seconds. */
  get timestamp(): number {
    return this.timeStamp / 1000;
  }

  /** The touches on an object or its descendants, in one phase or in any. They are added to `out`. */
  getTouches(target: DisplayObject, phase: TouchPhase | null = null, out: Touch[] = []): Touch[] {
    out.push(...this.touches.filter((touch) => touch.isTouching(target) && (!phase || touch.phase === phase)));
    return out;
  }

  /** The first of those, or the one with an id. */
  getTouch(target: DisplayObject, phase: TouchPhase | null = null, id = -1): Touch | null {
    return this.getTouches(target, phase).find((touch) => id < 0 || touch.id === id) ?? null;
  }

  /** Whether a pointer is pressing the object, or hovering over it. */
  interactsWith(target: DisplayObject): boolean {
    return this.getTouches(target).some(({ phase }) => phase !== 'ended');
  }
}

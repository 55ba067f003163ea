import { Event } from '../../foundation/events/event.ts';
import { Point } from '../../foundation/geom/point.ts';
import type { Stage } from '../stage/stage.ts';
import type { DisplayObject } from '../tree/display-object.ts';
import { Focus } from './focus.ts';
import { KeyboardEvent, type KeyInit } from './keyboard-events.ts';
import {
  type ModifierKeys,
  MouseEvent,
  type PointerEventInit,
  type PointerType,
  TouchEvent,
} from './pointer-events.ts';
import { FEED, touchSinkOf } from './touch-support.ts';

export type PointerAction = 'down' | 'move' | 'up' | 'cancel' | 'leave';

/** The details of a pointer, named as in the DOM. By default it is the mouse's left button. */
export interface PointerInit extends ModifierKeys {
  readonly pointerType?: PointerType;
  readonly pointerId?: number;
  readonly isPrimary?: boolean;
  /** 0 is left, 1 middle and 2 right. */
  readonly button?: number;
  readonly pressure?: number;
  /** The size of a finger's contact, in CSS pixels. */
  readonly width?: number;
  readonly height?: number;
  /** In milliseconds. */
  readonly timeStamp?: number;
}

export const FOCUS = Symbol('focus');
export const POINTER = Symbol('pointer');
/** Stands for the mouse, or whichever finger acts as it, among touch point ids. */
export const MOUSE = -1;

const DOUBLE_CLICK_MS = 500;
const DOUBLE_CLICK_DISTANCE = 8;

const MOUSE_NAMES = {
  event: MouseEvent,
  hover: ['mouseOut', 'rollOut', 'rollOver', 'mouseOver'],
  move: 'mouseMove',
  buttons: [
    ['mouseDown', 'mouseUp', 'click'],
    ['middleMouseDown', 'middleMouseUp', 'middleClick'],
    ['rightMouseDown', 'rightMouseUp', 'rightClick'],
  ],
};
const TOUCH_NAMES = {
  event: TouchEvent,
  hover: ['touchOut', 'touchRollOut', 'touchRollOver', 'touchOver'],
  move: 'touchMove',
  buttons: [['touchBegin', 'touchEnd', 'touchTap']],
};

/** A DOM event's properties are getters, which spreading would leave out. */
function modifiersOf({ ctrlKey, altKey, shiftKey, metaKey }: ModifierKeys): ModifierKeys {
  return { ctrlKey, altKey, shiftKey, metaKey };
}

/** What is known of one pointer between its events. */
class Pointer {
  readonly position = new Point();
  /** The object under it, then that one's ancestors as they were. */
  path: DisplayObject[] = [];
  /** By button. */
  readonly pressed: (DisplayObject | null)[] = [];
  init: PointerEventInit = {};
  /** Moves the sprite that it drags. */
  onMove: (() => void) | null = null;

  constructor(readonly names: typeof MOUSE_NAMES | typeof TOUCH_NAMES) {}

  send(target: DisplayObject | undefined, type: string, relatedObject: DisplayObject | null = null): boolean {
    if (!target) return true;
    const init = { ...this.init, relatedObject, buttonDown: Boolean(this.pressed[0]) };
    const event = new this.names.event(type, !/roll/i.test(type), true, init);
    ({ x: event.localX, y: event.localY } = target.globalToLocal(this.position));
    return target.dispatchEvent(event);
  }

  hover(target: DisplayObject | null): void {
    const before = this.path;
    const path: DisplayObject[] = [];
    for (let node = target; node; node = node.parent) path.push(node);
    this.path = path;
    const [out, rollOut, rollOver, over] = this.names.hover;
    if (before[0] !== path[0]) this.send(before[0], out, target);
    for (const left of before) if (!path.includes(left)) this.send(left, rollOut, target);
    for (const entered of path.toReversed()) if (!before.includes(entered)) this.send(entered, rollOver, before[0]);
    if (before[0] !== path[0]) this.send(path[0], over, before[0]);
  }
}

/**
 * Turns pointers and keys into events on a stage's objects. A stage in a page feeds it by itself.
 * Positions are in the stage's points. Each method returns false if a listener prevented the default.
 */
export class StageInput {
  /** @internal */
  readonly [FOCUS]: Focus;
  readonly #mouse = new Pointer(MOUSE_NAMES);
  readonly #touches = new Map<number, Pointer>();
  #lastClick: { target: DisplayObject; time: number; position: Point } | null = null;
  readonly #stage: Stage;

  /** @internal */
  constructor(stage: Stage) {
    this.#stage = stage;
    this[FOCUS] = new Focus(stage);
  }

  /** Where the mouse or the first finger last was. */
  get position(): Readonly<Point> {
    return this.#mouse.position;
  }

  pointer(action: PointerAction, x: number, y: number, init: PointerInit = {}): boolean {
    try {
      return this.#sendFlashEvents(action, x, y, init);
    } finally {
      if (touchSinkOf) touchSinkOf(this.#stage)[FEED](action, x, y, init);
      else if (action === 'down' && this.#mouse.path[0]?.willTrigger('touch')) {
        console.warn('Listen for TouchEvent.TOUCH. Without that name, the bundler leaves the event out.');
      }
    }
  }

  /** The deltas are in CSS pixels. */
  wheel(x: number, y: number, deltaX: number, deltaY: number, keys: ModifierKeys = {}): boolean {
    const mouse = this.#mouse;
    mouse.init = { stageX: x, stageY: y, deltaX, deltaY, ...modifiersOf(keys) };
    mouse.hover(this.#stage.hitTest(mouse.position.setTo(x, y)) ?? this.#stage);
    return mouse.send(mouse.path[0], 'mouseWheel');
  }

  /** Also returns false for a Tab that moved the focus within the stage. */
  key(action: 'down' | 'up', init: KeyInit): boolean {
    const event = new KeyboardEvent(action === 'down' ? 'keyDown' : 'keyUp', true, true, init);
    if (!(this[FOCUS].current ?? this.#stage).dispatchEvent(event)) return false;
    const tabs = action === 'down' && event.key === 'Tab' && !event.ctrlKey && !event.altKey && !event.metaKey;
    return !(tabs && this[FOCUS].tab(event.shiftKey));
  }

  /** @internal */
  [POINTER](id: number): Pointer | undefined {
    return id === MOUSE ? this.#mouse : this.#touches.get(id);
  }

  #sendFlashEvents(action: PointerAction, x: number, y: number, init: PointerInit): boolean {
    const { pointerType = 'mouse', pointerId = 0, isPrimary = true, pressure, timeStamp } = init;
    const details: PointerEventInit = {
      ...modifiersOf(init),
      stageX: x,
      stageY: y,
      pointerType,
      pressure,
      timeStamp,
      touchPointID: pointerId,
      isPrimaryTouchPoint: isPrimary,
      isCanceled: action === 'cancel',
    };
    let allowed = true;
    if (pointerType !== 'mouse' && (action === 'down' || this.#touches.has(pointerId))) {
      const pointer = this.#touches.get(pointerId) ?? new Pointer(TOUCH_NAMES);
      this.#touches.set(pointerId, pointer);
      allowed = this.#advance(pointer, pointerId, action, details, init);
      if (action !== 'down' && action !== 'move') {
        this.#touches.delete(pointerId);
        pointer.hover(null);
      }
    }
    if (!isPrimary) return allowed;
    allowed = this.#advance(this.#mouse, MOUSE, action, details, init) && allowed;
    if (action === 'leave' || action === 'cancel' || (action === 'up' && pointerType === 'touch'))
      this.#mouse.hover(null);
    if (action === 'leave' && pointerType !== 'touch') this.#stage.dispatchEvent(new Event('mouseLeave'));
    return allowed;
  }

  #advance(pointer: Pointer, id: number, action: PointerAction, details: PointerEventInit, init: PointerInit): boolean {
    if (action === 'leave') return true;
    // A cancelled pointer has no position of its own.
    if (action !== 'cancel') pointer.position.setTo(details.stageX ?? 0, details.stageY ?? 0);
    pointer.init = { ...details, stageX: pointer.position.x, stageY: pointer.position.y };
    pointer.onMove?.();
    const target = this.#stage.hitTest(pointer.position) ?? this.#stage;
    pointer.hover(target);
    if (action === 'move') return pointer.send(target, pointer.names.move);
    const button = Math.max(init.button ?? 0, 0);
    const names = pointer.names.buttons[button];
    if (!names) return true;
    const pressed = pointer.pressed[button];
    pointer.pressed[button] = action === 'down' ? target : null;
    if (action === 'down') {
      if (id === MOUSE && button === 0) this[FOCUS].press(target);
      return pointer.send(target, names[0]);
    }
    let allowed = pointer.send(target, names[1]);
    if (pressed === target && action === 'up') {
      allowed = pointer.send(target, names[2]) && allowed;
      if (id === MOUSE && button === 0) this.#noteClick(target, init.timeStamp ?? performance.now());
    } else if (pressed && id === MOUSE && button === 0) {
      pointer.send(pressed, 'releaseOutside');
    }
    return allowed;
  }

  #noteClick(target: DisplayObject, time: number): void {
    const { position } = this;
    const last = this.#lastClick;
    const near = last !== null && Point.distance(last.position, position) <= DOUBLE_CLICK_DISTANCE;
    const isSecond = near && last.target === target && time - last.time <= DOUBLE_CLICK_MS;
    this.#lastClick = isSecond ? null : { target, time, position: position.clone() };
    if (isSecond) this.#mouse.send(target, 'doubleClick');
  }
}

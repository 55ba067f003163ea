import { Point } from '../../foundation/geom/point.ts';
import type { KeyboardEvent } from '../input/keyboard-events.ts';
import type { PointerAction, PointerInit } from '../input/stage-input.ts';
import { ADVANCE, FEED, useTouches } from '../input/touch-support.ts';
import type { Stage } from '../stage/stage.ts';
import type { DisplayObject } from '../tree/display-object.ts';
import { NODE } from '../tree/node.ts';
import { dispatchTouches } from './dispatch.ts';
import { MockFinger } from './mock-finger.ts';
import type { TouchPhase } from './names.ts';
import { CHAIN, Touch } from './touch.ts';

/** Browsers give a finger any id, 0 included, so these two are filed under keys of their own. */
const MOUSE = -1;
const MOCK = -2;
const MAX_TAPS = 16;

/** A pointer's news, which waits for that of the others. */
interface Update {
  readonly phase: TouchPhase;
  readonly x: number;
  readonly y: number;
  readonly init: PointerInit;
  /** Whether a touch was cancelled, or a hovering pointer has left. */
  readonly isLost?: boolean;
}

interface Tap {
  readonly touch: Touch;
  /** The seconds of the frames since. */
  age: number;
}

const processors = /* @__PURE__ */ new WeakMap<Stage, TouchProcessor>();

export function enableTouches(): void {
  useTouches(TouchProcessor.of);
}

/**
 * Turns a stage's pointers into Starling's `touch` events. A lone pointer's are sent at once. Fingers that move
 * together share an event, which waits until all have moved, or for the next frame at most.
 *
 * ```ts
 * TouchProcessor.of(stage).multitapTime = 0.5;
 * ```
 */
export class TouchProcessor {
  /** The longest time from one tap's start to the next's that raises `tapCount`, in seconds. */
  multitapTime = 0.3;
  /** The same for their distance, in points. */
  multitapDistance = 25;
  readonly #stage: Stage;
  readonly #touches = new Map<number, Touch>();
  readonly #waiting = new Map<number, Update>();
  #taps: Tap[] = [];
  #mock: MockFinger | null = null;
  #lastInit: PointerInit = {};

  private constructor(stage: Stage) {
    this.#stage = stage;
  }

  static of(stage: Stage): TouchProcessor {
    const known = processors.get(stage);
    if (known) return known;
    enableTouches();
    const processor = new TouchProcessor(stage);
    processors.set(stage, processor);
    return processor;
  }

  /** It counts a hovering mouse too. */
  get numCurrentTouches(): number {
    return this.#touches.size;
  }

  /** Ends every touch, with `cancelled` set. */
  cancelTouches(): void {
    for (const key of this.#touches.keys()) this.#lose(key);
    this.#send();
  }

  /** @internal */
  [FEED](action: PointerAction, x: number, y: number, init: PointerInit): void {
    const { pointerType = 'mouse', pointerId = 0, button = 0 } = init;
    const key = pointerType === 'mouse' ? MOUSE : pointerId;
    const isDown = this.#isDown(key);
    if (action === 'leave' ? isDown : action !== 'move' && button > 0) return;
    if (action === 'move' && !isDown && pointerType === 'touch') return;
    if (action !== 'move' || this.#waiting.has(key)) this.#send();
    this.#lastInit = init;
    const phase = isDown ? (action === 'up' ? 'ended' : 'moved') : action === 'down' ? 'began' : 'hover';
    if (action === 'leave' || action === 'cancel') this.#lose(key);
    else if (phase !== 'hover' || pointerType !== 'touch') this.#waiting.set(key, { phase, x, y, init });
    if (key === MOUSE) this.#simulate();
    const awaitsOthers = [...this.#touches.keys()].some((other) => this.#isDown(other) && !this.#waiting.has(other));
    if (action !== 'move' || !awaitsOthers) this.#send();
    if (action === 'up' && isDown && pointerType === 'mouse') this[FEED]('move', x, y, init);
  }

  /** @internal Sends what has waited, and tells objects that have moved beneath a resting mouse. */
  [ADVANCE](passedTime: number): void {
    for (const tap of this.#taps) tap.age += passedTime;
    if (this.#touches.size === 0) return;
    // A hit test on every frame is only worth it to an app that listens.
    const isHeard = this.#stage[NODE].stageLink?.broadcasts.isHeard('touch');
    for (const [key, { phase, globalX: x, globalY: y, target }] of isHeard ? this.#touches : []) {
      if (phase !== 'hover' || this.#stage.hitTest(new Point(x, y)) === target || this.#waiting.has(key)) continue;
      this.#waiting.set(key, { phase, x, y, init: {} });
    }
    this.#send();
  }

  #isDown(key: number): boolean {
    const phase = this.#touches.get(key)?.phase ?? 'hover';
    return phase !== 'hover' && phase !== 'ended';
  }

  #lose(key: number): void {
    const touch = this.#touches.get(key);
    if (!touch || touch.phase === 'ended') return;
    const phase = touch.phase === 'hover' ? 'hover' : 'ended';
    this.#waiting.set(key, { phase, x: touch.globalX, y: touch.globalY, init: {}, isLost: true });
  }

  /** Gives the mock finger the mouse's news. */
  #simulate(): void {
    const update = this.#waiting.get(MOUSE);
    const { ctrlKey, metaKey, shiftKey = false } = update?.init ?? {};
    if (!update || !(ctrlKey || metaKey) || !this.#stage.simulateMultitouch) {
      this.#stopSimulating();
      return;
    }
    this.#mock ??= new MockFinger(this.#stage, update.x, update.y);
    this.#mock.follow(update.x, update.y, shiftKey);
    this.#stage.addEventListener('keyUp', this.#onKeyUp);
    const { x, y } = this.#mock.position;
    const phase = this.#isDown(MOCK) ? update.phase : update.phase === 'moved' ? 'began' : update.phase;
    if (phase !== 'ended' || this.#isDown(MOCK)) this.#waiting.set(MOCK, { ...update, phase, x, y });
  }

  #stopSimulating(): void {
    if (!this.#mock) return;
    const { x, y } = this.#mock.position;
    if (this.#isDown(MOCK) && !this.#waiting.get(MOUSE)?.isLost)
      this.#waiting.set(MOCK, { phase: 'ended', x, y, init: {} });
    else this.#lose(MOCK);
    this.#stage.removeEventListener('keyUp', this.#onKeyUp);
    this.#mock.dispose();
    this.#mock = null;
  }

  readonly #onKeyUp = ({ key }: KeyboardEvent): void => {
    if (key !== 'Control' && key !== 'Meta') return;
    this.#stopSimulating();
    this.#send();
  };

  #send(): void {
    if (this.#waiting.size === 0) return;
    const updates = [...this.#waiting];
    this.#waiting.clear();
    for (const [key, touch] of this.#touches) if (this.#isDown(key)) touch.phase = 'stationary';
    // What a hovering pointer has left hears of it first.
    const left: (readonly DisplayObject[])[] = [];
    const changed = updates.map(([key, update]) => {
      const before = this.#touches.get(key);
      const chain = before?.phase === 'hover' ? before[CHAIN] : [];
      const touch = this.#apply(key, update);
      if (touch.target !== chain[0]) left.push(chain);
      return touch;
    });
    const touches = [...this.#touches.values()];
    // They go before the listeners run, which may throw or feed more input.
    for (const [key, { phase, isLost }] of updates) if (phase === 'ended' || isLost) this.#touches.delete(key);
    const { ctrlKey, altKey, shiftKey, metaKey, pointerType } = this.#lastInit;
    const { globalX: stageX, globalY: stageY, timestamp } = changed[0];
    const details = { ctrlKey, altKey, shiftKey, metaKey, pointerType, stageX, stageY, timeStamp: timestamp * 1000 };
    dispatchTouches([...left, ...changed.map((touch) => touch[CHAIN])], { ...details, touches });
  }

  #apply(key: number, { phase, x, y, init, isLost = false }: Update): Touch {
    const known = this.#touches.get(key);
    const touch = known ?? new Touch(key < 0 ? MOUSE - key : key);
    this.#touches.set(key, touch);
    const timestamp = (init.timeStamp ?? performance.now()) / 1000;
    const starts = !known || phase === 'began';
    touch.previousGlobalX = known?.globalX ?? x;
    touch.previousGlobalY = known?.globalY ?? y;
    touch.duration = starts ? 0 : touch.duration + timestamp - touch.timestamp;
    // Browsers give a pressed mouse a pressure of a half.
    const { pressure = 1, width = 1, height = 1 } = key < 0 ? {} : init;
    Object.assign(touch, { phase, globalX: x, globalY: y, timestamp, pressure, width, height });
    if (starts) Object.assign(touch, { startGlobalX: x, startGlobalY: y });
    touch.cancelled = isLost && phase === 'ended';
    if (phase === 'hover' || phase === 'began') touch.target = isLost ? null : this.#stage.hitTest(new Point(x, y));
    if (phase === 'began') this.#countTap(touch);
    return touch;
  }

  #countTap(touch: Touch): void {
    const recent = this.#taps.filter(
      ({ touch: { timestamp }, age }) => Math.max(age, touch.timestamp - timestamp) <= this.multitapTime,
    );
    const near = recent.find(
      ({ touch: { globalX, globalY } }) =>
        Math.hypot(globalX - touch.globalX, globalY - touch.globalY) <= this.multitapDistance,
    );
    touch.tapCount = (near?.touch.tapCount ?? 0) + 1;
    const tap = { touch: Object.assign(touch.clone(), { target: null }), age: 0 };
    this.#taps = [...recent.filter((other) => other !== near), tap].slice(-MAX_TAPS);
  }
}

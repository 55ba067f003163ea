// Feeds a stage's input from the events of its element.

import { Event as FlashEvent } from '../../foundation/events/event.ts';
import { focusedElementNear } from '../../foundation/focused-element.ts';
import { Point } from '../../foundation/geom/point.ts';
import type { Stage } from '../stage/stage.ts';
import type { DisplayObject } from '../tree/display-object.ts';
import { NODE } from '../tree/node.ts';
import { FOCUS, MOUSE, POINTER, type PointerAction, type PointerInit } from './stage-input.ts';

const PIXELS_PER_LINE = 40;
/** The bit of `buttons` for each value of `button`. */
const BUTTON_BITS = [1, 4, 2];

const cursorOf = (object: DisplayObject): string => object[NODE].cursor ?? (object.useHandCursor ? 'pointer' : '');

export function listenToPage(stage: Stage, element: HTMLElement, signal: AbortSignal, sharesTouches = false): void {
  const { input } = stage;
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ) => element.addEventListener(type, listener, { signal, passive: false });

  const hovered = () => input[POINTER](MOUSE)?.path ?? [];
  /** Allows for a page that scales the element. */
  const locate = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top, width, height } = element.getBoundingClientRect();
    const x = ((clientX - left) * stage.viewWidth) / (width || 1);
    return stage.viewToStage(new Point(x, ((clientY - top) * stage.viewHeight) / (height || 1)));
  };
  /** Native controls laid over the stage keep their pointers, unless they only stand for a display object. */
  const isOnStage = ({ target }: Event) =>
    target === element || (target as Element).matches('canvas, [data-stage-proxy]');

  /** Whether the stage has the present press, even if that has since shown a native editor under the pointer. */
  let hasPress = false;
  /** Whether something on the stage has taken the present swipe, by preventing a default or by being dragged. */
  let hasSwipe = false;

  const onPointer = (action: PointerAction, event: PointerEvent): void => {
    if (action !== 'move') hasPress = action === 'down' && isOnStage(event);
    if (action === 'down' && event.isPrimary) hasSwipe = false;
    if (!isOnStage(event)) return;
    // A second mouse button arrives as a move.
    const chord = action === 'move' && event.button >= 0;
    const real = !chord ? action : event.buttons & BUTTON_BITS[event.button] ? 'down' : 'up';
    if (real === 'down' && !element.contains(focusedElementNear(element)))
      element.focus({ preventScroll: true, focusVisible: false });
    // A field's own context menu would be lost to the element that captures the pointer.
    const opensMenu = event.button === 2 && (event.target as Element).matches('input, textarea');
    if (action === 'down' && event.isTrusted && !opensMenu) element.setPointerCapture(event.pointerId);
    const { x, y } = locate(event);
    // The left button of an event made by a script has no type and is not marked as primary.
    const init = event.pointerType ? (event as PointerInit) : { button: event.button };
    if (!input.pointer(real, x, y, init)) event.preventDefault();
    hasSwipe ||= event.defaultPrevented || Boolean(input[POINTER](MOUSE)?.onMove);
    element.style.cursor = hovered().map(cursorOf).find(Boolean) ?? '';
  };
  for (const action of ['down', 'move', 'up', 'cancel', 'leave'] as const) {
    on(`pointer${action}`, (event) => onPointer(action, event));
  }

  // The browser would move the focus here after the listeners, and so take it from an editor that they have opened.
  on('mousedown', (event) => (hasPress || isOnStage(event)) && event.preventDefault());
  if (sharesTouches) {
    const holdPage = (event: Event) => hasSwipe && event.cancelable && event.preventDefault();
    on('touchmove', holdPage);
    // A touch stays with the element on which it began, even once that has left the page.
    on('touchstart', ({ target }) => target?.addEventListener('touchmove', holdPage, { passive: false }));
  }
  on('contextmenu', (event) => {
    if (isOnStage(event) && hovered()[0]?.willTrigger('rightClick')) event.preventDefault();
    // An open menu swallows the release. The page's own listeners have yet to say whether it opens.
    setTimeout(() => {
      const { pressed = [], init } = input[POINTER](MOUSE) ?? {};
      if (event.defaultPrevented || signal.aborted || init?.pointerType !== 'mouse') return;
      for (const [button, target] of pressed.entries()) if (target) input.pointer('cancel', 0, 0, { button });
    });
  });
  on('wheel', (event) => {
    const { x, y } = locate(event);
    const unit = [1, PIXELS_PER_LINE, stage.viewHeight][event.deltaMode];
    if (!input.wheel(x, y, event.deltaX * unit, event.deltaY * unit, event)) event.preventDefault();
  });
  on('keydown', (event) => event.isComposing || input.key('down', event) || event.preventDefault());
  on('keyup', (event) => event.isComposing || input.key('up', event) || event.preventDefault());

  const crossesEdge = ({ relatedTarget }: FocusEvent) => !element.contains(relatedTarget as Node | null);
  on('focusin', (event) => crossesEdge(event) && stage.dispatchEvent(new FlashEvent('activate')));
  on('focusout', (event) => crossesEdge(event) && stage.dispatchEvent(new FlashEvent('deactivate')));
  // Arriving by Tab goes straight on to the first or the last object.
  let tabbing: KeyboardEvent | null = null;
  const page = element.ownerDocument;
  page.addEventListener('keydown', (event) => (tabbing = event.key === 'Tab' ? event : null), {
    signal,
    capture: true,
  });
  page.addEventListener('keyup', () => (tabbing = null), { signal, capture: true });
  on('focus', (event) => {
    if (!tabbing || !crossesEdge(event)) return;
    stage.focus = null;
    input[FOCUS].tab(tabbing.shiftKey, null);
  });
  // A hidden page may have lost what the canvas showed.
  page.addEventListener('visibilitychange', () => stage.setRequiresRedraw(), { signal });

  element.tabIndex = 0;
  Object.assign(element.style, { touchAction: sharesTouches ? 'manipulation' : 'none', outline: 'none' });
}

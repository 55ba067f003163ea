/** Distances are shares of the element's height. */
export interface GestureListener {
  drag(right: number, down: number): void;
  pan(right: number, down: number): void;
  zoom(factor: number): void;
}

const PRIMARY_BUTTON = 1;
/** For a wheel that counts pixels, lines or pages. */
const ZOOM_PER_WHEEL_UNIT = [0.0015, 0.05, 0.5];

/** Returns the function that stops it. */
export function listenForGestures(element: HTMLElement, listener: GestureListener): () => void {
  const pointers = new Map<number, PointerEvent>();
  const stop = new AbortController();
  const on = <Type extends keyof HTMLElementEventMap>(type: Type, handle: (event: HTMLElementEventMap[Type]) => void) =>
    element.addEventListener(type, handle, { signal: stop.signal, passive: false });

  on('pointerdown', (event) => {
    pointers.set(event.pointerId, event);
    if (event.isTrusted) element.setPointerCapture(event.pointerId);
  });
  on('pointermove', (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    pointers.set(event.pointerId, event);
    const height = element.getBoundingClientRect().height || 1;
    const [right, down] = [(event.clientX - last.clientX) / height, (event.clientY - last.clientY) / height];
    const other = [...pointers.values()].find((pointer) => pointer !== event);
    if (other) {
      const [before, now] = [last, event].map((at) =>
        Math.hypot(at.clientX - other.clientX, at.clientY - other.clientY),
      );
      if (before > 0 && now > 0) listener.zoom(now / before);
      listener.pan(right / pointers.size, down / pointers.size);
    } else if (event.shiftKey || event.buttons > PRIMARY_BUTTON) {
      listener.pan(right, down);
    } else {
      listener.drag(right, down);
    }
  });
  for (const type of ['pointerup', 'pointercancel'] as const) on(type, (event) => pointers.delete(event.pointerId));
  on('contextmenu', (event) => event.preventDefault());
  on('wheel', (event) => {
    event.preventDefault();
    listener.zoom(Math.exp(-event.deltaY * ZOOM_PER_WHEEL_UNIT[event.deltaMode]));
  });

  const { touchAction } = element.style;
  element.style.touchAction = 'none';
  return () => {
    stop.abort();
    element.style.touchAction = touchAction;
  };
}

import { focusedElementNear } from '../../foundation/focused-element.ts';

/** What each parent was last given, since asking the page is slow. */
const arranged = /* @__PURE__ */ new WeakMap<HTMLElement, readonly HTMLElement[]>();

/** @internal Puts the elements in order, moving as few as it can and never the one that has the focus. */
export function arrange(parent: HTMLElement, wanted: readonly HTMLElement[]): void {
  const last = arranged.get(parent);
  if (last?.length === wanted.length && wanted.every((element, i) => last[i] === element)) return;
  arranged.set(parent, wanted);
  if (wanted.length === 0) return;
  const focus = focusedElementNear(parent);
  const focused = wanted.findIndex((element) => element.contains(focus));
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

/** @internal Takes an element out, so that the next `arrange` would put it back. */
export function takeOut(element: HTMLElement): void {
  if (element.parentElement) arranged.delete(element.parentElement);
  element.remove();
}

import type { MouseEvent } from '../../input/pointer-events.ts';
import type { DisplayObject } from '../../tree/display-object.ts';
import { NODE } from '../../tree/node.ts';

/** Gives parts of an object cursors of their own. Where `cursorAt` has none, the one that the app set shows again. */
export function followCursor(object: DisplayObject, cursorAt: (event: MouseEvent) => string | null): void {
  const node = object[NODE];
  let shown: string | null = null;
  let ofApp: string | null = null;
  const show = (cursor: string | null): void => {
    if (shown === null || node.cursor !== shown) ofApp = node.cursor;
    shown = cursor;
    node.cursor = cursor ?? ofApp;
  };
  object.addEventListener('mouseMove', (event) => show(cursorAt(event)));
  object.addEventListener('mouseOut', () => show(null));
}

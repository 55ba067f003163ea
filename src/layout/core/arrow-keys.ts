import type { KeyboardEvent } from '../../scene/input/keyboard-events.ts';
import { RIGHT_TO_LEFT } from '../base/keys.ts';
import type { FeathersControl } from './feathers-control.ts';

/** @internal The key that does the same where the control runs from left to right. */
export function unmirroredKey(key: string, control: FeathersControl): string {
  if (!control[RIGHT_TO_LEFT]) return key;
  return key === 'ArrowLeft' ? 'ArrowRight' : key === 'ArrowRight' ? 'ArrowLeft' : key;
}

/** @internal Such a key is the browser's or the app's, as Alt with an arrow is. */
export const isShortcut = ({ altKey, ctrlKey, metaKey }: KeyboardEvent): boolean => altKey || ctrlKey || metaKey;

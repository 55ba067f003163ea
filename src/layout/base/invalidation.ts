import type { ValueOf } from '../../foundation/arguments.ts';

/** What has changed in a control. A subclass may use any other string too. */
export const InvalidationFlag = {
  ALL: 'all',
  DATA: 'data',
  LAYOUT: 'layout',
  SIZE: 'size',
  STYLES: 'styles',
  STATE: 'state',
  SELECTED: 'selected',
  SCROLL: 'scroll',
  FOCUS: 'focus',
} as const;
export type InvalidationFlag = ValueOf<typeof InvalidationFlag> | (string & {});

const SIZE_KEEPING_FLAGS: readonly InvalidationFlag[] = ['state', 'selected', 'scroll', 'focus'];

/** @internal */
export const mayResize = (flag: InvalidationFlag): boolean => !SIZE_KEEPING_FLAGS.includes(flag);

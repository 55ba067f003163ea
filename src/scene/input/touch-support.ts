// Every stage has input, but only some apps want Starling's `touch` event. So its machinery plugs in here.
import type { Stage } from '../stage/stage.ts';
import type { PointerAction, PointerInit } from './stage-input.ts';

export const FEED = Symbol('feed');
export const ADVANCE = Symbol('advance');

interface TouchSink {
  [FEED](action: PointerAction, x: number, y: number, init: PointerInit): void;
  [ADVANCE](passedTime: number): void;
}

export let touchSinkOf: ((stage: Stage) => TouchSink) | undefined;

export function useTouches(sinkOf: typeof touchSinkOf): void {
  touchSinkOf = sinkOf;
}

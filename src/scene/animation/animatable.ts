/** Anything that changes with time. An `EventDispatcher` leaves its juggler by sending `removeFromJuggler`. */
export interface Animatable {
  advanceTime(passedTime: number): void;
}

export const REMOVE_FROM_JUGGLER = 'removeFromJuggler';
/** Sent by an animation that has been set up anew, and so may have another subject. */
export const RESET = 'reset';

/** The key of what a juggler finds an animation by: a tween's target, or a delayed call's function. */
export const subject: unique symbol = /* @__PURE__ */ Symbol();

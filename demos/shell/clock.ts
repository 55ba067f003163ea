// Calls a demo on every animation frame, and measures how that goes.

type Draw = (time: number, elapsed: number) => void;

/** A still demo is drawn after input, and otherwise only this often, so that it keeps no test machine busy. */
const STILL_INTERVAL_MS = 2000;
const INPUT_EVENTS = ['input', 'click', 'pointerdown', 'pointermove', 'pointerup', 'wheel', 'keydown', 'resize'];
const LONGEST_STEP = 0.1;

export class Clock {
  readonly #draws: Draw[] = [];
  readonly #still: boolean;
  #time = 0;
  #last = 0;
  #request = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #sample = { since: performance.now(), frames: 0, busy: 0 };

  constructor(still: boolean) {
    this.#still = still;
  }

  add(draw: Draw): void {
    this.#draws.push(draw);
  }

  /** Draws the first frame at once. */
  start(): void {
    this.#last = performance.now();
    this.#tick();
    if (this.#still)
      for (const type of INPUT_EVENTS) addEventListener(type, () => this.wake(), { capture: true, passive: true });
  }

  /** Asks for a frame soon, once it has started. */
  wake(): void {
    if (this.#last > 0) this.#request ||= requestAnimationFrame(this.#tick);
  }

  /** The frame rate, and the script's time for a frame, since the last call. */
  takeSample(): { fps: number; milliseconds: number } {
    const { since, frames, busy } = this.#sample;
    this.#sample = { since: performance.now(), frames: 0, busy: 0 };
    return { fps: (frames * 1000) / (this.#sample.since - since), milliseconds: frames ? busy / frames : 0 };
  }

  #tick = (): void => {
    this.#request = 0;
    clearTimeout(this.#timer);
    const now = performance.now();
    const elapsed = this.#still ? 0 : Math.min((now - this.#last) / 1000, LONGEST_STEP);
    this.#last = now;
    this.#time += elapsed;
    for (const draw of this.#draws) draw(this.#still ? 1 : this.#time, elapsed);
    this.#sample.frames++;
    this.#sample.busy += performance.now() - now;
    if (this.#still) this.#timer = setTimeout(() => this.wake(), STILL_INTERVAL_MS);
    else this.wake();
  };
}

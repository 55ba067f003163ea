// Calls a demo on every animation frame, and measures how that goes.

type Draw = (time: number, elapsed: number) => void;

/** A still demo is drawn after input, and otherwise only this often, so that it keeps no test machine busy. */
const STILL_INTERVAL_MS = 2000;
const INPUT_EVENTS = [
  'input',
  'click',
  'pointerdown',
  'pointermove',
  'pointerup',
  'wheel',
  'keydown',
  'paste',
  'resize',
];
const LONGEST_STEP = 0.1;

export class Clock {
  readonly #draws: Draw[] = [];
  readonly #still: boolean;
  readonly #onError: (error: unknown) => void;
  #isRunning = false;
  #time = 0;
  #last = 0;
  #request = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #sample = { since: performance.now(), frames: 0, busy: 0 };

  constructor(still: boolean, onError: (error: unknown) => void) {
    this.#still = still;
    this.#onError = onError;
    if (!still) return;
    for (const type of INPUT_EVENTS) addEventListener(type, () => this.wake(), { capture: true, passive: true });
  }

  add(draw: Draw): void {
    this.#draws.push(draw);
  }

  clear(): void {
    this.#draws.length = 0;
  }

  /** Draws a frame at once. */
  start(): void {
    this.stop();
    this.#isRunning = true;
    this.#last = performance.now();
    this.#tick();
  }

  stop(): void {
    this.#isRunning = false;
    cancelAnimationFrame(this.#request);
    this.#request = 0;
  }

  /** Asks for a frame soon, while it is running. */
  wake(): void {
    if (this.#isRunning) this.#request ||= requestAnimationFrame(this.#tick);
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
    try {
      for (const draw of this.#draws) draw(this.#still ? 1 : this.#time, elapsed);
    } catch (error) {
      this.#onError(error);
    }
    this.#sample.frames++;
    this.#sample.busy += performance.now() - now;
    if (this.#still) this.#timer = setTimeout(() => this.wake(), STILL_INTERVAL_MS);
    else this.wake();
  };
}

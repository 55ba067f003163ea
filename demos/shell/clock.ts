// Calls a demo on every animation frame, and measures how that goes.

type Draw = (time: number, elapsed: number) => void;

/** A still demo is drawn now and then only, so that it follows input without keeping a test machine busy. */
const STILL_INTERVAL_MS = 250;
const LONGEST_STEP = 0.1;

export class Clock {
  readonly #draws: Draw[] = [];
  readonly #still: boolean;
  #time = 0;
  #last = 0;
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
  }

  /** The frame rate, and the script's time for a frame, since the last call. */
  takeSample(): { fps: number; milliseconds: number } {
    const { since, frames, busy } = this.#sample;
    this.#sample = { since: performance.now(), frames: 0, busy: 0 };
    return { fps: (frames * 1000) / (this.#sample.since - since), milliseconds: frames ? busy / frames : 0 };
  }

  #tick = (): void => {
    const now = performance.now();
    const elapsed = this.#still ? 0 : Math.min((now - this.#last) / 1000, LONGEST_STEP);
    this.#last = now;
    this.#time += elapsed;
    for (const draw of this.#draws) draw(this.#still ? 1 : this.#time, elapsed);
    this.#sample.frames++;
    this.#sample.busy += performance.now() - now;
    if (this.#still) setTimeout(() => requestAnimationFrame(this.#tick), STILL_INTERVAL_MS);
    else requestAnimationFrame(this.#tick);
  };
}

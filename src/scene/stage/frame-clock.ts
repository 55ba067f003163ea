/** The longest step that a frame reports, in seconds, so that a pause does not make animations jump. */
const MAX_STEP = 1;
/** How early an animation frame may come and still count, in milliseconds. */
const SLACK = 2;

/** Calls back on animation frames, or on a timer where there are none, no more often than `frameRate`. */
export class FrameClock {
  frameRate = Infinity;
  #cancel: (() => void) | null = null;
  #lastFrame: number | null = null;
  #due = 0;
  readonly #onFrame: () => void;

  constructor(onFrame: () => void) {
    this.#onFrame = onFrame;
  }

  get isRunning(): boolean {
    return this.#cancel !== null;
  }

  start(): void {
    if (this.isRunning) return;
    this.#lastFrame = null;
    this.#schedule();
  }

  stop(): void {
    this.#cancel?.();
    this.#cancel = null;
  }

  /** Seconds since the previous call. */
  lap(): number {
    const now = performance.now();
    const passed = (now - (this.#lastFrame ?? now)) / 1000;
    this.#lastFrame = now;
    return Math.min(passed, MAX_STEP);
  }

  #schedule(): void {
    if (typeof requestAnimationFrame === 'function') {
      const request = requestAnimationFrame((now) => this.#tick(now));
      this.#cancel = () => cancelAnimationFrame(request);
    } else {
      const timer = setTimeout(() => this.#tick(Infinity), 1000 / (this.frameRate === Infinity ? 60 : this.frameRate));
      this.#cancel = () => clearTimeout(timer);
    }
  }

  /** The next frame is booked first, so that one which throws does not end the loop. */
  #tick(now: number): void {
    this.#schedule();
    if (now < this.#due - SLACK) return;
    const interval = 1000 / this.frameRate;
    if (now < Infinity) this.#due = Math.max(this.#due + interval, now + interval / 2);
    this.#onFrame();
  }
}

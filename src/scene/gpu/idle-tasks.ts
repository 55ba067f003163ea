/** The key of a painter's {@link IdleTasks}. */
export const IDLE_TASKS = Symbol('idleTasks');

/** Work that makes the picture better, and can wait until its subject has been left alone for some frames. */
export class IdleTasks {
  /** Set while a picture is drawn that will be kept, and for which nothing may be put off. */
  isUrgent = false;
  readonly #due = new Map<() => void, number>();
  #clock = 0;

  postpone(task: () => void, numFrames: number): void {
    this.#due.set(task, this.#clock + numFrames);
  }

  cancel(task: () => void): void {
    this.#due.delete(task);
  }

  /** Counts a frame, drawn or skipped. */
  tick(): void {
    this.#runUntil(++this.#clock);
  }

  /** Runs every task now, and then `draw`. */
  hurry(draw: () => void): void {
    this.#runUntil(Infinity);
    this.isUrgent = true;
    try {
      draw();
    } finally {
      this.isUrgent = false;
    }
  }

  #runUntil(frame: number): void {
    if (this.#due.size === 0) return;
    this.#due.forEach((due, task) => {
      if (due <= frame && this.#due.delete(task)) task();
    });
  }
}

// What the calling thread and the workers tell one another. Nothing travels by message, since the caller never yields
// during a frame. All offsets here count 32-bit words.

/** A buffer of its own, which the workers sleep on. */
export const Control = {
  /** How many tasks nobody has claimed. Whoever lowers it from n owns task n - 1. Below 0, the workers end. */
  UNCLAIMED: 0,
  /** The address of the first task. */
  TASKS: 1,
  /** The heap's size in bytes, so that a worker notices when its view has fallen behind. */
  HEAP_SIZE: 2,
  /** Set by the first worker that is ready. */
  STARTED: 3,
  SIZE: 4,
} as const;

/** One tile's work, in the heap. `COPIES` and `RUNS` are addresses of lists, which the `…_END` fields close. */
export const Task = { STATE: 0, TILE: 1, COPIES: 2, COPIES_END: 3, RUNS: 4, RUNS_END: 5, SIZE: 6 } as const;
export const TaskState = { OPEN: 0, DONE: 1, FAILED: 2 } as const;

/** A stretch of the target, and the place of the copy that a worker draws on. */
export const Copy = { ORIGINAL: 0, COPY: 1, LENGTH: 2, SIZE: 3 } as const;

/** One call of a kernel. `MODULE` is the address of a `Module`. */
export const Run = { MODULE: 0, FIRST: 1, END: 2, UNIFORMS: 3, SIZE: 4 } as const;

/** A kernel's bytes, under a number that no other kernel ever has. */
export const Module = { ID: 0, LENGTH: 1, BYTES: 2 } as const;

/** Lowers `UNCLAIMED`, and gives the number of the task that this wins, or -1 if none is left. */
export function claimTask(control: Int32Array): number {
  for (let left = Atomics.load(control, Control.UNCLAIMED); left > 0;) {
    const found = Atomics.compareExchange(control, Control.UNCLAIMED, left, left - 1);
    if (found === left) return left - 1;
    left = found;
  }
  return -1;
}

import type { Address, Heap } from '../storage/heap.ts';
import { startThread, type Thread } from './platform.ts';
import { Control, claimTask, Task, TaskState } from './protocol.ts';
import { workerSource } from './worker-source.ts';

/** The threads beside the caller's. */
export class WorkerPool {
  readonly #control = new Int32Array(new SharedArrayBuffer(4 * Control.SIZE));
  readonly #threads = new Set<Thread>();
  /** A page's main thread may not, and has to spin. */
  readonly #maySleep = maySleep(this.#control);

  constructor(memory: WebAssembly.Memory, count: number) {
    try {
      for (let i = 0; i < count; i++) {
        const thread = startThread(workerSource(), { memory, control: this.#control }, () =>
          this.#threads.delete(thread),
        );
        this.#threads.add(thread);
      }
    } catch {
      // A security policy or the system has refused one, and the others do its share.
    }
  }

  /** Those that are starting or running. */
  get size(): number {
    return this.#threads.size;
  }

  get isReady(): boolean {
    return this.size > 0 && Atomics.load(this.#control, Control.STARTED) !== 0;
  }

  /** Lets the workers claim tasks. All that these refer to must stay as it is until each has an outcome. */
  offer(heap: Heap, tasks: Address, count: number): void {
    this.#control[Control.TASKS] = tasks;
    this.#control[Control.HEAP_SIZE] = heap.u8.length;
    Atomics.store(this.#control, Control.UNCLAIMED, count);
    Atomics.notify(this.#control, Control.UNCLAIMED, count - 1);
  }

  /** Takes a task for the caller, from the last to the first, or gives -1. */
  claim(): number {
    return claimTask(this.#control);
  }

  /** Gives the state of a task that a worker has claimed. It is still open only if the deadline has passed. */
  outcomeOf({ i32 }: Heap, task: Address, deadline: number): number {
    const at = (task >> 2) + Task.STATE;
    while (Atomics.load(i32, at) === TaskState.OPEN && performance.now() < deadline) {
      if (this.#maySleep) Atomics.wait(i32, at, TaskState.OPEN, deadline - performance.now());
    }
    return Atomics.load(i32, at);
  }

  dispose(): void {
    Atomics.store(this.#control, Control.UNCLAIMED, -1);
    Atomics.notify(this.#control, Control.UNCLAIMED);
    for (const thread of this.#threads) thread.terminate();
    this.#threads.clear();
  }
}

function maySleep(control: Int32Array): boolean {
  try {
    return Atomics.wait(control, Control.STARTED, -1, 0) === 'not-equal';
  } catch {
    return false;
  }
}

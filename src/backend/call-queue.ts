/** A resource that exists once the call that makes it has run. */
export interface Deferred<T> {
  value: T;
  /** How many calls must have run until nothing that waits uses it. */
  lastUse: number;
}

type Resource = { dispose(): void };

/** Calls that wait, and run in the order in which they were added. */
export class CallQueue {
  /** How many calls have ever been added. */
  numAdded = 0;
  /** The bytes of data that have ever been copied for them. */
  bytesAdded = 0;
  readonly #calls = new Map<number, () => void>();
  #numRun = 0;

  add(used: readonly Deferred<unknown>[], bytes: number, call: () => void): void {
    this.#calls.set(this.numAdded++, call);
    this.bytesAdded += bytes;
    for (const resource of used) resource.lastUse = this.numAdded;
  }

  create<T>(make: () => T): Deferred<T> {
    const deferred = {} as Deferred<T>;
    this.add([deferred], 0, () => (deferred.value = make()));
    return deferred;
  }

  /** At once if no call needs it, so that its memory does not wait for the calls of other pictures. */
  dispose(resource: Deferred<Resource>): void {
    if (resource.lastUse <= this.#numRun) resource.value.dispose();
    else this.add([], 0, () => resource.value.dispose());
  }

  /** Runs the next call, unless `count` of them have run. It tells whether it ran one. */
  advance(count: number): boolean {
    const call = this.#numRun < count && this.#calls.get(this.#numRun);
    if (!call) return false;
    call();
    this.#calls.delete(this.#numRun++);
    return true;
  }

  /** Runs the calls up to the last that uses a resource. */
  settle<T>(resource: Deferred<T>): T {
    while (this.advance(resource.lastUse));
    return resource.value;
  }

  clear(): void {
    this.#calls.clear();
  }
}

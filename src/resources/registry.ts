// The books of one context: what its resources may use, and what they do use.
import { type Backend, OutOfMemoryError } from '../backend/backend.ts';
import type { ProfileLimits } from '../translate/profiles.ts';
import { resourceError } from './errors.ts';
import { createSignals, type Signals } from './signals.ts';

export type ResourceKind = 'vertex buffers' | 'index buffers' | 'programs' | 'textures' | 'cube textures' | 'videos';

/** Where a public resource keeps what its context needs of it, out of the way of users' own members. */
export const STORE = Symbol('store');

const MEGABYTE = 2 ** 20;

interface Budget {
  readonly kind: ResourceKind;
  readonly maxCount: number;
  readonly maxBytes: number;
  count: number;
  bytes: number;
}

export class ResourceRegistry {
  readonly signals: Signals = createSignals();
  disposed = false;
  /** Whether Flash's caps on draws and resources apply. The books are kept either way. */
  isLimited = true;
  readonly #budgets: readonly Budget[];

  constructor(
    readonly backend: Backend,
    readonly limits: ProfileLimits,
  ) {
    const budget = (kind: ResourceKind, maxBytes: number, maxCount = 4096): Budget => {
      return { kind, maxCount, maxBytes, count: 0, bytes: 0 };
    };
    this.#budgets = [
      budget('vertex buffers', 256 * MEGABYTE),
      budget('index buffers', 128 * MEGABYTE),
      budget('programs', 16 * MEGABYTE),
      budget('textures', limits.textureMemory),
      budget('cube textures', 256 * MEGABYTE),
      budget('videos', 0, 4),
    ];
  }

  get totalBytes(): number {
    return this.disposed ? 0 : this.#budgets.reduce((sum, { bytes }) => sum + bytes, 0);
  }

  requireAlive(): void {
    if (!this.disposed) return;
    throw resourceError(3694, "The context was disposed of or lost. Use the one from Stage3D's next context3DCreate.");
  }

  /** Books one more resource. `create` makes its storage, once the budget is known to allow it. */
  claim<S extends Storage>(kind: ResourceKind, bytes: number, create?: () => S): Claim<S> {
    this.requireAlive();
    const budget = this.#budgets.find((candidate) => candidate.kind === kind) as Budget;
    if (this.isLimited && budget.count >= budget.maxCount) {
      throw resourceError(3691, `A context may have ${budget.maxCount} ${kind}. Dispose of those it no longer needs.`);
    }
    const claim = new Claim<S>(this, budget);
    claim.replace(bytes, create);
    budget.count++;
    return claim;
  }
}

interface Storage {
  dispose(): void;
}

/** Runs a back end's call, and turns its lack of memory into Flash's error. */
export function withMemory<T>(allocate: () => T): T {
  try {
    return allocate();
  } catch (error) {
    throw asResourceError(error);
  }
}

export function asResourceError(error: unknown): unknown {
  if (!(error instanceof OutOfMemoryError)) return error;
  return resourceError(3691, `${error.message} Dispose of what is no longer needed.`);
}

/** One resource's share of its context: an entry in the books, and storage in the back end. */
export class Claim<S extends Storage> {
  storage: S | null = null;
  #bytes = 0;
  #released = false;
  readonly #budget: Budget;

  constructor(
    readonly registry: ResourceRegistry,
    budget: Budget,
  ) {
    this.#budget = budget;
  }

  get alive(): boolean {
    return !this.#released && !this.registry.disposed;
  }

  /** Whether the context that owns `registry` may draw with the resource. */
  serves(registry: ResourceRegistry): boolean {
    return this.registry === registry && !this.#released;
  }

  requireAlive(): void {
    this.registry.requireAlive();
    if (this.#released) throw resourceError(3694, 'Create a new one.');
  }

  /** Swaps the storage for a new one. If that fails, the old one stays. */
  replace(bytes: number, create?: () => S): void {
    const { kind, maxBytes, bytes: booked } = this.#budget;
    const total = booked - this.#bytes + bytes;
    if (this.registry.isLimited && total > maxBytes && total > booked) {
      throw resourceError(3691, `The ${kind} would take ${total} bytes, of ${maxBytes} allowed. Dispose of some.`);
    }
    const old = this.storage;
    this.storage = create ? withMemory(create) : null;
    this.#budget.bytes = total;
    this.#bytes = bytes;
    old?.dispose();
    this.changed();
  }

  changed(): void {
    this.registry.signals.emit('resourceChanged');
  }

  release(): void {
    if (!this.alive) return;
    this.replace(0);
    this.#released = true;
    this.#budget.count--;
  }
}

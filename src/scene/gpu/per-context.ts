import type { Context3D } from '../../index.ts';

/** One resource for each context that has needed it. It keeps no context alive, as its owner may outlive them all. */
export class PerContext<T extends { dispose(): void }> {
  #resources = new WeakMap<Context3D, T>();
  #contexts: WeakRef<Context3D>[] = [];

  get(context: Context3D): T | undefined {
    return this.#resources.get(context);
  }

  set(context: Context3D, resource: T): T {
    this.#contexts = this.#contexts.filter((known) => known.deref()?.disposed === false);
    if (!this.#resources.has(context)) this.#contexts.push(new WeakRef(context));
    this.#resources.set(context, resource);
    return resource;
  }

  delete(context: Context3D): void {
    if (!context.disposed) this.#resources.get(context)?.dispose();
    this.#resources.delete(context);
    this.#contexts = this.#contexts.filter((known) => known.deref() !== context);
  }

  /** The resources of the contexts that still work. */
  *values(): Iterable<T> {
    for (const known of this.#contexts) {
      const context = known.deref();
      if (context?.disposed === false) yield this.#resources.get(context) as T;
    }
  }

  dispose(): void {
    for (const resource of this.values()) resource.dispose();
    this.#resources = new WeakMap();
    this.#contexts = [];
  }
}

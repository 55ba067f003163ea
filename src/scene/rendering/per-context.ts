import type { Context3D } from '../../index.ts';

/** One resource for each context that has needed it. Those of lost contexts are forgotten. */
export class PerContext<T extends { dispose(): void }> {
  private readonly resources = new Map<Context3D, T>();

  get(context: Context3D): T | undefined {
    return this.resources.get(context);
  }

  set(context: Context3D, resource: T): T {
    for (const known of this.resources.keys()) if (known.disposed) this.resources.delete(known);
    this.resources.set(context, resource);
    return resource;
  }

  values(): Iterable<T> {
    return this.resources.values();
  }

  dispose(): void {
    for (const [context, resource] of this.resources) if (!context.disposed) resource.dispose();
    this.resources.clear();
  }
}

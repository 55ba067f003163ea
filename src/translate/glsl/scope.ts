import { GlslFault } from './fault.ts';
import type { Place } from './places.ts';
import type { StructType } from './types.ts';

/** Variables and struct types share one set of names. */
export class Scope {
  readonly #names = new Map<string, Place | StructType>();

  constructor(private readonly outer?: Scope) {}

  declare(name: string, meaning: Place | StructType): void {
    if (this.#names.has(name)) throw new GlslFault(`${name} is declared twice`);
    this.#names.set(name, meaning);
  }

  /** A copy that later declarations do not reach. */
  soFar(): Scope {
    const copy = new Scope(this.outer);
    for (const [name, meaning] of this.#names) copy.#names.set(name, meaning);
    return copy;
  }

  find(name: string): Place | StructType | undefined {
    return this.#names.get(name) ?? this.outer?.find(name);
  }
}

import { GlslFault } from './fault.ts';
import type { Place } from './places.ts';
import type { StructType } from './types.ts';

type Meaning = Place | StructType;

export interface Names {
  find(name: string): Meaning | undefined;
}

/** Variables and struct types share one set of names. */
export class Scope implements Names {
  readonly #names = new Map<string, { readonly meaning: Meaning; readonly order: number }>();

  constructor(private readonly outer?: Names) {}

  declare(name: string, meaning: Meaning): void {
    if (this.#names.has(name)) throw new GlslFault(`${name} is declared twice`);
    this.#names.set(name, { meaning, order: this.#names.size });
  }

  find(name: string): Meaning | undefined {
    return this.#findAmongFirst(Infinity, name);
  }

  /** A view that later declarations do not reach. */
  soFar(): Names {
    const { size } = this.#names;
    return { find: (name) => this.#findAmongFirst(size, name) };
  }

  #findAmongFirst(count: number, name: string): Meaning | undefined {
    const entry = this.#names.get(name);
    return entry && entry.order < count ? entry.meaning : this.outer?.find(name);
  }
}

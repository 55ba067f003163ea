// Caching on draw state without making garbage: a key is a reused run of integers, not a string.
import type { FixedFunction, StencilFace } from './draw-state.ts';
import { Context3DBlendFactor, Context3DCompareMode, Context3DStencilAction, Context3DTriangleFace } from './enums.ts';

/** Numbers an enum's values from 0. */
export function ordinals<T extends string>(values: Readonly<Record<string, T>>): Readonly<Record<T, number>> {
  return Object.fromEntries(Object.values(values).map((value, index) => [value, index])) as Record<T, number>;
}

const BLEND = /* @__PURE__ */ ordinals(Context3DBlendFactor);
const COMPARE = /* @__PURE__ */ ordinals(Context3DCompareMode);
const ACTION = /* @__PURE__ */ ordinals(Context3DStencilAction);
const FACE = /* @__PURE__ */ ordinals(Context3DTriangleFace);

export class StateKey {
  readonly words = new Int32Array(128);
  length = 0;
  hash = 0;

  reset(): this {
    this.length = 0;
    this.hash = 0;
    return this;
  }

  add(word: number): this {
    this.words[this.length++] = word;
    const mixed = Math.imul(this.hash ^ word, 0x9e3779b1);
    // Thirty bits are a small integer in every engine, so a Map takes them unboxed.
    this.hash = (mixed ^ (mixed >>> 15)) & 0x3fffffff;
    return this;
  }

  /** Leaves depth and stencil state out if the target has no such buffers. */
  addFixedFunction(state: Readonly<FixedFunction>, depthStencil: boolean): this {
    this.add((BLEND[state.blendSource] << 8) | (BLEND[state.blendDestination] << 4) | state.colorMask);
    this.add((FACE[state.cull] << 2) | (+state.wireframe << 1) | +depthStencil);
    if (!depthStencil) return this;
    this.add((COMPARE[state.depthCompare] << 17) | (+state.depthWrite << 16) | stencilMasks(state));
    return this.add((stencilCode(state.stencilFront) << 12) | stencilCode(state.stencilBack));
  }

  matches(words: Int32Array): boolean {
    if (words.length !== this.length) return false;
    for (let i = 0; i < words.length; i++) if (words[i] !== this.words[i]) return false;
    return true;
  }
}

function stencilMasks(state: Readonly<FixedFunction>): number {
  return (state.stencilReadMask << 8) | state.stencilWriteMask;
}

export function stencilCode({ compare, onPass, onDepthFail, onStencilFail }: StencilFace): number {
  return (COMPARE[compare] << 9) | (ACTION[onPass] << 6) | (ACTION[onDepthFail] << 3) | ACTION[onStencilFail];
}

/** A bounded cache. When it is full the oldest entry goes, as does an entry whose hash a new key shares. */
export class StateCache<T> {
  readonly #entries = new Map<number, { readonly words: Int32Array; readonly value: T }>();
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get size(): number {
    return this.#entries.size;
  }

  get(key: StateKey): T | undefined {
    const entry = this.#entries.get(key.hash);
    return entry !== undefined && key.matches(entry.words) ? entry.value : undefined;
  }

  set(key: StateKey, value: T): T {
    if (this.#entries.size >= this.#capacity) this.#entries.delete(this.#entries.keys().next().value as number);
    this.#entries.set(key.hash, { words: key.words.slice(0, key.length), value });
    return value;
  }

  deleteWhere(isStale: (value: T) => boolean): void {
    for (const [hash, { value }] of this.#entries) if (isStale(value)) this.#entries.delete(hash);
  }
}

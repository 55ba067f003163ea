// Where draws go: the back buffer, or up to four textures.
import type { BackendTexture, RenderTarget } from '../backend/backend.ts';
import { invalidParameter, show } from '../foundation/arguments.ts';
import { resourceError, toInt } from '../resources/errors.ts';
import { type ResourceRegistry, STORE } from '../resources/registry.ts';
import { TextureBase } from '../resources/textures/texture-base.ts';
import { isCompressed, type TextureStore } from '../resources/textures/texture-store.ts';
import { BackBuffer, samplesFor } from './back-buffer.ts';
import { type Fault, fault } from './draw-errors.ts';

interface Attachment {
  readonly store: TextureStore;
  readonly face: number;
  /** The target that this attachment is when it is the only one. */
  readonly alone: RenderTarget;
}

const SLOTS = 4;
const BAD_SURFACE = { '2d': 3771, cube: 3772, rectangle: 3773 } as const;

export class RenderTargets {
  readonly backBuffer: BackBuffer;
  readonly #registry: ResourceRegistry;
  readonly #slots: (Attachment | null)[] = [null, null, null, null];
  /** Kept, so that switching to a known target makes no garbage and a back end knows it by identity. */
  readonly #known = new WeakMap<TextureStore, Attachment[]>();
  #combined: RenderTarget | null = null;

  constructor(registry: ResourceRegistry) {
    this.#registry = registry;
    this.backBuffer = new BackBuffer(registry);
  }

  /** Meaningful once `check` has found no fault. */
  get current(): RenderTarget {
    const first = this.#slots[0];
    if (!first) return this.backBuffer.target as RenderTarget;
    if (!this.#slots[1]) return first.alone;
    this.#combined ??= { ...first.alone, colors: this.#slots.flatMap((slot) => slot?.alone.colors ?? []) };
    return this.#combined;
  }

  useBackBuffer(): void {
    for (let i = 0; i < SLOTS; i++) this.#slots[i] = null;
  }

  useTexture(texture: TextureBase | null, depthStencil: boolean, antiAlias: number, face: number, slot: number): void {
    if (this.#slots[slot] === undefined) throw resourceError(3770, `It is ${show(slot)}.`);
    const { colorOutputs } = this.#registry.limits;
    if (slot >= colorOutputs) throw resourceError(3760, 'Several targets need the standard profile or a higher one.');
    const samples = samplesFor(toInt(antiAlias, 'antiAlias'));
    this.#slots[slot] = texture ? this.#attachment(this.#checked(texture, face), face, samples, depthStencil) : null;
    this.#combined = null;
  }

  includes(store: TextureStore): boolean {
    for (let i = 0; i < SLOTS; i++) if (this.#slots[i]?.store === store) return true;
    return false;
  }

  /** Whether the target can be cleared. */
  check(): Fault | null {
    const slots = this.#slots;
    const first = slots[0];
    for (let i = 0; i < SLOTS; i++) {
      const slot = slots[i];
      if (!slot) continue;
      if (!slot.store.claim.alive) return fault(3699, `The texture in color output ${i} has been disposed of.`);
      if (i === 0) continue;
      if (!first) return fault(3728, 'Set color output 0, or call setRenderToBackBuffer().');
      if (!slots[i - 1]) return fault(3774, `Color output ${i} is set, but ${i - 1} is not.`);
      const mismatch = mismatchOf(first.alone, slot.alone, i);
      if (mismatch) return mismatch;
      if (slots.some((other, j) => j < i && other?.store === slot.store && other.face === slot.face)) {
        return fault(3730, `Give color output ${i} a texture of its own.`);
      }
    }
    return first || this.backBuffer.target ? null : fault(3698, 'Call configureBackBuffer() first.');
  }

  /** Whether a target that passed `check` can be drawn to. */
  checkCleared(): Fault | null {
    if (!this.#slots[0]) return this.backBuffer.cleared ? null : fault(3692, 'Call clear() after each present().');
    for (let i = 0; i < SLOTS; i++) {
      const slot = this.#slots[i];
      if (slot && !slot.store.isFilled(slot.face)) return fault(3777, 'Call clear() after setRenderToTexture().');
    }
    return null;
  }

  /** Notes that the target is being cleared or drawn to. */
  touch(): void {
    if (!this.#slots[0]) this.backBuffer.cleared = true;
    for (let i = 0; i < SLOTS; i++) {
      const slot = this.#slots[i];
      slot?.store.drawnTo(slot.face);
    }
  }

  #checked(texture: TextureBase, face: number): TextureStore {
    if (!(texture instanceof TextureBase) || texture[STORE].shape.kind === 'video') {
      throw invalidParameter(`texture is ${show(texture)}. Pass a Texture, a RectangleTexture or a CubeTexture.`);
    }
    const store = texture[STORE];
    const { kind, format, streamingLevels } = store.shape;
    store.claim.requireAlive();
    if (!store.claim.serves(this.#registry)) throw invalidParameter('The texture belongs to another context.');
    if (isCompressed(format)) throw resourceError(3746, 'Use a bgra texture.');
    if (streamingLevels > 0) throw resourceError(3712, 'Create it with streamingLevels 0.');
    if (!Number.isInteger(face) || face < 0 || face > (kind === 'cube' ? 5 : 0)) {
      throw resourceError(BAD_SURFACE[kind as keyof typeof BAD_SURFACE], `It is ${show(face)}.`);
    }
    return store;
  }

  #attachment(store: TextureStore, face: number, samples: 1 | 4, depthStencil: boolean): Attachment {
    const known = this.#known.get(store) ?? [];
    const place = face * 4 + (samples > 1 ? 2 : 0) + (depthStencil ? 1 : 0);
    if (!known[place]) {
      const texture = store.claim.storage as BackendTexture;
      const { width, height } = texture;
      known[place] = { store, face, alone: { colors: [{ texture, face }], width, height, samples, depthStencil } };
      this.#known.set(store, known);
    }
    return known[place];
  }
}

function mismatchOf(first: RenderTarget, other: RenderTarget, slot: number): Fault | null {
  for (const key of ['width', 'height', 'samples', 'depthStencil'] as const) {
    if (first[key] !== other[key])
      return fault(3729, `${key} is ${first[key]} in output 0, and ${other[key]} in ${slot}.`);
  }
  const sameFormat = first.colors[0].texture.format === other.colors[0].texture.format;
  return sameFormat ? null : fault(3761, `Only one of the outputs 0 and ${slot} is rgbaHalfFloat.`);
}

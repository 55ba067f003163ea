// The texture and the sampler state in each slot, and the rules for them.
import type { BackendTexture } from '../backend/backend.ts';
import type { TextureBinding } from '../backend/draw-state.ts';
import { outOfBounds, requireInstance, show } from '../foundation/arguments.ts';
import { type ResourceRegistry, STORE } from '../resources/registry.ts';
import { TextureBase } from '../resources/textures/texture-base.ts';
import type { TextureShape, TextureStore } from '../resources/textures/texture-store.ts';
import type {
  Context3DMipFilter,
  Context3DTextureFilter,
  Context3DWrapMode,
  SamplerState,
} from '../translate/enums.ts';
import type { SamplerDeclaration } from '../translate/linked-program.ts';
import { type Fault, fault } from './draw-errors.ts';
import type { RenderTargets } from './render-targets.ts';

export class SamplerBindings {
  /** What the back end sees. A binding's texture and base level are filled in by `check`. */
  readonly bindings: TextureBinding[];
  readonly #stores: (TextureStore | null)[];
  readonly #registry: ResourceRegistry;
  /** Bit n is set while slot n has a texture. */
  #occupied = 0;

  constructor(registry: ResourceRegistry) {
    this.#registry = registry;
    this.#stores = Array.from({ length: registry.limits.samplers }, () => null);
    this.bindings = this.#stores.map(() => {
      return { texture: null as never, baseLevel: 0, wrap: 'clamp', filter: 'nearest', mipFilter: 'mipnone' };
    });
  }

  /** Tells whether anything changed, as `setState` does. */
  setTexture(slot: number, texture: TextureBase | null): boolean {
    this.#bindingAt(slot);
    if (texture !== null && texture !== undefined) requireInstance(texture, TextureBase, 'texture', 'a TextureBase');
    const store = texture?.[STORE] ?? null;
    if (store === this.#stores[slot]) return false;
    this.#stores[slot] = store;
    this.#occupied = store ? this.#occupied | (1 << slot) : this.#occupied & ~(1 << slot);
    return true;
  }

  setState(slot: number, wrap: Context3DWrapMode, filter: Context3DTextureFilter, mip: Context3DMipFilter): boolean {
    const binding = this.#bindingAt(slot);
    if (binding.wrap === wrap && binding.filter === filter && binding.mipFilter === mip) return false;
    binding.wrap = wrap;
    binding.filter = filter;
    binding.mipFilter = mip;
    return true;
  }

  check(declarations: readonly SamplerDeclaration[], targets: RenderTargets, allowsUnused: boolean): Fault | null {
    let unused = this.#occupied;
    for (let i = 0; i < declarations.length; i++) {
      const { slot } = declarations[i];
      const broken = this.#checkSlot(declarations[i], targets);
      if (broken) return { ...broken, remedy: `${declarations[i].quote} ${broken.remedy}` };
      for (let j = 0; j < i; j++) {
        const other = declarations[j].slot;
        if (this.#stores[other] === this.#stores[slot] && !sameState(this.bindings[other], this.bindings[slot])) {
          return fault(3695, 'Give both the same flags.', other, slot);
        }
      }
      unused &= ~(1 << slot);
    }
    if (unused === 0 || allowsUnused) return null;
    const slot = 31 - Math.clz32(unused & -unused);
    return fault(3697, `Call setTextureAt(${slot}, null).`, slot);
  }

  #bindingAt(slot: number): TextureBinding {
    const binding = typeof slot === 'number' ? this.bindings[slot] : undefined;
    if (binding) return binding;
    throw outOfBounds(`sampler is ${show(slot)}, and this profile has fs0 to fs${this.bindings.length - 1}.`);
  }

  #checkSlot(declaration: SamplerDeclaration, targets: RenderTargets): Fault | null {
    const { slot } = declaration;
    const store = this.#stores[slot];
    const binding = this.bindings[slot];
    if (!store) return fault(3663, `Call setTextureAt(${slot}, texture).`, slot);
    if (!store.claim.serves(this.#registry)) {
      return fault(3605, 'It was disposed of, or belongs to another context.', slot);
    }
    if (targets.includes(store)) return fault(3604, 'Draw to another texture.', slot);
    const broken = checkSampling(store.shape, declaration, binding);
    if (broken) return broken;

    const mipmapped = binding.mipFilter !== 'mipnone';
    binding.baseLevel = store.baseLevel(mipmapped);
    if (binding.baseLevel < 0) {
      const streaming = !mipmapped && store.shape.streamingLevels > 0;
      return fault(streaming ? 3713 : 3700, `Sampler ${slot} uses ${binding.mipFilter}.`);
    }
    if (mipmapped) store.refreshMipmaps();
    binding.texture = store.claim.storage as BackendTexture;
    return null;
  }
}

function sameState(a: SamplerState, b: SamplerState): boolean {
  return a.wrap === b.wrap && a.filter === b.filter && a.mipFilter === b.mipFilter;
}

/** Whether a texture of this shape may be sampled as the program and the state say. */
function checkSampling(
  { kind, format }: TextureShape,
  declared: SamplerDeclaration,
  state: SamplerState,
): Fault | null {
  const { slot } = declared;
  if ((kind === 'cube') !== (declared.dimension === 'cube')) {
    return fault(3606, `The program samples it as ${declared.dimension}, and it is a ${kind} texture.`, slot);
  }
  const flag = format === 'compressed' ? 'dxt1' : format === 'compressedAlpha' ? 'dxt5' : 'rgba';
  if (declared.format && (declared.format === 'video' ? 'rgba' : declared.format) !== flag) {
    return fault(3763, `A ${format} texture needs the flag ${flag}.`, slot);
  }
  if (kind === '2d') return null;
  if (state.wrap !== 'clamp') return fault(3753, `Sampler ${slot} uses ${state.wrap}.`);
  if (kind === 'cube' || (state.mipFilter === 'mipnone' && !declared.biased)) return null;
  return fault(kind === 'video' ? 3778 : 3755, `Give sampler ${slot} mipnone and no bias.`);
}

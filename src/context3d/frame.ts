// Clearing, drawing and presenting: the calls that reach the back end, if the state allows them.
import type { Backend, BackendBuffer, ClearValues } from '../backend/backend.ts';
import { Changed } from '../backend/draw-state.ts';
import { clamp } from '../foundation/numbers.ts';
import { IndexBuffer3D } from '../resources/buffers/index-buffer3d.ts';
import { resourceError } from '../resources/errors.ts';
import { asResourceError, type ResourceRegistry, STORE } from '../resources/registry.ts';
import type { ContextState } from './context-state.ts';
import { errorOf, type Fault, fault } from './draw-errors.ts';

const MAX_DRAWS = 32768;
const MAX_INSTANCES = 2 ** 20;

export class Frame {
  throwsFaults = false;
  #draws = 0;
  readonly #warned = new Set<number>();
  readonly #clearValues: ClearValues = { mask: 0, red: 0, green: 0, blue: 0, alpha: 0, depth: 0, stencil: 0 };
  readonly #registry: ResourceRegistry;
  readonly #backend: Backend;
  readonly #state: ContextState;

  constructor(registry: ResourceRegistry, state: ContextState) {
    this.#registry = registry;
    this.#backend = registry.backend;
    this.#state = state;
  }

  clear(red: number, green: number, blue: number, alpha: number, depth: number, stencil: number, mask: number): void {
    this.#registry.requireAlive();
    const { targets } = this.#state;
    if (this.#refuses(targets.check(), 'clear')) return;
    const values = this.#clearValues;
    values.mask = mask & 7;
    values.red = clamp(red, 0, 1);
    values.green = clamp(green, 0, 1);
    values.blue = clamp(blue, 0, 1);
    values.alpha = clamp(alpha, 0, 1);
    values.depth = clamp(depth, 0, 1);
    values.stencil = Math.trunc(clamp(stencil, 0, 255));
    try {
      this.#backend.clear(targets.current, values);
    } catch (error) {
      throw asResourceError(error);
    }
    targets.touch();
  }

  draw(indices: IndexBuffer3D, firstIndex: number, numTriangles: number, instances: number): void {
    this.#registry.requireAlive();
    if (this.#registry.isLimited && ++this.#draws > MAX_DRAWS) {
      throw resourceError(3690, `A frame may have ${MAX_DRAWS}. Batch them, or present.`);
    }
    const state = this.#state;
    if (this.#refuses(state.check() ?? this.#checkIndexBuffer(indices), 'drawTriangles')) return;
    const triangles =
      numTriangles === -1 ? Math.floor((indices.numIndices - firstIndex) / 3) : Math.trunc(numTriangles);
    const count = triangles * 3;
    const store = indices[STORE];
    const broken =
      checkRange(indices, firstIndex, triangles, instances) ??
      state.attributes.checkIndices(store, firstIndex, count) ??
      (state.attributes.instanceStreams ? state.attributes.checkInstances(instances) : null);
    if (this.#refuses(broken, 'drawTriangles')) return;
    const { cull, wireframe } = state.fixedFunction;
    if (count === 0 || instances === 0 || (cull === 'frontAndBack' && !wireframe)) return;
    try {
      this.#backend.draw(state, store.claim.storage as BackendBuffer, firstIndex, count, instances);
    } catch (error) {
      throw asResourceError(error);
    }
    state.changed = 0;
  }

  prepare(): Promise<void> {
    this.#registry.requireAlive();
    const compiling = this.#refuses(this.#state.check(false), 'prepareDraw') || this.#backend.prepare?.(this.#state);
    // A program that the driver refuses is reported by its first draw.
    return Promise.allSettled([compiling]).then(() => {});
  }

  present(): void {
    this.#registry.requireAlive();
    const { targets } = this.#state;
    this.#draws = 0;
    targets.useBackBuffer();
    this.#state.note(Changed.TARGET);
    if (!this.#refuses(targets.check() ?? targets.checkCleared(), 'present')) targets.backBuffer.present();
  }

  #checkIndexBuffer(indices: IndexBuffer3D): Fault | null {
    if (!(indices instanceof IndexBuffer3D)) return fault(3601, 'Pass an IndexBuffer3D.');
    const { claim, ceiling } = indices[STORE];
    if (!claim.serves(this.#registry)) return fault(3601, 'It was disposed of, or is of another context.');
    return ceiling < 0 ? fault(3601, 'Upload indices to it first.') : null;
  }

  #refuses(broken: Fault | null, call: string): boolean {
    if (broken === null) return false;
    if (this.throwsFaults) throw errorOf(broken);
    if (!this.#warned.has(broken.id)) {
      this.#warned.add(broken.id);
      console.warn(`${call}() was skipped. ${errorOf(broken).message} With enableErrorChecking this throws.`);
    }
    return true;
  }
}

function checkRange({ numIndices }: IndexBuffer3D, first: number, triangles: number, instances: number): Fault | null {
  if (first >>> 0 !== first || !(triangles >= 0)) {
    return fault(3602, `The buffer holds ${numIndices} indices.`, triangles, first);
  }
  if (instances >>> 0 !== instances || instances > MAX_INSTANCES) {
    return fault(3602, `numInstances is ${instances}. Use 0 to ${MAX_INSTANCES}.`, triangles, first);
  }
  return first + triangles * 3 > numIndices ? fault(3603, 'Draw fewer.', triangles, first, numIndices) : null;
}

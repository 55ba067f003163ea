// A back end that writes its calls down, so that another can carry them out later. Since a draw sees its data as it
// was at its call, the list is a faithful copy of a picture that costs next to nothing to take.
import type { ShaderProgram } from '../translate/ir.ts';
import type {
  Backend,
  BackendBuffer,
  BackendProgram,
  BackendTexture,
  ClearValues,
  RenderTarget,
  TexelFormat,
  TextureDescriptor,
} from './backend.ts';
import { CallQueue, type Deferred } from './call-queue.ts';
import type { DrawState } from './draw-state.ts';

type DeferredTexture = BackendTexture & { readonly deferred: Deferred<BackendTexture> };

/** Every resource that reaches this back end was made by it. */
const deferredOf = <T extends { dispose(): void }>(resource: T): Deferred<T> =>
  (resource as T & { readonly deferred: Deferred<T> }).deferred;

export class DeferredBackend implements Backend {
  readonly queue = new CallQueue();
  readonly driverInfo: string;
  readonly maxTextureSize: number;
  readonly #inner: Backend;
  /** The inner back end tells targets apart by identity. */
  readonly #targets = new WeakMap<RenderTarget, RenderTarget>();

  constructor(inner: Backend) {
    this.#inner = inner;
    this.driverInfo = inner.driverInfo;
    this.maxTextureSize = inner.maxTextureSize;
  }

  supportsFormat(format: TexelFormat): boolean {
    return this.#inner.supportsFormat(format);
  }

  createBuffer(kind: 'vertex' | 'index', byteLength: number, stride?: number): BackendBuffer {
    const deferred = this.queue.create(() => this.#inner.createBuffer(kind, byteLength, stride));
    const write = (byteOffset: number, bytes: Uint8Array): void => {
      const copy = bytes.slice();
      this.queue.add([deferred], copy.length, () => deferred.value.write(byteOffset, copy));
    };
    return Object.assign({ write, dispose: () => this.queue.dispose(deferred) }, { deferred });
  }

  createTexture(descriptor: TextureDescriptor): BackendTexture {
    const { queue } = this;
    const deferred = queue.create(() => this.#inner.createTexture(descriptor));
    const texture: DeferredTexture = {
      ...descriptor,
      deferred,
      write(face, level, region, texels) {
        const [area, copy] = [{ ...region }, texels.slice()];
        queue.add([deferred], copy.length, () => deferred.value.write(face, level, area, copy));
      },
      writeVideoFrame: (video) => queue.settle(deferred).writeVideoFrame(video),
      generateMipmaps: () => queue.add([deferred], 0, () => deferred.value.generateMipmaps()),
      read: (face, region) => queue.settle(deferred).read(face, region),
      readAsync: (face, region) => queue.settle(deferred).readAsync(face, region),
      dispose: () => queue.dispose(deferred),
    };
    return texture;
  }

  createProgram(program: ShaderProgram): BackendProgram {
    const deferred = this.queue.create(() => this.#inner.createProgram(program));
    return Object.assign({ dispose: () => this.queue.dispose(deferred) }, { deferred });
  }

  clear(target: RenderTarget, values: Readonly<ClearValues>): void {
    const copy = { ...values };
    const used = target.colors.map(({ texture }) => deferredOf(texture));
    this.queue.add(used, 0, () => this.#inner.clear(this.#innerTarget(target), copy));
  }

  draw(state: Readonly<DrawState>, indices: BackendBuffer, first: number, count: number, instances: number): void {
    const { target, program, streams, textures, changed, fixedFunction, stencilReference, scissor } = state;
    const copy = {
      ...structuredClone({ changed, fixedFunction, stencilReference, scissor }),
      vertexConstants: state.vertexConstants.slice(),
      fragmentConstants: state.fragmentConstants.slice(),
    };
    const streamCopies = streams.map((stream) => ({ ...stream }));
    const bindings = textures.map((binding) => ({ ...binding }));
    // A slot that was never set is empty.
    const resources = [
      program,
      indices,
      ...target.colors.map(({ texture }) => texture),
      ...streamCopies.map(({ buffer }) => buffer),
      ...bindings.map(({ texture }) => texture),
    ].filter(Boolean);
    const inner = <T extends { dispose(): void }>(resource: T): T => resource && deferredOf(resource).value;
    const size = copy.vertexConstants.byteLength + copy.fragmentConstants.byteLength;
    this.queue.add(resources.map(deferredOf), size, () => {
      const innerState: DrawState = {
        ...copy,
        target: this.#innerTarget(target),
        program: inner(program),
        streams: streamCopies.map((stream) => ({ ...stream, buffer: inner(stream.buffer) })),
        textures: bindings.map((binding) => ({ ...binding, texture: inner(binding.texture) })),
      };
      this.#inner.draw(innerState, inner(indices), first, count, instances);
    });
  }

  present(backBuffer: BackendTexture): void {
    const deferred = deferredOf(backBuffer);
    this.queue.add([deferred], 0, () => this.#inner.present(deferred.value));
  }

  dispose(): void {
    this.queue.clear();
    this.#inner.dispose();
  }

  #innerTarget(target: RenderTarget): RenderTarget {
    const known = this.#targets.get(target);
    if (known) return known;
    const colors = target.colors.map(({ texture, face }) => ({ texture: deferredOf(texture).value, face }));
    const made = { ...target, colors };
    this.#targets.set(target, made);
    return made;
  }
}

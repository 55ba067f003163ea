import type { BackendTexture, RenderTarget } from '../backend/backend.ts';
import { invalidParameter, show } from '../foundation/arguments.ts';
import { FlashError, flashError } from '../foundation/errors.ts';
import { resourceError, toInt } from '../resources/errors.ts';
import { type ResourceRegistry, withMemory } from '../resources/registry.ts';

const MIN_SIDE = 32;
const MAX_SIDE = 16384;
const MAX_BYTES = 2 ** 31;

type Axis = 'width' | 'height';

export interface BackBufferSettings {
  /** In CSS pixels. */
  readonly width: number;
  readonly height: number;
  readonly antiAlias: number;
  readonly depthStencil: boolean;
  /** `native` takes the screen's pixel ratio once, and `following` whenever it changes. */
  readonly resolution: 'css' | 'native' | 'following';
}

/** Flash takes 0 to 16 as a hint. Every back end has one sample or four. */
export function samplesFor(antiAlias: number): 1 | 4 {
  return antiAlias > 1 ? 4 : 1;
}

export class BackBuffer {
  target: RenderTarget | null = null;
  /** Whether it has been cleared since it was made or presented. */
  cleared = false;
  readonly max: Record<Axis, number>;
  #settings: BackBufferSettings | null = null;
  #pixelRatio = 1;
  readonly #registry: ResourceRegistry;

  constructor(registry: ResourceRegistry) {
    this.#registry = registry;
    this.max = { width: this.#deviceLimit, height: this.#deviceLimit };
  }

  get width(): number {
    return this.target?.width ?? 0;
  }

  get height(): number {
    return this.target?.height ?? 0;
  }

  get texture(): BackendTexture | undefined {
    return this.target?.colors[0].texture;
  }

  limit(axis: Axis, value: number): void {
    const least = this.#settings?.[axis] ?? MIN_SIDE;
    if (!(value >= least && value <= this.#deviceLimit)) {
      throw invalidParameter(`The greatest ${axis} is ${show(value)}. Keep it from ${least} to ${this.#deviceLimit}.`);
    }
    this.max[axis] = Math.trunc(value);
  }

  configure(asked: BackBufferSettings): void {
    this.#registry.requireAlive();
    const settings = { ...asked, width: this.#checked('width', asked), height: this.#checked('height', asked) };
    const pixelRatio = settings.resolution === 'css' ? 1 : screenPixelRatio();
    const scale = Math.min(pixelRatio, this.max.width / settings.width, this.max.height / settings.height);
    const [width, height] = [settings.width, settings.height].map((side) => Math.max(1, Math.round(side * scale)));
    this.#allocate(width, height, samplesFor(toInt(settings.antiAlias, 'antiAlias')), settings.depthStencil);
    this.#settings = settings;
    this.#pixelRatio = pixelRatio;
    this.#registry.signals.emit('resized', settings);
  }

  present(): void {
    this.#registry.backend.present(this.texture as BackendTexture);
    this.#registry.signals.emit('presented');
    this.cleared = false;
    const settings = this.#settings;
    if (settings?.resolution === 'following' && this.#pixelRatio !== screenPixelRatio()) this.configure(settings);
  }

  get #deviceLimit(): number {
    return Math.min(MAX_SIDE, this.#registry.backend.maxTextureSize);
  }

  #checked(axis: Axis, settings: BackBufferSettings): number {
    const side = Math.trunc(settings[axis]);
    if (side >= MIN_SIDE && side <= this.max[axis]) return side;
    const max = side > this.max[axis] && side <= MAX_SIDE ? this.max[axis] : MAX_SIDE;
    const text = `Requested ${axis} of backbuffer is not in allowed range ${MIN_SIDE} to ${max}.`;
    const id = axis === 'width' ? 3780 : 3781;
    // Flash Player gives these two an errorID that is 100 below the number in their text.
    throw new FlashError(flashError(FlashError, id, text, `It is ${show(settings[axis])}.`).message, id - 100);
  }

  #allocate(width: number, height: number, samples: 1 | 4, depthStencil: boolean): void {
    const { target: old, texture: oldTexture } = this;
    const sameSize = old?.width === width && old.height === height;
    if (sameSize && old.samples === samples && old.depthStencil === depthStencil) return;
    const bytes = width * height * 4 * ((samples > 1 ? 1 : 0) + samples * (depthStencil ? 2 : 1));
    if (bytes > MAX_BYTES) {
      throw resourceError(3691, `This back buffer needs ${bytes} bytes, of ${MAX_BYTES}. Lower its size or antiAlias.`);
    }
    const descriptor = { width, height, format: 'rgba8unorm', levelCount: 1, cube: false, isBackBuffer: true } as const;
    const texture = withMemory(() => this.#registry.backend.createTexture(descriptor));
    oldTexture?.dispose();
    this.target = { colors: [{ texture, face: 0 }], width, height, samples, depthStencil };
    this.cleared = false;
    this.#registry.signals.emit('resourceChanged');
  }
}

function screenPixelRatio(): number {
  return globalThis.devicePixelRatio || 1;
}

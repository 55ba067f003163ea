import type { Context3D, IndexBuffer3D, VertexBuffer3D } from '../../index.ts';
import { SLICE } from '../batching/render-list.ts';
import { SpriteRun } from '../batching/sprite-buffers.ts';
import type { SpriteSource } from '../batching/sprite-drawer.ts';
import { NO_ROOM } from '../batching/texture-set.ts';
import { premultiplied, swapRedAndBlue } from '../geometry/color.ts';
import { placeCorners } from '../geometry/rotation.ts';
import { MAX_VERTICES } from '../geometry/vertex-data.ts';
import { type Evictable, RESOURCES, type ResourceCache } from '../gpu/resource-cache.ts';
import type { Painter } from '../rendering/painter.ts';
import type { Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import type { Particle } from './particle.ts';

const MAX_PARTICLES = MAX_VERTICES >> 2;
const QUAD_INDICES = [0, 1, 2, 1, 3, 2];

/** What is the same for all particles of one texture in one draw. */
interface Stamp {
  readonly texture: Texture;
  readonly corners: Float32Array;
  /** u, v and the texture's slot, for each corner. */
  readonly coordinates: Float32Array;
  readonly slot: number;
}

function stampOf(texture: Texture, slot: number, context: Context3D): Stamp {
  const { frame, width, height, [STORAGE]: storage } = texture;
  const [left, top] = [0 - (frame?.x ?? 0), 0 - (frame?.y ?? 0)];
  const [uScale, vScale] = storage.isPaddedOn(context) ? [storage.usedWidth, storage.usedHeight] : [1, 1];
  const coordinates = [0, 1, 2, 3].flatMap((corner) => {
    const { x, y } = texture.localToGlobal(corner & 1, corner >> 1);
    return [x * uScale, y * vScale, slot];
  });
  const corners = Float32Array.of(left, top, left + width, top, left, top + height, left + width, top + height);
  return { texture, corners, coordinates: Float32Array.from(coordinates), slot };
}

/** One attribute of every corner. */
class Stream {
  readonly floats: Float32Array;
  readonly words: Int32Array;
  buffer: VertexBuffer3D | null = null;
  isStale = true;

  constructor(
    readonly stride: number,
    capacity: number,
  ) {
    this.floats = new Float32Array(capacity * 4 * stride);
    this.words = new Int32Array(this.floats.buffer);
  }

  upload(context: Context3D, numParticles: number): VertexBuffer3D {
    const { floats, stride } = this;
    if (!this.buffer || this.isStale) {
      // What lies beyond the particles may be needed again without being rewritten.
      const data = this.buffer ? floats.subarray(0, numParticles * 4 * stride) : floats;
      this.buffer ??= context.createVertexBuffer(floats.length / stride, stride, 'dynamicDraw');
      this.buffer.uploadFromTypedArray(data);
    }
    this.isStale = false;
    return this.buffer;
  }
}

/** The particles of one draw. Positions are sent on every frame, and colours and texture coordinates if they differ. */
export class ParticleBatch implements SpriteSource, Evictable {
  readonly run = new SpriteRun();
  #capacity = 0;
  #count = 0;
  #positions = new Stream(2, 0);
  #coordinates = new Stream(3, 0);
  #colors = new Stream(1, 0);
  #indexBuffer: IndexBuffer3D | null = null;
  /** Whose texture coordinates each place holds. */
  #written: (Stamp | null)[] = [];
  readonly #stamps = new WeakMap<Texture, Stamp>();
  readonly #context: Context3D;
  readonly #resources: ResourceCache;

  constructor(painter: Painter) {
    this.#context = painter.context;
    this.#resources = painter[RESOURCES];
  }

  get byteSize(): number {
    return this.#capacity * 108;
  }

  /** Takes as many particles from `first` on as one draw can hold, and gives the index of the next. */
  fill(particles: readonly Particle[], first: number, sampler: number): number {
    const most = Math.min(particles.length - first, MAX_PARTICLES);
    if (most > this.#capacity) this.#grow(most);
    this.run.start(0, 'auto');
    let count = 0;
    let stamp: Stamp | null = null;
    while (count < most) {
      const { texture } = particles[first + count];
      if (stamp?.texture !== texture) stamp = this.#stampFor(texture, sampler);
      if (!stamp) break;
      count = this.#write(particles, first, count, Math.min(count + SLICE, most), stamp);
    }
    this.#count = count;
    this.#positions.isStale = true;
    return first + count;
  }

  draw(_run: SpriteRun, isTextured: boolean): void {
    const context = this.#context;
    const count = this.#count;
    this.#resources.use(this);
    this.#indexBuffer ??= this.#createIndices();
    context.setVertexBufferAt(0, this.#positions.upload(context, count), 0, 'float2');
    if (isTextured) context.setVertexBufferAt(1, this.#coordinates.upload(context, count), 0, 'float3');
    context.setVertexBufferAt(2, this.#colors.upload(context, count), 0, 'bytes4');
    context.drawTriangles(this.#indexBuffer, 0, count * 2);
  }

  evict(): void {
    for (const stream of [this.#positions, this.#coordinates, this.#colors]) {
      if (!this.#context.disposed) stream.buffer?.dispose();
      stream.buffer = null;
    }
    if (!this.#context.disposed) this.#indexBuffer?.dispose();
    this.#indexBuffer = null;
  }

  dispose(): void {
    this.#resources.forget(this);
    this.evict();
  }

  #grow(count: number): void {
    const capacity = Math.min(MAX_PARTICLES, Math.max(16, Math.ceil(count * 1.5)));
    this.evict();
    this.#capacity = capacity;
    this.#positions = new Stream(2, capacity);
    this.#coordinates = new Stream(3, capacity);
    this.#colors = new Stream(1, capacity);
    this.#written = new Array(capacity).fill(null);
  }

  /** Null if the texture cannot join this draw. */
  #stampFor(texture: Texture, sampler: number): Stamp | null {
    const storage = texture[STORAGE];
    const slot = storage.isOrdinary ? this.run.textures.slotOf(storage, sampler) : NO_ROOM;
    if (slot === NO_ROOM) return null;
    const known = this.#stamps.get(texture);
    if (known?.slot === slot) return known;
    const stamp = stampOf(texture, slot, this.#context);
    this.#stamps.set(texture, stamp);
    return stamp;
  }

  /** Writes particles to the places from `at` on while they share a texture, and gives the next place. */
  #write(particles: readonly Particle[], first: number, at: number, end: number, stamp: Stamp): number {
    const { texture, corners } = stamp;
    const positions = this.#positions.floats;
    const colors = this.#colors.words;
    const written = this.#written;
    let place = at;
    // Neighbours mostly share a colour.
    let rgb = 0xffffff;
    let alpha = 1;
    let color = -1;
    for (; place < end; place++) {
      const particle = particles[first + place];
      if (particle.texture !== texture) break;
      placeCorners(particle, corners, 0, positions, place * 8);
      if (particle.color !== rgb || particle.alpha !== alpha) {
        rgb = particle.color;
        alpha = particle.alpha;
        color = alpha > 0 ? premultiplied(swapRedAndBlue(rgb) | 0xff000000, Math.min(alpha, 1)) : 0;
      }
      if (colors[place * 4] !== color) {
        colors[place * 4] = colors[place * 4 + 1] = colors[place * 4 + 2] = colors[place * 4 + 3] = color;
        this.#colors.isStale = true;
      }
      if (written[place] !== stamp) {
        written[place] = stamp;
        for (let i = 0; i < 12; i++) this.#coordinates.floats[place * 12 + i] = stamp.coordinates[i];
        this.#coordinates.isStale = true;
      }
    }
    return place;
  }

  #createIndices(): IndexBuffer3D {
    const indices = new Uint16Array(this.#capacity * 6);
    for (let i = 0; i < indices.length; i++) indices[i] = Math.floor(i / 6) * 4 + QUAD_INDICES[i % 6];
    const buffer = this.#context.createIndexBuffer(indices.length);
    buffer.uploadFromTypedArray(indices);
    return buffer;
  }
}

// The values that generated code reads at run time, as opposed to the state that is compiled into it.
import type { Shader, ShaderStage } from '../../../translate/ir.ts';
import type { DrawState } from '../../draw-state.ts';
import type { SoftwareProgram } from '../program.ts';
import { SUBPIXELS } from '../rules.ts';
import type { SoftwareBuffer } from '../storage/buffer.ts';
import type { Framebuffer } from '../storage/framebuffer.ts';
import type { Address, Heap } from '../storage/heap.ts';
import { LEVEL_ENTRY, type SoftwareTexture } from '../storage/texture.ts';
import { Tile, writeTile } from './tile.ts';

/** Byte offsets from the start of the uniforms. Those before `PITCH` hold floats. */
export const Target = {
  /** In subpixels. */
  HALF_WIDTH: 0,
  HALF_HEIGHT: 4,
  GUARD_X: 8,
  GUARD_Y: 12,
  SCISSOR_LEFT: 16,
  SCISSOR_TOP: 20,
  SCISSOR_RIGHT: 24,
  SCISSOR_BOTTOM: 28,
  PITCH: 32,
  BLOCKS_PER_ROW: 36,
  STENCIL_REFERENCE: 40,
  SIZE: 48,
} as const;

export const Stream = { START: 0, STRIDE: 4, SIZE: 8 } as const;

/** `LEVELS` is the base level's entry in the level table, and `LAST_LEVEL` a float that counts from there. */
export const Sampler = { LEVELS: 0, LAST_LEVEL: 4, FACE_STRIDE: 8, SIZE: 16 } as const;

export const CONSTANT_SIZE = 16;
/** A vector for each component. */
export const TEMPORARY_SIZE = 64;

const countOf = (indices: readonly number[]): number => (indices.at(-1) ?? -1) + 1;

/** One program's block of the heap. All offsets count from its start, so a copy of it serves a kernel as well. */
export class Uniforms {
  readonly address: Address;
  /** How much of the block a triangle kernel reads, given a tile of its own. */
  readonly fragmentSize: number;
  /** A tile that covers the whole target. */
  readonly tile: Address;
  readonly temporariesSize: number;
  readonly constants: Readonly<Record<ShaderStage, number>>;
  readonly #streams: number;
  readonly #samplers: number;
  readonly #heap: Heap;
  readonly #program: SoftwareProgram;

  constructor(heap: Heap, program: SoftwareProgram) {
    const { vertex, fragment, samplers } = program;
    this.temporariesSize =
      TEMPORARY_SIZE * Math.max(countOf(vertex.registers.temporary), countOf(fragment.registers.temporary));
    const sizes = [
      Target.SIZE,
      CONSTANT_SIZE * countOf(fragment.registers.constant),
      Sampler.SIZE * (Math.max(-1, ...samplers.map(({ slot }) => slot)) + 1),
      CONSTANT_SIZE * countOf(vertex.registers.constant),
      Stream.SIZE * countOf(vertex.registers.attribute),
      Tile.SIZE + this.temporariesSize,
    ];
    const before = (part: number) => sizes.slice(0, part).reduce((sum, size) => sum + size, 0);
    this.#heap = heap;
    this.#program = program;
    this.address = heap.allocate(before(sizes.length));
    this.constants = { fragment: before(1), vertex: before(3) };
    this.#samplers = before(2);
    this.fragmentSize = before(3);
    this.#streams = before(4);
    this.tile = this.address + before(5);
  }

  stream(attribute: number): number {
    return this.#streams + attribute * Stream.SIZE;
  }

  sampler(slot: number): number {
    return this.#samplers + slot * Sampler.SIZE;
  }

  write(state: Readonly<DrawState>, target: Framebuffer): void {
    const { vertex, fragment, samplers } = this.#program;
    const { i32, f32 } = this.#heap;
    this.#writeTarget(state, target);
    writeTile(this.#heap, this.tile, target, 0, target.height, this.tile + Tile.SIZE);
    this.#writeConstants(vertex, state.vertexConstants);
    this.#writeConstants(fragment, state.fragmentConstants);
    for (const attribute of vertex.registers.attribute) {
      const { buffer, offset, stride } = state.streams[attribute];
      const at = this.address + this.stream(attribute);
      i32[(at + Stream.START) >> 2] = (buffer as SoftwareBuffer).address + offset;
      i32[(at + Stream.STRIDE) >> 2] = stride;
    }
    for (const { slot } of samplers) {
      const { texture, baseLevel } = state.textures[slot];
      const { levelTable, levelCount, faceStride } = texture as SoftwareTexture;
      const at = this.address + this.sampler(slot);
      i32[(at + Sampler.LEVELS) >> 2] = levelTable + baseLevel * LEVEL_ENTRY;
      f32[(at + Sampler.LAST_LEVEL) >> 2] = levelCount - 1 - baseLevel;
      i32[(at + Sampler.FACE_STRIDE) >> 2] = faceStride;
    }
  }

  dispose(): void {
    this.#heap.free(this.address);
  }

  #writeTarget({ scissor, stencilReference }: Readonly<DrawState>, target: Framebuffer): void {
    const { i32, f32 } = this.#heap;
    const { colors, depthStencil } = target;
    const at = this.address;
    f32[(at + Target.HALF_WIDTH) >> 2] = (target.width * SUBPIXELS) / 2;
    f32[(at + Target.HALF_HEIGHT) >> 2] = (target.height * SUBPIXELS) / 2;
    f32[(at + Target.GUARD_X) >> 2] = target.guardX;
    f32[(at + Target.GUARD_Y) >> 2] = target.guardY;
    f32[(at + Target.SCISSOR_LEFT) >> 2] = scissor.x;
    f32[(at + Target.SCISSOR_TOP) >> 2] = scissor.y;
    f32[(at + Target.SCISSOR_RIGHT) >> 2] = scissor.x + scissor.width;
    f32[(at + Target.SCISSOR_BOTTOM) >> 2] = scissor.y + scissor.height;
    i32[(at + Target.PITCH) >> 2] = colors[0].pitch;
    if (!depthStencil) return;
    i32[(at + Target.BLOCKS_PER_ROW) >> 2] = depthStencil.blocksPerRow;
    i32[(at + Target.STENCIL_REFERENCE) >> 2] = stencilReference;
  }

  #writeConstants({ stage, registers }: Shader, constants: Float32Array): void {
    const { f32 } = this.#heap;
    const start = (this.address + this.constants[stage]) >> 2;
    for (const register of registers.constant) {
      for (let i = 4 * register; i < 4 * register + 4; i++) f32[start + i] = constants[i];
    }
  }
}

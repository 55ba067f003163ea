// Every draw's constants, appended to one array that is uploaded once a submit.

import { type ConstantAccess, WINDOW_REGISTERS } from '../../translate/writing/constant-layout.ts';
import { copyRegisters } from '../draw-state.ts';
import { CONSTANT_GROUP, type Pass } from './pass.ts';

/** In registers: 2 MB, and the 256 bytes to which WebGPU aligns a binding. */
const CAPACITY = 1 << 17;
const ALIGNMENT = 16;

export class ConstantStream {
  readonly layout: GPUBindGroupLayout;
  readonly #group: GPUBindGroup;
  readonly #buffer: GPUBuffer;
  readonly #queue: GPUQueue;
  readonly #floats = new Float32Array(CAPACITY * 4);
  #end = 0;
  /** Where the window that is bound in the open pass starts. */
  #window = -1;

  constructor(device: GPUDevice) {
    const visibility = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
    const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
    this.#queue = device.queue;
    this.#buffer = device.createBuffer({ size: (CAPACITY + WINDOW_REGISTERS) * 16, usage });
    this.layout = device.createBindGroupLayout({
      entries: [{ binding: 0, visibility, buffer: { hasDynamicOffset: true } }],
    });
    this.#group = device.createBindGroup({
      layout: this.layout,
      entries: [{ binding: 0, resource: { buffer: this.#buffer, size: WINDOW_REGISTERS * 16 } }],
    });
  }

  /** Whether the next draw's constants might not fit. */
  get isFull(): boolean {
    return this.#end + ALIGNMENT + WINDOW_REGISTERS > CAPACITY;
  }

  /** A new pass starts with nothing bound. */
  forgetWindow(): void {
    this.#window = -1;
  }

  /** Binds a window that has room for a run of `count` more registers, and gives the number of that run in it. */
  reserve(pass: Pass, count: number, access: ConstantAccess): number {
    const window = this.#window;
    if (window >= 0 && count === 0) return 0;
    const run = Math.ceil((this.#end - window) / count) | 0;
    if (window >= 0 && access === 'indexed' && (run + 1) * count <= WINDOW_REGISTERS) {
      this.#end = window + run * count;
      return run;
    }
    this.#end = (this.#end + ALIGNMENT - 1) & -ALIGNMENT;
    this.#window = this.#end;
    pass.add(CONSTANT_GROUP, this.#group, this.#window * 16);
    return 0;
  }

  append(values: Float32Array, registers: Int32Array): void {
    this.#end = copyRegisters(values, registers, this.#floats, this.#end * 4) >> 2;
  }

  upload(): void {
    if (this.#end > 0) this.#queue.writeBuffer(this.#buffer, 0, this.#floats, 0, this.#end * 4);
    this.#end = 0;
  }
}

// Every draw's constants, appended to one array that is uploaded once a submit.
import { type ConstantAccess, WINDOW_REGISTERS } from '../../translate/wgsl/constant-layout.ts';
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

  /** Binds a window that has room for `count` more registers, and gives their place in it. */
  reserve(pass: Pass, count: number, access: ConstantAccess): number {
    const fits = this.#window >= 0 && this.#end + count <= this.#window + WINDOW_REGISTERS;
    if (fits && (access === 'indexed' || count === 0)) return count === 0 ? 0 : this.#end - this.#window;
    this.#end = (this.#end + ALIGNMENT - 1) & -ALIGNMENT;
    this.#window = this.#end;
    pass.add(CONSTANT_GROUP, this.#group, this.#window * 16);
    return 0;
  }

  /** Appends the listed registers of `values`. */
  append(values: Float32Array, registers: Int32Array): void {
    const floats = this.#floats;
    let to = this.#end * 4;
    for (let i = 0; i < registers.length; i++, to += 4) {
      const from = registers[i] * 4;
      floats[to] = values[from];
      floats[to + 1] = values[from + 1];
      floats[to + 2] = values[from + 2];
      floats[to + 3] = values[from + 3];
    }
    this.#end += registers.length;
  }

  upload(): void {
    if (this.#end > 0) this.#queue.writeBuffer(this.#buffer, 0, this.#floats, 0, this.#end * 4);
    this.#end = 0;
  }
}

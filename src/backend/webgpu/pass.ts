/** The calls of a render pass, for {@link Pass.add}. */
export const PIPELINE = 0;
export const CONSTANT_GROUP = 1;
export const TEXTURE_GROUP = 2;
export const VERTEX_BUFFER = 3;
export const INDEX_BUFFER = 4;
export const STENCIL_VALUE = 5;
export const SCISSOR_RECTANGLE = 6;
const DRAW = 7;

/**
 * A render pass, written down before WebGPU hears of it. WebGPU wants to know at a pass's start where its colours go
 * and what to keep, but only its end shows whether it was a frame's last. Until the first `flush`, that can change.
 */
export class Pass {
  /** Null while no pass is open. */
  descriptor: GPURenderPassDescriptor | null = null;
  #begun: GPURenderPassEncoder | null = null;
  /** Four numbers a call, after its kind. */
  readonly #numbers: number[] = [];
  readonly #objects: unknown[] = [];
  readonly #byteOffset = new Uint32Array(1);
  #count = 0;
  #flushed = 0;

  add(kind: number, object: unknown, a = 0, b = 0, c = 0, d = 0): void {
    const numbers = this.#numbers;
    const at = this.#count * 5;
    numbers[at] = kind;
    numbers[at + 1] = a;
    numbers[at + 2] = b;
    numbers[at + 3] = c;
    numbers[at + 4] = d;
    this.#objects[this.#count++] = object;
  }

  /** A draw of the next instance of what was just drawn joins that draw. */
  draw(indexCount: number, instances: number, firstIndex: number, firstInstance: number): void {
    const numbers = this.#numbers;
    const at = this.#count * 5 - 5;
    const isSame = at >= 0 && numbers[at] === DRAW && numbers[at + 1] === indexCount && numbers[at + 3] === firstIndex;
    if (isSame && numbers[at + 4] + numbers[at + 2] === firstInstance) numbers[at + 2] += instances;
    else this.add(DRAW, null, indexCount, instances, firstIndex, firstInstance);
  }

  /** Hands the calls so far to WebGPU. */
  flush(encoder: GPUCommandEncoder): void {
    this.#begun ??= encoder.beginRenderPass(this.descriptor as GPURenderPassDescriptor);
    const pass = this.#begun;
    const numbers = this.#numbers;
    for (let i = 0, at = 0; i < this.#count; i++, at += 5) {
      const kind = numbers[at];
      const a = numbers[at + 1];
      const object = this.#objects[i] as never;
      if (kind === DRAW) pass.drawIndexed(a, numbers[at + 2], numbers[at + 3], 0, numbers[at + 4]);
      else if (kind === CONSTANT_GROUP) pass.setBindGroup(0, object, this.#byteOffset.fill(a), 0, 1);
      else if (kind === TEXTURE_GROUP) pass.setBindGroup(1, object);
      else if (kind === VERTEX_BUFFER) pass.setVertexBuffer(a, object);
      else if (kind === INDEX_BUFFER) pass.setIndexBuffer(object, 'uint16');
      else if (kind === PIPELINE) pass.setPipeline(object);
      else if (kind === STENCIL_VALUE) pass.setStencilReference(a);
      else pass.setScissorRect(a, numbers[at + 2], numbers[at + 3], numbers[at + 4]);
    }
    this.#flushed = this.#count;
    this.#count = 0;
  }

  /** Encodes the last pass again, which must have been flushed only at its end. */
  repeat(encoder: GPUCommandEncoder, descriptor: GPURenderPassDescriptor): void {
    this.descriptor = descriptor;
    this.#count = this.#flushed;
    this.end(encoder);
  }

  end(encoder: GPUCommandEncoder): void {
    if (!this.descriptor) return;
    this.flush(encoder);
    this.#begun?.end();
    this.descriptor = this.#begun = null;
  }
}

// Records commands and submits them. WebGPU runs all queue writes before the commands of the next submit, whereas a
// Stage3D draw sees data as it was at its call: so writing to what recorded commands use submits those first.
import { ConstantStream } from './constant-stream.ts';

export interface Tracked {
  /** The last batch of commands that used it. */
  batch: number;
}

export type Command = (encoder: GPUCommandEncoder) => void;

interface Destroyable {
  destroy(): void;
}

export class Recorder {
  readonly constants: ConstantStream;
  readonly queue: GPUQueue;
  /** Whether a buffer has changed its handle since the last draw. */
  hasSwappedBuffers = false;
  /** The number of the batch being recorded. */
  batch = 1;
  /** The open render pass, if any. */
  pass: GPURenderPassEncoder | null = null;
  #encoder: GPUCommandEncoder | null = null;
  #afterPass: Command[] = [];
  readonly #doomed: Destroyable[] = [];

  constructor(readonly device: GPUDevice) {
    this.queue = device.queue;
    this.constants = new ConstantStream(device);
  }

  /** The encoder, with no pass open. */
  encode(): GPUCommandEncoder {
    this.#encoder ??= this.device.createCommandEncoder();
    this.pass?.end();
    this.pass = null;
    while (this.#afterPass.length > 0) this.#afterPass.pop()?.(this.#encoder);
    return this.#encoder;
  }

  /** Takes `afterwards` over, and records its commands once the pass has ended. */
  beginPass(descriptor: GPURenderPassDescriptor, afterwards: Command[] = []): GPURenderPassEncoder {
    const pass = this.encode().beginRenderPass(descriptor);
    this.pass = pass;
    this.#afterPass = afterwards;
    return pass;
  }

  /** The queue, once it is safe to write to `resource` through it. */
  queueFor(resource: Tracked): GPUQueue {
    if (resource.batch === this.batch) this.submit();
    return this.queue;
  }

  /** Destroys `object` when no recorded command can need it. */
  destroy(object: Destroyable | null | undefined): void {
    if (!object) return;
    if (this.#encoder) this.#doomed.push(object);
    else object.destroy();
  }

  submit(): void {
    if (this.#encoder) {
      this.constants.upload();
      this.queue.submit([this.encode().finish()]);
    }
    this.#encoder = null;
    this.batch++;
    while (this.#doomed.length > 0) this.#doomed.pop()?.destroy();
  }
}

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

/** A batch is submitted early once it holds about this many draws, so that it stays small without a present. */
const MAX_LOAD = 32768;
/** What a pass, or an object that waits to be destroyed, counts as. */
const HEAVY = 32;

export class Recorder {
  readonly constants: ConstantStream;
  readonly queue: GPUQueue;
  /** Whether a buffer has changed its handle since the last draw. */
  hasSwappedBuffers = false;
  /** The number of the batch being recorded. */
  batch = 1;
  /** The open render pass, if any. */
  pass: GPURenderPassEncoder | null = null;
  /** How much the batch holds, counted in draws. */
  load = 0;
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
    this.load += HEAVY;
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

  /** Call it only between commands. */
  submitIfFull(): void {
    if (this.constants.isFull || this.load + this.#doomed.length * HEAVY > MAX_LOAD) this.submit();
  }

  submit(): void {
    if (this.#encoder) {
      this.constants.upload();
      this.queue.submit([this.encode().finish()]);
    }
    this.#encoder = null;
    this.load = 0;
    this.batch++;
    while (this.#doomed.length > 0) this.#doomed.pop()?.destroy();
  }
}

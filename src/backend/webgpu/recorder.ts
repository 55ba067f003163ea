// Records commands and submits them. WebGPU runs all queue writes before the commands of the next submit, whereas a
// Stage3D draw sees data as it was at its call: so what recorded commands use is not written to until they are submitted.
import { ConstantStream } from './constant-stream.ts';
import { Pass } from './pass.ts';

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
export const HEAVY = 32;
const MAX_STAGED_BYTES = 2 ** 25;

export class Recorder {
  readonly constants: ConstantStream;
  readonly pass = new Pass();
  /** The buffers that hold spare handles. */
  readonly withSpares = new Set<{ trim(): boolean }>();
  readonly queue: GPUQueue;
  /** Whether a buffer has changed its handle since the last draw. */
  hasSwappedBuffers = false;
  /** The number of the batch being recorded. */
  batch = 1;
  /** What is to be done before anything changes that the last batch used. */
  beforeChange: (() => void) | null = null;
  /** How much the batch holds, counted in draws. */
  load = 0;
  #encoder: GPUCommandEncoder | null = null;
  #uploads: GPUCommandEncoder | null = null;
  #staging: GPUBuffer | undefined;
  #stagedBytes = 0;
  #afterPass: Command[] = [];
  readonly #doomed: Destroyable[] = [];

  constructor(readonly device: GPUDevice) {
    this.queue = device.queue;
    this.constants = new ConstantStream(device);
  }

  /** Whether all that the batch uses will still be there once it is submitted. */
  get isRepeatable(): boolean {
    return this.#doomed.length === 0;
  }

  willChange(): void {
    this.beforeChange?.();
    this.beforeChange = null;
  }

  /** The encoder, with no pass open. */
  encode(): GPUCommandEncoder {
    this.willChange();
    this.#encoder ??= this.device.createCommandEncoder();
    this.pass.end(this.#encoder);
    while (this.#afterPass.length > 0) this.#afterPass.pop()?.(this.#encoder);
    return this.#encoder;
  }

  /** An encoder whose commands run before all others of the batch, which must have some. */
  encodeAhead(): GPUCommandEncoder {
    this.#uploads ??= this.device.createCommandEncoder();
    return this.#uploads;
  }

  /** Writes to a buffer after the commands of `encodeAhead` so far. */
  writeInOrder(to: GPUBuffer, byteOffset: number, bytes: Uint8Array): void {
    const from = this.#stagedBytes;
    this.#stagedBytes += bytes.length;
    if (!this.#staging || this.#staging.size < this.#stagedBytes) {
      const usage = GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
      this.destroy(this.#staging);
      this.#staging = this.device.createBuffer({ size: this.#stagedBytes * 2, usage });
    }
    this.queue.writeBuffer(this.#staging, from, bytes as Uint8Array<ArrayBuffer>);
    this.encodeAhead().copyBufferToBuffer(this.#staging, from, to, byteOffset, bytes.length);
    if (this.#stagedBytes > MAX_STAGED_BYTES) this.submit();
  }

  /** Takes `afterwards` over, and records its commands once the pass has ended. */
  beginPass(descriptor: GPURenderPassDescriptor, afterwards: Command[]): void {
    this.encode();
    this.load += HEAVY;
    this.pass.descriptor = descriptor;
    this.#afterPass = afterwards;
  }

  flushPass(): void {
    this.pass.flush(this.#encoder as GPUCommandEncoder);
  }

  /** The queue, once it is safe to write to `resource` through it. */
  queueFor(resource: Tracked): GPUQueue {
    this.willChange();
    if (resource.batch === this.batch) this.submit();
    return this.queue;
  }

  /** Destroys `object` when no recorded command can need it. */
  destroy(object: Destroyable | null | undefined): void {
    if (!object) return;
    this.willChange();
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
      this.queue.submit([this.#uploads, this.encode()].flatMap((encoder) => encoder?.finish() ?? []));
    }
    this.#encoder = this.#uploads = null;
    this.load = this.#stagedBytes = 0;
    this.batch++;
    while (this.#doomed.length > 0) this.#doomed.pop()?.destroy();
    for (const buffer of this.withSpares) if (!buffer.trim()) this.withSpares.delete(buffer);
  }
}

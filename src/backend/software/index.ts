import type { Backend, Surface } from '../backend.ts';
import { Interpreter } from './interpreter/interpreter.ts';
import { createFillKernel } from './simd/fill-kernel.ts';
import { createSimdMemory, SimdExecutor } from './simd/simd-executor.ts';
import { SoftwareBackend } from './software-backend.ts';
import { Heap, PlainMemory } from './storage/heap.ts';
import { usableThreads } from './threads/platform.ts';
import { ThreadedExecutor, type Thresholds } from './threads/threaded-executor.ts';

export type SoftwareExecutor = 'simd' | 'interpreter';

export interface SoftwareOptions {
  /** Why no GPU is used, for `driverInfo`: Flash's "explicit", which is the default, or "unavailable". */
  readonly reason?: string;
  /** By default SIMD, or the interpreter where WebAssembly or its SIMD is barred. */
  readonly executor?: SoftwareExecutor;
  /** How many may draw, counting the caller's. With "auto" it suits the machine. The default is 1. */
  readonly threads?: number | 'auto';
  readonly thresholds?: Thresholds;
}

/** Made out here, where it cannot hold on to the memory. */
const describer = (reason: string, executor: SoftwareExecutor) => (threads: number) =>
  `Software ${reason} (${executor}${threads > 1 ? `, ${threads} threads` : ''})`;

export function createSoftwareBackend(surface: Surface | null, options: SoftwareOptions = {}): Backend {
  const reason = `Hw_disabled=${(options.reason ?? 'explicit').replace(/^Hw_disabled=/, '')}`;
  const allowsSimd = options.executor !== 'interpreter';
  const threads = usableThreads(options.threads ?? 1);
  const shared = allowsSimd && threads > 1 ? createSimdMemory(true) : null;
  const memory = shared ?? (allowsSimd ? createSimdMemory(false) : null);
  const heap = new Heap(memory ?? new PlainMemory());
  if (shared) heap.fillVectors = createFillKernel(shared)?.run ?? null;
  return new SoftwareBackend(describer(reason, memory ? 'simd' : 'interpreter'), surface, heap, (batch) => {
    if (!memory) return new Interpreter(heap, batch);
    const simd = new SimdExecutor(heap, memory, batch);
    return shared ? new ThreadedExecutor(simd, heap, shared, batch, threads, options.thresholds) : simd;
  });
}

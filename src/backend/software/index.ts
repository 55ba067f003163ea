import type { Backend, Surface } from '../backend.ts';
import { Interpreter } from './interpreter/interpreter.ts';
import { createSimdMemory, SimdExecutor } from './simd/simd-executor.ts';
import { SoftwareBackend } from './software-backend.ts';
import { Heap, PlainMemory } from './storage/heap.ts';

export type SoftwareExecutor = 'simd' | 'interpreter';

export interface SoftwareOptions {
  /** Why no GPU is used, for `driverInfo`: Flash's "explicit", which is the default, or "unavailable". */
  readonly reason?: string;
  /** By default SIMD, or the interpreter where WebAssembly or its SIMD is barred. */
  readonly executor?: SoftwareExecutor;
}

export function createSoftwareBackend(surface: Surface | null, options: SoftwareOptions = {}): Backend {
  const reason = `Hw_disabled=${(options.reason ?? 'explicit').replace(/^Hw_disabled=/, '')}`;
  const memory = options.executor === 'interpreter' ? null : createSimdMemory();
  const heap = new Heap(memory ?? new PlainMemory());
  return new SoftwareBackend(`Software ${reason} (${memory ? 'simd' : 'interpreter'})`, surface, heap, (batch) =>
    memory ? new SimdExecutor(heap, memory, batch) : new Interpreter(heap, batch),
  );
}

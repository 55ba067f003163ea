import type { Backend, Surface } from '../backend.ts';
import { Interpreter } from './interpreter/interpreter.ts';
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
  const heap = new Heap(new PlainMemory());
  return new SoftwareBackend(
    `Software ${reason} (interpreter)`,
    surface,
    heap,
    (batch) => new Interpreter(heap, batch),
  );
}

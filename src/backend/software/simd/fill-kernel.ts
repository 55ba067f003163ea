import { FunctionBuilder, type Kernel } from '../wasm/function-builder.ts';
import { store } from '../wasm/memory.ts';

/** Generates `Heap.fillVectors`. */
export function createFillKernel(memory: WebAssembly.Memory): Kernel | null {
  const code = new FunctionBuilder();
  const [start, end, word] = code.parameters;
  code.forRange(start, end, 16, (address) => store(address, 0, word.splat()));
  code.return(end);
  return code.instantiate(memory);
}

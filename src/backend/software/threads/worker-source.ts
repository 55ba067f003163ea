import { Control, Copy, Module, Run, Task, TaskState } from './protocol.ts';

const MAX_KERNELS = 1024;

/**
 * All that a worker does. It is text, since a bundler or a coverage tool may add calls of its own helpers to a function,
 * which the worker would lack.
 */
export const workerSource = (): string => `({ memory, control }) => {
  const kernels = new Map();
  let bytes = new Uint8Array(0);
  let words;

  function kernelAt(module) {
    const id = words[module + ${Module.ID}];
    if (!kernels.has(id)) {
      if (kernels.size === ${MAX_KERNELS}) kernels.clear();
      const start = 4 * (module + ${Module.BYTES});
      const compiled = new WebAssembly.Module(bytes.slice(start, start + words[module + ${Module.LENGTH}]));
      kernels.set(id, new WebAssembly.Instance(compiled, { env: { memory } }).exports.run);
    }
    return kernels.get(id);
  }

  function perform(task) {
    for (let at = words[task + ${Task.COPIES}] >> 2; at < words[task + ${Task.COPIES_END}] >> 2; at += ${Copy.SIZE}) {
      const from = words[at + ${Copy.ORIGINAL}];
      bytes.copyWithin(words[at + ${Copy.COPY}], from, from + words[at + ${Copy.LENGTH}]);
    }
    for (let at = words[task + ${Task.RUNS}] >> 2; at < words[task + ${Task.RUNS_END}] >> 2; at += ${Run.SIZE}) {
      const run = kernelAt(words[at + ${Run.MODULE}] >> 2);
      run(words[at + ${Run.FIRST}], words[at + ${Run.END}], words[at + ${Run.UNIFORMS}], words[task + ${Task.TILE}]);
    }
  }

  Atomics.store(control, ${Control.STARTED}, 1);
  for (let left = 0; left >= 0; left = Atomics.load(control, ${Control.UNCLAIMED})) {
    if (left === 0) Atomics.wait(control, ${Control.UNCLAIMED}, 0);
    else if (Atomics.compareExchange(control, ${Control.UNCLAIMED}, left, left - 1) === left) {
      if (bytes.length < control[${Control.HEAP_SIZE}]) {
        memory.grow(0);
        bytes = new Uint8Array(memory.buffer);
        words = new Int32Array(memory.buffer);
      }
      const task = (control[${Control.TASKS}] >> 2) + (left - 1) * ${Task.SIZE};
      let state = ${TaskState.FAILED};
      try {
        perform(task);
        state = ${TaskState.DONE};
      } finally {
        Atomics.store(words, task + ${Task.STATE}, state);
        Atomics.notify(words, task + ${Task.STATE});
      }
    }
  }
}`;

// What differs between Node's threads and a page's.

const MAX_THREADS = 64;
/** The calling thread shades the vertices and sorts the triangles alone, so more than this gain little. */
const MAX_DEFAULT_THREADS = 8;

const inNode = () => !globalThis.crossOriginIsolated && globalThis.process?.getBuiltinModule !== undefined;

/** How many of the threads that were asked for can share memory here. */
export function usableThreads(wanted: number | 'auto'): number {
  const hasWorkers = inNode() || (globalThis.crossOriginIsolated && typeof Worker === 'function');
  if (!hasWorkers || typeof SharedArrayBuffer !== 'function') return 1;
  if (wanted !== 'auto') return Math.min(wanted, MAX_THREADS);
  const cores = inNode() ? process.getBuiltinModule('node:os').availableParallelism() : navigator.hardwareConcurrency;
  return Math.min(cores || 1, MAX_DEFAULT_THREADS);
}

export interface Thread {
  terminate(): unknown;
}

/**
 * Calls the function that `source` spells out, with `argument`, on a new thread. A file of its own would need help from
 * the app's bundler.
 * @param onEnd Hears if the thread fails to start or ends, perhaps more than once.
 */
export function startThread(source: string, argument: object, onEnd: () => void): Thread {
  if (inNode()) {
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const script = `(${source})(process.getBuiltinModule('node:worker_threads').workerData)`;
    // The app's own flags, such as a loader of TypeScript, would only slow its start.
    const worker = new Worker(script, { eval: true, workerData: argument, execArgv: [] });
    worker.on('error', onEnd).on('exit', onEnd).unref();
    return worker;
  }
  const script = `onmessage = ({ data }) => { try { (${source})(data); } finally { postMessage(null); close(); } };`;
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  try {
    const worker = new Worker(url, { name: 'stage3d' });
    worker.onmessage = worker.onmessageerror = onEnd;
    worker.onerror = (event) => {
      event.preventDefault();
      onEnd();
    };
    worker.postMessage(argument);
    return worker;
  } finally {
    URL.revokeObjectURL(url);
  }
}

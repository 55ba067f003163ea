/** Frames before this one build the scene, and would swamp the profile of those that are measured. */
const FIRST_FRAME = 8;
/** In microseconds. */
const INTERVAL = 200;

/** By function: the microseconds in it, and in it and all that it calls. */
function timesByFunction({ nodes, samples, timeDeltas }, span) {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  for (const node of nodes) for (const child of node.children ?? []) byId.get(child).parent = node;
  const nameOf = ({ callFrame: { functionName, lineNumber } }) => `${functionName || '(anonymous)'}:${lineNumber + 1}`;
  const times = new Map();
  for (let i = samples.length - 2, elapsed = 0; i >= 0 && elapsed < span; elapsed += timeDeltas[i--]) {
    // A long gap means that the thread was not running.
    const time = Math.min(timeDeltas[i + 1], 2 * INTERVAL);
    const stack = [];
    for (let node = byId.get(samples[i]); node.parent; node = node.parent) stack.push(nameOf(node));
    for (const name of new Set(stack)) {
      if (!times.has(name)) times.set(name, { self: 0, total: 0 });
      times.get(name).total += time;
      if (name === stack[0]) times.get(name).self += time;
    }
  }
  return [...times].filter(([name]) => !/^\((idle|program)\)/.test(name));
}

function hottestFunctions(profile, result) {
  const frames = result[FIRST_FRAME]?.start === undefined ? null : result.slice(FIRST_FRAME);
  const span = frames ? (frames.at(-1).start + frames.at(-1).whole - frames[0].start) * 1000 : Infinity;
  const show = (time) => (time / 1000 / (frames?.length ?? 1)).toFixed(3);
  const times = timesByFunction(profile, span).sort((a, b) => b[1].self - a[1].self);
  return times
    .slice(0, 30)
    .map(([name, { self, total }]) => ({ label: `${show(self)} of ${show(total)} ms`, value: name }));
}

/** Gives what `work` gives and, if there is a `send` for V8's inspector, the functions that took the most time. */
export async function profiled(send, work) {
  if (!send) return { result: await work(), hottest: [] };
  await send('Profiler.enable');
  await send('Profiler.setSamplingInterval', { interval: INTERVAL });
  await send('Profiler.start');
  const result = await work();
  return { result, hottest: hottestFunctions((await send('Profiler.stop')).profile, result) };
}

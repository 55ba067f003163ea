function hottestFunctions({ nodes, samples, timeDeltas }) {
  const names = new Map(
    nodes.map(({ id, callFrame }) => [
      id,
      `${callFrame.functionName || '(anonymous)'} ${callFrame.url.split('/').pop()}`,
    ]),
  );
  const times = new Map();
  for (const [i, id] of samples.entries()) times.set(names.get(id), (times.get(names.get(id)) ?? 0) + timeDeltas[i]);
  const hottest = [...times].sort((a, b) => b[1] - a[1]).slice(0, 30);
  return hottest.map(([name, time]) => ({ label: `${(time / 1000).toFixed(1)} ms`, value: name }));
}

/** Gives what `work` gives and, if there is a `send` for V8's inspector, the functions that took the most time. */
export async function profiled(send, work) {
  if (!send) return { result: await work(), hottest: [] };
  await send('Profiler.enable');
  await send('Profiler.setSamplingInterval', { interval: 250 });
  await send('Profiler.start');
  return { result: await work(), hottest: hottestFunctions((await send('Profiler.stop')).profile) };
}

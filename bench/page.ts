// Runs one workload in the page, and gives its findings to the runner.
import loadWorkload from 'virtual:workload';
import { median } from './support/median.ts';
import type { Contender, Finding, Race, Workload } from './workload.ts';

/** Code that runs once a frame is still being compiled after a few dozen. A slow contender stops at the time. */
const WARM_UP = { frames: 150, fewestFrames: 5, ms: 20_000 };
const MEASURED = { frames: 31, fewestFrames: 20, ms: 6000 };
/** With no GPU, compositing the last frame takes both cores. Each frame waits for that, so that nothing else runs. */
const SETTLE_MS = 40;
const PICTURED_FRAME = 100;

interface Result {
  readonly name: string;
  readonly main: number;
  readonly whole: number;
  readonly picture: ArrayLike<number>;
}

async function repeat({ frames, fewestFrames, ms }: typeof WARM_UP, frame: () => Promise<void>): Promise<void> {
  const end = performance.now() + ms;
  for (let done = 0; done < frames && (done < fewestFrames || performance.now() < end); done++) await frame();
}

async function measure({ name, start }: Contender, parent: HTMLElement): Promise<Result> {
  const run = await start(parent);
  const main: number[] = [];
  const whole: number[] = [];
  let index = 0;
  await repeat(WARM_UP, async () => {
    await new Promise(requestAnimationFrame);
    run.frame(index++);
    await run.finish();
  });
  await repeat(MEASURED, async () => {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, SETTLE_MS)));
    await new Promise(requestAnimationFrame);
    const before = performance.now();
    run.frame(index++);
    main.push(performance.now() - before);
    await run.finish();
    whole.push(performance.now() - before);
  });
  const picture = await run.picture(PICTURED_FRAME);
  run.dispose();
  return { name, main: median(main), whole: median(whole), picture };
}

function shareOfOutliers(a: ArrayLike<number>, b: ArrayLike<number>, tolerance: number): number {
  if (a.length !== b.length) return 1;
  let outliers = 0;
  for (let i = 0; i < a.length; i += 4) {
    if ([0, 1, 2].some((channel) => Math.abs(a[i + channel] - b[i + channel]) > tolerance)) outliers++;
  }
  return outliers / (a.length / 4);
}

function isBlank(picture: ArrayLike<number>): boolean {
  for (let i = 4; i < picture.length; i++) if (picture[i] !== picture[i & 3]) return false;
  return true;
}

async function runRace({ contenders, targets, pictures, pixelsPerFrame }: Race): Promise<Finding[]> {
  const results: Result[] = [];
  for (const contender of contenders) {
    const parent = document.body.appendChild(document.createElement('div'));
    results.push(await measure(contender, parent));
    parent.remove();
  }
  const [ours, ...peers] = results;
  const times = results.map(({ name, main, whole }) => {
    const rate = pixelsPerFrame ? `, ${(pixelsPerFrame / whole / 1000).toFixed(1)} megapixels a second` : '';
    return { label: name, value: `main ${main.toFixed(2)} ms, whole ${whole.toFixed(1)} ms${rate}` };
  });
  const ratios = (['main', 'whole'] as const).map((kind) => {
    const [best] = peers.toSorted((a, b) => a[kind] - b[kind]);
    const ratio = best[kind] / ours[kind];
    const target = targets.find(({ measure }) => measure === kind)?.ratio;
    const value = `${ratio.toFixed(2)}× ${best.name}${target ? ` (target ${target}×)` : ''}`;
    return { label: kind, value, met: target ? ratio >= target : undefined };
  });
  const comparisons = peers.map(({ name, picture }) => {
    const share = shareOfOutliers(ours.picture, picture, pictures.tolerance);
    const value = `${(share * 100).toFixed(2)}% of pixels differ from ${name} by more than ${pictures.tolerance}`;
    return isBlank(picture)
      ? { label: 'picture', value: `${name} is blank`, met: false }
      : { label: 'picture', value, met: share <= pictures.maxShare };
  });
  return [...times, ...ratios, ...comparisons];
}

async function runWorkload(name: string): Promise<{ about: string; findings: readonly Finding[] }> {
  const workload: Workload = await loadWorkload(name);
  const findings = 'contenders' in workload ? await runRace(workload) : await workload.run(document.body);
  return { about: workload.about, findings };
}

Object.assign(globalThis, { runWorkload });

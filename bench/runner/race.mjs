// Runs the contenders of a race, and turns their times and pictures into findings.
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { encode } from 'fast-png';

/** The first and last frame of each span, counted from 0. */
const SPANS = { early: [8, 28], warm: [150, 170] };
const PICTURED_FRAME = 100;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const spansOf = (options) => (options.early ? ['early'] : ['early', 'warm']);
const measured = new Map();

/** One contender's median times, as `{ early: { main, whole }, warm: … }`, with its picture. */
async function measureContender(host, workload, name, options) {
  const spans = spansOf(options);
  const rounds = [];
  for (let round = 0; round < Number(options.rounds); round++) {
    await host.inFresh(async ({ call, measure }) => {
      await call('start', [workload, name]);
      const { result: frames, hottest } = await measure('play', SPANS[spans.at(-1)][1] + 1);
      rounds.push({ frames, hottest, picture: Buffer.from(await call('picture', PICTURED_FRAME), 'base64') });
    });
  }
  const timeOf = ([first, last], kind) =>
    median(rounds.map(({ frames }) => median(frames.slice(first, last + 1).map((frame) => frame[kind]))));
  const times = spans.map((span) => [span, { main: timeOf(SPANS[span], 'main'), whole: timeOf(SPANS[span], 'whole') }]);
  return { name, ...rounds[0], ...Object.fromEntries(times) };
}

function timesOf(result, spans, measures, pixelsPerFrame) {
  const describe = (span) => {
    const { whole } = result[span];
    const times = measures.map((measure) => `${measure} ${result[span][measure].toFixed(2)} ms`);
    const rate = pixelsPerFrame ? ` (${(pixelsPerFrame / whole / 1000).toFixed(0)} megapixels a second)` : '';
    return `${span} ${times.join(', ')}${rate}`;
  };
  return { label: result.name, value: spans.map(describe).join('; ') };
}

function ratioOf(ours, peers, span, measure, target) {
  const [best] = peers.toSorted((a, b) => a[span][measure] - b[span][measure]);
  const ratio = best[span][measure] / ours[span][measure];
  const value = `${ratio.toFixed(2)}× ${best.name}${target ? ` (target ${target}×)` : ''}`;
  return { label: `${span} ${measure}`, value, met: target ? ratio >= target : undefined };
}

function comparisonOf(ours, { name, picture }, { tolerance, maxShare, reference = name }) {
  const isBlank = picture.every((byte, i) => byte === picture[i & 3]);
  if (isBlank || picture.length !== ours.picture.length) {
    return { label: 'picture', value: `${name}'s is ${isBlank ? 'blank' : 'of another size'}`, met: false };
  }
  const differs = (at) => Math.abs(picture[at] - ours.picture[at]) > tolerance;
  let outliers = 0;
  for (let at = 0; at < picture.length; at += 4) if (differs(at) || differs(at + 1) || differs(at + 2)) outliers++;
  const share = outliers / (picture.length / 4);
  const value = `${(share * 100).toFixed(2)}% of pixels differ from ${name} by more than ${tolerance}`;
  return { label: 'picture', value, met: name === reference ? share <= maxShare : undefined };
}

function savePicture(folder, workload, { name, picture }) {
  mkdirSync(folder, { recursive: true });
  const file = path.join(folder, `${workload} ${name}.png`.replace(/[^\w.]+/g, '-'));
  writeFileSync(file, encode({ width: 800, height: 600, data: picture }));
}

export async function runRace(host, workload, race, options) {
  const spans = spansOf(options);
  const measureAll = async (names, owner = workload) => {
    const results = [];
    for (const name of names) {
      const key = `${owner}/${name}`;
      if (!measured.has(key)) measured.set(key, await measureContender(host, workload, name, options));
      if (options.pictures) savePicture(options.pictures, workload, measured.get(key));
      results.push(measured.get(key));
    }
    return results;
  };
  const [ours] = await measureAll([race.ours]);
  if (options.ours) {
    const mains = ours.frames.slice(0, SPANS.early[1] + 1).map(({ main }) => main.toFixed(1));
    return [
      timesOf(ours, spans, host.measures, race.pixelsPerFrame),
      { label: 'main, from frame 0', value: mains.join(' ') },
      ...ours.hottest,
    ];
  }
  const peers = await measureAll(race.peers, race.peersOf);
  const extras = await measureAll(race.extras ?? []);
  const ratiosTo = (others, targets) =>
    spans.flatMap((span) =>
      host.measures.map((measure) => ratioOf(ours, others, span, measure, span === 'early' && targets[measure])),
    );
  return [
    ...[ours, ...peers, ...extras].map((result) => timesOf(result, spans, host.measures, race.pixelsPerFrame)),
    ...ratiosTo(peers, race.targets),
    ...extras.flatMap((extra) => ratiosTo([extra], {})),
    ...[...peers, ...extras].map((other) => comparisonOf(ours, other, race.pictures)),
    ...ours.hottest,
  ];
}

// Tries each back end on the visitor's own machine, and writes a report. Nothing leaves the page.
import { type BitmapData, type Context3DRenderMode, Stage3D } from 'stage3d-webgpu';
import { comparePictures } from 'stage3d-webgpu/testing';
import { element } from '../dom.ts';
import { BENCHMARKS, measure } from './benchmarks.ts';
import { PICTURES, pictureOf } from './pictures.ts';

/** Software comes first, since the others are held to its pictures. */
const BACKENDS = { software: 'Software', webgpu: 'WebGPU', webgl: 'WebGL 2' } as const;
type Backend = keyof typeof BACKENDS;
const backends = Object.keys(BACKENDS) as Backend[];

/** Processors round filtering and sample positions apart, which shows on a few edges. */
const TOLERANCE = 16;
const OUTLIER_SHARE = 0.01;

interface Outcome {
  readonly text: string;
  readonly isFault?: boolean;
  readonly picture?: BitmapData;
}

interface Check {
  readonly title: string;
  run(backend: Backend): Promise<Outcome>;
}

async function describeGrant(renderMode: Context3DRenderMode): Promise<{ text: string; isGranted: boolean }> {
  const stage3D = new Stage3D();
  const context = await stage3D.requestContext3D(renderMode).catch(() => null);
  const reasons = new Set(stage3D.attempts.map(({ reason }) => reason));
  const text = [context ? `${context.driverInfo}, ${context.profile}.` : 'Not here.', ...reasons].join(' ');
  stage3D.dispose();
  return { text, isGranted: context !== null };
}

function pictureCheck({ title, load }: (typeof PICTURES)[number], parent: HTMLElement): Check {
  let reference: BitmapData;
  return {
    title,
    async run(backend) {
      const picture = await pictureOf(await load(), parent, backend);
      if (backend === 'software') {
        reference = picture;
        return { text: 'The reference', picture };
      }
      const maxOutliers = picture.width * picture.height * OUTLIER_SHARE;
      const options = { tolerance: TOLERANCE, maxOutliers, outputDirectory: null };
      const { pass, outliers } = await comparePictures(picture, reference, options);
      return {
        text: `${pass ? 'Matches' : 'Differs'}: ${outliers} pixels off by over ${TOLERANCE}`,
        isFault: !pass,
        picture,
      };
    },
  };
}

function speedCheck(title: string): Check {
  return {
    title,
    async run(backend) {
      const { script, whole } = await measure(BENCHMARKS[title], backend);
      return { text: `${script.toFixed(1)} ms in script, ${whole.toFixed(1)} ms in all` };
    },
  };
}

async function cellOf({ text, isFault, picture }: Outcome): Promise<HTMLElement> {
  const cell = element('td', { className: isFault ? 'fault' : '' }, text);
  if (!picture) return cell;
  const src = URL.createObjectURL(new Blob([(await picture.toPNG()) as BlobPart], { type: 'image/png' }));
  cell.prepend(element('img', { src, alt: '', onload: () => URL.revokeObjectURL(src) }));
  return cell;
}

/** Fills in the table row by row, and gives the report's lines with the number of faults. */
async function runChecks(rows: HTMLElement, workbench: HTMLElement): Promise<{ lines: string[]; faults: number }> {
  const lines = [navigator.userAgent, `${navigator.hardwareConcurrency} cores, pixel ratio ${devicePixelRatio}`];
  lines.push(`Chosen by default: ${(await describeGrant('auto')).text}`);
  const missing = new Set<Backend>();
  const driverCheck: Check = {
    title: 'Driver',
    async run(backend) {
      const grant = await describeGrant(backend);
      if (!grant.isGranted) missing.add(backend);
      return grant;
    },
  };
  const pictureChecks = PICTURES.map((picture) => pictureCheck(picture, workbench));
  let faults = 0;
  for (const { title, run } of [driverCheck, ...pictureChecks, ...Object.keys(BENCHMARKS).map(speedCheck)]) {
    const row = rows.appendChild(element('tr', {}, element('th', { scope: 'row' }, title)));
    lines.push('', title);
    for (const backend of backends) {
      const outcome: Outcome = missing.has(backend)
        ? { text: 'Not tried' }
        : await run(backend).catch((error) => ({ text: `Failed: ${error}`, isFault: true }));
      if (outcome.isFault) faults++;
      lines.push(`  ${BACKENDS[backend]}: ${outcome.text}`);
      row.append(await cellOf(outcome));
    }
  }
  return { lines, faults };
}

export function showCheck(main: HTMLElement): void {
  const about =
    'This draws a few pictures and times a few frames on each back end that your browser offers. It takes under a minute, and sends nothing anywhere. If something looks wrong, paste the report into a bug report.';
  const rows = element('tbody');
  const heads = ['Check', ...Object.values(BACKENDS)].map((title) => element('th', { scope: 'col' }, title));
  const table = element('table', { hidden: true }, element('thead', {}, element('tr', {}, ...heads)), rows);
  const workbench = element('div', { className: 'workbench', inert: true });
  const status = element('p', { role: 'status' });
  const report = element('textarea', { readOnly: true, rows: 12, ariaLabel: 'Report', hidden: true });
  const start = element('button', { type: 'button', onclick: run }, 'Run the check');
  const copy = element('button', { type: 'button', onclick: copyReport, hidden: true }, 'Copy the report');

  async function run(): Promise<void> {
    // A disabled button would drop the focus.
    if (start.ariaDisabled === 'true') return;
    start.ariaDisabled = 'true';
    rows.replaceChildren();
    report.hidden = copy.hidden = true;
    table.hidden = false;
    status.textContent = 'Running. Keep this tab in front.';
    const { lines, faults } = await runChecks(rows, workbench);
    status.textContent =
      faults === 0 ? 'Finished: every picture matches.' : `Finished, and ${faults} of the checks failed.`;
    report.value = [`stage3d-webgpu check. ${status.textContent}`, ...lines].join('\n');
    start.ariaDisabled = null;
    report.hidden = copy.hidden = false;
  }

  async function copyReport(): Promise<void> {
    report.select();
    try {
      await navigator.clipboard.writeText(report.value);
      status.textContent = 'Copied.';
    } catch {
      status.textContent = 'The browser refused. The report is selected, so copy it yourself.';
    }
  }

  document.title = 'Check this machine · stage3d-webgpu';
  main.append(
    element('div', { className: 'hero' }, element('h1', {}, 'Check this machine'), element('p', {}, about)),
    element('div', { className: 'panel check' }, start, copy, status, report, table),
    workbench,
  );
  document.body.dataset.state = 'ready';
}

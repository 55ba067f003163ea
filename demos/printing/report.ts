import regular from '@fontsource/inter/files/inter-latin-400-normal.woff2?url';
import semibold from '@fontsource/inter/files/inter-latin-600-normal.woff2?url';
import { Rectangle } from 'stage3d-webgpu';
import { ScrollContainer } from 'stage3d-webgpu/layout';
import { PrintJob, toSVG } from 'stage3d-webgpu/printing';
import { Quad, registerFont, Sprite, type TextEvent } from 'stage3d-webgpu/scene';
import { onLayout, startStage } from '../scene/support/stage.ts';
import type { Demo } from '../shell/demo.ts';
import { element, select } from '../shell/dom.ts';
import { createReport } from './support/pages.ts';
import { COLUMN, footer } from './support/parts.ts';

const TITLE = 'A year of sun and wind';
const MARGIN = 56;
/** The anchors of the report's parts, in their order. */
const PARTS = ['', '#months', '#total', '#weeks'];

const demo: Demo = async (host) => {
  const { stage, run } = await startStage(host, 0x2a2f45, 0, true);
  for (const file of [regular, semibold]) await registerFont(file, { family: 'Report' });
  const report = Object.assign(createReport(), { x: MARGIN, y: MARGIN });
  // The report is scaled by a holder, so that it prints at its own size.
  const holder = new Sprite();
  const sheet = holder.addChild(new Sprite());
  const paperWidth = COLUMN + 2 * MARGIN;
  sheet.addChild(new Quad(paperWidth, report.height + 2 * MARGIN, 0xffffff));
  sheet.addChild(report);
  const desk = stage.addChild(new ScrollContainer());
  desk.addChild(holder);
  onLayout(stage, (width, height) => {
    const scale = Math.min(1, width / paperWidth);
    Object.assign(holder, { scale, x: (width - paperWidth * scale) / 2 });
    desk.setSize(width, height);
  });
  report.addEventListener('link', (event: TextEvent) => {
    event.preventDefault();
    desk.verticalScrollPosition = report.getChildAt(PARTS.indexOf(event.text)).y * holder.scale;
  });

  let paper = 'A4';
  const status = element('output', {}, 'On paper, the report breaks into pages.');
  const onProgress = (done: number, total: number) => status.replaceChildren(`${done} of ${total} pages written.`);

  function paginated(): PrintJob {
    const job = new PrintJob({ paper, margin: MARGIN, title: TITLE, language: 'en', tagged: true });
    job.start();
    job.addPage(report, new Rectangle(0, 0, COLUMN, report.height), {
      multiPage: true,
      fitToPage: true,
      footer: (page, numPages) => (page > 1 ? footer(page, numPages, job.printableArea.width) : null),
    });
    return job;
  }

  async function saveSvg(): Promise<void> {
    const href = URL.createObjectURL(new Blob([await toSVG(sheet, { title: TITLE })], { type: 'image/svg+xml' }));
    element('a', { href, download: 'report.svg' }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  const button = (label: string, output: () => Promise<void>) =>
    element('button', { onclick: () => output().catch((error) => status.replaceChildren(error.message)) }, label);
  host.panel.append(
    select('Paper', { A4: 'A4', A5: 'A5', letter: 'Letter' }, paper, (value) => {
      paper = value;
    }),
    button('Save as PDF', async () => paginated().save('report.pdf', { onProgress })),
    button('Save as SVG', saveSvg),
    button('Print', async () => paginated().send({ onProgress })),
    status,
  );
  run();
};

export default demo;

import regular from '@fontsource/inter/files/inter-latin-400-normal.woff2?url';
import semibold from '@fontsource/inter/files/inter-latin-600-normal.woff2?url';
import { Rectangle } from 'stage3d-webgpu';
import { PrintJob } from 'stage3d-webgpu/printing';
import { registerFont, Sprite } from 'stage3d-webgpu/scene';
import { onLayout, startStage } from '../scene/support/stage.ts';
import type { Demo } from '../shell/demo.ts';
import { element, select } from '../shell/dom.ts';
import { reportPages } from './support/pages.ts';
import { PAGE } from './support/parts.ts';

const GAP = 40;

const demo: Demo = async (host) => {
  const { stage, run } = await startStage(host, 0x2a2f45);
  for (const file of [regular, semibold]) await registerFont(file, { family: 'Report' });
  const pages = reportPages();
  // Each page is scaled by a holder, so that it prints at its own size.
  const desk = stage.addChild(new Sprite());
  const holders = pages.map((page) => {
    const holder = desk.addChild(Object.assign(new Sprite(), { buttonMode: true }));
    holder.addChild(page);
    holder.addEventListener('click', () => arrange(holder));
    return holder;
  });

  /** Shows one page large, and the others beside it. */
  function arrange(open: Sprite): void {
    Object.assign(open, { x: 0, y: 0, scale: 1 });
    const scale = (PAGE.height - GAP) / 2 / PAGE.height;
    for (const [i, holder] of holders.filter((other) => other !== open).entries()) {
      Object.assign(holder, { x: PAGE.width + GAP, y: (i * (PAGE.height + GAP)) / 2, scale });
    }
  }
  arrange(holders[0]);
  onLayout(stage, (width, height) => {
    const deskWidth = holders.reduce((right, { x, scaleX }) => Math.max(right, x + PAGE.width * scaleX), 0);
    const scale = Math.min(width / (deskWidth + GAP), height / (PAGE.height + GAP));
    Object.assign(desk, { scale, x: (width - deskWidth * scale) / 2, y: (height - PAGE.height * scale) / 2 });
  });

  let paper = 'A4';
  const status = element('output', {}, 'Click a page to enlarge it.');
  const onProgress = (done: number, total: number) => status.replaceChildren(`${done} of ${total} pages written.`);

  async function output(how: 'save' | 'send'): Promise<void> {
    // Only the blurred picture is made of pixels, and it needs few.
    const job = new PrintJob({ paper, margin: 0, resolution: 150, title: 'A year of sun and wind' });
    job.start();
    for (const page of pages) job.addPage(page, new Rectangle(0, 0, PAGE.width, PAGE.height), { fitToPage: true });
    await (how === 'save' ? job.save('report.pdf', { onProgress }) : job.send({ onProgress }));
  }

  const button = (label: string, how: 'save' | 'send') =>
    element('button', { onclick: () => output(how).catch((error) => status.replaceChildren(error.message)) }, label);
  const papers = select('Paper', { A4: 'A4', A5: 'A5', letter: 'Letter' }, paper, (value) => {
    paper = value;
  });
  host.panel.append(papers, button('Save as PDF', 'save'), button('Print', 'send'), status);
  run();
};

export default demo;

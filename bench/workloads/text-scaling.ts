import latin from '@fontsource/inter/files/inter-latin-400-normal.woff2?url';
import { layoutText, registerFont, TextFormat } from 'stage3d-webgpu/scene';
import { ourLabels } from '../support/label-worlds.ts';
import { median } from '../support/median.ts';
import { growthWithLength } from '../support/text-growth.ts';
import type { Finding, Study } from '../workload.ts';

const SAMPLES = {
  prose: 'A line may break after a space, a dash or a slash, but never inside 1,234.50 or before a comma. ',
  'one long word': 'abcdefghij',
  Chinese: '同样的文字，在任何屏幕和纸张上都清晰锐利。',
  'Arabic and English': 'يظهر النص نفسه (with WebGPU) على كل شاشة 123. ',
  Thai: 'ข้อความเดียวกันแสดงผลได้คมชัดบนทุกหน้าจอ',
  emoji: '👩‍👩‍👧👍🏽🇯🇵 ',
};

function growth(label: string, sample: string, family: string): Finding {
  const format = new TextFormat(family, 16);
  return growthWithLength(label, sample, (text) => layoutText(text, format, { width: 400 }));
}

async function labelTime(label: string, family: string, parent: HTMLElement): Promise<Finding> {
  const run = await ourLabels(family).start(parent);
  const times: number[] = [];
  for (let frame = 0; frame < 30; frame++) {
    const start = performance.now();
    run.frame(frame);
    times.push(performance.now() - start);
    await run.finish();
  }
  run.dispose();
  return { label, value: `main ${median(times.slice(10)).toFixed(2)} ms` };
}

export default {
  about:
    'wrapping one paragraph of 10,000 and of 100,000 characters, and the labels workload with the other font sources',
  async run(parent) {
    await registerFont(latin, { family: 'Inter' });
    return [
      await labelTime('labels, browser font', 'sans-serif', parent),
      await labelTime('labels, font file', 'Inter', parent),
      growth('prose, font file', SAMPLES.prose, 'Inter'),
      ...Object.entries(SAMPLES).map(([label, sample]) => growth(label, sample, 'sans-serif')),
    ];
  },
} satisfies Study;

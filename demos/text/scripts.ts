import cyrillic from '@fontsource/inter/files/inter-cyrillic-400-normal.woff2?url';
import greek from '@fontsource/inter/files/inter-greek-400-normal.woff2?url';
import latin from '@fontsource/inter/files/inter-latin-400-normal.woff2?url';
import latinBold from '@fontsource/inter/files/inter-latin-600-normal.woff2?url';
import arabic from '@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-400-normal.woff2?url';
import devanagari from '@fontsource/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-400-normal.woff2?url';
import hebrew from '@fontsource/noto-sans-hebrew/files/noto-sans-hebrew-hebrew-400-normal.woff2?url';
import thai from '@fontsource/noto-sans-thai/files/noto-sans-thai-thai-400-normal.woff2?url';
import { type HorizontalAlign, Quad, registerFont, Sprite, TextField, TextFormat } from 'stage3d-webgpu/scene';
import { onLayout, startStage } from '../scene/support/stage.ts';
import type { Demo } from '../shell/demo.ts';
import { select } from '../shell/dom.ts';

const GAP = 12;
const SAMPLES = [
  ['English', 'Lines break where Unicode allows, and pairs such as “AV” and “To” are kerned.'],
  ['Greek', 'Το ίδιο κείμενο φαίνεται καθαρά σε κάθε οθόνη και στο χαρτί.'],
  ['Russian', 'Один и тот же текст выглядит чётко на любом экране и на бумаге.'],
  ['Arabic', 'يظهر النص نفسه بوضوح على كل شاشة (مع WebGPU أو بدونه) وعلى الورق.'],
  ['Hebrew', 'אותו טקסט נראה חד בכל מסך, גם בהגדלה של 200%, וגם על הנייר.'],
  ['Hindi', 'वही पाठ हर स्क्रीन पर और काग़ज़ पर स्पष्ट दिखाई देता है।'],
  ['Thai', 'ข้อความเดียวกันแสดงผลได้คมชัดบนทุกหน้าจอและบนกระดาษ'],
  ['Japanese', '同じ文章が、どの画面でも紙の上でも「くっきり」と表示されます。'],
  ['Chinese', '同样的文字，在任何屏幕和纸张上都清晰锐利。'],
];

const demo: Demo = async (host) => {
  const { stage, run } = await startStage(host, 0x12141d, 0, true);
  // One family may have a file for each script. What none of them has comes from the browser.
  for (const file of [latin, latinBold, greek, cyrillic, arabic, hebrew, devanagari, thai]) {
    await registerFont(file, { family: 'Sampler' });
  }

  const cards = SAMPLES.map(([language, sentence], i) => {
    const card = stage.addChild(new Sprite());
    const paper = card.addChild(new Quad(1, 1, 0x1e2230));
    const title = card.addChild(
      new TextField(0, 16, language.toUpperCase(), new TextFormat('Sampler', 11, 0, 'left', 'top')),
    );
    Object.assign(title.format, { weight: 600, letterSpacing: 1.2, color: [0x7cb8ff, 0xffc46b, 0x7fe0b5][i % 3] });
    const body = card.addChild(new TextField(0, 0, sentence, new TextFormat('Sampler', 22, 0xeef1f8, 'start', 'top')));
    body.format.leading = 4;
    body.autoScale = true;
    return { card, paper, title, body };
  });

  onLayout(stage, (stageWidth, stageHeight) => {
    const columns = stageWidth > stageHeight ? 3 : 2;
    const padding = columns === 3 ? 18 : 8;
    const width = Math.max(2 * padding, (stageWidth - GAP) / columns - GAP);
    const height = Math.max(4 * padding + 16, (stageHeight - GAP) / Math.ceil(cards.length / columns) - GAP);
    for (const [i, { card, paper, title, body }] of cards.entries()) {
      Object.assign(card, {
        x: GAP + (i % columns) * (width + GAP),
        y: GAP + Math.floor(i / columns) * (height + GAP),
      });
      Object.assign(paper, { width, height });
      Object.assign(title, { x: padding, y: padding, width: width - 2 * padding });
      Object.assign(body, {
        x: padding,
        y: padding * 1.5 + 14,
        width: title.width,
        height: height - padding * 2.5 - 14,
      });
    }
  });

  const restyle = (change: Partial<TextFormat>): void => {
    for (const { body } of cards) Object.assign(body.format, change);
  };
  const alignments = { start: 'Start', center: 'Centre', end: 'End', justify: 'Justified' };
  host.panel.append(
    select('Fonts', { Sampler: 'Font files', 'sans-serif': "The browser's" }, 'Sampler', (font) => restyle({ font })),
    select('Align', alignments, 'start', (align) => restyle({ horizontalAlign: align as HorizontalAlign })),
  );
  run();
};

export default demo;

import regular from '@fontsource/inter/files/inter-latin-400-normal.woff2?url';
import bold from '@fontsource/inter/files/inter-latin-700-normal.woff2?url';
import { RichTextField, registerFont, TextFormat } from 'stage3d-webgpu/scene';
import { growthWithLength } from '../support/text-growth.ts';
import type { Study } from '../workload.ts';

const SAMPLES = {
  'one paragraph':
    'A line may <b>break</b> after a <font size="22" color="#c00">space</font>, but <u>never</u> inside 1,234.50. ',
  'lists and links':
    '<ol><li>Read <a href="https://example.com/">the manual</a><li>Then <i>try</i> it</ol><p align="justify">Done.',
  'unclosed tags': '<div><font color="#036"><b>deeper and <i>deeper ',
  'Arabic and English': 'يظهر <b>النص</b> نف<font color="red">سه</font> (with <i>WebGPU</i>) على كل شاشة 123. ',
};

function fieldOf(markup: string, family: string): RichTextField {
  return Object.assign(new RichTextField(400, 0, markup, new TextFormat(family, 16)), { autoSize: 'vertical' });
}

/** As a highlighter of source code does. */
function formatEachWord(text: string): number {
  const field = fieldOf(text, 'Inter');
  const formats = [0xcc0000, 0x0000cc].map((color) => new TextFormat(null, null, color));
  let count = 0;
  for (const { 0: word, index } of text.matchAll(/\w+/g))
    field.setTextFormat(formats[count++ % 2], index, index + word.length);
  return field.textHeight;
}

export default {
  about: 'reading and laying out 10,000 and 100,000 characters of markup, with the places of its links',
  async run() {
    for (const file of [regular, bold]) await registerFont(file, { family: 'Inter' });
    const layOutIn = (family: string) => (markup: string) => fieldOf(markup, family).links;
    return [
      growthWithLength('one paragraph, font file', SAMPLES['one paragraph'], layOutIn('Inter')),
      ...Object.entries(SAMPLES).map(([label, sample]) => growthWithLength(label, sample, layOutIn('sans-serif'))),
      growthWithLength('setTextFormat on each word', 'const total = price * count + shipping; ', formatEachWord),
    ];
  },
} satisfies Study;

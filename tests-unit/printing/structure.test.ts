import { Table } from 'stage3d-webgpu/layout';
import { markForPrint, PrintJob } from 'stage3d-webgpu/printing';
import { BlurFilter, Quad, RichTextField, TextFormat } from 'stage3d-webgpu/scene';
import { beforeAll, expect, it } from 'vitest';
import { registerTestFont } from '../../tests-render/support/fonts.ts';
import { structureOf, urlsOf, xmlOf } from '../../tests-render/support/poppler.ts';
import { at, group, label, print } from '../../tests-render/support/print-scenes.ts';
import { qpdf } from '../../tests-render/support/qpdf.ts';

beforeAll(registerTestFont);

const FLOW = { multiPage: true, flow: true };
const format = () => new TextFormat('Inter', 12, 0, 'left', 'top');
const text = (words: string, y: number, marks = {}) =>
  markForPrint(at(label(words, 'Inter', 12), 0, y, { autoSize: 'bothDirections' }), marks);

it('links from rich text and from objects, to the web and to places', async () => {
  const markup = `<a href="https://example.com/é?q=(a)\\">web</a> <a href="#end">onward</a>
    <a href="#none">lost</a> <a href="event:x">event</a> <a href="javascript:alert(1)">script</a>`;
  const button = markForPrint(at(new Quad(30, 20), 10, 50), { link: 'mailto:office@example.com' });
  const end = text('End', 90, { anchor: 'end', breakBefore: true });
  const pdf = await print(group(new RichTextField(230, 40, markup, format()), button, end), FLOW);
  expect(urlsOf(pdf)).toEqual([
    [1, 'https://example.com/%C3%A9?q=(a)\\'],
    [1, 'mailto:office@example.com'],
  ]);
  expect(xmlOf(pdf)).toMatch(/<a href="[^"]*#2">onward/);
  const objects = qpdf(pdf, '--json').replace(/\s/g, '');
  expect(objects.match(/"\/Link"/g)).toHaveLength(3);
  expect(objects).toContain('"/Rect":[10,90,40,110]');
  qpdf(pdf, '--check');
});

it('nests bookmarks by their level, and keeps their titles as text', async () => {
  const title = 'Ünï ) /Evil (\\ 😀';
  const pdf = await print(
    group(
      text('A', 0, { bookmark: title }),
      text('B', 30, { bookmark: 'Inner', role: 'heading2', breakBefore: true }),
      text('C', 60, { bookmark: 'Last', breakBefore: true }),
    ),
    FLOW,
  );
  expect(xmlOf(pdf).replace(/\n/g, '')).toContain(
    `<outline><item page="1">${title}</item><outline><item page="2">Inner</item></outline><item page="3">Last</item></outline>`,
  );
  qpdf(pdf, '--check');
});

it('tags headings, figures and tables in their order, without what repeats', async () => {
  const rows = Array.from({ length: 9 }, (_, row) => [`r${row}`, row === 0 ? null : row]);
  const sprite = group(
    text('Title', 0, { role: 'heading1', link: 'https://example.com/' }),
    markForPrint(at(new Quad(10, 10), 0, 20), { alt: 'A square' }),
    text('Draft', 20, { role: 'decoration' }),
    at(text('Blurred', 0), 80, 20, { filter: new BlurFilter() }),
    at(group(text('Faded', 0)), 160, 20, { blendMode: 'layer', alpha: 0.5 }),
    at(new Table({ fontStyles: format(), columns: [{ title: 'Id' }, { title: 'Count' }], rows }), 0, 40),
  );
  const options = { multiPage: true, footer: () => text('Footer', 0) };
  const pdf = await print(sprite, options, { tagged: true, language: 'en_gb' });
  const tree = structureOf(pdf);
  const texts = [...tree.matchAll(/^ *"(.+)"$/gm)].map(([, words]) => words);
  const cells = rows.flat().flatMap((cell) => (cell === null ? [] : `${cell}`));
  expect(texts).toEqual(['Title', 'Blurred', 'Faded', 'Id', 'Count', ...cells]);
  expect([...tree.matchAll(/^ *([A-Z]\w*)/gm)].map(([, type]) => type).join(' ')).toBe(
    `Document Part H1 Link Object Figure P Div Table TR TH TH${' TR TD TD'.repeat(9)}`,
  );
  const objects = qpdf(pdf, '--json');
  expect(objects).toContain('"/Alt": "u:A square"');
  expect(objects).toContain('"/Lang": "u:en-GB"');
  qpdf(pdf, '--check');
});

it.each([
  [{ link: 'java\tscript:alert(1)' }, /link is/],
  [{ link: 'example.com' }, /whole address/],
  [{ role: 'title' }, /role/],
  [{ keeptogether: true }, /no mark/],
  [{ bookmark: 3 }, /bookmark/],
  [{ bookmarkLevel: 0 }, /whole number/],
])('refuses the marks %o', (marks, message) => {
  expect(() => markForPrint(new Quad(1, 1), marks as never)).toThrow(message);
});

it('refuses a language that is no tag', () => {
  expect(() => new PrintJob({ language: 'English (UK)' })).toThrow(/language is/);
});

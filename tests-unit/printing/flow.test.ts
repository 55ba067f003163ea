import { Table } from 'stage3d-webgpu/layout';
import { markForPrint, PrintJob } from 'stage3d-webgpu/printing';
import { Quad, TextField, TextFormat } from 'stage3d-webgpu/scene';
import { beforeAll, expect, it } from 'vitest';
import { registerTestFont } from '../../tests-render/support/fonts.ts';
import { textsOf, wordsOf } from '../../tests-render/support/poppler.ts';
import { at, group, PAPER, print } from '../../tests-render/support/print-scenes.ts';
import { qpdf } from '../../tests-render/support/qpdf.ts';

beforeAll(registerTestFont);

const FLOW = { multiPage: true, flow: true };
const format = () => new TextFormat('Inter', 12, 0, 'left', 'top');
const words = (prefix: string, count: number) => Array.from({ length: count }, (_, i) => `${prefix}${100 + i}`);
/** So narrow that each word has a line, of which 11 fit on a page. */
const column = (text: string[], x = 0, y = 0) =>
  at(new TextField(36, 0, text.join(' '), format()), x, y, { autoSize: 'vertical' });
const pagesOf = (pdf: Uint8Array) => textsOf(pdf).map((text) => text.split(/\s+/));
const countsOf = async (sprite) => pagesOf(await print(sprite, FLOW)).map(({ length }) => length);

it('breaks between lines, and prints each once', async () => {
  const pages = pagesOf(await print(column(words('a', 30)), FLOW));
  expect(pages.flat()).toEqual(words('a', 30));
  expect(pages.map(({ length }) => length)).toEqual([11, 11, 8]);
});

it('leaves no first or last line alone', async () => {
  expect(await countsOf(column(words('a', 12)))).toEqual([10, 2]);
  expect(await countsOf(group(column(['top']), column(words('a', 5), 0, 140)))).toEqual([1, 5]);
});

it('prints each line once when two columns are out of step', async () => {
  const pages = pagesOf(await print(group(column(words('a', 40)), column(words('b', 40), 120, 7)), FLOW));
  expect(pages.flat().sort()).toEqual([...words('a', 40), ...words('b', 40)]);
});

it('follows the marks that keep together, keep with the next and break', async () => {
  const after = (marks) => group(column(['top']), markForPrint(column(words('a', 6), 0, 100), marks));
  expect(await countsOf(after({}))).toEqual([5, 2]);
  expect(await countsOf(after({ keepTogether: true }))).toEqual([1, 6]);
  const heading = markForPrint(column(['head'], 0, 135), { role: 'heading1' });
  expect(await countsOf(group(column(['top']), heading, column(words('a', 4), 0, 155)))).toEqual([1, 5]);
  const chapter = (name: string, y: number) => markForPrint(column([name], 0, y), { breakBefore: true });
  expect(textsOf(await print(group(chapter('one', 10), chapter('two', 40)), FLOW))).toEqual(['one', 'two']);
});

it('gives no page to the gap before a break, or to the empty end of a box', async () => {
  const last = markForPrint(at(new TextField(99, 200, 'two', format()), 0, 180), { breakBefore: true });
  expect(textsOf(await print(group(column(['one']), last), FLOW))).toEqual(['one', 'two']);
});

it('flows by default under a header and above a footer that know the count', async () => {
  const field = new TextField(200, 20, '', format());
  const says = (word: string) => (page: number, count: number) => at(field, 0, 0, { text: `${word}${page}/${count}` });
  const pages = pagesOf(await print(column(words('a', 20)), { multiPage: true, header: says('h'), footer: says('f') }));
  expect(pages.map((page) => [page[0], page.at(-1)])).toEqual([1, 2, 3].map((page) => [`h${page}/3`, `f${page}/3`]));
  expect(pages.flatMap((page) => page.slice(1, -1))).toEqual(words('a', 20));
});

it('refuses a header that leaves no room or never settles, and keeps the earlier pages', async () => {
  let height = 1;
  const headers = [
    [() => new Quad(10, 160), /leave no room/],
    [() => new Quad(10, height++), /grows each time/],
    [() => 'Page 1', /display object/],
  ] as const;
  for (const [header, message] of headers) {
    const job = new PrintJob({ paper: PAPER, margin: 0 });
    job.start();
    job.addPage(column(['kept']));
    expect(() => job.addPage(column(['lost']), null, { multiPage: true, header: header as never })).toThrow(message);
    expect(textsOf(await job.toPDF())).toEqual(['kept']);
  }
});

const tableOf = (rows, more = {}) =>
  new Table({ width: 240, fontStyles: format(), columns: [{ title: 'Id' }, { title: 'Note' }], rows, ...more });

it('repeats the header of a table, and keeps each row on one page', async () => {
  const ids = words('r', 12);
  const pdf = await print(tableOf(ids.map((id) => [id, `${id}a\n${id}b`])), FLOW);
  const pages = pagesOf(pdf);
  expect(pages).toHaveLength(4);
  for (const [index, page] of pages.entries()) {
    const own = ids.slice(index * 3, index * 3 + 3).flatMap((id) => [id, `${id}a`, `${id}b`]);
    expect(page.sort()).toEqual(['Id', 'Note', ...own]);
  }
  qpdf(pdf, '--check');
});

it('splits a row that is taller than a page between its lines', async () => {
  const pages = pagesOf(await print(tableOf([['tall', words('w', 30).join('\n')]]), FLOW));
  expect(pages.flat().filter((word) => word.startsWith('w'))).toEqual(words('w', 30));
  expect(pages.every((page) => page.includes('Note'))).toBe(true);
});

it('sizes the columns of a table to their content, and wraps the widest', async () => {
  const columns = [{}, {}, { align: 'right' }];
  const table = tableOf([['A-1', 'many words '.repeat(6), '12.50']], { columns });
  const placed = wordsOf(await print(table));
  const find = (word: string) => placed.find(({ text }) => text === word) as (typeof placed)[0];
  expect(find('A-1').left).toBeCloseTo(6, 0);
  expect(Math.abs(find('many').left - find('A-1').right - 12.5)).toBeLessThan(1);
  expect(find('12.50').right).toBeCloseTo(234, 0);
  expect(table.height).toBeGreaterThan(40);
  table.width = Number.NaN;
  table.validate();
  expect(table.height).toBe(23);
});

it('refuses bad rows and columns, and keeps those that it has', () => {
  const table = tableOf([['a']]);
  expect(() => Object.assign(table, { rows: [['b'], 'c'] })).toThrow(/Row 1/);
  expect(() => Object.assign(table, { columns: [{ width: -1 }] })).toThrow(/width of column 0/);
  expect([table.rows, table.columns.length]).toEqual([[['a']], 2]);
});

// node invoice.js <ours or pdfmake> <rows> <folder> prints what it takes to make an invoice from the files logo.png and
// photo.jpg in the folder. The time includes reading and decoding them, and follows a first invoice of ten rows.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { BitmapData } from 'stage3d-webgpu';
import { Table } from 'stage3d-webgpu/layout';
import { PrintJob } from 'stage3d-webgpu/printing';
import { Image, registerFont, Sprite, TextField, TextFormat, Texture } from 'stage3d-webgpu/scene';

const [maker, count, folder] = process.argv.slice(2);
const [normal, bold] = [400, 700].map(
  (weight) => `node_modules/@fontsource/noto-sans/files/noto-sans-latin-${weight}-normal.woff`,
);
const [logo, photo] = [`${folder}/logo.png`, `${folder}/photo.jpg`];
const TITLES = ['Item', 'Description', 'Quantity', 'Amount'];
const GOODS = ['Oak planks', 'Brass screws, in boxes of 200', 'Linseed oil', 'Sandpaper, fine and coarse'];

const rowsOf = (length: number): string[][] =>
  Array.from({ length }, (_, row) => [
    `A-${10_000 + row}`,
    `${GOODS[row % 4]}, lot ${(row * 37) % 900}${row % 10 === 0 ? ', to be delivered to the side entrance before noon on a working day' : ''}`,
    `${1 + (row % 40)}`,
    (((row * 7919) % 100_000) / 100).toFixed(2),
  ]);

async function ours(rows: string[][]): Promise<Uint8Array> {
  const job = new PrintJob();
  const { width } = job.printableArea;
  const format = new TextFormat('Noto Sans', 10, 0, 'left');
  const invoice = new Sprite();
  const imageOf = async (file: string) =>
    invoice.addChild(new Image(Texture.fromBitmapData(await BitmapData.load(file))));
  Object.assign(await imageOf(logo), { width: 64, height: 64 });
  Object.assign(await imageOf(photo), { y: 64, width: 400, height: 300 });
  const columns = TITLES.map((title, at) => ({ title, align: at > 1 ? 'right' : 'left' }) as const);
  invoice.addChild(new Table({ y: 364, width, columns, rows, fontStyles: format, cellPaddingY: 2 }));
  job.start();
  job.addPage(invoice, null, {
    multiPage: true,
    footer: (page, all) => new TextField(width, 20, `${page} of ${all}`, format),
  });
  return job.toPDF();
}

function pdfmake(rows: string[][]): Promise<Uint8Array> {
  const peer = createRequire(import.meta.url)('pdfmake');
  peer.setFonts({ 'Noto Sans': { normal, bold } });
  peer.setUrlAccessPolicy(() => false);
  peer.setLocalAccessPolicy(() => true);
  const header = TITLES.map((text) => ({ text, bold: true }));
  const cells = rows.map((row) => row.map((text, at) => (at > 1 ? { text, alignment: 'right' } : text)));
  const table = { headerRows: 1, dontBreakRows: true, widths: ['auto', '*', 'auto', 'auto'], body: [header, ...cells] };
  const document = peer.createPdf({
    pageMargins: [36, 36, 36, 56],
    defaultStyle: { font: 'Noto Sans', fontSize: 10 },
    footer: (page: number, all: number) => ({ text: `${page} of ${all}`, margin: [36, 4] }),
    content: [
      { image: logo, width: 64 },
      { image: photo, width: 400 },
      { table, layout: 'lightHorizontalLines' },
    ],
  });
  return document.getBuffer();
}

if (maker === 'ours') for (const file of [normal, bold]) await registerFont(file, { family: 'Noto Sans' });
const make = maker === 'ours' ? ours : pdfmake;
await make(rowsOf(10));
const [rows, start] = [rowsOf(Number(count)), performance.now()];
const pdf = await make(rows);
const time = performance.now() - start;
writeFileSync(`${folder}/${maker}-${count}.pdf`, pdf);
console.log(JSON.stringify({ time, kilobytes: pdf.length / 1e3 }));

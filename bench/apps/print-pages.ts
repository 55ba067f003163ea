// node print-pages.js <count> prints what it takes to make a PDF of so many pages, each with a logo and 30 rows.
import { BitmapData } from 'stage3d-webgpu';
import { PrintJob } from 'stage3d-webgpu/printing';
import { Image, Quad, registerFont, Sprite, TextField, TextFormat, Texture } from 'stage3d-webgpu/scene';
import { peakMemory } from '../support/peak-memory.ts';

await registerFont('node_modules/@fontsource/inter/files/inter-latin-400-normal.woff2', { default: true });
const logo = new BitmapData(256, 256, true, 0);
for (let at = 0; at < 256 * 256; at++) logo.setPixel32(at % 256, at >> 8, 0xff000000 | ((at * at) >> 6));

const sprite = new Sprite();
sprite.addChild(new Image(Texture.fromBitmapData(logo))).scale = 0.25;
const rows = Array.from({ length: 30 }, (_, row) => {
  const y = 80 + row * 22;
  sprite.addChild(new Quad(520, 0.5, 0xcccccc)).y = y;
  return sprite.addChild(Object.assign(new TextField(520, 22, '', new TextFormat('sans-serif', 11, 0, 'left')), { y }));
});

function print(numPages: number): Promise<Uint8Array> {
  const job = new PrintJob();
  job.start();
  for (let page = 0; page < numPages; page++) {
    for (const [row, field] of rows.entries()) {
      const order = page * rows.length + row;
      field.text = `Order ${order}: ${(order * 37) % 900} crates, shipped in week ${order % 52} and paid in full`;
    }
    job.addPage(sprite);
  }
  return job.toPDF();
}

await print(1);
const [before, start] = [process.memoryUsage.rss(), performance.now()];
const pdf = await print(Number(process.argv[2]));
const time = performance.now() - start;
const megabytes = peakMemory() / 1e6;
const numImages = Buffer.from(pdf).toString('latin1').split('/Subtype /Image').length - 1;
console.log(
  JSON.stringify({ time, megabytes, added: megabytes - before / 1e6, kilobytes: pdf.length / 1e3, numImages }),
);

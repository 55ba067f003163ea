// node scripts/compare-svg.mjs [--each 400] [--out folder] folder ...
// Draws SVG files with the built package, in Node, and compares each with Chromium's picture. It takes `--each` files
// from each folder, evenly spread, and saves the two pictures of those that differ.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { BitmapData, Point } from '../dist/lib/index.js';
import { parseSvg, Stage, SvgSprite } from '../dist/lib/scene/index.js';
import { findChromium } from './find-chromium.mjs';

const SIDE = 128;
/** A picture matches if no more than this share of its pixels is off by more than this much, of 255. */
const [MAX_SHARE, TOLERANCE] = [0.005, 48];
const GREY = 0xc0c0c0;

const { values: options, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: { each: { type: 'string', default: '400' }, out: { type: 'string', default: 'test-results/svg' } },
});

function sampleOf(folder) {
  const names = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.svg'))
    .sort();
  const count = Math.min(names.length, Number(options.each));
  return Array.from({ length: count }, (_, i) => path.join(folder, names[Math.floor((i * names.length) / count)]));
}

/** Runs in the page. */
async function drawInBrowser([text, width, height, side]) {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(new Blob([text], { type: 'image/svg+xml' })) });
  await image.decode();
  const pen = new OffscreenCanvas(side, side).getContext('2d', { willReadFrequently: true });
  pen.fillStyle = '#c0c0c0';
  pen.fillRect(0, 0, side, side);
  pen.drawImage(image, 0, 0, width, height);
  URL.revokeObjectURL(image.src);
  return pen.getImageData(0, 0, side, side).data;
}

const browser = await chromium.launch({
  executablePath: await findChromium(),
  args: ['--disable-gpu', '--disable-background-networking'],
});
const page = await browser.newPage();
await page.addScriptTag({ content: `globalThis.draw = ${drawInBrowser}` });
const stage = await Stage.create({ width: SIDE, height: SIDE, color: GREY, renderMode: 'software', threads: 1 });

async function faultOf(file) {
  const text = readFileSync(file, 'utf8');
  const svg = parseSvg(text, { onWarning() {} });
  const scale = SIDE / Math.max(svg.width, svg.height);
  const [width, height] = [svg.width, svg.height].map((side) => Math.round(side * scale));
  stage.removeChildren(0, -1, true);
  Object.assign(stage.addChild(new SvgSprite(svg)), { width, height });
  const ours = stage.drawToBitmapData();
  const theirs = new BitmapData(SIDE, SIDE);
  const encoded = await page.evaluate(
    async (given) => new Uint8Array((await globalThis.draw(given)).buffer).toBase64(),
    [text, width, height, SIDE],
  );
  theirs.data.set(Buffer.from(encoded, 'base64'));
  const isOff = (at) => Math.abs(ours.data[at] - theirs.data[at]) > TOLERANCE;
  let outliers = 0;
  for (let at = 0; at < SIDE * SIDE * 4; at += 4) if (isOff(at) || isOff(at + 1) || isOff(at + 2)) outliers++;
  if (outliers <= MAX_SHARE * SIDE * SIDE) return null;
  const pair = new BitmapData(SIDE * 2, SIDE);
  for (const [i, picture] of [ours, theirs].entries()) pair.copyPixels(picture, picture.rect, new Point(i * SIDE, 0));
  mkdirSync(options.out, { recursive: true });
  writeFileSync(path.join(options.out, `${file.split(path.sep).slice(-3).join('-')}.png`), await pair.toPNG());
  return `${((outliers * 100) / SIDE ** 2).toFixed(1)}% of pixels differ. ${svg.warnings.join(' ')}`;
}

try {
  for (const folder of folders) {
    const files = sampleOf(folder);
    let numMatching = 0;
    for (const file of files) {
      const fault = await faultOf(file).catch((error) => error.message.split('\n')[0]);
      if (fault) console.log(`  ${path.relative(folder, file)}: ${fault}`);
      else numMatching++;
    }
    console.log(`${folder}: ${numMatching} of ${files.length} match.`);
  }
} finally {
  stage.dispose();
  await browser.close();
}

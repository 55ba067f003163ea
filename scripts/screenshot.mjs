// node scripts/screenshot.mjs [options] [group/demo ...]
// Pictures demos as they stand at one second: all of them, unless some are named. `index` is the front page.
//   --software     on the CPU back end        --page        the whole page, not the stage alone
//   --phone        at a phone's size          --ratio=2     at a pixel ratio
//   --query=a=b    more for the address       --out=folder  instead of test-results/screenshots
//   --thumbnails   writes the index's pictures
import { writeFile } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import { launchChromium, serveBuilt } from './browser.mjs';

const flag = { type: 'boolean' };
const text = (fallback) => ({ type: 'string', default: fallback });
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    software: flag,
    page: flag,
    phone: flag,
    thumbnails: flag,
    ratio: text('1'),
    query: text(''),
    out: text('test-results/screenshots'),
  },
});

const server = await serveBuilt({ configFile: 'demos/vite.config.ts', build: { minify: false } });
const browser = await launchChromium();
const viewport = options.phone ? { width: 390, height: 844 } : { width: 1440, height: 900 };
const page = await browser.newPage({ viewport, deviceScaleFactor: Number(options.ratio) });
page.on('console', (message) => ['warning', 'error'].includes(message.type()) && console.log(message.text()));
page.on('pageerror', (error) => console.log(error.stack));

async function allDemos() {
  await page.goto(server.url);
  return page.locator('.card').evaluateAll((links) => links.map(({ search }) => search.split('=')[1]));
}

async function saveThumbnail(stage, name) {
  const session = await page.context().newCDPSession(page);
  const clip = { ...(await stage.boundingBox()), scale: 0.5 };
  const { data } = await session.send('Page.captureScreenshot', { format: 'jpeg', quality: 85, clip });
  await writeFile(`demos/thumbnails/${name}.jpg`, Buffer.from(data, 'base64'));
}

try {
  for (const demo of positionals.length > 0 ? positionals : await allDemos()) {
    const backend = options.software ? 'software' : 'auto';
    await page.goto(`${server.url}?demo=${demo}&still&backend=${backend}&${options.query}`);
    await page.waitForSelector('body[data-state]', { timeout: 90_000 });
    const name = demo.replace('/', '-');
    const suffix = [
      options.software && 'software',
      options.phone && 'phone',
      options.ratio !== '1' && `${options.ratio}x`,
    ];
    const path = `${options.out}/${[name, ...suffix.filter(Boolean)].join('.')}.png`;
    if (options.thumbnails) await saveThumbnail(page.locator('.stage'), name);
    else if (options.page || demo === 'index') await page.screenshot({ path, fullPage: true });
    else await page.locator('.stage').screenshot({ path });
    console.log(options.thumbnails ? name : path);
  }
} finally {
  await browser.close();
  await server.close();
}

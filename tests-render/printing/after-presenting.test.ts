import { strFromU8, unzlibSync } from 'fflate';
import { BitmapData } from 'stage3d-webgpu';
import { PrintJob } from 'stage3d-webgpu/printing';
import { Image, Quad, RenderTexture, Sprite } from 'stage3d-webgpu/scene';
import { expect, it, onTestFinished, vi } from 'vitest';
import { backend } from '../support/context.ts';
import { cells, countDifferences, createStage, placed, quadAt, textureOf } from '../support/stage.ts';

const [RED, GREEN, BLUE, YELLOW] = [0xff0000, 0x00ff00, 0x0000ff, 0xffff00];
const CELL = 16;
const PAPER = { width: 2 * CELL, height: 2 * CELL };

/** An object with a `render` of its own is printed through its stage's context. */
class SelfDrawn extends Quad {
  render(painter) {
    super.render(painter);
  }
}

/** Runs a stage's own loop until it has presented a frame, stops it, and prints from a timer some frames later. */
async function printFromTimer(options) {
  const parent = backend !== 'software' ? document.body.appendChild(document.createElement('div')) : undefined;
  onTestFinished(() => parent?.remove());
  const stage = await createStage({ parent, ...PAPER });
  const drawnInto = new RenderTexture(CELL, CELL);
  drawnInto.draw(new Quad(CELL, CELL, BLUE));
  const sprite = stage.addChild(new Sprite());
  sprite.addChild(quadAt(0, 0, CELL, CELL, RED));
  sprite.addChild(placed(new Image(textureOf([[GREEN]], CELL)), { x: CELL }));
  sprite.addChild(placed(new Image(drawnInto), { y: CELL }));
  sprite.addChild(placed(new SelfDrawn(CELL, CELL, YELLOW), { x: CELL, y: CELL }));

  const present = vi.spyOn(stage.painter.context, 'present');
  stage.start();
  await vi.waitFor(() => expect(present).toHaveBeenCalled(), { timeout: 20_000, interval: 10 });
  stage.stop();
  await new Promise((resolve) => setTimeout(resolve, 100));

  expect(stage.isStarted).toBe(false);
  const job = new PrintJob({ paper: PAPER, margin: 0, resolution: 72 });
  job.start();
  job.addPage(sprite, null, options);
  return job.toPDF();
}

function streamsOf(pdf) {
  return [...strFromU8(pdf, true).matchAll(/(\d+) 0 obj\n((?:(?!endobj).)*?)\nstream\n/gs)].map((match) => {
    const [whole, id, dictionary] = match;
    const start = match.index + whole.length;
    const bytes = pdf.subarray(start, start + Number(dictionary.match(/\/Length (\d+)/)[1]));
    return { id, dictionary, data: dictionary.includes('/FlateDecode') ? unzlibSync(bytes) : bytes };
  });
}

/** Undoes PNG's Sub filter on rows of red, green and blue. */
function pictureOf({ dictionary, data }) {
  const [width, height] = ['Width', 'Height'].map((key) => Number(dictionary.match(`/${key} (\\d+)`)[1]));
  expect(dictionary).not.toContain('/SMask');
  const picture = new BitmapData(width, height, false);
  for (let y = 0, stride = 3 * width + 1; y < height; y++) {
    expect(data[y * stride]).toBe(1);
    const row = data.slice(y * stride + 1, (y + 1) * stride);
    for (let at = 3; at < row.length; at++) row[at] += row[at - 3];
    for (let x = 0; x < width; x++) picture.setPixel(x, y, (row[3 * x] << 16) | (row[3 * x + 1] << 8) | row[3 * x + 2]);
  }
  return picture;
}

/** The page's operators, and each image that they draw with its box from the top left. Poppler cannot run in a browser. */
function readPage(pdf) {
  const [file, streams] = [strFromU8(pdf, true), streamsOf(pdf)];
  const streamOf = (key) => streams.find(({ id }) => id === file.match(`/${key} (\\d+) 0 R`)[1]);
  const operators = strFromU8(streamOf('Contents').data);
  const images = [...operators.matchAll(/(\d+) 0 0 (\d+) (\d+) (\d+) cm\s+\/(\w+) Do/g)].map((match) => {
    const [width, height, x, bottom] = match.slice(1, 5).map(Number);
    return { box: [x, PAPER.height - bottom - height, width, height], picture: pictureOf(streamOf(match[5])) };
  });
  return { operators, images };
}

it('prints every shape and image from a timer, after the stage has presented its frame and stopped', async () => {
  const { operators, images } = readPage(await printFromTimer(null));
  expect(operators).toMatch(/1 0 0 rg\s+0 0 m 16 0 l 16 16 l 0 16 l[^f]* f\s/);
  expect(images.map(({ box }) => box)).toEqual([
    [CELL, 0, CELL, CELL],
    [0, CELL, CELL, CELL],
    [CELL, CELL, CELL, CELL],
  ]);
  const differences = [GREEN, BLUE, YELLOW].map((color, i) =>
    countDifferences(images[i].picture, cells([[color]], CELL)),
  );
  expect(differences).toEqual([0, 0, 0]);
});

it('prints the whole picture as one bitmap from a timer, after the stage has presented its frame and stopped', async () => {
  const { images } = readPage(await printFromTimer({ printAsBitmap: true }));
  expect(images.map(({ box }) => box)).toEqual([[0, 0, PAPER.width, PAPER.height]]);
  const rows = [
    [RED, GREEN],
    [BLUE, YELLOW],
  ];
  expect(countDifferences(images[0].picture, cells(rows, CELL))).toBe(0);
});

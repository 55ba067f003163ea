// Runs the modules of docs/recipes.md as they are printed, and draws the pictures of that page and of the one on animation.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { BitmapData, ColorTransform, Rectangle } from 'stage3d-webgpu';
import {
  type DisplayObject,
  Quad,
  registerFont,
  Shape,
  Sprite,
  Stage,
  TextField,
  TextFormat,
  Transitions,
} from 'stage3d-webgpu/scene';
import { comparePictures } from 'stage3d-webgpu/testing';
import { expect, it, onTestFinished } from 'vitest';
import { listingsOf, writeListings } from '../../scripts/listings.mjs';

const FOLDER = path.resolve('test-results/recipes');
const SKY = 0x14204a;
for (const page of ['getting-started', 'recipes']) writeListings(page, FOLDER);
const load = (name: string) => import(path.join(FOLDER, `${name}.ts`));
const { Star } = await load('star');

async function createStage(width = 100, height = 100, color = 0) {
  const stage = await Stage.create({ width, height, color });
  onTestFinished(() => stage.dispose());
  return stage;
}

const at = <T extends DisplayObject>(x: number, y: number, object: T) => Object.assign(object, { x, y });

function pixelsInRow(stage: Stage, y: number, xs: number[]) {
  const picture = stage.drawToBitmapData();
  return xs.map((x) => picture.getPixel(x, y));
}

async function expectShownAs(name: string, stage: Stage) {
  const { pass, message } = await comparePictures(stage.drawToBitmapData(), `docs/pictures/${name}.png`, {
    name,
    tolerance: 2,
  });
  expect(pass, message).toBe(true);
}

it('has a test here for every recipe', () => {
  const tested = [...readFileSync(import.meta.filename, 'utf8').matchAll(/load\('([\w-]+)'\)/g)];
  const files = listingsOf('recipes').map(({ file }) => file);
  expect(tested.map(([, name]) => `${name}.ts`)).toEqual(expect.arrayContaining(files));
});

it('flashes white, fades, and leaves no transform behind', async () => {
  const { flash } = await load('flash');
  const stage = await createStage();
  const enemy = stage.addChild(new Quad(10, 10, 0x400000));
  flash(enemy, stage.juggler, 1);
  expect(pixelsInRow(stage, 5, [5, 15])).toEqual([0xffffff, 0]);
  stage.nextFrame(0.8);
  expect(pixelsInRow(stage, 5, [5])).toEqual([0x400000 + 0x333333]);
  stage.nextFrame(0.2);
  expect([pixelsInRow(stage, 5, [5]), enemy.colorTransform]).toEqual([[0x400000], new ColorTransform()]);

  const strip = await createStage(360, 120, SKY);
  for (const x of [300, 180, 60]) {
    strip.nextFrame(0.14);
    flash(strip.addChild(at(x, 64, new Star(48))), strip.juggler);
  }
  await expectShownAs('flash', strip);
});

it.each([2, 3, 6])('outlines an object %i points thick, to within one', async (thickness) => {
  const { outline } = await load('outline');
  const stage = await createStage();
  outline(stage.addChild(at(30, 30, new Quad(40, 40, 0xff0000))), 0x00ff00, thickness);
  const [inside, near, far, beyond] = pixelsInRow(stage, 50, [69, 70, 69 + thickness - 1, 71 + thickness]);
  expect([inside, near, far]).toEqual([0xff0000, 0x00ff00, 0x00ff00]);
  expect(beyond >> 8).toBeLessThan(255 / 4);
});

it('outlines a star as the page shows', async () => {
  const stage = await createStage(240, 120, SKY);
  stage.addChild(at(60, 64, new Star(48)));
  (await load('outline')).outline(stage.addChild(at(180, 64, new Star(48))), 0xffffff);
  await expectShownAs('outline', stage);
});

it('lights the middle of a spotlight wholly, and fades to nothing at its rim', async () => {
  const { spotlight } = await load('spotlight');
  const stage = await createStage();
  at(50.5, 50.5, spotlight(stage.addChild(new Quad(100, 100, 0x0000ff)), 40));
  const [middle, half, threeQuarters, outside] = pixelsInRow(stage, 50, [50, 69, 80, 91]);
  expect([middle, half, outside]).toEqual([255, 255, 0]);
  expect(Math.abs(threeQuarters - 128)).toBeLessThanOrEqual(2);

  const night = await createStage(360, 200);
  const field = night.addChild(new Sprite());
  field.addChild(new Quad(360, 200, 0x3050b0));
  for (let cell = 0; cell < 45; cell++)
    field.addChild(at(20 + 40 * (cell % 9), 20 + 40 * Math.floor(cell / 9), new Star(14)));
  at(180, 100, spotlight(field, 96));
  await expectShownAs('spotlight', night);
});

it.each([1, 10])("follows the hero at one pace in %i frames, and stops at the world's edge", async (frames) => {
  const stage = await createStage();
  const hero = at(500, 500, new Quad(4, 4, 0xff0000));
  const camera = (await load('camera')).addCamera(stage, hero, new Rectangle(0, 0, 1000, 1000));
  hero.x += 40;
  for (let frame = 0; frame < frames; frame++) stage.nextFrame(0.1 / frames);
  expect(camera.center.x).toBeCloseTo(520);
  expect(pixelsInRow(stage, 51, [68, 71, 75])).toEqual([0, 0xff0000, 0]);
  hero.x = 990;
  stage.nextFrame(5);
  expect(camera.visibleArea.right).toBeCloseTo(1000);
});

it('shakes less and less, and ends where it began', async () => {
  const stage = await createStage();
  const world = stage.addChild(at(20, 30, new Quad(10, 10)));
  (await load('shake')).shake(world, stage.juggler, 8, 1);
  for (const distance of [6, 4, 2, 0]) {
    stage.nextFrame(0.25);
    expect(Math.hypot(world.bounds.x - 20, world.bounds.y - 30)).toBeCloseTo(distance);
  }
});

it('moves while a key is held, until it is let go or the focus leaves', async () => {
  const stage = await createStage();
  const hero = stage.addChild(new Quad(4, 4));
  (await load('steer')).steer(hero, stage);
  for (const code of ['ArrowRight', 'ArrowDown']) expect(stage.input.key('down', { code })).toBe(false);
  stage.nextFrame(0.5);
  stage.input.key('up', { code: 'ArrowDown' });
  stage.nextFrame(0.5);
  stage.dispatchEventWith('deactivate');
  stage.nextFrame(0.5);
  expect([hero.x, hero.y]).toEqual([200, 100]);
});

it('drags a card to the front, and lets go of it', async () => {
  const stage = await createStage();
  const card = stage.addChild(new Sprite());
  card.addChild(new Quad(20, 20));
  stage.addChild(at(50, 50, new Quad(20, 20)));
  (await load('drag')).makeDraggable(card);
  stage.input.pointer('down', 5, 5);
  stage.input.pointer('move', 45, 35);
  stage.input.pointer('up', 45, 35);
  stage.input.pointer('move', 90, 90);
  expect([card.x, card.y, stage.getChildIndex(card)]).toEqual([40, 30, 1]);
});

it('keeps the pixels of enlarged art square', async () => {
  const art = new BitmapData(2, 1, false, 0xff0000);
  art.setPixel(1, 0, 0x0000ff);
  const stage = await createStage();
  stage.addChild(await (await load('pixel-art')).loadPixelArt(await art.toPNG(), 8));
  expect(pixelsInRow(stage, 4, [7, 8, 16])).toEqual([0xff0000, 0x0000ff, 0]);
});

it('saves a screenshot as a PNG file', async () => {
  const file = await (await load('screenshot')).takeScreenshot(await createStage(40, 30, SKY));
  const picture = await BitmapData.load(file);
  expect([file.type, picture.width, picture.height, picture.getPixel(5, 5)]).toEqual(['image/png', 40, 30, SKY]);
});

it('eases along the curves that the page on animation shows', async () => {
  await registerFont('node_modules/@fontsource/inter/files/inter-latin-400-normal.woff2', { family: 'Inter' });
  const stage = await createStage(480, 320, SKY);
  const names = ['linear', 'easeIn', 'easeOut', 'easeOutBack', 'easeOutElastic', 'easeOutBounce'];
  for (const [index, name] of names.entries()) {
    const { graphics, x, y } = stage.addChild(
      at(20 + 160 * (index % 3), 120 + 155 * Math.floor(index / 3), new Shape()),
    );
    graphics.lineStyle(1, 0x5a6a9f);
    graphics.drawRect(0.5, -79.5, 120, 80);
    graphics.lineStyle(2, 0xffc857);
    graphics.moveTo(0, 0);
    for (let step = 1; step <= 120; step++) graphics.lineTo(step, -80 * Transitions.getTransition(name)(step / 120));
    stage.addChild(at(x - 20, y + 4, new TextField(160, 24, name, new TextFormat('Inter', 16, 0xffffff))));
  }
  await expectShownAs('easing', stage);
});

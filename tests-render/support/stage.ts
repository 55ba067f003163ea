import { BitmapData, Rectangle } from 'stage3d-webgpu';
import { Quad, Stage, type StageOptions, Texture } from 'stage3d-webgpu/scene';
import { backend, disposeAfterTest, expectBackend, renderMode, snapshot } from './context.ts';

/** An off-screen stage with error checking on: 32 by 32 and black unless told. */
export async function createStage(options: StageOptions = {}) {
  const stage = disposeAfterTest(
    await Stage.create({ width: 32, height: 32, color: 0, renderMode, autoRender: false, ...options }),
  );
  expectBackend(stage.painter.context, options.renderMode === 'software' ? 'software' : backend);
  stage.painter.enableErrorChecking = true;
  return stage;
}

/** Runs a frame, and gives what it presented, or what is still showing if it was skipped. Quicker than a snapshot. */
export async function frameOf(stage: Stage, passedTime = 0) {
  const { context } = stage.painter;
  const { present } = context;
  context.present = () => {
    presented.set(stage, snapshot(context));
    present.call(context);
  };
  try {
    stage.nextFrame(passedTime);
  } finally {
    context.present = present;
  }
  return presented.get(stage) as Promise<BitmapData>;
}

const presented = new WeakMap<Stage, Promise<BitmapData>>();

/** Loses the context, and settles once the stage has another. */
export function loseContext(stage: Stage) {
  const restored = new Promise((resolve) => stage.addEventListener('context3DCreate', resolve));
  stage.painter.context.dispose();
  return restored;
}

/** Assigns properties, and gives the object back. */
export function placed<T extends object>(object: T, properties: Partial<T>) {
  return Object.assign(object, properties);
}

export function quadAt(x: number, y: number, width: number, height: number, color = 0xffffff) {
  return placed(new Quad(width, height, color), { x, y });
}

/** A picture of opaque cells, each `size` pixels square, from rows of colours. */
export function cells(rows: number[][], size = 1) {
  const picture = new BitmapData(rows[0].length * size, rows.length * size);
  for (const [y, row] of rows.entries()) {
    for (const [x, color] of row.entries()) {
      picture.fillRect(new Rectangle(x * size, y * size, size, size), 0xff000000 | color);
    }
  }
  return picture;
}

export const textureOf = (rows: number[][], size = 1) => Texture.fromBitmapData(cells(rows, size));

/** How many pixels differ by more than `tolerance` in some channel. */
export function countDifferences(a: BitmapData, b: BitmapData, tolerance = 0) {
  if (a.width !== b.width || a.height !== b.height) return Infinity;
  const [first, second] = [a.data, b.data];
  let count = 0;
  for (let at = 0; at < first.length; at += 4) {
    let worst = 0;
    for (let channel = at; channel < at + 4; channel++)
      worst = Math.max(worst, Math.abs(first[channel] - second[channel]));
    if (worst > tolerance) count++;
  }
  return count;
}

/** The bounds of the pixels that are not black, as x, y, width and height. */
export function inkOf(picture: BitmapData) {
  const { x, y, width, height } = picture.getColorBoundsRect(0xffffff, 0, false);
  return [x, y, width, height];
}

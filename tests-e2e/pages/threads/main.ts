import { Quad, Stage } from 'stage3d-webgpu/scene';

async function createScene(threads: number) {
  const stage = await Stage.create({ renderMode: 'software', threads, width: 640, height: 480 });
  const quads = Array.from({ length: 12 }, (_, i) => stage.addChild(new Quad(500, 400, 0x3060c0 + i * 0x110905)));
  const draw = (frame: number) => {
    for (const [i, quad] of quads.entries()) Object.assign(quad, { x: 12 * i, rotation: (i + frame) / 90, alpha: 0.3 });
    return stage.drawToBitmapData().data;
  };
  return { stage, draw };
}

const [alone, shared] = await Promise.all([createScene(1), createScene(3)]);
let frame = 0;

Object.assign(window, {
  /** Draws the next frame on both stages. */
  compare() {
    frame = (frame + 1) % 30;
    const [expected, actual] = [alone.draw(frame), shared.draw(frame)];
    const isSame = expected.every((byte, i) => byte === actual[i]);
    return { isSame, colors: new Set(actual).size, driver: shared.stage.context?.driverInfo };
  },
  dispose: () => shared.stage.dispose(),
});
document.title = 'Ready';

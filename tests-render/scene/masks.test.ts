import { BitmapData, Point, Rectangle } from 'stage3d-webgpu';
import { drawToBitmapData, Image, Quad, Sprite } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { countDifferences, createStage, frameOf, inkOf, placed, quadAt, textureOf } from '../support/stage.ts';

/** A container is never taken for a rectangle, so this one goes through the stencil buffer. */
function stencilOf(...quads: Quad[]) {
  const sprite = new Sprite();
  for (const quad of quads) sprite.addChild(quad);
  return sprite;
}

it.each([1, 1.25, 2])(
  'clips alike by scissor and by stencil inside an offset parent, at pixel ratio %f',
  async (pixelRatio) => {
    const stage = await createStage({ width: 64, height: 64, pixelRatio });
    const parent = stage.addChild(placed(new Sprite(), { x: 12, y: 8 }));
    const quad = parent.addChild(quadAt(4, 4, 40, 40));
    const mask = quadAt(8, 4, 16, 20);
    quad.mask = mask;
    const upright = await frameOf(stage);
    expect(inkOf(upright)).toEqual([24, 16, 16, 20].map((points) => points * pixelRatio));
    expect(stage.painter.drawCount).toBe(1);
    mask.rotation = 0.001;
    expect(countDifferences(await frameOf(stage), upright)).toBe(0);
    expect(stage.painter.drawCount).toBe(3);
    placed(mask, { x: 8.3, y: 4.7, rotation: 0 });
    const between = await frameOf(stage);
    mask.rotation = 0.001;
    expect(countDifferences(await frameOf(stage), between)).toBe(0);
  },
);

it('draws nothing of a container whose clip has left the screen', async () => {
  const stage = await createStage();
  const box = stage.addChild(placed(new Sprite(), { mask: new Quad(10, 10) }));
  box.addChild(quadAt(-200, -200, 400, 400));
  for (const [x, ink] of [
    [-6, [0, 0, 4, 10]],
    [-10, [0, 0, 0, 0]],
    [-50, [0, 0, 0, 0]],
    [40, [0, 0, 0, 0]],
  ] as const) {
    box.x = x;
    expect(inkOf(await frameOf(stage))).toEqual(ink);
  }
  box.mask.rotation = 0.1;
  expect([inkOf(await frameOf(stage)), stage.painter.drawCount]).toEqual([[0, 0, 0, 0], 0]);
});

it('keeps additive blending under an image mask', async () => {
  const stage = await createStage({ color: 0x204060 });
  const sprite = stage.addChild(placed(new Quad(32, 32, 0x303030), { blendMode: 'add' }));
  for (const rotation of [0, 0.2]) {
    sprite.mask = placed(new Image(textureOf([[0xffffff]], 12)), { x: 4, rotation });
    const picture = await frameOf(stage);
    expect([picture.getPixel(8, 6), picture.getPixel(28, 28)]).toEqual([0x507090, 0x204060]);
  }
});

it('nests plain and inverted masks of both kinds, and hit tests agree with the pixels', async () => {
  const stage = await createStage();
  const areas = [new Rectangle(2, 2, 26, 26), new Rectangle(8, 0, 12, 14), new Rectangle(0, 10, 16, 12)];
  const levels = areas.map(() => new Sprite());
  const content = levels.reduce((parent, child) => parent.addChild(child), stage).addChild(new Quad(32, 32));
  stage.addChild(quadAt(0, 31, 32, 1));
  for (let variant = 0; variant < 64; variant++) {
    const inverted = levels.map((_, i) => Boolean((variant >> i) & 1));
    for (const [i, { x, y, width, height }] of areas.entries()) {
      const shape = () => quadAt(x, y, width, height);
      placed(levels[i], {
        mask: (variant >> (3 + i)) & 1 ? stencilOf(shape(), shape()) : shape(),
        maskInverted: inverted[i],
      });
    }
    const picture = await frameOf(stage);
    const wrong = [];
    for (let y = 1; y < 30; y += 2) {
      for (let x = 1; x < 32; x += 2) {
        const shows = areas.every((area, i) => area.contains(x, y) !== inverted[i]);
        const hit = stage.hitTest(new Point(x + 0.5, y + 0.5)) === content;
        if ((picture.getPixel(x, y) !== 0) !== shows || hit !== shows) wrong.push([variant, x, y]);
      }
    }
    expect(wrong).toEqual([]);
    expect(picture.getColorBoundsRect(0xffffff, 0xffffff).bottom).toBe(32);
  }
});

it('leaves a mask that is in the tree where it is, undrawn, and follows it', async () => {
  const stage = await createStage();
  const holder = stage.addChild(placed(new Sprite(), { x: 10 }));
  const mask = holder.addChild(quadAt(0, 2, 4, 4, 0xff0000));
  const quad = stage.addChild(placed(quadAt(5, 0, 20, 20, 0x00ff00), { mask }));
  expect(inkOf(await frameOf(stage))).toEqual([10, 2, 4, 4]);
  holder.x = 2;
  expect(inkOf(await frameOf(stage))).toEqual([5, 2, 1, 4]);
  quad.mask = null;
  expect((await frameOf(stage)).getPixel(3, 3)).toBe(0xff0000);
  expect(() => placed(quad, { mask: stage })).toThrow(/ancestor/);
});

it('crops and shifts by a scrollRect, in bounds and coordinates too', async () => {
  const stage = await createStage();
  const pane = stage.addChild(placed(new Sprite(), { x: 4, y: 4, scrollRect: new Rectangle(100, 50, 10, 6) }));
  pane.addChild(new Quad(200, 200, 0x0000ff));
  const marker = pane.addChild(quadAt(102, 51, 1, 1, 0xff0000));
  const picture = await frameOf(stage);
  expect([inkOf(picture), picture.getPixel(6, 5)]).toEqual([[4, 4, 10, 6], 0xff0000]);
  expect(pane.bounds).toEqual(new Rectangle(4, 4, 10, 6));
  expect(marker.localToGlobal(new Point())).toEqual(new Point(6, 5));
  expect(stage.hitTest(new Point(15, 5))).toBe(stage);
  placed(pane, { x: 20, rotation: Math.PI / 2, scrollRect: new Rectangle(101, 50, 10, 6) });
  const turned = await frameOf(stage);
  expect([inkOf(turned), turned.getPixel(18, 5)]).toEqual([[14, 4, 6, 10], 0xff0000]);
});

it('takes a snapshot of two objects that mask each other as their overlap', () => {
  const [wide, tall] = [quadAt(0, 0, 20, 8), quadAt(0, 0, 8, 20)];
  wide.mask = tall;
  tall.mask = wide;
  const picture = drawToBitmapData(wide, { out: new BitmapData(20, 20, true, 0) });
  expect([picture.getPixel32(4, 4) >>> 24, picture.getPixel32(14, 4) >>> 24]).toEqual([255, 0]);
});

it('ends a hit test on an object that has been put inside its own mask', async () => {
  const stage = await createStage({ width: 32, height: 32 });
  const [quad, mask] = [quadAt(0, 0, 8, 8), stage.addChild(new Sprite())];
  quad.mask = mask;
  mask.addChild(quad);
  await frameOf(stage);
  expect([quad.hitTestPoint(1, 1, true), quad.hitTestPoint(9, 1, true)]).toEqual([true, false]);
});

import { BitmapData, ColorTransform, Matrix, Point, Rectangle } from 'stage3d-webgpu';
import {
  Bitmap,
  BlurFilter,
  Button,
  Canvas,
  ColorMatrixFilter,
  DropShadowFilter,
  drawLayersToBitmapData,
  Mesh,
  MeshStyle,
  Shape,
  Sprite,
  Texture,
} from 'stage3d-webgpu/scene';
import { describe, expect, it, onTestFinished } from 'vitest';
import { renderMode } from '../support/context.ts';
import { cells, countDifferences, createStage, frameOf, inkOf, placed, quadAt } from '../support/stage.ts';

describe('a Bitmap', () => {
  it('follows its pixels, even under a filter, and costs no frame while they are only read', async () => {
    const stage = await createStage();
    const pixels = new BitmapData(8, 8, false, 0xff0000);
    stage.addChild(new Bitmap(pixels));
    stage.addChild(placed(new Bitmap(pixels), { x: 10, scale: 2, filter: new ColorMatrixFilter() }));
    await frameOf(stage);
    pixels.setPixel(3, 5, 0x00ff00);
    const frame = await frameOf(stage);
    expect([frame.getPixel(3, 5), frame.getPixel(3, 4), frame.getPixel(17, 11)]).toEqual([
      0x00ff00, 0xff0000, 0x00ff00,
    ]);
    pixels.getPixel(0, 0);
    await frameOf(stage);
    expect(stage.painter.drawCount).toBe(0);
    pixels.dispose();
    expect(inkOf(await frameOf(stage))).toEqual([0, 0, 0, 0]);
  });

  it('batches with others of the same pixels, and takes the size of new ones', async () => {
    const stage = await createStage();
    const pixels = cells([[0xffffff]], 2);
    const bitmaps = Array.from({ length: 12 }, (_, x) => stage.addChild(placed(new Bitmap(pixels), { x })));
    bitmaps[0].bitmapData = cells([[0xffffff]], 5);
    bitmaps[11].bitmapData = null;
    expect([inkOf(await frameOf(stage)), stage.painter.drawCount]).toEqual([[0, 0, 12, 5], 1]);
  });
});

describe('a BitmapData', () => {
  it.each([true, false])("draws an object in that object's own coordinates, on a stage: %s", async (isOnStage) => {
    const sprite = placed(new Sprite(), { x: 100, scale: 3, alpha: 0.5 });
    sprite.addChild(quadAt(2, 2, 4, 4, 0xffffff));
    if (isOnStage) (await createStage()).addChild(sprite);
    const picture = new BitmapData(20, 20, false, 0);
    picture.draw(sprite, new Matrix(2, 0, 0, 2, 1, 0), new ColorTransform(1, 0, 1), null, new Rectangle(0, 0, 20, 10));
    expect([inkOf(picture), picture.getPixel(6, 6), sprite.alpha]).toEqual([[5, 4, 8, 6], 0xff00ff, 0.5]);
    expect(() => picture.draw({} as never)).toThrow('a BitmapData or a display object');
  });

  it('draws the whole of a stroke and its shadow', async () => {
    const stage = await createStage({ color: 0xffffff });
    const shape = stage.addChild(placed(new Shape(), { filter: new DropShadowFilter(5, 1, 0, 1, 1) }));
    shape.graphics.lineStyle(3, 0x0000ff);
    shape.graphics.drawCircle(13, 13, 7);
    const picture = new BitmapData(32, 32, false, 0xffffff);
    picture.draw(shape);
    expect(countDifferences(picture, await frameOf(stage), 3)).toBe(0);
  });

  it('applies a filter to an area, and leaves the filter with its object', () => {
    const invert = new ColorMatrixFilter();
    invert.invert();
    const owner = placed(new Sprite(), { filter: invert });
    const picture = cells([[0xff0000, 0x0000ff]], 4);
    picture.applyFilter(picture, new Rectangle(0, 0, 2, 4), new Point(5, 0), invert);
    expect(picture.getVector(new Rectangle(3, 0, 5, 1))).toEqual([
      0xffff0000, 0xff0000ff, 0xff00ffff, 0xff00ffff, 0xff0000ff,
    ]);
    expect(owner.filter).toBe(invert);
  });

  it('lets a blur reach beyond the area', () => {
    const [source, target] = [cells([[0xffffff]], 8), new BitmapData(32, 32, true, 0)];
    target.applyFilter(source, source.rect, new Point(12, 12), new BlurFilter(2, 2));
    const alphas = target.getVector(target.rect).map((color) => color >>> 24);
    // A blur moves the ink and keeps its amount.
    expect(alphas.reduce((sum, alpha) => sum + alpha) / (64 * 255)).toBeCloseTo(1, 1);
    expect(alphas[16 * 32 + 10]).toBeGreaterThan(20);
  });
});

it("pictures a stage over its stage3Ds, and those over the stage's colour", async () => {
  const stage = await createStage({ width: 64, height: 32, color: 0x0000ff });
  for (const [index, x] of [
    [0, 8],
    [2, 24],
    [3, 0],
  ]) {
    const context = await Object.assign(stage.stage3Ds[index], { x, visible: index < 3 }).requestContext3D(renderMode);
    context.configureBackBuffer(32, 32, 0);
    context.clear(index === 0 ? 1 : 0, index === 2 ? 1 : 0, 0, 1);
    context.present();
  }
  stage.addChild(placed(quadAt(30, 0, 4, 32), { alpha: 0.2 }));
  const picture = drawLayersToBitmapData(stage);
  expect([0, 10, 26, 31, 60].map((x) => picture.getPixel(x, 5))).toEqual([
    0x0000ff, 0xff0000, 0x00ff00, 0x33ff33, 0x0000ff,
  ]);
});

it('masks with a canvas, and shows the states of a button', async () => {
  const stage = await createStage();
  const [up, down] = [0xff0000, 0x00ff00].map((color) => Texture.fromColor(32, 32, color));
  const button = stage.addChild(placed(new Button(up, '', down), { mask: new Canvas() }));
  (button.mask as Canvas).drawRoundRectangle(4, 4, 24, 16, 8);
  expect((await frameOf(stage)).getPixel(16, 12)).toBe(0xff0000);
  stage.input.pointer('down', 16, 12);
  const frame = await frameOf(stage);
  expect([frame.getPixel(16, 12), frame.getPixel(4, 4), inkOf(frame)]).toEqual([0x00ff00, 0, [4, 4, 24, 16]]);
});

it('applies the default style once, and not again to what a filter makes', async () => {
  class Faint extends MeshStyle {
    override updateEffect(...[effect, state]: Parameters<MeshStyle['updateEffect']>) {
      super.updateEffect(effect, state);
      effect.alpha *= 0.4;
    }
  }
  Mesh.defaultStyle = Faint;
  onTestFinished(() => void Object.assign(Mesh, { defaultStyle: MeshStyle }));
  const stage = await createStage();
  stage.addChild(placed(quadAt(0, 0, 8, 8), { filter: new ColorMatrixFilter() }));
  expect((await frameOf(stage)).getPixel(4, 4)).toBe(0x666666);
});

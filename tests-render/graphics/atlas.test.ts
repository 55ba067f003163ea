import { Rectangle } from 'stage3d-webgpu';
import { AssetManager, Image } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { cells, countDifferences, createStage, frameOf, inkOf, placed } from '../support/stage.ts';

it('draws a region that is packed on its side like the original, also when trimmed and nine-sliced', async () => {
  const original = Array.from({ length: 3 }, (_, y) =>
    Array.from({ length: 5 }, (_, x) => 0x402010 + x * 0x280000 + y * 0x5000),
  );
  const turnedClockwise = original[0].map((_, x) => original.map((row) => row[x]).reverse());
  const place = { frame: { x: 0, y: 0, w: 5, h: 3 }, spriteSourceSize: { x: 1, y: 0 }, sourceSize: { w: 6, h: 3 } };
  const assets = new AssetManager();
  for (const [name, rows, rotated] of [
    ['upright', original, false],
    ['turned', turnedClockwise, true],
  ] as const) {
    const descriptor = { frames: { [`${name} part`]: { ...place, rotated } }, meta: { image: `${name}.png` } };
    assets.enqueue(
      new File([JSON.stringify(descriptor)], `${name}.json`),
      new File([await cells(rows).toPNG()], `${name}.png`),
    );
  }
  expect(await assets.loadQueue()).toEqual([]);

  const stage = await createStage();
  const pictureOf = (name: string, properties: object) => {
    stage.removeChildren();
    stage.addChild(placed(new Image(assets.getTexture(`${name} part`)), { textureSmoothing: 'none', ...properties }));
    return frameOf(stage);
  };
  for (const [properties, ink] of [
    [{ scale: 4 }, [4, 0, 20, 12]],
    [{ scale9Grid: new Rectangle(2, 1, 3, 1), width: 30, height: 20 }, [1, 0, 29, 20]],
  ] as const) {
    const upright = await pictureOf('upright', properties);
    expect(inkOf(upright)).toEqual(ink);
    expect(countDifferences(await pictureOf('turned', properties), upright)).toBe(0);
  }
});

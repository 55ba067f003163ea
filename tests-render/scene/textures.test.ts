import { BitmapData, Matrix, Point, Rectangle } from 'stage3d-webgpu';
import { Image, Quad, RenderTexture, Sprite, SubTexture, Texture } from 'stage3d-webgpu/scene';
import { describe, expect, it } from 'vitest';
import {
  cells,
  countDifferences,
  createStage,
  frameOf,
  inkOf,
  loseContext,
  placed,
  quadAt,
  textureOf,
} from '../support/stage.ts';

const [RED, GREEN, BLUE] = [0xff0000, 0x00ff00, 0x0000ff];
const crisp = (texture: Texture) => placed(new Image(texture), { textureSmoothing: 'none' });
const rowsOf = (picture: BitmapData, width: number, height: number) =>
  Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => picture.getPixel(x, y)));

it('sizes a texture by its scale, and keeps its pixels when the bitmap goes', async () => {
  const stage = await createStage({ pixelRatio: 2 });
  const bitmap = cells([[1, 2, 3, 4]]);
  const image = stage.addChild(new Image(Texture.fromBitmapData(bitmap, false, false, 2)));
  bitmap.dispose();
  expect([image.width, image.height, image.texture.nativeWidth]).toEqual([2, 0.5, 4]);
  expect(rowsOf(await frameOf(stage), 5, 1)).toEqual([[1, 2, 3, 4, 0]]);
});

it('shows rotated, trimmed and nested regions as the original, also nine-sliced and tiled', async () => {
  const stage = await createStage();
  const padded = [
    [0, 0, 0, 0, 0],
    [0, 1, 2, 3, 0],
    [0, 4, 5, 6, 0],
    [0, 0, 0, 0, 0],
  ];
  const atlas = textureOf([
    [9, 9, 9, 9],
    [9, 9, 4, 1],
    [9, 9, 5, 2],
    [9, 9, 6, 3],
  ]);
  const corner = Texture.fromTexture(atlas, new Rectangle(1, 1, 3, 3));
  const packed = new SubTexture(corner, new Rectangle(1, 0, 2, 3), false, new Rectangle(-1, -1, 5, 4), true);
  expect([packed.width, packed.height, packed.frameWidth, packed.root]).toEqual([3, 2, 5, atlas]);
  for (const settings of [
    {},
    { scale9Grid: new Rectangle(2, 2, 1, 1), width: 9, height: 7 },
    { tileGrid: new Rectangle(2, 1), width: 13, height: 9 },
  ]) {
    const pictures = [];
    for (const texture of [textureOf(padded), packed]) {
      stage.removeChildren();
      stage.addChild(placed(crisp(texture), settings));
      pictures.push(await frameOf(stage));
    }
    expect(inkOf(pictures[0])[2]).toBeGreaterThanOrEqual(3);
    expect(countDifferences(pictures[0], pictures[1])).toBe(0);
  }
});

it('stretches only the middle of nine slices, and repeats tiles', async () => {
  const stage = await createStage();
  const image = stage.addChild(
    crisp(
      textureOf([
        [1, 2, 3],
        [4, 5, 6],
        [7, 8, 9],
      ]),
    ),
  );
  placed(image, { scale9Grid: new Rectangle(1, 1, 1, 1), width: 5, height: 4 });
  expect(rowsOf(await frameOf(stage), 5, 4).map((row) => row.join(''))).toEqual(['12223', '45556', '45556', '78889']);
  image.tileGrid = new Rectangle(1, 0);
  expect(rowsOf(await frameOf(stage), 5, 4).map((row) => row.join(''))).toEqual(['31231', '64564', '97897', '31231']);
  expect(() => placed(image, { scale: 1000 })).toThrow(/at most 16383 tiles/);
  expect(image.width).toBeCloseTo(5);
});

it('averages a minified texture through its mip levels', async () => {
  const stage = await createStage();
  const stripes = cells(Array.from({ length: 24 }, () => Array.from({ length: 24 }, (_, x) => (x % 4 ? 0 : 0xffffff))));
  stage.addChild(placed(new Image(Texture.fromBitmapData(stripes, true)), { scale: 0.25 }));
  const picture = await frameOf(stage);
  expect([picture.getPixel(2, 2), inkOf(picture)]).toEqual([0x404040, [0, 0, 6, 6]]);
});

it('shows a picture larger than the profile allows', async () => {
  const stage = await createStage({ profile: 'baseline' });
  const wide = new BitmapData(3000, 2, false, RED);
  wide.fillRect(new Rectangle(1500, 0, 1500, 2), GREEN);
  stage.addChild(placed(new Image(Texture.fromBitmapData(wide)), { x: -1490 }));
  const picture = await frameOf(stage);
  expect([picture.getPixel(5, 0), picture.getPixel(15, 0)]).toEqual([RED, GREEN]);
});

it('updates part of a texture on two stages, and restores it with the masks after a loss', async () => {
  const texture = Texture.empty(6, 6);
  const stages = [await createStage(), await createStage({ renderMode: 'software', profile: 'baselineConstrained' })];
  for (const stage of stages) {
    stage.addChild(placed(crisp(texture), { mask: placed(new Quad(4, 9), { rotation: 1e-3 }) }));
    expect(inkOf(await frameOf(stage))).toEqual([0, 0, 0, 0]);
  }
  texture.uploadBitmapData(cells([[1, 2, 3, 4]]), new Point(2, 3), new Rectangle(1, 0, 3, 1));
  for (const stage of stages) {
    const before = await frameOf(stage);
    expect([inkOf(before), before.getPixel(2, 3)]).toEqual([[2, 3, 2, 1], 2]);
    await loseContext(stage);
    expect(countDifferences(await frameOf(stage), before)).toBe(0);
    expect(stage.painter.drawCount).toBe(3);
  }
  texture.dispose();
  stages[0].setRequiresRedraw();
  expect(() => stages[0].nextFrame()).toThrow(/disposed of is still being drawn/);
});

it('draws an ATF texture, which is not premultiplied', async () => {
  const stage = await createStage({ color: BLUE });
  // One DXT5 block: alpha 128, and red. The other three encodings are empty.
  const block = [128, 128, 0, 0, 0, 0, 0, 0, 0x00, 0xf8, 0x00, 0xf8, 0, 0, 0, 0];
  const body = [5, 2, 2, 1, 0, 0, 0, 16, ...block, ...Array(12).fill(0)];
  const file = new Uint8Array([65, 84, 70, 0, 0, 0, 255, 3, 0, 0, 0, body.length, ...body]);
  stage.addChild(new Image(Texture.fromAtfData(file)));
  const picture = await frameOf(stage);
  expect([picture.getPixel(1, 1), picture.getPixel(4, 1)]).toEqual([0x80007f, BLUE]);
});

describe.each(['enhanced', 'baselineConstrained'] as const)('a RenderTexture under %s', (profile) => {
  it('collects draws from before and after it is shown, with masks and erasing', async () => {
    const canvas = new RenderTexture(20, 12);
    canvas.draw(quadAt(0, 0, 20, 2, RED));
    const stage = await createStage({ profile, color: 0x111111 });
    stage.addChild(crisp(canvas));
    expect((await frameOf(stage)).getPixel(19, 1)).toBe(RED);
    const brush = new Quad(20, 4, GREEN);
    canvas.drawBundled(() => {
      canvas.draw(placed(brush, { mask: quadAt(2, 0, 3, 9) }), new Matrix(1, 0, 0, 1, 0, 4));
      canvas.draw(
        placed(brush, { mask: placed(quadAt(10, -1, 3, 9), { rotation: 1e-3 }) }),
        new Matrix(1, 0, 0, 1, 0, 8),
      );
    });
    canvas.draw(placed(new Quad(1, 1), { blendMode: 'erase' }));
    const picture = await frameOf(stage);
    const probes = [
      [0, 0],
      [1, 0],
      [1, 5],
      [2, 5],
      [4, 7],
      [5, 7],
      [9, 11],
      [10, 11],
      [12, 11],
      [13, 11],
    ];
    expect(
      probes
        .map(([x, y]) => picture.getPixel(x, y) === 0x111111)
        .map(Number)
        .join(''),
    ).toBe('1010011001');
  });

  it('is drawn again by onRestore, and starts afresh each time unless it is persistent', async () => {
    const stage = await createStage({ profile });
    const canvas = new RenderTexture(10, 10, false);
    const dot = new Sprite().addChild(quadAt(1, 1, 2, 2, GREEN));
    stage.addChild(crisp(canvas));
    stage.nextFrame();
    canvas.draw(dot);
    canvas.draw(placed(dot, { x: 5 }));
    expect(inkOf(await frameOf(stage))).toEqual([5, 1, 2, 2]);
    await loseContext(stage);
    expect(inkOf(await frameOf(stage))).toEqual([0, 0, 0, 0]);
    canvas.onRestore = () => canvas.draw(dot);
    await loseContext(stage);
    expect(inkOf(await frameOf(stage))).toEqual([5, 1, 2, 2]);
  });
});

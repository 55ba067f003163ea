import { BitmapData, Point, Rectangle } from 'stage3d-webgpu';
import { BitmapFont, drawToBitmapData, Image, SubTexture, TextField, TextFormat, Texture } from 'stage3d-webgpu/scene';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { blockFont, registerScriptFonts, totalInk } from '../support/fonts.ts';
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

const WHITE = 0xffffff;
const label = (text, font, size = 10, color = WHITE) =>
  new TextField(200, 100, text, new TextFormat(font, size, color, 'left', 'top'));

/** A black picture with rectangles of x, y, width, height and colour. */
function pictureOf(rectangles: number[][], size = 32) {
  const picture = new BitmapData(size, size, true, 0xff000000);
  for (const [x, y, width, height, color = WHITE] of rectangles)
    picture.fillRect(new Rectangle(x, y, width, height), 0xff000000 | color);
  return picture;
}

/** A font of one glyph, "A", which is the 8 by 8 square at `x` of its page. */
const squareFont = (x, texture, extra = '') =>
  BitmapFont.parse(
    `info size=-8 smooth=0\ncommon lineHeight=8 base=8\nchar id=65 x=${x} y=0 width=8 height=8 xadvance=8\n${extra}`,
    texture,
  );

let scripts: string;
beforeAll(async () => {
  scripts = await registerScriptFonts();
});

describe('bitmap fonts', () => {
  it('draws glyphs where their metrics say, in the colour of the format, and follows changes', async () => {
    const stage = await createStage();
    const field = stage.addChild(label('a b\nc', blockFont(), 10, 0xff8000));
    const blocks = (color) => [
      [1, 1, 8, 8, color],
      [16, 1, 8, 8, color],
      [1, 13, 8, 8, color],
    ];
    expect(countDifferences(await frameOf(stage), pictureOf(blocks(0xff8000)))).toBe(0);
    field.textColor = 0x0000ff;
    expect(countDifferences(await frameOf(stage), pictureOf(blocks(0x0000ff)))).toBe(0);
    for (const [text, expected] of [
      ['a', [[1, 1, 8, 8, 0xff]]],
      ['', []],
      ['a b\nc', blocks(0xff)],
    ] as const) {
      field.text = text;
      expect(countDifferences(await frameOf(stage), pictureOf(expected as any))).toBe(0);
    }
  });

  it('draws the background, the border, the underline and the ellipsis', async () => {
    const stage = await createStage({ width: 64, height: 64 });
    const looks = {
      width: 62,
      height: 14,
      background: true,
      backgroundColor: 0x000080,
      border: true,
      borderColor: 0x00ff00,
      ellipsis: true,
    };
    stage.addChild(placed(label('a-bcdefg', blockFont()), looks)).format.underline = true;
    const glyphs = [1, 11, 21, 31, 41].map((x) => [x, 1, 8, 8]);
    const expected = pictureOf([[0, 0, 62, 14, 0x00ff00], [1, 1, 60, 12, 0x000080], [0, 10, 50, 1], ...glyphs], 64);
    expect(countDifferences(await frameOf(stage), expected)).toBe(0);
  });

  it('draws from several pages in one draw', async () => {
    const stage = await createStage();
    const pages = [textureOf([[0xff0000]], 8), textureOf([[0x00ff00]], 8)];
    stage.addChild(label('ABA', squareFont(0, pages, 'char id=66 x=0 y=0 width=8 height=8 xadvance=8 page=1'), 8));
    expect(
      countDifferences(
        await frameOf(stage),
        pictureOf([
          [0, 0, 24, 8, 0xff0000],
          [8, 0, 8, 8, 0x00ff00],
        ]),
      ),
    ).toBe(0);
    expect(stage.painter.drawCount).toBe(1);
  });

  it.each([[[0, 8]], [[8, 0]]])('draws two fonts that share a texture, loaded in the order %j', async (order) => {
    const stage = await createStage();
    const shared = textureOf([[0xff0000, 0x00ff00]], 8);
    for (const x of order) stage.addChild(label('A', squareFont(x, shared), 8)).y = x;
    expect(
      countDifferences(
        await frameOf(stage),
        pictureOf([
          [0, 0, 8, 8, 0xff0000],
          [0, 8, 8, 8, 0x00ff00],
        ]),
      ),
    ).toBe(0);
  });

  it('draws from a page that lies turned and trimmed in an atlas, unmirrored by a negative size', async () => {
    const stage = await createStage();
    // Turned back, the top row becomes the left column.
    const atlas = Texture.fromBitmapData(
      cells(
        [
          [0, 0xff0000, 0xff0000],
          [0, 0x0000ff, 0x0000ff],
        ],
        4,
      ),
    );
    const page = new SubTexture(atlas, new Rectangle(4, 0, 8, 8), false, new Rectangle(-8, 0, 16, 8), true);
    stage.addChild(label('A', squareFont(8, page), 8));
    expect(
      countDifferences(
        await frameOf(stage),
        pictureOf([
          [0, 0, 4, 8, 0xff0000],
          [4, 0, 4, 8, 0x0000ff],
        ]),
      ),
    ).toBe(0);
  });

  it('draws more glyphs than one mesh holds', async () => {
    const stage = await createStage();
    const field = stage.addChild(
      placed(label(`${'a'.repeat(100)}\n`.repeat(170).concat('a'), blockFont()), { autoSize: 'bothDirections' }),
    );
    field.y = -170 * 12;
    expect(countDifferences(await frameOf(stage), pictureOf([[1, 1, 8, 8]]))).toBe(0);
  });
});

describe('font files', () => {
  it('draws the same on this back end as the CPU does with no stage', async () => {
    const stage = await createStage({ width: 200, height: 100 });
    const field = stage.addChild(label('Office 12 שלום مرحبا हिन्दी ภาษาไทย', scripts, 22));
    const picture = await frameOf(stage);
    expect(totalInk(picture)).toBeGreaterThan(500);
    field.removeFromParent();
    expect(countDifferences(picture, await drawToBitmapData(field, { alpha: 1 }), 1)).toBe(0);
  });

  it.each([1, 1.1, 1.5, 2, 2.625])('is sharp at a pixel ratio of %s, wherever it stands', async (pixelRatio) => {
    const stage = await createStage({ width: 80, height: 80, pixelRatio });
    stage.addChild(placed(label('I', 'Inter', 40), { x: 3.3, y: 4.7 }));
    const picture = await frameOf(stage);
    const [x, y, width, height] = inkOf(picture);
    // Inter's capitals are 1490 of 2048 units high, and stand on the baseline.
    expect(height).toBe(Math.ceil((1490 / 2048) * 40 * pixelRatio - 0.01));
    const inside = picture.getVector(new Rectangle(x + 1, y + 1, width - 2, height - 1));
    expect(new Set(inside)).toEqual(new Set([0xffffffff]));
  });

  it('paints anew for a zoom and for a snapshot, and then goes back', async () => {
    const stage = await createStage({ width: 64, height: 64 });
    const field = stage.addChild(label('g', 'Inter', 12));
    const small = await frameOf(stage);
    await drawToBitmapData(field, { scale: 5 });
    stage.addChild(quadAt(0, 0, 1, 1, 0));
    expect(countDifferences(await frameOf(stage), small)).toBe(0);
    field.scale = 4;
    const zoomed = await frameOf(stage);
    Object.assign(field, { scale: 1 }).format.size = 48;
    expect(countDifferences(await frameOf(stage), zoomed)).toBe(0);
  });

  it('shares a draw with sprites and with other fonts', async () => {
    const stage = await createStage();
    for (const font of ['Inter', blockFont(), scripts]) {
      stage.addChild(new Image(textureOf([[0xff0000]])));
      stage.addChild(label('ab', font)).background = true;
    }
    stage.nextFrame();
    expect(stage.painter.drawCount).toBe(1);
  });

  it('makes no texture for a counter that changes on every frame', async () => {
    const stage = await createStage();
    const field = stage.addChild(label('0123456789', 'Inter', 13));
    stage.nextFrame();
    const { context } = stage.painter;
    const makers = [vi.spyOn(context, 'createTexture'), vi.spyOn(context, 'createRectangleTexture')];
    for (let count = 0; count < 100; count++) {
      field.text = `${count * 37}`;
      stage.nextFrame();
    }
    for (const maker of makers) expect(maker).not.toHaveBeenCalled();
  });

  it('frees old glyphs as the size keeps changing, but not those that still show', async () => {
    const stage = await createStage();
    stage.addChild(label('Hi', 'Inter', 17));
    const growing = stage.addChild(placed(label('W', 'Inter'), { x: 40 }));
    const before = await frameOf(stage);
    const { context } = stage.painter;
    // A square texture is charged for its mipmaps too.
    const [memoryBefore, pageBytes] = [context.totalGPUMemory, (4 * 1024 ** 2 * 4) / 3];
    for (let size = 720; size < 730; size++) {
      growing.format.size = size;
      stage.nextFrame();
    }
    expect(context.totalGPUMemory - memoryBefore).toBeGreaterThan(6 * pageBytes);
    for (let frame = 0; frame < 250; frame++) stage.nextFrame();
    expect(context.totalGPUMemory - memoryBefore).toBeLessThan(2 * pageBytes);
    expect(countDifferences(await frameOf(stage), before)).toBe(0);
  });

  it('is the same after the context is lost', async () => {
    const stage = await createStage({ width: 64, height: 64 });
    stage.addChild(label('Lost?', 'Inter', 20));
    stage.addChild(label('ab', blockFont())).y = 30;
    const before = await frameOf(stage);
    await loseContext(stage);
    expect(totalInk(before)).toBeGreaterThan(200);
    expect(countDifferences(await frameOf(stage), before)).toBe(0);
  });
});

it('is hit anywhere in its box', async () => {
  const stage = await createStage();
  const field = stage.addChild(new TextField(20, 20, '', new TextFormat(blockFont())));
  expect([stage.hitTest(new Point(19, 19)) === field, stage.hitTest(new Point(21, 19)) === field]).toEqual([
    true,
    false,
  ]);
});

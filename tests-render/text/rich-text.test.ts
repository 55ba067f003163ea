import { BitmapData, Rectangle } from 'stage3d-webgpu';
import {
  BitmapFont,
  ColorMatrixFilter,
  drawToBitmapData,
  Outline,
  RichTextField,
  Sprite,
  TextField,
  TextFormat,
  TextShadow,
  Texture,
} from 'stage3d-webgpu/scene';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { blockFont, projectFile, registerTestFont } from '../support/fonts.ts';
import { countDifferences, createStage, frameOf, inkOf, loseContext, placed, textureOf } from '../support/stage.ts';

const [WHITE, RED, GREEN, BLUE] = [0xffffff, 0xff0000, 0x00ff00, 0x0000ff];
const formatOf = (font, size = 10) => new TextFormat(font, size, WHITE, 'left', 'top');
const blocks = (markup: string) => new RichTextField(64, 64, markup, formatOf(blockFont()));

/** A black picture with rectangles of x, y, width, height and colour. */
function pictureOf(rectangles: number[][]) {
  const picture = new BitmapData(64, 64, true, 0xff000000);
  for (const [x, y, width, height, color = WHITE] of rectangles)
    picture.fillRect(new Rectangle(x, y, width, height), 0xff000000 | color);
  return picture;
}

beforeAll(registerTestFont);

describe('rich text', () => {
  it('draws colours, sizes, underlines, pictures and bullets where the layout says, in one draw', async () => {
    const stage = await createStage({ width: 64, height: 64 });
    const markup = 'a<font size=20 color=red>b</font><u>c</u><img src=x width=6><li><font color=blue>d';
    stage.addChild(placed(blocks(markup), { imageResolver: () => textureOf([[GREEN]], 6) }));
    const first = [
      [1, 10, 8, 8],
      [12, 2, 16, 16, RED],
      [31, 10, 8, 8],
      [30, 19, 10, 1],
      [40, 12, 6, 6, GREEN],
    ];
    const frame = await frameOf(stage);
    expect(frame.getPixel(8, 29)).toBe(BLUE);
    // The bullet's edges lie between pixels.
    frame.fillRect(new Rectangle(4, 25, 9, 8), 0xff000000);
    expect(countDifferences(frame, pictureOf([...first, [19, 25, 8, 8, BLUE]]))).toBe(0);
    expect(stage.painter.drawCount).toBe(1);
  });

  it('shows the selection behind the glyphs until the focus leaves', async () => {
    const stage = await createStage({ width: 64, height: 64 });
    const field = stage.addChild(placed(blocks('abc'), { selectable: true, selectionColor: BLUE }));
    stage.input.pointer('down', 11, 5);
    stage.input.pointer('move', 60, 5);
    stage.input.pointer('up', 60, 5);
    const glyphs = [1, 11, 21].map((x) => [x, 1, 8, 8]);
    expect(countDifferences(await frameOf(stage), pictureOf([[10, 0, 20, 12, 0x000066], ...glyphs]))).toBe(0);
    stage.focus = null;
    expect(countDifferences(await frameOf(stage), pictureOf(glyphs))).toBe(0);
    expect(field.selectedText).toBe('bc');
  });

  it('rings the link that has the keyboard', async () => {
    const stage = await createStage({ width: 64, height: 64 });
    const field = stage.addChild(placed(blocks('<a href="event:1">a</a> <a href="event:2">b</a>'), { x: 10, y: 10 }));
    field.selectionColor = BLUE;
    const ringOf = async () => (await frameOf(stage)).getColorBoundsRect(0xffffff, BLUE).x;
    stage.input.key('down', { key: 'Tab' });
    expect(await ringOf()).toBe(8);
    stage.input.key('down', { key: 'Tab' });
    expect(await ringOf()).toBe(23);
  });
});

describe('outlines and shadows', () => {
  it('surrounds each glyph with all points within the width, beneath every glyph', async () => {
    const stage = await createStage({ width: 64, height: 64 });
    const font = placed(blockFont(), { smoothing: 'none' });
    const field = stage.addChild(placed(new TextField(64, 64, 'ab', formatOf(font, 20)), { x: 10, y: 10 }));
    field.format.outline = new Outline(6, RED);
    const distanceTo = (x, y, left) => Math.hypot(Math.max(left - x, x - left - 16, 0), Math.max(12 - y, y - 28, 0));
    const frame = await frameOf(stage);
    for (let y = 0; y < 64; y++) {
      for (let x = 0; x < 64; x++) {
        const distance = Math.min(...[12, 32].map((left) => distanceTo(x + 0.5, y + 0.5, left)));
        const expected = distance === 0 ? WHITE : distance < 5.3 ? RED : distance > 6.6 ? 0 : null;
        if (expected !== null) expect(frame.getPixel(x, y), `${x}, ${y}`).toBe(expected);
      }
    }
    expect(stage.painter.drawCount).toBe(1);
  });

  const kinds: Record<string, () => unknown> = {
    'a font file': () => 'Inter',
    'a bitmap font': () => blockFont(),
    'a distance field': () => BitmapFont.load(projectFile('demos/text/fonts/inter-sdf.fnt')),
    'a multi-channel field': () => BitmapFont.load(projectFile('demos/text/fonts/inter-msdf.fnt')),
    ...(typeof OffscreenCanvas === 'function' && {
      "the browser's font": () => 'Arial, "Liberation Sans", "DejaVu Sans"',
    }),
  };

  it.each(Object.keys(kinds))('stays sharp and true to its width under zoom, with %s', async (kind) => {
    const stage = await createStage({ width: 200, height: 200 });
    const font = await kinds[kind]();
    const field = stage.addChild(
      placed(new TextField(60, 60, 'H', formatOf(font, 20)), { x: 30, y: 20, scaleX: 6, scaleY: 6 }),
    );
    const [x, y, width, height] = inkOf(await frameOf(stage));
    field.format.outline = new Outline(2, RED);
    const frame = await frameOf(stage);
    const grown = [x - 12, y - 12, width + 24, height + 24];
    for (const [side, found] of inkOf(frame).entries()) expect(Math.abs(found - grown[side])).toBeLessThanOrEqual(2);
    const row = Array.from({ length: x }, (_, column) => frame.getPixel(column, y + (height >> 1)));
    expect(row.filter((pixel) => pixel !== 0 && pixel >> 16 !== 255).length).toBeLessThanOrEqual(1);
  });

  it('casts a shadow of the glyph and its outline, and draws it again after a loss', async () => {
    const stage = await createStage({ width: 64, height: 64 });
    const field = stage.addChild(placed(blocks('a'), { x: 10, y: 10 }));
    field.format.shadow = new TextShadow(20, 4, GREEN, 0.6);
    const expected = pictureOf([
      [31, 15, 8, 8, 0x009900],
      [11, 11, 8, 8],
    ]);
    expect(countDifferences(await frameOf(stage), expected, 16)).toBe(0);
    field.format.outline = new Outline(3, RED);
    const outlined = await frameOf(stage);
    expect([outlined.getPixel(28, 19), outlined.getPixel(8, 15)]).toEqual([0x009900, RED]);
    await loseContext(stage);
    expect(countDifferences(await frameOf(stage), outlined)).toBe(0);
  });

  it('is not cut off at the box by a filter or a snapshot, and leaves the box as it is', async () => {
    const stage = await createStage({ width: 64, height: 64 });
    const field = stage.addChild(placed(blocks('a'), { x: 20, y: 20, autoSize: 'bothDirections' }));
    field.format.outline = new Outline(5, RED);
    const plain = await frameOf(stage);
    expect([field.width, drawToBitmapData(field).width]).toEqual([10, 20]);
    field.filter = new ColorMatrixFilter();
    expect(countDifferences(await frameOf(stage), plain, 1)).toBe(0);
  });
});

describe('text beyond the view', () => {
  it('paints only the glyphs near the view', async () => {
    const stage = await createStage({ width: 64, height: 64 });
    const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz'];
    const upload = vi.spyOn(Texture.prototype, 'uploadBitmapData');
    stage.addChild(new TextField(64, 9999, letters.join('\n'), formatOf('Inter', 31.5)));
    stage.addChild(placed(new TextField(9999, 64, letters.join(''), formatOf('Inter', 32.5)), { wordWrap: false }));
    stage.addChild(placed(new TextField(64, 64, '0123456789', formatOf('Inter', 33.5)), { x: 500 }));
    await frameOf(stage);
    expect(upload.mock.calls.length).toBeGreaterThan(4);
    expect(upload.mock.calls.length).toBeLessThan(14);
    upload.mockRestore();
  });

  it.each(['moved', 'scrolled', 'filtered'])('shows whatever comes into view as it is %s', async (way) => {
    const stage = await createStage({ width: 64, height: 64 });
    const holder = stage.addChild(new Sprite());
    const markup = `<u>${'a'.repeat(100)}</u><br>`.repeat(100);
    const field = holder.addChild(placed(blocks(markup), { autoSize: 'bothDirections' }));
    if (way === 'filtered') holder.filter = new ColorMatrixFilter();
    const first = await frameOf(stage);
    expect(first.getPixel(55, 53)).toBe(WHITE);
    // The text repeats every 10 points across and every 12 down.
    for (const [x, y] of [
      [10, 12],
      [30, 24],
      [500, 24],
      [500, 1080],
      [0, 0],
    ]) {
      if (way === 'scrolled') holder.scrollRect = new Rectangle(x, y, 64, 64);
      else placed(field, { x: -x, y: -y });
      expect(countDifferences(await frameOf(stage), first, 1)).toBe(0);
      expect(drawToBitmapData(field).getPixel32(995, 1193)).toBe(0xffffffff);
    }
  });
});

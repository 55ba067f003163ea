import { Point, Rectangle } from 'stage3d-webgpu';
import { drawToBitmapData, Quad, Shape, Sprite, Viewport } from 'stage3d-webgpu/scene';
import { describe, expect, it } from 'vitest';
import { createStage, frameOf, inkOf, placed, quadAt } from '../support/stage.ts';

describe('hitArea', () => {
  it('replaces the shape of an object, and confines its children', async () => {
    const stage = await createStage();
    const button = stage.addChild(placed(new Sprite(), { x: 10, y: 10, hitArea: new Rectangle(-5, -5, 10, 10) }));
    const icon = button.addChild(new Quad(20, 2));
    const hits = [6, 12, 20].map((x) => stage.hitTest(new Point(x, 11)));
    expect(hits).toEqual([button, icon, stage]);
  });

  it('follows a hidden display object, on the stage or on none', async () => {
    const stage = await createStage();
    const dot = stage.addChild(quadAt(16, 16, 1, 1));
    const disc = placed(new Shape(), { visible: false });
    disc.graphics.beginFill();
    disc.graphics.drawCircle(0, 0, 8);
    dot.hitArea = disc;
    const isHit = (at: number) => stage.hitTest(new Point(at, at)) === dot;
    expect([2, 9, 12].map(isHit)).toEqual([false, false, true]);
    stage.addChild(disc);
    expect([2, 9, 12].map(isHit)).toEqual([true, false, false]);
    expect(() => placed(dot, { hitArea: 'all' as never })).toThrow(/hitArea/);
  });

  it('is not taken from a field of that name in a subclass', async () => {
    class Old extends Quad {
      hitArea = new Rectangle();
      zIndex = 9;
    }
    const stage = placed(await createStage(), { sortableChildren: true });
    const old = stage.addChild(new Old(8, 8));
    const above = stage.addChild(new Quad(4, 4));
    expect([2, 6].map((at) => stage.hitTest(new Point(at, at)))).toEqual([above, old]);
  });
});

describe('a container that sorts itself', () => {
  const colors = [0xff0000, 0x00ff00, 0x0000ff];
  function pile() {
    const group = placed(new Sprite(), { sortableChildren: true });
    return { group, cards: colors.map((color) => group.addChild(new Quad(8, 8, color))) };
  }

  it('lets a loop over the children set each zIndex, and is in order by the frame and the pointer', async () => {
    const stage = await createStage();
    const { group, cards } = pile();
    stage.addChild(group);
    stage.nextFrame();
    for (let i = 0; i < 3; i++) group.getChildAt(i).zIndex = -i;
    expect((await frameOf(stage)).getPixel(1, 1)).toBe(colors[0]);
    cards[1].zIndex = 5;
    expect(stage.hitTest(new Point(1, 1))).toBe(cards[1]);
    group.addChild(new Quad(8, 8));
    expect((await frameOf(stage)).getPixel(1, 1)).toBe(colors[1]);
  });

  it('is in order in a snapshot off the stage, and when it comes onto one', async () => {
    const { group, cards } = pile();
    cards[0].zIndex = 1;
    expect(drawToBitmapData(group).getPixel(1, 1)).toBe(colors[0]);
    cards[1].zIndex = 2;
    const stage = await createStage();
    stage.addChild(group);
    expect((await frameOf(stage)).getPixel(1, 1)).toBe(colors[1]);
  });
});

describe('Viewport', () => {
  async function viewportOnStage() {
    const stage = await createStage({ width: 120, height: 120 });
    const viewport = stage.addChild(placed(new Viewport(100, 100), { x: 10, y: 10 }));
    const tile = viewport.content.addChild(quadAt(20, 20, 20, 20));
    return { stage, input: stage.input, viewport, tile };
  }
  const finger = (pointerId: number) => ({ pointerType: 'touch', pointerId, isPrimary: pointerId === 1 }) as const;

  it.each([{}, finger(1)])(
    'pans with a drag that leaves it, crops, and takes no drag for a click: %o',
    async (init) => {
      const { stage, input, tile } = await viewportOnStage();
      let clicks = 0;
      tile.addEventListener('click', () => clicks++);
      for (const action of ['down', 'move', 'up'] as const)
        input.pointer(action, action === 'down' ? 40 : 42, 40, init);
      input.pointer('down', 40, 40, init);
      for (const action of ['move', 'up'] as const) input.pointer(action, 60, 40, init);
      input.pointer('down', 90, 90, init);
      for (const action of ['move', 'up'] as const) input.pointer(action, 90, 119 + 41, init);
      input.pointer('move', 0, 0);
      expect([inkOf(await frameOf(stage)), clicks]).toEqual([[50, 100, 20, 10], 1]);
    },
  );

  it('zooms about the wheel and about a pinch, keeping what lies under them', async () => {
    const { input, viewport } = await viewportOnStage();
    const under = (x: number, y: number) => {
      const point = viewport.content.globalToLocal(new Point(x, y));
      return [point.x, point.y];
    };
    expect(input.wheel(30, 50, 0, -175)).toBe(false);
    expect([viewport.zoom, ...under(30, 50)]).toEqual([Math.SQRT2, 20, 40].map((value) => expect.closeTo(value)));
    const held = [...under(40, 60), ...under(60, 60)];
    input.pointer('down', 40, 60, finger(1));
    input.pointer('down', 60, 60, finger(2));
    input.pointer('move', 20, 60, finger(1));
    input.pointer('move', 100, 60, finger(2));
    expect([...under(20, 60), ...under(100, 60)]).toEqual(held.map((value) => expect.closeTo(value)));
  });

  it('glides after a flick, and comes to rest', async () => {
    const { stage, input, viewport } = await viewportOnStage();
    input.pointer('down', 20, 20, { timeStamp: 0 });
    for (const step of [1, 2, 3]) input.pointer('move', 20 + step * 10, 20, { timeStamp: step * 20 });
    input.pointer('up', 50, 20, { timeStamp: 60 });
    for (let frame = 0; frame < 120; frame++) stage.advanceTime(1 / 60);
    // 500 points a second, which die away with a time constant of a quarter second, down to 20.
    expect(viewport.content.x).toBeCloseTo(30 + 0.25 * 480, 0);
    expect(viewport.hasEventListener('enterFrame')).toBe(false);
  });

  it('takes the arrow, plus and minus keys, within its limits', async () => {
    const { stage, input, viewport } = await viewportOnStage();
    placed(viewport, { limits: new Rectangle(0, 0, 130, 50), maxZoom: 1.25 });
    stage.focus = viewport;
    input.key('down', { key: 'ArrowRight' });
    expect(viewport.visibleArea).toEqual(new Rectangle(30, -25, 100, 100));
    for (const key of ['+', '+']) input.key('down', { key });
    expect(viewport.zoom).toBe(1.25);
    viewport.fit();
    expect([viewport.visibleArea.x, viewport.visibleArea.width]).toEqual([expect.closeTo(0), expect.closeTo(130)]);
    expect(() => viewport.lookAt(Number.NaN, 0)).toThrow(/x is NaN/);
  });

  it('leaves alone a press that a child prevents', async () => {
    const { input, viewport, tile } = await viewportOnStage();
    tile.addEventListener('mouseDown', (event) => event.preventDefault());
    for (const init of [{}, finger(1)]) {
      input.pointer('down', 40, 40, init);
      for (const action of ['move', 'up'] as const) input.pointer(action, 70, 40, init);
    }
    expect(viewport.content.x).toBe(0);
  });
});

import { Point, Rectangle } from 'stage3d-webgpu';
import {
  BlurFilter,
  DisplayObject,
  FragmentFilter,
  Image,
  MeshStyle,
  Quad,
  RenderTexture,
  Sprite,
  Sprite3D,
} from 'stage3d-webgpu/scene';
import { describe, expect, it } from 'vitest';
import { disposeAfterTest } from '../support/context.ts';
import { countDifferences, createStage, frameOf, inkOf, placed, quadAt, textureOf } from '../support/stage.ts';

/** Each builds an object that draws a blue square, and calls `fail` at one point of every frame that it changes in. */
const SABOTEURS = {
  'a render method that leaves things bound': (fail) =>
    new (class extends Quad {
      render(painter) {
        painter.finishMeshBatch();
        painter.prepareToDraw();
        const { context } = painter;
        const buffer = context.createVertexBuffer(4, 2);
        context.setVertexBufferAt(5, buffer, 0, 'float2');
        context.setColorMask(false, false, false, false);
        fail();
        context.setColorMask(true, true, true, true);
        context.setVertexBufferAt(5, null);
        buffer.dispose();
        super.render(painter);
      }
    })(8, 8, 0x0000ff),
  'a mask': (fail) => {
    const mask = new (class extends Quad {
      render(painter) {
        fail();
        super.render(painter);
      }
    })(8, 8);
    return placed(new Quad(20, 20, 0x0000ff), { mask });
  },
  'a filter': (fail) => {
    const filter = new (class extends FragmentFilter {
      process(...args) {
        fail();
        return super.process(...args);
      }
    })();
    return placed(new Quad(8, 8, 0x0000ff), { filter });
  },
  'a style that is asked for its texture': (fail) => {
    const quad = new Quad(8, 8, 0x0000ff);
    Object.defineProperty(quad, 'textureRepeat', { get: () => Boolean(fail()) });
    return quad;
  },
  'a style that batches': (fail) => {
    const style = new (class extends MeshStyle {
      batchVertexData(...args) {
        fail();
        super.batchVertexData(...args);
      }
    })();
    return placed(new Quad(8, 8, 0x0000ff), { style });
  },
};

it.each(Object.entries(SABOTEURS))(
  'draws the frame after an error in %s as if there had been none',
  async (_, make) => {
    const pictures = [];
    for (const fails of [false, true]) {
      const stage = await createStage();
      let isArmed = false;
      const holder = stage.addChild(placed(new Sprite(), { mask: placed(new Quad(30, 30), { rotation: 0.1 }) }));
      const others = Array.from({ length: 10 }, (_, i) => holder.addChild(quadAt(i * 3, 12, 2, 2, 0xff0000)));
      const object = holder.addChildAt(
        make(() => {
          if (isArmed) throw new Error('Sabotage');
        }),
        5,
      );
      holder.addChild(placed(new Image(textureOf([[0x00ff00]])), { y: 20, scale: 4, filter: new BlurFilter() }));
      stage.nextFrame();
      for (const other of others.slice(0, 5)) other.y++;
      object.setRequiresRedraw();
      for (const other of others.slice(5)) other.y++;
      isArmed = fails;
      if (fails) expect(() => stage.nextFrame()).toThrow('Sabotage');
      isArmed = false;
      pictures.push(await frameOf(stage));
    }
    expect(pictures[1].getPixel(4, 4)).toBe(0x0000ff);
    expect(countDifferences(pictures[1], pictures[0])).toBe(0);
  },
);

it('goes on with a frame in which a render method caught the failure of its own render texture', async () => {
  const stage = await createStage();
  const target = disposeAfterTest(new RenderTexture(8, 8));
  const broken = placed(new Quad(4, 4), { mask: new Quad(2, 2) });
  broken.render = () => {
    throw new Error('Sabotage');
  };
  class Careful extends DisplayObject {
    render() {
      expect(() => target.draw(broken)).toThrow('Sabotage');
    }
  }
  const cropped = stage.addChild(placed(new Sprite(), { scrollRect: new Rectangle(0, 0, 6, 6) }));
  cropped.addChild(new Careful());
  cropped.addChild(new Quad(20, 20, 0xff0000));
  stage.addChild(quadAt(10, 10, 4, 4, 0xff0000));
  const picture = await frameOf(stage);
  expect([5, 8, 12].map((at) => picture.getPixel(at, at))).toEqual([0xff0000, 0, 0xff0000]);
});

describe('a listener that throws', () => {
  const fail = () => {
    throw new Error('Sabotage');
  };

  it.each(['enterFrame', 'render', 'addedToStage', 'removedFromStage'])(
    'keeps %s from no other object',
    async (type) => {
      const stage = await createStage();
      const pair = new Sprite();
      let heard = 0;
      pair.addChild(new Sprite()).addEventListener(type, fail);
      pair.addChild(new Sprite()).addEventListener(type, () => heard++);
      const steps = [
        () => stage.addChild(pair),
        () => [stage.invalidate(), stage.nextFrame()],
        () => pair.removeFromParent(),
      ];
      const failures = steps.filter((step) => {
        try {
          step();
          return false;
        } catch {
          return true;
        }
      });
      expect([failures.length, heard, pair.stage, pair.parent]).toEqual([1, 1, null, null]);
    },
  );

  it('does not hold up the juggler', async () => {
    const stage = await createStage();
    const point = { x: 0 };
    stage.addEventListener('enterFrame', fail);
    stage.juggler.tween(point, 1, { x: 10 });
    expect(() => stage.nextFrame(0.5)).toThrow('Sabotage');
    expect(point.x).toBe(5);
  });
});

it.each([Number.NaN, Infinity])('counts a frame of %s seconds as one of none', async (seconds) => {
  const stage = await createStage();
  const quad = stage.addChild(new Quad(4, 4));
  stage.addEventListener('enterFrame', ({ passedTime }) => placed(quad, { y: quad.y + passedTime * 4 }));
  stage.juggler.tween(quad, 1, { x: 10 });
  stage.nextFrame(seconds);
  stage.nextFrame(0.5);
  expect([quad.x, quad.y]).toEqual([5, 2]);
});

it('leaves a subclass every name that the manual does not list', async () => {
  const names = ['moved', 'above', 'children', 'isShown', 'scrollArea', 'artwork', 'vertices', '_x', 'node', 'changed'];
  const stage = await createStage();
  const [sprite, quad] = [new Sprite(), new Quad(4, 4)];
  for (const name of names) for (const object of [stage, sprite, quad]) object[name] = 'mine';
  stage.addChild(sprite).addChild(quad);
  stage.nextFrame();
  placed(sprite, { x: 3 });
  expect(inkOf(await frameOf(stage))).toEqual([3, 0, 4, 4]);
  expect(names.flatMap((name) => [stage[name], sprite[name], quad[name]])).toEqual(Array(30).fill('mine'));
});

it.each([0, 5e-15, -1e-13, Number.NaN, Infinity])('takes a size again after a size of %s', (size) => {
  const bar = placed(new Sprite(), { x: 300, y: 300 });
  bar.addChild(new Quad(100, 100));
  placed(bar, { width: size, height: size });
  placed(bar, { width: 80, height: 60 });
  expect([bar.width, bar.height].map(Math.round)).toEqual([80, 60]);
});

describe('a turned Sprite3D', () => {
  async function card(side: number, crop = (_card: Sprite3D): unknown => null) {
    const stage = await createStage({ width: 64, height: 64 });
    const turned = stage.addChild(placed(new Sprite3D(), { x: 16, y: 16, rotationY: 1 }));
    const face = turned.addChild(new Quad(side, side, 0xffffff));
    crop(turned);
    const picture = await frameOf(stage);
    let disagreements = 0;
    for (let at = 0; at < 64 * 64; at++) {
      const [x, y] = [at % 64, at >> 6];
      if ((stage.hitTest(new Point(x + 0.5, y + 0.5)) === face) !== picture.getPixel(x, y) > 0) disagreements++;
    }
    return { picture, disagreements };
  }

  it.each([
    ['its scrollRect', (turned) => placed(turned, { scrollRect: new Rectangle(0, 0, 20, 20) })],
    ['a mask that is its child', (turned) => placed(turned, { mask: turned.addChild(new Quad(20, 20)) })],
    ['a mask with no parent', (turned) => placed(turned, { mask: new Quad(20, 20) })],
  ])('turns %s, for the picture and for pointers', async (_, crop) => {
    const [small, cropped] = [await card(20), await card(40, crop)];
    expect(countDifferences(cropped.picture, small.picture)).toBeLessThan(3);
    expect(cropped.disagreements).toBeLessThan(3);
  });

  it.each([
    ['the card', (turned) => turned],
    ['its face', (turned) => turned.getChildAt(0)],
  ])('leaves flat a mask from outside it that is set on %s', async (_, maskeeOf) => {
    const { picture, disagreements } = await card(40, (turned) => {
      maskeeOf(turned).mask = turned.parent.addChild(quadAt(18, 20, 10, 12));
    });
    expect(inkOf(picture)).toEqual([18, 20, 10, 12]);
    expect(disagreements).toBe(0);
  });
});

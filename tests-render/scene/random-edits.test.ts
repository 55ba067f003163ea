// Applies random edits to a tree, and compares each cached frame with the same tree drawn with no cache at all.
import * as fc from 'fast-check';
import { BitmapData, ColorTransform, Matrix, Point, Rectangle } from 'stage3d-webgpu';
import {
  AlphaMaskFilter,
  BlurFilter,
  ColorMatrixFilter,
  type DisplayObject,
  Image,
  MeshStyle,
  Quad,
  Shape,
  Sprite,
  type Stage,
  Texture,
} from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { snapshot } from '../../src/scene/rendering/snapshot.ts';
import { createSoftwarePainter } from '../../src/scene/rendering/software-painter.ts';
import { backend, disposeAfterTest } from '../support/context.ts';
import { watchGpuObjects } from '../support/gpu-objects.ts';
import { cells, countDifferences, createStage, frameOf, loseContext, placed, quadAt } from '../support/stage.ts';

class OtherStyle extends MeshStyle {}

const pick = <T>(items: readonly T[], n: number) => items[n % items.length];
const colorOf = (n: number) => (n * 0x9e3779) & 0xffffff;

const COLOR_TRANSFORMS = [
  null,
  new ColorTransform(1, 0.5, 0.25),
  new ColorTransform(0.5, 1, 1, 0.5),
  new ColorTransform(1, 1, 1, 0),
  new ColorTransform(-1, 0.5, 0, 1, 255, 40, 255),
];

class Sabotage extends Error {}

async function despiteSabotage(action: () => unknown) {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof Sabotage)) throw error;
  }
}

function drawGradient({ graphics }: Shape | Sprite, n: number) {
  const box = new Matrix();
  box.createGradientBox(8, 8);
  graphics.clear();
  if (n % 4 === 0) graphics.beginBitmapFill(cells([[colorOf(n), colorOf(n + 1)]], 2));
  else graphics.beginGradientFill(n % 2 ? 'linear' : 'radial', [colorOf(n % 7), 0xffffff], [1, 1], [0, 255], box);
  graphics.drawRect(0, 0, 8, 8);
}

class Playground {
  /** Listeners throw only while this is set. */
  isSabotaged = true;
  readonly objects: DisplayObject[] = [];
  readonly sharedFilter = new ColorMatrixFilter();
  readonly containers: (Sprite | Stage)[];
  readonly textures = Array.from({ length: 11 }, (_, i) =>
    Texture.fromBitmapData(cells([[colorOf(i + 1), colorOf(i + 20)]], 4)),
  );

  constructor(readonly stage: Stage) {
    this.containers = [stage];
    for (let n = 0; n < 24; n++) this.add(n % 5 === 0 ? new Sprite() : this.mesh(n * 7), n * 13);
  }

  mesh(n: number) {
    const mesh = n % 3 ? new Image(pick(this.textures, n)) : new Quad(6, 5, colorOf(n));
    return placed(mesh, { x: n % 23, y: n % 19, textureSmoothing: 'none' });
  }

  add(object: DisplayObject, n: number) {
    if (!this.objects.includes(object)) this.objects.push(object);
    if (object instanceof Sprite && !this.containers.includes(object)) this.containers.push(object);
    const parent = pick(this.containers, n);
    if (!(object instanceof Sprite && object.contains(parent)))
      parent.addChildAt(object, (n >> 3) % (parent.numChildren + 1));
  }
}

const onMesh = (edit: (mesh: Quad, n: number, world: Playground) => unknown) => (object, n, world) =>
  object instanceof Quad && edit(object, n, world);

// Coordinates stay whole, so that no edge is left to rounding.
const EDITS: Record<string, (object: DisplayObject, n: number, world: Playground) => unknown> = {
  move: (object, n) => placed(object, { x: (n % 24) - 4, y: ((n >> 5) % 24) - 4 }),
  'move far': (object, n) => placed(object, { x: n % 2 ? 500 : 0 }),
  turn: (object, n) => placed(object, { rotation: ((n % 4) * Math.PI) / 2, pivotX: n % 5 }),
  scale: (object, n) => placed(object, { scaleX: pick([1, 2, -1, 0, Number.NaN, 1], n) }),
  fade: (object, n) => placed(object, { alpha: pick([0, 0.5, 1, 1], n) }),
  hide: (object, n) => placed(object, { visible: n % 3 > 0 }),
  blend: (object, n) => placed(object, { blendMode: pick(['auto', 'add', 'normal', 'multiply'], n) }),
  'blend as one': (object, n) => placed(object, { blendMode: pick(['layer', 'difference', 'lighten', 'alpha'], n) }),
  'make parent a layer': ({ parent }) => parent instanceof Sprite && placed(parent, { blendMode: 'layer' }),
  cache: (object, n) => placed(object, { cacheAsBitmap: n % 3 > 0 }),
  recolour: (object, n) => placed(object, { colorTransform: pick(COLOR_TRANSFORMS, n) }),
  'recolour parent': ({ parent }, n) => parent && placed(parent, { colorTransform: pick(COLOR_TRANSFORMS, n) }),
  'add mesh': (_, n, world) => world.add(world.mesh(n), n),
  'add sprite': (_, n, world) => world.add(new Sprite(), n),
  'add crowd': (_, n, world) => {
    const crowd = new Sprite();
    for (let i = 0; i < pick([12, 509, 600], n); i++) crowd.addChild(placed(world.mesh(n + i), { x: i * 3 - 9 }));
    world.add(crowd, n);
    world.objects.push(crowd.getChildAt(5), crowd.getChildAt(11));
  },
  'add gradient': (_, n, world) => {
    const shape = new Shape();
    drawGradient(shape, n);
    world.add(shape, n);
  },
  'redraw gradient': (object, n) => (object instanceof Shape || object instanceof Sprite) && drawGradient(object, n),
  'add a listener that throws': (object, n, world) => {
    const type = pick(['enterFrame', 'render', 'added', 'removed', 'addedToStage', 'removedFromStage'], n);
    object.addEventListener(type, () => {
      if (!world.isSabotaged) return;
      object.x = n % 9;
      throw new Sabotage();
    });
  },
  'throw from render': (object, _, world) => {
    const { render } = Object.getPrototypeOf(object);
    object.render = (painter) => {
      if (world.isSabotaged) throw new Sabotage();
      render.call(object, painter);
    };
    object.setRequiresRedraw();
  },
  reparent: (object, n, world) => world.add(object, n),
  remove: (object) => object.removeFromParent(),
  swap: ({ parent }, n) => parent?.swapChildrenAt(n % parent.numChildren, (n >> 4) % parent.numChildren),
  sort: ({ parent }) => parent?.sortChildren((a, b) => a.y - b.y),
  mask: (object, n) => {
    const shape = quadAt(n % 7, n % 5, 14, 12);
    const mask = pick([null, shape, new Sprite().addChild(shape).parent], n >> 2);
    placed(object, { mask, maskInverted: n % 4 === 0 });
    if (mask === shape) shape.removeFromParent();
  },
  'mask by another': (object, n, { objects }) => {
    const mask = pick(objects, n);
    if (mask instanceof Quad && mask !== object) object.mask = mask;
  },
  'move mask': ({ mask }, n) => mask && placed(mask, { x: n % 9 }),
  scroll: (object, n) => placed(object, { scrollRect: n % 3 ? new Rectangle(n % 6, n % 4, 20, 15) : null }),
  filter: (object, n) => placed(object, { filter: pick([null, new BlurFilter(1, 0), new ColorMatrixFilter()], n) }),
  'filter parent': ({ parent }) => parent instanceof Sprite && placed(parent, { filter: new ColorMatrixFilter() }),
  'adjust filter': ({ filter }) => filter instanceof ColorMatrixFilter && filter.invert(),
  'list filters': (object, n, { sharedFilter }) =>
    placed(object, { filters: [sharedFilter, new BlurFilter(1, 0)].slice(0, n % 3) }),
  'adjust shared filter': (_, __, { sharedFilter }) => sharedFilter.invert(),
  'soft mask': (object, n, { objects }) => {
    const other = pick(objects, n);
    const isFree = other instanceof Quad && other !== object && !other.filter && object instanceof Sprite;
    const mask = isFree ? other : placed(quadAt(n % 7, n % 5, 14, 12), { alpha: 0.5 });
    object.filter = new AlphaMaskFilter(mask, n % 4 === 0);
  },
  'move soft mask': ({ filter }, n) =>
    filter instanceof AlphaMaskFilter && filter.mask && placed(filter.mask, { x: n % 9 }),
  tint: onMesh((mesh, n) => placed(mesh, { color: colorOf(n) })),
  retexture: onMesh((mesh, n, { textures }) => placed(mesh, { texture: pick([...textures, null], n) })),
  restyle: onMesh((mesh, n) => mesh.setStyle(n % 2 ? new OtherStyle() : null)),
  tile: onMesh(
    (mesh, n) => mesh instanceof Image && placed(mesh, { tileGrid: n % 2 ? new Rectangle(0, 0, 2, 2) : null }),
  ),
  repaint: (_, n, { textures }) => pick(textures, n).uploadBitmapData(cells([[colorOf(n)]], 2), new Point(n % 6, 1)),
};

const edit = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(9999), fc.nat(9999));
const frames = fc.array(fc.array(edit, { maxLength: 6 }), { minLength: 12, maxLength: 12 });

it('shows after any edits, errors and a lost context what a fresh drawing shows, and frees what is removed', async () => {
  const countOn = watchGpuObjects();
  const fresh = disposeAfterTest(createSoftwarePainter());
  let runs = 0;
  const property = fc.asyncProperty(frames, async (script) => {
    const stage = await createStage({ color: 0x334455 });
    const firstCount = countOn(stage.context);
    const world = new Playground(stage);
    const losesContext = runs++ % 10 === 3;
    for (const [frame, edits] of script.entries()) {
      world.isSabotaged = true;
      for (const [name, which, n] of edits)
        await despiteSabotage(() => EDITS[name](pick(world.objects, which), n, world));
      stage.invalidate();
      if (frame % 2) await despiteSabotage(() => frameOf(stage));
      world.isSabotaged = false;
      if (losesContext && frame === 6) await loseContext(stage);
      const cached = await frameOf(stage);
      const options = { out: new BitmapData(32, 32), matrix: new Matrix(), color: stage.color, alpha: 1 };
      expect(countDifferences(cached, snapshot(fresh, stage, options), 4)).toBe(0);
    }
    stage.removeChildren();
    for (const texture of world.textures) texture.dispose();
    for (let frame = 0; frame <= 250; frame++) stage.nextFrame();
    expect(countOn(stage.context)).toBe(firstCount);
    stage.dispose();
  });
  await fc.assert(property, { seed: 4, numRuns: backend === 'software' ? 100 : 15 });
});

it('keeps the order of 40,000 sprites through splits, merges and repacking of their buffers', async () => {
  const stage = await createStage();
  const fresh = disposeAfterTest(createSoftwarePainter());
  let serial = 0;
  const insert = (count: number, index: number) => {
    for (let i = 0; i < count; i++)
      stage.addChildAt(quadAt(++serial % 31, serial % 29, 1, 1, colorOf(serial)), index + i);
  };
  for (const change of [
    () => insert(40_000, 0),
    () => insert(5000, 100),
    () => [stage.removeChildren(20_000, 24_000), insert(4200, 20_000)],
    () => stage.removeChildren(500, 44_500),
    () => stage.sortChildren((a, b) => a.color - b.color),
  ]) {
    change();
    const expected = snapshot(fresh, stage, { out: new BitmapData(32, 32), matrix: new Matrix(), alpha: 1 });
    expect(countDifferences(await frameOf(stage), expected)).toBe(0);
  }
  expect(stage.painter.drawCount).toBe(1);
});

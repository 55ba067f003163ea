import { ColorTransform, Matrix, Point } from 'stage3d-webgpu';
import {
  ColorMatrixFilter,
  DisplayObject,
  DistanceFieldStyle,
  Effect,
  Image,
  IndexData,
  MeshBatch,
  MeshStyle,
  type Painter,
  Quad,
  RenderTexture,
  Shape,
  Sprite,
  VertexData,
} from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { colorAt, SWATCHES, straight, swatches, worstError } from '../support/blending.ts';
import { disposeAfterTest } from '../support/context.ts';
import { createStage, frameOf, placed, quadAt, textureOf } from '../support/stage.ts';

const WHITE_FLASH = [0, 0, 0, 1, 255, 255, 255, 0];
const TINT = [1, 0.6, 0.2, 1, 0, 0, 0, 0];

/** Flash's formula, on a premultiplied colour. */
function transformed(color: number[], terms: number[]) {
  if (color[3] === 0) return color;
  const result = [...straight(color), color[3]].map((value, i) =>
    Math.min(1, Math.max(0, value * terms[i] + terms[i + 4] / 255)),
  );
  return result.map((value, i) => (i < 3 ? value * result[3] : value));
}

/** White, by a shader that knows nothing of colours. */
class Triangle extends DisplayObject {
  readonly #effect = new Effect();

  override render(painter: Painter) {
    const [vertices, indices] = [new VertexData(Effect.VERTEX_FORMAT), new IndexData()];
    vertices.setPoint(1, 'position', 20, 0);
    vertices.setPoint(2, 'position', 0, 20);
    indices.addTriangle(0, 1, 2);
    this.#effect.uploadVertexData(vertices);
    this.#effect.uploadIndexData(indices);
    painter.finishMeshBatch();
    painter.prepareToDraw();
    this.#effect.mvpMatrix3D = painter.state.mvpMatrix3D;
    this.#effect.render();
  }
}

const WHITE_OBJECTS: Record<string, () => DisplayObject> = {
  quad: () => new Quad(8, 8),
  image: () => new Image(textureOf([[0xffffff]], 8)),
  'custom style': () => placed(new Quad(8, 8), { style: new (class extends MeshStyle {})() }),
  'mesh batch': () => {
    const batch = new MeshBatch();
    batch.addMesh(new Quad(8, 8));
    return batch;
  },
  'radial gradient': () => {
    const shape = new Shape();
    shape.graphics.beginGradientFill(
      'radial',
      [0xffffff, 0xffffff],
      [1, 1],
      [0, 255],
      new Matrix().createGradientBox(8, 8),
    );
    shape.graphics.drawCircle(4, 4, 5);
    return shape;
  },
  'distance field': () => placed(new Image(textureOf([[0xffffff]], 8)), { style: new DistanceFieldStyle() }),
  'filtered quad': () => placed(new Quad(8, 8), { filter: new ColorMatrixFilter() }),
  layer: () => placed(new Quad(8, 8), { blendMode: 'layer' }),
  'own shader': () => new Triangle(),
};

it('recolours opaque, translucent and clear pixels by the formula', async () => {
  const stage = await createStage({ transparent: true });
  const { image, pixels } = swatches('columns');
  const holder = stage.addChild(new Sprite());
  holder.addChild(image);
  for (const terms of [
    WHITE_FLASH,
    [1, 0.5, 0.25, 0.6, 0, 0, 0, 0],
    [2, 1.5, -1, 1, 0, -40, 255, 0],
    [0.5, 0.5, 0.5, 0.5, 100, 0, -20, 64],
    [1, 1, 1, 2, 0, 0, 0, -100],
  ]) {
    holder.colorTransform = new ColorTransform(...terms);
    const expected = (x, y) => transformed(colorAt(pixels, x, y), terms);
    expect(worstError(await frameOf(stage), SWATCHES.length, expected), `${terms}`).toBeLessThan(1.1);
  }
});

it.each([0, 10, 600])('reaches every kind of object, in a container of %i more', async (numOthers) => {
  const stage = await createStage();
  const holder = stage.addChild(new Sprite());
  for (let i = 0; i < numOthers; i++) holder.addChild(quadAt(30, 30, 1, 1));
  for (const [name, create] of Object.entries(WHITE_OBJECTS)) {
    const object = holder.addChild(create());
    const colorWith = async (outer: number[] | null, inner: number[] | null) => {
      holder.colorTransform = outer && new ColorTransform(...outer);
      object.colorTransform = inner && new ColorTransform(...inner);
      return (await frameOf(stage)).getPixel(4, 4);
    };
    expect(await colorWith(TINT, null), name).toBe(0xff9933);
    expect(await colorWith(TINT, [0.4, 1, 1]), name).toBe(0x669933);
    expect(await colorWith([1, 1, 1, 1, -51, 0, 102], TINT), name).toBe(0xcc9999);
    expect(await colorWith(null, null), name).toBe(0xffffff);
    object.removeFromParent();
  }
});

it("applies a parent's transform after its child's, and after a filter", async () => {
  const stage = await createStage();
  const holder = stage.addChild(placed(new Sprite(), { colorTransform: new ColorTransform(...TINT) }));
  const inverse = new ColorMatrixFilter();
  inverse.invert();
  holder.addChild(placed(new Quad(8, 8, 0), { colorTransform: new ColorTransform(...WHITE_FLASH) }));
  holder.addChild(placed(quadAt(10, 0, 8, 8, 0), { filter: inverse, colorTransform: new ColorTransform(0, 1, 1) }));
  const frame = await frameOf(stage);
  expect([frame.getPixel(4, 4), frame.getPixel(14, 4)]).toEqual([0xff9933, 0x009933]);
});

it('breaks no batch with multipliers', async () => {
  const stage = await createStage();
  const texture = textureOf([[0xffffff]], 1);
  for (let i = 0; i < 30; i++) {
    const holder = stage.addChild(placed(new Sprite(), { x: i, colorTransform: new ColorTransform(i / 51, 1, 1, 1) }));
    holder.addChild(placed(new Image(texture), { colorTransform: new ColorTransform(1, 0.2, 0, 1) }));
  }
  expect((await frameOf(stage)).getPixel(20, 0)).toBe(0x643300);
  expect(stage.painter.drawCount).toBe(1);
});

it('applies in snapshots and render textures', async () => {
  const stage = await createStage();
  const texture = disposeAfterTest(new RenderTexture(8, 8));
  const quad = stage.addChild(new Quad(8, 8, 0xffff00));
  const image = stage.addChild(placed(new Image(texture), { x: 10 }));
  for (const [terms, expected] of [
    [TINT, 0xff9900],
    [WHITE_FLASH, 0xffffff],
  ] as const) {
    quad.colorTransform = new ColorTransform(...terms);
    texture.draw(quad);
    expect([quad, image].map((object) => object.drawToBitmapData().getPixel(4, 4))).toEqual([expected, expected]);
  }
});

it('multiplies with alpha, which it leaves as it is, and changes no hit', async () => {
  const stage = await createStage();
  const quad = stage.addChild(placed(new Quad(8, 8), { alpha: 0.5, colorTransform: new ColorTransform(1, 1, 1, 0.4) }));
  expect([quad.alpha, (await frameOf(stage)).getPixel(4, 4)]).toEqual([0.5, 0x333333]);
  quad.colorTransform = new ColorTransform(1, 1, 1, 0);
  expect([stage.hitTest(new Point(4, 4)), (await frameOf(stage)).getPixel(4, 4)]).toEqual([quad, 0]);
});

it('keeps a copy, and refuses what is no transform', () => {
  const [quad, transform] = [new Quad(8, 8), new ColorTransform(0.5)];
  expect(quad.colorTransform).toEqual(new ColorTransform());
  quad.colorTransform = transform;
  transform.redMultiplier = quad.colorTransform.redMultiplier = Number.NaN;
  expect(() => placed(quad, { colorTransform: transform })).toThrow(/eight finite numbers.*redMultiplier=NaN/);
  expect(() => placed(quad, { colorTransform: 0xff0000 as never })).toThrow(/a ColorTransform/);
  expect(quad.colorTransform).toEqual(new ColorTransform(0.5));
});

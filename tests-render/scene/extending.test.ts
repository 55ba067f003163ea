// The ways in which an app extends the renderer, written as they are in Starling.
import { AGALMiniAssembler, Matrix, Rectangle, Stage3D } from 'stage3d-webgpu';
import {
  BatchToken,
  DisplayObject,
  Effect,
  Image,
  IndexData,
  MeshEffect,
  MeshStyle,
  MeshSubset,
  ObjectFilter,
  type Painter,
  Program,
  Quad,
  Sprite,
  Stage,
  Texture,
  TextureWatch,
  VertexData,
} from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { disposeAfterTest, renderMode, snapshot } from '../support/context.ts';
import {
  countDifferences,
  createStage,
  frameOf,
  inkOf,
  loseContext,
  placed,
  quadAt,
  textureOf,
} from '../support/stage.ts';

const OFFSET_FORMAT = MeshStyle.VERTEX_FORMAT.extend('offset:float3');

class OffsetEffect extends MeshEffect {
  override get vertexFormat() {
    return OFFSET_FORMAT;
  }

  protected override createProgram() {
    const vertex = 'm44 op, va0, vc0\nmov v0, va1\nmul v1, va2, vc4\nmov v2, va3';
    return Program.fromSource(
      vertex,
      `${MeshEffect.tex('ft0', 'v0', 0, this.texture)}\nadd ft0.xyz, ft0, v2\nmul oc, ft0, v1`,
    );
  }

  protected override beforeDraw(context) {
    super.beforeDraw(context);
    this.vertexFormat.setVertexBufferAt(3, this.vertexBuffer, 'offset');
  }

  protected override afterDraw(context) {
    context.setVertexBufferAt(3, null);
    super.afterDraw(context);
  }
}

class OffsetStyle extends MeshStyle {
  constructor(private blue = 0) {
    super();
  }

  override get vertexFormat() {
    return OFFSET_FORMAT;
  }

  setBlue(blue: number) {
    this.blue = blue;
    for (let i = 0; i < this.vertexData.numVertices; i++) this.vertexData.setPoint3D(i, 'offset', 0, 0, blue);
    this.setRequiresRedraw();
  }

  override createEffect() {
    return new OffsetEffect();
  }

  protected override onTargetAssigned() {
    this.setBlue(this.blue);
  }
}

it.each(['enhanced', 'baselineConstrained'] as const)(
  'batches a custom style and restores it, under %s',
  async (profile) => {
    const stage = await createStage({ profile });
    const texture = textureOf([[0x110000, 0x220000, 0x330000]]);
    const styles = [new OffsetStyle(0.2), new OffsetStyle(0.4)];
    for (const [y, style] of styles.entries()) stage.addChild(placed(new Image(texture), { style, y }));
    const picture = await frameOf(stage);
    expect([picture.getPixel(2, 0), picture.getPixel(1, 1), stage.painter.drawCount]).toEqual([0x330033, 0x220066, 1]);
    styles[1].setBlue(1);
    expect((await frameOf(stage)).getPixel(1, 1)).toBe(0x2200ff);
    await loseContext(stage);
    expect((await frameOf(stage)).getPixel(1, 1)).toBe(0x2200ff);
  },
);

class RawSquare extends DisplayObject {
  program = Program.fromSource('m44 op, va0, vc0', 'mov oc, fc0');

  override getBounds(space, out) {
    return new VertexData().getBounds('position', this.getTransformationMatrix(space), 0, -1, out);
  }

  override render(painter: Painter) {
    const { context, state } = painter;
    painter.finishMeshBatch();
    painter.drawCount++;
    painter.prepareToDraw();
    const vertices = context.createVertexBuffer(4, 2);
    const indices = context.createIndexBuffer(6);
    vertices.uploadFromVector([0, 0, 10, 0, 0, 10, 10, 10], 0, 4);
    indices.uploadFromVector([0, 1, 2, 1, 3, 2], 0, 6);
    this.program.activate();
    context.setVertexBufferAt(0, vertices, 0, 'float2');
    context.setProgramConstantsFromMatrix('vertex', 0, state.mvpMatrix3D, true);
    context.setProgramConstantsFromVector('fragment', 0, [0, state.alpha, 0, state.alpha]);
    context.drawTriangles(indices);
    context.setVertexBufferAt(0, null);
    vertices.dispose();
    indices.dispose();
  }
}

it('draws an object with raw calls in its place, with its matrix, alpha and mask', async () => {
  const stage = await createStage();
  stage.addChild(new Quad(32, 32, 0xff0000));
  const parent = stage.addChild(placed(new Sprite(), { x: 4, alpha: 0.6 }));
  parent.addChild(placed(new RawSquare(), { y: 2, mask: placed(new Quad(6, 20), { rotation: 1e-3 }) }));
  stage.addChild(quadAt(8, 0, 1, 32, 0x0000ff));
  const picture = await frameOf(stage);
  expect([3, 4, 8, 9, 10].map((x) => picture.getPixel(x, 5))).toEqual([0xff0000, 0x669900, 0xff, 0x669900, 0xff0000]);
});

it('recovers from an exception in the middle of a masked frame', async () => {
  const stage = await createStage();
  const box = stage.addChild(placed(new Sprite(), { mask: placed(new Quad(8, 8), { rotation: 1e-3 }) }));
  box.addChild(new Quad(20, 20));
  const faulty = box.addChild(
    drawnBy((painter) => {
      painter.batchMesh(new Quad(30, 30));
      throw new Error('Out of paint');
    }),
  );
  expect(() => stage.nextFrame()).toThrow('Out of paint');
  faulty.removeFromParent();
  stage.addChild(quadAt(10, 0, 2, 2));
  expect(inkOf(await frameOf(stage))).toEqual([0, 0, 12, 8]);
});

function drawnBy(render: (painter: Painter, self: DisplayObject) => void) {
  return new (class extends DisplayObject {
    override render(painter: Painter) {
      render(painter, this);
    }
  })();
}

it('draws with an Effect that was filled before any stage, and keeps programs of namesakes apart', async () => {
  const [Plain, Red] = [
    class Same extends Effect {},
    class Same extends Effect {
      override createProgram = () =>
        Program.fromSource('m44 op, va0, vc0\nsge v0, va0, va0', 'sub ft0, v0, v0\nmov ft0.xw, v0\nmov oc, ft0');
    },
  ];
  const effects = [new Plain(), new Red()];
  const restored: Effect[] = [];
  for (const [i, effect] of effects.entries()) {
    const vertices = new VertexData(Effect.VERTEX_FORMAT);
    const indices = new IndexData();
    for (let corner = 0; corner < 4; corner++)
      vertices.setPoint(corner, 'position', (i + (corner & 1)) * 4, corner & 2);
    indices.addQuad(0, 1, 2, 3);
    effect.uploadVertexData(vertices);
    effect.uploadIndexData(indices);
    effect.onRestore = (which) => restored.push(which);
  }
  expect(() => effects[0].render()).toThrow(/No painter is drawing/);
  const stage = await createStage();
  stage.addChild(
    drawnBy((painter) => {
      painter.prepareToDraw();
      for (const effect of effects) placed(effect, { mvpMatrix3D: painter.state.mvpMatrix3D }).render();
    }),
  );
  const picture = await frameOf(stage);
  expect([picture.getPixel(1, 1), picture.getPixel(5, 1)]).toEqual([0xffffff, 0xff0000]);
  expect(stage.painter.hasProgram(effects[1].programName)).toBe(true);
  await loseContext(stage);
  expect(countDifferences(await frameOf(stage), picture)).toBe(0);
  expect(restored).toEqual(effects);
});

it('applies the state’s depth test, culling and clip, and batches part of a mesh', async () => {
  const stage = await createStage();
  stage.addChild(
    drawnBy((painter) => {
      const draw = (settings: object, quad: Quad, subset?: MeshSubset) => {
        painter.pushState();
        painter.setStateTo(quad.transformationMatrix);
        placed(painter.state, settings);
        painter.batchMesh(quad, subset);
        painter.popState();
      };
      draw({ depthMask: true }, quadAt(0, 0, 2, 2, 1));
      draw({ depthTest: 'less' }, quadAt(0, 0, 4, 2, 2));
      draw({ culling: 'front' }, quadAt(4, 0, 2, 2, 3));
      draw({ clipRect: new Rectangle(8, 0, 2, 2) }, quadAt(6, 0, 6, 2, 4));
      draw({ clipRect: new Rectangle(8, 0, 0, 0) }, quadAt(0, 0, 32, 2, 5));
      draw({}, quadAt(12, 0, 4, 2, 6), new MeshSubset(1, 3, 3, 3));
    }),
  );
  const picture = await frameOf(stage);
  expect([0, 2, 4, 6, 8, 10, 12, 14].map((x) => picture.getPixel(x, 1))).toEqual([1, 2, 0, 0, 4, 0, 0, 6]);
  expect(() => stage.painter.popState()).toThrow(/stack is empty/);
});

it('replays the previous frame’s meshes between two tokens, for an object that stays out of the cache', async () => {
  const stage = await createStage();
  const [start, end] = [new BatchToken(), new BatchToken()];
  let frames = 0;
  stage.addChild(
    drawnBy((painter, self) => {
      if (frames++ > 0) return painter.drawFromCache(start, end);
      painter.excludeFromCache(self);
      painter.pushState(start);
      painter.setStateTo(new Matrix(1, 0, 0, 1, 3, 4));
      painter.batchMesh(new Quad(2, 2));
      painter.popState(end);
      painter.batchMesh(new Quad(20, 20));
    }),
  );
  stage.nextFrame();
  expect(inkOf(await frameOf(stage))).toEqual([3, 4, 2, 2]);
  stage.nextFrame();
  expect(frames).toBe(2);
});

/** Draws its target into a texture, and shows that mirrored. */
class Mirror extends ObjectFilter {
  redraws = 0;
  private stale = true;
  private readonly watch = new TextureWatch();
  private readonly image = new Image(Texture.empty(12, 12));

  invalidate() {
    this.stale = true;
  }

  render(painter: Painter) {
    const { state } = painter;
    if (this.stale || this.watch.changed) {
      painter.pushState();
      placed(state, { clipRect: null, renderTarget: this.image.texture, alpha: 1, blendMode: 'normal' });
      state.setProjectionMatrix(0, 0, 12, 12);
      state.setModelviewMatricesToIdentity();
      painter.clear();
      painter.watchTextures(this.watch, () => painter.drawUnfiltered(this.target));
      painter.popState();
      this.stale = false;
      this.redraws++;
    }
    painter.watchTextures(this.watch);
    painter.pushState();
    painter.setStateTo(new Matrix(-1, 0, 0, 1, 12, 0));
    painter.batchMesh(this.image);
    painter.popState();
  }

  dispose() {
    this.image.texture.dispose();
  }
}

it.each(['enhanced', 'baselineConstrained'] as const)(
  'runs nested filters among masks only when their content changes, under %s',
  async (profile) => {
    const stage = await createStage({ profile });
    const filters = [new Mirror(), new Mirror()];
    const stencil = (width: number, height: number) => placed(new Quad(width, height), { rotation: 1e-4 });
    const outer = stage.addChild(placed(new Sprite(), { filter: filters[0], mask: stencil(30, 5) }));
    const inner = outer.addChild(placed(new Sprite(), { filter: filters[1], mask: quadAt(0, 1, 30, 30) }));
    const texture = Texture.fromColor(8, 8);
    for (let i = 0; i < 9; i++) inner.addChild(new Sprite());
    const image = inner.addChild(placed(new Image(texture), { mask: stencil(3, 30) }));
    for (const [change, ink, redraws] of [
      [() => {}, [0, 1, 3, 4], [1, 1]],
      [() => placed(outer, { x: 7, alpha: 0.5 }), [7, 1, 3, 4], [1, 1]],
      [() => placed(inner, { x: -1 }), [8, 1, 3, 4], [2, 1]],
      [() => placed(image, { y: 2 }), [8, 2, 3, 3], [3, 2]],
      [() => placed(image.mask, { x: 1 }), [9, 2, 3, 3], [4, 3]],
      [() => texture.clear(), [0, 0, 0, 0], [5, 4]],
    ] as const) {
      change();
      expect([inkOf(await frameOf(stage)), filters.map((filter) => filter.redraws)]).toEqual([ink, redraws]);
    }
  },
);

it('draws over an app’s own scene on a shared context, and leaves the context fit for the app', async () => {
  const stage3D = disposeAfterTest(new Stage3D());
  const context = await stage3D.requestContext3D(renderMode);
  context.enableErrorChecking = true;
  context.configureBackBuffer(64, 32, 0);
  const program = new AGALMiniAssembler().assemble2(context, 1, 'mov op, va0\nmov v0, va5', 'mov oc, v0');
  const vertices = context.createVertexBuffer(3, 5);
  const indices = context.createIndexBuffer(3);
  vertices.uploadFromVector([-1, -1, 0, 0, 1, 3, -1, 0, 0, 1, -1, 3, 0, 0, 1], 0, 3);
  indices.uploadFromVector([0, 1, 2], 0, 3);
  const stage = await Stage.create({ stage3D });
  stage.addChild(placed(quadAt(40, 0, 20, 20, 0xff0000), { mask: placed(new Quad(10, 10), { rotation: 1e-3 }) }));
  expect([stage.stageWidth, stage.stageHeight, stage.painter.shareContext]).toEqual([64, 32, true]);
  for (let frame = 0; frame < 2; frame++) {
    context.clear();
    context.setProgram(program);
    context.setVertexBufferAt(0, vertices, 0, 'float2');
    context.setVertexBufferAt(5, vertices, 2, 'float3');
    context.drawTriangles(indices);
    stage.nextFrame();
    const picture = await snapshot(context);
    context.present();
    expect([39, 45, 55].map((x) => picture.getPixel(x, 5))).toEqual([0xff, 0xff0000, 0xff]);
  }
  stage.dispose();
  expect(context.disposed).toBe(false);
});

// The painter, its state and effects, as an object's own `render` uses them.
import { Matrix, Matrix3D, Rectangle, Vector3D } from 'stage3d-webgpu';
import {
  DisplayObject,
  Effect,
  Image,
  IndexData,
  Painter,
  Program,
  Quad,
  RenderState,
  RenderTexture,
  Sprite,
  type Stage,
  Texture,
  VertexData,
} from 'stage3d-webgpu/scene';
import { describe, expect, it, vi } from 'vitest';
import { createContext } from '../support/context.ts';
import { createStage, frameOf, inkOf, loseContext, placed, quadAt } from '../support/stage.ts';

const [RED, GREEN, BLUE] = [0xff0000, 0x00ff00, 0x0000ff];

/** An object that calls `render` on every frame. */
function drawnBy(render: (painter: Painter) => void) {
  return new (class extends DisplayObject {
    override render(painter: Painter) {
      painter.excludeFromCache(this);
      render(painter);
    }
  })();
}

async function drawn(render: (painter: Painter) => void) {
  const stage = await createStage();
  stage.addChild(drawnBy(render));
  return frameOf(stage);
}

function fill(painter: Painter, x: number, y: number, width: number, height: number, color = 0xffffff) {
  painter.pushState();
  painter.setStateTo(new Matrix(1, 0, 0, 1, x, y));
  painter.batchMesh(new Quad(width, height, color));
  painter.popState();
}

/** Turned too little to move a pixel, but enough to need the stencil buffer. */
const stencilAt = (x: number, y: number, width: number, height: number) =>
  placed(quadAt(x, y, width, height), { rotation: 1e-3 });

const shift = (x: number, y: number) => new Matrix(1, 0, 0, 1, x, y);

describe('masks', () => {
  it.each([
    ['the clip, for an upright quad', quadAt, new Rectangle(6, 0, 8, 32), 127],
    ['the stencil, for a turned one', stencilAt, null, 128],
  ])('limit drawing until they are erased, by %s', async (_, maskAt, clipRect, reference) => {
    const seen: unknown[] = [];
    const picture = await drawn((painter) => {
      const note = () => seen.push([painter.state.clipRect?.clone() ?? null, painter.stencilReferenceValue]);
      const mask = maskAt(4, 0, 8, 32);
      painter.state.transformModelviewMatrix(shift(2, 0));
      painter.drawMask(mask);
      note();
      fill(painter, 0, 0, 30, 4, RED);
      painter.eraseMask(mask);
      note();
      fill(painter, 0, 4, 30, 4, BLUE);
    });
    const row = (y: number) => [5, 6, 13, 14].map((x) => picture.getPixel(x, y));
    expect([row(2), row(6), row(10)]).toEqual([[0, RED, RED, 0], Array(4).fill(BLUE), Array(4).fill(0)]);
    expect(seen).toEqual([
      [clipRect, reference],
      [null, 127],
    ]);
  });

  it('nest, and an inverted one cuts a hole without raising the reference', async () => {
    const references: number[] = [];
    const picture = await drawn((painter) => {
      const [outer, hole] = [stencilAt(4, 0, 12, 32), stencilAt(8, 0, 4, 32)];
      const maskee = placed(new Sprite(), { maskInverted: true });
      const steps = [
        () => painter.drawMask(outer),
        () => painter.drawMask(hole, maskee),
        () => painter.eraseMask(hole, maskee),
        () => painter.eraseMask(outer),
      ];
      for (const [y, step] of steps.entries()) {
        step();
        references.push(painter.stencilReferenceValue);
        fill(painter, 0, y, 32, 1, 1);
      }
    });
    const rows = [0, 1, 2, 3].map((y) => [2, 6, 10, 14, 18].map((x) => picture.getPixel(x, y)).join(''));
    expect(rows).toEqual(['01110', '01010', '01110', '11111']);
    expect(references).toEqual([128, 128, 128, 127]);
  });

  it('draw a mask that is on the display list at its own place on the stage', async () => {
    const stage = await createStage();
    const mask = stage.addChild(quadAt(12, 4, 6, 6, 0));
    const object = drawnBy((painter) => {
      painter.drawMask(mask, object);
      fill(painter, 0, 0, 32, 32);
      painter.eraseMask(mask, object);
    });
    stage.addChild(placed(object, { x: 10 }));
    expect(inkOf(await frameOf(stage))).toEqual([12, 4, 6, 6]);
  });
});

describe('the stencil reference', () => {
  it('chooses which pixels are drawn when it is assigned', async () => {
    const picture = await drawn((painter) => {
      const mask = stencilAt(8, 0, 8, 32);
      painter.drawMask(mask);
      fill(painter, 0, 0, 32, 4, RED);
      painter.stencilReferenceValue--;
      fill(painter, 0, 0, 32, 4, BLUE);
      painter.stencilReferenceValue++;
      painter.eraseMask(mask);
    });
    expect([7, 8, 15, 16].map((x) => picture.getPixel(x, 2))).toEqual([BLUE, RED, RED, BLUE]);
  });

  it('is kept for each target, and reset by a clear and by a new frame', async () => {
    const { painter } = await createStage();
    const texture = Texture.empty(8, 8);
    const references = () =>
      [texture, null].map((target) => {
        painter.state.setRenderTarget(target);
        return painter.stencilReferenceValue;
      });
    painter.stencilReferenceValue = 5;
    expect(references()).toEqual([127, 5]);
    painter.state.setRenderTarget(texture);
    painter.stencilReferenceValue = 9;
    expect(references()).toEqual([9, 5]);
    painter.clear();
    expect(references()).toEqual([9, 127]);
    painter.nextFrame();
    expect(references()).toEqual([127, 127]);
  });
});

describe('the painter', () => {
  it('restores the last pushed state any number of times, and leaves it on the stack', async () => {
    const painter = new Painter(await createContext());
    const { state } = painter;
    const current = () => [state.alpha, state.modelviewMatrix.tx, state.blendMode, state.clipRect];
    painter.pushState();
    painter.setStateTo(shift(3, 0), 0.5, 'add');
    painter.pushState();
    for (const leave of [() => painter.restoreState(), () => painter.restoreState(), () => painter.popState()]) {
      painter.setStateTo(shift(4, 0), 0.5, 'multiply');
      state.clipRect = new Rectangle(0, 0, 4, 4);
      leave();
      expect(current()).toEqual([0.5, 3, 'add', null]);
    }
    painter.popState();
    expect(current()).toEqual([1, 0, 'normal', null]);
    expect(() => painter.restoreState()).toThrow(/stack is empty/);
  });

  it('keeps programs by name, and disposes of one that is replaced or deleted', async () => {
    const { painter } = await createStage();
    const [first, second] = [0, 1].map(() => Program.fromSource('mov op, va0', 'mov oc, fc0'));
    const spies = [first, second].map((program) => vi.spyOn(program, 'dispose'));
    const disposals = () => spies.map((spy) => spy.mock.calls.length);
    expect(painter.getProgram('flat')).toBeNull();
    painter.registerProgram('flat', first);
    painter.registerProgram('flat', first);
    expect(painter.getProgram('flat')).toBe(first);
    expect(disposals()).toEqual([0, 0]);
    painter.registerProgram('flat', second);
    painter.deleteProgram('another');
    expect(painter.getProgram('flat')).toBe(second);
    expect(disposals()).toEqual([1, 0]);
    painter.deleteProgram('flat');
    expect([painter.getProgram('flat'), painter.hasProgram('flat'), disposals()]).toEqual([null, false, [1, 1]]);
  });

  it('keeps shared data to itself through a lost context, and disposes of it at the end', async () => {
    const [stage, other] = [await createStage(), await createStage()];
    const { sharedData } = stage.painter;
    const resource = { dispose: vi.fn() };
    sharedData.set('nothing', null).set('number', 3).set('resource', resource);
    await loseContext(stage);
    stage.nextFrame();
    expect(stage.painter.sharedData.get('resource')).toBe(resource);
    expect([other.painter.sharedData.has('resource'), resource.dispose.mock.calls.length]).toEqual([false, 0]);
    stage.dispose();
    expect([sharedData.size, resource.dispose.mock.calls.length]).toEqual([0, 1]);
  });

  it('numbers the frames, but gives 0 while the cache is off, which is until the next frame', async () => {
    const stage = await createStage();
    const seen: unknown[] = [];
    stage.addChild(
      drawnBy((painter) => {
        const { cacheEnabled, frameID } = painter;
        painter.cacheEnabled = false;
        seen.push([cacheEnabled, frameID, painter.frameID]);
      }),
    );
    stage.painter.frameID = 40;
    for (let frame = 0; frame < 2; frame++) stage.nextFrame();
    expect(seen).toEqual([
      [true, 41, 0],
      [true, 42, 0],
    ]);
  });

  it('gives the size of the target’s pixels in points, and has the cache off within a render texture', async () => {
    const stage = await createStage({ pixelRatio: 2 });
    const seen: unknown[] = [];
    const note = ({ pixelSize, cacheEnabled }: Painter) => seen.push([pixelSize, cacheEnabled]);
    const texture = new RenderTexture(4, 4, true, 4);
    stage.addChild(
      drawnBy((painter) => {
        note(painter);
        texture.draw(drawnBy(note));
        note(painter);
      }),
    );
    stage.nextFrame();
    expect(seen).toEqual([
      [0.5, true],
      [0.25, false],
      [0.5, true],
    ]);
  });
});

describe('the render state', () => {
  it('takes a target with depth and stencil and no anti-aliasing, unless told', () => {
    const state = new RenderState();
    const texture = Texture.empty(8, 8);
    const options = () => [state.renderTargetSupportsDepthAndStencil, state.renderTargetAntiAlias];
    state.setRenderTarget(texture, false, 4);
    expect(state.renderTarget).toBe(texture);
    expect(options()).toEqual([false, 4]);
    state.setRenderTarget(texture);
    expect(options()).toEqual([true, 0]);
  });

  it('sends draws to a texture, with its anti-aliasing, and then to the back buffer again', async () => {
    const edgeWith = async (antiAlias: number) => {
      const texture = Texture.empty(8, 8);
      const picture = await drawn((painter) => {
        fill(painter, 20, 0, 4, 4, GREEN);
        painter.pushState();
        painter.state.setRenderTarget(texture, false, antiAlias);
        painter.state.setProjectionMatrix(0, 0, 8, 8);
        painter.clear(BLUE, 1);
        // The edge takes in one of four samples of pixel 4, and not its centre.
        fill(painter, 0, 0, 4.25, 8, RED);
        painter.popState();
        painter.setStateTo(shift(0, 16));
        painter.batchMesh(new Image(texture));
      });
      expect([picture.getPixel(21, 1), picture.getPixel(1, 1)]).toEqual([GREEN, 0]);
      expect([picture.getPixel(3, 20), picture.getPixel(5, 20)]).toEqual([RED, BLUE]);
      return picture.getPixel(4, 20) >> 16;
    };
    expect(await edgeWith(0)).toBe(0);
    expect(Math.abs((await edgeWith(4)) - 255 / 4)).toBeLessThan(1);
  });

  it('prepends a matrix, so that the last one given acts first', () => {
    const state = new RenderState();
    state.transformModelviewMatrix(new Matrix(2, 0, 0, 3, 10, 20));
    state.transformModelviewMatrix(shift(1, 2));
    expect([state.modelviewMatrix, state.is3D]).toEqual([new Matrix(2, 0, 0, 3, 12, 26), false]);
  });

  it('folds the 2D matrix into the 3D one before it prepends a 3D matrix', () => {
    const state = new RenderState();
    const move = new Matrix3D();
    move.appendTranslation(1, 2, 3);
    const originBy = (matrix: Matrix3D) => {
      const { x, y, z } = matrix.transformVector(new Vector3D());
      return [x, y, z];
    };
    state.transformModelviewMatrix(new Matrix(2, 0, 0, 3, 10, 20));
    state.transformModelviewMatrix3D(move);
    expect([state.modelviewMatrix, state.is3D]).toEqual([new Matrix(), true]);
    expect(originBy(state.modelviewMatrix3D)).toEqual([12, 26, 3]);
    const saved = new RenderState();
    saved.copyFrom(state);
    state.transformModelviewMatrix(new Matrix(5, 0, 0, 5));
    state.transformModelviewMatrix3D(move);
    state.transformModelviewMatrix(shift(1, 0));
    expect(originBy(state.mvpMatrix3D)).toEqual([12 + 2 * 5 * 2, 26 + 3 * 5 * 2, 6]);
    expect(originBy(saved.mvpMatrix3D)).toEqual([12, 26, 3]);
  });

  it.each([
    ['blendMode', 'normal', 'add'],
    ['culling', 'none', 'back'],
    ['clipRect', null, new Rectangle(0, 0, 4, 4)],
    ['depthTest', 'always', 'less'],
    ['depthMask', false, true],
  ])('asks for a draw before %s changes, and not when it stays', (name, before, after) => {
    const state = new RenderState();
    const seen: unknown[] = [];
    state.onDrawRequired = () => seen.push(state[name]);
    for (const value of [before, after, after]) state[name] = value;
    expect([seen, state[name]]).toEqual([[before], after]);
  });

  it('asks for a draw before the target changes, but not for alpha, the 2D matrix or blend mode "auto"', () => {
    const state = new RenderState();
    const seen: unknown[] = [];
    state.onDrawRequired = () => seen.push(state.renderTarget);
    placed(state, { alpha: 0.5, blendMode: 'auto' }).transformModelviewMatrix(shift(1, 1));
    expect(seen).toEqual([]);
    state.setRenderTarget(Texture.empty(4, 4));
    expect(seen).toEqual([null]);
  });
});

describe('an effect', () => {
  /** A square of 8 by 8 whose colour is compiled into its program. */
  class ChannelEffect extends Effect {
    channel = 0;
    readonly compiled: number[] = [];

    constructor() {
      super();
      const [vertices, indices] = [new VertexData(Effect.VERTEX_FORMAT), new IndexData()];
      for (let corner = 0; corner < 4; corner++)
        vertices.setPoint(corner, 'position', (corner & 1) * 8, (corner >> 1) * 8);
      indices.addQuad(0, 1, 2, 3);
      this.uploadVertexData(vertices);
      this.uploadIndexData(indices);
    }

    get buffers() {
      return [this.vertexBuffer, this.indexBuffer];
    }

    override get programVariantName() {
      return this.channel;
    }

    protected override createProgram() {
      this.compiled.push(this.channel);
      return Program.fromSource(
        'm44 op, va0, vc0\nsge v0, va0, va0',
        `sub ft0, v0, v0\nmov ft0.${'xyz'[this.channel]}w, v0\nmov oc, ft0`,
      );
    }
  }

  async function stageWith(effect: Effect) {
    const stage = await createStage();
    stage.addChild(
      drawnBy((painter) => {
        painter.prepareToDraw();
        placed(effect, { mvpMatrix3D: painter.state.mvpMatrix3D }).render();
      }),
    );
    return stage;
  }

  const colorOf = async (stage: Stage) => (await frameOf(stage)).getPixel(4, 4);

  it('makes one program for each variant, and draws with that of its current settings', async () => {
    const effect = new ChannelEffect();
    const stage = await stageWith(effect);
    const colors: number[] = [];
    for (const channel of [0, 2, 0, 2]) {
      effect.channel = channel;
      colors.push(await colorOf(stage));
    }
    expect(colors).toEqual([RED, BLUE, RED, BLUE]);
    expect(effect.compiled).toEqual([0, 2]);
  });

  it('draws with a program registered under its name, and makes its own once that is deleted', async () => {
    const effect = placed(new ChannelEffect(), { programBaseName: 'Channel', channel: 1 });
    const stage = await stageWith(effect);
    stage.painter.registerProgram('Channel#1', Program.fromSource('m44 op, va0, vc0\nsge v0, va0, va0', 'mov oc, v0'));
    expect([await colorOf(stage), effect.compiled]).toEqual([0xffffff, []]);
    stage.painter.deleteProgram('Channel#1');
    expect([await colorOf(stage), effect.compiled]).toEqual([GREEN, [1]]);
  });

  it.each([
    ['both buffers', [], [true, true]],
    ['the vertex buffer alone', [true, false], [true, false]],
    ['the index buffer alone', [false, true], [false, true]],
  ])('purges %s, and draws the same afterwards', async (_, which, purged) => {
    const effect = new ChannelEffect();
    const stage = await stageWith(effect);
    stage.nextFrame();
    const spies = effect.buffers.map((buffer) => vi.spyOn(buffer, 'dispose'));
    effect.purgeBuffers(...which);
    expect(spies.map((spy) => spy.mock.calls.length === 1)).toEqual(purged);
    expect(effect.buffers.map((buffer) => buffer === null)).toEqual(purged);
    expect(inkOf(await frameOf(stage))).toEqual([0, 0, 8, 8]);
  });
});

import * as fc from 'fast-check';
import { Event, Matrix, Point, Rectangle } from 'stage3d-webgpu';
import { Image, IndexData, Mesh, MovieClip, Quad, Sprite, Stage, Texture, VertexData } from 'stage3d-webgpu/scene';
import { describe, expect, it, onTestFinished } from 'vitest';

const named = (name: string) => Object.assign(new Sprite(), { name });
const namesIn = (parent: Sprite) =>
  Array.from({ length: parent.numChildren }, (_, i) => parent.getChildAt(i).name).join('');
const flashError = (errorID: number) => expect.objectContaining({ errorID });

function family(names: string) {
  const parent = named('parent');
  return [parent, ...[...names].map((name) => parent.addChild(named(name)))];
}

async function createStage() {
  const stage = await Stage.create({ width: 32, height: 32 });
  onTestFinished(() => stage.dispose());
  return stage;
}

describe('a container', () => {
  it('keeps its children in the order asked for', () => {
    const [parent, a, b, c, d] = family('abcd');
    const steps: [() => unknown, string][] = [
      [() => parent.addChild(a), 'bcda'],
      [() => parent.addChildAt(d, 0), 'dbca'],
      [() => parent.setChildIndex(d, 2), 'bcda'],
      [() => parent.swapChildren(b, a), 'acdb'],
      [() => parent.swapChildrenAt(1, 2), 'adcb'],
      [() => parent.sortChildren((x, y) => x.name.localeCompare(y.name)), 'abcd'],
      [() => parent.addChildAt(named('e'), 1), 'aebcd'],
      [() => a.addChild(c), 'aebd'],
      [() => parent.removeChildren(1, 2), 'ad'],
      [() => parent.removeChildAt(1), 'a'],
    ];
    expect(steps.map(([step]) => step() === parent || namesIn(parent))).toEqual(steps.map(([, names]) => names));
    expect([parent.contains(c), parent.contains(parent), parent.contains(b), b.parent]).toEqual([
      true,
      true,
      false,
      null,
    ]);
    expect([parent.getChildByName('a'), parent.getChildByName('__proto__'), c.base]).toEqual([a, null, parent]);
  });

  it('refuses a bad index, a stranger or a cycle with Flash’s errors, and stays as it was', () => {
    const [parent, a, b] = family('ab');
    const [other, stranger] = family('s');
    const refusals: [() => unknown, number][] = [
      [() => parent.addChildAt(stranger, 3), 2006],
      [() => parent.addChildAt(stranger, 0.5), 2006],
      [() => parent.getChildAt(-1), 2006],
      [() => parent.removeChildAt(2), 2006],
      [() => parent.setChildIndex(a, 2), 2006],
      [() => parent.swapChildrenAt(0, Number.NaN), 2006],
      [() => parent.removeChildren(1, 0), 2006],
      [() => parent.removeChildren(0, 2), 2006],
      [() => parent.removeChild(stranger), 2025],
      [() => parent.getChildIndex(stranger), 2025],
      [() => parent.swapChildren(b, stranger), 2025],
      [() => parent.addChild(parent), 2024],
      [() => a.addChild(parent), 2150],
      [() => parent.addChild(null), 2007],
      [() => parent.addChild({} as Sprite), 1034],
    ];
    for (const [call, errorID] of refusals) expect(call).toThrow(flashError(errorID));
    expect([namesIn(parent), namesIn(other), parent.parent]).toEqual(['ab', 's', null]);
  });

  it('draws a tree 500 levels deep with a mask on each, and refuses one more level', async () => {
    const stage = await createStage();
    let tip: Sprite | Stage = stage;
    for (let depth = 1; depth < 500; depth++) tip = tip.addChild(Object.assign(new Sprite(), { mask: new Quad(9, 9) }));
    const [tall] = family('a');
    expect(() => tip.addChild(tall)).toThrow(/500 levels/);
    const quad = tip.addChild(new Quad(4, 4, 0x123456));
    expect([stage.drawToBitmapData().getPixel(1, 1), stage.hitTest(new Point(1, 1)), stage.width]).toEqual([
      0x123456,
      quad,
      4,
    ]);
  });

  it('lists what lies under a point, and stops the clips below it', () => {
    const [parent, a, b] = family('ab');
    const clip = a.addChild(new MovieClip([Texture.empty(4, 4)]));
    const quad = b.addChild(Object.assign(new Quad(9, 9), { touchable: false }));
    b.addChild(Object.assign(new Quad(9, 9), { visible: false }));
    parent.x = 10;
    expect([12, 16, 2].map((x) => parent.getObjectsUnderPoint(new Point(x, 1)))).toEqual([[clip, quad], [quad], []]);
    expect(parent.areInaccessibleObjectsUnderPoint(new Point())).toBe(false);
    parent.stopAllMovieClips();
    expect(clip.isPlaying).toBe(false);
  });
});

describe('events', () => {
  it('tell a subtree when it joins and leaves the stage, while it is on it', async () => {
    const stage = await createStage();
    const [parent, child] = family('c');
    const log: string[] = [];
    for (const type of ['added', 'addedToStage', 'removed', 'removedFromStage']) {
      for (const object of [parent, child])
        object.addEventListener(type, () => log.push(`${object.name} ${type} ${!!object.stage}`));
    }
    stage.addChild(parent);
    expect(child.root).toBe(parent);
    parent.removeFromParent();
    expect(log).toEqual([
      ...['parent added true', 'parent addedToStage true', 'c addedToStage true'],
      ...['parent removed true', 'parent removedFromStage true', 'c removedFromStage true'],
    ]);
    expect(child.stage).toBeNull();
  });

  it.each(['removed', 'removedFromStage'])(
    'are sent once when a listener for %s moves the child itself',
    async (type) => {
      const stage = await createStage();
      const [parent, a] = family('ab');
      const shelter = new Sprite();
      const log: string[] = [];
      stage.addChild(parent);
      for (const name of ['removed', 'removedFromStage']) a.addEventListener(name, () => log.push(name));
      a.addEventListener(type, () => shelter.addChild(a));
      parent.removeChild(a);
      expect([log, namesIn(parent), a.parent, a.stage]).toEqual([['removed', 'removedFromStage'], 'b', shelter, null]);
    },
  );

  it('go down and up the tree', () => {
    const [parent, child] = family('c');
    const log: string[] = [];
    for (const object of [parent, child]) {
      for (const capture of [false, true])
        object.addEventListener('ping', (event) => log.push(object.name + event.eventPhase), capture);
    }
    child.dispatchEvent(new Event('ping', true));
    expect(log).toEqual(['parent1', 'c2', 'parent3']);
  });

  it('send enterFrame to objects on the stage, and one render for any number of invalidations', async () => {
    const stage = await createStage();
    const quad = new Quad(2, 2, 0xff0000);
    const log: unknown[] = [];
    quad.addEventListener('enterFrame', ({ passedTime }) => log.push(passedTime));
    quad.addEventListener('render', () => {
      quad.x += 8;
      log.push(quad.x);
    });
    stage.nextFrame(1);
    stage.addChild(quad);
    for (let i = 0; i < 1000; i++) stage.invalidate();
    stage.nextFrame(2);
    stage.nextFrame(3);
    stage.invalidate();
    expect(stage.drawToBitmapData().getPixel(16, 0)).toBe(0xff0000);
    quad.removeFromParent();
    stage.nextFrame(4);
    expect(log).toEqual([2, 8, 3, 16]);
  });
});

describe('transformations', () => {
  const number = (limit: number) => fc.integer({ min: -1000, max: 1000 }).map((n) => (n * limit) / 1000);
  const scale = number(3).filter((value) => Math.abs(value) > 0.1);
  const skew = fc.oneof(fc.constant(0), number(0.6));
  const pose = fc.record({
    ...{ x: number(99), y: number(99), pivotX: number(20), pivotY: number(20) },
    ...{ scaleX: scale, scaleY: scale, rotation: number(20), skewX: skew, skewY: skew },
  });
  const expectClose = (actual: Matrix | Point, expected: Matrix | Point, digits = 9) => {
    for (const key of Object.keys(expected)) expect(actual[key]).toBeCloseTo(expected[key], digits);
  };

  it('apply pivot, scale, skew, rotation and position in that order, and survive being assigned', async () => {
    const property = fc.property(pose, (p) => {
      const expected = new Matrix().translate(-p.pivotX, -p.pivotY).scale(p.scaleX, p.scaleY);
      expected.concat(new Matrix(Math.cos(p.skewY), Math.sin(p.skewY), -Math.sin(p.skewX), Math.cos(p.skewX)));
      expected.rotate(p.rotation).translate(p.x, p.y);
      expectClose(Object.assign(new Sprite(), p).transformationMatrix, expected, 11);
      expectClose(Object.assign(new Sprite(), { transformationMatrix: expected }).transformationMatrix, expected);
    });
    await fc.assert(property, { seed: 1 });
  });

  it('convert between cousins as by way of global coordinates', async () => {
    const property = fc.property(fc.array(pose, { minLength: 4, maxLength: 4 }), (poses) => {
      const [top, left, right, deep] = poses.map((p) => Object.assign(new Sprite(), p));
      top.addChild(left).addChild(deep);
      top.addChild(right);
      const point = new Point(3, -7);
      expectClose(
        deep.getTransformationMatrix(right).transformPoint(point),
        right.globalToLocal(deep.localToGlobal(point)),
        5,
      );
    });
    await fc.assert(property, { seed: 2 });
    expect(() => new Sprite().getTransformationMatrix(new Sprite())).toThrow(/same tree/);
  });

  it('measure bounds in any space, leave empty children out, and resize by scaling', () => {
    const [parent, , holder] = family('eh');
    const quad = holder.addChild(Object.assign(new Quad(10, 20), { x: 5, y: 5 }));
    holder.scaleX = -2;
    expect([parent.getBounds(parent), parent.getRect(holder)]).toEqual([
      new Rectangle(-30, 5, 20, 20),
      new Rectangle(5, 5, 10, 20),
    ]);
    Object.assign(quad, { width: 0, height: 10 });
    quad.width = 30;
    quad.alignPivot('right', 'center');
    expect([quad.scaleX, quad.scaleY, quad.bounds]).toEqual([3, 0.5, new Rectangle(-25, 0, 30, 10)]);
  });

  it('hit a mesh by its triangles, and by its bounds when asked', () => {
    const vertices = new VertexData();
    const indices = new IndexData();
    for (const [i, [x, y]] of [
      [0, 0],
      [0, 10],
      [10, 0],
    ].entries())
      vertices.setPoint(i, 'position', x, y);
    indices.addTriangle(0, 1, 2);
    const mesh = Object.assign(new Mesh(vertices, indices), { x: 100 });
    expect([mesh.hitTest(new Point(2, 2)), mesh.hitTest(new Point(8, 8))]).toEqual([mesh, null]);
    expect([mesh.hitTestPoint(108, 8), mesh.hitTestPoint(108, 8, true)]).toEqual([true, false]);
    expect([101, 99].map((width) => mesh.hitTestObject(new Quad(width, 1)))).toEqual([true, false]);
  });
});

describe('vertex data', () => {
  it('keeps a colour through any alpha, and shared attributes through a change of format', () => {
    const data = new VertexData('position:float2, color:bytes4');
    data.setColor(1, 'color', 0x123456);
    data.setAlpha(1, 'color', 0);
    data.setPoint(1, 'position', 3, 4);
    data.format = data.format.extend(' normal : float3');
    expect([data.getColor(0), data.getAlpha(0), data.getColor(1), data.getAlpha(1)]).toEqual([
      0xffffff, 1, 0x123456, 0,
    ]);
    expect([data.getPoint(1, 'position'), data.vertexSize, data.format.getOffset('normal')]).toEqual([
      new Point(3, 4),
      24,
      12,
    ]);
  });

  it('names what is wrong with a format, an attribute or a size', () => {
    expect(() => new VertexData('position:vec2')).toThrow(/"position:vec2" needs/);
    expect(() => new VertexData().setFloat(0, 'weight', 1)).toThrow(/no attribute "weight"/);
    expect(() => new VertexData().getColor(0)).toThrow(/no vertex 0/);
    expect(() => new VertexData().setPoint(65535, 'position', 0, 0)).toThrow(/65535 vertices/);
    expect(() => new IndexData().addTriangle(0, 1, 65536)).toThrow(/0 to 65535/);
    expect(() => Texture.empty(0, 4)).toThrow(flashError(2015));
    expect(() => new Image(undefined)).toThrow(flashError(2007));
  });

  it('is not shared once one of two images changes it', () => {
    const texture = Texture.empty(4, 4);
    const [first, second] = [new Image(texture), new Image(texture)];
    first.color = 0xff0000;
    first.indexData.clear();
    expect([second.color, second.numTriangles, new Image(texture).color]).toEqual([0xffffff, 2, 0xffffff]);
  });
});

import { Matrix, Point, Rectangle, Vector3D } from 'stage3d-webgpu';
import {
  Canvas,
  Image,
  IndexData,
  Mesh,
  MeshStyle,
  Polygon,
  Quad,
  Texture,
  VertexData,
  VertexDataFormat,
} from 'stage3d-webgpu/scene';
import { describe, expect, it, onTestFinished } from 'vitest';

describe('index data', () => {
  it('grows by quads for as long as it holds nothing else', () => {
    const indices = new IndexData();
    indices.addQuad(0, 1, 2, 3);
    indices.numTriangles = 3;
    expect([indices.toVector(), indices.useQuadLayout]).toEqual([[0, 1, 2, 1, 3, 2, 4, 5, 6], true]);
    indices.setIndex(1, 9);
    indices.numQuads = 2;
    expect([indices.toVector().slice(6), indices.useQuadLayout]).toEqual([[4, 5, 6, 0, 0, 0], false]);
    indices.useQuadLayout = true;
    expect(indices.toVector()).toEqual([0, 1, 2, 1, 3, 2, 4, 5, 6, 5, 7, 6]);
  });

  it('grows by zeros once the layout is turned off, until it is cleared', () => {
    const indices = Object.assign(new IndexData(), { useQuadLayout: false, numIndices: 3 });
    expect(indices.toVector()).toEqual([0, 0, 0]);
    indices.clear();
    expect(Object.assign(indices, { numIndices: 3 }).toVector()).toEqual([0, 1, 2]);
  });
});

describe('vertex data', () => {
  it('describes its attributes, and knows whether it is tinted', () => {
    const data = Object.assign(new VertexData('position:float3, color:bytes4'), { numVertices: 2 });
    expect([data.getOffset('color'), data.getSize('position'), data.getFormat('color')]).toEqual([12, 12, 'bytes4']);
    expect(data.tinted).toBe(false);
    data.setAlpha(1, 'color', 0.2);
    data.setPremultipliedAlpha(false, true);
    expect([data.tinted, data.premultipliedAlpha, data.getColor(1)]).toEqual([true, false, 0xffffff]);
    expect(VertexDataFormat.fromString(null).extend('a:float1')).toBe(VertexDataFormat.fromString('a:float1'));
  });

  it('takes the first attribute for the position where none has that name, and projects bounds', () => {
    const [from, to] = [0, 1].map(() => new VertexData('xy:float2'));
    from.setPoint(1, 'xy', 4, 2);
    from.copyTo(to, 0, new Matrix(1, 0, 0, 1, 7, 0));
    expect(to.getBoundsProjected('xy', null, new Vector3D(3, 3, -9))).toEqual(new Rectangle(7, 0, 4, 2));
  });
});

describe('a polygon', () => {
  const ell = () => new Polygon([0, 0, 4, 0, 4, 2, 2, 2, 2, 6, 0, 6]);

  it('measures itself, whichever way it runs', () => {
    const polygon = ell();
    const describe = () => [polygon.area, polygon.isSimple, polygon.contains(1, 5), polygon.contains(3, 5)];
    expect([...describe(), polygon.isConvex]).toEqual([16, true, true, false, false]);
    polygon.reverse();
    expect([...describe(), polygon.getVertex(0)]).toEqual([-16, true, true, false, new Point(0, 6)]);
    polygon.addVertices(new Point(5, 1));
    expect(polygon.isSimple).toBe(false);
  });

  it('makes round shapes that come close to the true ones', () => {
    const shapes = [Polygon.createEllipse(0, 0, 100, 50), Polygon.createRoundRectangle(0, 0, 200, 80, 40)];
    expect(shapes[0].area / (Math.PI * 5000)).toBeCloseTo(1, 2);
    expect(shapes[1].area / (120 * 80 + Math.PI * 1600)).toBeCloseTo(1, 2);
    expect(shapes.map(({ isSimple }) => isSimple)).toEqual([true, true]);
    expect([shapes[0].isConvex, Polygon.createCircle(0, 0, 9, 5).numVertices]).toEqual([true, 5]);
  });

  it('becomes a mesh that covers the same points', () => {
    const [polygon, mesh] = [ell(), Mesh.fromPolygon(ell())];
    const points = Array.from({ length: 48 }, (_, i) => new Point((i % 6) - 0.6, Math.floor(i / 6) - 0.7));
    expect(points.map((point) => mesh.containsPoint(point))).toEqual(
      points.map((point) => polygon.containsPoint(point)),
    );
  });

  it('refuses coordinates that make no vertices, and stays as it was', () => {
    const polygon = ell();
    expect(() => polygon.addVertices(1, 2, 3)).toThrow('an x and a y');
    expect(() => polygon.setVertex(0, 1, Number.NaN)).toThrow('not NaN');
    expect(() => polygon.getVertex(6)).toThrow('no vertex 6 among 6');
    expect(polygon.toString()).toBe(ell().toString());
  });
});

it('fills the outlines of a canvas as they close, and is hit as one', () => {
  const canvas = new Canvas();
  canvas.beginFill(0xff0000, 0.2);
  canvas.curveTo(50, 100, 100, 0);
  canvas.endFill();
  canvas.drawCircle(200, 0, 10);
  const meshes = [0, 1].map((index) => canvas.getChildAt(index) as Mesh);
  expect(meshes.map((mesh) => [mesh.color, mesh.getVertexAlpha(0)])).toEqual([
    [0xff0000, 0.2],
    [0xffffff, 1],
  ]);
  const hits = [
    [50, 49],
    [50, 51],
    [205, 0],
  ].map(([x, y]) => canvas.hitTest(new Point(x, y)));
  expect(hits).toEqual([canvas, null, canvas]);
});

it('gives new meshes the default style, without touching the vertices that images share', () => {
  class Wide extends MeshStyle {
    override get vertexFormat() {
      return MeshStyle.VERTEX_FORMAT.extend('weight:float1');
    }
  }
  onTestFinished(() => void Object.assign(Mesh, { defaultStyle: MeshStyle, defaultStyleFactory: null }));
  const texture = Texture.empty(4, 4);
  const before = new Image(texture);
  Mesh.defaultStyle = Wide;
  Mesh.defaultStyleFactory = (mesh) => (mesh instanceof Image ? null : new MeshStyle());
  const [image, quad] = [new Image(texture), new Quad(1, 1)];
  expect([image.style.type, image.texture, quad.style.type]).toEqual([Wide, texture, MeshStyle]);
  expect([before, image].map(({ vertexData }) => vertexData.hasAttribute('weight'))).toEqual([false, true]);
});

it('sets an image up for as long as it shows a texture', () => {
  const [plain, panel] = [Texture.empty(9, 9), Texture.empty(9, 9)];
  const [grid, log] = [new Rectangle(3, 3, 3, 3), [] as unknown[]];
  const note = (image) => log.push(image);
  Image.bindScale9GridToTexture(panel, grid);
  Image.bindPivotPointToTexture(panel, 4, 5);
  Image.automateSetupForTexture(panel, note);
  const image = new Image(panel);
  expect([image.scale9Grid, image.pivotY]).toEqual([grid, 5]);
  image.texture = plain;
  expect([image.scale9Grid, image.pivotY, image.numVertices]).toEqual([null, 0, 4]);
  Image.removeSetupForTexture(panel, note);
  expect(new Image(panel).pivotX).toBe(4);
  Image.resetSetupForTexture(panel);
  expect([new Image(panel).pivotX, log]).toEqual([0, [image]]);
});

import { Point, Rectangle } from 'stage3d-webgpu';
import { Image, MeshStyle, Quad, Texture } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { createStage, frameOf, inkOf, quadAt, textureOf } from '../support/stage.ts';

const CORNERS = [0, 1, 2, 3];

it('reads a vertex’s position in the mesh’s own coordinates, into a point if given one', () => {
  const { style } = quadAt(5, 5, 8, 6);
  const positions = CORNERS.map((id) => style.getVertexPosition(id));
  expect(positions).toEqual([new Point(0, 0), new Point(8, 0), new Point(0, 6), new Point(8, 6)]);
  const out = new Point();
  expect(style.getVertexPosition(3, out)).toBe(out);
  expect(out).toEqual(new Point(8, 6));
});

it('draws a mesh anew once its style has moved vertices', async () => {
  const stage = await createStage();
  const quad = stage.addChild(quadAt(2, 3, 8, 6));
  expect(inkOf(await frameOf(stage))).toEqual([2, 3, 8, 6]);
  quad.style.setVertexPosition(1, 20, 0);
  quad.style.setVertexPosition(3, 20, 6);
  expect(inkOf(await frameOf(stage))).toEqual([2, 3, 20, 6]);
  expect(quad.getVertexPosition(3)).toEqual(new Point(20, 6));
});

it('reads each vertex’s colour and alpha apart, however faint it is', () => {
  const { style } = new Quad(4, 4, 0x336699);
  style.setVertexAlpha(1, 0.2);
  style.setVertexColor(1, 0x123457);
  style.setVertexAlpha(2, 0);
  expect(CORNERS.map((id) => style.getVertexColor(id))).toEqual([0x336699, 0x123457, 0x336699, 0x336699]);
  expect(CORNERS.map((id) => style.getVertexAlpha(id))).toEqual([1, 0.2, 0, 1].map((alpha) => expect.closeTo(alpha)));
});

it('measures texture coordinates across the mesh’s own part of an atlas', async () => {
  const stage = await createStage();
  const part = Texture.fromTexture(textureOf([[1, 2, 3, 4]], 4), new Rectangle(8, 0, 8, 4));
  const { style } = stage.addChild(new Image(part));
  const coordinates = () => CORNERS.map((id) => style.getTexCoords(id)).map(({ x, y }) => `${x},${y}`);
  expect(coordinates()).toEqual(['0,0', '1,0', '0,1', '1,1']);
  expect((await frameOf(stage)).getPixel(2, 2)).toBe(3);
  style.setTexCoords(0, 0.5, 0);
  style.setTexCoords(2, 0.5, 1);
  expect(coordinates()).toEqual(['0.5,0', '1,0', '0.5,1', '1,1']);
  expect((await frameOf(stage)).getPixel(2, 2)).toBe(4);
});

it('keeps texture coordinates as they were given where there is no texture', () => {
  const { style } = new Quad(4, 4);
  style.setTexCoords(2, 0.25, 3);
  expect(style.getTexCoords(2)).toEqual(new Point(0.25, 3));
});

it('says that a style needs a mesh before its vertices can be used', () => {
  const style = new MeshStyle();
  expect(() => style.getVertexColor(0)).toThrow(/Assign it to a mesh/);
  expect(() => style.setVertexPosition(0, 1, 1)).toThrow(/Assign it to a mesh/);
});

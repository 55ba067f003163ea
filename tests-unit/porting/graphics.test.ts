import { Shape } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';

it.each([9, -1, 0.5])('draws the triangles before the index %s, and none after it', (stray) => {
  const shape = new Shape();
  shape.graphics.beginFill(0);
  shape.graphics.drawTriangles([0, 0, 20, 0, 0, 20, 20, 20], [0, 1, 2, 0, 1, stray, 1, 3, 2]);
  expect([shape.hitTestPoint(4, 4, true), shape.hitTestPoint(16, 16, true)]).toEqual([true, false]);
});

it('counts a figure with neither fill nor line in the bounds, but not in hits', () => {
  const [shape, copy] = [new Shape(), new Shape()];
  shape.graphics.lineStyle(null, 0, 1, false, null);
  shape.graphics.drawRect(5, 0, 30, 20);
  copy.graphics.copyFrom(shape.graphics);
  expect(copy.bounds).toMatchObject({ x: 5, y: 0, width: 30, height: 20 });
  expect(shape.hitTestPoint(10, 10, true)).toBe(false);
  shape.graphics.clear();
  expect(shape.width).toBe(0);
});

import * as fc from 'fast-check';
import { Shape, Sprite } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';

// Each edit is made to a container and to a plain array alike. They come in bursts, to fill and drain long stretches.
const EDITS = {
  add(sprite, model, a) {
    const child = sprite.addChildAt(new Shape(), a % (model.length + 1));
    model.splice(a % (model.length + 1), 0, child);
  },
  remove(sprite, model, a) {
    if (model.length > 0) sprite.removeChild(model.splice(a % model.length, 1)[0]);
  },
  move(sprite, model, a, b) {
    if (model.length === 0) return;
    const [from, to] = [a % model.length, b % model.length];
    sprite.setChildIndex(model[from], to);
    model.splice(to, 0, ...model.splice(from, 1));
  },
  swap(sprite, model, a, b) {
    if (model.length === 0) return;
    const [i, j] = [a % model.length, b % model.length];
    sprite.swapChildren(model[i], model[j]);
    [model[i], model[j]] = [model[j], model[i]];
  },
};

it('keeps thousands of children in the order that an array would', async () => {
  const burst = fc.tuple(fc.constantFrom('add', ...Object.keys(EDITS)), fc.nat(900), fc.nat(5000), fc.nat(3));
  const property = fc.property(fc.array(burst, { minLength: 12, maxLength: 12 }), (bursts) => {
    const [sprite, model] = [new Sprite(), []];
    for (const [name, count, start, stride] of bursts) {
      for (let i = 0; i < count; i++) EDITS[name](sprite, model, start + i * stride, start * 7 + i * 31);
      expect(sprite.numChildren).toBe(model.length);
      expect(model.findIndex((child, i) => sprite.getChildAt(i) !== child || sprite.getChildIndex(child) !== i)).toBe(
        -1,
      );
    }
  });
  await fc.assert(property, { seed: 13, numRuns: 25 });
});

it('refuses a sort whose comparison removes a child, and keeps the order of the rest', () => {
  const sprite = new Sprite();
  const [first, second, third] = [3, 2, 1].map((y) => Object.assign(sprite.addChild(new Shape()), { y }));
  const compare = (a, b) => {
    second.removeFromParent();
    return a.y - b.y;
  };
  expect(() => sprite.sortChildren(compare)).toThrow('while they were being sorted');
  expect([first, third].map((child) => sprite.getChildIndex(child))).toEqual([0, 1]);
});

import * as fc from 'fast-check';
import { AGALMiniAssembler } from 'stage3d-webgpu';
import { expect, it } from 'vitest';
import { createContext } from '../support/context.ts';
import { Canvas3D, GREEN, PLACE, RED, textureOf } from '../support/drawing.ts';

const VERTEX = `${PLACE}\nm33 vt1.xyz, va0, vc[va0.x+4]\nmov v1, vt1.xyzz`;
const FRAGMENT =
  'tex ft0, v0, fs0 <2d, linear>\nifg v1.x, fc0.y\nmul ft0.xy, ft0, fc1\nels\nkil v0.x\neif\nddx ft1, v1\nadd oc, ft0, ft1';

it("either refuses damaged bytecode with Flash's error or draws it, and draws rightly afterwards", async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  const originals = [VERTEX, FRAGMENT].map(
    (source, i) => new AGALMiniAssembler().assemble(i ? 'fragment' : 'vertex', source, 4).bytes,
  );
  const program = context.createProgram();
  context.setTextureAt(0, textureOf(context, 2, 2, RED));
  const outcomes = { drawn: 0, refused: 0 };

  const flip = fc.record({ stage: fc.nat(1), place: fc.nat(400).map((n) => n * 37), bit: fc.nat(7) });
  const damage = fc.record({
    flips: fc.array(flip, { minLength: 1, maxLength: 2 }),
    cut: fc.constantFrom(0, 0, 0, 1, 24, 100),
  });
  for (const { flips, cut } of await fc.sample(damage, { seed: 11, numRuns: 1500 })) {
    const code = originals.map((bytes, stage) => bytes.slice(0, bytes.length - cut * stage));
    for (const { stage, place, bit } of flips) code[stage][place % code[stage].length] ^= 1 << bit;
    try {
      program.upload(code[0], code[1]);
      context.setProgram(program);
      canvas.draw();
      outcomes.drawn++;
    } catch (error: any) {
      expect(error.message).toMatch(new RegExp(`^Error #${error.errorID}: `));
      outcomes.refused++;
    }
  }
  expect(Math.min(outcomes.drawn, outcomes.refused)).toBeGreaterThan(15);
  context.setTextureAt(0, null);
  canvas.fill(GREEN);
  expect(await canvas.cells()).toEqual([GREEN]);
});

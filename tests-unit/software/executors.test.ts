import * as fc from 'fast-check';
import { pictureMatchers } from 'stage3d-webgpu/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createSoftwareBackend } from '../../src/backend/software/index.ts';
import { Random, randomScene } from '../../tests-render/software/random-scene.ts';
import { op, render, tex } from '../../tests-render/software/scene.ts';

expect.extend(pictureMatchers());

const simd = createSoftwareBackend(null);
const interpreter = createSoftwareBackend(null, { executor: 'interpreter' });
const seeds = fc.noShrink(fc.noBias(fc.integer()));

async function expectAgreement(scene, backend = simd) {
  const expected = await render(interpreter, scene);
  await expect(await render(backend, scene)).toMatchPicture(expected, { tolerance: 1 });
  return expected;
}

describe('the SIMD executor', () => {
  it('is the default', () => {
    expect(simd.driverInfo).toBe('Software Hw_disabled=explicit (simd)');
    expect(interpreter.driverInfo).toBe('Software Hw_disabled=explicit (interpreter)');
  });

  it('matches the interpreter on random programs under random states', async () => {
    let busyPictures = 0;
    const agrees = async (seed: number) => {
      const { data } = await expectAgreement(randomScene(seed));
      if (new Set(data).size > 16) busyPictures++;
    };
    await fc.assert(fc.asyncProperty(seeds, agrees), { seed: 3, numRuns: 250 });
    expect(busyPictures).toBeGreaterThan(100);
  });

  it('matches the interpreter when vertices and constants are NaN, infinite, huge or tiny', async () => {
    const WILD = [Number.NaN, Infinity, -Infinity, 3e38, -3e38, 1e20, -1e9, 1e-40, 0];
    const agrees = async (seed: number) => {
      const random = new Random(seed);
      const spoil = (rows) => rows.map((row) => row.map((value) => (random.chance(0.1) ? random.pick(WILD) : value)));
      const scene = randomScene(seed);
      const draws = scene.draws.map((draw) => ({
        ...draw,
        vertices: spoil(draw.vertices),
        constants: spoil(draw.constants),
      }));
      await expectAgreement({ ...scene, draws });
    };
    await fc.assert(fc.asyncProperty(seeds, agrees), { seed: 4, numRuns: 80 });
  });

  it('compiles a program of the greatest length, whose results outnumber the locals that a function may have', async () => {
    const turns = Array.from({ length: 2046 }, () => op('sin', 't0', 't0.yzwx'));
    await expectAgreement({ draws: [{ fragment: [op('mov', 't0', 'v0'), ...turns, op('mov', 'o0', 't0')] }] });
  });

  it('compiles each state of a program once, and tells its states apart', async () => {
    const textures = [
      { width: 4, height: 4, mipmaps: true, texel: (x, y, _, level) => [60 * x, 60 * y, 90 * level, 200] },
    ];
    const fragment = [op('mul', 't0', 'v0', 'l0'), tex('o0', 't0', 0)];
    const plain = { fragment, textures, literals: [[3, 3, 3, 3]], program: 'shared' };
    const sampled = (state) => ({ textures: [{ ...textures[0], ...state }] });
    const variants = [
      {},
      ...[
        { wrap: 'repeat' },
        { filter: 'linear' },
        { mipFilter: 'mipnearest' },
        { mipFilter: 'miplinear' },
        { float: true },
      ].map(sampled),
      ...[{ blendSource: 'sourceAlpha' }, { colorMask: 5 }, { cull: 'front' }, { depthCompare: 'never' }].map(
        (state) => ({ state }),
      ),
      { formats: ['float4', 'float1'] },
    ];
    const compile = vi.spyOn(WebAssembly, 'Module');
    onTestFinished(() => compile.mockRestore());
    // Each variant draws a column of its own, and then does so again.
    const draws = variants.map((variant, x) => ({ ...plain, ...variant, scissor: { x, y: 0, width: 1, height: 8 } }));
    await expectAgreement({ width: variants.length, draws: [...draws, ...draws] });
    expect(compile).toHaveBeenCalledTimes(variants.length + 1);
  });
});

describe('the interpreter takes over', () => {
  function refuse(name: 'Module' | 'Memory', error: Error) {
    const spy = vi.spyOn(WebAssembly, name).mockImplementation(
      class {
        constructor() {
          throw error;
        }
      },
    );
    onTestFinished(() => spy.mockRestore());
  }

  it.each([
    ['there is no WebAssembly', () => onTestFinished(vi.stubGlobal('WebAssembly', undefined).unstubAllGlobals)],
    ['compiling is barred', () => refuse('Module', new WebAssembly.CompileError('barred'))],
    ['no WebAssembly memory can be had', () => refuse('Memory', new RangeError('no address space'))],
  ])('where %s', async (_, bar) => {
    bar();
    const backend = createSoftwareBackend(null, { reason: 'unavailable' });
    expect(backend.driverInfo).toBe('Software Hw_disabled=unavailable (interpreter)');
    await expectAgreement({ draws: [{}] }, backend);
  });

  it('for a kernel that is too large for the main thread to compile', async () => {
    refuse('Module', new RangeError('disallowed on the main thread'));
    const { data } = await expectAgreement({ width: 1, height: 1, draws: [{}] });
    expect([...data]).toEqual([128, 128, 0, 255]);
  });
});

// The parts of the IR and of sampling that AGAL cannot reach, or that random programs compare only loosely.
import { describe, expect, it } from 'vitest';
import { backendNames, useBackend } from './backends.ts';
import { branch, destination, op, reds, source, tex } from './scene.ts';

const BYTE = 1 / 255;
const relative = (first: number, last: number) => ({ file: 'builtin', index: 1, lane: 0, first, last });
const red = (value: number) => [value, 0, 0, 255];

describe.each(backendNames)('on %s', (name) => {
  const render = useBackend(name);
  /** The red of each pixel of one row, in which b1.x is 0.5, 1.5 and so on. */
  const row = async (draw, width = 6) => reds(await render({ width, height: 1, draws: [draw] }))[0];

  it('lets each pixel leave a loop at its own turn, or at the limit', async () => {
    const body = [branch('sge', 't0.x', 'b1.x', [{ kind: 'break' }]), op('add', 't0', 't0', 'l0.x')];
    const fragment = [{ kind: 'loop', maxIterations: 4, body }, op('mul', 'o0', 't0', 'l0.y')];
    expect(await row({ fragment, literals: [[1, BYTE, 0, 0]] })).toEqual([1, 2, 3, 4, 4, 4]);
  });

  it('breaks out of the inner loop only', async () => {
    const inner = { kind: 'loop', maxIterations: 9, body: [op('add', 't0', 't0', 'l0.x'), { kind: 'break' }] };
    const fragment = [
      { kind: 'loop', maxIterations: 3, body: [inner, op('add', 't0', 't0', 'l0.y')] },
      op('mov', 'o0', 't0'),
    ];
    expect(await row({ fragment, literals: [[BYTE, 10 * BYTE, 0, 0]] }, 1)).toEqual([33]);
  });

  it('clamps a relative address to its range', async () => {
    const constants = [10, 20, 30, 40, 50].map((value) => [value * BYTE, 0, 0, 0]);
    expect(
      await row({ fragment: [op('mov', 'o0', { ...source('c0'), relative: relative(1, 3) })], constants }),
    ).toEqual([20, 20, 30, 40, 40, 40]);
  });

  it('lets each pixel write a temporary of its own choice, and starts the others at zero', async () => {
    const fragment = [op('mov', { ...destination('t0'), relative: relative(0, 4) }, 'l0'), op('add', 'o0', 't1', 't4')];
    expect(await row({ fragment, literals: [[1, 1, 1, 1]] })).toEqual([0, 255, 0, 0, 255, 255]);
  });

  it('keeps derivatives right beside a discarded pixel', async () => {
    const fragment = [
      op('sub', 't0', 'b1', 'l0.x'),
      { kind: 'discard', value: source('t0.x') },
      op('mul', 't0', 'b1', 'b1'),
      op('ddx', 't0', 't0'),
      op('mul', 'o0', 't0', 'l0.y'),
    ];
    expect(await row({ fragment, literals: [[1, BYTE, 0, 0]] })).toEqual([0, 2, 6, 6, 10, 10]);
  });

  it('samples in the vertex stage', async () => {
    const textures = [
      { width: 2, height: 2, mipmaps: true, mipFilter: 'mipnearest', texel: (_x, _y, _face, level) => red(50 + level) },
    ];
    const vertex = [op('mov', 'o0', 'a0'), tex('v0', 'a1', 0, 'level', 'l0')];
    expect(await row({ vertex, textures, literals: [[1, 1, 1, 1]] }, 1)).toEqual([51]);
  });

  it.each([
    { mipFilter: 'mipnone', bias: 0, baseLevel: 0, expected: 0 },
    { mipFilter: 'mipnearest', bias: 0, baseLevel: 0, expected: 80 },
    { mipFilter: 'mipnearest', bias: 0.75, baseLevel: 0, expected: 120 },
    { mipFilter: 'miplinear', bias: -0.25, baseLevel: 0, expected: 70 },
    { mipFilter: 'miplinear', bias: 9, baseLevel: 0, expected: 160 },
    { mipFilter: 'miplinear', bias: 0, baseLevel: 3, expected: 120 },
  ])(
    'shrinks by four with $mipFilter, bias $bias and base level $baseLevel',
    async ({ bias, expected, ...sampler }) => {
      const textures = [
        { width: 16, height: 16, mipmaps: true, ...sampler, texel: (_x, _y, _face, level) => red(40 * level) },
      ];
      const draws = [{ fragment: [tex('o0', 'v0', 0, 'bias', 'l0')], literals: [[bias, 0, 0, 0]], textures }];
      expect(reds(await render({ width: 4, height: 4, draws }))[0][0]).toBe(expected);
    },
  );

  it.each([
    ['clamp', [0, 50, 150, 200]],
    ['repeat', [50, 50, 150, 150]],
    ['repeat_u_clamp_v', [50, 50, 150, 150]],
    ['clamp_u_repeat_v', [0, 50, 150, 200]],
  ])('filters at the edges of a texture with %s', async (wrap, expected) => {
    const textures = [{ width: 2, height: 1, wrap, filter: 'linear', texel: (x) => red(200 * x) }];
    expect(await row({ fragment: [tex('o0', 'v0', 0)], textures }, 4)).toEqual(expected);
  });

  it.each([
    [[1, 0, 0], 0],
    [[0, -2, 0], 120],
    [[0, 0, -1], 200],
    [[1, 0, 1], 80],
    [[-1, 1, 0], 60],
  ])('filters a cube towards %j, across its edges', async (direction, expected) => {
    const textures = [{ width: 2, height: 2, cube: true, filter: 'linear', texel: (_x, _y, face) => red(40 * face) }];
    expect(await row({ fragment: [tex('o0', 'l0', 0)], literals: [[...direction, 0]], textures }, 1)).toEqual([
      expected,
    ]);
  });

  it('keeps values above 1 in a half-float target', async () => {
    const flat = (value: number, state = {}) => ({
      fragment: [op('mov', 'o0', 'l0')],
      literals: [[value, 0, 0, 0]],
      state,
    });
    const draws = [flat(3), flat(-2.75, { blendDestination: 'one' })];
    expect(reds(await render({ width: 1, height: 1, float: true, draws }))).toEqual([[64]]);
  });
});

// Expected values follow from WebGPU's rules of rasterisation.
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { backendNames, useBackend } from './backends.ts';
import { Random } from './random-scene.ts';
import { op, reds } from './scene.ts';

/** A vertex at a place in the pixels of a square target. Its varying is (value, 0, 0, 1). */
const at = (x: number, y: number, { size = 4, value = 1, z = 0, w = 1 } = {}) => [
  ((2 * x) / size - 1) * w,
  (1 - (2 * y) / size) * w,
  z * w,
  w,
  value,
  0,
  0,
  1,
];
const pattern = (picture) => reds(picture).map((row) => row.map((red) => (red ? '#' : '.')).join(''));
/** Adds a quarter of full red for each time that a sample is covered. */
const COUNTING = {
  fragment: [op('mov', 'o0', 'l0')],
  literals: [[64 / 255, 0, 0, 0]],
  state: { blendDestination: 'one' },
};

describe.each(backendNames)('on %s', (name) => {
  const render = useBackend(name);
  const draw = (vertices, rest = {}) => render({ width: 4, height: 4, draws: [{ vertices, ...rest }] });

  it('covers a pixel centre on a top or left edge, and not one on a bottom or right edge', async () => {
    const corners = [at(0.5, 0.5), at(2.5, 0.5), at(0.5, 2.5), at(2.5, 2.5)];
    for (const indices of [
      [0, 1, 2],
      [2, 1, 0],
    ])
      expect(pattern(await draw(corners, { indices }))).toEqual(['##..', '#...', '....', '....']);
    expect(pattern(await draw(corners, { indices: [1, 3, 2] }))).toEqual(['....', '.#..', '....', '....']);
  });

  it.each([1, 4])('covers each of %i samples once, in a mesh whose triangles share edges', async (samples) => {
    const watertight = async (seed: number) => {
      const random = new Random(seed);
      // On the coarse grids, many edges pass exactly through samples. The wide meshes need clipping.
      const grid = random.pick([2, 8, 1024]);
      const reach = random.pick([1, 1, 50, 1e4]);
      const along = (i: number) =>
        i % 4 === 0 ? 8 + (i - 2) * 4 * reach : Math.round((4 * i + random.float(-0.7, 0.7)) * grid) / grid;
      const corner = (column: number, row: number) =>
        at(along(column), along(row), { size: 16, w: random.pick([1, 2, 4]) });
      const mesh = random.list(25, (i) => corner(i % 5, Math.floor(i / 5)));
      const cells = random.list(16, (i) => i + (i >> 2));
      const fan = {
        vertices: [corner(2, 2), corner(0, 0), corner(4, 0), corner(4, 4), corner(0, 4)],
        indices: [0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 1],
      };
      const shape =
        reach > 1 ? fan : { vertices: mesh, indices: cells.flatMap((i) => [i, i + 1, i + 5, i + 5, i + 6, i + 1]) };
      const picture = await render({ width: 16, height: 16, samples, draws: [{ ...shape, ...COUNTING }] });
      expect(new Set(reds(picture).flat())).toEqual(new Set([64]));
    };
    await fc.assert(fc.asyncProperty(fc.noShrink(fc.integer()), watertight), {
      seed: 7,
      numRuns: name.startsWith('web') ? 8 : 60,
    });
  });

  it('puts its four samples where WebGPU does', async () => {
    const sixteenths = [];
    for (let cell = 0; cell < 16; cell++) {
      // Pixel (x, y) gets the quarter by a quarter of itself that is x across and y down.
      const [left, top] = [(cell & 3) * 1.25, (cell >> 2) * 1.25];
      sixteenths.push(...[0, 1, 2, 1, 3, 2].map((i) => at(left + (i & 1) / 4, top + (i >> 1) / 4)));
    }
    const picture = await render({ width: 4, height: 4, samples: 4, draws: [{ vertices: sixteenths }] });
    expect(pattern(picture)).toEqual(['.#..', '...#', '#...', '..#.']);
    expect(Math.max(...reds(picture).flat())).toBe(64);
  });

  it('interpolates in perspective', async () => {
    const corners = [0, 1, 2, 1, 3, 2].map((i) => at(4 * (i & 1), 4 * (i >> 1), { value: i & 1, w: i & 1 ? 4 : 1 }));
    const expected = [1, 3, 5, 7].map((eighths) => Math.round((255 * (eighths / 4)) / (eighths / 4 + 8 - eighths)));
    expect(reds(await draw(corners))[1]).toEqual(expected);
  });

  it('clips at the near and far planes', async () => {
    const corners = [0, 1, 2, 1, 3, 2].map((i) => at(4 * (i & 1), 4 * (i >> 1), { z: i & 1 ? 1.5 : -0.5 }));
    expect(pattern(await draw(corners))).toEqual(Array(4).fill('.##.'));
  });

  it('draws a floor that runs behind the eye up to its horizon', async () => {
    const floor = [
      [-100, 100],
      [100, 100],
      [0, -100],
    ].map(([x, distance]) => [x * 4, -0.5, distance - 0.1, distance, 1, 0, 0, 1]);
    expect(pattern(await draw(floor))).toEqual(['....', '....', '####', '####']);
  });

  it('draws a wireframe as lines one pixel wide, whichever way it faces', async () => {
    const corners = [at(0.5, 0.5, { size: 8 }), at(0.5, 7.5, { size: 8 }), at(7.5, 0.5, { size: 8 })];
    const rows = pattern(await render({ draws: [{ vertices: corners, state: { wireframe: true, cull: 'back' } }] }));
    expect(rows[0].slice(1, 7)).toBe('######');
    expect(rows.slice(1, 7)).toEqual(['#.....#.', '#....#..', '#...#...', '#..#....', '#.#.....', '##......']);
  });

  it('draws more vertices than fit one batch, for each instance', async () => {
    const size = 64;
    const vertices = Array.from({ length: size * size }, (_, i) =>
      [
        [0.25, 0.25],
        [1, 0.25],
        [0.25, 1],
      ].map(([x, y]) => at((i % size) + x, Math.floor(i / size) + y, { size })),
    );
    const picture = await render({
      width: size,
      height: size,
      draws: [{ vertices: vertices.flat(), instances: 3, ...COUNTING }],
    });
    expect(new Set(reds(picture).flat())).toEqual(new Set([192]));
  });
});

// SwiftShader takes each sample's depth from the mirror image of its position, so it cannot vouch for this one.
describe.each(['simd', 'interpreter'])('on %s alone', (name) => {
  const render = useBackend(name);

  it('tests depth at each sample', async () => {
    // Depth is (x + 2y) / 8 here, which at the four samples is 5, 13, 11 and 19 sixty-fourths.
    const corners = [
      [0, 0],
      [3, 0],
      [0, 3],
    ].map(([x, y]) => at(x, y, { size: 1, z: (x + 2 * y) / 8 }));
    const draws = [{ vertices: corners, state: { depthCompare: 'less' } }];
    const passing = async (sixtyFourths: number) => {
      const picture = await render({ width: 1, height: 1, samples: 4, depth: sixtyFourths / 64, draws });
      return Math.round(picture.data[0] / 64);
    };
    for (const [limit, count] of [
      [4, 0],
      [6, 1],
      [12, 2],
      [14, 3],
      [20, 4],
    ])
      expect(await passing(limit)).toBe(count);
  });
});

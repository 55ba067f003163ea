import { describe, expect, it } from 'vitest';
import { createContext, flashError } from '../support/context.ts';
import { BLACK, BLUE, Canvas3D, distance, GREEN, LEFT, PLACE, RED, RIGHT, textureOf } from '../support/drawing.ts';

// The registers hold these, and the instructions read them through the swizzles .wzyx and .yzwx.
const FIRST = [0.9, -0.35, 0.6, 1.25];
const SECOND = [0.9, 0.8, 0.6, -1.1];
const a = FIRST.toReversed();
const b = [SECOND[1], SECOND[2], SECOND[3], SECOND[0]];
const MATRIX = [
  [0.1, 0.2, 0.3, 0.4],
  [-0.5, 0.6, 0.7, 0.8],
  [0.9, -1, 0.2, 0.1],
  [0.3, 0.3, -0.6, 0.5],
];
const UNTOUCHED = [-1.9, -1.8, -1.7, -1.6];

const each = (f: (x: number, y: number) => number | boolean) => a.map((x, i) => Number(f(x, b[i])));
const dot = (u: number[], v: number[], lanes: number) => u.slice(0, lanes).reduce((sum, x, i) => sum + x * v[i], 0);
const UNARY = {
  mov: a,
  rcp: each((x) => 1 / x),
  frc: each((x) => x - Math.floor(x)),
  sqt: each((x) => Math.sqrt(Math.abs(x))),
  rsq: each((x) => 1 / Math.sqrt(Math.abs(x))),
  log: each((x) => Math.log2(Math.abs(x))),
  exp: each((x) => 2 ** x),
  nrm: a.slice(0, 3).map((x) => x / Math.sqrt(dot(a, a, 3))),
  sin: each(Math.sin),
  cos: each(Math.cos),
  abs: each(Math.abs),
  neg: each((x) => -x),
  sat: each((x) => Math.min(1, Math.max(0, x))),
};
const BINARY = {
  add: each((x, y) => x + y),
  sub: each((x, y) => x - y),
  mul: each((x, y) => x * y),
  div: each((x, y) => x / y),
  min: each(Math.min),
  max: each(Math.max),
  pow: each((x, y) => Math.abs(x) ** y),
  crs: [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]],
  dp3: each(() => dot(a, b, 3)),
  dp4: each(() => dot(a, b, 4)),
  sge: each((x, y) => x >= y),
  slt: each((x, y) => x < y),
  seq: each((x, y) => x === y),
  sne: each((x, y) => x !== y),
};
const MATRICES = {
  m33: MATRIX.slice(0, 3).map((row) => dot(a, row, 3)),
  m34: MATRIX.slice(0, 3).map((row) => dot(a, row, 4)),
  m44: MATRIX.map((row) => dot(a, row, 4)),
};
const CASES = [
  ...Object.entries(UNARY).map(([name, result]) => ({ name, result, second: '' })),
  ...Object.entries(BINARY).map(([name, result]) => ({ name, result, second: ', c3.yzwx' })),
  ...Object.entries(MATRICES).map(([name, result]) => ({ name, result, second: ', c4' })),
];

/** Maps -4..4 onto a channel. */
const encode = (value: number) => (value / 8 + 0.5) * 255;

describe.each(['vertex', 'fragment'] as const)('in a %s program', (stage) => {
  it('every opcode writes, through every mask, its result at each named lane and nothing else', async () => {
    const context = await createContext();
    const canvas = new Canvas3D(context);
    // One program an opcode: each mask's result is kept where the selector in its own constant is 1.
    for (const { name, result, second } of CASES) {
      const masks = Array.from({ length: 2 ** result.length - 1 }, (_, i) => i + 1);
      const lines = masks.flatMap((mask, i) => [
        'mov t1, c8',
        `${name} t1.${[...'xyzw'].filter((_, lane) => mask & (1 << lane)).join('')}, t0.wzyx${second}`,
        `mul t1, t1, c${10 + i}`,
        i === 0 ? 'mov t2, t1' : 'add t2, t2, t1',
      ]);
      const body = ['mov t0, c2', ...lines, 'mul t2, t2, c9.x', 'add t2, t2, c9.y'].join('\n');
      const code = body.replace(/\b([ct]\d)/g, `${stage[0]}$1`);
      if (stage === 'vertex') canvas.use('mov oc, v1', `${PLACE}\n${code}\nmov v1, vt2`);
      else canvas.use(`${code}\nmov oc, ft2`);
      context.setProgramConstantsFromVector(stage, 2, [FIRST, SECOND, ...MATRIX, UNTOUCHED, [1 / 8, 0.5, 0, 0]].flat());
      for (const i of masks.keys()) {
        context.setProgramConstantsFromVector(
          stage,
          10,
          masks.flatMap((_, j) => Array(4).fill(+(i === j))),
        );
        canvas.draw([i / 16, 0, (i + 1) / 16, 1]);
      }
      const expected = masks.map((mask) =>
        UNTOUCHED.map((old, lane) => encode(mask & (1 << lane) ? result[lane] : old)),
      );
      expect(distance((await canvas.cells(16)).slice(0, masks.length), expected), name).toBeLessThan(1);
    }
  });
});

it('reads all sources before it writes, even when the destination is a row of the matrix', async () => {
  const canvas = new Canvas3D(await createContext());
  canvas.use('mov ft0, fc0\nmov ft1, fc1\nmov ft2, fc2\nmov ft3, fc3\nm44 ft1, ft1, ft0\nmov oc, ft1');
  const rows = [
    [1, 0, 0, 0],
    [0.2, 0.4, 0.6, 0],
    [0, 0, 1, 0],
    [0, 1, 0, 0],
  ];
  canvas.context.setProgramConstantsFromVector('fragment', 0, rows.flat());
  canvas.draw();
  expect(distance(await canvas.cells(), [[0.2, 0.56, 0.6, 0.4].map((x) => x * 255)])).toBeLessThan(1);
});

it.each([
  ['ife', [false, true, false]],
  ['ine', [true, false, true]],
  ['ifg', [false, true, true]],
  ['ifl', [true, false, false]],
])('%s compares one lane and picks its block', async (opcode, taken) => {
  const canvas = new Canvas3D(await createContext());
  canvas.use(`mov ft0, fc2\n${opcode} ft0.x, fc2.y\nmov ft0, fc0\nels\nmov ft0, fc1\neif\nmov oc, ft0`);
  for (const i of [0, 1, 2]) {
    canvas.context.setProgramConstantsFromVector('fragment', 0, [0, 1, 0, 1, 1, 0, 0, 1, i, 1, 9, 9]);
    canvas.draw([i / 3, 0, (i + 1) / 3, 1]);
  }
  expect(await canvas.cells(3)).toEqual(taken.map((yes) => (yes ? GREEN : RED)));
});

it('kil drops negative pixels and keeps zero', async () => {
  const canvas = new Canvas3D(await createContext());
  canvas.use('mov ft0, fc1\nkil ft0.y\nmov oc, fc0');
  for (const [i, value] of [-0.01, 0].entries()) {
    canvas.context.setProgramConstantsFromVector('fragment', 0, [1, 0, 0, 1, -1, value, -1, -1]);
    canvas.draw(i ? RIGHT : LEFT);
  }
  expect(await canvas.cells(2)).toEqual([BLACK, RED]);
});

it('ddx grows rightwards and ddy downwards', async () => {
  const canvas = new Canvas3D(await createContext({ width: 32, height: 64 }));
  canvas.use('ddx ft0.xy, v0.xyxy\nddy ft0.zw, v0.xyxy\nmul oc, ft0, fc0');
  canvas.context.setProgramConstantsFromVector('fragment', 0, [12.8, 12.8, 12.8, 12.8]);
  canvas.draw();
  expect(await canvas.cells()).toEqual([[102, 0, 0, 51]]);
});

it('samples inside a branch on a varying, and after a conditional kill', async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  context.setTextureAt(0, textureOf(context, 2, 1, RED, BLUE));
  context.setProgramConstantsFromVector('fragment', 0, [0, 1, 0, 1, 0.25, 0.5, 0, 0]);
  canvas.use('mov ft0, fc0\nifg v0.x, fc1.x\ntex ft0, v0, fs0 <2d>\neif\nmov oc, ft0');
  canvas.draw([0, 0, 1, 0.5]);
  canvas.use('ifl v0.x, fc1.x\nneg ft1, fc1\nkil ft1.x\neif\ntex oc, v0, fs0 <2d>');
  canvas.draw([0, 0.5, 1, 1]);
  expect(await canvas.cells(4, 2)).toEqual([GREEN, RED, BLUE, BLUE, BLACK, RED, BLUE, BLUE]);
});

it('indexes constants by a truncated lane plus an offset', async () => {
  const canvas = new Canvas3D(await createContext());
  canvas.use('mov oc, v1', `${PLACE}\nmov vt1, vc2\nmov v1, vc[vt1.y+100]`);
  canvas.context.setProgramConstantsFromVector('vertex', 100, [1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1]);
  for (const [i, index] of [0, 1.9, 2].entries()) {
    canvas.context.setProgramConstantsFromVector('vertex', 2, [7, index, 7, 7]);
    canvas.draw([i / 3, 0, (i + 1) / 3, 1]);
  }
  expect(await canvas.cells(3)).toEqual([RED, GREEN, BLUE]);
});

it.each([
  ['a temporary that was never written', 'mov oc, ft3', 3647, /token 1 of fragment program/],
  ['the output', 'mov oc, fc0\nmov ft0, oc', 3646, /token 2 of fragment program/],
  [
    'one slot with two sets of flags',
    'tex ft0, v0, fs0 <linear>\ntex oc, v0, fs0 <nearest>',
    3696,
    /token 2 of fragment/,
  ],
])('refuses a program that reads %s, and draws afterwards', async (_, fragment, id, where) => {
  const canvas = new Canvas3D(await createContext());
  expect(() => canvas.use(fragment)).toThrow(flashError(id));
  expect(() => canvas.use(fragment)).toThrow(where);
  canvas.fill(GREEN);
  expect(await canvas.cells()).toEqual([GREEN]);
});

it('takes sines and cosines of angles far outside one turn, as a shader that is fed the time does', async () => {
  const canvas = new Canvas3D(await createContext());
  canvas.use('mov ft0, fc0\nsin ft0.xy, ft0.xy\ncos ft0.z, ft0.z\nabs oc, ft0');
  const angles = [1000.5, -86400.25, 50000.125];
  canvas.context.setProgramConstantsFromVector('fragment', 0, [...angles, 1]);
  canvas.draw();
  const expected = angles.map((angle, lane) => Math.abs((lane < 2 ? Math.sin : Math.cos)(angle)) * 255);
  expect(distance(await canvas.cells(), [[...expected, 255]])).toBeLessThanOrEqual(1);
});

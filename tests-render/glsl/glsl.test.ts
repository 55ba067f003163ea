import * as fc from 'fast-check';
import { BitmapData, Matrix3D } from 'stage3d-webgpu';
import { expect, it } from 'vitest';
import { backend, createContext, flashError, isFirefox } from '../support/context.ts';
import { BLUE, Canvas3D, cellsOf, GREEN, RED, RIGHT, textureOf } from '../support/drawing.ts';
import { useGlsl } from './drawing.ts';
import { PROGRAMS, VERTEX } from './programs.ts';

const main = (body: string) => `void main() {\n${body}\n}`;

it('keeps uniforms with their program, apart from AGAL constants, and shows each draw its own', async () => {
  const canvas = new Canvas3D(await createContext());
  const { context } = canvas;
  const vertex =
    'attribute vec2 position; uniform float left; void main() { gl_Position = vec4(position * vec2(.5, 2) + vec2(left, -1), 0, 1); }';
  const programs = [RED, GREEN].map((color) => {
    const program = useGlsl(canvas, `uniform vec4 color; ${main('gl_FragColor = color;')}`, vertex);
    context.setGLSLProgramConstantsFromVector4(
      'color',
      color.map((channel) => channel / 255),
    );
    return program;
  });
  canvas.fill(BLUE);
  context.setTextureAt(3, textureOf(context, 1, 1, RED));
  for (const [i, program] of [programs[0], programs[1], programs[1]].entries()) {
    context.setProgram(program);
    context.setGLSLProgramConstantsFromVector4('left', [i / 2 - 1]);
    context.drawTriangles(canvas.indices);
  }
  context.setTextureAt(3, null);
  context.setProgram(canvas.flat);
  canvas.draw([0.5, 0, 0.75, 1]);
  expect(await canvas.cells(4)).toEqual([RED, GREEN, BLUE, BLUE]);
});

it('runs while and do loops, and ends loops that never would', async () => {
  const canvas = new Canvas3D(await createContext());
  useGlsl(
    canvas,
    main(
      'int n = 0; while (n < 50) n++; do n++; while (n < 9); float turns = 0.;\nwhile (true) { for (;;) turns++; } gl_FragColor = vec4(float(n), turns / 100., 0, 255) / 255.;',
    ),
  );
  canvas.draw();
  // Of 16,384 turns, the first two loops take 52 and the outer endless one takes one.
  expect(await canvas.cells()).toEqual([[51, 163, 0, 255]]);
});

it('lets a function see only what was declared before it, and a loop declare its condition', async () => {
  const canvas = new Canvas3D(await createContext());
  const early = 'float far(vec2 p) { return distance(p, vec2(0)); } const float distance = .4;';
  const body = 'int n = 0; while (bool more = n < 3) n += int(more);';
  useGlsl(canvas, `${early} ${main(`${body} gl_FragColor = vec4(far(vec2(.2, 0)), distance, float(n) * .2, 1);`)}`);
  canvas.draw();
  expect(await canvas.cells()).toEqual([[51, 102, 153, 255]]);
  expect(() => useGlsl(canvas, `${main('gl_FragColor = late;')} uniform vec4 late;`)).toThrow('late is not a declared');
});

it('clamps an index that is out of range at run time', async () => {
  const canvas = new Canvas3D(await createContext());
  useGlsl(
    canvas,
    `varying vec2 uv; ${main('float before = .2; float list[2]; float after = .6; list[uv.x < .5 ? -99 : 99] = 1.; gl_FragColor = vec4(list[0], list[1], before, after);')}`,
  );
  canvas.draw();
  expect(await canvas.cells(2)).toEqual([
    [255, 0, 51, 153],
    [0, 255, 51, 153],
  ]);
});

it('writes several targets and the depth, and measures gl_FragCoord from the bottom of each', async () => {
  const canvas = new Canvas3D(await createContext());
  const { context } = canvas;
  const targets = [0, 1].map(() => context.createTexture(2, 2, 'bgra', true));
  for (const [slot, target] of targets.entries()) context.setRenderToTexture(target, true, 0, 0, slot);
  context.clear(0, 0, 1, 1, 0.5);
  context.setDepthTest(true, 'less');
  useGlsl(
    canvas,
    main(
      'gl_FragData[0] = vec4(1); gl_FragData[1] = vec4(floor(gl_FragCoord.y), 0, 0, 1); gl_FragDepthEXT = floor(gl_FragCoord.x);',
    ),
  );
  canvas.draw();
  const picture = new BitmapData(2, 2);
  await targets[1].drawToBitmapDataAsync(picture);
  expect(cellsOf(picture, 2, 2)).toEqual([RED, BLUE, [0, 0, 0, 255], BLUE]);
});

it('reads a source as people save it', async () => {
  const canvas = new Canvas3D(await createContext());
  const text = '\ufeff#define GREEN \\\r\n\tvec4(0, 1, 0, 1) // grün\r\nvoid main() { gl_FragColor = GREEN; }';
  const program = useGlsl(canvas, text);
  program.upload(
    VERTEX,
    Uint16Array.from(text, (letter) => letter.charCodeAt(0)),
  );
  canvas.draw();
  expect(await canvas.cells()).toEqual([GREEN]);
});

const doubling = Array.from({ length: 40 }, (_, i) => i);
const FAULTS: [source: string, message: string][] = [
  [main('float x = 1;'), 'line 2: the value of x must be float, not int'],
  [main('/*\n*/ gl_FragColor = vec4(1) * 2;'), 'line 3: there is no vec4 * int'],
  [main('float x = ;'), 'line 2: ; is not expected here'],
  [main('gl_FragColor = color;'), 'line 2: color is not a declared variable'],
  [main('vec2 v; v.z;'), 'line 2: vec2 has no part .z'],
  [main('vec2 v; v.xx = v;'), 'line 2: this vec2 cannot be changed'],
  [main('int i = 7 % 2;'), 'line 2: % is reserved'],
  [main('float a[2]; a[2] = 1.;'), 'line 2: index 2 is outside float[2]'],
  [main('float a[99999999];'), 'line 2: an array of 99999999 float is too large'],
  [main('break;'), 'line 2: this break is in no loop'],
  [main('max(1, 2);'), 'line 2: there is no max(int, int)'],
  [main('texture2DGradEXT();'), 'line 2: the function texture2DGradEXT is neither declared nor supported'],
  [`uniform float u;\n${main('u = 1.;')}`, 'line 3: this float cannot be changed'],
  [`void unused() {\nif (1) {} }\n${main('')}`, 'line 2: a condition must be bool, not int'],
  [`void b(); void a() { b(); }\nvoid b() { a(); }\n${main('a();')}`, 'line 2: a calls itself'],
  [`\nvarying vec2 other;\n${main('gl_FragColor.xy = other;')}`, 'line 2: the vertex shader has no varying other'],
  ['#version 300 es', 'line 1: #version 300 es is not supported'],
  ['\n#extension GL_EXT_unheard_of : require', 'line 2: GL_EXT_unheard_of is not supported'],
  ['\n#if 1\n', 'line 2: this #if has no #endif'],
  ['#line 70\n#error <b>', 'line 70: #error < b >'],
  ['', 'there is no void main()'],
  [`${doubling.map((i) => `#define M${i} M${i + 1} M${i + 1}`).join('\n')}\nM0`, 'expands to too much text'],
  [
    `void f0() {} ${doubling.map((i) => `void f${i + 1}() { f${i}(); f${i}(); }`).join('')} ${main('f40();')}`,
    'too long with its calls inlined',
  ],
  [main(`${'('.repeat(200)}`), 'line 2: brackets nest more than 100 deep'],
  [' '.repeat(2 ** 20 + 1), 'longer than 1048576 characters'],
];

it('names the line and the cause of a fault, and keeps the program that it had', async () => {
  const canvas = new Canvas3D(await createContext());
  const program = useGlsl(canvas, main('gl_FragColor = vec4(0, 1, 0, 1);'));
  for (const [source, message] of FAULTS) expect(() => program.upload(VERTEX, source)).toThrow(message);
  expect(() => program.upload(main('discard;'), main(''))).toThrow(
    'Error #3613: The native shader compilation failed. In the vertex shader, at line 2: discard',
  );
  canvas.draw();
  expect(await canvas.cells()).toEqual([GREEN]);
});

it('draws blocks that nest as deep as it allows', async () => {
  const canvas = new Canvas3D(await createContext());
  const nested = (depth: number) =>
    main(`${'if (gl_FragCoord.x > 0.) '.repeat(depth)} gl_FragColor = vec4(0, 1, 0, 1);`);
  expect(() => useGlsl(canvas, nested(61))).toThrow('nest more than 60 deep');
  useGlsl(canvas, nested(60));
  canvas.draw();
  expect(await canvas.cells()).toEqual([GREEN]);
});

it('refuses an array in place of a matrix, as the AGAL call does', async () => {
  const canvas = new Canvas3D(await createContext());
  useGlsl(canvas, `uniform mat4 turn; ${main('gl_FragColor = turn[0];')}`);
  const set = () => canvas.context.setGLSLProgramConstantsFromMatrix('turn', new Float32Array(16));
  expect(set).toThrow(flashError(2004));
});

it('refuses wrong names and values by name', async () => {
  const canvas = new Canvas3D(await createContext());
  const { context } = canvas;
  expect(() => context.setGLSLProgramConstantsFromVector4('tint', [1, 1, 1, 1])).toThrow(flashError(3600));
  useGlsl(canvas, `uniform vec3 tint; uniform sampler2D map; ${main('gl_FragColor = texture2D(map, tint.xy);')}`);
  expect(() => context.setGLSLProgramConstantsFromVector4('__proto__', [1, 1, 1, 1])).toThrow(
    'no uniform "__proto__". It has: tint.',
  );
  expect(() => context.setGLSLProgramConstantsFromVector4('tint', [1, 1, 1, 1], 2)).toThrow(flashError(3669));
  expect(() => context.setGLSLProgramConstantsFromMatrix('tint', new Matrix3D())).toThrow(
    'tint is a vec3, not a matrix',
  );
  expect(() => context.setGLSLTextureAt('map', null, 16)).toThrow(flashError(2006));
  expect(() => canvas.draw(RIGHT)).toThrow(flashError(3663));
});

it('either refuses a damaged source with a compile error or draws it', async () => {
  const canvas = new Canvas3D(await createContext());
  const sources = Object.values(PROGRAMS).flatMap(({ vertex, fragment }) =>
    vertex || fragment.includes('sampler') ? [] : [fragment.split(/\b/)],
  );
  const edits = fc.tuple(fc.nat(sources.length - 1), fc.nat(), fc.nat(), fc.boolean());
  const program = useGlsl(canvas, main(''));
  let drawn = 0;
  for (const [which, at, from, removes] of await fc.sample(edits, {
    seed: 9,
    numRuns: backend === 'software' ? 120 : 60,
    unbiased: true,
  })) {
    const words = sources[which];
    try {
      program.upload(VERTEX, words.with(at % words.length, removes ? '' : words[from % words.length]).join(''));
    } catch (error) {
      expect(error).toEqual(flashError(3613));
      continue;
    }
    canvas.draw();
    drawn++;
  }
  expect(drawn).toBeGreaterThan(2);
  canvas.fill(GREEN);
  expect(await canvas.cells()).toEqual([GREEN]);
});

// Mesa, under Firefox, takes minutes to compile it.
it.skipIf(isFirefox)('draws a shader with a great many loops, each of which indexes an array', async () => {
  const canvas = new Canvas3D(await createContext());
  useGlsl(
    canvas,
    main(
      `float list[2]; ${'for (int i = 0; i < 2; i++) list[i] += 1.;'.repeat(40)} gl_FragColor = vec4(list[0], list[1], 0, 255) / 255.;`,
    ),
  );
  canvas.draw();
  expect(await canvas.cells()).toEqual([[40, 40, 0, 255]]);
});

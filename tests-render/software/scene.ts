// Draws a scene that is described as plain data straight on a Backend, so that any two can be compared.
import type { Backend } from '../../src/backend/backend.ts';
import { Changed } from '../../src/backend/draw-state.ts';
import { createShader } from '../../src/translate/shader.ts';

const FILES = {
  a: 'attribute',
  c: 'constant',
  l: 'literal',
  t: 'temporary',
  v: 'varying',
  o: 'output',
  d: 'depth',
  b: 'builtin',
};

function parse(operand: string) {
  const [, file, index, lanes = 'xyzw'] = /^([a-z])(\d+)(?:\.([xyzw]+))?$/.exec(operand) as string[];
  return { register: { file: FILES[file], index: +index }, lanes: [...lanes].map((lane) => 'xyzw'.indexOf(lane)) };
}

/** An IR source from text such as `t1.xy`. The first letter is that of the register file. */
export function source(operand) {
  if (typeof operand !== 'string') return operand;
  const { register, lanes } = parse(operand);
  return { ...register, swizzle: [0, 1, 2, 3].map((i) => lanes[i] ?? lanes.at(-1)) };
}

export function destination(operand) {
  if (typeof operand !== 'string') return operand;
  const { register, lanes } = parse(operand);
  return { ...register, mask: lanes.reduce((mask, lane) => mask | (1 << lane), 0) };
}

export function op(operation, to, ...from) {
  return { kind: 'compute', operation, destination: destination(to), sources: from.map(source) };
}

export function tex(to, coordinates, slot, mode?, value?) {
  const lod = mode && { mode, value: source(value) };
  return { kind: 'sample', destination: destination(to), coordinates: source(coordinates), slot, lod };
}

export function branch(comparison, a, b, whenTrue, whenFalse = []) {
  return { kind: 'branch', comparison, a: source(a), b: source(b), whenTrue, whenFalse };
}

export const KEEP_STENCIL = { compare: 'always', onPass: 'keep', onDepthFail: 'keep', onStencilFail: 'keep' };

const DEFAULT_STATE = {
  blendSource: 'one',
  blendDestination: 'zero',
  colorMask: 15,
  cull: 'none',
  wireframe: false,
  depthWrite: true,
  depthCompare: 'always',
  stencilFront: KEEP_STENCIL,
  stencilBack: KEEP_STENCIL,
  stencilReadMask: 255,
  stencilWriteMask: 255,
};

/** A triangle that covers any target. Its second attribute runs from (0, 0) at the top left to (1, 1). */
export const COVER = [
  [-1, 1, 0, 1, 0, 0, 0, 1],
  [3, 1, 0, 1, 2, 0, 0, 1],
  [-1, -3, 0, 1, 0, 2, 0, 1],
];

const bytesOf = (array) => new Uint8Array(array.buffer);

/** A texture from `{ width, height, cube, mipmaps, float, texel(x, y, face, level) }`, where half floats are bits. */
function createTexture(backend: Backend, { width, height, cube = false, mipmaps = false, float = false, texel }) {
  const levelCount = mipmaps ? Math.log2(Math.max(width, height)) + 1 : 1;
  const texture = backend.createTexture({
    width,
    height,
    cube,
    levelCount,
    format: float ? 'rgba16float' : 'rgba8unorm',
  });
  for (let face = 0; face < (cube ? 6 : 1); face++) {
    for (let level = 0; level < levelCount; level++) {
      const region = { x: 0, y: 0, width: Math.max(1, width >> level), height: Math.max(1, height >> level) };
      const texels = Array.from({ length: region.width * region.height }, (_, i) =>
        texel(i % region.width, Math.floor(i / region.width), face, level),
      );
      texture.write(face, level, region, bytesOf((float ? Uint16Array : Uint8Array).from(texels.flat())));
    }
  }
  return texture;
}

/** Draws that give the same name as their `program` share the first one's. */
function issue(backend: Backend, target, draw, own, programs: Map<unknown, unknown>) {
  const { vertices = COVER, indices = vertices.map((_, i) => i), instanceData, textures = [], literals = [] } = draw;
  const upload = (kind, array) => {
    const buffer = own(backend.createBuffer(kind, array.byteLength));
    buffer.write(0, bytesOf(array));
    return buffer;
  };
  const streamsOf = (rows, perInstance) => {
    const buffer = upload('vertex', Float32Array.from(rows.flat()));
    const stride = 4 * rows[0].length;
    return Array.from({ length: stride / 16 }, (_, i) => ({
      buffer,
      stride,
      offset: 16 * i,
      format: 'float4',
      perInstance,
    }));
  };
  const streams = [...streamsOf(vertices, false), ...(instanceData ? streamsOf(instanceData, true) : [])];
  const shader = (stage, body) => {
    const samplers = textures.map(({ cube }, slot) => ({ slot, dimension: cube ? 'cube' : '2d' }));
    return createShader(
      stage,
      body,
      literals,
      samplers.filter(({ slot }) => JSON.stringify(body).includes(`"slot":${slot}`)),
    );
  };
  const constants = new Float32Array(4 * 250);
  constants.set(draw.constants?.flat() ?? []);
  const vertex = shader('vertex', draw.vertex ?? [op('mov', 'o0', 'a0'), op('mov', 'v0', 'a1')]);
  const fragment = shader('fragment', draw.fragment ?? [op('mov', 'o0', 'v0')]);
  const name = draw.program ?? draw;
  if (!programs.has(name)) programs.set(name, own(backend.createProgram({ vertex, fragment })));
  const state = {
    changed: Changed.ALL,
    target,
    program: programs.get(name),
    streams: streams.map((stream, i) => ({ ...stream, format: draw.formats?.[i] ?? stream.format })),
    textures: textures.map((texture) => {
      const { wrap = 'clamp', filter = 'nearest', mipFilter = 'mipnone', baseLevel = 0 } = texture;
      return { texture: own(createTexture(backend, texture)), wrap, filter, mipFilter, baseLevel };
    }),
    fixedFunction: { ...DEFAULT_STATE, ...draw.state },
    stencilReference: draw.stencilReference ?? 0,
    scissor: draw.scissor ?? { x: 0, y: 0, width: target.width, height: target.height },
    vertexConstants: constants,
    fragmentConstants: constants,
  };
  backend.draw(state, upload('index', Uint16Array.from(indices)), 0, indices.length, draw.instances ?? 1);
}

/** Clears a new target, makes the scene's `draws`, and gives the RGBA bytes of its colour outputs, one after another. */
export async function render(backend: Backend, scene) {
  const { width = 8, height = 8, samples = 1, float = false, outputs = 1, depthStencil = true } = scene;
  const [red, green, blue, alpha] = scene.clear ?? [0, 0, 0, 0];
  const owned = [];
  const own = (resource) => owned[owned.push(resource) - 1];
  const format = float ? 'rgba16float' : 'rgba8unorm';
  const colors = Array.from({ length: outputs }, () => ({
    texture: own(backend.createTexture({ width, height, format, levelCount: 1, cube: false })),
    face: 0,
  }));
  const target = { colors, width, height, samples, depthStencil };
  backend.clear(target, { mask: 7, red, green, blue, alpha, depth: scene.depth ?? 1, stencil: scene.stencil ?? 0 });
  const programs = new Map();
  for (const draw of scene.draws) issue(backend, target, draw, own, programs);
  const data = new Uint8Array(outputs * width * height * 4);
  for (const [i, { texture }] of colors.entries()) {
    data.set(await texture.readAsync(0, { x: 0, y: 0, width, height }), i * width * height * 4);
  }
  for (const resource of owned) resource.dispose();
  return { width, height: outputs * height, data };
}

/** The red of each pixel, by rows. */
export function reds({ width, height, data }) {
  return Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => data[4 * (y * width + x)]));
}

// Random valid programs under random states, each made from one seed.
import { Context3DBlendFactor, Context3DCompareMode, Context3DStencilAction } from '../../src/backend/enums.ts';
import { Context3DMipFilter, Context3DWrapMode } from '../../src/translate/enums.ts';
import { branch, destination, op, source, tex } from './scene.ts';

export class Random {
  constructor(private state: number) {}

  /** From `low` up to `high`. */
  float(low = 0, high = 1) {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return low + ((high - low) * ((bits ^ (bits >>> 16)) >>> 0)) / 2 ** 32;
  }

  /** From `low` to `high`, both included. */
  int(low: number, high: number) {
    return Math.floor(this.float(low, high + 1));
  }

  chance(share = 0.5) {
    return this.float() < share;
  }

  pick(choices) {
    const values = Object.values<any>(choices);
    return values[this.int(0, values.length - 1)];
  }

  list(length: number, make: (index: number) => any) {
    return Array.from({ length }, (_, index) => make(index));
  }

  vector(low: number, high: number) {
    return this.list(4, () => this.float(low, high));
  }
}

// biome-ignore format: a table
const SOURCE_COUNTS = {
  mov: 1, neg: 1, abs: 1, sat: 1, sin: 1, cos: 1, exp: 1, add: 2, sub: 2, mul: 2, min: 2, max: 2, dp3: 2, dp4: 2, crs: 2,
  rcp: 1, sqt: 1, rsq: 1, log: 1, nrm: 1, div: 2, pow: 2, ddx: 1, ddy: 1,
  flr: 1, frc: 1, sge: 2, slt: 2, seq: 2, sne: 2, sel: 3,
};
const JUMPING = ['flr', 'frc', 'sge', 'slt', 'seq', 'sne', 'sel'];
/** The source at whose zero an operation has a pole, or is too steep to compare. */
const POLES = { rcp: 0, sqt: 0, rsq: 0, log: 0, nrm: 0, div: 1, pow: 0 };
/** Literal 0 is this, so that programs can keep values in bounds. */
const BOUNDS = [0.5, 2, -2, 0];
/** A temporary that differs between invocations, and has no rounding error for a jump to depend on. */
const EXACT = 't5';
const TEMPORARIES = 4;
const CONSTANTS = 6;

/** A smooth program jumps only on exact values, and keeps the rest small and away from poles. Any other does as it likes. */
class ProgramWriter {
  constructor(
    private readonly random: Random,
    private readonly stage: string,
    private readonly inputs: string[],
    private readonly textureCount: number,
    private readonly smooth: boolean,
  ) {}

  source() {
    const { random } = this;
    const register = random.pick([
      random.pick(this.inputs),
      this.#temporary(),
      this.#temporary(),
      `c${random.int(0, CONSTANTS - 1)}`,
      'l1',
    ]);
    return this.#maybeRelative(source(`${register}.${random.list(4, () => random.pick('xyzw')).join('')}`));
  }

  /** Fills every temporary from the inputs, and then works on them. */
  body() {
    const { random } = this;
    const start = random.list(TEMPORARIES - 1, (i) => op('mul', `t${i}`, random.pick(this.inputs), `c${i}`));
    const fromPosition = [
      op('mul', EXACT, 'b1.xyyx', 'l2'),
      op('frc', EXACT, EXACT),
      op('mul', EXACT, EXACT, 'l3'),
      op('add', EXACT, EXACT, 'l0.z'),
    ];
    const exact = this.stage === 'vertex' ? [op('mov', EXACT, 'a1')] : fromPosition;
    return [...start, ...exact, ...this.#block(random.int(1, 8), 0, false)];
  }

  #temporary() {
    return `t${this.random.int(0, TEMPORARIES - 1)}`;
  }

  #destination() {
    return this.#maybeRelative({
      ...destination(this.#temporary()),
      mask: this.random.pick([15, this.random.int(1, 15)]),
    });
  }

  #maybeRelative(operand) {
    const count = { temporary: TEMPORARIES, constant: CONSTANTS }[operand.file];
    if (!count || !this.random.chance(0.08)) return operand;
    const { file, index } = source(this.smooth ? EXACT : this.random.pick([...this.inputs, this.#temporary()]));
    return {
      ...operand,
      relative: { file, index, lane: this.random.int(0, 3), first: this.random.int(0, 1), last: count - 1 },
    };
  }

  #block(length: number, depth: number, inLoop: boolean) {
    return this.random.list(length, () => this.#instructions(depth, inLoop)).flat();
  }

  #instructions(depth: number, inLoop: boolean) {
    const { random } = this;
    const inner = (loops = inLoop) => this.#block(random.int(0, 3), depth + 1, loops);
    const test = (whenTrue, whenFalse?) => {
      const comparison = random.pick(['sge', 'slt', 'sge', 'slt', 'seq', 'sne']);
      return branch(comparison, this.#condition(), this.#condition(), whenTrue, whenFalse);
    };
    // GPUs leave derivatives undefined where the pixels of a block have parted ways.
    const derives = this.stage === 'fragment' && !(this.smooth && depth > 0);
    if (this.textureCount && random.chance(0.25)) return this.#sample(derives);
    if (depth < 3 && random.chance(0.1)) return { kind: 'loop', maxIterations: random.int(0, 3), body: inner(true) };
    if (depth < 3 && random.chance(0.15)) return test(inner(), inner());
    if (inLoop && random.chance(0.3)) return test([...this.#compute(derives), { kind: 'break' }]);
    if (this.stage === 'fragment' && random.chance(0.03)) return { kind: 'discard', value: this.#condition() };
    return this.#compute(derives);
  }

  /** What a jump may depend on. */
  #condition() {
    const { random } = this;
    return this.smooth ? source(`${random.pick([EXACT, EXACT, 'c0'])}.${random.pick('xyzw')}`) : this.source();
  }

  #sample(derives: boolean) {
    const { random } = this;
    const mode = derives ? random.pick(['bias', 'level', undefined]) : 'level';
    const coordinates = this.smooth || random.chance() ? this.inputs[0] : this.source();
    return tex(this.#destination(), coordinates, random.int(0, this.textureCount - 1), mode, this.source());
  }

  #compute(derives: boolean) {
    const { random, smooth } = this;
    const allowed = (name: string) => !(smooth && JUMPING.includes(name)) && (derives || !name.startsWith('dd'));
    const name = random.pick(Object.keys(SOURCE_COUNTS).filter(allowed));
    const sources = random.list(SOURCE_COUNTS[name], () => this.source());
    if (!smooth) return [op(name, this.#destination(), ...sources)];
    const guard = name in POLES ? [op('abs', 't4', sources[POLES[name]]), op('add', 't4', 't4', 'l0.x')] : [];
    if (name in POLES) sources[POLES[name]] = 't4';
    return [
      ...guard,
      op(name, 't4', ...sources),
      op('min', 't4', 't4', 'l0.y'),
      op('max', this.#destination(), 't4', 'l0.z'),
    ];
  }
}

function randomTexture(random: Random, smooth: boolean) {
  const cube = random.chance(0.25);
  const float = random.chance(0.25);
  const mipmaps = random.chance();
  const wrap = cube ? 'clamp' : random.pick(Context3DWrapMode);
  const side = () => (cube || mipmaps || wrap !== 'clamp' ? 2 ** random.int(0, 4) : random.int(1, 12));
  const width = side();
  const mipFilter = mipmaps ? (smooth ? 'miplinear' : random.pick(Context3DMipFilter)) : 'mipnone';
  const seed = random.int(0, 1e6);
  // Processors choose mip levels only roughly alike, so the levels of a smooth texture differ little.
  const [low, high] = smooth && mipmaps ? [0.5, 0.54] : [0, 1];
  const channel = (share: number) => (float ? 0x3000 + Math.floor(share * 0xc00) : Math.floor(share * 256));
  return {
    cube,
    float,
    mipmaps,
    wrap,
    width,
    height: cube ? width : side(),
    filter: smooth ? 'linear' : random.pick(['nearest', 'linear', 'anisotropic4x']),
    mipFilter,
    baseLevel: mipFilter !== 'mipnone' && width > 1 && random.chance(0.2) ? 1 : 0,
    texel: (x, y, face, level) =>
      new Random(seed + x + 16 * (y + 16 * (face + 6 * level))).vector(low, high).map(channel),
  };
}

function randomState(random: Random, smooth: boolean) {
  const compare = (modes = Object.values(Context3DCompareMode)) => (random.chance(0.6) ? 'always' : random.pick(modes));
  const action = () => random.pick(Context3DStencilAction);
  const face = () => ({ compare: compare(), onPass: action(), onDepthFail: action(), onStencilFail: action() });
  const byte = () => random.pick([255, random.int(0, 255)]);
  return {
    ...(random.chance(0.7) && {
      blendSource: random.pick(Context3DBlendFactor),
      blendDestination: random.pick(Context3DBlendFactor),
    }),
    ...(random.chance(0.4) && {
      stencilFront: face(),
      stencilBack: face(),
      stencilReadMask: byte(),
      stencilWriteMask: byte(),
    }),
    colorMask: random.chance(0.8) ? 15 : random.int(0, 15),
    cull: random.pick(['none', 'none', 'front', 'back']),
    wireframe: !smooth && random.chance(0.1),
    depthWrite: random.chance(),
    depthCompare: compare(),
  };
}

function randomDraw(random: Random, { width, height, samples, outputs, depthStencil }, smooth: boolean) {
  const textures = random.list(random.int(0, 2), () => randomTexture(random, smooth));
  const instanced = random.chance(0.2);
  const vertexInputs = ['a1', 'a2', 'b0', ...(instanced ? ['a3'] : [])];
  const fragmentInputs = ['v0', 'v0', 'v3', 'b2', ...(smooth ? [] : ['b1'])];
  const vertexWriter = new ProgramWriter(random, 'vertex', vertexInputs, textures.length, smooth);
  const fragmentWriter = new ProgramWriter(random, 'fragment', fragmentInputs, textures.length, smooth);
  // Multisampling shades pixel centres outside a triangle, where 1 / w may pass through zero.
  const perspective = random.chance() && !(smooth && samples > 1);
  // Corners of smooth scenes lie on every processor's grid, and need no clipping, so that all cover the same samples.
  const coordinate = (size: number) =>
    smooth ? (random.int(0, 16 * size) / (16 * size)) * 2 - 1 : random.float(-1.5, 1.5);
  // SwiftShader takes each sample's depth from the mirror image of its position, which shows on a slope.
  const levelDepth = samples > 1 ? random.float(0.1, 0.9) : undefined;
  const position = () => {
    const w = perspective ? (smooth ? random.pick([1, 2, 4]) : random.float(-0.3, 3)) : 1;
    const z = smooth ? (levelDepth ?? random.float(0.1, 0.9)) : random.float(-0.1, 1.1);
    return [coordinate(width) * w, coordinate(height) * w, z * w, w];
  };
  const vertices = random.list(random.int(3, 9), () => [
    ...position(),
    ...random.vector(-0.5, 1.5),
    ...random.vector(-2, 2),
  ]);
  const x = random.int(0, width >> 1);
  const y = random.int(0, height >> 1);
  return {
    textures,
    vertices,
    indices: random
      .list(smooth ? 1 : random.int(1, 3), () =>
        vertices
          .map((_, i) => i)
          .sort(() => random.float(-1, 1))
          .slice(0, 3),
      )
      .flat(),
    formats: ['float4', 'float4', random.pick(['bytes4', 'float1', 'float2', 'float3', 'float4'])],
    ...(instanced && { instances: 2, instanceData: random.list(2, () => random.vector(-1, 1)) }),
    constants: random.list(CONSTANTS, () => random.vector(-2, 2)),
    literals: [BOUNDS, random.vector(-2, 2), [1 / 4, 1 / 4, 1 / 8, 1 / 16], [4, 4, 8, 8]],
    vertex: [
      ...vertexWriter.body(),
      op('mov', 'o0', 'a0'),
      op('mov', 'v0', 'a1'),
      op('mov', 'v3', vertexWriter.source()),
    ],
    fragment: [
      ...fragmentWriter.body(),
      // The sine of a sum lets every temporary show, whatever its size.
      ...[1, 2, 3].map((i) => op('add', 't0', 't0', `t${i}`)),
      op('sin', 't0', 't0'),
      op('mul', 't0', 't0', 'l0.x'),
      ...random.list(outputs, (i) => op('add', `o${i}`, `t0.${'xyzwxyz'.slice(i, i + 4)}`, 'l0.x')),
      ...(depthStencil && !smooth && random.chance(0.15) ? [op('mov', 'd0.x', fragmentWriter.source())] : []),
    ],
    state: randomState(random, smooth),
    stencilReference: random.pick([0, 1, 255, random.int(0, 255)]),
    scissor: random.chance(0.25)
      ? { x, y, width: random.int(1, width - x), height: random.int(1, height - y) }
      : undefined,
  };
}

/** A smooth scene has nothing in which a rounding error could grow into a different colour. */
export function randomScene(seed: number, smooth = false, maxHeight = 33) {
  const random = new Random(seed);
  const target = {
    width: random.int(5, 33),
    height: random.int(5, maxHeight),
    samples: random.chance(0.3) ? 4 : 1,
    float: random.chance(0.2),
    outputs: random.chance(0.15) ? random.int(2, 4) : 1,
    depthStencil: random.chance(0.7),
    clear: random.vector(0, 1),
    depth: random.pick([1, 0.5]),
    stencil: random.pick([0, 1, 255]),
  };
  return { ...target, draws: random.list(random.int(1, 3), () => randomDraw(random, target, smooth)) };
}

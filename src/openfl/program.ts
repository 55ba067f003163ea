import { AGALMiniAssembler, type Context3DProgramFormat, type Program3D } from '../index.ts';
import { type AgalProgram, type Fitting, fragmentSourceOf, readAgal, type Sampler, vertexSourceOf } from './agal.ts';
import type { ByteArray } from './members.ts';
import { type Session, STORAGE } from './session.ts';
import { bytesOf } from './values.ts';

const PRECISION = 'precision highp float;\n#line 1\n';

/** The core's programs behind one of OpenFL's: one for GLSL, and for AGAL one for each mix of texture kinds. */
export class ProgramStorage {
  /** The streams that the program reads. */
  attributes: readonly number[] = [];
  samplers: readonly Sampler[] = [];
  /** For GLSL, the names that stand behind the indices which the app is given. */
  attributeNames: readonly string[] = [];
  uniformNames: readonly string[] = [];
  #agal: AgalProgram | null = null;
  readonly #variants = new Map<string, Program3D>();
  readonly #session: Session;

  constructor(
    session: Session,
    readonly isGlsl: boolean,
  ) {
    this.#session = session;
  }

  /** Null if nothing is uploaded. */
  fittedTo(fittings: readonly Fitting[]): Program3D | null {
    const agal = this.#agal;
    if (!agal) return this.#variants.get('glsl') ?? null;
    let key = '';
    for (let i = 0; i < agal.samplers.length; i++) {
      const { format, repeated } = fittings[i];
      if (repeated || format !== agal.samplers[i].format) key += `${i}${format}${repeated}`;
    }
    const variant = this.#variants.get(key) ?? this.#assemble(agal, fittings);
    this.#variants.set(key, variant);
    return variant;
  }

  uploadAgal(vertex: Uint8Array, fragment: Uint8Array): void {
    if (this.#session.strict) this.#create('agal', vertex, fragment).dispose();
    const agal = readAgal(vertex, fragment);
    const declared = agal.samplers.map(({ format }) => ({ format, repeated: '' }));
    this.#adopt('', this.#assemble(agal, declared));
    this.#agal = agal;
    ({ attributes: this.attributes, samplers: this.samplers } = agal);
  }

  uploadGlsl(vertex: string, fragment: string): void {
    // OpenFL shows a Stage3D's picture upside down, and turns over only the programs that it makes from AGAL.
    const turned = `${vertex.replace(/\bmain\b/g, 'app_main')}\nvoid main() { app_main(); gl_Position.y *= -1.0; }`;
    this.#adopt('glsl', this.#create('glsl', PRECISION + turned, PRECISION + fragment));
    const samplers = declarationsOf('uniform', fragment).filter(({ type }) => type.startsWith('sampler'));
    const state = { wrap: 'clamp', filter: 'nearest', mip: 'mipnone', format: 'rgba' } as const;
    this.samplers = samplers.map(({ type }, slot) => ({ ...state, slot, isCube: type === 'samplerCube' }));
    this.attributeNames = declarationsOf('attribute', vertex).map(({ name }) => name);
    this.attributes = this.attributeNames.map((_, index) => index);
    this.uniformNames = declarationsOf('uniform', `${vertex}\n${fragment}`).map(({ name }) => name);
  }

  dispose(): void {
    for (const variant of this.#variants.values()) variant.dispose();
    this.#variants.clear();
    this.#agal = null;
    this.#session.bindingsChanged = true;
  }

  #adopt(key: string, program: Program3D): void {
    this.dispose();
    this.#variants.set(key, program);
  }

  #assemble(agal: AgalProgram, fittings: readonly Fitting[]): Program3D {
    const { context } = this.#session;
    const [vertex, fragment] = [vertexSourceOf(agal), fragmentSourceOf(agal, fittings)];
    return new AGALMiniAssembler().assemble2(context, context.limits.agalVersion, vertex, fragment);
  }

  #create(format: Context3DProgramFormat, vertex: Uint8Array | string, fragment: Uint8Array | string): Program3D {
    const program = this.#session.context.createProgram(format);
    try {
      program.upload(vertex, fragment);
    } catch (error) {
      program.dispose();
      throw error;
    }
    return program;
  }
}

export class OpenFLProgram {
  readonly [STORAGE]: ProgramStorage;
  readonly #session: Session;

  constructor(session: Session, format: Context3DProgramFormat) {
    this[STORAGE] = new ProgramStorage(session, format === 'glsl');
    this.#session = session;
  }

  getAttributeIndex(name: string): number {
    const { isGlsl, attributeNames } = this[STORAGE];
    return isGlsl ? attributeNames.indexOf(name) : +(name.match(/^va(\d+)/)?.[1] ?? -1);
  }

  getConstantIndex(name: string): number {
    const { isGlsl, uniformNames } = this[STORAGE];
    return isGlsl ? uniformNames.indexOf(name) : +(name.match(/^[vf]c(\d+)/)?.[1] ?? -1);
  }

  upload(vertexProgram: ByteArray, fragmentProgram: ByteArray): void {
    if (this[STORAGE].isGlsl || this.#session.ignoresCalls) return;
    this[STORAGE].uploadAgal(bytesOf(vertexProgram), bytesOf(fragmentProgram));
  }

  uploadSources(vertexSource: string, fragmentSource: string): void {
    if (this[STORAGE].isGlsl && !this.#session.ignoresCalls) this[STORAGE].uploadGlsl(vertexSource, fragmentSource);
  }

  dispose(): void {
    this[STORAGE].dispose();
  }
}

function declarationsOf(qualifier: string, source: string): { type: string; name: string }[] {
  const code = source.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, '');
  const declarations = code.matchAll(new RegExp(`\\b${qualifier}\\s+(?:\\w+p\\s+)?(\\w+)\\s+([^;]+)`, 'g'));
  return [...declarations].flatMap(([, type, names]) =>
    names.split(',').map((name) => ({ type, name: name.replace(/\[.*/, '').trim() })),
  );
}

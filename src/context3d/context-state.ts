// Gathers what the setters record, checks the parts that changed before a draw, and is what the back end then reads.
import type { BackendProgram, Region, RenderTarget } from '../backend/backend.ts';
import { Changed, type DrawState, type TextureBinding, type VertexStream } from '../backend/draw-state.ts';
import { requireEnum, requireInstance } from '../foundation/arguments.ts';
import { Program3D, type ProgramStore } from '../resources/program3d.ts';
import { type ResourceRegistry, STORE } from '../resources/registry.ts';
import { Context3DProgramType } from '../translate/enums.ts';
import type { LinkedProgram, NamedInputs, SamplerDeclaration } from '../translate/linked-program.ts';
import { ConstantRegisters } from './constants.ts';
import { errorOf, type Fault, fault } from './draw-errors.ts';
import { FixedFunctionState } from './fixed-function.ts';
import { RenderTargets } from './render-targets.ts';
import { SamplerBindings } from './sampler-bindings.ts';
import { Scissor } from './scissor.ts';
import { StreamBindings } from './stream-bindings.ts';

export class ContextState implements DrawState {
  changed: number = Changed.ALL;
  // These two are filled in by `check`.
  target: RenderTarget = null as never;
  program: BackendProgram = null as never;
  stencilReference = 0;
  readonly streams: readonly VertexStream[];
  textures: readonly TextureBinding[];
  readonly scissor: Region;
  vertexConstants: Float32Array;
  fragmentConstants: Float32Array;

  readonly fixedFunction = new FixedFunctionState();
  readonly scissorRectangle = new Scissor();
  readonly targets: RenderTargets;
  readonly attributes: StreamBindings;
  readonly samplers: SamplerBindings;
  readonly #vertexRegisters: ConstantRegisters;
  readonly #fragmentRegisters: ConstantRegisters;
  readonly #registry: ResourceRegistry;
  #program: ProgramStore | null = null;

  constructor(registry: ResourceRegistry) {
    this.#registry = registry;
    this.targets = new RenderTargets(registry);
    this.attributes = new StreamBindings(registry);
    this.samplers = new SamplerBindings(registry);
    this.#vertexRegisters = new ConstantRegisters('vc', registry.limits.vertexConstants);
    this.#fragmentRegisters = new ConstantRegisters('fc', registry.limits.fragmentConstants);
    this.streams = this.attributes.streams;
    this.textures = this.samplers.bindings;
    this.scissor = this.scissorRectangle.region;
    this.vertexConstants = this.#vertexRegisters.values;
    this.fragmentConstants = this.#fragmentRegisters.values;
    registry.signals.on('resourceChanged', () => this.note(Changed.ALL));
  }

  /** Notes that `part` has changed, if it has. */
  note(part: number, hasChanged = true): void {
    if (hasChanged) this.changed |= part;
  }

  /** The constants of a stage, for the caller to change. */
  constants(stage: Context3DProgramType): ConstantRegisters {
    this.changed |= Changed.CONSTANTS;
    if (stage === 'vertex') return this.#vertexRegisters;
    if (stage !== 'fragment') requireEnum(stage, Context3DProgramType, 'programType');
    return this.#fragmentRegisters;
  }

  /** The inputs of the current program, which must be GLSL, for the caller to change. */
  named(): NamedInputs {
    const named = this.#program?.linked?.named;
    if (!named) throw errorOf(fault(3600, 'Call setProgram() with an uploaded GLSL program first.'));
    this.changed |= Changed.CONSTANTS;
    return named;
  }

  setProgram(program: Program3D | null): void {
    if (program !== null && program !== undefined) requireInstance(program, Program3D, 'program', 'a Program3D');
    const store = program?.[STORE] ?? null;
    this.note(Changed.PROGRAM, store !== this.#program);
    this.#program = store;
    if (!store?.linked || !store.claim.serves(this.#registry)) return;
    const declarations = store.linked.samplers;
    for (let i = 0; i < declarations.length; i++) {
      const { slot, state } = declarations[i];
      if (state) this.note(Changed.TEXTURES, this.samplers.setState(slot, state.wrap, state.filter, state.mipFilter));
    }
  }

  /** The first rule that a draw would break, leaving out those about its own arguments. */
  check(isDraw = true): Fault | null {
    const { changed } = this;
    const { TARGET, PROGRAM, STREAMS, TEXTURES, SCISSOR } = Changed;
    if ((changed & (TARGET | PROGRAM | STREAMS | TEXTURES | SCISSOR)) === 0) return null;
    if (changed & TARGET) {
      const broken = this.targets.check() ?? (isDraw ? this.targets.checkCleared() : null);
      if (broken) return broken;
      this.target = this.targets.current;
      if (isDraw) this.targets.touch();
    }
    const program = this.#program;
    if (!program) return fault(3600, 'Call setProgram() before drawing.');
    if (!program.claim.serves(this.#registry)) return fault(3600, 'It was disposed of, or is of another context.');
    const { linked } = program;
    if (!linked) return fault(3600, 'Upload code to the program first.');
    this.program = program.claim.storage as BackendProgram;
    const isGlsl = linked.named !== undefined;
    const samplers = isGlsl || changed & PROGRAM ? this.#selectInputs(linked) : linked.samplers;
    return (
      (changed & (PROGRAM | TARGET) ? checkOutputs(linked, this.target) : null) ??
      (changed & (PROGRAM | STREAMS) ? this.attributes.check(linked, isGlsl) : null) ??
      (changed & (PROGRAM | TEXTURES | TARGET) ? this.samplers.check(samplers, this.targets, isGlsl) : null) ??
      (changed & (SCISSOR | TARGET) ? this.scissorRectangle.check(this.target) : null)
    );
  }

  /** Points the back end at the program's own inputs if it has any, and gives its samplers by the context's slots. */
  #selectInputs({ named, samplers }: LinkedProgram): readonly SamplerDeclaration[] {
    const { bindings } = this.samplers;
    if (named || this.textures !== bindings) this.changed |= Changed.CONSTANTS | Changed.TEXTURES;
    this.vertexConstants = named?.constants ?? this.#vertexRegisters.values;
    this.fragmentConstants = named?.constants ?? this.#fragmentRegisters.values;
    this.textures = named?.units.map((unit) => bindings[unit]) ?? bindings;
    if (!named) return samplers;
    named.constants[0] = this.target.height;
    return samplers.map((sampler) => ({ ...sampler, slot: named.units[sampler.slot] }));
  }
}

function checkOutputs({ fragment }: LinkedProgram, target: RenderTarget): Fault | null {
  const outputs = Math.max(1, fragment.registers.output.length);
  if (outputs !== target.colors.length) {
    return fault(3774, `The program has ${outputs}, and ${target.colors.length} are set.`);
  }
  const lacksDepth = fragment.registers.depth.length > 0 && !target.depthStencil;
  return lacksDepth ? fault(3776, 'Give the target a depth and stencil buffer.') : null;
}

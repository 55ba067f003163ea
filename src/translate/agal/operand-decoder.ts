// Checks one program's operands as Flash does at upload, and turns them into those of the IR.
import { Builtin, type Destination, type Lane, type Register, type ShaderStage, type Source } from '../ir.ts';
import type { SamplerDeclaration } from '../linked-program.ts';
import { limitsOfAgalVersion, type ProfileLimits } from '../profiles.ts';
import { ALL_LANES } from '../shader.ts';
import {
  biasInLevels,
  DESTINATION,
  hasReservedBits,
  lanesOfSwizzle,
  type Operand,
  SAMPLER,
  SOURCE,
  unpack,
} from './bytecode.ts';
import type { AgalHeader } from './program-reader.ts';
import { REGISTER_TYPES, type RegisterType, registerCount, registerName } from './registers.ts';
import { IGNORE_SAMPLER, SAMPLER_FLAGS, type SamplerField, SPECIAL_FLAGS } from './sampler-flags.ts';
import type { UploadErrorId } from './upload-errors.ts';

/** Throws an upload error for the operand at hand. */
export type Refuse = (id: UploadErrorId, detail?: string, value?: string | number) => never;

type ErrorByType = Readonly<Partial<Record<RegisterType, UploadErrorId>>>;

const UNREADABLE: Readonly<Record<ShaderStage, ErrorByType>> = {
  vertex: { output: 3646, varying: 3644, sampler: 3637, depth: 3750 },
  fragment: { output: 3646, attribute: 3645, sampler: 3638, instance: 3788 },
};
const UNWRITABLE: Readonly<Record<ShaderStage, ErrorByType>> = {
  vertex: { attribute: 3651, constant: 3652, sampler: 3649, instance: 3786, depth: 3750 },
  fragment: { attribute: 3651, constant: 3652, sampler: 3649, instance: 3786, varying: 3650 },
};
const OUT_OF_BOUNDS: Required<ErrorByType> = {
  attribute: 3658,
  constant: 3659,
  temporary: 3661,
  output: 3660,
  varying: 3657,
  sampler: 3656,
  depth: 3749,
  instance: 3655,
};
const UNKNOWN_FLAG: Readonly<Record<SamplerField, UploadErrorId>> = {
  dimension: 3664,
  filter: 3665,
  mip: 3666,
  wrap: 3667,
  format: 3668,
};

export class OperandDecoder {
  readonly samplers = new Map<number, SamplerDeclaration>();
  readonly #samplerBits = new Map<number, string>();
  /** The lanes written so far on any path, by register. */
  readonly #written = new Map<string, number>();
  readonly #stage: ShaderStage;
  readonly #version: number;
  readonly #limits: readonly ProfileLimits[];
  readonly #refuse: Refuse;
  readonly #quote: () => string;
  readonly #firstUses = new Map<string, string>();

  /** `quote` gives a sentence that names the instruction at hand. */
  constructor({ stage, version }: AgalHeader, profile: ProfileLimits, refuse: Refuse, quote: () => string) {
    this.#stage = stage;
    this.#version = version;
    this.#limits = [profile, limitsOfAgalVersion(version)];
    this.#refuse = refuse;
    this.#quote = quote;
  }

  /** Quotes the first instruction that uses an attribute, a varying or an output, for errors that show only later. */
  firstUse(type: RegisterType, index: number): string {
    return this.#firstUses.get(type + index) ?? '';
  }

  count(type: RegisterType): number {
    return Math.min(...this.#limits.map((limits) => registerCount(this.#stage, type, limits)));
  }

  writtenLanes({ file, index }: Register): number {
    return this.#written.get(file + index) ?? 0;
  }

  /** Call it once the token's sources are decoded, since they are read first. */
  markWritten(destination: Destination): void {
    this.#written.set(destination.file + destination.index, this.writtenLanes(destination) | destination.mask);
  }

  destination(word: number): Destination {
    if (hasReservedBits(DESTINATION, [word, 0])) this.#refuse(3654);
    const { type, index, mask } = unpack(DESTINATION, [word, 0]);
    const register = this.#register(type, index, UNWRITABLE);
    if (mask === 0) this.#refuse(3653);
    if (register.file === 'depth' && mask !== 1) this.#refuse(3756, 'Write to od.x.');
    if (register.file === 'output' && this.#stage === 'fragment') {
      if (mask !== ALL_LANES) this.#refuse(3701, 'Build the colour in a temporary and move it over whole.');
      if (this.writtenLanes(register)) this.#refuse(3744);
    }
    return { ...register, mask };
  }

  /** `lanes` marks the swizzled lanes that the instruction uses. `row` is added to the register's number. */
  source(operand: Operand, lanes: number, row = 0): Source {
    if (hasReservedBits(SOURCE, operand)) this.#refuse(3654);
    const { type, index, indirect, addressType, addressLane, offset, ...fields } = unpack(SOURCE, operand);
    const swizzle = lanesOfSwizzle(fields.swizzle);
    if (!indirect) {
      if (addressType || addressLane || offset) this.#refuse(3643);
      const read = swizzle.reduce<number>((mask, lane, i) => (lanes & (1 << i) ? mask | (1 << lane) : mask), 0);
      return { ...this.#read(type, index + row, read), swizzle };
    }
    if (this.#stage !== 'vertex') this.#refuse(3639);
    if (REGISTER_TYPES[type] !== 'constant') this.#refuse(3640);
    if (!['attribute', 'constant', 'temporary', 'instance'].includes(REGISTER_TYPES[addressType])) this.#refuse(3642);
    const address = this.#read(addressType, index, 1 << addressLane);
    const relative = { ...address, lane: addressLane as Lane, first: 0, last: this.count('constant') - 1 };
    return { file: 'constant', index: offset + row, swizzle, relative };
  }

  sampler(operand: Operand): SamplerDeclaration & { bias: number } {
    const fields = unpack(SAMPLER, operand);
    if (REGISTER_TYPES[fields.type] !== 'sampler') this.#refuse(3693);
    if (hasReservedBits(SAMPLER, operand)) this.#refuse(3654);
    this.#requireInBounds('sampler', fields.index);
    const flag = <Field extends SamplerField>(field: Field): (typeof SAMPLER_FLAGS)[Field][number] =>
      SAMPLER_FLAGS[field][fields[field]] ?? this.#refuse(UNKNOWN_FLAG[field], '', fields[field]);
    const dimension = flag('dimension');
    if (dimension === '3d') this.#refuse(3664, 'Use 2d or cube.', fields.dimension);
    const state = { filter: flag('filter'), mipFilter: flag('mip'), wrap: flag('wrap') };
    if (fields.special >> SPECIAL_FLAGS.length) this.#refuse(3668, '', fields.special);
    if (dimension === 'cube' && state.wrap !== 'clamp') this.#refuse(3662);
    if (this.#stage === 'vertex' && state.filter.startsWith('anisotropic')) this.#refuse(3804);

    const slot = fields.index;
    if ((this.#samplerBits.get(slot) ?? operand.join()) !== operand.join()) {
      this.#refuse(3696, 'Give every use of a sampler the same flags, or bind the texture to a second sampler.');
    }
    const bias = biasInLevels(fields.bias);
    const declaration = {
      slot,
      dimension,
      state: fields.special & IGNORE_SAMPLER ? null : state,
      format: flag('format'),
      biased: bias !== 0,
      quote: this.samplers.get(slot)?.quote ?? this.#quote(),
    };
    this.#samplerBits.set(slot, operand.join());
    this.samplers.set(slot, declaration);
    return { ...declaration, bias };
  }

  #read(type: number, index: number, lanes: number): Register {
    const register = this.#register(type, index, UNREADABLE);
    if (register.file === 'depth') this.#refuse(3646);
    const written = this.writtenLanes(register);
    if (register.file === 'temporary' && lanes & ~written) {
      const missing = [...'xyzw'].filter((_, lane) => lanes & ~written & (1 << lane)).join('');
      this.#refuse(written ? 3648 : 3647, `Write ${registerName(this.#stage, 'temporary', index)}.${missing} first.`);
    }
    return register;
  }

  #register(code: number, index: number, forbidden: typeof UNREADABLE): Register {
    const type = REGISTER_TYPES[code] ?? this.#refuse(3655);
    const error = forbidden[this.#stage][type];
    if (error) this.#refuse(error);
    if (type === 'instance' && this.#version < 3) this.#refuse(3789);
    this.#requireInBounds(type, index);
    if (type !== 'temporary' && type !== 'constant' && !this.firstUse(type, index)) {
      this.#firstUses.set(type + index, this.#quote());
    }
    if (type === 'instance') return { file: 'builtin', index: Builtin.INSTANCE_ID };
    // Samplers are in both tables of forbidden types.
    return { file: type as Exclude<typeof type, 'sampler'>, index };
  }

  #requireInBounds(type: RegisterType, index: number): void {
    const count = this.count(type);
    if (index < count) return;
    const name = registerName(this.#stage, type, index);
    this.#refuse(OUT_OF_BOUNDS[type], `This profile and AGAL version have ${count} such registers, so no ${name}.`);
  }
}

// Turns lines of AGAL assembly into tokens. Masks, data flow and nesting are left to the upload, as in Flash.
import type { ShaderStage } from '../ir.ts';
import { limitsOfAgalVersion, type ProfileLimits } from '../profiles.ts';
import {
  DESTINATION,
  type Fields,
  IDENTITY_SWIZZLE,
  type Operand,
  pack,
  SAMPLER,
  SOURCE,
  type Token,
} from './bytecode.ts';
import { hasDestination, OPCODES, type Opcode, sourceCount } from './opcodes.ts';
import { REGISTER_NAMES, REGISTER_TYPES, type RegisterType, registerCount } from './registers.ts';
import { FLAG_SYNONYMS, SAMPLER_FLAGS, SPECIAL_FLAGS } from './sampler-flags.ts';

/** A fault in one line. Its message is the cause alone. */
export class LineError extends Error {}

const UNLIMITED_REGISTERS = 1025;
const ASSEMBLER_SAMPLERS = 16;
const NO_OPERAND: Operand = [0, 0];

const OPERAND_TEXT = /(?:\[[^\][]*\]|[\w.[\]-])+/g;
const DIRECT = /^([a-z]+)(\d*)(?:\.(\w*))?$/;
const INDIRECT = /^vc\[([a-z]+)(\d*)\.(\w)(?:\+(\d+))?\](?:\.(\w*))?$/;

function fail(cause: string): never {
  throw new LineError(cause);
}

function parseLanes(letters: string): number[] {
  if (!/^[xyzwrgba]{1,4}$/.test(letters)) fail(`".${letters}" is not one to four of x, y, z, w or r, g, b, a`);
  return [...letters].map((letter) => 'xyzwrgba'.indexOf(letter) % 4);
}

function parseMask(letters = 'xyzw'): number {
  return parseLanes(letters).reduce((mask, lane) => mask | (1 << lane), 0);
}

/** A short swizzle repeats its last letter. */
function parseSwizzle(letters: string | undefined): number {
  if (letters === undefined) return IDENTITY_SWIZZLE;
  const lanes = parseLanes(letters);
  return [0, 1, 2, 3].reduce((swizzle, i) => swizzle | (lanes[Math.min(i, lanes.length - 1)] << (2 * i)), 0);
}

function parseSamplerFlags(text: string): Partial<Fields<typeof SAMPLER>> {
  const fields: Partial<Fields<typeof SAMPLER>> = {};
  for (const written of text.match(/[\w.+-]+/g) ?? []) {
    const word = FLAG_SYNONYMS.find(([synonym]) => synonym === written)?.[1] ?? written;
    const group = Object.entries<readonly string[]>(SAMPLER_FLAGS).find(([, words]) => words.includes(word));
    const bias = Number(word);
    if (group) Object.assign(fields, { [group[0]]: group[1].indexOf(word) });
    else if (SPECIAL_FLAGS.includes(word)) fields.special = (fields.special ?? 0) | (1 << SPECIAL_FLAGS.indexOf(word));
    else if (Number.isNaN(bias)) fail(`"${word}" is not a sampler flag`);
    else if (bias < -16 || bias >= 16) fail(`the bias ${word} is outside -16 to 15.875`);
    else fields.bias = Math.trunc(bias * 8);
  }
  return fields;
}

export class LineParser {
  readonly #stage: ShaderStage;
  readonly #version: number;
  readonly #limits: ProfileLimits | null;
  /** As with Adobe's assembler, a sampler without flags takes those of the last line that had any. */
  #flags = '';

  constructor(stage: ShaderStage, version: number, ignoreLimits: boolean) {
    this.#stage = stage;
    this.#version = version;
    this.#limits = ignoreLimits ? null : limitsOfAgalVersion(version);
  }

  /** Null for a line with no instruction. */
  parse(line: string): Token | null {
    const [code, flags, ...moreFlags] = line.split('//', 1)[0].toLowerCase().split('<');
    const [mnemonic, ...operands] = code.match(OPERAND_TEXT) ?? [];
    if (flags !== undefined) {
      if (moreFlags.length > 0 || !/>\W*$/.test(flags)) fail('sampler flags go last, between one "<" and one ">"');
      this.#flags = flags;
    }
    if (mnemonic === undefined) {
      return flags !== undefined || /\p{L}/u.test(code) ? fail('the line does not start with an opcode') : null;
    }

    const opcode = this.#opcode(mnemonic);
    const expected = sourceCount(opcode) + Number(hasDestination(opcode));
    if (operands.length !== expected) fail(`${opcode.name} takes ${expected} operands, not ${operands.length}`);
    if (flags !== undefined && opcode.form !== 'sample') fail(`${opcode.name} takes no sampler flags`);

    const destination = hasDestination(opcode) ? this.#destination(operands.shift() as string) : 0;
    const [first = NO_OPERAND, second = NO_OPERAND] = operands.map((text, i) =>
      opcode.form === 'sample' && i === 1 ? this.#sampler(text) : this.#source(text),
    );
    return { code: opcode.code, destination, sources: [first, second] };
  }

  /** Three letters decide, as with Adobe's assembler: real programs say `kill` and `mult`. */
  #opcode(mnemonic: string): Opcode {
    const opcode = OPCODES.find(({ name }) => mnemonic.startsWith(name)) ?? fail(`"${mnemonic}" is not an opcode`);
    const { name, version = 1, stage = this.#stage } = opcode;
    if (version > this.#version) fail(`${name} needs AGAL version ${version}, and this is version ${this.#version}`);
    if (stage !== this.#stage) fail(`${name} is only allowed in ${stage} programs`);
    return opcode;
  }

  #register(name: string, number: string): { type: number; index: number } {
    const typeIn = (stage: ShaderStage): RegisterType | undefined =>
      REGISTER_TYPES.find((type) => REGISTER_NAMES[stage][type]?.includes(name));
    const type = typeIn(this.#stage);
    if (!type) {
      const exists = typeIn('vertex') ?? typeIn('fragment');
      fail(exists ? `${name} is not a register of ${this.#stage} programs` : `"${name}${number}" is not a register`);
    }
    const count = this.#count(type);
    const index = Number(number);
    if (index >= count) fail(`AGAL version ${this.#version} has ${count} ${name} registers, so no ${name}${number}`);
    return { type: REGISTER_TYPES.indexOf(type), index };
  }

  #count(type: RegisterType): number {
    if (!this.#limits) return UNLIMITED_REGISTERS;
    const isFragmentSampler = type === 'sampler' && this.#stage === 'fragment';
    return isFragmentSampler ? ASSEMBLER_SAMPLERS : registerCount(this.#stage, type, this.#limits);
  }

  #direct(text: string): { type: number; index: number; letters: string | undefined } {
    if (/^-?[\d.]+$/.test(text)) fail(`AGAL has no literals: put ${text} in a constant register`);
    if (text.startsWith('-')) fail(`an operand cannot be negated: use neg instead of "${text}"`);
    const [, name, number, letters] = DIRECT.exec(text) ?? fail(`"${text}" is not a register`);
    return { ...this.#register(name, number), letters };
  }

  #destination(text: string): number {
    if (text.includes('[')) fail('a destination cannot be addressed indirectly');
    const { letters, ...register } = this.#direct(text);
    return pack(DESTINATION, { ...register, mask: parseMask(letters) })[0];
  }

  #source(text: string): Operand {
    if (text.includes('[')) return this.#indirectSource(text);
    const { letters, ...register } = this.#direct(text);
    return pack(SOURCE, { ...register, swizzle: parseSwizzle(letters) });
  }

  #indirectSource(text: string): Operand {
    if (this.#stage === 'fragment') fail('indirect addressing is only allowed in vertex programs');
    const [, name, number, lane, offset = '0', letters] =
      INDIRECT.exec(text.replace(/\s/g, '')) ?? fail(`"${text}" does not have the form vc[va0.x+12]`);
    if (Number(offset) > 255) fail(`the offset ${offset} is above 255`);
    const address = this.#register(name, number);
    return pack(SOURCE, {
      indirect: 1,
      type: REGISTER_TYPES.indexOf('constant'),
      index: address.index,
      addressType: address.type,
      addressLane: parseLanes(lane)[0],
      offset: Number(offset),
      swizzle: parseSwizzle(letters),
    });
  }

  #sampler(text: string): Operand {
    const { type, index } = this.#direct(text);
    if (REGISTER_TYPES[type] !== 'sampler') fail(`"${text}" is not a sampler`);
    return pack(SAMPLER, { type, index, ...parseSamplerFlags(this.#flags) });
  }
}

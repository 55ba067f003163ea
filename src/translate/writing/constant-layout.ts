import type { ShaderProgram } from '../ir.ts';

/**
 * A draw's constants are one run of registers in a uniform buffer: those that the vertex stage reads, then those that
 * the fragment stage reads, each in order. A shader finds its run in one of two ways:
 *
 * - `bound`: the run is at the start of the binding, which therefore moves whenever the constants change.
 * - `indexed`: the instance's number says which run it is, in a window that many draws share. That saves a call a draw,
 *   and draws that differ in nothing else become instances of one. The fragment stage gets its few constants as flat
 *   varyings, so that no pixel pays for the indexing.
 */
export type ConstantAccess = 'bound' | 'indexed';

/** The registers in one binding: 16 kB, which even a compatibility adapter allows. */
export const WINDOW_REGISTERS = 1024;

/** Indexing costs a little for each vertex, so it is for draws of at most this many indices. */
export const MAX_INDICES_WHEN_INDEXING = 384;

const MAX_FLAT_CONSTANTS = 4;
const MAX_INDEXED_REGISTERS = 64;
const MAX_VERTEX_INPUTS = 16;
const MAX_INTER_STAGE_VARIABLES = 14;

export function constantCount({ vertex, fragment }: ShaderProgram): number {
  return vertex.registers.constant.length + fragment.registers.constant.length;
}

export function allowsIndexedConstants(program: ShaderProgram): boolean {
  const { vertex, fragment } = program;
  const flat = fragment.registers.constant.length;
  return (
    flat <= MAX_FLAT_CONSTANTS &&
    flat + fragment.registers.varying.length <= MAX_INTER_STAGE_VARIABLES &&
    constantCount(program) <= MAX_INDEXED_REGISTERS &&
    vertex.registers.builtin.length === 0 &&
    vertex.registers.attribute.length < MAX_VERTEX_INPUTS
  );
}

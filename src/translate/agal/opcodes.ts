import type { Comparison, Operation, ShaderStage } from '../ir.ts';

interface Common {
  readonly code: number;
  /** The lowest AGAL version that has it, if that is not 1. */
  readonly version?: number;
  /** The only stage that has it. */
  readonly stage?: ShaderStage;
}

/** How an opcode takes its operands, and what it means in the IR. */
type Meaning =
  /** Lane by lane, unless it `reads` a fixed number of lanes. It gives `lanes` results if that is fewer than 4. */
  | { form: 'compute'; sources: 1 | 2; operation: Operation; reads?: 3 | 4; lanes?: 3 }
  /** One dot product for each of `lanes` registers, starting at the second source. */
  | { form: 'matrix'; reads: 3 | 4; lanes: 3 | 4 }
  | { form: 'if'; comparison: Comparison }
  | { form: 'else' | 'endIf' | 'kill' | 'sample' }
  /** Adobe's assembler knows it, but Flash does not run it. */
  | { form: 'unsupported' };

export type Opcode = Readonly<Common & Meaning & { name: string }>;

type Row = Common & Meaning;
const unary = (code: number, operation: Operation, more = {}): Row => ({
  code,
  form: 'compute',
  sources: 1,
  operation,
  ...more,
});
const binary = (code: number, operation: Operation, more = {}): Row => ({
  code,
  form: 'compute',
  sources: 2,
  operation,
  ...more,
});

function table(): Record<string, Row> {
  return {
    mov: unary(0x00, 'mov'),
    add: binary(0x01, 'add'),
    sub: binary(0x02, 'sub'),
    mul: binary(0x03, 'mul'),
    div: binary(0x04, 'div'),
    rcp: unary(0x05, 'rcp'),
    min: binary(0x06, 'min'),
    max: binary(0x07, 'max'),
    frc: unary(0x08, 'frc'),
    sqt: unary(0x09, 'sqt'),
    rsq: unary(0x0a, 'rsq'),
    pow: binary(0x0b, 'pow'),
    log: unary(0x0c, 'log'),
    exp: unary(0x0d, 'exp'),
    nrm: unary(0x0e, 'nrm', { reads: 3, lanes: 3 }),
    sin: unary(0x0f, 'sin'),
    cos: unary(0x10, 'cos'),
    crs: binary(0x11, 'crs', { reads: 3, lanes: 3 }),
    dp3: binary(0x12, 'dp3', { reads: 3 }),
    dp4: binary(0x13, 'dp4', { reads: 4 }),
    abs: unary(0x14, 'abs'),
    neg: unary(0x15, 'neg'),
    sat: unary(0x16, 'sat'),
    m33: { code: 0x17, form: 'matrix', reads: 3, lanes: 3 },
    m44: { code: 0x18, form: 'matrix', reads: 4, lanes: 4 },
    m34: { code: 0x19, form: 'matrix', reads: 4, lanes: 3 },
    ddx: unary(0x1a, 'ddx', { version: 2, stage: 'fragment' }),
    ddy: unary(0x1b, 'ddy', { version: 2, stage: 'fragment' }),
    ife: { code: 0x1c, form: 'if', comparison: 'seq', version: 2 },
    ine: { code: 0x1d, form: 'if', comparison: 'sne', version: 2 },
    ifg: { code: 0x1e, form: 'if', comparison: 'sge', version: 2 },
    ifl: { code: 0x1f, form: 'if', comparison: 'slt', version: 2 },
    els: { code: 0x20, form: 'else', version: 2 },
    eif: { code: 0x21, form: 'endIf', version: 2 },
    kil: { code: 0x27, form: 'kill', stage: 'fragment' },
    tex: { code: 0x28, form: 'sample', stage: 'fragment' },
    sge: binary(0x29, 'sge'),
    slt: binary(0x2a, 'slt'),
    sgn: { code: 0x2b, form: 'unsupported' },
    seq: binary(0x2c, 'seq'),
    sne: binary(0x2d, 'sne'),
    tld: { code: 0x2e, form: 'sample', version: 4, stage: 'vertex' },
  };
}

const listOpcodes = (): Opcode[] => Object.entries(table()).map(([name, row]) => ({ name, ...row }));

export const OPCODES: readonly Opcode[] = /* @__PURE__ */ listOpcodes();
export const HIGHEST_OPCODE = 0x2e;

export function hasDestination({ form }: Opcode): boolean {
  return form === 'compute' || form === 'matrix' || form === 'sample' || form === 'unsupported';
}

/** A sampler counts as a source. */
export function sourceCount(opcode: Opcode): number {
  if (opcode.form === 'compute') return opcode.sources;
  return { matrix: 2, if: 2, sample: 2, kill: 1, unsupported: 1, else: 0, endIf: 0 }[opcode.form];
}

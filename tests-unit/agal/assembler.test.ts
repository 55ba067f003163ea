import * as fc from 'fast-check';
import { AGALMiniAssembler, disassembleAgal } from 'stage3d-webgpu';
import { describe, expect, it, vi } from 'vitest';
import { sourceOf } from './sources.ts';

function hex(mode: any, source: string, version = 4) {
  const assembler = new AGALMiniAssembler();
  const code = assembler.assemble(mode, source, version);
  expect(assembler.error).toBe('');
  return Buffer.from(code.bytes).toString('hex');
}

/** The opcode, the destination and the two sources of a program's first token. */
const fields = (mode: string, source: string) =>
  hex(mode, source)
    .slice(14)
    .match(/(.{8})(.{8})(.{16})(.{16})/)
    ?.slice(1)
    .join(' ');

describe('the bytes', () => {
  it('start with the magic byte, the version and the program type', () => {
    expect(hex('vertex', 'mov op, va0', 1).slice(0, 14)).toBe('a001000000a100');
    expect(hex('fragment', 'mov oc, v0', 3).slice(0, 14)).toBe('a003000000a101');
  });

  // Worked out from the published layout of a token. The first is a token captured from Flash Player.
  it.each([
    ['vertex', 'm44 op, va0, vc0', '18000000 00000f03 000000e400000000 000000e401000000'],
    ['vertex', 'add vt7.yw, va3.zx, vc249.w', '01000000 07000a02 0300000200000000 f90000ff01000000'],
    ['vertex', 'mov v9, vc[vt1.y+12].wzyx', '00000000 09000f04 01000c1b01020180 0000000000000000'],
    ['vertex', 'mov vt0, iid.x', '00000000 00000f02 0000000007000000 0000000000000000'],
    ['fragment', 'kil ft2.z', '27000000 00000000 020000aa02000000 0000000000000000'],
    ['fragment', 'mov od.x, v1', '00000000 00000106 010000e404000000 0000000000000000'],
    ['fragment', 'els', '20000000 00000000 0000000000000000 0000000000000000'],
    [
      'fragment',
      'tex oc1, v0, fs3 <cube, linear, miplinear, dxt5, -1.5>',
      '28000000 01000f03 000000e404000000 0300f40005120012',
    ],
    [
      'fragment',
      'tex ft0, v0, fs0 <repeat_u_clamp_v anisotropic16x ignoresampler>',
      '28000000 00000f02 000000e404000000 0000000005003450',
    ],
  ])('of %s `%s` follow the format', (mode, source, expected) => {
    expect(fields(mode, source)).toBe(expected);
  });

  it('are new each time, little-endian, and kept in agalcode', () => {
    const assembler = new AGALMiniAssembler();
    const first = assembler.assemble('vertex', 'mov op, va0');
    const second = assembler.assemble('fragment', 'mov oc, v0\nmov ft0, v0');
    expect([first.length, second.length, second.endian]).toEqual([31, 55, 'littleEndian']);
    expect(assembler.agalcode).toBe(second);
  });
});

it.each([
  ['colour letters', 'mov ft0.rb, v0.abgr', 'mov ft0.xz, v0.wzyx'],
  ['a full mask', 'mov ft0.rgba, v0.xyzw', 'mov ft0, v0'],
  ['a short swizzle', 'mov ft0, v0.xy', 'mov ft0, v0.xyyy'],
  ['a mask in any order', 'mov ft0.zx, v0', 'mov ft0.xz, v0'],
  ['capitals', 'MOV FT0.XY, V0.ZW', 'mov ft0.xy, v0.zw'],
  ['other names of registers', 'mov fo, i', 'mov oc0, v0'],
  ['no commas, and a semicolon', '\tmov  ft0  v0 ;', 'mov ft0, v0'],
  [
    'a byte-order mark, comments and every line end',
    '\ufeffmov ft0, v0 // a\r\n\r\n// b\rmov ft1, v0\fmov oc, v0\n',
    'mov ft0, v0\nmov ft1, v0\nmov oc, v0',
  ],
  [
    'synonyms of flags',
    'tex oc, v0, fs0<wrap,nomip,compressed>',
    'tex oc, v0, fs0 <2d, dxt1, repeat, mipnone, nearest>',
  ],
  [
    'flags that carry over',
    'tex ft0, v0, fs0 <linear>\ntex oc, v0, fs1',
    'tex ft0, v0, fs0 <linear>\ntex oc, v0, fs1 <linear>',
  ],
])('gives %s the plain meaning', (_, source, plain) => {
  expect(hex('fragment', source)).toBe(hex('fragment', plain));
});

it.each([
  ['fragment', 'sqrt ft0, v0', /sqrt/],
  ['fragment', 'add ft0, v0', /operands/],
  ['fragment', 'mov ft0, -v0', /neg/],
  ['fragment', 'mul ft0, v0, 2.0', /2\.0/],
  ['fragment', 'mov ft0, v0.xq', /xq/],
  ['fragment', 'mov ft8, v0', /ft8/],
  ['fragment', 'mov ft0, va0', /va is not a register of fragment/],
  ['fragment', 'tex oc, v0, fs0 <2d, liner>', /liner/],
  ['fragment', 'ddx ft0, v0', /version/],
  ['fragment', 'mov ft0, v0; mov oc, ft0', /./],
  ['vertex', 'kil vt0.x', /fragment/],
  ['vertex', 'mov vt0, vc[va0.x+256]', /255/],
] as const)('reports the line and the cause of %s `%s`', (mode, line, cause) => {
  const assembler = new AGALMiniAssembler();
  expect(assembler.assemble(mode, `// first\n\n${line}`).length).toBe(0);
  const [reason, place] = assembler.error.split(', at line ');
  expect(reason).toMatch(cause);
  expect([place, assembler.errorLine]).toEqual([`3: ${line}`, 3]);
});

it('lifts the limits on register numbers on request', () => {
  expect(new AGALMiniAssembler().assemble('fragment', 'mov oc, fc900', 1, true).length).toBe(31);
});

it('refuses a program that is too long', () => {
  const assembler = new AGALMiniAssembler();
  assembler.assemble('fragment', 'mov oc, v0\n'.repeat(4097));
  expect(assembler.errorLine).toBe(4097);
  assembler.assemble('fragment', ' '.repeat(2 ** 22 + 1));
  expect(assembler.error).toMatch(/longer than/);
});

it('uploads through anything with createProgram, and makes no program from a faulty source', () => {
  const program = { upload: vi.fn() };
  const context = { createProgram: vi.fn(() => program) };
  expect(() => new AGALMiniAssembler().assemble2(context, 1, 'mov op, va0', 'mov oc')).toThrow(
    /3615.*fragment.*line 1/,
  );
  expect(context.createProgram).not.toHaveBeenCalled();
  expect(new AGALMiniAssembler().assemble2(context, 1, 'mov op, va0', 'mov oc, v0')).toBe(program);
  expect(program.upload.mock.calls[0].map((code) => code.bytes[6])).toEqual([0, 1]);
});

it.each(['vertex', 'fragment'] as const)('assembles any disassembled %s program to the same bytes', async (mode) => {
  const roundTrip = (source: string) => {
    const original = hex(mode, source);
    const text = disassembleAgal(Buffer.from(original, 'hex'));
    expect(hex(text.programType, text.source, text.version)).toBe(original);
  };
  await fc.assert(fc.property(sourceOf(mode), roundTrip), { seed: 7, numRuns: 300 });
});

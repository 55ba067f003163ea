import { AGALMiniAssembler, agalToWgsl, ByteArray } from 'stage3d-webgpu';
import { expect, it } from 'vitest';

const VERTEX = 'mov op, va0\nmov v0, va0';
const FRAGMENT = 'mov oc, v0';
const bytes = (mode: any, source: string, version = 2) =>
  new AGALMiniAssembler().assemble(mode, source, version, true).bytes;
const thrown = (errorID: number) =>
  expect.objectContaining({ errorID, message: expect.stringMatching(`^Error #${errorID}: `) });

it.each([
  [3623, VERTEX, 'eif\nmov oc, v0'],
  [3625, VERTEX, 'add oc, fc0, fc1'],
  [3626, 'add op, vc[va0.x], vc[va0.y]', FRAGMENT],
  [3628, VERTEX, 'nrm ft0, v0\nmov oc, v0'],
  [3632, 'mov op, va0', FRAGMENT],
  [3633, 'mov op, va0\nmov v0.xy, va0', FRAGMENT],
  [3634, VERTEX, 'mov ft0, v0'],
  [3635, 'mov op.xyz, va0\nmov v0, va0', FRAGMENT],
  [3644, 'mov v0, va0\nmov op, v0', FRAGMENT],
  [3648, VERTEX, 'mov ft0.xy, v0\nmov oc, ft0.xyzz'],
  [3658, 'mov op, va8', FRAGMENT],
  [3659, VERTEX, 'mov oc, fc64'],
  [3659, 'm44 op, va0, vc247\nmov v0, va0', FRAGMENT],
  [3661, VERTEX, 'mov ft26, v0\nmov oc, v0'],
  [3662, VERTEX, 'tex oc, v0, fs0 <cube, repeat>'],
  [3701, VERTEX, 'mov oc.xyz, v0'],
  [3703, VERTEX, 'kil v0.xy\nmov oc, v0'],
  [3739, VERTEX, 'mov oc, v0\nife v0.x, fc0.x\nmov ft0, v0'],
  [3741, VERTEX, 'mov ft0, v0\nife v0.x, fc0.x\ntex ft0, ft0, fs0\neif\nmov oc, ft0'],
  [3742, VERTEX, 'ife v0.x, fc0.x\nddx ft0, v0\neif\nmov oc, v0'],
  [3744, VERTEX, 'mov oc, v0\nmov oc, v0'],
  [3748, VERTEX, 'ife v0.x, fc0.x\neif\nmov oc, v0'],
  [3751, VERTEX, 'ife v0.x, fc0.x\nmov oc, v0\neif'],
  [3756, VERTEX, 'mov od, v0\nmov oc, v0'],
  [3758, VERTEX, 'ife v0.x, v0.x\nmov ft0, v0\neif\nmov oc, v0'],
  [3775, VERTEX, 'mov oc, v0\nmov oc2, v0'],
])('refuses with %i: %j and %j', (id, vertex, fragment) => {
  expect(() => agalToWgsl(bytes('vertex', vertex), bytes('fragment', fragment))).toThrow(thrown(id));
});

it.each([
  [3616, 0, 0xa2],
  [3617, 1, 9],
  [3618, 5, 0],
  [3619, 6, 2],
  [3620, 7, 0x77],
  [3621, 7, 0x22],
  [3653, 13, 0],
  [3655, 14, 9],
  [3636, 23, 1],
])('refuses with %i when byte %i is %i', (id, place, value) => {
  expect(() => agalToWgsl(bytes('vertex', VERTEX).with(place, value), bytes('fragment', FRAGMENT))).toThrow(thrown(id));
});

it('refuses programs that are short, big-endian, swapped, of two versions or too long', () => {
  const [vertex, fragment] = [bytes('vertex', VERTEX), bytes('fragment', FRAGMENT)];
  const bigEndian = ByteArray.fromArrayBuffer(vertex.slice().buffer);
  bigEndian.endian = 'bigEndian';
  expect(() => agalToWgsl(vertex.subarray(0, 30), fragment)).toThrow(thrown(3615));
  expect(() => agalToWgsl(bigEndian, fragment)).toThrow(thrown(3612));
  expect(() => agalToWgsl(fragment, vertex)).toThrow(thrown(3631));
  expect(() => agalToWgsl(vertex, bytes('fragment', FRAGMENT, 1))).toThrow(thrown(3757));
  expect(() => agalToWgsl(vertex, bytes('fragment', 'mov ft0, v0\n'.repeat(1024) + FRAGMENT))).toThrow(thrown(3629));
});

it('names the operand, the token and the program', () => {
  expect(() => agalToWgsl(bytes('vertex', VERTEX), bytes('fragment', 'mov ft0, v0\nadd oc, ft0, ft1'))).toThrow(
    'Error #3647: AGAL validation failed: Temporary register read without being written to for source operand 2 at token 2 of fragment program.',
  );
});

it.each([
  [3647, VERTEX, '// a\r\n\r\nmov oc, ft1', 'Line 3 of the fragment program is "mov oc, ft1".'],
  [3632, VERTEX, 'mov ft0, v0\n\nmov ft0, v1\nmov oc, v1', 'Line 3 of the fragment program is "mov ft0, v1".'],
  [3633, 'mov op, va0\n\nmov v0.xy, va0', FRAGMENT, 'Line 3 of the vertex program is "mov v0.xy, va0".'],
  [3635, 'mov v0, va0\n\nmov op.xy, va0', FRAGMENT, 'Line 3 of the vertex program is "mov op.xy, va0".'],
  [3739, VERTEX, 'mov oc, v0\n\nife v0.x, fc0.x\nmov ft0, v0', 'Line 3 of the fragment program is "ife v0.x, fc0.x".'],
  [3775, VERTEX, 'mov oc, v0\n\nmov oc2, v0', 'Line 3 of the fragment program is "mov oc2, v0".'],
  [3615, VERTEX, '// nothing', 'fragment program. It has no instructions.'],
])('says where the source is at fault for %i', (id, vertex, fragment, text) => {
  const upload = () => agalToWgsl(bytes('vertex', vertex), bytes('fragment', fragment));
  expect(upload).toThrow(thrown(id));
  expect(upload).toThrow(text);
});

it('counts instructions in bytecode that did not come straight from the assembler', () => {
  const copy = bytes('fragment', '\n\nmov oc, v1').slice();
  expect(() => agalToWgsl(bytes('vertex', VERTEX), copy)).toThrow('Instruction 1 of the fragment program is');
});

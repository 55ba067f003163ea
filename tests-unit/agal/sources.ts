// Random AGAL text that assembles, whether or not an upload would take it.
import * as fc from 'fast-check';

const oneOf = (words: string) => fc.constantFrom(...words.split(' '));
const joined = (separator: string, ...parts: fc.Arbitrary<unknown>[]) =>
  fc.tuple(...parts).map((values) => values.join(separator));
const register = (names: string) => joined('', oneOf(names), fc.nat(7));
const swizzle = fc.array(oneOf('x y z w'), { maxLength: 4 }).map((lanes) => (lanes.length ? `.${lanes.join('')}` : ''));

export function sourceOf(mode: 'vertex' | 'fragment') {
  const isVertex = mode === 'vertex';
  const indirect = fc
    .tuple(register('va vt vc'), oneOf('x y z w'), fc.nat(255))
    .map(([index, lane, offset]) => `vc[${index}.${lane}+${offset}]`);
  const target = joined(
    '',
    fc.oneof(register(isVertex ? 'vt v' : 'ft'), oneOf(isVertex ? 'op' : 'oc oc3 od')),
    swizzle,
  );
  const source = joined(
    '',
    isVertex ? fc.oneof(register('va vc vt'), indirect, oneOf('iid')) : register('v fc ft'),
    swizzle,
  );
  const flags = joined(
    ', ',
    oneOf('2d cube'),
    oneOf('nearest linear anisotropic8x'),
    oneOf('mipnone mipnearest miplinear'),
    oneOf('clamp repeat clamp_u_repeat_v repeat_u_clamp_v'),
    oneOf('rgba dxt1 dxt5 video centroid ignoresampler'),
    fc.integer({ min: -128, max: 127 }).map((eighths) => eighths / 8),
  ).map((words) => `<${words}>`);
  const line = fc.oneof(
    joined(' ', oneOf('mov rcp frc sqt rsq log exp nrm sin cos abs neg sat'), target, source),
    joined(' ', oneOf('add sub mul div min max pow crs dp3 dp4 m33 m34 m44 sge slt seq sne'), target, source, source),
    joined(' ', oneOf('ife ine ifg ifl'), source, source),
    joined(
      ' ',
      oneOf(isVertex ? 'tld' : 'tex'),
      target,
      source,
      register(isVertex ? 'vs' : 'fs').map((name) => name.replace(/vs[4-7]/, 'vs3')),
      flags,
    ),
    isVertex
      ? oneOf('els eif')
      : fc.oneof(oneOf('els eif'), joined(' ', oneOf('kil'), source), joined(' ', oneOf('ddx ddy'), target, source)),
  );
  return fc.array(line, { minLength: 1, maxLength: 12 }).map((lines) => lines.join('\n'));
}

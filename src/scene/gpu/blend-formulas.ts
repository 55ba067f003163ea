// The blend modes that no pair of blend factors gives, as AGAL. They follow the W3C's Compositing and Blending Level 1,
// apart from Flash's `subtract` and `invert`. Each mixes the straight colours of the source, in ft0, and of the
// backdrop, in ft1, into ft2. It may use ft3, ft4 and the constants below.

/** For fc0 to fc2. */
export const FORMULA_CONSTANTS = [0, 1, 1e-4, 0, 0.3, 0.59, 0.11, 0, 16, 12, 4, 0];

const hardLight = (source: string, backdrop: string): string => `
add ft3, ${source}, ${source}
sat ft2, ft3
mul ft2, ft2, ${backdrop}
sub ft3, ft3, fc0.y
sat ft3, ft3
sub ft4, fc0.y, ${backdrop}
mul ft3, ft3, ft4
add ft2, ft2, ft3`;

// The published cubic gives way to the square root at a quarter. The lesser of the two is within 0.001 of that.
const SOFT_LIGHT = `
mul ft2, ft1, fc2.x
sub ft2, ft2, fc2.y
mul ft2, ft2, ft1
add ft2, ft2, fc2.z
mul ft2, ft2, ft1
sqt ft3, ft1
min ft2, ft2, ft3
sub ft2, ft2, ft1
add ft3, ft0, ft0
sub ft3, ft3, fc0.y
sat ft4, ft3
mul ft2, ft2, ft4
sub ft3, ft3, ft4
mul ft4, ft1, ft1
sub ft4, ft1, ft4
mul ft3, ft3, ft4
add ft2, ft2, ft3
add ft2, ft2, ft1`;

/** Puts the greatest channel in ft3.x, and the least in ft3.y. */
const extremesOf = (color: string): string => `
max ft3, ${color}.x, ${color}.y
max ft3, ft3, ${color}.z
min ft3.y, ${color}.x, ${color}.y
min ft3.y, ft3.y, ${color}.z`;

const withSaturation = (color: string, model: string): string => `${extremesOf(model)}
sub ft4, ft3.x, ft3.y${extremesOf(color)}
sub ft2, ${color}, ft3.y
sub ft3, ft3.x, ft3.y
max ft3, ft3, fc0.z
div ft2, ft2, ft3
mul ft2, ft2, ft4`;

/** The colour's difference from grey shrinks as far as it must for every channel to stay between 0 and 1. */
const withLuminosity = (color: string, model: string): string => `
dp3 ft3, ${color}, fc1
sub ft2, ${color}, ft3${extremesOf('ft2')}
dp3 ft4, ${model}, fc1
sub ft4.x, fc0.y, ft4.y
abs ft3, ft3
max ft3, ft3, fc0.z
div ft3, ft4, ft3
min ft3, ft3.x, ft3.y
sat ft3, ft3
mul ft2, ft2, ft3
add ft2, ft2, ft4.y`;

export const MULTIPLY_FORMULA = 'mul ft2, ft1, ft0';

export const createFormulas = (): Record<string, string> => ({
  lighten: 'max ft2, ft1, ft0',
  darken: 'min ft2, ft1, ft0',
  subtract: 'sub ft2, ft1, ft0',
  invert: 'sub ft2, fc0.y, ft1',
  difference: 'sub ft2, ft1, ft0\nabs ft2, ft2',
  exclusion: 'mul ft2, ft1, ft0\nsub ft3, ft0, ft2\nsub ft2, ft1, ft2\nadd ft2, ft2, ft3',
  overlay: hardLight('ft1', 'ft0'),
  hardlight: hardLight('ft0', 'ft1'),
  'hard-light': hardLight('ft0', 'ft1'),
  'soft-light': SOFT_LIGHT,
  'color-dodge': 'sub ft2, fc0.y, ft0\nmax ft3, ft2, fc0.z\ndiv ft2, ft1, ft3\nsat ft2, ft2',
  'color-burn': 'sub ft2, fc0.y, ft1\nmax ft3, ft0, fc0.z\ndiv ft2, ft2, ft3\nsat ft2, ft2\nsub ft2, fc0.y, ft2',
  hue: withSaturation('ft0', 'ft1') + withLuminosity('ft2', 'ft1'),
  saturation: withSaturation('ft1', 'ft0') + withLuminosity('ft2', 'ft1'),
  color: withLuminosity('ft0', 'ft1'),
  luminosity: withLuminosity('ft1', 'ft0'),
});

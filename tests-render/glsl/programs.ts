// GLSL programs whose pictures are compared with those of the browser's own WebGL.

export const VERTEX = `attribute vec2 position;
varying vec2 uv;
void main() { uv = position; gl_Position = vec4(position * 2.0 - 1.0, 0.0, 1.0); }`;

const HEAD = 'precision highp float;\nvarying vec2 uv;\n';
const shader = (body: string, before = '', directives = '') => ({
  fragment: `${directives}\n${HEAD}${before}\nvoid main() {\n${body}\n}`,
});
/** Shows each expression of type vec3 in a band of its own. */
const bands = (...colors: string[]) =>
  shader(`vec3 a = vec3(uv, 0.3) * 1.7 - 0.8, b = vec3(0.6, uv) + 0.2, c; int band = int(gl_FragCoord.y) / 4;
${colors.map((color, i) => `if (band == ${i}) c = ${color};`).join('\n')} gl_FragColor = vec4(c * 0.25 + 0.5, 1.0);`);

export const PROGRAMS: Record<string, { vertex?: string; fragment: string }> = {
  'angles and powers': bands(
    'radians(a * 90.)',
    'degrees(a) / 40.',
    'sin(a * 9.)',
    'cos(a * 9.)',
    'tan(a)',
    'asin(a)',
    'acos(a) - 1.',
    'atan(a * 5.)',
    'atan(a, a.yzx + .013) * .6',
    'pow(b, a)',
    'exp(a) - 1.',
    'log(b)',
    'exp2(a)',
    'log2(b)',
    'sqrt(b)',
    'inversesqrt(b) - 1.',
  ),
  'common functions': bands(
    'abs(a)',
    'sign(a)',
    'floor(a * 2.)',
    'ceil(a * 2.)',
    'fract(a * 3.)',
    'mod(a, .37)',
    'mod(a, -b)',
    'min(a, .2) + max(a, b)',
    'clamp(a, -.1, .4)',
    'mix(a, b, .3) + mix(a, b, a)',
    'step(.1, a) + step(b, a)',
    'smoothstep(-.5, .5, a)',
  ),
  'geometry and relations': bands(
    'vec3(length(a), distance(a, b), dot(a.xy, b.xy))',
    'cross(a, b)',
    'normalize(a)',
    'faceforward(b, a, b)',
    'reflect(a, normalize(b))',
    'refract(normalize(a), normalize(b), 1.3)',
    'vec3(lessThan(a, b - .7))',
    'vec3(not(greaterThanEqual(a, vec3(0))))',
    'vec3(any(bvec2(a.x > .5, a.y > .5)), all(lessThanEqual(a.xy, vec2(0))), a.x > 0. ^^ a.y > -.2)',
    'vec3(equal(ivec3(a * 3.), ivec3(1, 0, -1)))',
    'vec3(ivec3(a * 9.) / ivec3(3, -2, 1)) * .5',
    'vec3(a == a, a.xy != a.yx, notEqual(a, b).x)',
  ),
  matrices:
    shader(`mat2 r = mat2(0.8, 0.6, -0.6, 0.8); mat3 m = mat3(r); m[2] = vec3(uv, 1); m[0][1] *= .5; r = mat2(r[1], r[0]); r *= mat2(1.5) - r / 4.;
    mat4 big = mat4(m); big++; vec2 p = uv * r; p *= r; gl_FragColor = vec4(m * matrixCompMult(m, m) * vec3(p, .2) * .4 + (big * vec4(.05)).xyz, 1);`),
  'structs and arrays': shader(
    `Light lights[3]; float weights[4]; for (int i = 0; i < 3; i++) { lights[i].at = vec2(float(i) * .4, .5); lights[i].tint.rgb = vec3(0); lights[i].tint.rgb[i] = 1.; }
    for (int i = 3; i >= 0; --i) weights[i] = float(i + 1) / 4.; Light first = lights[0]; lights[0] = Light(first.at.yx, Tint(vec3(.9, .5, 0)));
    vec3 sum = vec3(first == lights[1] ? 1. : 0.); for (int i = 0; i < 3; i++) sum += shine(lights[i]) * total(weights) * weights[i]; gl_FragColor = vec4(sum, 1);`,
    `struct Tint { vec3 rgb; }; struct Light { vec2 at; Tint tint; }; vec3 shine(const in Light l) { return l.tint.rgb / (2. + 40. * distance(uv, l.at)); }
    float total(float list[4]) { float sum = 0.; for (int i = 0; i < 4; i++) sum += list[i]; return sum; }`,
  ),
  'functions and effects': shader(
    `vec2 p = uv; float k = 1., buffer; swap(p.x, p.y); split(p.y * 3., buffer, p.y); float order = bump(k); order += k++; order += k; k;
    bool b = uv.x > .5 && bump(k) > 0. || bump(calls) < 0.; p.yx = p.xy; gl_FragColor = vec4(twice(p).x * .4 + twice(buffer) * .1, order / 20. + k / 16., b ? calls : calls / 8., 1);`,
    `float calls = 0.; float twice(float x); vec2 twice(vec2 v) { return vec2(twice(v.x), twice(v.y)); } float twice(float x) { x *= 2.; return x; }
    void swap(inout float a, inout float b) { float t = a; a = b; b = t; } void split(float x, out float whole, out float rest) { whole = floor(x); rest = x - whole; }
    float bump(inout float x) { return x += 1.; }`,
  ),
  'loops and jumps': shader(
    `float sum = 0.; for (int i = 0; i < 8; i++) { if (float(i) > uv.x * 8.) break; if (i == 2) continue;
      for (float f = 0.; f < 1.; f += .25) { if (f > uv.y) continue; sum += .03; } } if (uv.x + uv.y > 1.8) discard;
    gl_FragColor = vec4(sum, find(uv), .5, 1); if (uv.x < .1) return; gl_FragColor.b = 1.;`,
    `float find(vec2 p) { for (int y = 0; y < 4; y++) { for (int x = 0; x < 4; x++) { if (x == y) continue; if (distance(p, vec2(x, y) / 3.) < .2) return float(x + y * 4) / 16.; } } return .1; }`,
  ),
  preprocessor: shader(
    `gl_FragColor = vec4(SQUARE(SQUARE(uv.x)), MIXED(uv.y,
      SQUARE((.5, .9))), LEVEL + float(__VERSION__ - 0x64 + 010) / 32., 1); /* two
    lines */ // one`,
    `#define SQUARE(x) ((x) * (x))\n#define MIXED(a, b) mix(a, b, HALF)\n#define HALF .5\n#define N 3\n#if !defined(GL_ES)\n#error no\n#elif N * 2 > 5 && defined HALF
#  ifndef MISSING\n#    define LEVEL .2\n#  else\n#    define LEVEL .9\n#  endif\n#else\nnonsense\n#endif\n#undef N\n#pragma optimize(on)\nconst int N = int(sqrt(4.1)) + 1; const vec3 K = normalize(vec3(1, N, 2)); float unused[N];`,
    '#version 100',
  ),
  derivatives: shader(
    'vec2 p = uv * uv.yx * vec2(20, 50); gl_FragColor = vec4(dFdx(uv.x) * 20. + dFdy(uv.y) * 30., fwidth(uv.x - uv.y) * 9., dFdy(uv.y * 40.), 1);',
    '',
    '#extension GL_OES_standard_derivatives : enable',
  ),
  'uniforms and textures': shader(
    `vec4 c = texture2D(pictures[0], uv) * tint; for (int i = 0; i < 2; i++) c += texture2DProj(pictures[i], vec3(uv.yx, 2)) * weights[i + 1];
    c += textureCube(sky, vec3(uv * 4. - 2., .9)) * .3; gl_FragColor = vec4(flag ? (turn * vec4(c.rgb, 0)).rgb * light.gain[1] : vec3(count), 1);`,
    'struct Light { vec2 gain; }; uniform sampler2D pictures[2]; uniform samplerCube sky; uniform vec4 tint; uniform float weights[3]; uniform bool flag; uniform int count; uniform mat4 turn; uniform Light light;',
  ),
  'depth range, perspective and gl_FragCoord': {
    vertex: `attribute vec2 position; varying vec2 uv; varying float near; varying mat2 spin; varying vec3 list[2];
      void main() { float w = 1. + position.y; uv = position; near = uv.x; spin = mat2(uv, -uv); list[0] = vec3(0); list[1] = uv.xyx; gl_PointSize = 1.;
      gl_Position = vec4(position * 2. - 1., position.x * 2.5 - 1.25, 1) * w; }`,
    ...shader(
      'gl_FragColor = vec4(gl_FragCoord.z * gl_DepthRange.diff, gl_FragCoord.w * gl_FragCoord.y / 64., gl_FrontFacing ? (near + spin[0].y + list[1].y) / 3. : 0., 1);',
      'varying float near; varying mat2 spin; varying vec3 list[2];',
    ),
  },
};

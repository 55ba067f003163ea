// What the playground starts with: the same picture in both languages.

const AGAL_VERTEX = `// va0 position, va1 normal, va2 coordinates
// vc0-3 camera, vc4-7 model
// vc8 = (time, 0.5, 1, 2), vc9 = (0.05, 0.1, 10, 50.27)
mul vt0, va2.x, vc9.w
add vt0, vt0, vc8.x
sin vt0, vt0
mul vt0, vt0, vc9.x
mul vt1, va1, vt0 // swell along the normal
add vt1, vt1, va0
mov vt1.w, vc8.z
m44 vt1, vt1, vc4
m44 op, vt1, vc0
m33 vt1.xyz, va1, vc4
mov v0, vt1.xyzz`;

const AGAL_FRAGMENT = `// fc0 and fc1 are as vc8 and vc9; fs0 is a texture
nrm ft0.xyz, v0
mul ft0, ft0.xyzz, fc0.y
add ft0, ft0, fc0.y
sub ft0.zw, fc0.z, ft0.z
mov oc, ft0`;

const GLSL_VERTEX = `attribute vec3 position, normal;
attribute vec2 uv;
uniform mat4 camera, model;
uniform float time;
varying vec3 facing;

void main() {
  float swell = 0.05 * sin(uv.x * 50.27 + time);
  gl_Position = camera * model * vec4(position + normal * swell, 1.0);
  facing = (model * vec4(normal, 0.0)).xyz;
}`;

const GLSL_FRAGMENT = `precision highp float;
uniform sampler2D tiles; // for you to use
varying vec3 facing;

void main() {
  vec3 color = normalize(facing) * 0.5 + 0.5;
  gl_FragColor = vec4(color.rg, 1.0 - color.b, 1.0);
}`;

export const EXAMPLES = {
  agal: [AGAL_VERTEX, AGAL_FRAGMENT],
  glsl: [GLSL_VERTEX, GLSL_FRAGMENT],
} as const;

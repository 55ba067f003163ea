import { loadGlsl } from 'stage3d-webgpu';
import type { Demo } from '../shell/demo.ts';
import { runScene } from './support/run-scene.ts';

const VERTEX = `
attribute vec2 corner;
uniform float aspect;
varying vec2 place;

void main() {
  place = corner * vec2(aspect, 1.0) / min(aspect, 1.0);
  gl_Position = vec4(corner, 0.0, 1.0);
}`;

const FRAGMENT = `
precision highp float;
#define BALLS 4
uniform vec4 balls[BALLS];
varying vec2 place;

float distanceTo(vec3 point) {
  float nearest = 9.0;
  for (int i = 0; i < BALLS; i++) {
    float next = distance(point, balls[i].xyz) - balls[i].w;
    float melt = max(0.6 - abs(nearest - next), 0.0);
    nearest = min(nearest, next) - melt * melt / 2.4;
  }
  return nearest;
}

vec3 shade(vec3 point, vec3 ray) {
  const vec2 step = vec2(0.01, 0.0);
  vec3 normal = normalize(vec3(
    distanceTo(point + step.xyy), distanceTo(point + step.yxy), distanceTo(point + step.yyx)
  ) - distanceTo(point));
  float grazing = 1.0 + dot(normal, ray);
  vec3 film = 0.6 + 0.4 * cos(2.2 * grazing + 1.3 * normal.y + vec3(4.4, 3.0, 1.2));
  float gleam = pow(max(dot(reflect(ray, normal), vec3(-0.48, 0.64, -0.6)), 0.0), 30.0);
  return film * (0.8 + 0.25 * normal.y) + gleam * 0.7;
}

void main() {
  vec3 ray = normalize(vec3(place, 2.4));
  vec3 point = vec3(0.0, 0.0, -4.0);
  vec4 closest = vec4(point, 9.0);
  for (int i = 0; i < 32; i++) {
    float gap = distanceTo(point);
    if (gap < closest.w) closest = vec4(point, gap);
    if (gap < 0.003 || point.z > 1.6) break;
    point += ray * gap;
  }
  vec3 color = mix(vec3(0.17, 0.13, 0.32), vec3(0.05, 0.06, 0.1), length(place) / 1.5);
  if (closest.w < 0.02) color = mix(shade(closest.xyz, ray), color, smoothstep(0.008, 0.02, closest.w));
  gl_FragColor = vec4(color, 1.0);
}`;

const demo: Demo = async (host) => {
  await loadGlsl();
  await runScene(host, (context) => {
    const program = context.createProgram('glsl');
    program.uploadSources(VERTEX, FRAGMENT);
    context.setProgram(program);

    // One triangle that covers the screen.
    const corners = context.createVertexBuffer(3, 2);
    corners.uploadFromVector([-1, -1, -1, 3, 3, -1], 0, 3);
    context.setGLSLVertexBufferAt('corner', corners, 0, 'float2');
    const indices = context.createIndexBuffer(3);
    indices.uploadFromVector([0, 1, 2], 0, 3);

    return (time, aspect) => {
      for (let i = 0; i < 4; i++) {
        const turn = time * (0.5 + i * 0.13) + i * 1.7;
        const ball = [0.95 * Math.cos(turn), 0.7 * Math.sin(turn * 1.3 + i), 0.3 * Math.sin(turn), 0.68 - i * 0.08];
        context.setGLSLProgramConstantsFromVector4(`balls[${i}]`, ball);
      }
      context.setGLSLProgramConstantsFromVector4('aspect', [aspect]);
      context.clear();
      context.drawTriangles(indices);
    };
  });
};

export default demo;

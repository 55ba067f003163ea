import { loadGlsl } from 'stage3d-webgpu';
import type { Canvas3D } from '../support/drawing.ts';
import { VERTEX } from './programs.ts';

await loadGlsl();

/** Makes a GLSL program current, with a unit square in its attribute `position`. */
export function useGlsl(canvas: Canvas3D, fragment: string, vertex = VERTEX) {
  const program = canvas.context.createProgram('glsl');
  program.uploadSources(vertex, fragment);
  canvas.context.setProgram(program);
  canvas.context.setGLSLVertexBufferAt('position', canvas.vertices, 0, 'float2');
  return program;
}

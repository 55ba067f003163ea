import { AGALMiniAssembler, Matrix3D, Vector3D } from 'stage3d-webgpu';
import type { Demo } from '../shell/demo.ts';
import { runScene } from './support/run-scene.ts';

const VERTEX = `
  m44 op, va0, vc0  // the position, turned by the matrix
  mov v0, va1       // the colour, for the fragment program`;
const FRAGMENT = 'mov oc, v0';

const demo: Demo = async (host) => {
  await runScene(host, (context) => {
    const vertices = context.createVertexBuffer(3, 5);
    const corners = [
      // x, y, red, green, blue
      [0, 0.8, 1, 0.3, 0.3],
      [0.69, -0.4, 1, 0.85, 0.25],
      [-0.69, -0.4, 0.2, 0.6, 1],
    ];
    vertices.uploadFromVector(corners.flat(), 0, 3);
    context.setVertexBufferAt(0, vertices, 0, 'float2');
    context.setVertexBufferAt(1, vertices, 2, 'float3');

    const indices = context.createIndexBuffer(3);
    indices.uploadFromVector([0, 1, 2], 0, 3);
    context.setProgram(new AGALMiniAssembler().assemble2(context, 1, VERTEX, FRAGMENT));

    const matrix = new Matrix3D();
    return (time, aspect) => {
      matrix.identity();
      matrix.appendRotation(time * 12, Vector3D.Z_AXIS);
      matrix.appendScale(Math.min(1, 1 / aspect), Math.min(1, aspect), 1);
      context.setProgramConstantsFromMatrix('vertex', 0, matrix, true);
      context.clear(0.07, 0.08, 0.12);
      context.drawTriangles(indices);
    };
  });
};

export default demo;

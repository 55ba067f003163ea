import { AGALMiniAssembler, type Stage3D } from 'stage3d-webgpu';

/** Orange on the upper left half of 64 by 64 pixels, and blue on the rest. */
export async function drawTriangle(stage3D: Stage3D, renderMode: any) {
  const context = await stage3D.requestContext3D(renderMode);
  context.enableErrorChecking = true;
  context.configureBackBuffer(64, 64, 0);
  const vertices = context.createVertexBuffer(3, 2);
  vertices.uploadFromVector([-1, 1, 1, 1, -1, -1], 0, 3);
  const indices = context.createIndexBuffer(3);
  indices.uploadFromVector([0, 1, 2], 0, 3);
  context.setProgram(new AGALMiniAssembler().assemble2(context, 1, 'mov op, va0', 'mov oc, fc0'));
  context.setProgramConstantsFromVector('fragment', 0, [1, 0.6, 0, 1]);
  context.setVertexBufferAt(0, vertices, 0, 'float2');
  context.clear(0, 0.2, 0.8);
  context.drawTriangles(indices);
  context.present();
  return { driverInfo: context.driverInfo, reasons: stage3D.attempts.map(({ reason }) => reason) };
}

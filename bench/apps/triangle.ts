import { AGALMiniAssembler, Stage3D } from 'stage3d-webgpu';

const context = await new Stage3D(document.body).requestContext3D();
context.configureBackBuffer(640, 480, 4);
const vertices = context.createVertexBuffer(3, 5);
vertices.uploadFromVector([0, 0.8, 1, 0, 0, 0.8, -0.8, 0, 1, 0, -0.8, -0.8, 0, 0, 1], 0, 3);
const indices = context.createIndexBuffer(3);
indices.uploadFromVector([0, 1, 2], 0, 3);
context.setProgram(new AGALMiniAssembler().assemble2(context, 1, 'mov op, va0\nmov v0, va1', 'mov oc, v0'));
context.setVertexBufferAt(0, vertices, 0, 'float2');
context.setVertexBufferAt(1, vertices, 2, 'float3');
context.clear();
context.drawTriangles(indices);
context.present();

import { AGALMiniAssembler } from 'stage3d-webgpu';
import { snapshot } from '../support/context.ts';

/** Draws a texture over the whole back buffer, texel for pixel, blended over `background` if that is given. */
export function drawTexture(context, texture, flags = '', background = null) {
  const vertices = context.createVertexBuffer(3, 4);
  vertices.uploadFromVector([-1, 1, 0, 0, 3, 1, 2, 0, -1, -3, 0, 2], 0, 3);
  const indices = context.createIndexBuffer(3);
  indices.uploadFromVector([0, 1, 2], 0, 3);
  context.setProgram(
    new AGALMiniAssembler().assemble2(context, 1, 'mov op, va0\nmov v0, va1', `tex oc, v0, fs0 <2d, nearest ${flags}>`),
  );
  context.setVertexBufferAt(0, vertices, 0, 'float2');
  context.setVertexBufferAt(1, vertices, 2, 'float2');
  context.setTextureAt(0, texture);
  context.setBlendFactors('one', background ? 'oneMinusSourceAlpha' : 'zero');
  context.clear(...(background ?? []));
  context.drawTriangles(indices);
  return snapshot(context);
}

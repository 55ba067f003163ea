import { AGALMiniAssembler, loadGlsl } from 'stage3d-webgpu';
import { expect, it } from 'vitest';
import { createContext, flashError } from '../support/context.ts';
import { Canvas3D } from '../support/drawing.ts';

it.each([
  [3611, 'mov op, va0\n\nmov v0, va3', 'mov oc, v0', 'Line 3 of the vertex program is "mov v0, va3".'],
  [3663, 'mov op, va0\nmov v0, va0', '// a\ntex oc, v0, fs1', 'Line 2 of the fragment program is "tex oc, v0, fs1'],
])('a draw that lacks an input throws %i with the AGAL line that needs it', async (id, vertex, fragment, quote) => {
  const { context, indices } = new Canvas3D(await createContext());
  context.setProgram(new AGALMiniAssembler().assemble2(context, 1, vertex, fragment));
  expect(() => context.drawTriangles(indices)).toThrow(flashError(id));
  expect(() => context.drawTriangles(indices)).toThrow(quote);
});

it('a draw that lacks an input names the GLSL line that declares it', async () => {
  await loadGlsl();
  const { context, indices, vertices } = new Canvas3D(await createContext());
  const program = context.createProgram('glsl');
  program.uploadSources(
    'attribute vec4 a;\nattribute vec4 unread;\nattribute vec4 b;\nvoid main() { gl_Position = a + b; }',
    '\nuniform sampler2D skin;\nvoid main() { gl_FragColor = texture2D(skin, vec2(0)); }',
  );
  context.setProgram(program);
  expect(() => context.drawTriangles(indices)).toThrow('Line 3 of the vertex shader declares b.');
  context.setGLSLVertexBufferAt('b', vertices, 0, 'float2');
  expect(() => context.drawTriangles(indices)).toThrow('Line 2 of the fragment shader declares skin.');
});

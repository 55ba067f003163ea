import { AGALMiniAssembler, agalToWgsl, type ByteArray, type Program3D } from 'stage3d-webgpu';
import type { Demo } from '../shell/demo.ts';
import { element } from '../shell/dom.ts';
import { AgalEditor } from './support/agal-editor.ts';
import { lookFrom, orbit } from './support/camera.ts';
import { knot, Mesh } from './support/geometry.ts';
import { tumble } from './support/lit-surface.ts';
import { paint, textureOf, tiles } from './support/pictures.ts';
import { runScene } from './support/run-scene.ts';

const VERTEX = `// va0 position, va1 normal, va2 coordinates
// vc0-3 camera, vc4-7 model
// vc8 = (time, 0.5, 1, 2), vc9 = (0.05, 0.1, 10, 50.27)
mul vt0, va2.x, vc9.w
add vt0, vt0, vc8.x
sin vt0, vt0
mul vt0, vt0, vc9.x
mul vt1, va1, vt0      // swell along the normal
add vt1, vt1, va0
mov vt1.w, vc8.z
m44 vt1, vt1, vc4
m44 op, vt1, vc0
m33 vt1.xyz, va1, vc4
mov v0, vt1.xyzz`;

const FRAGMENT = `// fc0 and fc1 are as vc8 and vc9; fs0 is a texture
nrm ft0.xyz, v0
mul ft0, ft0.xyzz, fc0.y
add ft0, ft0, fc0.y
sub ft0.zw, fc0.z, ft0.z
mov oc, ft0`;

const STAGES = ['vertex', 'fragment'] as const;

const demo: Demo = async (host) => {
  const editors = [VERTEX, FRAGMENT].map((source, i) => new AgalEditor(`The ${STAGES[i]} program`, source, compile));
  const wgsl = element('pre', { tabIndex: 0, ariaLabel: 'WGSL', role: 'region' });
  const output = element('div', { className: 'agal-editor' }, element('h2', {}, 'The WGSL that they become'), wgsl);
  host.aside.prepend(element('div', { className: 'playground' }, ...editors.map((editor) => editor.element), output));

  let program: Program3D;
  let version = 1;
  /** The last pair that was accepted, which goes on drawing while an edit is faulty. */
  let accepted: { code: ByteArray[]; text: string } | undefined;

  function compile(): void {
    const assembler = new AGALMiniAssembler();
    const code = editors.map((editor, i) => {
      const bytes = assembler.assemble(STAGES[i], editor.source, version);
      editor.report(assembler.error.replace(/, at line .*/, ''), assembler.errorLine);
      return bytes;
    });
    if (code.some(({ length }) => length === 0)) return;
    try {
      program.upload(code[0], code[1]);
      accepted = { code, text: agalToWgsl(code[0], code[1]) };
      wgsl.textContent = accepted.text;
    } catch (error) {
      const { message } = error as Error;
      const editor = editors[/(of|for) vertex program|Vertex output|partially/.test(message) ? 0 : 1];
      editor.report(message, editor.lineOfInstruction(Number(message.match(/token (\d+)/)?.[1])));
    }
  }

  await runScene(host, (context) => {
    const mesh = new Mesh(context, knot());
    const texture = textureOf(context, paint(256, tiles));
    program = context.createProgram();
    version = context.limits.agalVersion;
    if (accepted) program.upload(accepted.code[0], accepted.code[1]);
    compile();

    return (time, aspect) => {
      const numbers = [time, 0.5, 1, 2, 0.05, 0.1, 10, 16 * Math.PI];
      context.clear(0.07, 0.08, 0.12);
      context.setProgram(program);
      context.setProgramConstantsFromMatrix('vertex', 0, lookFrom(orbit(0, 4.8, 0), aspect), true);
      context.setProgramConstantsFromMatrix('vertex', 4, tumble(time), true);
      context.setProgramConstantsFromVector('vertex', 8, numbers);
      context.setProgramConstantsFromVector('fragment', 0, numbers);

      // Stage3D refuses a draw with anything bound that the programs do not read.
      const reads = (name: string): boolean => accepted?.text.includes(name) ?? false;
      mesh.bind(3);
      for (const index of [0, 1, 2]) if (!reads(`va${index}:`)) context.setVertexBufferAt(index, null);
      context.setTextureAt(0, reads('texture0:') ? texture : null);
      try {
        context.drawTriangles(mesh.indices);
      } catch (error) {
        editors[/Stream/.test(`${error}`) ? 0 : 1].report((error as Error).message);
      }
    };
  });
};

export default demo;

// Many tiny draws through Context3D, in our library and in OpenFL.
import openFlUrl from 'openfl/dist/openfl.min.js?url';
import { AGALMiniAssembler, BitmapData, type Context3D, Matrix3D, Stage3D } from 'stage3d-webgpu';
import { type Contender, HEIGHT, type Run, WIDTH } from '../workload.ts';
import { type BackEnd, finisherOf, RENDER_MODES } from './contenders.ts';
import { webGlFinished } from './gpu.ts';

const DRAWS = 10_000;
const DRAWS_A_STATE = 10;
const VERTEX = 'm44 op, va0, vc0\nmov v0, va1';
const SAMPLE = 'tex ft0, v0, fs0 <2d, nearest, clamp, mipnone>';
const FRAGMENTS = [`${SAMPLE}\nmul oc, ft0, fc0`, `${SAMPLE}\nmul ft0, ft0, ft0\nmul oc, ft0, fc0`];
const BLENDS = [
  ['one', 'zero'],
  ['one', 'oneMinusSourceAlpha'],
  ['one', 'one'],
] as const;

/** What differs between the libraries: their classes, and OpenFL's own kind of array. */
interface Library {
  readonly AGALMiniAssembler: typeof AGALMiniAssembler;
  readonly BitmapData: typeof BitmapData;
  readonly Matrix3D: typeof Matrix3D;
  vector(numbers: number[]): number[];
}

/** The application, which is the same for both. It gives the function that draws a frame. */
function createApplication(context: Context3D, library: Library): () => void {
  const { vector } = library;
  context.configureBackBuffer(WIDTH, HEIGHT, 0, false);
  const programs = FRAGMENTS.map((fragment) => {
    const program = context.createProgram();
    const assemble = (mode: 'vertex' | 'fragment', source: string) =>
      new library.AGALMiniAssembler().assemble(mode, source);
    program.upload(assemble('vertex', VERTEX), assemble('fragment', fragment));
    return program;
  });
  const textures = [0xffffffff, 0xffffc080, 0xff80c0ff, 0xffc0ff80].map((color) => {
    const texture = context.createTexture(4, 4, 'bgra', false);
    texture.uploadFromBitmapData(new library.BitmapData(4, 4, true, color));
    return texture;
  });
  const vertices = context.createVertexBuffer(4, 4);
  vertices.uploadFromVector(vector([0, 0, 0, 0, 1, 0, 1, 0, 1, 1, 1, 1, 0, 1, 0, 1]), 0, 4);
  const indices = context.createIndexBuffer(6);
  indices.uploadFromVector(vector([0, 1, 2, 0, 2, 3]), 0, 6);

  const matrices = Array.from({ length: DRAWS }, (_, i) => {
    const matrix = new library.Matrix3D();
    matrix.appendScale(8 / WIDTH, 8 / HEIGHT, 1);
    matrix.appendTranslation(((i % 100) * 16) / WIDTH - 1, (Math.floor(i / 100) * 12) / HEIGHT - 1, 0);
    return matrix;
  });
  const colors = matrices.map((_, i) => vector([(i % 7) / 8, (i % 11) / 12, (i % 13) / 14, 1]));

  return () => {
    context.clear(0.1, 0.1, 0.1, 1);
    context.setVertexBufferAt(0, vertices, 0, 'float2');
    context.setVertexBufferAt(1, vertices, 2, 'float2');
    for (let i = 0; i < DRAWS; i++) {
      if (i % DRAWS_A_STATE === 0) {
        const state = i / DRAWS_A_STATE;
        const blend = BLENDS[state % BLENDS.length];
        context.setProgram(programs[state % programs.length]);
        context.setBlendFactors(blend[0], blend[1]);
        context.setTextureAt(0, textures[state % textures.length]);
      }
      context.setProgramConstantsFromMatrix('vertex', 0, matrices[i], true);
      context.setProgramConstantsFromVector('fragment', 0, colors[i], 1);
      context.drawTriangles(indices, 0, 2);
    }
    context.present();
  };
}

export function ourDraws(backEnd: BackEnd): Contender {
  const start = async (parent: HTMLElement): Promise<Run> => {
    const stage3D = new Stage3D(parent);
    const context = await stage3D.requestContext3D(RENDER_MODES[backEnd]);
    const frame = createApplication(context, { AGALMiniAssembler, BitmapData, Matrix3D, vector: (numbers) => numbers });
    return { frame, finish: finisherOf(context, backEnd, parent), dispose: () => stage3D.dispose() };
  };
  return { name: `ours on ${backEnd}`, start };
}

async function startOpenFl(parent: HTMLElement): Promise<Run> {
  // It needs sloppy mode, so it cannot be bundled as a module.
  await new Promise((onload) =>
    document.head.append(Object.assign(document.createElement('script'), { src: openFlUrl, onload })),
  );
  const { display, geom, utils, Vector } = Reflect.get(globalThis, 'openfl');
  const stage = new display.Stage(WIDTH, HEIGHT, 0, null, { allowHighDPI: false });
  parent.append(stage.element);
  const [stage3D] = stage.stage3Ds.__array ?? stage.stage3Ds;
  await new Promise((resolve) => {
    stage3D.addEventListener('context3DCreate', resolve);
    stage3D.requestContext3D();
  });
  const library = { ...utils, BitmapData: display.BitmapData, Matrix3D: geom.Matrix3D, vector: Vector.ofArray };
  return {
    frame: createApplication(stage3D.context3D, library),
    finish: () => webGlFinished(stage3D.context3D.gl),
    // OpenFL copies the frame to its canvas in a loop of its own, which is left out of its times.
    show: () => stage.__onLimeRender(stage.window.context),
    dispose: () => stage3D.context3D.dispose(false),
  };
}

export const openFlDraws: Contender = { name: 'OpenFL', start: startOpenFl };

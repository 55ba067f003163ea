// A few short timings, each at 800 by 600.
import { AGALMiniAssembler, BitmapData, type Context3D, type Context3DRenderMode, Stage3D } from 'stage3d-webgpu';
import { BlurFilter, Image, Quad, Stage, Texture } from 'stage3d-webgpu/scene';

const [WIDTH, HEIGHT] = [800, 600];
const WARM_UP_FRAMES = 3;
const MAX_FRAMES = 20;
const MAX_MILLISECONDS = 700;

interface Workload {
  readonly context: Context3D;
  drawFrame(frame: number): void;
  dispose(): void;
}

type Start = (renderMode: Context3DRenderMode) => Promise<Workload>;

const draws: Start = async (renderMode) => {
  const stage3D = new Stage3D();
  const context = await stage3D.requestContext3D(renderMode);
  context.configureBackBuffer(WIDTH, HEIGHT);
  const vertices = context.createVertexBuffer(3, 2);
  vertices.uploadFromVector([0, 0, 0.01, 0, 0, 0.01], 0, 3);
  const indices = context.createIndexBuffer(3);
  indices.uploadFromVector([0, 1, 2], 0, 3);
  context.setVertexBufferAt(0, vertices, 0, 'float2');
  context.setProgram(new AGALMiniAssembler().assemble2(context, 1, 'add op, va0, vc0', 'mov oc, fc0'));
  context.setProgramConstantsFromVector('fragment', 0, [1, 1, 1, 1]);
  const offset = new Float32Array(4);
  const drawFrame = (frame: number): void => {
    context.clear();
    for (let i = 0; i < 5000; i++) {
      offset[0] = Math.sin(i + frame);
      offset[1] = i / 2500 - 1;
      context.setProgramConstantsFromVector('vertex', 0, offset);
      context.drawTriangles(indices);
    }
    context.present();
  };
  return { context, drawFrame, dispose: () => stage3D.dispose() };
};

/** `fill` puts things on a stage, and gives what changes them in each frame. */
function onStage(fill: (stage: Stage) => (frame: number) => void): Start {
  return async (renderMode) => {
    const stage = await Stage.create({ width: WIDTH, height: HEIGHT, renderMode, autoRender: false });
    const update = fill(stage);
    const drawFrame = (frame: number): void => {
      update(frame);
      stage.nextFrame(0);
    };
    return { context: stage.painter.context, drawFrame, dispose: () => stage.dispose() };
  };
}

function sprites(count: number, side: number): Start {
  return onStage((stage) => {
    const texture = Texture.fromColor(side, side, 0x82bfff, 0.5);
    const images = Array.from({ length: count }, (_, i) =>
      stage.addChild(Object.assign(new Image(texture), { x: (i * 37) % WIDTH, y: (i * 91) % (HEIGHT - 1) })),
    );
    return (frame) => {
      for (const image of images) image.rotation = frame / 10;
    };
  });
}

const blur = onStage((stage) => {
  const quad = stage.addChild(Object.assign(new Quad(400, 300), { x: 200, y: 150, filter: new BlurFilter(8, 8) }));
  return (frame) => {
    quad.color = frame % 2 ? 0xffb057 : 0x82bfff;
  };
});

export const BENCHMARKS: Readonly<Record<string, Start>> = {
  '5,000 draws': draws,
  '10,000 small sprites': sprites(10_000, 8),
  '500 large sprites': sprites(500, 64),
  'A changing blur': blur,
};

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

/** The median milliseconds of a frame: in script, and until a pixel of it has been read back. */
export async function measure(
  start: Start,
  renderMode: Context3DRenderMode,
): Promise<{ script: number; whole: number }> {
  const { context, drawFrame, dispose } = await start(renderMode);
  const pixel = new BitmapData(1, 1);
  const [script, whole]: number[][] = [[], []];
  try {
    for (let frame = -WARM_UP_FRAMES, spent = 0; frame < MAX_FRAMES && spent < MAX_MILLISECONDS; frame++) {
      const began = performance.now();
      drawFrame(frame);
      const drawn = performance.now();
      await context.drawToBitmapDataAsync(pixel);
      if (frame < 0) continue;
      script.push(drawn - began);
      whole.push(performance.now() - began);
      spent += whole[frame];
    }
  } finally {
    dispose();
  }
  return { script: median(script), whole: median(whole) };
}

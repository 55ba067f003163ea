// The fill workload, drawn straight through Context3D, so that only the back ends differ.
import { AGALMiniAssembler, BitmapData, type Context3D, Stage3D } from 'stage3d-webgpu';
import { comparePictures, createSoftwareContext } from 'stage3d-webgpu/testing';
import { median } from '../support/median.ts';
import { type Finding, HEIGHT, type Study, WIDTH } from '../workload.ts';

const SPRITES = 2000;
const SIZE = 64;
const CORNERS = [
  [0, 0],
  [1, 0],
  [0, 1],
  [1, 1],
];
/** Position, texture coordinates and colour. */
const FLOATS_PER_VERTEX = 8;

const VERTEX_PROGRAM = 'm44 op, va0, vc0\nmov v0, va1\nmul v1, va2, vc4';
const FRAGMENT_PROGRAM = 'tex ft0, v0, fs0 <2d, linear, clamp>\nmul oc, ft0, v1';
const PROJECTION_AND_TINT = [2 / WIDTH, 0, 0, -1, 0, -2 / HEIGHT, 0, 1, 0, 0, 1, 0, 0, 0, 0, 1, 1, 1, 1, 1];

/** No texel is clear or opaque, so that no back end can skip the blend. */
function createPattern(): BitmapData {
  const pattern = new BitmapData(SIZE, SIZE);
  for (let y = 0; y < SIZE; y++) {
    for (let x = 0; x < SIZE; x++)
      pattern.setPixel32(x, y, ((96 + x + y) << 24) | (x << 18) | (y << 10) | ((x ^ y) << 2));
  }
  return pattern;
}

/** Every sprite lies wholly inside the frame, so all its pixels count. */
function placeSprites(frame: number, vertices: Float32Array): Float32Array {
  for (let sprite = 0, at = 0; sprite < SPRITES; sprite++) {
    const x = SIZE + ((sprite * 37.3) % (WIDTH - 2 * SIZE));
    const y = SIZE + ((sprite * 91.7) % (HEIGHT - 2 * SIZE));
    const cos = SIZE * Math.cos(sprite + frame / 20);
    const sin = SIZE * Math.sin(sprite + frame / 20);
    for (const [u, v] of CORNERS) {
      vertices.set(
        [x + (u - 0.5) * cos - (v - 0.5) * sin, y + (u - 0.5) * sin + (v - 0.5) * cos, u, v, 1, 1, 1, 1],
        at,
      );
      at += FLOATS_PER_VERTEX;
    }
  }
  return vertices;
}

/** Gives the median rate in megapixels a second, and the picture of frame 0. */
async function measure(context: Context3D, warmUpFrames: number, frames: number) {
  context.enableErrorChecking = true;
  context.configureBackBuffer(WIDTH, HEIGHT, 0, false);
  const vertices = new Float32Array(SPRITES * CORNERS.length * FLOATS_PER_VERTEX);
  const vertexBuffer = context.createVertexBuffer(SPRITES * CORNERS.length, FLOATS_PER_VERTEX);
  const indexBuffer = context.createIndexBuffer(6 * SPRITES);
  const texture = context.createTexture(SIZE, SIZE, 'bgra', false);
  indexBuffer.uploadFromTypedArray(
    Uint16Array.from({ length: 6 * SPRITES }, (_, i) => 4 * Math.floor(i / 6) + [0, 1, 2, 1, 3, 2][i % 6]),
  );
  texture.uploadFromBitmapData(createPattern());
  context.setProgram(new AGALMiniAssembler().assemble2(context, 1, VERTEX_PROGRAM, FRAGMENT_PROGRAM));
  context.setProgramConstantsFromVector('vertex', 0, PROJECTION_AND_TINT);
  context.setVertexBufferAt(0, vertexBuffer, 0, 'float2');
  context.setVertexBufferAt(1, vertexBuffer, 2, 'float2');
  context.setVertexBufferAt(2, vertexBuffer, 4, 'float4');
  context.setTextureAt(0, texture);
  context.setBlendFactors('one', 'oneMinusSourceAlpha');

  const onePixel = new BitmapData(1, 1);
  const picture = new BitmapData(WIDTH, HEIGHT);
  const times: number[] = [];
  for (let frame = 0; frame < warmUpFrames + frames; frame++) {
    placeSprites(frame, vertices);
    const start = performance.now();
    vertexBuffer.uploadFromTypedArray(vertices);
    context.clear(0.1, 0.1, 0.2);
    context.drawTriangles(indexBuffer);
    // Reading a pixel back waits until the frame is drawn.
    await context.drawToBitmapDataAsync(onePixel);
    if (frame >= warmUpFrames) times.push(performance.now() - start);
    if (frame === 0) await context.drawToBitmapDataAsync(picture);
    context.present();
  }
  const time = median(times);
  const { driverInfo } = context;
  context.dispose(false);
  return { driverInfo, picture, time, rate: (SPRITES * SIZE * SIZE) / time / 1000 };
}

export default {
  about: `${SPRITES} rotated, blended, bilinear sprites of ${SIZE} by ${SIZE}, through Context3D on each back end`,
  async run() {
    const stage3D = new Stage3D();
    const gpu = await measure(await stage3D.requestContext3D(), 5, 21);
    const simd = await measure(createSoftwareContext({ executor: 'simd' }), 5, 21);
    // A frame takes it seconds, and is long enough to warm it up.
    const interpreter = await measure(createSoftwareContext({ executor: 'interpreter' }), 0, 1);
    const findings: Finding[] = [];
    for (const { driverInfo, rate, time, picture } of [gpu, simd, interpreter]) {
      const { pass, maxDifference, outliers } = await comparePictures(picture, gpu.picture, {
        tolerance: 4,
        maxOutliers: (WIDTH * HEIGHT) / 20,
      });
      const value = `${rate.toFixed(1)} Mpx/s, ${time.toFixed(1)} ms a frame; ${outliers} pixels are more than 4 from WebGPU's, by at most ${maxDifference}`;
      findings.push({ label: driverInfo, value, met: pass });
    }
    const ratio = simd.rate / gpu.rate;
    const met = gpu.driverInfo.startsWith('WebGPU') && ratio >= 0.5;
    return [...findings, { label: 'SIMD against WebGPU (target 0.5)', value: ratio.toFixed(2), met }];
  },
} satisfies Study;

import * as fc from 'fast-check';
import { AGALMiniAssembler, BitmapData, type Context3D, Stage3D } from 'stage3d-webgpu';
import { pictureMatchers } from 'stage3d-webgpu/testing';
import { describe, expect, it, vi } from 'vitest';
import { backend, createContext, disposeAfterTest, isFirefox, snapshot } from '../support/context.ts';
import { useBackend } from './backends.ts';
import { randomScene } from './random-scene.ts';
import { reds, tex } from './scene.ts';

expect.extend(pictureMatchers());

/** GLSL ES lets a driver take one difference for a whole 2 by 2 block, where the other back ends take two. */
function leaveOutDerivatives(block) {
  for (const instruction of block) if (/^dd[xy]$/.test(instruction.operation)) instruction.operation = 'mov';
}

describe('the SIMD executor', () => {
  const onSimd = useBackend('simd');
  const onGpu = useBackend(backend);

  it('matches the GPU within 2 of 255 on random programs under random states, if no rounding error can tip a jump', async () => {
    let busyPictures = 0;
    const agrees = async (seed: number) => {
      const scene = randomScene(seed, true);
      if (backend === 'webgl') for (const { fragment } of scene.draws) leaveOutDerivatives(fragment);
      const expected = await onGpu(scene);
      await expect(await onSimd(scene)).toMatchPicture(expected, { tolerance: 2 });
      if (new Set(expected.data).size > 16) busyPictures++;
    };
    await fc.assert(fc.asyncProperty(fc.noShrink(fc.noBias(fc.integer())), agrees), { seed: 6, numRuns: 50 });
    expect(busyPictures).toBeGreaterThan(15);
  });

  // Mesa, under Firefox, estimates a cube's level otherwise, by up to three quarters of one.
  it.each(isFirefox ? [false] : [false, true])(
    'chooses mip levels within a tenth of a level of the GPU (cube: %s)',
    async (cube) => {
      const PER_LEVEL = 40;
      const texel = (_x, _y, _face, level) => [PER_LEVEL * level, 0, 0, 255];
      const textures = [
        { width: 64, height: 64, cube, mipmaps: true, filter: 'linear', mipFilter: 'miplinear', texel },
      ];
      // A tilted plane, whose far end is shrunk many times more than its near end.
      const vertices = [
        [-1, -1, 0, 1, -2, -1, 1, 0],
        [1, -1, 0, 1, 1, -2, 1, 0],
        [0, 24, 0, 8, 9, 14, -3, 0],
      ];
      const scene = { width: 64, height: 64, draws: [{ vertices, textures, fragment: [tex('o0', 'v0', 0)] }] };
      const expected = await onGpu(scene);
      expect(new Set(reds(expected).flat()).size).toBeGreaterThan(20);
      await expect(await onSimd(scene)).toMatchPicture(expected, { tolerance: PER_LEVEL / 10 });
    },
  );
});

const RIPPLES = `
  sub ft0, v0, fc0.xxyy
  dp3 ft1, ft0, ft0
  sqt ft1, ft1
  sub ft2, fc0.x, ft1
  kil ft2.x
  mul ft1, ft1, fc0.z
  sin ft1, ft1
  mul ft3, ft1, fc0.w
  add ft3, ft3, v0
  tex ft4, ft3, fs0 <2d, linear, repeat>
  ifl ft0.x, fc0.y
    pow ft4.xyz, ft4.xyz, fc0.x
  eif
  mov oc, ft4`;

/** A rippling disc, seen in perspective and blended over the background. */
function drawRipples(context: Context3D) {
  const pattern = new BitmapData(8, 8);
  for (let i = 0; i < 64; i++) pattern.setPixel32(i & 7, i >> 3, 0xc0404040 + 0x180000 * (i & 7) + 0x1800 * (i >> 3));
  const texture = context.createTexture(8, 8, 'bgra', false);
  const vertices = context.createVertexBuffer(4, 6);
  const indices = context.createIndexBuffer(6);
  texture.uploadFromBitmapData(pattern);
  vertices.uploadFromVector([-1, 1, 0, 1, 0, 0, 2, 1, 0, 2, 1, 0, -1, -1, 0, 1, 0, 1, 2, -1, 0, 2, 1, 1], 0, 4);
  indices.uploadFromVector([0, 1, 2, 1, 3, 2], 0, 6);
  context.setProgram(new AGALMiniAssembler().assemble2(context, 2, 'mov op, va0\nmov v0, va1', RIPPLES));
  context.setProgramConstantsFromVector('fragment', 0, [0.5, 0, 30, 0.04]);
  context.setVertexBufferAt(0, vertices, 0, 'float4');
  context.setVertexBufferAt(1, vertices, 4, 'float2');
  context.setTextureAt(0, texture);
  context.setBlendFactors('one', 'oneMinusSourceAlpha');
  context.clear(0, 0, 1);
  context.drawTriangles(indices);
  return snapshot(context);
}

it('starts on the CPU when hardware acceleration is off, says so, and draws a custom program as the GPU does', async () => {
  const expected = await drawRipples(await createContext({ width: 128, height: 96, antiAlias: 4 }));
  expect(new Set(expected.data).size).toBeGreaterThan(100);

  using _ = vi.spyOn(GPU.prototype, 'requestAdapter').mockResolvedValue(null);
  const stage3D = disposeAfterTest(new Stage3D());
  const context = await stage3D.requestContext3D();
  expect(context.driverInfo).toBe('Software Hw_disabled=unavailable (simd)');
  expect(stage3D.attempts[0].reason).toContain('no adapter');
  context.configureBackBuffer(128, 96, 4);
  await expect(await drawRipples(context)).toMatchPicture(expected, { tolerance: 2 });
});

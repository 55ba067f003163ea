import { BitmapData, Matrix3D } from 'stage3d-webgpu';
import { comparePictures } from 'stage3d-webgpu/testing';
import { expect, it } from 'vitest';
import { createContext, snapshot } from '../support/context.ts';
import { BLUE, bitmapOf, Canvas3D, GREEN, RED, textureOf, WHITE, YELLOW } from '../support/drawing.ts';
import { useGlsl } from './drawing.ts';
import { PROGRAMS, VERTEX } from './programs.ts';

const SIZE = 64;
const PICTURES = [
  [RED, GREEN, BLUE, WHITE],
  [YELLOW, BLUE, RED, GREEN],
];
const FACES = [RED, GREEN, BLUE, YELLOW, WHITE, RED];
const TURN = [0, 1, 0, 0, 0.5, 0, 0.5, 0, 0, 0, 0.7, 0, 0, 0, 0, 1];
const TINT = [0.5, 0.4, 0.3, 1];
const WEIGHTS = Float32Array.of(9, 0.1, 0.2);

const gl = new OffscreenCanvas(SIZE, SIZE).getContext('webgl', { antialias: false }) as WebGLRenderingContext;
gl.getExtension('OES_standard_derivatives');

function setWebGlInputs(at: (name: string) => WebGLUniformLocation | null) {
  for (const [unit, target] of [gl.TEXTURE_2D, gl.TEXTURE_2D, gl.TEXTURE_CUBE_MAP].entries()) {
    gl.activeTexture(gl.TEXTURE0 + unit);
    gl.bindTexture(target, gl.createTexture());
    for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) gl.texParameteri(target, filter, gl.NEAREST);
    const upload = (to: number, size: number, colors: number[][]) =>
      gl.texImage2D(to, 0, gl.RGBA, size, size, 0, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.from(colors.flat()));
    if (unit < 2) upload(target, 2, PICTURES[unit]);
    else for (const [side, color] of FACES.entries()) upload(gl.TEXTURE_CUBE_MAP_POSITIVE_X + side, 1, [color]);
  }
  gl.uniform1iv(at('pictures'), [0, 1]);
  gl.uniform1i(at('sky'), 2);
  gl.uniform4fv(at('tint'), TINT);
  gl.uniform1fv(at('weights'), WEIGHTS);
  gl.uniform1i(at('flag'), 1);
  gl.uniform2f(at('light.gain'), 0, 0.9);
  gl.uniformMatrix4fv(at('turn'), false, TURN);
}

function setOurInputs({ context }: Canvas3D) {
  const sky = context.createCubeTexture(1, 'bgra', false);
  for (const [side, color] of FACES.entries()) sky.uploadFromBitmapData(bitmapOf(1, 1, color), side);
  for (const [i, colors] of PICTURES.entries())
    context.setGLSLTextureAt(`pictures[${i}]`, textureOf(context, 2, 2, ...colors), 5 - i);
  context.setGLSLTextureAt('sky', sky, 0);
  context.setGLSLProgramConstantsFromVector4('tint', [7, ...TINT], 1);
  context.setGLSLProgramConstantsFromByteArray('weights', WEIGHTS, 0);
  context.setGLSLProgramConstantsFromVector4('flag', [5, 0, 0, 0]);
  context.setGLSLProgramConstantsFromVector4('light.gain', [0, 0.9]);
  context.setGLSLProgramConstantsFromMatrix('turn', new Matrix3D(TURN));
}

function drawWithWebGl(vertex: string, fragment: string) {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, vertex],
    [gl.FRAGMENT_SHADER, fragment],
  ] as const) {
    const shader = gl.createShader(type) as WebGLShader;
    gl.shaderSource(shader, source.trimStart());
    gl.compileShader(shader);
    expect(gl.getShaderParameter(shader, gl.COMPILE_STATUS), `${gl.getShaderInfoLog(shader)}`).toBe(true);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, Float32Array.of(0, 0, 1, 0, 1, 1, 0, 1), gl.STATIC_DRAW);
  gl.enableVertexAttribArray(0);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  setWebGlInputs((name) => gl.getUniformLocation(program, name));
  gl.clearColor(0, 0, 0, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.drawArrays(gl.TRIANGLE_FAN, 0, 4);
  const picture = new BitmapData(SIZE, SIZE);
  for (let y = 0; y < SIZE; y++)
    gl.readPixels(
      0,
      SIZE - 1 - y,
      SIZE,
      1,
      gl.RGBA,
      gl.UNSIGNED_BYTE,
      picture.data.subarray(y * SIZE * 4, (y + 1) * SIZE * 4),
    );
  return picture;
}

it.each(Object.entries(PROGRAMS))(
  "draws WebGL's picture on both back ends: %s",
  async (_, { vertex = VERTEX, fragment }) => {
    const expected = drawWithWebGl(vertex, fragment);
    expect(expected.getColorBoundsRect(0xffffff, 0, false).width).toBeGreaterThan(SIZE / 2);
    for (const software of [false, true]) {
      const canvas = new Canvas3D(await createContext({ width: SIZE, height: SIZE, software }));
      useGlsl(canvas, fragment, vertex);
      if (fragment.includes('uniform')) setOurInputs(canvas);
      canvas.draw();
      const comparison = await comparePictures(await snapshot(canvas.context), expected, {
        tolerance: 2,
        maxOutliers: 4,
      });
      expect(comparison.pass, comparison.message).toBe(true);
    }
  },
);

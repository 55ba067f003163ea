import { loadGlsl, Matrix3D, Rectangle } from 'stage3d-webgpu';
import { BlurFilter, Quad, ShaderFilter, SubTexture } from 'stage3d-webgpu/scene';
import { beforeAll, expect, it } from 'vitest';
import {
  countDifferences,
  createStage,
  frameOf,
  inkOf,
  loseContext,
  placed,
  quadAt,
  textureOf,
} from '../support/stage.ts';
import { SwapFilter, sampleImage } from './support.ts';

const shader = (declarations: string, color: string) => `
  precision mediump float;
  varying vec2 vTextureCoord;
  ${declarations}
  void main() { gl_FragColor = ${color}; }`;

beforeAll(loadGlsl);

it.each(['enhanced', 'baselineConstrained'] as const)('draws as the same filter in AGAL under %s', async (profile) => {
  const stage = await createStage({ profile });
  const image = stage.addChild(placed(sampleImage(), { x: 3, y: 5, filters: [new SwapFilter(), new BlurFilter()] }));
  const expected = await frameOf(stage);
  const swap = new ShaderFilter(shader('uniform sampler2D uTexture;', 'texture2D(uTexture, vTextureCoord).bgra'));
  image.filters = [swap, new BlurFilter()];
  expect(countDifferences(await frameOf(stage), expected, 1)).toBe(0);
});

it('measures in points from the top left of its padding', async () => {
  const stage = await createStage({ pixelRatio: 2, profile: 'baselineConstrained' });
  const inCorner = 'vec4(float(all(lessThan(vTextureCoord * uTextureSize, vec2(3.0, 5.0)))))';
  const filter = new ShaderFilter(shader('uniform vec2 uTextureSize; // not uTexture', inCorner));
  filter.padding.setTo(2, 2, 2, 2);
  stage.addChild(placed(quadAt(10, 10, 9, 9), { filter }));
  expect(inkOf(await frameOf(stage))).toEqual([16, 16, 6, 10]);
});

it('takes every kind of uniform, runs again when one is assigned, and outlasts its context', async () => {
  const stage = await createStage();
  const matrix = new Matrix3D();
  matrix.appendTranslation(0.2, 0, 0);
  const source = shader(
    'uniform float level; uniform bool isOn; uniform vec2 pairs[2]; uniform mat4 matrix; uniform sampler2D map;',
    'matrix * vec4(isOn ? level : 0.0, pairs[1].y, texture2D(map, vec2(0.5)).b, 1.0)',
  );
  const uniforms = { level: 0.2, isOn: true, pairs: [0, 0, 0, 0.6], matrix, map: textureOf([[0x000080]], 4) };
  const filter = new ShaderFilter(source, uniforms);
  stage.addChild(placed(new Quad(8, 8), { filter }));
  stage.addChild(placed(quadAt(10, 0, 8, 8), { filter: new ShaderFilter(source, { ...uniforms, isOn: false }) }));
  const frame = await frameOf(stage);
  expect([frame.getPixel(4, 4), frame.getPixel(14, 4)]).toEqual([0x669980, 0x339980]);
  stage.juggler.tween(filter.uniforms, 1, { level: 0.8 });
  expect((await frameOf(stage, 1)).getPixel(4, 4)).toBe(0xff9980);
  uniforms.map.clear(0x000040, 1);
  expect((await frameOf(stage)).getPixel(4, 4)).toBe(0xff9940);
  await loseContext(stage);
  expect((await frameOf(stage)).getPixel(4, 4)).toBe(0xff9940);
});

it('names a bad value, an unknown uniform and the line of a fault, and then draws on', async () => {
  const stage = await createStage();
  const source = shader('uniform float level;', 'vec4(level)');
  const part = new SubTexture(textureOf([[0]], 4), new Rectangle(0, 0, 2, 2));
  expect(() => new ShaderFilter(source, { level: Number.NaN })).toThrow(/uniform level is NaN/);
  expect(() => new ShaderFilter(source, { level: '1' as never })).toThrow(/uniform level is "1"/);
  expect(() => new ShaderFilter(source, { part })).toThrow(/part of a texture/);
  const quad = stage.addChild(placed(new Quad(8, 8), { filter: new ShaderFilter(source, { lever: 1 }) }));
  expect(() => stage.nextFrame()).toThrow(/no uniform "lever".*level/);
  quad.filter = new ShaderFilter(shader('', 'vec4(level)'));
  expect(() => stage.nextFrame()).toThrow(/line 5.*level/i);
  quad.filter = new ShaderFilter(source, { level: 1 });
  expect((await frameOf(stage)).getPixel(4, 4)).toBe(0xffffff);
});

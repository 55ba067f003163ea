import { ColorTransform, Point, Rectangle } from 'stage3d-webgpu';
import { BlurFilter, Image, Particle, ParticleContainer, Quad, Sprite, SubTexture } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { watchGpuObjects } from '../support/gpu-objects.ts';
import { countDifferences, createStage, frameOf, inkOf, loseContext, placed, textureOf } from '../support/stage.ts';

const checks = (hue: number) =>
  textureOf(
    [
      [0xff0000 + hue, 0x00ff00, 0xffffff],
      [0x0000ff, 0xffff00 - hue * 256, 0x808080],
    ],
    2,
  );

it.each([
  ['plainly', () => ({})],
  ['turned, faded and added', () => ({ rotation: 0.2, alpha: 0.7, blendMode: 'add' })],
  ['recoloured', () => ({ colorTransform: new ColorTransform(0.5, 1, 0.2) })],
  ['recoloured and added', () => ({ colorTransform: new ColorTransform(0.5, 1, 0.2), blendMode: 'add' })],
  ['masked and blurred', () => ({ mask: placed(new Quad(60, 40), { rotation: 0.1 }), filter: new BlurFilter() })],
])('draws particles of a dozen textures as it draws images with the same fields: %s', async (_, style) => {
  const stage = await createStage({ width: 96, height: 64 });
  const roots = Array.from({ length: 11 }, (_, i) => checks(i * 20));
  const textures = [
    ...roots,
    new SubTexture(roots[0], new Rectangle(2, 0, 4, 4), false, new Rectangle(-1, -2, 8, 8), true),
  ];
  const [particles, images] = [placed(new ParticleContainer(), style()), placed(new Sprite(), style())];
  for (let i = 0; i < 60; i++) {
    const fields = {
      x: 8 + (i % 10) * 9,
      y: 8 + Math.floor(i / 10) * 9,
      rotation: i * i - 900,
      scaleX: 1 + (i % 3) / 2,
      scaleY: i % 5 ? 1 : -1,
      pivotX: i % 4,
      pivotY: 2,
      color: i % 2 ? 0xffffff : 0x80c0ff,
      alpha: 1 - (i % 6) / 5,
    };
    particles.addParticle(placed(new Particle(textures[i % 12]), fields));
    images.addChild(placed(new Image(textures[i % 12]), fields));
  }
  stage.addChild(images);
  const expected = await frameOf(stage);
  stage.removeChildren();
  stage.addChild(particles);
  expect(inkOf(expected)[2]).toBeGreaterThan(40);
  expect(countDifferences(await frameOf(stage), expected, 3)).toBe(0);
});

it('shows plain changes to a particle on the next frame, and rests once the last is removed', async () => {
  const stage = await createStage();
  const particles = stage.addChild(new ParticleContainer());
  const spark = particles.addParticle(new Particle(textureOf([[0xffffff]], 4)));
  stage.nextFrame();
  placed(spark, { x: 10, color: 0x00ff00, texture: textureOf([[0xffffff]], 6) });
  const picture = await frameOf(stage);
  expect([inkOf(picture), picture.getPixel(12, 2)]).toEqual([[10, 0, 6, 6], 0x00ff00]);
  await loseContext(stage);
  expect(inkOf(await frameOf(stage))).toEqual([10, 0, 6, 6]);
  spark.rotation = Number.NaN;
  expect(inkOf(await frameOf(stage))).toEqual([0, 0, 0, 0]);
  spark.rotation = 0;
  particles.removeParticle(spark);
  expect(inkOf(await frameOf(stage))).toEqual([0, 0, 0, 0]);
  stage.nextFrame();
  expect(stage.painter.drawCount).toBe(0);
});

it('draws more particles than one buffer holds in order, and frees the buffers without dispose', async () => {
  const count = watchGpuObjects();
  const stage = await createStage();
  const texture = textureOf([[0xffffff]]);
  const particles = stage.addChild(new ParticleContainer());
  for (let i = 0; i < 20_480; i++) {
    particles.addParticle(placed(new Particle(texture), { x: i & 31, y: (i >> 5) & 31, color: i }));
  }
  stage.painter.enableBatchTrimming(true, 2);
  const picture = await frameOf(stage);
  expect([picture.getPixel(0, 0), picture.getPixel(31, 31), stage.painter.drawCount]).toEqual([19_456, 20_479, 2]);
  stage.removeChildren();
  texture.dispose();
  for (let frame = 0; frame < 5; frame++) stage.nextFrame();
  expect(count(stage.painter.context)).toBe(0);
});

it('keeps its order while a loop removes and adds particles, and takes one from another container', () => {
  const [first, second] = [new ParticleContainer(), new ParticleContainer()];
  const texture = checks(0);
  for (let x = 0; x < 6; x++) first.addParticle(placed(new Particle(texture), { x }));
  for (const particle of first.particles) if (particle.x % 2) first.removeParticle(particle);
  const [zero, two] = first.particles;
  first.addParticle(zero);
  second.addParticle(two);
  expect([first, second].map(({ particles }) => particles.map(({ x }) => x))).toEqual([[4, 0], [2]]);
  expect([first.numParticles, first.removeParticle(two)]).toEqual([2, false]);
  expect(() => first.addParticle(new Quad(1, 1) as never)).toThrow(/Particle/);
});

it('has the bounds of its particles, and is hit on them once it is touchable', () => {
  const particles = new ParticleContainer();
  const texture = textureOf([[0]], 4);
  const near = particles.addParticle(placed(new Particle(texture).centerPivot(), { x: 10, y: 10 }));
  particles.addParticle(placed(new Particle(texture), { x: 20, y: 30, scaleX: 2 }));
  expect(particles.bounds).toEqual(new Rectangle(8, 8, 20, 26));
  expect([particles.getParticleAt(new Point(9, 9)), particles.hitTest(new Point(9, 9))]).toEqual([near, null]);
  particles.touchable = true;
  expect([9, 15].map((at) => particles.hitTest(new Point(at, at)))).toEqual([particles, null]);
});

import { Event, Point, Rectangle, Vector3D } from 'stage3d-webgpu';
import {
  BlendMode,
  MovieClip,
  Quad,
  RenderTexture,
  type Sound,
  Sprite,
  Sprite3D,
  Stage,
  Texture,
  Tween,
} from 'stage3d-webgpu/scene';
import { describe, expect, it, onTestFinished, vi } from 'vitest';

async function createStage(options = {}) {
  const stage = await Stage.create({ width: 200, height: 100, renderMode: 'software', threads: 1, ...options });
  onTestFinished(() => stage.dispose());
  return stage;
}

describe('a movie clip', () => {
  const textures = [0, 1, 2].map(() => Texture.empty(2, 2));

  it('shows its last frame while it completes, and stays there if it is paused then', () => {
    const clip = new MovieClip(textures, 10);
    const log: unknown[] = [];
    clip.addEventListener('complete', () => log.push(clip.currentFrame, clip.pause()));
    clip.advanceTime(0.45);
    clip.play();
    clip.advanceTime(0.05);
    expect([log, clip.currentFrame]).toEqual([[2, undefined], 0]);
  });

  it('runs an action when playing reaches its frame or starts on it, and not after a seek', () => {
    const clip = new MovieClip(textures, 10);
    const log: number[] = [];
    for (const frame of [0, 1]) clip.setFrameAction(frame, (_, id) => log.push(id));
    clip.setFrameAction(2, () => Object.assign(clip, { currentFrame: 0 }));
    clip.advanceTime(0.35);
    expect([log, clip.currentFrame]).toEqual([[0, 1, 1], 1]);
    clip.stop();
    clip.play();
    clip.advanceTime(0);
    expect(log).toEqual([0, 1, 1, 0]);
  });

  it('takes both orders of arguments, and plays sounds unless it is muted', () => {
    const clip = new MovieClip(textures.slice(2), 10);
    const sound = { play: vi.fn() } as unknown as Sound;
    clip.addFrameAt(0, textures[0], 0.5);
    clip.addFrame(textures[1], sound, 0.25);
    clip.addFrame(textures[1], null);
    expect([0, 1, 2, 3].map((frame) => clip.getFrameDuration(frame))).toEqual([0.5, 0.1, 0.25, 0.1]);
    expect([clip.texture, clip.getFrameSound(2)]).toEqual([textures[0], sound]);
    clip.advanceTime(1.6);
    clip.muted = true;
    clip.advanceTime(2);
    expect(sound.play).toHaveBeenCalledTimes(2);
    expect(() => clip.setFrameSound(0, 'step.mp3' as never)).toThrow('Pass a Sound');
  });

  it('passes over frames that take no time, even if all are such', () => {
    const clip = new MovieClip(textures, 10);
    clip.setFrameDuration(1, 0);
    clip.advanceTime(0.1);
    expect(clip.currentFrame).toBe(2);
    for (const frame of [0, 2]) clip.setFrameDuration(frame, 0);
    clip.advanceTime(1);
    expect(clip.currentTime).toBe(0);
  });
});

it("holds a tween's value until some of the next run's time has passed", () => {
  const [target, onStart] = [{ x: 1 }, vi.fn()];
  const tween = Object.assign(new Tween(target, 1).animate('x', 9), {
    delay: 1,
    repeatCount: 2,
    repeatDelay: 1,
    onStart,
  });
  const states = [1, 1, 1, 0, 0.5].map((step) => [tween.advanceTime(step) ?? target.x, onStart.mock.calls.length]);
  expect(states.join(' ')).toBe('1,0 9,1 9,1 9,1 5,1');
});

it('lists the blend modes, with those that were registered', () => {
  const added = BlendMode.register('ported', 'one', 'one');
  expect(BlendMode.getAll()).toEqual(expect.arrayContaining([BlendMode.get('screen'), added]));
});

it('broadcasts an event down a tree', () => {
  const top = new Sprite();
  const leaf = top.addChild(new Sprite()).addChild(new Quad(1, 1));
  const log: unknown[] = [];
  for (const object of [leaf, top]) object.addEventListener('pause', ({ target, data }) => log.push(target, data));
  top.broadcastEventWith('pause', 7);
  expect(log).toEqual([top, 7, leaf, 7]);
  expect(() => top.broadcastEvent(new Event('pause', true))).toThrow('bubbles');
});

it('converts between the stage and points in space', async () => {
  const stage = await createStage();
  const plane = stage.addChild(Object.assign(new Sprite3D(), { x: 100, y: 50, z: 10 }));
  const quad = plane.addChild(new Quad(1, 1));
  // Twice as far from the camera as the stage, offsets from the middle are halved.
  const { x, y } = quad.local3DToGlobal(new Vector3D(40, 20, stage.focalLength - 10));
  expect([x, y].map(Math.round)).toEqual([120, 60]);
  expect(quad.globalToLocal3D(new Point(110, 50))).toMatchObject({ x: 10, y: 0, z: -10 });
});

it("tells the stage's own bounds from those of its view", async () => {
  const stage = await createStage({ scaleMode: 'showAll' });
  stage.setViewSize(400, 400);
  const child = stage.addChild(Object.assign(new Sprite(), { x: 20 }));
  expect(stage.getStageBounds(child)).toEqual(new Rectangle(-20, 0, 200, 100));
  expect(stage.getScreenBounds(stage)).toEqual(new Rectangle(0, -50, 200, 200));
});

it("gives a texture with a scale of -1 the latest stage's", async () => {
  const dense = await createStage({ pixelRatio: 2, profile: 'baseline' });
  expect([new RenderTexture(5, 5, true, -1).nativeWidth, Texture.maxSize]).toEqual([10, 2048]);
  const plain = await createStage({ pixelRatio: 3 });
  expect(Texture.fromColor(5, 5, 0, 1, -1).scale).toBe(3);
  dense.advanceTime(0);
  plain.dispose();
  expect(Texture.fromColor(5, 5, 0, 1, -1).scale).toBe(2);
  dense.dispose();
  expect([Texture.fromColor(5, 5, 0, 1, -1).scale, Texture.maxSize]).toEqual([1, 4096]);
});

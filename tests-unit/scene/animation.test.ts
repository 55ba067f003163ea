import { Juggler, MovieClip, Texture, Transitions, Tween } from 'stage3d-webgpu/scene';
import { describe, expect, it } from 'vitest';

function valuesOver(tween: Tween, read: () => unknown, steps: number[]) {
  return steps.map((step) => {
    tween.advanceTime(step);
    return read();
  });
}

describe('a tween', () => {
  it('waits, takes its start then, and ends exactly', () => {
    const target = { x: 0 };
    const tween = Object.assign(new Tween(target, 2).animate('x', 0.3), { delay: 1, onStart: () => (target.x = -0.1) });
    expect(valuesOver(tween, () => target.x, [0.5, 1.5, 5, 5])).toEqual([0, 0.1, 0.3, 0.3]);
    expect(tween.isComplete).toBe(true);
  });

  it('repeats and reverses, also several times within one step', () => {
    const target = { x: 0 };
    const log: string[] = [];
    const tween = Object.assign(new Tween(target, 1).animate('x', 8), {
      repeatCount: 4,
      repeatDelay: 1,
      reverse: true,
    });
    Object.assign(tween, { onRepeat: () => log.push('repeat'), onComplete: () => log.push('complete') });
    expect(valuesOver(tween, () => target.x, [0.25, 1.25, 0.75, 100])).toEqual([2, 8, 6, 0]);
    expect(log).toEqual(['repeat', 'repeat', 'repeat', 'complete']);
  });

  it('blends colours by channel, and angles the short way', () => {
    const target = { color: 0xff0000, heading: 350 };
    new Tween(target, 2).animate('color', 0x0000ff).animate('heading#deg', 20).advanceTime(1);
    expect(target).toEqual({ color: 0x800080, heading: 365 });
  });

  it.each([
    ['easeIn', 0.5, 0.125],
    ['easeOut', 0.5, 0.875],
    ['easeInOut', 0.25, 0.0625],
    ['easeOutIn', 0.25, 0.4375],
    ['easeInBack', 0.5, -0.0877],
    ['easeOutElastic', 0.15, 1.3536],
    ['easeOutBounce', 1.5 / 2.75, 0.75],
  ] as const)('follows %s', (transition, time, progress) => {
    const tween = new Tween({}, 1, transition);
    tween.advanceTime(time);
    expect(tween.progress).toBeCloseTo(progress, 4);
  });

  it.each(Object.values(Transitions))('has no jump in %s', (transition) => {
    const tween = new Tween({}, 1, transition);
    const values = [0, ...valuesOver(tween, () => tween.progress, Array(1000).fill(0.001))] as number[];
    expect(Math.max(...values.slice(1).map((value, i) => Math.abs(value - values[i])))).toBeLessThan(0.02);
    expect(values.at(-1)).toBe(1);
  });

  it('names an unknown property or transition', () => {
    expect(() => new Juggler().tween({ x: 0 }, 1, { y: 1 })).toThrow(/"y" must be a numeric property/);
    expect(() => new Tween({}, 1, 'easy' as never)).toThrow(/no transition "easy"/);
  });
});

describe('a juggler', () => {
  it('scales time, chains tweens and drops those that complete', () => {
    const juggler = Object.assign(new Juggler(), { timeScale: 2 });
    const target = { x: 0 };
    juggler.tween(target, 1, { x: 10, nextTween: new Tween(target, 1).animate('x', 0) });
    juggler.advanceTime(0.5);
    juggler.advanceTime(0.25);
    expect([target.x, juggler.containsTweens(target), juggler.elapsedTime]).toEqual([5, true, 1.5]);
    juggler.advanceTime(1);
    expect(juggler.containsTweens(target)).toBe(false);
  });

  it('makes delayed and repeated calls, which may remove each other', () => {
    const juggler = new Juggler();
    const log: string[] = [];
    juggler.delayCall(() => juggler.removeByID(doomed), 1);
    const doomed = juggler.delayCall(() => log.push('never'), 1);
    juggler.repeatCall((text) => log.push(text), 0.5, 3, 'tick');
    juggler.advanceTime(1);
    expect(log).toEqual(['tick', 'tick']);
    juggler.advanceTime(9);
    expect(log).toHaveLength(3);
  });
});

describe('a movie clip', () => {
  const textures = [1, 2, 3].map(() => Texture.empty(4, 4));

  it('shows each frame for its duration, runs every action on the way, and loops', () => {
    const clip = new MovieClip(textures, 10);
    const log: unknown[] = [];
    clip.setFrameDuration(1, 0.3);
    clip.setFrameAction(1, (_, frame) => log.push(frame));
    clip.addEventListener('complete', () => log.push('complete'));
    const shown = [0.05, 0.05, 0.25, 0.05, 0.7].map((step) => {
      clip.advanceTime(step);
      return textures.indexOf(clip.texture);
    });
    expect([shown, log]).toEqual([
      [0, 1, 1, 2, 1],
      [1, 'complete', 1, 'complete', 1],
    ]);
  });

  it('holds its last frame without looping, and seeks', () => {
    const clip = Object.assign(new MovieClip(textures, 10), { loop: false });
    clip.advanceTime(5);
    expect([clip.currentFrame, clip.isComplete, clip.isPlaying]).toEqual([2, true, false]);
    Object.assign(clip, { fps: 2, currentTime: 0.75 });
    expect([clip.currentFrame, clip.totalTime, clip.isPlaying]).toEqual([1, 1.5, true]);
    clip.removeFrameAt(0);
    clip.reverseFrames();
    expect([clip.currentFrame, clip.texture]).toEqual([1, textures[1]]);
    expect(() => Object.assign(clip, { currentFrame: 2 })).toThrow(/no frame 2 among 2/);
  });
});

it('makes no more repeated calls once one has removed them, however long the frame', () => {
  const juggler = new Juggler();
  let calls = 0;
  const id = juggler.repeatCall(() => ++calls === 3 && juggler.removeByID(id), 0.01);
  juggler.advanceTime(0.1);
  expect(calls).toBe(3);
});

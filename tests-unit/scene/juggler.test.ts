import { EventDispatcher } from 'stage3d-webgpu';
import {
  BezierEasing,
  BlurFilter,
  DelayedCall,
  GlowFilter,
  Juggler,
  MovieClip,
  TextField,
  TextFormat,
  Texture,
  Transitions,
  Tween,
} from 'stage3d-webgpu/scene';
import { describe, expect, it } from 'vitest';

const fail = () => {
  throw new Error('from the app');
};

describe('a tween that overshoots a range', () => {
  const clip = () => Object.assign(new MovieClip([0, 1, 2].map(() => Texture.empty(1, 1))), { currentFrame: 2 });
  const wrapper = (filter = new BlurFilter(8, 8)) => ({
    get strength() {
      return filter.blurX / 2;
    },
    set strength(value) {
      filter.blurX = value * 2;
    },
  });

  it.each([
    ['blurX', () => new BlurFilter(8, 8), 0.25, 0],
    ['alpha', () => new GlowFilter(), 0, 0],
    ['resolution', () => new BlurFilter(), 0.01, 0.001],
    ['size', () => new TextFormat('sans-serif', 40), 1, 0.01],
    ['weight', () => new TextFormat(), 1, 1],
    ['width', () => new TextField(100, 20), 2, 0],
    ['currentTime', clip, 0, 0],
    ['strength', wrapper, 0.1, 0.1],
  ])('holds %s at its limit, and still arrives', (property, create, end, limit) => {
    const [juggler, target] = [new Juggler(), create()];
    juggler.tween(target, 1, { [property]: end, transition: 'easeOutBack' });
    const values = Array.from({ length: 20 }, () => {
      juggler.advanceTime(0.05);
      return Reflect.get(target, property);
    });
    expect([Math.min(...values), values.at(-1)]).toEqual([limit, end]);
    expect(() => Reflect.set(target, property, -2)).toThrow(/Error #200[46]/);
  });

  it('stops at the limit when its end lies beyond', () => {
    const filter = new BlurFilter(8, 8);
    new Tween(filter, 1).animate('blurY', -8).advanceTime(1);
    expect(filter.blurY).toBe(0);
  });
});

describe('a tween', () => {
  it('counts its runs down, and shows the end at the last instant of each', () => {
    const target = { x: 0 };
    const tween = Object.assign(new Tween(target, 1).animate('x', 8), { repeatCount: 3 });
    const states = [1, 0.5, 1.5].map((step) => {
      tween.advanceTime(step);
      return [target.x, tween.repeatCount, tween.isComplete];
    });
    expect(states).toEqual([
      [8, 2, false],
      [4, 2, false],
      [8, 1, true],
    ]);
  });

  it('passes over a trillion runs at once', () => {
    const target = { x: 0 };
    Object.assign(new Tween(target, 1).animate('x', 8), { repeatCount: 0, reverse: true }).advanceTime(1e12 + 1.25);
    expect(target.x).toBe(6);
  });

  it('hands each callback its arguments, and announces its end before onComplete', () => {
    const log: unknown[] = [];
    const note = (...args: unknown[]) => log.push(args.join());
    const tween = Object.assign(new Tween({}, 1), { onStart: note, onUpdate: note, onRepeat: note, onComplete: note });
    Object.assign(tween, { onStartArgs: ['s', 1], onUpdateArgs: ['u'], onRepeatArgs: ['r'], onCompleteArgs: ['c'] });
    tween.repeatCount = 2;
    tween.addEventListener('removeFromJuggler', () => log.push('event'));
    tween.advanceTime(2);
    expect(log).toEqual(['s,1', 'u', 'r', 'u', 'event', 'c']);
  });

  it('can be reset in its onComplete, and is then found by its new target', () => {
    const [juggler, first, second] = [new Juggler(), { x: 0 }, { x: 0 }];
    const tween = new Tween(first, 1).animate('x', 1);
    tween.onComplete = () => juggler.add(tween.reset(second, 2).animate('x', 4));
    juggler.add(tween);
    juggler.advanceTime(1.5);
    juggler.advanceTime(1);
    expect([first.x, second.x, tween.onComplete]).toEqual([1, 2, null]);
    expect([juggler.containsTweens(first), juggler.containsTweens(second)]).toEqual([false, true]);
  });

  it('follows a registered transition or a Bézier curve', () => {
    Transitions.register('square', (ratio) => ratio ** 2);
    expect(new Tween({}, 1, 'square').transitionFunc(0.5)).toBe(0.25);
    expect([Transitions.getTransition('easeIn')?.(0.5), Transitions.getTransition('none')]).toEqual([0.125, null]);
    // At its middle, a cubic from 0 to 1 is 3/8 of each control value plus 1/8.
    expect(BezierEasing.create(0.2, 0.9, 0.4, 1.3)(0.35)).toBeCloseTo(0.95, 5);
    expect(() => BezierEasing.create(2, 0, 0, 1)).toThrow(/x from 0 to 1/);
  });
});

describe('a juggler', () => {
  it('gives back the id of what it removes', () => {
    const [juggler, tween] = [new Juggler(), new Tween({}, 1)];
    const ids = [juggler.add(tween), juggler.delayCall(fail, 1)];
    expect([juggler.remove(tween), juggler.removeByID(ids[1])]).toEqual(ids);
    expect([juggler.remove(tween), juggler.removeByID(ids[1])]).toEqual([0, 0]);
  });

  it('drops whatever sends removeFromJuggler, and stops listening', () => {
    const juggler = new Juggler();
    for (const object of [Object.assign(new EventDispatcher(), { advanceTime() {} }), new Tween({}, 1)]) {
      juggler.add(object);
      object.dispatchEventWith('removeFromJuggler');
      expect([juggler.contains(object), object.hasEventListener('removeFromJuggler')]).toEqual([false, false]);
    }
  });

  it('does not look at other tweens to find those of a target', () => {
    let looks = 0;
    const juggler = new Juggler();
    const bystander = new Tween({}, 1);
    juggler.add(bystander);
    Object.defineProperty(bystander, 'target', { get: () => looks++ });
    const target = { x: 0 };
    juggler.tween(target, 1, { x: 1 });
    juggler.removeTweens(target);
    expect([juggler.containsTweens(target), looks]).toEqual([false, 0]);
  });

  it.each(['onStart', 'onUpdate', 'onComplete'])('is right again after an exception in %s', (callback) => {
    const [juggler, faulty, other] = [new Juggler(), { x: 2 }, { x: 0 }];
    juggler.tween(faulty, 1, { x: 4, [callback]: fail, nextTween: new Tween(faulty, 1).animate('x', 0) });
    juggler.tween(other, 4, { x: 4 });
    expect(() => juggler.advanceTime(1)).toThrow('from the app');
    for (let i = 0; i < 4; i++) juggler.advanceTime(0.5);
    expect([faulty.x, other.x, juggler.containsTweens(faulty)]).toEqual([0, 3, false]);
  });

  it.each([NaN, Infinity, -Infinity, -1])('ignores a time of %d', (time) => {
    const [juggler, target] = [new Juggler(), { x: 0 }];
    juggler.tween(target, 1, { x: 8, repeatCount: 0 });
    for (const step of [0.25, time, 0.25]) juggler.advanceTime(step);
    expect([target.x, juggler.elapsedTime]).toEqual([4, 0.5]);
  });
});

describe('a delayed call', () => {
  it('repeats, can be hurried, and leaves the juggler before its last call', () => {
    const juggler = new Juggler();
    const log: unknown[] = [];
    const call = new DelayedCall((word: string) => log.push([word, juggler.contains(call)]), 1, ['hello']);
    call.repeatCount = 3;
    juggler.add(call);
    juggler.advanceTime(1.25);
    expect([call.currentTime, call.repeatCount, juggler.containsDelayedCalls(call.callback)]).toEqual([0.25, 2, true]);
    call.complete();
    call.complete();
    expect(log).toEqual([true, true, false].map((contained) => ['hello', contained]));
    expect(call.isComplete).toBe(true);
  });

  it('is removed by its function', () => {
    const [juggler, call] = [new Juggler(), new DelayedCall(() => {}, 1)];
    juggler.add(call);
    juggler.removeDelayedCalls(call.reset(fail, 1).callback);
    expect(juggler.contains(call)).toBe(false);
  });
});

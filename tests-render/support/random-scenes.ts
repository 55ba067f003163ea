// Random trees of what prints as vectors. A seed always gives the same one.
import { Matrix, Rectangle } from 'stage3d-webgpu';
import { Image, Quad } from 'stage3d-webgpu/scene';
import { at, disc, group, label, PAPER, ramp, shape } from './print-scenes.ts';

export function randomScene(seed: number) {
  let state = seed * 7919;
  const between = (low: number, high: number) => {
    state = (state * 48271) % 2147483647;
    return low + (state / 2147483647) * (high - low);
  };
  const pick = <T>(...choices: T[]): T => choices[Math.floor(between(0, choices.length))];
  const color = () => Math.floor(between(0, 0x1000000));
  const coordinates = (count: number) => Array.from({ length: count }, () => between(-40, 40));
  const curve = (graphics) => graphics.drawPath([1, 6, 2, 3], coordinates(14), pick('evenOdd', 'nonZero'));

  const leaves = [
    () => new Quad(between(10, 60), between(10, 40), color()),
    () => at(new Image(ramp()), 0, 0, { color: pick(0xffffff, color()) }),
    () => label(pick('Quartz', 'a <b> & c'), 'Inter', between(18, 30), { color: color() }),
    () =>
      shape((graphics) => {
        graphics.beginFill(color(), pick(1, 0.6));
        curve(graphics);
      }),
    () =>
      shape((graphics) => {
        graphics.lineStyle(between(2, 7), color(), 1, false, 'normal', pick('round', 'none', 'square'), 'round');
        if (pick(true, false)) graphics.lineDash([between(8, 14), between(9, 12)], 0);
        curve(graphics);
      }),
    () =>
      shape((graphics) => {
        const box = new Matrix().createGradientBox(50, 40, between(0, 6), -25, -20);
        const [type, spread] = [pick('linear', 'radial'), pick('pad', 'reflect')];
        graphics.beginGradientFill(type, [color(), color()], [1, pick(1, 0.3)], [0, 255], box, spread);
        graphics.drawRoundRect(-35, -25, 70, 50, 16);
      }),
  ];
  const effects = [
    () => ({}),
    () => ({ alpha: between(0.4, 0.9) }),
    () => ({ alpha: between(0.4, 0.9), blendMode: 'layer' }),
    () => ({ blendMode: pick('darken', 'difference', 'overlay') }),
    () => ({ scrollRect: new Rectangle(-20, -20, 60, 50) }),
  ];

  function branch(depth: number) {
    const object = depth > 0 && between(0, 1) < 0.5 ? group(branch(depth - 1), branch(depth - 1)) : pick(...leaves)();
    const pose = { rotation: pick(0, between(-3, 3)), scaleX: between(0.8, 1.3), scaleY: between(0.8, 1.3) };
    const placed = at(object, between(-20, 20), between(-20, 20), { ...pose, ...pick(...effects)() });
    if (between(0, 1) > 0.15) return placed;
    const mask = disc(between(20, 40));
    return at(group(placed, mask), 0, 0, { mask });
  }

  const spread = () => at(group(branch(2)), between(30, PAPER.width - 30), between(30, PAPER.height - 30));
  return group(...Array.from({ length: 5 }, spread));
}

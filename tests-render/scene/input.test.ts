import { Point, Rectangle } from 'stage3d-webgpu';
import { type DisplayObject, Sprite, Stage } from 'stage3d-webgpu/scene';
import { afterAll, beforeEach, expect, it } from 'vitest';
import { renderMode } from '../support/context.ts';
import { placed, quadAt } from '../support/stage.ts';

const stage = await Stage.create({ width: 100, height: 100, renderMode });
const { input } = stage;
afterAll(() => stage.dispose());

let box: Sprite;
let left: DisplayObject;
let right: DisplayObject;

beforeEach(() => {
  stage.removeChildren(0, -1, true);
  stage.removeEventListeners();
  input.pointer('leave', 0, 0);
  box = stage.addChild(placed(new Sprite(), { name: 'box', x: 10, y: 10 }));
  left = box.addChild(placed(quadAt(0, 0, 10, 10), { name: 'left' }));
  right = box.addChild(placed(quadAt(10, 0, 10, 10), { name: 'right' }));
});

function listen(object: DisplayObject, types: string, describe = (event) => event.target.name) {
  const log: string[] = [];
  for (const type of types.split(' ')) object.addEventListener(type, (event) => log.push(`${type} ${describe(event)}`));
  return log;
}

function click(x: number, y: number, init = {}) {
  input.pointer('down', x, y, init);
  input.pointer('up', x, y, init);
}

it('sends over and out for each child, and roll events once for the container', () => {
  const log = listen(box, 'mouseOver mouseOut rollOver rollOut');
  for (const x of [12, 13, 22, 50]) input.pointer('move', x, 12);
  expect(log).toEqual([
    'rollOver box',
    'mouseOver left',
    'mouseOut left',
    'mouseOver right',
    'mouseOut right',
    'rollOut box',
  ]);
  expect([box.mouseX, box.mouseY]).toEqual([40, 2]);
});

it('clicks only where the button went down, with local coordinates', () => {
  const log = listen(
    box,
    'click doubleClick rightClick releaseOutside',
    (event) => `${event.target.name} ${event.localX}`,
  );
  for (const timeStamp of [0, 900, 1000]) click(23, 12, { timeStamp });
  click(12, 12, { button: 2 });
  input.pointer('down', 12, 12);
  input.pointer('up', 22, 12);
  expect(log).toEqual([
    ...Array(3).fill('click right 3'),
    'doubleClick right 3',
    'rightClick left 2',
    'releaseOutside left 12',
  ]);
});

it('honours mouseEnabled, mouseChildren and touchable', () => {
  const under = stage.addChildAt(quadAt(0, 0, 50, 50), 0);
  const hit = () => stage.hitTest(new Point(12, 12));
  expect(hit()).toBe(left);
  left.mouseEnabled = false;
  expect(hit()).toBe(box);
  box.mouseEnabled = false;
  expect([hit(), stage.hitTest(new Point(22, 12))]).toEqual([under, right]);
  placed(box, { mouseEnabled: true, mouseChildren: false });
  expect(stage.hitTest(new Point(22, 12))).toBe(box);
  box.touchable = false;
  expect([hit(), stage.hitTest(new Point(99, 99)), stage.hitTest(new Point(100, 0))]).toEqual([under, stage, null]);
});

it('bubbles to every original ancestor when a listener removes its target or a neighbour', () => {
  left.addEventListener('mouseDown', () => [
    right.removeFromParent(true),
    box.removeFromParent(),
    left.removeFromParent(true),
  ]);
  const logs = [box, stage].map((object) => listen(object, 'mouseDown', (event) => event.getLocation(stage).x));
  click(12, 12);
  input.pointer('move', 22, 12);
  expect(logs).toEqual([['mouseDown 12'], ['mouseDown 12']]);
});

it('follows several fingers, of which the first is also the mouse', () => {
  const log = listen(
    box,
    'touchBegin touchTap touchEnd click',
    (event) => `${event.target.name} ${event.touchPointID} ${event.isCanceled}`,
  );
  const finger = (pointerId: number) => ({ pointerType: 'touch', pointerId, isPrimary: pointerId === 1 }) as const;
  input.pointer('down', 12, 12, finger(1));
  input.pointer('down', 22, 12, finger(2));
  input.pointer('cancel', 0, 0, finger(2));
  input.pointer('up', 13, 12, finger(1));
  expect(log).toEqual([
    ...['touchBegin left 1 false', 'touchBegin right 2 false', 'touchEnd right 2 true'],
    ...['touchEnd left 1 false', 'touchTap left 1 false', 'click left undefined false'],
  ]);
});

it('drags within bounds in a scaled parent, and names the drop target', () => {
  const piece = box.addChild(new Sprite());
  piece.addChild(quadAt(0, 0, 4, 4));
  box.scale = 2;
  piece.addEventListener('mouseDown', () => piece.startDrag(false, new Rectangle(0, 0, 30, 2)));
  input.pointer('down', 12, 12);
  input.pointer('move', 36, 20);
  expect([piece.x, piece.y, piece.dropTarget]).toEqual([12, 2, right]);
  piece.stopDrag();
  input.pointer('up', 12, 12);
  expect(piece.x).toBe(12);
});

it('sends the wheel to what is under it, and reports whether it was taken', () => {
  const log = listen(box, 'mouseWheel', (event) => `${event.delta} ${event.deltaY}`);
  left.addEventListener('mouseWheel', (event) => event.preventDefault());
  expect([input.wheel(12, 12, 0, 120), input.wheel(22, 12, 0, -40)]).toEqual([false, true]);
  expect(log).toEqual(['mouseWheel -3 120', 'mouseWheel 1 -40']);
});

it('tabs by index and then by tree order, and hands the focus back at the end', () => {
  const first = stage.addChild(placed(new Sprite(), { name: 'first', buttonMode: true, tabIndex: 0 }));
  left.tabEnabled = right.tabEnabled = true;
  const tab = (shiftKey = false) => [input.key('down', { key: 'Tab', shiftKey }), stage.focus];
  expect([tab(), tab(), tab(), tab(true), tab(), tab()]).toEqual([
    ...[first, left, right, left, right].map((object) => [false, object]),
    [true, null],
  ]);
  box.tabChildren = false;
  expect(tab(true)).toEqual([false, first]);
  first.addEventListener('keyFocusChange', (event) => event.preventDefault());
  expect(tab()).toEqual([false, first]);
});

it('gives keys to the object that was clicked, until it leaves the stage', () => {
  box.tabEnabled = true;
  const log = listen(stage, 'focusIn focusOut keyDown', (event) => `${event.target.name} ${event.charCode}`);
  click(12, 12);
  input.key('down', { key: 'a' });
  box.removeFromParent();
  input.key('down', { key: 'Enter' });
  expect(log).toEqual(['focusIn box undefined', 'keyDown box 97', 'focusOut box undefined', 'keyDown null 13']);
  expect(() => placed(stage, { focus: box })).toThrow(/on this stage/);
});

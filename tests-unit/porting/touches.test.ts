import { Point } from 'stage3d-webgpu';
import {
  Button,
  ButtonBehavior,
  Quad,
  Sprite,
  Stage,
  Texture,
  TouchEvent,
  TouchPhase,
  TouchProcessor,
} from 'stage3d-webgpu/scene';
import { describe, expect, it, onTestFinished } from 'vitest';

/** A group at 100, 0 and twice the size, with two squares of 50 points side by side. */
async function setUp() {
  const stage = await Stage.create({ width: 400, height: 200, renderMode: 'software', threads: 1 });
  onTestFinished(() => stage.dispose());
  const group = stage.addChild(Object.assign(new Sprite(), { x: 100, scale: 2 }));
  const [left, right] = [0, 50].map((x) => group.addChild(Object.assign(new Quad(50, 50), { x })));
  const logOf = (object) => {
    const log: string[] = [];
    object.addEventListener(TouchEvent.TOUCH, (event: TouchEvent) => {
      log.push(
        event
          .getTouches(object)
          .map(({ id, phase }) => `${id} ${phase}`)
          .join(', '),
      );
    });
    return log;
  };
  const finger = (pointerId, action, x, y, more = {}) =>
    stage.input.pointer(action, x, y, { pointerType: 'touch', pointerId, isPrimary: pointerId === 5, ...more });
  const mouse = stage.input.pointer.bind(stage.input);
  return { stage, group, left, right, logOf, finger, mouse };
}

describe("Starling's touch event", () => {
  it('follows the mouse through its phases, and keeps the target of a press', async () => {
    const { left, right, logOf, mouse } = await setUp();
    const [onLeft, onRight] = [logOf(left), logOf(right)];
    mouse('move', 110, 10);
    mouse('down', 110, 10);
    mouse('move', 250, 10);
    mouse('down', 250, 10, { button: 2 });
    mouse('up', 250, 10);
    mouse('leave', 0, 0);
    expect(onLeft).toEqual(['0 hover', '0 began', '0 moved', '0 ended']);
    expect(onRight).toEqual(['0 hover', '']);
  });

  it("gives places and movements in any object's coordinates", async () => {
    const { stage, group, right, finger } = await setUp();
    let seen: unknown[] = [];
    stage.addEventListener('touch', (event) => {
      const touch = event.getTouch(group, TouchPhase.MOVED, 5);
      if (!touch) return;
      const places = [touch.getLocation(right), touch.getPreviousLocation(group), touch.getMovement(group)];
      seen = [event.target, touch.duration, ...places, touch.getMovementSinceStart(stage)];
    });
    finger(5, 'down', 210, 20, { timeStamp: 1000 });
    finger(5, 'move', 220, 20, { timeStamp: 1250 });
    finger(5, 'move', 230, 40, { timeStamp: 1500 });
    expect(seen).toEqual([right, 0.5, new Point(15, 20), new Point(60, 10), new Point(5, 10), new Point(20, 20)]);
  });

  it('reports fingers that move together in one event, and a lone one by the next frame', async () => {
    const { stage, group, logOf, finger } = await setUp();
    const log = logOf(group);
    finger(5, 'down', 110, 10);
    finger(6, 'down', 210, 10);
    finger(5, 'move', 105, 10);
    finger(6, 'move', 215, 10);
    finger(6, 'move', 220, 10);
    stage.advanceTime(0.02);
    finger(5, 'move', 104, 10);
    finger(6, 'up', 220, 10);
    finger(6, 'leave', 220, 10);
    finger(5, 'cancel', 0, 0);
    expect(log).toEqual([
      '5 began',
      '5 stationary, 6 began',
      '5 moved, 6 moved',
      '5 stationary, 6 moved',
      '5 moved, 6 stationary',
      '5 stationary, 6 ended',
      '5 ended',
    ]);
    expect(TouchProcessor.of(stage).numCurrentTouches).toBe(0);
  });

  it('counts quick taps in one place', async () => {
    const { stage, left, finger } = await setUp();
    const counts: number[] = [];
    left.addEventListener('touch', (event) => counts.push(...event.getTouches(left, 'ended').map((it) => it.tapCount)));
    const tap = (x, timeStamp) => ['down', 'up'].map((action) => finger(5, action, x, 10, { timeStamp }));
    for (const [x, time] of [
      [110, 0],
      [120, 200],
      [120, 400],
      [190, 500],
      [190, 900],
    ])
      tap(x, time);
    stage.advanceTime(1);
    tap(190, 901);
    expect(counts).toEqual([1, 2, 3, 1, 1, 1]);
  });

  it('reaches the ancestors of a target that was removed, and stops where it is stopped', async () => {
    const { stage, group, left, logOf, finger } = await setUp();
    const [onGroup, onStage] = [logOf(group), logOf(stage)];
    finger(5, 'down', 110, 10);
    left.removeFromParent();
    group.addEventListener('touch', (event) => event.stopPropagation());
    finger(5, 'up', 110, 10);
    expect([onGroup, onStage]).toEqual([['5 began', '5 ended'], ['5 began']]);
  });

  it('tells an object that moves beneath a resting mouse, and targets a touch group', async () => {
    const { stage, group, logOf, mouse } = await setUp();
    const log = logOf(group);
    const targets = new Set();
    group.touchGroup = true;
    stage.addEventListener('touch', (event) => targets.add(event.touches[0].target));
    mouse('move', 50, 10);
    for (const x of [0, 1, 100]) Object.assign(group, { x }).stage.advanceTime(0.02);
    expect([log, [...targets]]).toEqual([
      ['0 hover', ''],
      [stage, group],
    ]);
  });

  it('goes on after a listener that throws', async () => {
    const { stage, left, finger } = await setUp();
    finger(5, 'down', 110, 10);
    left.addEventListener('touch', () => expect.fail('from the app'));
    expect(() => finger(5, 'up', 110, 10)).toThrow('from the app');
    expect(TouchProcessor.of(stage).numCurrentTouches).toBe(0);
  });

  it('mirrors the mouse about the middle while Ctrl is held, if asked to', async () => {
    const { stage, mouse } = await setUp();
    const log: string[] = [];
    stage.addEventListener('touch', ({ touches }) =>
      log.push(touches.map(({ phase, globalX, globalY }) => `${phase} ${globalX},${globalY}`).join(' & ')),
    );
    mouse('move', 150, 80, { ctrlKey: true });
    stage.simulateMultitouch = true;
    mouse('down', 150, 80, { ctrlKey: true });
    mouse('move', 100, 80, { ctrlKey: true });
    mouse('move', 110, 80, { ctrlKey: true, shiftKey: true });
    expect(stage.numChildren).toBe(3);
    stage.input.key('up', { key: 'Control' });
    expect(stage.numChildren).toBe(1);
    expect(log).toEqual([
      'hover 150,80',
      'began 150,80 & began 250,120',
      'moved 100,80 & moved 300,120',
      'moved 110,80 & moved 310,120',
      'stationary 110,80 & ended 310,120',
    ]);
  });
});

describe("Starling's button", () => {
  async function withButton(...more: [string?, Texture?, Texture?]) {
    const scene = await setUp();
    const button = scene.stage.addChild(Object.assign(new Button(Texture.empty(40, 10), ...more), { y: 150 }));
    const triggers: unknown[] = [];
    scene.stage.addEventListener('triggered', ({ target }) => triggers.push(target));
    return { ...scene, button, triggers };
  }

  it('goes through its states, and triggers only if it is let go nearby', async () => {
    const { button, triggers, mouse } = await withButton();
    const steps = [
      ['move', 5],
      ['down', 5],
      ['move', 89],
      ['move', 91],
      ['move', 60],
      ['up', 5],
      ['down', 5],
      ['up', 200],
    ] as const;
    const states = steps.map(([action, x]) => mouse(action, x, 155) && button.state);
    expect(states).toEqual(['over', 'down', 'down', 'up', 'down', 'over', 'down', 'up']);
    expect(triggers).toEqual([button]);
  });

  it('belongs to the finger that pressed it, and ignores a cancelled one', async () => {
    const { button, triggers, finger } = await withButton();
    // It is 10 points high, and can be hit as if it had 16.
    finger(5, 'down', 5, 148);
    finger(6, 'down', 9, 155);
    finger(6, 'up', 9, 155);
    expect(button.state).toBe('down');
    finger(5, 'cancel', 0, 0);
    expect([button.state, triggers]).toEqual(['up', []]);
  });

  it('does nothing while disabled, and takes keys once it is in the tab order', async () => {
    const { stage, button, triggers, mouse } = await withButton();
    const press = () => (['down', 'up'] as const).map((action) => stage.input.key(action, { key: 'Enter' }));
    Object.assign(button, { enabled: false, tabEnabled: true });
    for (const action of ['down', 'up'] as const) mouse(action, 5, 155);
    press();
    expect([button.state, button.useHandCursor, triggers.length]).toEqual(['disabled', false, 0]);
    button.enabled = true;
    press();
    expect([button.state, button.useHandCursor, triggers.length]).toEqual(['up', true, 1]);
  });

  it('shrinks about its middle without a down texture, and resizes without scaling', async () => {
    const { button } = await withButton();
    Object.assign(button, { width: 100, height: 20, state: 'down' });
    const { x, y, width, height } = button.bounds;
    expect([x, y, width, height].map(Math.round)).toEqual([5, 151, 90, 18]);
    expect([button.scaleX, button.textBounds.width, button.textBounds.height]).toEqual([1, 100, 20]);
    expect(() => Object.assign(button, { upState: null })).toThrow('upState must be non-null');
  });

  it('lends its behaviour to any object', async () => {
    const { left, finger } = await setUp();
    const log: string[] = [];
    new ButtonBehavior(left, (state) => log.push(state));
    left.addEventListener('triggered', ({ type }) => log.push(type));
    for (const action of ['down', 'up']) finger(5, action, 110, 10);
    expect(log).toEqual(['down', 'up', 'triggered']);
  });
});

import {
  Alert,
  Button,
  Callout,
  Label,
  LayoutGroup,
  Panel,
  PopUpManager,
  TextInput,
  ToolTipManager,
  VerticalLayout,
} from 'stage3d-webgpu/layout';
import { Quad } from 'stage3d-webgpu/scene';
import { beforeAll, describe, expect, it } from 'vitest';
import { registerTestFont } from '../../tests-render/support/fonts.ts';
import { boxOf, click, clickOn, countEvents, createStage, FINGER, middleOf, press, withRole } from './support.ts';

beforeAll(async () => void (await registerTestFont()));

/** A stage of 400 by 400 with two buttons of 80 by 40, one in its corner and one in its middle. */
async function setUp() {
  const stage = await createStage({ width: 400, height: 400 });
  const page = stage.addChild(new LayoutGroup());
  const corner = page.addChild(new Button({ label: 'Corner', width: 80, height: 40 }));
  const middle = page.addChild(new Button({ label: 'Middle', x: 160, y: 180, width: 80, height: 40 }));
  stage.nextFrame(0);
  return { stage, page, corner, middle, popUps: new PopUpManager(stage) };
}

function dialogOf(...labels: string[]) {
  const dialog = new Panel({ title: 'Dialog', layout: new VerticalLayout(), width: 200, height: 200 });
  for (const label of labels) dialog.addChild(new Button({ label }));
  return dialog;
}

const focusedLabel = (stage) => stage.focus?.label;

describe('PopUpManager', () => {
  it('keeps presses, Tab and the focus within a modal pop-up, and gives the focus back', async () => {
    const { stage, corner, popUps } = await setUp();
    const triggers = countEvents(corner, 'triggered');
    corner.setFocus();
    const dialog = popUps.addPopUp(dialogOf('A', 'B'));
    const visits = ['Tab', 'Tab', 'Shift+Tab', 'Shift+Tab'].map((key) => press(stage, key) && focusedLabel(stage));
    expect(visits).toEqual(['B', 'A', 'B', 'A']);
    corner.setFocus();
    expect(focusedLabel(stage)).toBe('A');
    clickOn(corner);
    press(stage, 'Shift+Tab');
    expect([triggers.count, focusedLabel(stage)]).toEqual([0, 'B']);
    popUps.removePopUp(dialog);
    expect([stage.focus, stage.numChildren, dialog.parent]).toEqual([corner, 1, null]);
  });

  it('leaves the focus in a pop-up that a finger has opened', async () => {
    const { stage, corner, popUps } = await setUp();
    corner.addEventListener('triggered', () => popUps.addPopUp(dialogOf('A', 'B')));
    clickOn(corner, FINGER);
    expect(focusedLabel(stage)).toBe('A');
    press(stage, 'Escape');
    expect(stage.focus).toBe(corner);
  });

  it('closes one pop-up for each Escape, unless cancel is prevented', async () => {
    const { stage, popUps } = await setUp();
    const [lower, upper] = [popUps.addPopUp(dialogOf('A')), popUps.addPopUp(new Quad(50, 50))];
    lower.addEventListener('cancel', (event) => event.preventDefault());
    expect([lower, upper].map((popUp) => popUps.isTopLevelPopUp(popUp))).toEqual([false, true]);
    press(stage, 'Escape', 'Escape');
    expect([popUps.popUpCount, popUps.isTopLevelPopUp(lower), focusedLabel(stage)]).toEqual([1, true, 'A']);
  });

  it('finds the way back for the focus when a lower pop-up closes first', async () => {
    const { stage, corner, popUps } = await setUp();
    corner.setFocus();
    const [lower, upper] = [popUps.addPopUp(dialogOf('A')), popUps.addPopUp(dialogOf('B'))];
    lower.removeFromParent();
    expect(focusedLabel(stage)).toBe('B');
    upper.removeFromParent(true);
    expect(stage.focus).toBe(corner);
  });

  it('lets presses and the focus alone for a pop-up that is not modal', async () => {
    const { stage, corner, popUps } = await setUp();
    const triggers = countEvents(corner, 'triggered');
    const toast = popUps.addPopUp(Object.assign(dialogOf('Undo'), { x: 150, y: 120 }), false, false);
    expect(stage.focus).toBe(null);
    clickOn(corner);
    expect([triggers.count, press(stage, 'Escape'), boxOf(toast)]).toEqual([1, false, [150, 120, 200, 200]]);
    popUps.centerPopUp(toast);
    expect(boxOf(toast)).toEqual([100, 100, 200, 200]);
  });

  it('keeps a pop-up on top, in the middle and within the stage', async () => {
    const { stage, popUps } = await setUp();
    const dialog = popUps.addPopUp(dialogOf('A'));
    stage.addChild(new Quad(400, 400));
    stage.stageWidth = 132;
    stage.nextFrame(0);
    expect(boxOf(dialog)).toEqual([16, 100, 100, 200]);
    expect(stage.getChildAt(2)).toBe(dialog.parent);
  });

  it.each([
    ['disposed of', (_, dialog) => dialog.dispose()],
    ['moved elsewhere', (stage, dialog) => stage.getChildAt(0).addChild(dialog)],
    ['swept off the stage', (stage) => stage.removeChildren(1)],
  ])('forgets a pop-up that is %s', async (_, remove) => {
    const { stage, corner, popUps } = await setUp();
    corner.setFocus();
    remove(stage, popUps.addPopUp(dialogOf('A')));
    stage.nextFrame(0);
    expect([popUps.popUpCount, stage.numChildren, stage.hasEventListener('enterFrame')]).toEqual([0, 1, false]);
    expect(stage.focus).toBe(corner);
  });

  it('shares nothing between two stages', async () => {
    const [first, second] = [await setUp(), await setUp()];
    first.popUps.addPopUp(dialogOf('A'));
    clickOn(second.corner);
    expect([new PopUpManager(first.stage).popUpCount, second.popUps.popUpCount]).toEqual([1, 0]);
    expect([focusedLabel(first.stage), focusedLabel(second.stage)]).toEqual(['A', 'Corner']);
  });

  it('gives a pop-up the direction of its opener, as that changes', async () => {
    const { stage, page, corner, popUps } = await setUp();
    page.layoutDirection = 'rtl';
    corner.setFocus();
    const dialog = popUps.addPopUp(dialogOf('A'));
    expect([dialog.isRightToLeft, dialog.layoutDirection]).toEqual([true, 'inherit']);
    page.layoutDirection = 'ltr';
    stage.nextFrame(0);
    expect(dialog.isRightToLeft).toBe(false);
  });

  it('names what is wrong with an argument, and shows nothing', async () => {
    const { stage, corner, popUps } = await setUp();
    expect(() => new PopUpManager(corner as never)).toThrow(/stage is an instance of Button/);
    expect(() => popUps.addPopUp('Hello' as never)).toThrow(/popUp is "Hello"/);
    expect(() => popUps.addPopUp(stage)).toThrow(/Stage object cannot be added/);
    expect(() => popUps.removePopUp(corner)).toThrow(/not a pop-up/);
    expect(() => Alert.show(new Button(), 'Hello')).toThrow(/owner is on no stage/);
    expect(() => Alert.show(stage, 'Hello', '', [])).toThrow(/buttons is empty/);
    expect(() => Alert.show(stage, 'Hello', '', ['OK', {} as never])).toThrow(/buttons\[1\]/);
    expect(() => Callout.show('Hello', corner, ['up' as never])).toThrow(/"up"/);
    expect(() => Callout.show(corner, corner)).toThrow(/its own content/);
    expect([popUps.popUpCount, stage.numChildren]).toEqual([0, 1]);
    expect(() => popUps.addPopUp(popUps.addPopUp(new Quad(1, 1)))).toThrow(/already/);
  });
});

describe('Alert', () => {
  it('gives the chosen button, once, after the focus is back', async () => {
    const { stage, corner } = await setUp();
    const remove = { label: 'Delete', id: 7 };
    const alert = Alert.show(corner, 'It cannot be undone.', 'Delete the file?', ['Keep', remove]);
    const heard = [];
    alert.addEventListener('close', ({ data }) => heard.push(data, stage.focus));
    expect(focusedLabel(stage)).toBe('Keep');
    press(stage, 'Tab', 'Enter');
    alert.close('Keep');
    expect([await alert.result, heard]).toEqual([remove, [remove, corner]]);
  });

  it.each([
    ['Escape', (stage) => press(stage, 'Escape')],
    ['removeAllPopUps', (stage) => new PopUpManager(stage).removeAllPopUps(true)],
    ['the end of its stage', (stage) => stage.dispose()],
  ])('gives null after %s', async (_, close) => {
    const { stage } = await setUp();
    const alert = Alert.show(stage, 'Hello');
    const closes = countEvents(alert, 'close');
    close(stage);
    expect([await alert.result, closes.count]).toEqual([null, 1]);
  });

  it('scrolls a long message and stacks long labels, within a small stage', async () => {
    const { stage } = await setUp();
    const labels = ['Keep the older copy', 'Keep the newer copy', 'Keep both of them'];
    const alert = Alert.show(stage, 'Many words. '.repeat(300), 'Conflict', labels);
    expect(boxOf(alert)).toEqual([16, 16, 368, 368]);
    const boxes = withRole(alert, 'button').map((button) => button.getBounds(stage));
    expect(boxes.map(({ x, width, bottom }) => [x, width, bottom])).toEqual([260, 312, 364].map((y) => [36, 328, y]));
    press(stage, 'ArrowDown');
    expect(alert.content.verticalScrollPosition).toBe(40);
  });
});

describe('Callout', () => {
  /** With the padding, 100 by 60. */
  const content = () => new Quad(72, 36);

  it.each([
    ['bottom', 'ltr', [150, 230]],
    ['top', 'ltr', [150, 110]],
    ['left', 'ltr', [50, 170]],
    ['left', 'rtl', [250, 170]],
  ] as const)('lies at the %s of an origin that runs %s', async (side, direction, corner) => {
    const { middle } = await setUp();
    middle.layoutDirection = direction;
    expect(boxOf(Callout.show(content(), middle, [side]))).toEqual([...corner, 100, 60]);
  });

  it('takes a side that has room, follows its origin, and closes with it', async () => {
    const { stage, corner } = await setUp();
    const callout = Callout.show(content(), corner, ['top', 'bottom']);
    const closes = countEvents(callout, 'close');
    expect(boxOf(callout)).toEqual([8, 50, 100, 60]);
    corner.move(320, 300);
    stage.nextFrame(0);
    expect(boxOf(callout)).toEqual([292, 230, 100, 60]);
    corner.visible = false;
    stage.nextFrame(0);
    expect([closes.count, stage.numChildren]).toEqual([1, 1]);
  });

  it.each([
    [true, {}],
    [true, FINGER],
    [false, {}],
    [false, FINGER],
  ])('closes at a press outside, which it swallows if modal (%s, %o)', async (isModal, pointer) => {
    const { stage, corner, middle, popUps } = await setUp();
    const triggers = countEvents(corner, 'triggered');
    clickOn(Callout.show('Some help', middle, undefined, isModal), pointer);
    expect(popUps.popUpCount).toBe(1);
    clickOn(corner, pointer);
    expect([popUps.popUpCount, triggers.count, stage.focus]).toEqual(isModal ? [0, 0, middle] : [0, 1, corner]);
  });

  it("closes at a screen reader's click", async () => {
    const { middle, popUps } = await setUp();
    Callout.show('Some help', middle).activate();
    expect([popUps.popUpCount, middle.hasFocus]).toEqual([0, true]);
  });

  it('can spare its content for the next time', async () => {
    const { stage, middle } = await setUp();
    const input = new TextInput();
    for (const key of 'ab') {
      Callout.show(input, middle).disposeContent = false;
      press(stage, key, 'Escape');
    }
    expect([input.text, input.parent]).toEqual(['ab', null]);
  });
});

describe('a tool tip', () => {
  async function withTips() {
    const made = await setUp();
    made.middle.toolTip = 'A hint';
    const tips = () => withRole(made.stage, 'tooltip');
    const tipsAfter = (seconds: number) => {
      made.stage.nextFrame(seconds);
      return tips().map((tip) => tip.describe().text);
    };
    return { ...made, tips, tipsAfter, manager: new ToolTipManager(made.stage) };
  }

  it('comes once the mouse has rested, stays while the mouse is on it, and then goes', async () => {
    const { stage, middle, popUps, tips, tipsAfter } = await withTips();
    stage.input.pointer('move', ...middleOf(middle));
    expect([tipsAfter(0.3), tipsAfter(0.3), popUps.popUpCount]).toEqual([[], ['A hint'], 0]);
    expect(tips()[0].bounds.bottom).toBe(174);
    stage.input.pointer('move', 200, 177);
    stage.input.pointer('move', ...middleOf(tips()[0]));
    middle.toolTip = 'Another';
    expect(tipsAfter(1)).toEqual(['Another']);
    stage.input.pointer('move', 390, 390);
    expect([tipsAfter(1), stage.hasEventListener('enterFrame')]).toEqual([[], false]);
  });

  it('comes at once by keyboard, and Escape hides it before it closes a dialog', async () => {
    const { stage, popUps, tipsAfter } = await withTips();
    const dialog = dialogOf('A');
    dialog.addChild(new Button({ toolTip: 'Inside' }));
    popUps.addPopUp(dialog);
    press(stage, 'Tab');
    expect(tipsAfter(0)).toEqual(['Inside']);
    press(stage, 'Escape');
    expect([tipsAfter(0), popUps.popUpCount]).toEqual([[], 1]);
  });

  it('comes for a finger that rests, which then presses nothing, and not for a tap', async () => {
    const { stage, middle, tipsAfter } = await withTips();
    const triggers = countEvents(middle, 'triggered');
    click(stage, 200, 200, FINGER);
    expect([tipsAfter(1), triggers.count]).toEqual([[], 1]);
    stage.input.pointer('down', 200, 200, FINGER);
    expect(tipsAfter(0.6)).toEqual(['A hint']);
    stage.input.pointer('up', 200, 200, FINGER);
    expect([tipsAfter(1), tipsAfter(1), triggers.count]).toEqual([['A hint'], [], 1]);
  });

  it('goes with its control or its manager', async () => {
    const { stage, page, middle, manager, tipsAfter } = await withTips();
    middle.setFocus();
    middle.removeFromParent();
    expect(tipsAfter(0)).toEqual([]);
    page.addChild(middle).setFocus();
    expect(tipsAfter(0)).toEqual(['A hint']);
    manager.dispose();
    stage.input.pointer('move', 200, 200);
    expect(tipsAfter(1)).toEqual([]);
  });

  it("leaves alone a subclass's own field of that name", async () => {
    const { page, tipsAfter } = await withTips();
    const button = page.addChild(Object.defineProperty(new Button(), 'toolTip', { value: new Label() }));
    button.setFocus();
    expect(tipsAfter(1)).toEqual([]);
  });
});

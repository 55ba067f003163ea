import { Stage } from 'stage3d-webgpu/scene';
import { onTestFinished } from 'vitest';
import { childrenOf } from '../../src/scene/tree/display-object.ts';

export async function createStage(options = {}) {
  const stage = await Stage.create({ width: 300, height: 300, renderMode: 'software', ...options });
  onTestFinished(() => stage.dispose());
  return stage;
}

export function countEvents(target, type = 'change') {
  const seen = { count: 0 };
  target.addEventListener(type, () => seen.count++);
  return seen;
}

export function click(stage, x, y, init = {}) {
  stage.input.pointer('down', x, y, init);
  stage.input.pointer('up', x, y, init);
}

export const boxOf = ({ bounds }) => [bounds.x, bounds.y, bounds.width, bounds.height];

export const FINGER = { pointerType: 'touch' };

/** Sends keys, such as "Shift+Tab", with a frame after each. Returns whether the stage took the last. */
export function press(stage, ...chords: string[]) {
  let isTaken = false;
  for (const chord of chords) {
    const key = chord.replace(/^\w+\+/, '');
    isTaken = !stage.input.key('down', { key, shiftKey: chord.startsWith('Shift+'), altKey: chord.startsWith('Alt+') });
    stage.nextFrame(0);
  }
  return isTaken;
}

export function middleOf(object): [number, number] {
  const { x, y, width, height } = object.getBounds(object.stage);
  return [x + width / 2, y + height / 2];
}

export function clickOn(object, init = {}) {
  const { stage } = object;
  stage.nextFrame(0);
  click(stage, ...middleOf(object), init);
  stage.nextFrame(0);
}

/** The controls under an object that a screen reader would hear of, with that role. */
export function withRole(root, role: string): any[] {
  if (!root.visible) return [];
  const inside = childrenOf(root).flatMap((child) => withRole(child, role));
  return root.describe?.()?.role === role ? [root, ...inside] : inside;
}

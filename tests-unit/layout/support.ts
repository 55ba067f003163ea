import { Stage } from 'stage3d-webgpu/scene';
import { onTestFinished } from 'vitest';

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

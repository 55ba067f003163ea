import { TextInput } from 'stage3d-webgpu/layout';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { registerTestFont } from '../support/fonts.ts';
import { createStage } from '../support/stage.ts';

beforeAll(async () => void (await registerTestFont()));

it("moves the page's focus with the stage's inside a shadow root", async () => {
  const host = document.body.appendChild(document.createElement('div'));
  onTestFinished(() => host.remove());
  const root = host.attachShadow({ mode: 'open' });
  const stage = await createStage({ parent: root.appendChild(document.createElement('div')), width: 220, height: 80 });
  const input = stage.addChild(new TextInput());
  stage.nextFrame(0);
  input.setFocus();
  expect(root.activeElement?.localName).toBe('input');
  stage.focus = null;
  expect(root.activeElement).toBe(stage.element);
});

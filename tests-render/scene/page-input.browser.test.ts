import { Quad } from 'stage3d-webgpu/scene';
import { expect, it, onTestFinished } from 'vitest';
import { createStage } from '../support/stage.ts';

/** Presses the mouse on a quad, and asks for a context menu. Gives what the quad has heard. */
async function pressForMenu(button, { isMenuPrevented = false } = {}) {
  const stage = await createStage({ parent: document.body });
  const quad = stage.addChild(new Quad(32, 32));
  const heard = [];
  for (const type of ['mouseUp', 'rightMouseUp', 'click'] as const)
    quad.addEventListener(type, (event) => heard.push([type, event.isCanceled]));
  if (isMenuPrevented) document.addEventListener('contextmenu', (event) => event.preventDefault(), { once: true });
  const { left, top } = stage.element.getBoundingClientRect();
  const init = { button, clientX: left + 9, clientY: top + 9, bubbles: true, cancelable: true };
  for (const type of ['pointerdown', 'contextmenu']) stage.element.dispatchEvent(new PointerEvent(type, init));
  await new Promise((resolve) => setTimeout(resolve));
  return heard;
}

it.each([
  ['the right button', 2, 'rightMouseUp'],
  ['Control and the left button', 0, 'mouseUp'],
])('ends a press of %s without a click when a menu opens', async (_, button, type) => {
  expect(await pressForMenu(button)).toEqual([[type, true]]);
});

it('keeps the press when the page prevents the menu', async () => {
  expect(await pressForMenu(2, { isMenuPrevented: true })).toEqual([]);
});

it('leaves the focus with an element of its own at a press inside a shadow root', async () => {
  const host = document.body.appendChild(document.createElement('div'));
  onTestFinished(() => host.remove());
  const root = host.attachShadow({ mode: 'open' });
  const { element } = await createStage({ parent: root.appendChild(document.createElement('div')) });
  const field = element.appendChild(document.createElement('input'));
  field.focus();
  element.dispatchEvent(new PointerEvent('pointerdown'));
  expect(root.activeElement).toBe(field);
});

import regular from '@fontsource/inter/files/inter-latin-400-normal.woff2?url';
import bold from '@fontsource/inter/files/inter-latin-700-normal.woff2?url';
import { type Point, Rectangle } from 'stage3d-webgpu';
import { Outline, RichTextField, registerFont, Sprite, TextFormat } from 'stage3d-webgpu/scene';
import type { Demo } from '../shell/demo.ts';
import { element } from '../shell/dom.ts';
import { Field, HEIGHT, SHIELDS } from './support/game/field.ts';
import { Sky } from './support/game/sky.ts';
import { onLayout, startStage } from './support/stage.ts';

const STEERING = [
  ['ArrowLeft', 'KeyA', -1, 0],
  ['ArrowRight', 'KeyD', 1, 0],
  ['ArrowUp', 'KeyW', 0, -1],
  ['ArrowDown', 'KeyS', 0, 1],
] as const;
const RULES =
  'Shoot the rocks and catch the <b><font color="#6fffd0">crystals</font></b>.<br>Drag, or use the <b>arrow keys</b>.';

function label(parent: Sprite, area: Rectangle, size: number, markup = '', outline = 3): RichTextField {
  const format = Object.assign(new TextFormat('Game', size, 0xffffff), {
    outline: new Outline(outline, 0x17122e),
    leading: 6,
  });
  return Object.assign(parent.addChild(new RichTextField(area.width, area.height, markup, format)), {
    x: area.x,
    y: area.y,
  });
}

function createMenu() {
  // As a layer it fades as one, and outlines do not show through their letters.
  const menu = Object.assign(new Sprite(), { blendMode: 'layer', y: 130 });
  const title = label(menu, new Rectangle(-220, 0, 440, 90), 56, '<b>Comet <font color="#ffc857">Watch</font></b>', 6);
  const message = label(menu, new Rectangle(-220, 90, 440, 70), 19, RULES);
  const button = menu.addChild(Object.assign(new Sprite(), { y: 215, cursor: 'pointer', mouseChildren: false }));
  button.hitArea = new Rectangle(-120, -50, 240, 100);
  button.graphics.lineStyle(3, 0x17122e);
  button.graphics.beginFill(0xff6b57);
  button.graphics.drawRoundRect(-80, -26, 160, 52, 52);
  label(button, new Rectangle(-80, -24, 160, 52), 24, '<b>Play</b>', 2);
  return { menu, title, message, button };
}

const demo: Demo = async (host) => {
  const { stage, run } = await startStage(host, 0x0b0a24);
  for (const file of [regular, bold]) await registerFont(file, { family: 'Game' });
  const world = stage.addChild(new Sprite());
  const [sky, field] = [world.addChild(new Sky()), world.addChild(new Field())];
  const score = label(world, new Rectangle(18, 8, 380, 44), 15);
  const { menu, title, message, button } = createMenu();
  const status = element('output', {}, 'Press Play, or Space.');
  const held = new Set<string>();
  let grip: Point | null = null;
  let best = 0;
  score.format.horizontalAlign = 'left';
  world.addChild(menu);

  function play(): void {
    if (field.shields > 0) return;
    stage.element?.focus();
    field.start();
    menu.touchable = false;
    stage.juggler.removeTweens(menu);
    stage.juggler.tween(menu, 0.3, { alpha: 0 });
  }

  field.addEventListener('change', () => {
    const shields = `<font color="#6fffd0">${'•'.repeat(field.shields)}</font><font color="#4a4470">${'•'.repeat(SHIELDS - field.shields)}</font>`;
    score.htmlText = `<font size="28"><b>${shields}  <font color="#ffc857">${field.score}</font></b></font> points`;
    status.value = `${field.score} points, ${field.shields} shields${field.shields > 0 ? '' : '. Game over'}.`;
    if (field.shields > 0) return;
    best = Math.max(best, field.score);
    title.htmlText = '<b>Game <font color="#ff6b57">over</font></b>';
    message.htmlText = `You scored <b><font size="28" color="#ffc857">${field.score}</font></b>.<br>Your best is <b>${best}</b>.`;
    stage.juggler.tween(menu, 0.5, { alpha: 1, delay: 0.6, onStart: () => (menu.touchable = true) });
  });

  button.addEventListener('click', play);
  stage.addEventListener('keyDown', (event) => {
    if (event.code === 'Space' || event.code === 'Enter') play();
    else if (STEERING.some(([arrow, letter]) => event.code === arrow || event.code === letter)) held.add(event.code);
    else return;
    event.preventDefault();
  });
  stage.addEventListener('keyUp', ({ code }) => held.delete(code));
  stage.addEventListener('deactivate', () => held.clear());
  // The ship keeps its distance from the finger, which would otherwise hide it.
  stage.addEventListener('mouseDown', (event) => (grip = field.target.subtract(event.getLocation(field))));
  stage.addEventListener('mouseMove', (event) => grip && field.target.copyFrom(event.getLocation(field).add(grip)));
  stage.addEventListener('mouseUp', () => (grip = null));
  host.panel.append(element('button', { onclick: play }, 'Play'), status);

  onLayout(stage, (width, height) => {
    world.scale = height / HEIGHT;
    field.span = width / world.scale;
    menu.x = field.span / 2;
    sky.resize(field.span);
  });
  // The ship flies by itself behind the menu, and has been at it for a while.
  field.target.x = field.ship.x = field.span / 2;
  for (let step = 0; step < 330; step++) field.advance(1 / 60);

  let last: number | undefined;
  run((time) => {
    const seconds = Math.min(time - (last ?? time), 0.05);
    last = time;
    for (const [arrow, letter, x, y] of STEERING) {
      if (held.has(arrow) || held.has(letter)) field.target.offset(x * 460 * seconds, y * 460 * seconds);
    }
    sky.advance(seconds);
    field.advance(seconds);
  });
};

export default demo;

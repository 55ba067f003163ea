import { Point } from 'stage3d-webgpu';
import { Shape, Sprite } from 'stage3d-webgpu/scene';
import type { Demo } from '../shell/demo.ts';
import { element, select } from '../shell/dom.ts';
import { startStage } from './support/stage.ts';

const PENS = {
  Ink: { thickness: 3, alpha: 1, dash: null },
  Highlighter: { thickness: 26, alpha: 0.35, dash: null },
  Dots: { thickness: 7, alpha: 1, dash: [0, 15] },
};
const COLORS = { Navy: 0x22305c, Coral: 0xff5a3c, Gold: 0xffb400, Green: 0x13a878 };

/** One stroke. It only ever grows, so each move costs what it adds. */
class Stroke extends Shape {
  #last: Point;

  constructor(pen: keyof typeof PENS, color: keyof typeof COLORS, start: Point) {
    super();
    const { thickness, alpha, dash } = PENS[pen];
    this.#last = start;
    this.graphics.lineStyle(thickness, COLORS[color], alpha);
    this.graphics.lineDash(dash);
    this.graphics.moveTo(start.x, start.y);
    this.graphics.lineTo(start.x, start.y);
  }

  /** Curving between the middles of the moves takes the corners out. */
  extend(to: Point): void {
    const last = this.#last;
    this.graphics.curveTo(last.x, last.y, (last.x + to.x) / 2, (last.y + to.y) / 2);
    this.#last = to;
  }
}

const demo: Demo = async (host) => {
  const { stage, run } = await startStage(host, 0xfffcf4);
  const page = stage.addChild(Object.assign(new Sprite(), { touchable: false }));
  const active = new Map<number | 'mouse', Stroke>();
  const tool = { pen: 'Ink' as keyof typeof PENS, color: 'Navy' as keyof typeof COLORS };
  const begin = (id: number | 'mouse', at: Point) =>
    active.set(id, page.addChild(new Stroke(tool.pen, tool.color, at)));

  stage.cursor = 'crosshair';
  stage.addEventListener('mouseDown', (e) => e.pointerType === 'mouse' && begin('mouse', e.getLocation(page)));
  stage.addEventListener('mouseMove', (event) => active.get('mouse')?.extend(event.getLocation(page)));
  stage.addEventListener('mouseUp', () => active.delete('mouse'));
  stage.addEventListener('touchBegin', (event) => begin(event.touchPointID, event.getLocation(page)));
  stage.addEventListener('touchMove', (event) => active.get(event.touchPointID)?.extend(event.getLocation(page)));
  stage.addEventListener('touchEnd', (event) => active.delete(event.touchPointID));

  const namesOf = (choices: object) => Object.fromEntries(Object.keys(choices).map((name) => [name, name]));
  host.panel.append(
    select('Pen', namesOf(PENS), tool.pen, (pen) => Object.assign(tool, { pen })),
    select('Colour', namesOf(COLORS), tool.color, (color) => Object.assign(tool, { color })),
    element('button', { onclick: () => page.numChildren > 0 && page.removeChildAt(page.numChildren - 1) }, 'Undo'),
    element('button', { onclick: () => page.removeChildren() }, 'Clear'),
  );

  // Something to start from. The highlighter crosses itself without growing darker.
  const size = Math.min(stage.stageWidth, stage.stageHeight) * 0.42;
  const doodle = (pen: keyof typeof PENS, color: keyof typeof COLORS, radiusAt: (angle: number) => number) => {
    const at = (angle: number) =>
      Point.polar(size * radiusAt(angle), angle).add(new Point(stage.stageWidth / 2, stage.stageHeight / 2));
    const stroke = page.addChild(new Stroke(pen, color, at(0)));
    for (let step = 1; step <= 361; step++) stroke.extend(at((step * Math.PI) / 90));
  };
  doodle('Highlighter', 'Gold', (angle) => 0.5 + 0.22 * Math.cos(angle * 3.5));
  doodle('Ink', 'Navy', (angle) => 0.52 + 0.3 * Math.sin(angle * 5.5));
  doodle('Dots', 'Coral', (angle) => 0.9 + angle / 120);
  run();
};

export default demo;

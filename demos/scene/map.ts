import { Point, Rectangle } from 'stage3d-webgpu';
import { type DisplayObject, Shape, Viewport } from 'stage3d-webgpu/scene';
import type { Demo } from '../shell/demo.ts';
import { element } from '../shell/dom.ts';
import { onLayout, startStage } from './support/stage.ts';
import { border, chance, heightAt } from './support/terrain.ts';

const [COLUMNS, ROWS, CELL] = [80, 60, 50];
const SEA = 0x1d4e73;
/** From the shallows to the peaks. */
const TINTS = [0x2f6f98, 0xe8dcae, 0xb5cf8f, 0x8dba74, 0x6a9f62, 0x8f9b6c, 0xab9c7f, 0xcfc4b2, 0xf3f1ec];

const corner = (x: number, y: number) => new Point((x + chance(x, y) * 0.6) * CELL, (y + chance(x, y, 9) * 0.6) * CELL);

function district(x: number, y: number, level: number): Shape {
  const shape = new Shape();
  const corners = [corner(x, y), corner(x + 1, y), corner(x + 1, y + 1), corner(x, y + 1)];
  const g = shape.graphics;
  // A line that does not scale stays as fine at any zoom.
  g.lineStyle(1, level === 0 ? TINTS[0] : 0x4f6248, level === 0 ? 1 : 0.45, false, 'none');
  g.beginFill(TINTS[level]);
  g.moveTo(corners[0].x, corners[0].y);
  for (const [i, from] of corners.entries()) for (const to of border(from, corners[(i + 1) % 4])) g.lineTo(to.x, to.y);
  g.endFill();
  if (level > 0 && level < 4 && chance(x, y, 5) < 0.07) {
    g.lineStyle(2, 0xffffff);
    g.beginFill(0xd8432f);
    g.drawCircle((x + 0.8) * CELL, (y + 0.8) * CELL, 7);
  }
  return shape;
}

const demo: Demo = async (host) => {
  const { stage, run } = await startStage(host, SEA);
  const viewport = stage.addChild(new Viewport(stage.stageWidth, stage.stageHeight));
  const chosen = element('output', {}, 'Drag, pinch or use the wheel or the keys. Click a district, or press Enter.');
  const descriptions = new Map<DisplayObject | null, string>();
  const describe = (shape: DisplayObject | null) => (chosen.value = descriptions.get(shape) ?? 'That is the sea.');
  for (let y = 0; y < ROWS; y++) {
    for (let x = 0; x < COLUMNS; x++) {
      const height = heightAt(x / COLUMNS, y / ROWS);
      if (height < -0.1) continue;
      const shape = viewport.content.addChild(district(x, y, Math.min(TINTS.length - 1, Math.floor(height * 10) + 1)));
      if (height < 0) continue;
      shape.cursor = 'pointer';
      shape.addEventListener('click', () => describe(shape));
      descriptions.set(shape, `District ${x}, ${y} lies at ${Math.round(height * 3000)} m.`);
    }
  }
  viewport.addEventListener(
    'keyDown',
    ({ key }) => key === 'Enter' && describe(viewport.content.hitTest(viewport.center)),
  );
  Object.assign(viewport, { limits: new Rectangle(0, 0, COLUMNS * CELL, ROWS * CELL), maxZoom: 16, cursor: 'grab' });
  onLayout(stage, (width, height) => {
    viewport.setSize(width, height);
    viewport.minZoom = Math.min(width / COLUMNS, height / ROWS) / CELL;
  });
  viewport.lookAt(COLUMNS * CELL * 0.4, ROWS * CELL * 0.4, viewport.minZoom * 2);
  host.panel.append(
    element('button', { onclick: () => viewport.zoomBy(1.5) }, 'Zoom in'),
    element('button', { onclick: () => viewport.zoomBy(1 / 1.5) }, 'Zoom out'),
    element('button', { onclick: () => viewport.fit() }, 'Show all'),
    chosen,
  );
  run();
};

export default demo;

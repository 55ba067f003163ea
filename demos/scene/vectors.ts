import { BitmapData, Matrix, Rectangle } from 'stage3d-webgpu';
import { type Graphics, Shape } from 'stage3d-webgpu/scene';
import type { Demo } from '../shell/demo.ts';
import { element } from '../shell/dom.ts';
import { Board } from './support/board.ts';
import { startStage } from './support/stage.ts';

const [CORAL, GOLD, SKY, VIOLET, MINT] = [0xff7a59, 0xffc857, 0x5aa9ff, 0x9b7bff, 0x4fd6a9];
const SIZE = 164;

function box(size: number, rotation = 0): Matrix {
  const matrix = new Matrix();
  matrix.createGradientBox(size, size, rotation, -size / 2, -size / 2);
  return matrix;
}

function pentagram(g: Graphics, x: number, y: number, winding: 'evenOdd' | 'nonZero'): void {
  const corners = [0, 2, 4, 1, 3].map((step) => (step * 2 * Math.PI) / 5);
  g.drawPath(
    [1, 2, 2, 2, 2],
    corners.flatMap((angle) => [x + 46 * Math.sin(angle), y - 46 * Math.cos(angle)]),
    winding,
  );
}

/** Each draws about the origin. */
const FIGURES: Record<string, (g: Graphics) => void> = {
  'Linear gradient'(g) {
    g.beginGradientFill('linear', [GOLD, CORAL, VIOLET], [1, 1, 1], [0, 120, 255], box(150, Math.PI / 4));
    g.drawRoundRect(-66, -66, 132, 132, 56);
  },
  'Focal gradient'(g) {
    g.beginGradientFill(
      'radial',
      [0xffffff, SKY, 0x1b2a6b],
      [1, 1, 1],
      [0, 110, 255],
      box(140, -2.2),
      'pad',
      'rgb',
      0.6,
    );
    g.drawCircle(0, 0, 70);
  },
  'Both winding rules'(g) {
    g.beginFill(GOLD);
    pentagram(g, -34, -22, 'evenOdd');
    g.beginFill(CORAL);
    pentagram(g, 34, 30, 'nonZero');
  },
  'Joints and caps'(g) {
    const styles = [
      ['none', 'miter', SKY],
      ['round', 'round', MINT],
      ['square', 'bevel', VIOLET],
    ] as const;
    for (const [row, [caps, joints, color]] of styles.entries()) {
      g.lineStyle(14, color, 1, false, 'normal', caps, joints);
      g.moveTo(-60, row * 44 - 28);
      for (let i = 1; i <= 4; i++) g.lineTo(i * 30 - 60, row * 44 - 28 - (i % 2) * 28);
    }
  },
  Curves(g) {
    g.lineStyle(5, 0xffffff);
    g.beginFill(0xff5d7d);
    g.moveTo(0, -32);
    g.cubicCurveTo(28, -98, 134, -26, 0, 62);
    g.cubicCurveTo(-134, -26, -28, -98, 0, -32);
  },
  'A bitmap fill with holes'(g) {
    const weave = new BitmapData(2, 2, false, MINT);
    weave.fillRect(new Rectangle(0, 0, 1, 2), 0x1f8f7d);
    g.beginBitmapFill(weave, new Matrix(7, 7, -7, 7, 0.25, 0));
    g.drawCircle(0, 0, 70);
    for (let i = 0; i < 6; i++) g.drawCircle(43 * Math.cos((i * Math.PI) / 3), 43 * Math.sin((i * Math.PI) / 3), 15);
  },
  Hairlines(g) {
    g.lineStyle(0, GOLD);
    for (let i = 0; i <= 1400; i++) {
      const t = (i / 100) * Math.PI;
      const [x, y] = [44 * Math.cos(t) + 27 * Math.cos((t * 11) / 7), 44 * Math.sin(t) - 27 * Math.sin((t * 11) / 7)];
      if (i === 0) g.moveTo(x, y);
      else g.lineTo(x, y);
    }
  },
  'A translucent line'(g) {
    g.lineStyle(20);
    g.lineGradientStyle('linear', [SKY, VIOLET, CORAL], [0.9, 0.6, 0.9], [0, 128, 255], box(150));
    g.moveTo(-62, 46);
    g.cubicCurveTo(190, -92, -190, -92, 62, 46);
  },
};

const demo: Demo = async (host) => {
  const { stage, run } = await startStage(host, 0x12141f, 0, true);
  const board = new Board();
  const figures = Object.entries(FIGURES).map(([title, draw]) => {
    const shape = new Shape();
    draw(shape.graphics);
    return { shape, frame: board.add(title, shape) };
  });
  board.fill(stage, SIZE);
  const zoom = element('input', { type: 'range', min: '0', max: '7', step: '0.05', value: '0' });
  host.panel.append(element('label', {}, 'Zoom', zoom));

  run((time) => {
    // Zooming closes in on the edge of the ball.
    const scale = 2 ** zoom.valueAsNumber;
    const ball = figures[1].frame;
    const [x, y] = [stage.stageWidth / 2, stage.stageHeight / 2];
    const towards = (middle: number, at: number) => middle + (at + 49.5 * ball.scale - middle) * (1 - 1 / scale);
    Object.assign(board, { x, y, scale, pivotX: towards(x, ball.x), pivotY: towards(y, ball.y) });
    for (const i of [0, 5, 6]) figures[i].shape.rotation = (time - 1) * 0.3;
  });
};

export default demo;

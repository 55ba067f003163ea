// The application code of the vector workloads, which is the same for every library.
import type { Graphics } from 'stage3d-webgpu/scene';
import { HEIGHT, WIDTH } from '../workload.ts';

type Path = Pick<CanvasPath, 'moveTo' | 'lineTo' | 'bezierCurveTo'>;

export interface Pen {
  /** With butt caps and bevelled joints. */
  stroke(width: number, color: number, trace: (path: Path) => void): void;
  /** By the even-odd rule. */
  fill(color: number, alpha: number, trace: (path: Path) => void): void;
}

export type Drawing = (frame: number, pen: Pen) => void;

/** A signal of so many samples, with some noise, that scrolls by. */
export const chartOf =
  (numPoints: number): Drawing =>
  (frame, pen) => {
    const level = (t: number) => HEIGHT / 2 + 180 * Math.sin(t / 130) + 60 * Math.sin(t / 17) + 12 * Math.sin(t * 1.7);
    pen.stroke(2, 0x58b4ff, (path) => {
      path.moveTo(0, level(frame * 5));
      for (let i = 1; i < numPoints; i++) path.lineTo((i * WIDTH) / (numPoints - 1), level(i + frame * 5));
    });
  };

export const chart = chartOf(2000);

/** 500 translucent bows, about 60 pixels across, that turn and flex. Each is two cubic curves, and crosses itself. */
export const curves: Drawing = (frame, pen) => {
  for (let i = 0; i < 500; i++) {
    const [x, y] = [20 + ((i * 7919) % (WIDTH - 40)), 20 + ((i * 4813) % (HEIGHT - 40))];
    const [angle, bulge] = [i + frame / 20, 60 + 20 * Math.sin(i * 3 + frame / 7)];
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const at = (along: number, across: number) =>
      [x + along * cos - across * sin, y + along * sin + across * cos] as const;
    pen.fill((Math.imul(i + 1, 0x9e3779) & 0xffffff) | 0x404040, 0.5, (path) => {
      path.moveTo(...at(-30, 0));
      path.bezierCurveTo(...at(-25, bulge), ...at(25, -bulge), ...at(30, 0));
      path.bezierCurveTo(...at(25, bulge * 0.7), ...at(-25, -bulge), ...at(-30, 0));
    });
  }
};

export function drawOnGraphics(graphics: Graphics, drawing: Drawing): (frame: number) => void {
  const path: Path = {
    moveTo: (x, y) => graphics.moveTo(x, y),
    lineTo: (x, y) => graphics.lineTo(x, y),
    bezierCurveTo: (x1, y1, x2, y2, x, y) => graphics.cubicCurveTo(x1, y1, x2, y2, x, y),
  };
  const pen: Pen = {
    stroke(width, color, trace) {
      graphics.lineStyle(width, color, 1, false, 'normal', 'none', 'bevel');
      trace(path);
    },
    fill(color, alpha, trace) {
      graphics.beginFill(color, alpha);
      trace(path);
      graphics.endFill();
    },
  };
  return (frame) => {
    graphics.clear();
    drawing(frame, pen);
  };
}

export function drawOnCanvas(
  context: CanvasRenderingContext2D,
  background: number,
  drawing: Drawing,
): (frame: number) => void {
  const css = (color: number, alpha = 1) => `rgba(${color >> 16}, ${(color >> 8) & 255}, ${color & 255}, ${alpha})`;
  const pen: Pen = {
    stroke(width, color, trace) {
      Object.assign(context, { lineWidth: width, strokeStyle: css(color), lineJoin: 'bevel' }).beginPath();
      trace(context);
      context.stroke();
    },
    fill(color, alpha, trace) {
      context.fillStyle = css(color, alpha);
      context.beginPath();
      trace(context);
      context.fill('evenodd');
    },
  };
  return (frame) => {
    context.fillStyle = css(background);
    context.fillRect(0, 0, WIDTH, HEIGHT);
    drawing(frame, pen);
  };
}

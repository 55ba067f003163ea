// Paths that are drawn anew on each frame: in our library, in PixiJS, and on a 2D canvas, which in Chromium is Skia.
import { Shape } from 'stage3d-webgpu/scene';
import { BACKGROUND, type Contender, HEIGHT, WIDTH } from '../workload.ts';
import { onBothPixiRenderers, onOurStage } from './contenders.ts';
import { type Drawing, drawOnCanvas, drawOnGraphics } from './drawings.ts';

export const SKIA = "Chromium's 2D canvas";

export function vectorContenders(drawing: Drawing) {
  const ours = onOurStage((stage) => drawOnGraphics(stage.addChild(new Shape()).graphics, drawing));
  const peers = onBothPixiRenderers((pixi, stage) => {
    const graphics = stage.addChild(new pixi.Graphics());
    return (frame) => {
      graphics.clear();
      drawing(frame, {
        stroke(width, color, trace) {
          trace(graphics);
          graphics.stroke({ width, color, cap: 'butt', join: 'bevel' });
        },
        fill(color, alpha, trace) {
          trace(graphics);
          graphics.fill({ color, alpha });
        },
      });
    };
  });
  const skia: Contender = {
    name: SKIA,
    async start(parent) {
      const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
      const pen = parent.appendChild(canvas).getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
      const frame = drawOnCanvas(pen, BACKGROUND, drawing);
      return { frame, finish: () => pen.getImageData(0, 0, 1, 1), dispose: () => canvas.remove() };
    },
  };
  return { ours, peers, extras: [skia] };
}

import { Image, Sprite, Stage, TextField, TextFormat, Texture } from 'stage3d-webgpu/scene';
import type { DemoHost } from '../../shell/demo.ts';

/**
 * A stage that fills the host. `update` runs before each frame, with the time in seconds. A demo that takes no swipes
 * asks for `pageScrolling`, so that a finger on its picture can scroll the page.
 */
export async function startStage(host: DemoHost, color: number, antiAlias = 0, pageScrolling = false) {
  const { parent, renderMode, profile } = host;
  const stage = await Stage.create({ parent, renderMode, profile, color, antiAlias, pageScrolling, autoRender: false });
  host.watch(stage.stage3D);
  const run = (update?: (time: number) => void): void =>
    host.onFrame((time, elapsed) => {
      update?.(time);
      stage.nextFrame(elapsed);
    });
  return { stage, run };
}

/** Calls back now, and whenever the stage changes size. */
export function onLayout(stage: Stage, layOut: (width: number, height: number) => void): void {
  const call = (): void => layOut(stage.stageWidth, stage.stageHeight);
  stage.addEventListener('resize', call);
  call();
}

/** A texture drawn with the canvas API in points, at two pixels a point. */
export function drawn(width: number, height: number, draw: (pen: OffscreenCanvasRenderingContext2D) => void): Texture {
  const canvas = new OffscreenCanvas(width * 2, height * 2);
  const pen = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  pen.scale(2, 2);
  draw(pen);
  return Texture.fromImage(canvas, false, 2);
}

export function caption(text: string, width = 180): TextField {
  return new TextField(width, 22, text, new TextFormat('sans-serif', 14, 0xdfe3f0));
}

/** A soft round light. */
export function glow(size: number, color: string): Texture {
  return drawn(size, size, (pen) => {
    const gradient = pen.createRadialGradient(size / 2, size / 2, 0, size / 2, size / 2, size / 2);
    gradient.addColorStop(0, '#fff');
    gradient.addColorStop(0.25, color);
    gradient.addColorStop(1, `color-mix(in srgb, ${color} 0%, transparent)`);
    pen.fillStyle = gradient;
    pen.fillRect(0, 0, size, size);
  });
}

/** Hills under a sun, in the colours of `hue`. */
export function landscape(pen: OffscreenCanvasRenderingContext2D, width: number, height: number, hue: number): void {
  const sky = pen.createLinearGradient(0, 0, 0, height * 0.8);
  sky.addColorStop(0, `hsl(${hue} 60% 42%)`);
  sky.addColorStop(1, `hsl(${hue + 90} 95% 76%)`);
  pen.fillStyle = sky;
  pen.fillRect(0, 0, width, height);
  pen.fillStyle = '#fff6dc';
  pen.beginPath();
  pen.arc(width * (0.5 + 0.2 * Math.sin(hue)), height * 0.42, width * 0.13, 0, 2 * Math.PI);
  pen.fill();
  for (let ridge = 0; ridge < 3; ridge++) {
    pen.fillStyle = `hsl(${hue + 30 - ridge * 14} 42% ${44 - ridge * 13}%)`;
    pen.beginPath();
    for (let x = 0; x <= width; x++) {
      pen.lineTo(x, height * (0.58 + ridge * 0.13 + 0.06 * Math.sin((x / width) * (6 + ridge * 2) + hue + ridge * 2)));
    }
    pen.lineTo(width, height);
    pen.lineTo(0, height);
    pen.fill();
  }
}

/** A landscape that fills the stage. It is drawn anew for each size, since stretching would squash its sun. */
export function addScenery(stage: Stage, hue: number): Image {
  const image = stage.addChild(new Image(drawn(1, 1, () => {})));
  onLayout(stage, (width, height) => {
    const old = image.texture;
    image.texture = drawn(Math.max(width, 1), Math.max(height, 1), (pen) => landscape(pen, width, height, hue));
    image.readjustSize();
    old?.dispose();
  });
  return image;
}

export function spriteAt(x: number, y: number): Sprite {
  return Object.assign(new Sprite(), { x, y });
}

// Scenes for Node: on our CPU back end, and in Skia through @napi-rs/canvas. A frame ends with its picture read back.
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { BitmapData } from 'stage3d-webgpu';
import { BlurFilter, Image, Shape, Stage, Texture } from 'stage3d-webgpu/scene';
import { BACKGROUND, type Contender, HEIGHT, WIDTH } from '../workload.ts';
import type { Update } from './contenders.ts';
import { type Drawing, drawOnCanvas, drawOnGraphics } from './drawings.ts';
import { movingSprites, paintDisc } from './sprite-scenes.ts';
import type { Movable } from './sprite-worlds.ts';

type Pen = CanvasRenderingContext2D;

function onOurCpu(build: (stage: Stage) => Update | Promise<Update>, threads?: number): Contender<null> {
  return {
    name: threads ? `ours on ${threads} thread${threads > 1 ? 's' : ''}` : 'ours on the CPU',
    async start() {
      const stage = await Stage.create({
        width: WIDTH,
        height: HEIGHT,
        color: BACKGROUND,
        renderMode: 'software',
        threads,
      });
      const update = await build(stage);
      const picture = new BitmapData(WIDTH, HEIGHT);
      return {
        frame(index) {
          update(index);
          stage.drawToBitmapData(picture);
        },
        finish: () => picture.data,
        dispose: () => stage.dispose(),
      };
    },
  };
}

function onSkia(build: (pen: Pen) => Update | Promise<Update>): Contender<null> {
  return {
    name: 'Skia',
    async start() {
      const canvas = createCanvas(WIDTH, HEIGHT);
      const pen = canvas.getContext('2d');
      const draw = await build(pen as unknown as Pen);
      return {
        frame(index) {
          // Clearing the whole canvas also lets it drop its recording of the frames before.
          pen.clearRect(0, 0, WIDTH, HEIGHT);
          draw(index);
        },
        // This is where it draws. `getImageData` would also straighten the alpha, which an opaque picture does not need.
        finish: () => canvas.data(),
        dispose() {},
      };
    },
  };
}

function pngOf(width: number, height: number, paint: (pen: Pen) => void): Uint8Array {
  const canvas = createCanvas(width, height);
  paint(canvas.getContext('2d') as unknown as Pen);
  return canvas.toBuffer('image/png');
}

const ourTexture = async (png: Uint8Array) => Texture.fromBitmapData(await BitmapData.load(png), false);
const skiaImage = async (png: Uint8Array) => (await loadImage(png)) as unknown as CanvasImageSource;

function paintBackground(pen: Pen): void {
  pen.fillStyle = `#${BACKGROUND.toString(16).padStart(6, '0')}`;
  pen.fillRect(0, 0, WIDTH, HEIGHT);
}

export const ourDrawing = (drawing: Drawing) =>
  onOurCpu((stage) => drawOnGraphics(stage.addChild(new Shape()).graphics, drawing));

export const skiaDrawing = (drawing: Drawing) => onSkia((pen) => drawOnCanvas(pen, BACKGROUND, drawing));

const DISC = 64;
const disc = () => pngOf(DISC, DISC, (pen) => paintDisc(pen, 0, DISC));
const fill = movingSprites(2000, 1, 1);

export const ourFill = (threads?: number) =>
  onOurCpu(async (stage) => {
    const texture = await ourTexture(disc());
    const pivot = { pivotX: DISC / 2, pivotY: DISC / 2 };
    return fill({ add: () => stage.addChild(Object.assign(new Image(texture), pivot)) });
  }, threads);

export const skiaFill = () =>
  onSkia(async (pen) => {
    const image = await skiaImage(disc());
    const sprites: Movable[] = [];
    const update = fill({ add: () => sprites[sprites.push({ x: 0, y: 0, rotation: 0 }) - 1] });
    pen.imageSmoothingQuality = 'low';
    return (frame) => {
      update(frame);
      paintBackground(pen);
      for (const { x, y, rotation } of sprites) {
        const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
        pen.setTransform(cos, sin, -sin, cos, x, y);
        pen.drawImage(image, -DISC / 2, -DISC / 2);
      }
      pen.resetTransform();
    };
  });

const PHOTO = { x: 50, y: 50, width: 700, height: 500 };
const SIGMA = 8;
/** Two pictures take turns, so that nobody can keep the last blur. */
const photos = () =>
  [0, 1].map((turn) =>
    pngOf(PHOTO.width, PHOTO.height, (pen) => {
      for (let i = 0; i < 14 * 10; i++) {
        pen.fillStyle = `hsl(${(i * 47 + turn * 180) % 360}, 80%, ${20 + ((i * 13) % 60)}%)`;
        pen.fillRect((i % 14) * 50, Math.floor(i / 14) * 50, 50, 50);
      }
    }),
  );

export const ourBlur = (threads?: number) =>
  onOurCpu(async (stage) => {
    const textures = await Promise.all(photos().map(ourTexture));
    const image = stage.addChild(new Image(textures[0]));
    Object.assign(image, { x: PHOTO.x, y: PHOTO.y, filter: new BlurFilter(SIGMA, SIGMA) });
    return (frame) => {
      image.texture = textures[frame & 1];
    };
  }, threads);

export const skiaBlur = () =>
  onSkia(async (pen) => {
    const images = await Promise.all(photos().map(skiaImage));
    return (frame) => {
      paintBackground(pen);
      pen.filter = `blur(${SIGMA}px)`;
      pen.drawImage(images[frame & 1], PHOTO.x, PHOTO.y);
      pen.filter = 'none';
    };
  });

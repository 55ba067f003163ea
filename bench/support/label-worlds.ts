// 2,000 labels that change on each frame, in our library and in PixiJS.
import * as pixi from 'pixi.js';
import { BitmapFont, Stage, TextField, TextFormat, Texture } from 'stage3d-webgpu/scene';
import { type Contender, HEIGHT, type Run, WIDTH } from '../workload.ts';
import { pixelsOf, webGlFinished, webGpuFinished } from './gpu.ts';

const COUNT = 2000;
const COLUMNS = 25;
const BACKGROUND = 0x14161f;
const CHARACTERS = '0123456789#';
const [CELL_WIDTH, SIZE] = [5, 8];

interface Label {
  x: number;
  y: number;
  text: string;
}

/** The application code, which is the same for every library. Each label changes its digits and often its length. */
function countingLabels(add: () => Label): (frame: number) => void {
  const labels = Array.from({ length: COUNT }, (_, i) =>
    Object.assign(add(), {
      x: (i % COLUMNS) * (WIDTH / COLUMNS),
      y: Math.floor(((i - (i % COLUMNS)) * HEIGHT) / COUNT),
    }),
  );
  return (frame) => {
    for (let i = 0; i < COUNT; i++) labels[i].text = `#${(i * 7919 + frame * 613) % 30_000}`;
  };
}

/** A bitmap font that both libraries read. */
function drawFont(): { page: HTMLCanvasElement; descriptor: string } {
  const page = Object.assign(document.createElement('canvas'), { width: 128, height: 16 });
  const pen = Object.assign(page.getContext('2d') as CanvasRenderingContext2D, {
    font: `${SIZE}px monospace`,
    fillStyle: '#fff',
  });
  const chars = [...CHARACTERS].map((character, i) => {
    pen.fillText(character, i * 8, SIZE - 1);
    const place = `x=${i * 8} y=0 width=${CELL_WIDTH} height=${SIZE}`;
    return `char id=${character.charCodeAt(0)} ${place} xoffset=0 yoffset=0 xadvance=${CELL_WIDTH} page=0`;
  });
  const head = [
    `info face="Digits" size=${SIZE}`,
    `common lineHeight=${SIZE} base=${SIZE}`,
    'page id=0 file="digits.png"',
  ];
  return { page, descriptor: [...head, ...chars].join('\n') };
}

/** With no `family`, it uses the bitmap font. */
export function ourLabels(family?: string): Contender {
  const start = async (parent: HTMLElement): Promise<Run> => {
    const stage = await Stage.create({
      parent,
      width: WIDTH,
      height: HEIGHT,
      color: BACKGROUND,
      pixelRatio: 1,
      autoRender: false,
    });
    const { page, descriptor } = drawFont();
    const format = new TextFormat(
      family ?? BitmapFont.parse(descriptor, Texture.fromImage(page)),
      SIZE,
      0xffffff,
      'left',
      'top',
    );
    const update = countingLabels(() => stage.addChild(new TextField(40, SIZE, '', format)));
    const frame = (index: number): void => {
      update(index);
      stage.nextFrame();
    };
    const picture = (index: number) => {
      update(index);
      return stage.drawToBitmapData().data;
    };
    return { frame, picture, finish: webGpuFinished, dispose: () => stage.dispose() };
  };
  return { name: 'ours', start };
}

/** `BitmapText` is PixiJS's fast path: its `Text` paints and uploads a texture for each change. */
export function pixiLabels(preference: 'webgl' | 'webgpu'): Contender {
  const start = async (parent: HTMLElement): Promise<Run> => {
    const renderer = await pixi.autoDetectRenderer({
      preference,
      width: WIDTH,
      height: HEIGHT,
      background: BACKGROUND,
      resolution: 1,
    });
    if (renderer.name !== preference) throw new Error(`PixiJS took ${renderer.name} instead of ${preference}.`);
    parent.append(renderer.canvas);
    const { page, descriptor } = drawFont();
    const font = new pixi.BitmapFont({
      data: pixi.bitmapFontTextParser.parse(descriptor),
      textures: [pixi.Texture.from(page)],
    });
    pixi.Cache.set(`${preference}-bitmap`, font);
    const stage = new pixi.Container();
    const style = new pixi.TextStyle({ fontFamily: preference, fontSize: SIZE, fill: 0xffffff });
    const update = countingLabels(() => stage.addChild(new pixi.BitmapText({ style })));
    const frame = (index: number): void => {
      update(index);
      renderer.render(stage);
    };
    const picture = (index: number) => {
      frame(index);
      return pixelsOf(renderer.canvas);
    };
    const finish = () => ('gl' in renderer ? webGlFinished(renderer.gl) : webGpuFinished());
    return { frame, picture, finish, dispose: () => renderer.destroy() };
  };
  return { name: `PixiJS ${preference === 'webgl' ? 'WebGL' : 'WebGPU'}`, start };
}

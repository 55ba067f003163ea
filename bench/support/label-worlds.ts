// 2,000 labels that change on each frame, in our library and in PixiJS.
import { BitmapFont, TextField, TextFormat, Texture } from 'stage3d-webgpu/scene';
import { type Contender, HEIGHT, WIDTH } from '../workload.ts';
import { onBothPixiRenderers, onOurStage } from './contenders.ts';

const COUNT = 2000;
const COLUMNS = 25;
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
  return onOurStage((stage) => {
    const { page, descriptor } = drawFont();
    const font = family ?? BitmapFont.parse(descriptor, Texture.fromImage(page));
    const format = new TextFormat(font, SIZE, 0xffffff, 'left', 'top');
    return countingLabels(() => stage.addChild(new TextField(40, SIZE, '', format)));
  });
}

/** `BitmapText` is PixiJS's fast path: its `Text` paints and uploads a texture for each change. */
export function pixiLabels(): Contender[] {
  return onBothPixiRenderers((pixi, stage) => {
    const { page, descriptor } = drawFont();
    const data = pixi.bitmapFontTextParser.parse(descriptor);
    pixi.Cache.set('Digits-bitmap', new pixi.BitmapFont({ data, textures: [pixi.Texture.from(page)] }));
    const style = new pixi.TextStyle({ fontFamily: 'Digits', fontSize: SIZE, fill: 0xffffff });
    return countingLabels(() => stage.addChild(new pixi.BitmapText({ style })));
  });
}

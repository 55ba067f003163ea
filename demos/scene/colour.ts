import { ColorTransform, loadGlsl } from 'stage3d-webgpu';
import {
  AlphaMaskFilter,
  BlurFilter,
  type DisplayObject,
  GlowFilter,
  Image,
  Quad,
  ShaderFilter,
  Shape,
  Sprite,
} from 'stage3d-webgpu/scene';
import type { Demo } from '../shell/demo.ts';
import { caption, drawn, landscape, onLayout, startStage } from './support/stage.ts';

const SIZE = 150;
const [CELL_WIDTH, CELL_HEIGHT] = [170, 196];
const WHITE_FLASH = new ColorTransform(0, 0, 0, 1, 255, 255, 255, 0);

const WAVES = `
  precision mediump float;
  varying vec2 vTextureCoord;
  uniform sampler2D uTexture;
  uniform vec2 uTextureSize;
  uniform float time;
  void main() {
    vec2 point = vTextureCoord * uTextureSize;
    point.x += 5.0 * sin(point.y / 9.0 + time * 3.0);
    gl_FragColor = texture2D(uTexture, point / uTextureSize);
  }`;

function centered<T extends DisplayObject>(object: T): T {
  object.alignPivot();
  return object;
}

function disc(x: number, y: number, radius: number, color: number): Shape {
  const shape = new Shape();
  shape.graphics.beginFill(color);
  shape.graphics.drawCircle(x, y, radius);
  return shape;
}

function together(...parts: DisplayObject[]): Sprite {
  const sprite = new Sprite();
  for (const part of parts) sprite.addChild(part);
  return sprite;
}

/** Its parts overlap, which shows when they fade one by one. */
const bear = (): Sprite =>
  together(
    ...[-30, 30].map((x) => disc(x, -30, 17, 0xb8763c)),
    disc(0, 0, 42, 0xe0a060),
    ...[-16, 16].map((x) => disc(x, -8, 5, 0x2a1a14)),
    disc(0, 16, 17, 0xfff0d8),
    disc(0, 10, 6, 0x2a1a14),
  );

const wheel = (): Sprite =>
  together(disc(0, -28, 38, 0xff4060), disc(26, 16, 38, 0x30d890), disc(-26, 16, 38, 0x4080ff));

const demo: Demo = async (host) => {
  await loadGlsl();
  const { stage, run } = await startStage(host, 0x12141d);
  const board = stage.addChild(new Sprite());
  const picture = drawn(SIZE, SIZE, (pen) => landscape(pen, SIZE, SIZE, 250));
  const view = (): Image => centered(new Image(picture));

  /** Shows `subject` over `backdrop` in a new cell, with a caption. */
  const cell = <T extends DisplayObject>(title: string, subject: T, backdrop: DisplayObject = view()): T => {
    const label = Object.assign(centered(caption(title, CELL_WIDTH)), { y: SIZE / 2 + 16 });
    board.addChild(together(backdrop, subject, label));
    return subject;
  };
  const plain = (): Quad => centered(new Quad(SIZE, SIZE, 0x1e2230));

  const dusk = cell('Multipliers', together(view(), bear()), plain());
  const struck = cell('A hit flash', bear());
  cell('Alpha, part by part', bear()).alpha = 0.55;
  Object.assign(cell('Alpha of a layer', bear()), { alpha: 0.55, blendMode: 'layer' });

  const wheels = ['overlay', 'difference', 'color-dodge', 'hue'].map((blendMode) =>
    Object.assign(cell(`Blend mode: ${blendMode}`, wheel()), { blendMode }),
  );

  const hole = Object.assign(disc(0, 0, 24, 0), { blendMode: 'erase' });
  cell('Erased from a layer', together(bear(), hole)).blendMode = 'layer';
  const spot = Object.assign(disc(0, 0, 44, 0), { filter: new BlurFilter(8, 8) });
  cell('A soft mask', together(view()), plain()).filter = new AlphaMaskFilter(spot);
  const waves = new ShaderFilter(WAVES, { time: 0 });
  waves.marginX = 6;
  cell('A GLSL filter', bear()).filter = waves;
  cell('A list of filters', bear(), plain()).filters = [waves, new GlowFilter(0xffe070, 1, 6)];

  onLayout(stage, (width, height) => {
    const columns = width > height ? 4 : 3;
    const rows = board.numChildren / columns;
    for (let i = 0; i < board.numChildren; i++) {
      const [column, row] = [(i % columns) - (columns - 1) / 2, Math.floor(i / columns) - (rows - 1) / 2];
      Object.assign(board.getChildAt(i), { x: column * CELL_WIDTH, y: row * CELL_HEIGHT - 12 });
    }
    const scale = Math.min(width / (columns * CELL_WIDTH + 40), height / (rows * CELL_HEIGHT + 30));
    Object.assign(board, { x: width / 2, y: height / 2, scale });
  });
  run((time) => {
    const night = 0.5 - 0.5 * Math.cos(time * 1.5);
    dusk.colorTransform = new ColorTransform(1 - 0.75 * night, 1 - 0.6 * night, 1 - 0.1 * night);
    struck.colorTransform = (time + 0.05) % 1 < 0.15 ? WHITE_FLASH : null;
    for (const turning of wheels) turning.rotation = time * 0.4;
    for (const roaming of [hole, spot]) Object.assign(roaming, { x: Math.cos(time) * 22, y: Math.sin(time) * 22 });
    waves.uniforms.time = time;
  });
};

export default demo;

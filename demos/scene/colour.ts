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
import { Board } from './support/board.ts';
import { drawn, landscape, startStage } from './support/stage.ts';

const SIZE = 150;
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
  const { stage, run } = await startStage(host, 0x12141d, 0, true);
  const board = new Board();
  const picture = drawn(SIZE, SIZE, (pen) => landscape(pen, SIZE, SIZE, 250));
  const view = (): Image => centered(new Image(picture));

  /** Shows `subject` over `backdrop` in a new cell, with a caption. */
  const cell = <T extends DisplayObject>(title: string, subject: T, backdrop: DisplayObject = view()): T => {
    board.add(title, backdrop, subject);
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

  board.fill(stage, SIZE);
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

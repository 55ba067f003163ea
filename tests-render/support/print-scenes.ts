// Scenes that are printed and compared with a stage's picture of them, in Node and in the browser.
import { BitmapData, ColorTransform, Matrix, Rectangle } from 'stage3d-webgpu';
import { PrintJob } from 'stage3d-webgpu/printing';
import {
  AlphaMaskFilter,
  BlurFilter,
  DropShadowFilter,
  GlowFilter,
  Image,
  MeshBatch,
  MeshStyle,
  Quad,
  Shape,
  Sprite,
  Sprite3D,
  Stage,
  SubTexture,
  TextField,
  TextFormat,
  Texture,
} from 'stage3d-webgpu/scene';
import { blockFont } from './fonts.ts';

export const PAPER = { width: 240, height: 160 };
export const DPI = 144;

export const at = (object, x = 0, y = 0, more = {}) => Object.assign(object, { x, y }, more);

export function group(...children) {
  const sprite = new Sprite();
  for (const child of children) sprite.addChild(child);
  return sprite;
}

export function shape(draw) {
  const made = new Shape();
  draw(made.graphics);
  return made;
}

export function disc(radius, color = 0, alpha = 1) {
  return shape((g) => {
    g.beginFill(color, alpha);
    g.drawCircle(0, 0, radius);
  });
}

export const label = (text, font = 'Inter', size = 16, more = {}) =>
  new TextField(220, 60, text, Object.assign(new TextFormat(font, size, 0x102060, 'left', 'top'), more));

/** Red grows to the right and green downwards. The lower right quarter is half clear. */
export function ramp(size = 32) {
  const pixels = new BitmapData(size, size, true, 0);
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const alpha = Math.min(x, y) >= size / 2 ? 0x80 : 0xff;
      pixels.setPixel32(x, y, (alpha << 24) | (((x * 255) / size) << 16) | (((y * 255) / size) << 8) | 0x60);
    }
  }
  return Texture.fromBitmapData(pixels);
}

function gradient(type, { alphas = [1, 1, 1], size = 70, spread = 'pad', light = 'rgb', focus = 0 } = {}) {
  const box = new Matrix().createGradientBox(size, size, 0.4, 35 - size / 2, 35 - size / 2);
  return shape((g) => {
    g.beginGradientFill(type, [0xff0000, 0x00c040, 0x0020ff], alphas, [0, 100, 255], box, spread, light, focus);
    g.drawRoundRect(0, 0, 70, 70, 20);
  });
}

function zigzag(caps, joints, scaleMode = 'normal') {
  return shape((g) => {
    g.lineStyle(10, 0x006080, 0.7, false, scaleMode, caps, joints, 4);
    g.drawPath([1, 2, 2, 3], [0, 40, 15, 0, 30, 40, 50, 40, 50, 0]);
  });
}

function star(winding) {
  const corners = [0, 2, 4, 1, 3].flatMap((i) => [30 * Math.sin(i * 1.2566), -30 * Math.cos(i * 1.2566)]);
  return shape((g) => {
    g.beginFill(0xe06000);
    g.drawPath([1, 2, 2, 2, 2], corners, winding);
  });
}

function bitmapFill(repeat) {
  return shape((g) => {
    g.beginBitmapFill(ramp(), new Matrix(1, 0, 0, 1, 16, 16), repeat, true);
    g.drawEllipse(0, 0, 70, 70);
  });
}

function withCorners(mesh, setter, values) {
  for (const [corner, value] of values.entries()) mesh[setter](corner, value);
  return mesh;
}

class Custom extends Sprite {
  quad = new Quad(50, 50, 0x8000c0);
  render(painter) {
    painter.batchMesh(this.quad);
  }
}

const blended = (modes) =>
  group(
    at(new Quad(240, 70, 0x4080c0), 0, 50),
    ...modes.map((blendMode, i) => at(disc(34, 0xe07030, 0.9), 45 + i * 75, 60, { blendMode })),
  );

/** Two discs that overlap, and whatever else is given. */
const pair = (...others) => group(at(disc(22, 0xe03020), 25, 25), at(disc(22, 0x2050d0), 45, 45), ...others);

/** Up to six objects of 70 by 70, over a band of colour. */
const tiled = (...objects) =>
  group(
    at(new Quad(240, 80, 0xf0c040), 0, 40),
    ...objects.map((object, i) => at(object, 5 + (i % 3) * 80, 5 + Math.floor(i / 3) * 80)),
  );

const having = Object.assign;
const recolored = (object, ...terms) => having(object, { colorTransform: new ColorTransform(...terms) });
const fading = () => gradient('linear', { alphas: [1, 0.1, 0.9] });
const softened = (object, ...settings) => having(object, { filter: new AlphaMaskFilter(...settings) });

/** Each scene, after the number of images that its page draws. */
export const SCENES = {
  shapes: [
    0,
    () =>
      group(
        at(zigzag('round', 'round'), 15, 20),
        at(zigzag('square', 'miter'), 85, 20),
        at(zigzag('none', 'bevel', 'none'), 150, 10, { scale: 1.5 }),
        at(star('evenOdd'), 40, 120),
        at(star('nonZero'), 110, 120),
        at(group(disc(25, 0xff0000), at(new Quad(40, 30, 0x0000ff), 0, 0, { rotation: 0.3 })), 180, 110, {
          alpha: 0.5,
        }),
      ),
  ],
  gradients: [
    0,
    () =>
      group(
        at(gradient('linear', { light: 'linearRGB' }), 5, 5),
        at(gradient('radial', { focus: 0.6 }), 85, 5),
        at(gradient('linear', { alphas: [1, 0, 0.8] }), 165, 5, { alpha: 0.7 }),
        at(gradient('linear', { size: 30, spread: 'reflect' }), 5, 85),
        at(gradient('radial', { size: 40, spread: 'repeat', focus: -0.3 }), 85, 85),
        shape((g) => {
          g.lineStyle(14);
          g.lineGradientStyle(
            'linear',
            [0xff0000, 0xff],
            [1, 1],
            [0, 255],
            new Matrix().createGradientBox(70, 70, 0, 165),
          );
          g.drawCircle(200, 120, 28);
        }),
      ),
  ],
  'vertex colours': [
    0,
    () =>
      group(
        at(withCorners(new Quad(100, 140), 'setVertexColor', [0xff0000, 0x00ff00, 0x0000ff, 0]), 10, 10, {
          alpha: 0.8,
        }),
        at(withCorners(new Quad(100, 140, 0x004080), 'setVertexAlpha', [1, 1, 0, 0]), 130, 10),
      ),
  ],
  images: [
    15,
    () => {
      const texture = ramp();
      const batch = new MeshBatch();
      batch.addMesh(new Image(new SubTexture(texture, new Rectangle(0, 0, 16, 32))));
      batch.addMesh(at(new Image(new SubTexture(texture, new Rectangle(16, 0, 16, 32))), 0, 34));
      return group(
        at(new Image(texture), 5, 5, { scale: 2 }),
        at(new Image(texture), 100, 5, { rotation: 0.6, scale: 1.5, color: 0x40ff80, alpha: 0.8 }),
        at(new Image(new SubTexture(texture, new Rectangle(8, 0, 24, 16), false, null, true)), 150, 5, { scale: 2.5 }),
        at(batch, 210, 5),
        at(new Image(texture), 5, 85, { scale9Grid: new Rectangle(8, 8, 16, 16), width: 110, height: 70 }),
        at(withCorners(new Image(texture), 'setVertexAlpha', [1, 0, 1, 0]), 140, 85, { scale: 2 }),
      );
    },
  ],
  'bitmap fills': [
    null,
    () => group(at(bitmapFill(true), 5, 25, { scale: 1.5 }), at(bitmapFill(false), 125, 25, { scale: 1.5 })),
  ],
  text: [
    0,
    () =>
      group(
        at(label('Quartz façade, AV office', 'Inter', 18), 8, 6, {
          background: true,
          backgroundColor: 0xffe0a0,
          height: 28,
        }),
        at(label('Slanted and spaced', 'Inter', 18, { italic: true, letterSpacing: 2, underline: true }), 8, 44),
        at(label('Bold 123', 'Inter', 36, { bold: true }), 20, 80, { rotation: 0.15, alpha: 0.6 }),
      ),
  ],
  'bitmap font': [1, () => group(at(label('Blocks of AV text', blockFont(), 20), 10, 10))],
  masks: [
    0,
    () => {
      const tile = (x, y, more) => at(group(new Quad(70, 70, 0x2060c0), at(disc(25, 0xffc000), 35, 35)), x, y, more);
      const discs = () => group(at(disc(22), 25, 25), at(disc(22), 45, 45), at(new Quad(20, 20), 50, 0));
      const inTree = at(star('nonZero'), 200, 120);
      return group(
        tile(5, 5, { mask: at(disc(30), 25, 35) }),
        tile(85, 5, { mask: discs() }),
        tile(165, 5, { mask: discs(), maskInverted: true }),
        tile(5, 85, { scrollRect: new Rectangle(20, 10, 40, 50) }),
        at(group(tile(0, 0, { mask: at(zigzag('round', 'round'), 10, 15) })), 85, 85, { mask: new Quad(50, 70) }),
        tile(165, 85, { mask: inTree }),
        inTree,
      );
    },
  ],
  'objects masked by text': [
    1,
    () => group(at(new Quad(200, 60, 0xc02040), 10, 10, { mask: label('MA SK', blockFont(), 30) })),
  ],
  'blend modes of PDF': [0, () => blended(['normal', 'multiply', 'screen'])],
  'blend modes that PDF lacks': [1, () => group(blended(['normal', 'add']), at(new Quad(60, 20, 0x008000), 130, 60))],
  layers: [
    0,
    () =>
      tiled(
        having(pair(), { blendMode: 'layer', alpha: 0.5 }),
        having(pair(), { blendMode: 'difference', mask: at(disc(25), 35, 35) }),
        having(pair(at(pair(), 30, 0, { blendMode: 'multiply', scale: 0.6 })), { blendMode: 'layer' }),
        having(pair(at(new Quad(70, 20, 0x40ff40), 0, 25, { blendMode: 'overlay' })), { cacheAsBitmap: true }),
        having(group(having(pair(), { blendMode: 'layer', alpha: 0.7 })), { alpha: 0.7 }),
        having(pair(), { blendMode: 'luminosity', scrollRect: new Rectangle(10, 10, 50, 50) }),
      ),
  ],
  'layers that PDF lacks': [
    3,
    () =>
      tiled(
        having(pair(at(disc(15), 35, 35, { blendMode: 'erase' })), { blendMode: 'layer', alpha: 0.8 }),
        having(pair(having(fading(), { blendMode: 'alpha' })), { blendMode: 'layer' }),
        having(pair(), { blendMode: 'subtract' }),
      ),
  ],
  'colour transforms': [
    2,
    () =>
      tiled(
        recolored(pair(recolored(label('Tint', 'Inter', 30, { color: 0xffffff }), 0.2)), 1, 0.5, 1, 0.7),
        recolored(pair(), 0, 0, 0, 1, 255, 255, 255, 0),
        recolored(pair(), 3, 1, 0.5, 0.6, -60, 100, 0, 0),
        recolored(fading(), -1, -1, -1, 1, 255, 255, 255, 0),
        recolored(group(at(new Image(ramp()), 0, 0, { scale: 2, color: 0xff80ff })), 0.5, 0.5, 0.5, 1, 0, 0, 120),
        recolored(group(having(pair(), { filter: new BlurFilter(1, 1) })), 0.3, 1, 1),
      ),
  ],
  'colour transforms that PDF lacks': [
    2,
    () =>
      tiled(
        recolored(pair(at(disc(15, 0xffffff, 0.5), 35, 35)), 2, 2, 1, 1, -150, -100),
        recolored(pair(), 1, 1, 1, 0.5, 0, 0, 0, 60),
      ),
  ],
  'soft masks': [
    1,
    () => {
      const shared = fading();
      return tiled(
        softened(pair(), shared),
        having(softened(pair(), shared), { alpha: 0.6, blendMode: 'multiply', scaleY: 0.8 }),
        softened(pair(), at(disc(20, 0, 0.8), 35, 35), true),
        softened(new Quad(70, 70, 0), gradient('linear'), false, 'luminance'),
        softened(pair(), at(disc(20), 35, 35, { filter: new BlurFilter(4, 4) })),
        having(pair(), { filters: [new AlphaMaskFilter(label('Soft', 'Inter', 36, { bold: true }))] }),
      );
    },
  ],
  filters: [
    4,
    () =>
      group(
        at(new Quad(240, 30, 0x80c0ff), 0, 100),
        at(new Image(ramp()), 15, 15, { scale: 1.5, filter: new BlurFilter(4, 4) }),
        at(group(disc(25, 0xff4000)), 130, 40, { filter: new DropShadowFilter(), alpha: 0.7 }),
        at(disc(25, 0xffc000), 60, 115, { filter: new GlowFilter(0xff0000), blendMode: 'multiply' }),
        at(new Quad(60, 60, 0x008040), 150, 85, { filter: new BlurFilter(3, 3), mask: disc(50) }),
      ),
  ],
  'custom objects and depth': [
    3,
    () => {
      const card = at(new Sprite3D(), 110, 50, { rotationY: 0.9, rotationX: 0.4 });
      card.addChild(new Quad(120, 80, 0x00a0a0));
      const styled = at(new Quad(50, 50, 0xc08000), 10, 90, { style: new (class extends MeshStyle {})() });
      return group(at(new Custom(), 10, 10), styled, card);
    },
  ],
};

export function print(sprite, options = null, settings = {}, printArea = null) {
  const job = new PrintJob({ paper: PAPER, margin: 0, ...settings });
  job.start();
  job.addPage(sprite, printArea, options);
  return job.toPDF();
}

/** Quicker than the default, and still not the stage's own resolution. */
export const COARSE = { resolution: 180 };

/** The stage's own picture of a scene at `DPI`, and the PDF of it from that stage. */
export async function showAndPrint(name, options = null, printArea = null) {
  const stage = await Stage.create({ ...PAPER, pixelRatio: DPI / 72, color: 0xffffff, autoRender: false });
  const sprite = stage.addChild(SCENES[name][1]());
  stage.nextFrame();
  const [before, pdf, after] = [
    stage.drawToBitmapData(),
    await print(sprite, options, COARSE, printArea),
    stage.drawToBitmapData(),
  ];
  const { driverInfo } = stage.painter.context;
  stage.dispose();
  return { before, pdf, after, driverInfo };
}

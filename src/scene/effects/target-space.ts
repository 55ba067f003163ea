// Conversions between the coordinates of a render state and the pixels of its target.
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Matrix3D } from '../../foundation/geom/matrix3d.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { nextPowerOfTwo } from '../../foundation/numbers.ts';
import type { Context3D } from '../../index.ts';
import { Extent, transformRectangle } from '../geometry/extent.ts';
import { isInvertible } from '../geometry/matrices.ts';
import type { Painter } from '../rendering/painter.ts';
import { STORAGE, type TextureStorage } from '../textures/texture-storage.ts';
import { PADDED_PROJECTION, type RenderState, TO_CLIP_SPACE } from './render-state.ts';

const raw = new Float64Array(16);
const matrix = new Matrix();
const projection = new Matrix3D();
const toCorner = new Matrix();
const clip = new Rectangle();

/** In pixels, with any padding: a side of a texture, or of the back buffer. */
export function allocatedSide(
  storage: TextureStorage | undefined,
  context: Context3D,
  side: 'width' | 'height',
): number {
  if (!storage) return side === 'width' ? context.backBufferWidth : context.backBufferHeight;
  return storage.isPaddedOn(context) ? nextPowerOfTwo(storage[side]) : storage[side];
}

function fromClipSpace(state: RenderState, context: Context3D, out: Matrix): Matrix {
  const storage = state.renderTarget?.[STORAGE];
  const width = allocatedSide(storage, context, 'width');
  const height = allocatedSide(storage, context, 'height');
  const w = Math.max(Math.abs(raw[15]), 1e-3);
  const x = width / 2 / w;
  const y = -height / 2 / w;
  return out.setTo(raw[0] * x, raw[1] * y, raw[4] * x, raw[5] * y, raw[12] * x + width / 2, raw[13] * y + height / 2);
}

/** From the coordinates that `modelview` starts in to pixels. Under perspective, it holds near the origin. */
export function toPixels({ state, context }: Painter, modelview: Readonly<Matrix> | null, out: Matrix): Matrix {
  if (state.is3D) {
    state[TO_CLIP_SPACE](modelview).copyRawDataTo(raw);
    return fromClipSpace(state, context, out);
  }
  stageToPixels(state, context, matrix);
  return modelview ? out.copyFrom(modelview).concat(matrix) : out.copyFrom(matrix);
}

/** The projection is kept in single precision, which would turn a scale of 2 into 1.9999999. */
function tidy(value: number, tolerance: number): number {
  const round = Math.round(value * 1000) / 1000;
  return Math.abs(round - value) < tolerance ? round : value;
}

function stageToPixels(state: RenderState, context: Context3D, out: Matrix): Matrix {
  state[PADDED_PROJECTION](projection).copyRawDataTo(raw);
  const { a, b, c, d, tx, ty } = fromClipSpace(state, context, out);
  return out.setTo(tidy(a, 1e-6), b, c, tidy(d, 1e-6), tidy(tx, 1e-3), tidy(ty, 1e-3));
}

/** The pixels whose centres lie inside the clip and the target, as a stencil mask would choose them. */
export function visiblePixels({ state, context }: Painter, out: Rectangle): Rectangle {
  const storage = state.renderTarget?.[STORAGE];
  out.setTo(0, 0, storage?.width ?? context.backBufferWidth, storage?.height ?? context.backBufferHeight);
  if (!state.clipRect) return out;
  const { x, y, right, bottom } = transformRectangle(state.clipRect, stageToPixels(state, context, matrix), clip);
  const left = Math.ceil(x - 0.501);
  const top = Math.ceil(y - 0.501);
  return out.intersection(clip.setTo(left, top, Math.ceil(right - 0.501) - left, Math.ceil(bottom - 0.501) - top), out);
}

/** The whole pixels that an area touches, given after the 2D modelview matrix. Null if it reaches behind the camera. */
export function pixelsCovered(painter: Painter, area: Readonly<Rectangle>): Rectangle | null {
  const extent = new Extent();
  for (let corner = 0; corner < 4; corner++) {
    toPixels(
      painter,
      new Matrix(1, 0, 0, 1, corner & 1 ? area.right : area.x, corner & 2 ? area.bottom : area.y),
      toCorner,
    );
    if (!(raw[15] > 1e-3)) return null;
    extent.add(toCorner.tx, toCorner.ty);
  }
  const { x, y, right, bottom } = extent.toRectangle();
  const [left, top] = [Math.floor(x + 0.01), Math.floor(y + 0.01)];
  return new Rectangle(left, top, Math.ceil(right - 0.01) - left, Math.ceil(bottom - 0.01) - top);
}

const inverse = new Matrix();

/** What can be seen, in the coordinates of the object being drawn, or null if that cannot be told. */
export function viewBounds(painter: Painter, out: Rectangle): Rectangle | null {
  const { state } = painter;
  if (state.is3D || !isInvertible(toPixels(painter, state.modelviewMatrix, inverse))) return null;
  return transformRectangle(visiblePixels(painter, out), inverse.invert(), out);
}

import { requireInstance } from '../../foundation/arguments.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Point } from '../../foundation/geom/point.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { CAPTURE, OPTIONS, Stage, UNDERLAYS } from './stage.ts';

/**
 * A picture of a stage's view together with its `stage3Ds`: its colour, then what each visible layer's back buffer
 * holds now, and then the display list.
 */
export function drawLayersToBitmapData(stage: Stage, out: BitmapData | null = null): BitmapData {
  requireInstance(stage, Stage, 'stage', 'a Stage');
  const layers = stage[UNDERLAYS].made.filter((layer) => layer.visible && layer.context3D?.backBufferWidth);
  if (layers.length === 0) return stage.drawToBitmapData(out);
  const top = stage[CAPTURE](null, 0);
  const picture = out ?? new BitmapData(top.width, top.height, true, 0);
  picture.fillRect(picture.rect, stage[OPTIONS].transparent ? 0 : 0xff000000 | stage.color);
  const { pixelRatio } = stage;
  for (const { context3D, element, x, y } of layers) {
    const { backBufferWidth: width = 1, backBufferHeight: height = 1 } = context3D ?? {};
    // Its canvas is opaque, whatever alpha the back buffer holds.
    const frame = new BitmapData(width, height, true, 0);
    context3D?.drawToBitmapData(frame);
    const { data } = frame;
    for (let at = 3; at < data.length; at += 4) data[at] = 255;
    const scale = (pixelRatio * (Number.parseFloat(element?.style.width ?? '') || width)) / width;
    const corner = new Point(Math.round(x * pixelRatio), Math.round(y * pixelRatio));
    if (scale === 1) picture.copyPixels(frame, frame.rect, corner);
    else picture.draw(frame, new Matrix(scale, 0, 0, scale, corner.x, corner.y), null, null, null, true);
  }
  picture.copyPixels(top, top.rect, new Point(), null, null, true);
  return picture;
}

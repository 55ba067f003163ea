import { requireInstance } from '../../foundation/arguments.ts';
import type { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { useRasterizer } from '../../foundation/image/rasterizer.ts';
import { DisplayObject } from '../tree/display-object.ts';
import { rasterize, useSnapshots } from './rasterize.ts';
import { type SnapshotOptions, snapshot } from './snapshot.ts';
import { createSoftwarePainter } from './software-painter.ts';

function drawAnywhere(object: DisplayObject, options: SnapshotOptions = {}): BitmapData {
  requireInstance(object, DisplayObject, 'object', 'a display object');
  if (object.stage?.painter.contextValid) return snapshot(object.stage.painter, object, options);
  const painter = createSoftwarePainter();
  try {
    return snapshot(painter, object, options);
  } finally {
    painter.dispose();
  }
}

/** An app that imports the name below has the software back end, so `BitmapData.draw` needs no stage there. */
function servingBitmapData(): typeof drawAnywhere {
  useRasterizer(rasterize);
  useSnapshots(drawAnywhere);
  return drawAnywhere;
}

/** Draws any object into a bitmap: with its stage's context if it has one, and otherwise on the CPU. */
export const drawToBitmapData: (object: DisplayObject, options?: SnapshotOptions) => BitmapData =
  /* @__PURE__ */ servingBitmapData();

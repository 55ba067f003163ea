import { requireInstance } from '../../foundation/arguments.ts';
import type { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { useRasterizer } from '../../foundation/image/rasterizer.ts';
import { DisplayObject } from '../tree/display-object.ts';
import type { Painter } from './painter.ts';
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

/** Making a context takes far longer than a small picture, and ported code stamps many in a loop. */
const DRAWS_PER_CONTEXT = 256;
let lent: { readonly painter: Painter; numDraws: number } | null = null;

/** As `drawAnywhere`, with a context that lasts until the running script ends. */
function drawInSeries(object: DisplayObject, options: SnapshotOptions): BitmapData {
  if (object.stage?.painter.contextValid) return snapshot(object.stage.painter, object, options);
  if (!lent) queueMicrotask(releaseLent);
  lent ??= { painter: createSoftwarePainter(), numDraws: 0 };
  const loan = lent;
  // A draw within this one gets a context of its own, and so cannot release this.
  lent = null;
  try {
    return snapshot(loan.painter, object, options);
  } finally {
    releaseLent();
    lent = loan;
    if (++loan.numDraws === DRAWS_PER_CONTEXT) releaseLent();
  }
}

function releaseLent(): void {
  lent?.painter.dispose();
  lent = null;
}

/** An app that imports the name below has the software back end, so `BitmapData.draw` needs no stage there. */
function servingBitmapData(): typeof drawAnywhere {
  useRasterizer(rasterize);
  useSnapshots(drawInSeries);
  return drawAnywhere;
}

/** Draws any object into a bitmap: with its stage's context if it has one, and otherwise on the CPU. */
export const drawToBitmapData: (object: DisplayObject, options?: SnapshotOptions) => BitmapData =
  /* @__PURE__ */ servingBitmapData();

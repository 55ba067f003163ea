import { requireInstance } from '../../foundation/arguments.ts';
import type { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { DisplayObject } from '../tree/display-object.ts';
import { type SnapshotOptions, snapshot } from './snapshot.ts';
import { createSoftwarePainter } from './software-painter.ts';

/** Draws any object into a bitmap: with its stage's context if it has one, and otherwise on the CPU. */
export function drawToBitmapData(object: DisplayObject, options: SnapshotOptions = {}): BitmapData {
  requireInstance(object, DisplayObject, 'object', 'a display object');
  if (object.stage?.painter.contextValid) return snapshot(object.stage.painter, object, options);
  const painter = createSoftwarePainter();
  try {
    return snapshot(painter, object, options);
  } finally {
    painter.dispose();
  }
}

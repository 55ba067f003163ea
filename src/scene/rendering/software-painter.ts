import { createSoftwareContext } from '../../stage3d/software-context.ts';
import { Painter } from './painter.ts';

/** A painter with a context of its own on the CPU, made at once. Importing this brings in the software back end. */
export function createSoftwarePainter(context = createSoftwareContext()): Painter {
  const painter = new Painter(context);
  painter.shareContext = false;
  painter.enableErrorChecking = true;
  return painter;
}

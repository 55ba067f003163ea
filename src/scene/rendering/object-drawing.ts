// The order in which an object's properties apply: matrix and alpha, mask, filter, scrollRect, content.
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { DisplayObject } from '../display/display-object.ts';
import { isInvertible, matricesEqual } from '../geometry/matrices.ts';
import type { Painter } from './painter.ts';
import { visiblePixels } from './target-space.ts';

const matrix = new Matrix();
const area = new Rectangle();

function showsNothing({ state, context }: Painter): boolean {
  return state.clipRect !== null && visiblePixels(state, context, area).isEmpty();
}

/** A mask from another branch shifts when an ancestor of either moves, and no filter in between hears of that. */
function watchPlacement({ textureWatch }: Painter, mask: DisplayObject, maskee: DisplayObject): void {
  if (!textureWatch || !mask.above || mask.above === maskee.above || mask.above === maskee) return;
  const placement = mask.maskMatrixIn(maskee, new Matrix());
  textureWatch.addAlarm(() => !matricesEqual(mask.maskMatrixIn(maskee, matrix), placement));
}

export function drawChild(painter: Painter, object: DisplayObject, withOwnState: boolean): void {
  if (withOwnState) painter.setStateTo(object.composeMatrix(matrix), object.alpha, object.blendMode);
  if (!isInvertible(painter.state.modelviewMatrix)) return;
  // Only the triangles of a mask count, so masks and filters inside one are passed over.
  if (painter.masker.drawing) {
    object.render(painter);
    return;
  }
  const { mask, filter } = object;
  if (mask) watchPlacement(painter, mask, object);
  if (mask && painter.masker.hidesAll(mask, object)) return;
  if (mask) painter.drawMask(mask, object);
  if (!showsNothing(painter)) {
    if (filter) filter.render(painter);
    else drawUnfiltered(painter, object);
  }
  if (mask) painter.eraseMask(mask, object);
}

export function drawUnfiltered(painter: Painter, object: DisplayObject): void {
  const { scrollArea } = object;
  if (!scrollArea) {
    object.render(painter);
    return;
  }
  painter.drawMask(painter.masker.quadOver(scrollArea));
  if (!showsNothing(painter)) object.render(painter);
  painter.eraseMask(painter.masker.quadOver(scrollArea));
}

export function drawContents(painter: Painter, object: DisplayObject): void {
  const list = painter.usesRenderLists ? painter.cache.listFor(object) : null;
  if (list) {
    list.draw();
    return;
  }
  const { artwork, children } = object;
  painter.pushState();
  for (let i = artwork ? -1 : 0; i < children.length; i++) {
    const child = i < 0 ? artwork : children[i];
    if (!child?.isShown) continue;
    drawChild(painter, child, true);
    painter.restoreState();
  }
  painter.popState();
}

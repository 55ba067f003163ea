// Reads the steps of `paint` for a painter: on screen, in a snapshot and in a render texture alike.

import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { ENTER, TINT } from '../effects/render-state.ts';
import { visiblePixels } from '../effects/target-space.ts';
import { isInvertible, matricesEqual } from '../geometry/matrices.ts';
import { CURRENT_WATCH, WATCH_CONDITION } from '../textures/texture-watch.ts';
import { isOverridden, TAKES_TINT } from '../tree/display-object.ts';
import { startRound } from '../tree/invalidation.ts';
import type { DisplayNode } from '../tree/node.ts';
import { numParts, paint, partAt, type Sink } from '../tree/paint.ts';
import { maskMatrix } from '../tree/spaces.ts';
import type { Layers } from './layers.ts';
import type { Masker } from './masker.ts';
import type { Painter } from './painter.ts';

const matrix = new Matrix();
const area = new Rectangle();

export class ScreenSink implements Sink<void> {
  readonly #painter: Painter;
  readonly #masker: Masker;
  readonly #layers: Layers;

  constructor(painter: Painter, masker: Masker, layers: Layers) {
    this.#painter = painter;
    this.#masker = masker;
    this.#layers = layers;
  }

  /** The painter's state already holds the node's matrix, alpha, tint and blend mode. */
  draw(node: DisplayNode): void {
    if (!isInvertible(this.#painter.state.modelviewMatrix)) return;
    // Only the triangles of a mask count, so masks and filters inside one are passed over.
    if (this.#masker.isDrawing) this.content(node);
    else if (this.#showsNothing) return;
    else if (!this.#needsPassingLayer(node)) paint<void, void>(node, this, undefined);
    else this.#layers.draw(node, () => paint<void, void>(node, this, undefined));
  }

  /** Draws a node's parts one by one, keeping nothing. */
  drawParts(node: DisplayNode): void {
    const painter = this.#painter;
    painter.pushState();
    for (let i = 0; i < numParts(node); i++) {
      const part = partAt(node, i);
      if (!part.isShown) continue;
      painter[ENTER](part.composeMatrix(matrix), part);
      this.draw(part);
      painter.restoreState();
    }
    painter.popState();
  }

  masked(node: DisplayNode, _: unknown, drawInner: () => void): void {
    const mask = node.mask as DisplayNode;
    this.#watchPlacement(mask, node);
    if (this.#masker.hidesAll(mask, node)) return;
    this.#painter.drawMask(mask.object, node.object);
    if (!this.#showsNothing) drawInner();
    this.#painter.eraseMask(mask.object, node.object);
  }

  layered(node: DisplayNode, _: unknown, drawInner: () => void): void {
    const { blendMode } = this.#painter.state;
    // A filter's output is one kept picture already.
    if (node.filter && !node.layer?.recoloring && (blendMode === 'normal' || blendMode === 'layer')) drawInner();
    else this.#layers.draw(node, drawInner);
  }

  /** The filter draws what lies within it, through `drawUnfiltered`, if it has no output that still serves. */
  filtered(node: DisplayNode): void {
    startRound();
    node.filter?.render(this.#painter);
    startRound();
  }

  cropped(node: DisplayNode, _: unknown, drawInner: () => void): void {
    const masker = this.#masker;
    const crop = node.scrollArea as Rectangle;
    masker.push(masker.quadOver(crop), node, false);
    if (!this.#showsNothing) drawInner();
    masker.pop(masker.quadOver(crop), node, false);
  }

  content(node: DisplayNode): void {
    node.object.render(this.#painter);
  }

  get #showsNothing(): boolean {
    return this.#painter.state.clipRect !== null && visiblePixels(this.#painter, area).isEmpty();
  }

  /** Whether a node that is no layer must be drawn as one here: to multiply over what may be clear, or to be tinted. */
  #needsPassingLayer(node: DisplayNode): boolean {
    const { state } = this.#painter;
    if (node.layer !== null) return false;
    if (state.blendMode === 'multiply' && this.#layers.isInside) return true;
    // An app's own shaders know nothing of tints. A container's `render` is taken to draw its children.
    const { object, children } = node;
    return state[TINT] !== null && children.length === 0 && isOverridden(object, 'render') && !(TAKES_TINT in object);
  }

  /** A mask from another branch shifts when an ancestor of either moves, and no filter in between hears of that. */
  #watchPlacement(mask: DisplayNode, maskee: DisplayNode): void {
    const watch = this.#painter[CURRENT_WATCH];
    if (!watch || !mask.parent || mask.parent === maskee.parent || mask.parent === maskee) return;
    const placement = maskMatrix(mask, maskee, new Matrix());
    watch[WATCH_CONDITION](() => !matricesEqual(maskMatrix(mask, maskee, matrix), placement));
  }
}

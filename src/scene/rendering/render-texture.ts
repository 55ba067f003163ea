import { requireInstance } from '../../foundation/arguments.ts';
import type { Matrix } from '../../foundation/geom/matrix.ts';
import type { Context3DTextureFormat } from '../../index.ts';
import { ENTER } from '../effects/render-state.ts';
import { currentPainterOrNull } from '../gpu/current-painter.ts';
import { emptyStorage, Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import { DisplayObject, validateTree } from '../tree/display-object.ts';
import { NODE } from '../tree/node.ts';
import { CLEAR_STENCIL, DRAW_OFFSCREEN, type Painter } from './painter.ts';
import { createSoftwarePainter } from './software-painter.ts';

/**
 * A texture that objects are drawn into. It draws on the context of the stage that shows it, or on that of the
 * object's stage, and on the CPU while there is neither. It outlives that stage, but a lost context takes the
 * pixels with it: see `onRestore`.
 */
export class RenderTexture extends Texture {
  /** Set during a draw or a bundle. */
  #painter: Painter | null = null;
  #software: Painter | null = null;
  #blank = true;

  /** @param isPersistent Whether each draw or bundle adds to the picture, rather than replacing it. */
  constructor(
    width: number,
    height: number,
    readonly isPersistent = true,
    scale = 1,
    format: Context3DTextureFormat = 'bgra',
  ) {
    super(emptyStorage(width, height, scale, format), scale);
  }

  /** Draws the object with its mask, filter and blend mode. `matrix` replaces its own, and `alpha` multiplies. */
  draw(object: DisplayObject, matrix: Readonly<Matrix> | null = null, alpha = 1, antiAliasing = 0): void {
    requireInstance(object, DisplayObject, 'object', 'a display object');
    validateTree(object[NODE]);
    this.#bundle(object, antiAliasing, (painter) => {
      painter.pushState();
      painter[ENTER](matrix ?? object.transformationMatrix, object[NODE]);
      painter.state.alpha *= alpha;
      painter.drawObject(object);
      painter.popState();
    });
  }

  /** Makes the `draw` calls inside `block` one pass, in which they batch. */
  drawBundled(block: () => void, antiAliasing = 0): void {
    this.#bundle(null, antiAliasing, block);
  }

  override clear(color = 0, alpha = 0): void {
    if (this.#painter) this.#painter.clear(color, alpha);
    else if (this.#blank || !this[STORAGE].shownBy?.contextValid) super.clear(color, alpha);
    else this.#bundle(null, 0, (painter) => painter.clear(color, alpha));
    this.#blank = false;
  }

  override dispose(): void {
    super.dispose();
    this.#software?.dispose();
    this.#software = null;
  }

  #bundle(object: DisplayObject | null, antiAliasing: number, block: (painter: Painter) => void): void {
    if (this.#painter) {
      block(this.#painter);
      return;
    }
    const painter = this.#choosePainter(object);
    const untouched = this.#blank && this[STORAGE].version === 0;
    try {
      this.#painter = painter;
      painter[DRAW_OFFSCREEN](() => {
        painter.pixelSize = 1 / this.scale;
        painter.state.setRenderTarget(this, true, antiAliasing);
        painter.state.setProjectionMatrix(0, 0, this.width, this.height);
        if (untouched || !this.isPersistent) painter.clear();
        else painter[CLEAR_STENCIL]();
        this.#blank = false;
        block(painter);
      });
    } finally {
      this.#painter = null;
    }
  }

  #choosePainter(object: DisplayObject | null): Painter {
    const candidates = [this[STORAGE].shownBy, currentPainterOrNull(), object?.stage?.painter];
    const painter = candidates.find((candidate) => candidate?.contextValid);
    if (painter) return painter;
    this.#software ??= createSoftwarePainter();
    return this.#software;
  }
}

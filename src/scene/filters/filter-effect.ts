import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Context3DBufferUsage } from '../../index.ts';
import { TextureEffect } from '../effects/texture-effect.ts';
import type { VertexData } from '../geometry/vertex-data.ts';
import { currentPainter } from '../gpu/current-painter.ts';
import { type Evictable, RESOURCES } from '../gpu/resource-cache.ts';
import type { Painter } from '../rendering/painter.ts';
import type { Texture } from '../textures/texture.ts';
import { FilterPool } from './filter-pool.ts';

/**
 * One pass of a filter. This class copies its texture; a subclass overrides `createProgram` and `beforeDraw`.
 * Unless it is given vertices of its own, it draws the whole of the texture's root, with positions in points.
 */
export class FilterEffect extends TextureEffect {
  #hasOwnVertices = false;
  readonly #buffers: Evictable = { evict: () => this.purgeBuffers() };

  override uploadVertexData(vertexData: VertexData, bufferUsage?: Context3DBufferUsage): void {
    this.#hasOwnVertices = true;
    super.uploadVertexData(vertexData, bufferUsage);
  }

  override render(firstIndex = 0, numTriangles = -1): void {
    if (this.#hasOwnVertices || !this.texture) {
      currentPainter()[RESOURCES].use(this.#buffers);
      super.render(firstIndex, numTriangles);
      return;
    }
    const pool = FilterPool.of(currentPainter());
    const { width, height } = this.texture.root;
    this.vertexBuffer = pool.quad(width, height);
    try {
      this.beforeDraw(pool.context);
      pool.context.drawTriangles(pool.quadIndices);
    } finally {
      this.afterDraw(pool.context);
      this.vertexBuffer = null;
    }
  }
}

/** Makes a cleared texture the target, with its top left at the origin. */
export function beginPass(painter: Painter, output: Texture): void {
  const { state } = painter;
  const { root, width, height } = output;
  state.setRenderTarget(output, false);
  state.setProjectionMatrix(0, 0, root.width, root.height);
  state.setModelviewMatricesToIdentity();
  state.clipRect = new Rectangle(0, 0, width, height);
  state.blendMode = 'none';
  painter.clear();
}

export function drawEffect(painter: Painter, effect: FilterEffect, input: Texture): void {
  painter.prepareToDraw();
  effect.texture = input;
  effect.mvpMatrix3D = painter.state.mvpMatrix3D;
  effect.render();
  painter.drawCount++;
}

/** Draws all of `input` through `effect` into `output`, and gives that. */
export function runPass(painter: Painter, effect: FilterEffect, input: Texture, output: Texture): Texture {
  beginPass(painter, output);
  drawEffect(painter, effect, input);
  return output;
}

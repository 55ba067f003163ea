import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { DisplayObject } from '../display/display-object.ts';
import type { Graphics } from './graphics.ts';
import { VectorArtwork } from './vector-artwork.ts';

/** Vector shapes, and nothing else. Unlike a `Sprite` it has no children. */
export class Shape extends DisplayObject {
  private readonly vectors = this.setArtwork(new VectorArtwork());

  get graphics(): Graphics {
    return this.vectors.graphics;
  }

  /** @internal */
  override getSolidRectangle(out: Rectangle): boolean {
    return this.vectors.getSolidRectangle(out);
  }
}

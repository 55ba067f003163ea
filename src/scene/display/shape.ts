import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Graphics } from '../graphics/graphics.ts';
import { VectorArtwork } from '../graphics/vector-artwork.ts';
import { DisplayObject, SOLID_RECTANGLE } from '../tree/display-object.ts';

/** Vector shapes, and nothing else. Unlike a `Sprite` it has no children. */
export class Shape extends DisplayObject {
  readonly #vectors = new VectorArtwork(this);

  get graphics(): Graphics {
    return this.#vectors.graphics;
  }

  /** @internal */
  override [SOLID_RECTANGLE](out: Rectangle): boolean {
    return this.#vectors[SOLID_RECTANGLE](out);
  }
}

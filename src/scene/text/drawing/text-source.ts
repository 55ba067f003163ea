import type { Rectangle } from '../../../foundation/geom/rectangle.ts';
import type { MeshStyle } from '../../meshes/mesh-style.ts';
import type { BitmapFont } from '../bitmap/bitmap-font.ts';

/** The key of a text field's {@link TextSource}. */
export const TEXT_SOURCE = Symbol('textSource');

/** What drawing, printing and controls need of a text field, beyond its public members. */
export interface TextSource {
  /** The box in local coordinates. */
  box(): Rectangle;
  styleFor(font: BitmapFont | null): MeshStyle | null;
  /** Called when a font has arrived or gone, so that the text may have another size. */
  onFontsChanged: (() => void) | null;
}

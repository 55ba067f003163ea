import type { Rectangle } from '../../../foundation/geom/rectangle.ts';
import type { MeshStyle } from '../../meshes/mesh-style.ts';
import type { BitmapFont } from '../bitmap/bitmap-font.ts';
import type { TextSpan } from '../layout/cell-style.ts';
import type { Decoration } from './decorations.ts';

/** The key of a text field's {@link TextSource}. */
export const TEXT_SOURCE = Symbol('textSource');

/** What a `RichTextField` adds. */
export interface RichSource {
  spans(): readonly TextSpan[];
  /** The selection and the focus ring on a range of lines. They show on screen, and not on paper. */
  highlights(firstLine: number, endLine: number): Decoration[];
  /** Whether a pointer is being dragged to select, and so is not to scroll. */
  isSelecting(): boolean;
}

/** What drawing, printing and controls need of a text field, beyond its public members. */
export interface TextSource {
  /** The box in local coordinates. */
  box(): Rectangle;
  styleFor(font: BitmapFont | null): MeshStyle | null;
  /** Called when a font has arrived or gone, so that the text may have another size. */
  onFontsChanged: (() => void) | null;
  rich: RichSource | null;
  relayOut(): void;
  redraw(): void;
}

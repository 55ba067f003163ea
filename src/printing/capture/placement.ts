// Capturing works in the drawing's coordinates: those of the printed sprite after its own scale and rotation. They
// stand in for the stage's points, in which filters and unscaled lines are measured, and all pages of a sprite share them.
import type { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Content } from '../pdf/content.ts';
import type { ImageStore } from '../pdf/images.ts';
import type { ColorMap } from './colors.ts';
import type { FontStore } from './font-store.ts';
import type { PageGrid } from './page-grid.ts';
import type { Rasterizer } from './rasterizer.ts';
import type { TextureStore } from './texture-store.ts';

/** What the pages of a job share. */
export interface Stores {
  readonly fonts: FontStore;
  readonly images: ImageStore;
  readonly textures: TextureStore;
  readonly rasterizer: Rasterizer;
}

/** Draws what an object shows by itself on the placement's page. `blendMode` is PDF's name for it. */
export type DrawVectors = (placement: Placement, alpha: number, blendMode: string) => void;

/** Where an object is drawn, and what it inherits, in a file of any kind. */
export interface Viewpoint {
  /** From the object's coordinates to the drawing's. */
  readonly matrix: Readonly<Matrix>;
  /** What colour transforms make of its paints. */
  readonly colors: ColorMap;
  /** The part of the drawing in which the object can show. */
  readonly visible: Readonly<Rectangle>;
  /** The pixels to a unit of the drawing that a texture needs. Infinity keeps all that it has. */
  readonly density: number;
}

/** The same on a page of a PDF. */
export interface Placement extends Viewpoint {
  readonly content: Content;
  readonly stores: Stores;
  readonly grid: PageGrid;
  readonly page: number;
}

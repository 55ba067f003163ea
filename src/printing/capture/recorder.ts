// Walks a display list in the painter's order, and writes each object as PDF or, failing that, as a picture.
import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { DisplayObject } from '../../scene/display/display-object.ts';
import { Mesh } from '../../scene/display/mesh.ts';
import { transformRectangle } from '../../scene/geometry/extent.ts';
import { TextField } from '../../scene/text/text-field.ts';
import { Content } from '../pdf/content.ts';
import { regionOfMask } from './masks.ts';
import { prepareMesh } from './meshes.ts';
import { needsPainter, someWithin } from './object-kinds.ts';
import type { ByPage, PageGrid } from './page-grid.ts';
import { clipTo, type Region, subpathOf } from './paths.ts';
import type { DrawVectors, Placement, Stores } from './placement.ts';
import { prepareShapes } from './shapes.ts';
import { Survey } from './survey.ts';
import { prepareInvisibleText, prepareText } from './text.ts';
import { drawImage, wholePixels } from './texture-paint.ts';

const BLEND_MODES: ReadonlyMap<string, string> = new Map([
  ['normal', 'Normal'],
  ['multiply', 'Multiply'],
  ['screen', 'Screen'],
]);
/** Each patch draws the whole sprite again, so more than this become one. */
const MAX_PATCHES = 8;

/** A part of the drawing, and where it goes on a page. */
export interface Sheet {
  /** Its number in the grid. */
  readonly page: number;
  readonly visible: Readonly<Rectangle>;
  /** From the drawing to PDF's coordinates. */
  readonly toPaper: Readonly<Matrix>;
}

export interface RasterSettings {
  /** Pixels to a unit of the drawing. */
  readonly scale: number;
  readonly wholePage: boolean;
}

interface State extends Placement {
  /** The ancestors' alpha. */
  readonly alpha: number;
  readonly blendMode: string;
}

function regionOfRectangle({ x, y, right, bottom }: Readonly<Rectangle>, matrix: Readonly<Matrix>): Region {
  return { path: [subpathOf([x, y, right, y, right, bottom, x, bottom])], winding: 'nonZero', matrix };
}

/** Whether a descendant blends with what lies beneath the object. A filter keeps its content apart from that. */
function blendsWithin({ filter, children }: DisplayObject): boolean {
  const differs = (child: DisplayObject): boolean => child.blendMode !== 'auto' && child.blendMode !== 'normal';
  return !filter && children.some((child) => child.isShown && (differs(child) || blendsWithin(child)));
}

/** Null if PDF cannot express the object. */
function prepareVectors(object: DisplayObject, placement: Placement): DrawVectors | null {
  if (object instanceof Mesh) return prepareMesh(object, placement);
  return object instanceof TextField ? prepareText(object, placement) : prepareShapes(object, placement);
}

/** Records the pages of one sprite, which must not change meanwhile. */
export class Recorder {
  private readonly survey = new Survey(true);
  // What was worked out for the objects that span pages, each of which would otherwise work it out again.
  private readonly vectors = new Map<DisplayObject, DrawVectors | null>();
  private readonly clips = new Map<DisplayObject, Region | null>();
  private readonly invisibleTexts = new Map<DisplayObject, (placement: Placement) => void>();
  private readonly children = new Map<DisplayObject, ByPage<DisplayObject>>();
  /** Areas of the current page where something blends in a way that PDF lacks. A picture of the result covers them. */
  private patches: Rectangle[] = [];
  /** A PDF page is clear, and screening over nothing is not screening over white. */
  private readonly needsPaper: boolean;

  constructor(
    private readonly root: DisplayObject,
    private readonly matrix: Readonly<Matrix>,
    private readonly grid: PageGrid,
    private readonly stores: Stores,
    private readonly raster: RasterSettings,
  ) {
    this.needsPaper = someWithin(root, ({ blendMode }) => blendMode === 'screen');
  }

  record({ page, visible, toPaper }: Sheet): Content {
    const { root, matrix, grid, stores } = this;
    const content = new Content(toPaper);
    const state: State = { content, stores, grid, page, matrix, visible, alpha: 1, blendMode: 'normal' };
    const painted = this.survey.areaOf(root, matrix).intersection(visible);
    if (painted.isEmpty()) return content;
    this.patches = [];
    content.add(`${content.pathAround(visible)} W n`);
    if (this.needsPaper) content.add(`1 g ${content.pathAround(painted)} f`);
    if (this.raster.wholePage) this.patch(root, { ...state, visible: painted });
    else this.draw(root, state);
    for (const patch of this.patches) this.drawPicture(root, { ...state, visible: patch }, true);
    return content;
  }

  private draw(object: DisplayObject, outer: State): void {
    const { content, matrix } = outer;
    const visible = this.survey.areaOf(object, matrix).intersection(outer.visible);
    if (visible.isEmpty()) return;
    const blendMode = object.blendMode === 'auto' ? outer.blendMode : object.blendMode;
    const state = { ...outer, visible, blendMode };
    const { mask, scrollArea } = object;
    const clip =
      mask &&
      this.remembered(this.clips, object, state, () =>
        regionOfMask(mask, mask.maskMatrixIn(object, new Matrix()).concat(matrix), object.maskInverted),
      );
    const drawContent = object.filter || needsPainter(object) || (mask && !clip) ? null : this.vectorsOf(object, state);
    if (!drawContent) this.rasterize(object, state);
    else if (!clip && !scrollArea) drawContent();
    else {
      content.scoped(() => {
        if (clip) clipTo(state, clip, object.maskInverted);
        if (scrollArea) clipTo(state, regionOfRectangle(scrollArea, matrix));
        drawContent();
      });
    }
  }

  /** Gives a function that draws the object and its children, or null if PDF cannot express the object. */
  private vectorsOf(object: DisplayObject, state: State): (() => void) | null {
    const alpha = state.alpha * object.alpha;
    const blendMode = BLEND_MODES.get(state.blendMode);
    const drawVectors = blendMode && this.remembered(this.vectors, object, state, () => prepareVectors(object, state));
    if (!drawVectors) return null;
    return () => {
      drawVectors(state, alpha, blendMode);
      this.forEachChild(object, { ...state, alpha }, (child, inner) => this.draw(child, inner));
    };
  }

  private forEachChild(object: DisplayObject, state: State, visit: (child: DisplayObject, state: State) => void): void {
    const matrixOf = (child: DisplayObject): Matrix => child.transformationMatrix.concat(state.matrix);
    const childrenOn = this.remembered(this.children, object, state, () => {
      const shown = object.children.filter((child) => child.isShown);
      return this.grid.deal(shown, (child) => this.survey.areaOf(child, matrixOf(child)));
    });
    for (const child of childrenOn(state.page)) visit(child, { ...state, matrix: matrixOf(child) });
  }

  private remembered<T>(known: Map<DisplayObject, T>, object: DisplayObject, state: State, workOut: () => T): T {
    if (known.has(object)) return known.get(object) as T;
    const result = workOut();
    const area = this.survey.areaOf(object, state.matrix);
    if (this.grid.numPages > 1 && !this.grid.windowOf(state.page).containsRect(area)) known.set(object, result);
    return result;
  }

  private rasterize(object: DisplayObject, state: State): void {
    if (!BLEND_MODES.has(state.blendMode) || blendsWithin(object)) {
      this.patch(object, state);
      return;
    }
    this.drawPicture(object, state, false);
    this.overlayText(object, state);
  }

  private patch(object: DisplayObject, state: State): void {
    let area = state.visible.clone();
    const absorbsAll = this.patches.length === MAX_PATCHES;
    this.patches = this.patches.filter((other) => {
      if (!absorbsAll && !other.intersects(area)) return true;
      area = area.union(other);
      return false;
    });
    this.patches.push(area);
    this.overlayText(object, state);
  }

  private drawPicture(object: DisplayObject, state: State, onPaper: boolean): void {
    const { content, matrix, visible } = state;
    const { scale } = this.raster;
    const pixels = wholePixels(transformRectangle(visible, new Matrix(scale, 0, 0, scale)));
    const image = this.stores.rasterizer.draw({ object, matrix, scale, pixels, onPaper });
    content.scoped(() => {
      content.setCompositing(state.alpha, BLEND_MODES.get(state.blendMode) ?? 'Normal');
      drawImage(content, image.objectFor(true), pixels, new Matrix(1 / scale, 0, 0, 1 / scale));
    });
  }

  private overlayText(object: DisplayObject, outer: State): void {
    // Within a Sprite3D the text lies where it would without depth.
    const state = { ...outer, visible: this.survey.areaOf(object, outer.matrix).intersection(outer.visible) };
    if (state.visible.isEmpty()) return;
    if (object instanceof TextField) {
      this.remembered(this.invisibleTexts, object, state, () => prepareInvisibleText(object, state))(state);
    }
    this.forEachChild(object, state, (child, inner) => this.overlayText(child, inner));
  }
}

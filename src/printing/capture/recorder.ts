// Reads the steps of `paint` for paper, and writes each object as PDF or, failing that, as a picture.
import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { transformRectangle } from '../../scene/geometry/extent.ts';
import { Mesh } from '../../scene/meshes/mesh.ts';
import { TextField } from '../../scene/text/text-field.ts';
import type { DisplayNode } from '../../scene/tree/node.ts';
import { paint, type Sink, shownChildrenOf } from '../../scene/tree/paint.ts';
import { isMaskFlat, maskMatrix } from '../../scene/tree/spaces.ts';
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
  /** The object's own, which are written only once its content is known to be expressible. */
  readonly clips: readonly { readonly region: Region; readonly inverted: boolean }[];
}

function regionOfRectangle({ x, y, right, bottom }: Readonly<Rectangle>, matrix: Readonly<Matrix>): Region {
  return { path: [subpathOf([x, y, right, y, right, bottom, x, bottom])], winding: 'nonZero', matrix };
}

/** Whether a descendant blends with what lies beneath the object. A filter keeps its content apart from that. */
function blendsWithin(node: DisplayNode): boolean {
  const differs = (child: DisplayNode): boolean => child.blendMode !== 'auto' && child.blendMode !== 'normal';
  return !node.filter && shownChildrenOf(node).some((child) => differs(child) || blendsWithin(child));
}

/** Null if PDF cannot express the object. */
function prepareVectors(node: DisplayNode, placement: Placement): DrawVectors | null {
  const { object } = node;
  if (object instanceof Mesh) return prepareMesh(object, placement);
  return object instanceof TextField ? prepareText(object, placement) : prepareShapes(node, placement);
}

/** Records the pages of one sprite, which must not change meanwhile. */
export class Recorder implements Sink<State, boolean> {
  readonly #survey = new Survey(true);
  // What was worked out for the objects that span pages, each of which would otherwise work it out again.
  readonly #vectors = new Map<DisplayNode, DrawVectors | null>();
  readonly #clips = new Map<DisplayNode, Region | null>();
  readonly #invisibleTexts = new Map<DisplayNode, (placement: Placement) => void>();
  readonly #children = new Map<DisplayNode, ByPage<DisplayNode>>();
  /** Areas of the current page where something blends in a way that PDF lacks. A picture of the result covers them. */
  #patches: Rectangle[] = [];
  /** A PDF page is clear, and screening over nothing is not screening over white. */
  readonly #needsPaper: boolean;
  readonly #root: DisplayNode;
  readonly #matrix: Readonly<Matrix>;
  readonly #grid: PageGrid;
  readonly #stores: Stores;
  readonly #raster: RasterSettings;

  constructor(root: DisplayNode, matrix: Readonly<Matrix>, grid: PageGrid, stores: Stores, raster: RasterSettings) {
    this.#root = root;
    this.#matrix = matrix;
    this.#grid = grid;
    this.#stores = stores;
    this.#raster = raster;
    this.#needsPaper = someWithin(root, ({ blendMode }) => blendMode === 'screen');
  }

  record({ page, visible, toPaper }: Sheet): Content {
    const root = this.#root;
    const matrix = this.#matrix;
    const grid = this.#grid;
    const stores = this.#stores;
    const content = new Content(toPaper);
    const state: State = { content, stores, grid, page, matrix, visible, alpha: 1, blendMode: 'normal', clips: [] };
    const painted = this.#survey.areaOf(root, matrix).intersection(visible);
    if (painted.isEmpty()) return content;
    this.#patches = [];
    content.add(`${content.pathAround(visible)} W n`);
    if (this.#needsPaper) content.add(`1 g ${content.pathAround(painted)} f`);
    if (this.#raster.wholePage) this.#patch(root, { ...state, visible: painted });
    else this.#draw(root, state);
    for (const patch of this.#patches) this.#drawPicture(root, { ...state, visible: patch }, true);
    return content;
  }

  /** False, with nothing written, if PDF cannot express the mask or what lies within it. */
  masked(node: DisplayNode, state: State, recordInner: (state: State) => boolean): boolean {
    const mask = node.mask as DisplayNode;
    if (!isMaskFlat(mask, node)) return false;
    const region = this.#remembered(this.#clips, node, state, () =>
      regionOfMask(mask, maskMatrix(mask, node, new Matrix()).concat(state.matrix), node.maskInverted),
    );
    return (
      region !== null && recordInner({ ...state, clips: [...state.clips, { region, inverted: node.maskInverted }] })
    );
  }

  filtered(): boolean {
    return false;
  }

  cropped(node: DisplayNode, state: State, recordInner: (state: State) => boolean): boolean {
    const region = regionOfRectangle(node.scrollArea as Rectangle, state.matrix);
    return recordInner({ ...state, clips: [...state.clips, { region, inverted: false }] });
  }

  content(node: DisplayNode, state: State): boolean {
    const blendMode = needsPainter(node) ? undefined : BLEND_MODES.get(state.blendMode);
    const drawVectors = blendMode && this.#remembered(this.#vectors, node, state, () => prepareVectors(node, state));
    if (!drawVectors) return false;
    const alpha = state.alpha * node.alpha;
    const draw = (): void => {
      for (const { region, inverted } of state.clips) clipTo(state, region, inverted);
      drawVectors(state, alpha, blendMode);
      this.#forEachChild(node, { ...state, alpha, clips: [] }, (child, inner) => this.#draw(child, inner));
    };
    if (state.clips.length > 0) state.content.scoped(draw);
    else draw();
    return true;
  }

  #draw(node: DisplayNode, outer: State): void {
    const visible = this.#survey.areaOf(node, outer.matrix).intersection(outer.visible);
    if (visible.isEmpty()) return;
    const state = { ...outer, visible, blendMode: node.blendMode === 'auto' ? outer.blendMode : node.blendMode };
    if (!paint(node, this, state)) this.#rasterize(node, state);
  }

  #forEachChild(node: DisplayNode, state: State, visit: (child: DisplayNode, state: State) => void): void {
    const matrixOf = (child: DisplayNode): Matrix => child.composeMatrix(new Matrix()).concat(state.matrix);
    const childrenOn = this.#remembered(this.#children, node, state, () => {
      return this.#grid.deal(shownChildrenOf(node), (child) => this.#survey.areaOf(child, matrixOf(child)));
    });
    for (const child of childrenOn(state.page)) visit(child, { ...state, matrix: matrixOf(child) });
  }

  #remembered<T>(known: Map<DisplayNode, T>, node: DisplayNode, state: State, workOut: () => T): T {
    if (known.has(node)) return known.get(node) as T;
    const result = workOut();
    const area = this.#survey.areaOf(node, state.matrix);
    if (this.#grid.numPages > 1 && !this.#grid.windowOf(state.page).containsRect(area)) known.set(node, result);
    return result;
  }

  #rasterize(node: DisplayNode, state: State): void {
    if (!BLEND_MODES.has(state.blendMode) || blendsWithin(node)) {
      this.#patch(node, state);
      return;
    }
    this.#drawPicture(node, state, false);
    this.#overlayText(node, state);
  }

  #patch(node: DisplayNode, state: State): void {
    let area = state.visible.clone();
    const absorbsAll = this.#patches.length === MAX_PATCHES;
    this.#patches = this.#patches.filter((other) => {
      if (!absorbsAll && !other.intersects(area)) return true;
      area = area.union(other);
      return false;
    });
    this.#patches.push(area);
    this.#overlayText(node, state);
  }

  #drawPicture(node: DisplayNode, state: State, onPaper: boolean): void {
    const { content, matrix, visible } = state;
    const { scale } = this.#raster;
    const pixels = wholePixels(transformRectangle(visible, new Matrix(scale, 0, 0, scale)));
    const image = this.#stores.rasterizer.draw({ object: node.object, matrix, scale, pixels, onPaper });
    content.scoped(() => {
      content.setCompositing(state.alpha, BLEND_MODES.get(state.blendMode) ?? 'Normal');
      drawImage(content, image.objectFor(true), pixels, new Matrix(1 / scale, 0, 0, 1 / scale));
    });
  }

  #overlayText(node: DisplayNode, outer: State): void {
    // Within a Sprite3D the text lies where it would without depth.
    const state = { ...outer, visible: this.#survey.areaOf(node, outer.matrix).intersection(outer.visible) };
    if (state.visible.isEmpty()) return;
    const { object } = node;
    if (object instanceof TextField) {
      this.#remembered(this.#invisibleTexts, node, state, () => prepareInvisibleText(object, state))(state);
    }
    this.#forEachChild(node, state, (child, inner) => this.#overlayText(child, inner));
  }
}

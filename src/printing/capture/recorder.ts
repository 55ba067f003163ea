// Reads the steps of `paint` for paper, and writes each object as PDF or, failing that, as a picture.

import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { transformRectangle } from '../../scene/geometry/extent.ts';
import { Mesh } from '../../scene/meshes/mesh.ts';
import { TextField } from '../../scene/text/text-field.ts';
import type { DisplayNode } from '../../scene/tree/node.ts';
import { paint, type Sink, shownChildrenOf } from '../../scene/tree/paint.ts';
import { isMaskFlat, maskMatrix } from '../../scene/tree/spaces.ts';
import type { Content } from '../pdf/content.ts';
import { blendsAmongParts, isIsolated, needsPaper, pdfNameOf } from './blending.ts';
import { ColorMap, recolorsAsVectors } from './colors.ts';
import { regionOfMask } from './masks.ts';
import { prepareMesh } from './meshes.ts';
import { needsPainter, someWithin } from './object-kinds.ts';
import type { ByPage, PageGrid } from './page-grid.ts';
import { clipTo, type Region, regionOfRectangle } from './paths.ts';
import type { DrawVectors, Placement, Stores } from './placement.ts';
import { prepareShapes } from './shapes.ts';
import { softMaskOf } from './soft-masks.ts';
import { type Tag, UNTAGGED } from './structure.ts';
import { Survey } from './survey.ts';
import { prepareInvisibleText, prepareText } from './text.ts';
import { drawImage, wholePixels } from './texture-paint.ts';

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
  /** Whether textures keep the pixels that they have beyond `scale`. */
  readonly keepsPictures: boolean;
}

interface State extends Placement {
  /** This and `colors` count from the nearest group on. */
  readonly alpha: number;
  readonly blendMode: string;
  /** Whether the nearest group is a layer. */
  readonly isInLayer: boolean;
  /** A group is tagged as one piece, so nothing is within it. */
  readonly tag: Tag;
  /** The object's own, which are written only once its content is known to be expressible. */
  readonly clips: readonly { readonly region: Region; readonly inverted: boolean }[];
}

type RecordInner = (state: State) => boolean;

/** That at the start of a page or a group. */
const FRESH = { alpha: 1, blendMode: 'normal', isInLayer: false, clips: [], tag: UNTAGGED } as const;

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
  readonly #maskRecorders = new Map<DisplayNode, Recorder>();
  /** Areas of the current page where something blends in a way that PDF lacks. A picture of the result covers them. */
  #patches: Rectangle[] = [];
  readonly #needsPaper: boolean;
  /** The soft masks that the root lies within. */
  #outerMasks: readonly DisplayNode[] = [];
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
    this.#needsPaper = someWithin(root, needsPaper);
  }

  /** It leaves a clip in force. */
  record({ page, visible }: Sheet, content: Content, tag: Tag): void {
    const root = this.#root;
    const matrix = this.#matrix;
    const grid = this.#grid;
    const stores = this.#stores;
    const density = this.#raster.keepsPictures ? Infinity : this.#raster.scale;
    const colors = ColorMap.IDENTITY;
    const state: State = { ...FRESH, content, stores, grid, page, density, matrix, visible, colors, tag };
    const painted = this.#survey.areaOf(root, matrix).intersection(visible);
    if (painted.isEmpty()) return;
    this.#patches = [];
    content.add(`${content.pathAround(visible)} W n`);
    if (this.#needsPaper) tag(null, content, () => content.add(`1 g ${content.pathAround(painted)} f`));
    if (this.#raster.wholePage) this.#patch(root, { ...state, visible: painted });
    else this.#draw(root, state);
    for (const patch of this.#patches)
      tag(null, content, () => this.#drawPicture(root, { ...state, visible: patch }, true));
  }

  /** False, with nothing written, if PDF cannot express the mask or what lies within it. */
  masked(node: DisplayNode, state: State, recordInner: RecordInner): boolean {
    const mask = node.mask as DisplayNode;
    if (!isMaskFlat(mask, node)) return false;
    const region = this.#remembered(this.#clips, node, state, () =>
      regionOfMask(mask, maskMatrix(mask, node, new Matrix()).concat(state.matrix), node.maskInverted),
    );
    return (
      region !== null && recordInner({ ...state, clips: [...state.clips, { region, inverted: node.maskInverted }] })
    );
  }

  layered(node: DisplayNode, state: State, recordInner: RecordInner): boolean {
    const terms = node.layer?.recoloring;
    if (terms && !recolorsAsVectors(node, terms)) return false;
    const offsets = terms?.slice(4, 7).map((offset) => offset / 255);
    const recolored = {
      ...state,
      alpha: state.alpha * (terms?.[3] ?? 1),
      colors: state.colors.around(terms ?? null, offsets),
    };
    return this.#group(node, recolored, true, recordInner, (draw) => state.content.addGroup(state.visible, draw));
  }

  /** Of all filters, PDF has only the soft mask. */
  filtered(node: DisplayNode, state: State, recordInner: RecordInner): boolean {
    const softMask = softMaskOf(node);
    if (!softMask || this.#outerMasks.includes(softMask.mask)) return false;
    const { mask, inverted, reading, colors } = softMask;
    const matrix = maskMatrix(mask, node, new Matrix()).concat(state.matrix);
    // A mask may serve several objects, and what a recorder works out holds for one placement.
    const recorder = this.#remembered(this.#maskRecorders, node, state, () => {
      return new Recorder(mask, matrix, this.#grid, this.#stores, this.#raster);
    });
    recorder.#outerMasks = [...this.#outerMasks, mask];
    const visible = inverted ? state.visible : recorder.#survey.areaOf(mask, matrix).intersection(state.visible);
    if (visible.isEmpty()) return true;
    const drawMask = (content: Content): void =>
      recorder.#draw(mask, { ...state, ...FRESH, content, matrix, visible, colors }, 'normal');
    return this.#group(node, { ...state, visible }, false, recordInner, (draw) => {
      state.content.addGroup(visible, (content) => content.addMaskedBy(reading, visible, drawMask, draw));
    });
  }

  cropped(node: DisplayNode, state: State, recordInner: RecordInner): boolean {
    const region = regionOfRectangle(node.scrollArea as Rectangle, state.matrix);
    return recordInner({ ...state, clips: [...state.clips, { region, inverted: false }] });
  }

  content(node: DisplayNode, state: State): boolean {
    const blendMode = needsPainter(node) ? undefined : pdfNameOf(state.blendMode);
    const drawVectors = blendMode && this.#remembered(this.#vectors, node, state, () => prepareVectors(node, state));
    if (!drawVectors) return false;
    const draw = (): void => {
      for (const { region, inverted } of state.clips) clipTo(state, region, inverted);
      state.tag(node, state.content, () => drawVectors(state, state.alpha, blendMode));
      this.#forEachChild(node, { ...state, clips: [] }, (child, inner) => this.#draw(child, inner));
    };
    if (state.clips.length > 0) state.content.scoped(draw);
    else draw();
    return true;
  }

  #draw(node: DisplayNode, outer: State, ownBlendMode = node.blendMode): void {
    const visible = this.#survey.areaOf(node, outer.matrix).intersection(outer.visible);
    if (visible.isEmpty()) return;
    const placed = { ...outer, visible, blendMode: ownBlendMode === 'auto' ? outer.blendMode : ownBlendMode };
    const state = { ...placed, alpha: outer.alpha * node.alpha, colors: outer.colors.around(node.tint) };
    const record = (inner: State): boolean => paint(node, this, inner);
    // As on a stage, what multiplies within a layer is a layer itself.
    const isPassingLayer = outer.isInLayer && ownBlendMode === 'multiply' && !node.layer;
    // A picture has the object's own alpha and colours in it already.
    if (!(isPassingLayer ? this.layered(node, state, record) : record(state))) this.#rasterize(node, placed);
  }

  /** Records what lies within a step apart. If that succeeds, `add` writes it under the state's clips and blending. */
  #group(
    node: DisplayNode,
    state: State,
    isInLayer: boolean,
    recordInner: RecordInner,
    add: (draw: (content: Content) => void) => void,
  ): boolean {
    const { content, colors } = state;
    const blendMode = pdfNameOf(state.blendMode);
    // Recolouring comes after blending, and outside a layer `multiply` is PDF's only over what is opaque.
    const isUnlikePdf = (mode: string): boolean =>
      colors !== ColorMap.IDENTITY || !pdfNameOf(mode) || (mode === 'multiply' && !isInLayer);
    if (!blendMode || blendsAmongParts(node, isUnlikePdf)) return false;
    const draft = content.draft();
    if (!recordInner({ ...state, ...FRESH, isInLayer, content: draft })) return false;
    content.scoped(() => {
      for (const { region, inverted } of state.clips) clipTo(state, region, inverted);
      content.setCompositing(state.alpha, blendMode);
      state.tag(node, content, () => add((group) => group.adopt(draft)));
    });
    return true;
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
    if (!pdfNameOf(state.blendMode) || (!isIsolated(node) && blendsAmongParts(node))) {
      this.#patch(node, state);
      return;
    }
    state.tag(node, state.content, () => this.#drawPicture(node, state, false));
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
    const { rasterizer, images } = this.#stores;
    const request = { object: node.object, matrix, scale, pixels, onPaper };
    const pending = rasterizer.drawLater(request);
    const image = pending
      ? images.addPending(pending)
      : images.add(rasterizer.draw(request), pixels.width * pixels.height);
    content.scoped(() => {
      content.setCompositing(state.alpha, pdfNameOf(state.blendMode) ?? 'Normal');
      drawImage(
        content,
        image.objectFor(true, state.colors.decodeFor(0xffffff)),
        pixels,
        new Matrix(1 / scale, 0, 0, 1 / scale),
      );
    });
  }

  #overlayText(node: DisplayNode, outer: State): void {
    // Within a Sprite3D the text lies where it would without depth.
    const state = { ...outer, visible: this.#survey.areaOf(node, outer.matrix).intersection(outer.visible) };
    if (state.visible.isEmpty()) return;
    const { object } = node;
    if (object instanceof TextField) {
      const show = this.#remembered(this.#invisibleTexts, node, state, () => prepareInvisibleText(object, state));
      state.tag(node, state.content, () => show(state));
    }
    this.#forEachChild(node, state, (child, inner) => this.#overlayText(child, inner));
  }
}

// Reads the steps of `paint`, as the PDF's recorder does, and writes each object as SVG or, failing that, as a picture.
import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { transformRectangle } from '../../scene/geometry/extent.ts';
import { Mesh } from '../../scene/meshes/mesh.ts';
import { TextField } from '../../scene/text/text-field.ts';
import type { DisplayNode } from '../../scene/tree/node.ts';
import { paint, type Sink, shownChildrenOf } from '../../scene/tree/paint.ts';
import { isMaskFlat, maskMatrix } from '../../scene/tree/spaces.ts';
import { blendsAmongParts, isIsolated, pdfNameOf } from '../capture/blending.ts';
import { ColorMap, recolorsAsVectors } from '../capture/colors.ts';
import { regionOfMask } from '../capture/masks.ts';
import { needsPainter } from '../capture/object-kinds.ts';
import { type Region, regionOfRectangle } from '../capture/paths.ts';
import { softMaskOf } from '../capture/soft-masks.ts';
import { Survey } from '../capture/survey.ts';
import { wholePixels } from '../capture/texture-paint.ts';
import { type Attributes, group, unlessOne } from './markup.ts';
import { clipOf, meshOf, type Spot, shapesOf, usePicture } from './paints.ts';
import { clearTextOf, textOf } from './text.ts';

export interface SvgSettings {
  /** Pixels to a unit of the drawing, for what becomes a picture. */
  readonly scale: number;
  readonly outlinesText: boolean;
}

interface State extends Spot {
  /** These count from the nearest layer or filter on. */
  readonly alpha: number;
  readonly blendMode: string;
  /** Whether the nearest of those is a layer. */
  readonly isInLayer: boolean;
}

/** Null if SVG cannot express it. */
type Markup = string | null;
type RecordInner = (state: State) => Markup;

const FRESH = { alpha: 1, blendMode: 'normal', isInLayer: false } as const;

/** CSS has PDF's blend modes, spelt with hyphens. */
function compositingOf(alpha: number, blendMode: string, isolates = false): Attributes {
  const mode = (pdfNameOf(blendMode) ?? 'Normal').replace(/\B[A-Z]/g, '-$&').toLowerCase();
  const style = mode === 'normal' ? (isolates ? 'isolation:isolate' : null) : `mix-blend-mode:${mode}`;
  return { opacity: unlessOne(alpha), style };
}

export class SvgRecorder implements Sink<State, Markup> {
  readonly #survey = new Survey(true);
  readonly #settings: SvgSettings;
  /** The soft masks that the root lies within. */
  readonly #outerMasks: readonly DisplayNode[];

  constructor(settings: SvgSettings, outerMasks: readonly DisplayNode[] = []) {
    this.#settings = settings;
    this.#outerMasks = outerMasks;
  }

  /** The root has nothing beneath it to blend with, so it can always become a picture. */
  record(root: DisplayNode, spot: Spot): string {
    const state = { ...spot, ...FRESH };
    return this.#draw(root, state, 'normal') ?? this.#pictureOf(root, state);
  }

  masked(node: DisplayNode, state: State, recordInner: RecordInner): Markup {
    const mask = node.mask as DisplayNode;
    if (!isMaskFlat(mask, node)) return null;
    const region = regionOfMask(mask, maskMatrix(mask, node, new Matrix()).concat(state.matrix), node.maskInverted);
    // A mask lies outside the object's layer, which keeps its blending in.
    const blends = !isIsolated(node) && blendsAmongParts(node);
    return region && !blends ? this.#clipped(region, node.maskInverted, state, recordInner) : null;
  }

  layered(node: DisplayNode, state: State, recordInner: RecordInner): Markup {
    const terms = node.layer?.recoloring;
    if (terms && !recolorsAsVectors(node, terms)) return null;
    const offsets = terms?.slice(4, 7).map((offset) => offset / 255);
    const colors = state.colors.around(terms ?? null, offsets);
    // Recolouring comes after blending.
    if (colors !== ColorMap.IDENTITY && blendsAmongParts(node)) return null;
    const inner = recordInner({ ...state, colors });
    return inner && group({ opacity: unlessOne(terms?.[3] ?? 1) }, inner);
  }

  /** Of all filters, only the soft mask stays a vector. */
  filtered(node: DisplayNode, state: State, recordInner: RecordInner): Markup {
    const softMask = softMaskOf(node);
    if (!softMask || softMask.inverted || this.#outerMasks.includes(softMask.mask)) return null;
    const { mask, reading } = softMask;
    const inner = recordInner(state);
    if (!inner) return inner;
    const matrix = maskMatrix(mask, node, new Matrix()).concat(state.matrix);
    const recorder = new SvgRecorder(this.#settings, [...this.#outerMasks, mask]);
    const picture = recorder.record(mask, { ...state, matrix, colors: ColorMap.IDENTITY });
    const { x, y, width, height } = state.visible;
    const style = reading.measure === 'Alpha' ? 'mask-type:alpha' : null;
    const id = state.definitions.add('mask', { maskUnits: 'userSpaceOnUse', x, y, width, height, style }, picture);
    return group({ mask: `url(#${id})` }, inner);
  }

  cropped(node: DisplayNode, state: State, recordInner: RecordInner): Markup {
    if (!isIsolated(node) && blendsAmongParts(node)) return null;
    return this.#clipped(regionOfRectangle(node.scrollArea as Rectangle, state.matrix), false, state, recordInner);
  }

  content(node: DisplayNode, state: State): Markup {
    if (needsPainter(node)) return null;
    const { object } = node;
    const compositing = (alpha: number) => compositingOf(state.alpha * alpha, state.blendMode);
    let markup: Markup;
    if (object instanceof Mesh) markup = meshOf(object, state, compositing);
    else if (object instanceof TextField) markup = textOf(object, state, compositing, this.#settings.outlinesText);
    else markup = shapesOf(node, state, compositing);
    if (markup === null) return null;
    for (const child of shownChildrenOf(node)) {
      const inner = this.#draw(child, { ...state, matrix: child.composeMatrix(new Matrix()).concat(state.matrix) });
      if (inner === null) return null;
      if (inner) markup += markup ? `\n${inner}` : inner;
    }
    return markup;
  }

  /** In SVG, what lies within a clip cannot blend with what lies beneath it. */
  #clipped(region: Region, inverted: boolean, state: State, recordInner: RecordInner): Markup {
    const inner = state.blendMode === 'normal' ? recordInner(state) : null;
    return inner && group(clipOf(state, region, inverted), inner);
  }

  /** Null if only a picture of something around it can show how it blends. */
  #draw(node: DisplayNode, outer: State, ownBlendMode = node.blendMode): Markup {
    const visible = this.#survey.areaOf(node, outer.matrix).intersection(outer.visible);
    if (visible.isEmpty()) return '';
    const blendMode = ownBlendMode === 'auto' ? outer.blendMode : ownBlendMode;
    if (!pdfNameOf(blendMode)) return null;
    const placed = { ...outer, visible, blendMode };
    const state = { ...placed, alpha: outer.alpha * node.alpha, colors: outer.colors.around(node.tint) };
    // As on a stage, what multiplies within a layer is a layer itself.
    const isInLayer = node.layer !== null || (outer.isInLayer && ownBlendMode === 'multiply');
    if (!isIsolated(node) && !isInLayer)
      return paint(node, this, state) ?? (blendsAmongParts(node) ? null : this.#pictureOf(node, placed));
    const inner = paint(node, this, { ...state, ...FRESH, isInLayer: isInLayer && !node.filter });
    return inner === null ? this.#pictureOf(node, placed) : group(compositingOf(state.alpha, blendMode, true), inner);
  }

  /** A picture has the object's own alpha and colours in it already. */
  #pictureOf(node: DisplayNode, state: State): string {
    const { object } = node;
    const { matrix, visible, colors, pictures } = state;
    const { scale } = this.#settings;
    const pixels = wholePixels(transformRectangle(visible, new Matrix(scale, 0, 0, scale)));
    const id = pictures.addObject({ object, matrix, scale, pixels, onPaper: false }, colors.decodeFor(0xffffff));
    const picture = usePicture(id, pixels, new Matrix(1 / scale, 0, 0, 1 / scale));
    return group(compositingOf(state.alpha, state.blendMode), picture) + this.#clearTextWithin(node, state);
  }

  #clearTextWithin(node: DisplayNode, outer: Spot): string {
    const spot = { ...outer, visible: this.#survey.areaOf(node, outer.matrix).intersection(outer.visible) };
    if (spot.visible.isEmpty()) return '';
    if (node.object instanceof TextField) return clearTextOf(node.object, spot);
    const texts = shownChildrenOf(node).map((child) =>
      this.#clearTextWithin(child, { ...spot, matrix: child.composeMatrix(new Matrix()).concat(spot.matrix) }),
    );
    return texts.join('');
  }
}

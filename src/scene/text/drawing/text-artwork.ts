import type { Point } from '../../../foundation/geom/point.ts';
import type { Rectangle } from '../../../foundation/geom/rectangle.ts';
import { scaleOf } from '../../geometry/matrices.ts';
import { currentPainterOrNull } from '../../gpu/current-painter.ts';
import type { Mesh } from '../../meshes/mesh.ts';
import { Artwork, type ArtworkView } from '../../tree/artwork.ts';
import { type BoundsQuery, boundsOfRectangle, MEASURE } from '../../tree/bounds.ts';
import { NODE } from '../../tree/node.ts';
import type { CellStyle } from '../layout/cell-style.ts';
import { CELLS, type TextLayout } from '../layout/text-layout.ts';
import type { TextField } from '../text-field.ts';
import { SETTINGS } from '../text-format.ts';
import { backdropOf, meshesOf, type TextLayer, underlinesOf } from './decorations.ts';
import { GlyphWriter } from './glyph-writer.ts';
import { picturesOf } from './pictures.ts';
import { ShownRegion } from './shown-region.ts';
import { TEXT_SOURCE } from './text-source.ts';

const STEPS_PER_DOUBLING = 4;

/**
 * The scale to paint glyphs at. It is exact for text that is not zoomed or is zoomed by whole quarters, at any pixel
 * ratio. Other zooms go up to the next of a few steps, so that a smooth zoom does not paint new glyphs on each frame.
 */
function paintingScale(pixelScale: number): number {
  const pixelSize = currentPainterOrNull()?.pixelSize ?? 1 / pixelScale;
  const quarters = pixelScale * pixelSize * 4;
  const exact = quarters > 0.5 && Math.abs(quarters - Math.round(quarters)) < 1e-4;
  const stepped = 2 ** (Math.ceil(Math.log2(quarters) * STEPS_PER_DOUBLING) / STEPS_PER_DOUBLING);
  return (exact ? Math.round(quarters) : stepped) / 4 / pixelSize;
}

const hasEffects = ({ outline, shadow }: CellStyle): boolean => outline !== null || shadow !== null;
const isSharpAtAnyScale = (style: CellStyle): boolean => style.isDistanceField && !hasEffects(style);
const isUnderlined = ({ format }: CellStyle): boolean => format.underline;

/** The meshes of the part of a text field that is in view. From the bottom: backdrop, shadows, outlines, glyphs. */
export class TextArtwork extends Artwork {
  readonly #region = new ShownRegion();
  readonly #glyphs: GlyphWriter;
  /** The meshes that are not of glyphs. */
  readonly #others: Mesh[] = [];
  #paintedScale = 0;
  #onPixels = false;
  #scalesFreely = false;
  readonly #field: TextField;

  constructor(field: TextField) {
    super(field);
    this.#field = field;
    this.#glyphs = new GlyphWriter(this, field, this.#region);
  }

  override get overhang(): number {
    const field = this.#field;
    const { outline, shadow } = field.format[SETTINGS];
    if (field.length === 0 || !(outline || shadow || field[TEXT_SOURCE].rich)) return 0;
    return field.layout[CELLS].styles.reduce((most, style) => Math.max(most, style.effectReach), 0);
  }

  override [MEASURE]({ targetSpace, out }: BoundsQuery): Rectangle {
    return boundsOfRectangle(this[NODE], this.#field[TEXT_SOURCE].box(), targetSpace, out);
  }

  override containsPoint(localPoint: Readonly<Point>): boolean {
    return this.#field[TEXT_SOURCE].box().containsPoint(localPoint);
  }

  override dispose(): void {
    this.removeChildren(0, -1, true);
    this.#glyphs.forget();
    this.#others.length = 0;
    this.isOutdated = true;
    super.dispose();
  }

  protected suits(view: ArtworkView): boolean {
    if (this.#scalesFreely) return this.#region.serves(view);
    const pixelScale = scaleOf(view.matrix);
    const scale = paintingScale(pixelScale);
    const isSharp = scale === this.#paintedScale && this.#snapsAt(pixelScale, scale) === this.#onPixels;
    return isSharp ? this.#region.serves(view) : this.#region.isOutside(view);
  }

  protected build(view: ArtworkView): void {
    const pixelScale = scaleOf(view.matrix);
    const field = this.#field;
    const layout = field.length > 0 ? field.layout : null;
    const isFree = layout?.[CELLS].styles.every(isSharpAtAnyScale) === true;
    this.#paintedScale = paintingScale(pixelScale);
    this.#onPixels = !isFree && this.#snapsAt(pixelScale, this.#paintedScale);
    this.#region.choose(view, layout, field.background || field.border ? field[TEXT_SOURCE].box() : null);
    while (this.#others.length > 0) this.#others.pop()?.removeFromParent(true);
    this.#glyphs.begin(this.#paintedScale, isFree);
    if (field.background || field.border) this.#insert(meshesOf(backdropOf(field), this.#paintedScale));
    if (layout) this.#addText(layout);
    this.#glyphs.end(this.#onPixels);
    this.#scalesFreely = isFree && this.#others.length === 0;
  }

  #snapsAt(pixelScale: number, paintedScale: number): boolean {
    return this.#field.pixelSnapping && Math.abs(paintedScale / pixelScale - 1) < 1e-4;
  }

  #addText(layout: TextLayout): void {
    const { firstLine, endLine } = this.#region;
    const { rich } = this.#field[TEXT_SOURCE];
    const { styles } = layout[CELLS];
    if (rich) this.#insert(meshesOf(rich.highlights(firstLine, endLine), this.#paintedScale));
    if (styles.some(hasEffects)) {
      this.#addLayer(layout, 'shadow');
      this.#addLayer(layout, 'outline');
    }
    this.#addLayer(layout, 'fill');
    if (rich) this.#insert(picturesOf(layout, firstLine, endLine));
  }

  #addLayer(layout: TextLayout, layer: TextLayer): void {
    const { firstLine, endLine } = this.#region;
    if (layout[CELLS].styles.some(isUnderlined))
      this.#insert(meshesOf(underlinesOf(layout, layer, firstLine, endLine), this.#paintedScale));
    this.#glyphs.write(layout, layer);
  }

  /** Puts meshes above all that this build has made so far. */
  #insert(meshes: readonly Mesh[]): void {
    for (const mesh of meshes) {
      this.addChildAt(mesh, this.#others.length + this.#glyphs.numMeshes).pixelSnapping = this.#onPixels;
      this.#others.push(mesh);
    }
  }
}

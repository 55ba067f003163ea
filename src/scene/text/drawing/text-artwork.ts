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
import { backdropOf, meshesOf, TEXT_LAYERS, underlinesOf } from './decorations.ts';
import type { GlyphMesh } from './glyph-mesh.ts';
import { GlyphWriter } from './glyph-writer.ts';
import { picturesOf } from './pictures.ts';
import { isOutOfView, ShownRegion } from './shown-region.ts';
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
const isDecorated = (style: CellStyle): boolean => hasEffects(style) || style.format.underline;

/** The meshes of the part of a text field that is in view. From the bottom: backdrop, shadows, outlines, glyphs. */
export class TextArtwork extends Artwork {
  readonly #glyphMeshes: GlyphMesh[] = [];
  /** The meshes that are not of glyphs. Most fields have none. */
  #others: Mesh[] | null = null;
  /** Null if all of the text has meshes. */
  #region: ShownRegion | null = null;
  #paintedScale = 0;
  #onPixels = false;
  #scalesFreely = false;
  readonly #field: TextField;

  constructor(field: TextField) {
    super(field);
    this.#field = field;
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
    this.#glyphMeshes.length = 0;
    this.#others = null;
    this.isOutdated = true;
    super.dispose();
  }

  protected suits(view: ArtworkView): boolean {
    const field = this.#field;
    if (this.#scalesFreely || this.#isSharpIn(view)) return this.#region?.serves(view) ?? true;
    // Glyphs of another scale will do while nobody sees them.
    return field.length > 0 && !field.background && !field.border && isOutOfView(view, field.layout);
  }

  protected build(view: ArtworkView): void {
    const pixelScale = scaleOf(view.matrix);
    const scale = paintingScale(pixelScale);
    const field = this.#field;
    const layout = field.length > 0 ? field.layout : null;
    const cells = layout?.[CELLS];
    const isFree =
      cells !== undefined && (cells.isPlain ? isSharpAtAnyScale(cells.base) : cells.styles.every(isSharpAtAnyScale));
    this.#paintedScale = scale;
    this.#onPixels = !isFree && this.#snapsAt(pixelScale, scale);
    this.#region = layout && ShownRegion.of(view, layout);
    if (this.#others) for (const mesh of this.#others) mesh.removeFromParent(true);
    this.#others = null;
    const writer = new GlyphWriter(this, this.#glyphMeshes, field, this.#region, scale, isFree);
    if (field.background || field.border) this.#insert(meshesOf(backdropOf(field), scale), writer);
    if (layout && cells?.isPlain && !isDecorated(cells.base)) writer.write(layout, 'fill');
    else if (layout) this.#addLayers(layout, writer);
    writer.end(this.#onPixels);
    this.#scalesFreely = isFree && this.#others === null;
  }

  #isSharpIn({ matrix }: ArtworkView): boolean {
    const pixelScale = scaleOf(matrix);
    const scale = paintingScale(pixelScale);
    return scale === this.#paintedScale && this.#snapsAt(pixelScale, scale) === this.#onPixels;
  }

  #snapsAt(pixelScale: number, paintedScale: number): boolean {
    return this.#field.pixelSnapping && Math.abs(paintedScale / pixelScale - 1) < 1e-4;
  }

  #addLayers(layout: TextLayout, writer: GlyphWriter): void {
    const { firstLine, endLine } = this.#region ?? { firstLine: 0, endLine: layout.numShownLines };
    const { rich } = this.#field[TEXT_SOURCE];
    const { styles } = layout[CELLS];
    const scale = this.#paintedScale;
    if (rich) this.#insert(meshesOf(rich.highlights(firstLine, endLine), scale), writer);
    for (const layer of styles.some(hasEffects) ? TEXT_LAYERS : TEXT_LAYERS.slice(-1)) {
      this.#insert(meshesOf(underlinesOf(layout, layer, firstLine, endLine), scale), writer);
      writer.write(layout, layer);
    }
    if (rich) this.#insert(picturesOf(layout, firstLine, endLine), writer);
  }

  /** Puts meshes above all that this build has made so far. */
  #insert(meshes: readonly Mesh[], writer: GlyphWriter): void {
    for (const mesh of meshes) {
      this.#others ??= [];
      this.addChildAt(mesh, this.#others.length + writer.numMeshes).pixelSnapping = this.#onPixels;
      this.#others.push(mesh);
    }
  }
}

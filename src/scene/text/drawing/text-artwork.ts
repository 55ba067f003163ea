import type { Point } from '../../../foundation/geom/point.ts';
import type { Rectangle } from '../../../foundation/geom/rectangle.ts';
import { swapRedAndBlue } from '../../geometry/color.ts';
import { scaleOf } from '../../geometry/matrices.ts';
import { currentPainterOrNull } from '../../gpu/current-painter.ts';
import type { Mesh } from '../../meshes/mesh.ts';
import { ADAPT_TO_FIELD, DistanceFieldStyle } from '../../styles/distance-field-style.ts';
import { Artwork, type ArtworkView } from '../../tree/artwork.ts';
import { type BoundsQuery, boundsOfRectangle, MEASURE } from '../../tree/bounds.ts';
import { NODE } from '../../tree/node.ts';
import { PHASES } from '../glyphs/glyph-atlas.ts';
import type { GlyphPage } from '../glyphs/glyph-sprite.ts';
import { CELLS, LINES, type TextLayout } from '../layout/text-layout.ts';
import type { TextField } from '../text-field.ts';
import { decorationsOf, meshesOf } from './decorations.ts';
import { GlyphMesh } from './glyph-mesh.ts';
import { TEXT_SOURCE } from './text-source.ts';

/** Pixels to the em. Larger glyphs are magnified from this size. */
const MAX_PIXEL_SIZE = 1024;
const MIN_PIXEL_SIZE = 1;
/** Above this size, a part of a pixel is too small an error to be worth another picture. */
const MAX_PHASED_SIZE = 64;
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

/** The meshes of a text field: its decorations, and then its glyphs, page by page. */
export class TextArtwork extends Artwork {
  readonly #glyphMeshes: GlyphMesh[] = [];
  #numUsed = 0;
  #decorations: Mesh[] = [];
  #paintedScale = 0;
  #onPixels = false;
  #scalesFreely = false;
  readonly #field: TextField;

  constructor(field: TextField) {
    super(field);
    this.#field = field;
  }

  override [MEASURE]({ targetSpace, out }: BoundsQuery): Rectangle {
    return boundsOfRectangle(this[NODE], this.#field[TEXT_SOURCE].box(), targetSpace, out);
  }

  override containsPoint(localPoint: Readonly<Point>): boolean {
    return this.#field[TEXT_SOURCE].box().containsPoint(localPoint);
  }

  override dispose(): void {
    this.removeChildren(0, -1, true);
    this.#glyphMeshes.length = this.#decorations.length = 0;
    this.isOutdated = true;
    super.dispose();
  }

  protected suits({ matrix }: ArtworkView): boolean {
    if (this.#scalesFreely) return true;
    const pixelScale = scaleOf(matrix);
    const scale = paintingScale(pixelScale);
    return scale === this.#paintedScale && this.#snapsAt(pixelScale, scale) === this.#onPixels;
  }

  protected build({ matrix }: ArtworkView): void {
    const pixelScale = scaleOf(matrix);
    const field = this.#field;
    const glyphMeshes = this.#glyphMeshes;
    const layout = field.length > 0 ? field.layout : null;
    const font = layout?.[CELLS].typeface.bitmapFont;
    const isField = Boolean(font) && font?.type !== 'standard';
    this.#paintedScale = paintingScale(pixelScale);
    this.#onPixels = !isField && this.#snapsAt(pixelScale, this.#paintedScale);
    this.#decorate();
    this.#scalesFreely = isField && this.#decorations.length === 0;
    this.#numUsed = 0;
    if (layout) this.#addGlyphs(layout, isField);
    while (glyphMeshes.length > this.#numUsed) glyphMeshes.pop()?.removeFromParent(true);
    for (const mesh of glyphMeshes) {
      mesh.pixelSnapping = this.#onPixels;
      mesh.end();
    }
  }

  #snapsAt(pixelScale: number, paintedScale: number): boolean {
    return this.#field.pixelSnapping && Math.abs(paintedScale / pixelScale - 1) < 1e-4;
  }

  #decorate(): void {
    const field = this.#field;
    if (this.#decorations.length === 0 && !field.background && !field.border && !field.format.underline) return;
    for (const mesh of this.#decorations) mesh.removeFromParent(true);
    this.#decorations = meshesOf(decorationsOf(field), this.#paintedScale);
    for (const [index, mesh] of this.#decorations.entries())
      this.addChildAt(mesh, index).pixelSnapping = this.#onPixels;
  }

  #addGlyphs(layout: TextLayout, isField: boolean): void {
    const { clusters, lefts, size, typeface } = layout[CELLS];
    const scale = this.#paintedScale;
    const pixelSize = Math.min(Math.max(size * scale, MIN_PIXEL_SIZE), MAX_PIXEL_SIZE);
    const phases = pixelSize <= MAX_PHASED_SIZE ? PHASES : 1;
    const painted = typeface.bitmapFont === null;
    const color = swapRedAndBlue(this.#field.format.color) | 0xff000000;
    let mesh: GlyphMesh | null = null;
    for (let index = 0; index < layout.numShownLines; index++) {
      const line = layout[LINES][index];
      const baseline = isField ? line.baseline : Math.round(line.baseline * scale) / scale;
      // A bitmap font keeps its own spacing, so only the start of its line goes to a whole pixel.
      const shift = painted || isField ? 0 : Math.round(line.x * scale) / scale - line.x;
      for (let cell = line.firstCell; cell < line.endCell; cell++) {
        const cluster = clusters[cell];
        if (cluster === null) continue;
        for (const placed of cluster.glyphs) {
          let x = lefts[cell + placed.cell] + placed.x * size + shift;
          let phase = 0;
          if (painted) {
            const steps = Math.round(x * scale * phases);
            phase = steps & (phases - 1);
            x = (steps - phase) / phases / scale;
          }
          const sprite = placed.glyph.spriteAt(pixelSize, phase);
          if (sprite === null) continue;
          if (mesh?.page !== sprite.page || mesh.isFull) mesh = this.#meshFor(sprite.page, layout);
          mesh.add(sprite, x, baseline + (painted ? Math.round(placed.y * size * scale) / scale : 0), size, color);
        }
      }
    }
  }

  #meshFor(page: GlyphPage, { [CELLS]: cells }: TextLayout): GlyphMesh {
    const glyphMeshes = this.#glyphMeshes;
    for (let i = 0; i < this.#numUsed; i++)
      if (glyphMeshes[i].page === page && !glyphMeshes[i].isFull) return glyphMeshes[i];
    glyphMeshes[this.#numUsed] ??= this.addChild(new GlyphMesh());
    const mesh = glyphMeshes[this.#numUsed++];
    const font = cells.typeface.bitmapFont;
    mesh.begin(page, this.#field[TEXT_SOURCE].styleFor(font));
    if (font) mesh.textureSmoothing = font.smoothing;
    if (font && font.type !== 'standard' && mesh.style instanceof DistanceFieldStyle) {
      const spread = (font.distanceFieldSpread * cells.size) / font.size;
      mesh.style[ADAPT_TO_FIELD](font.type === 'multiChannelDistanceField', spread);
    }
    return mesh;
  }
}

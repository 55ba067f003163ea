import { swapRedAndBlue, withAlpha } from '../../geometry/color.ts';
import { ADAPT_TO_FIELD, DistanceFieldStyle } from '../../styles/distance-field-style.ts';
import type { DisplayObjectContainer } from '../../tree/display-object-container.ts';
import type { BitmapFont } from '../bitmap/bitmap-font.ts';
import type { PlacedGlyph } from '../fonts/typeface.ts';
import { PHASES } from '../glyphs/glyph-atlas.ts';
import { type GlyphPage, SILHOUETTE } from '../glyphs/glyph-sprite.ts';
import type { CellStyle } from '../layout/cell-style.ts';
import type { Cells } from '../layout/cells.ts';
import { CELLS, LINES, type TextLayout } from '../layout/text-layout.ts';
import type { TextField } from '../text-field.ts';
import { effectIn, type TextLayer } from './decorations.ts';
import { GlyphMesh } from './glyph-mesh.ts';
import type { ShownRegion } from './shown-region.ts';
import { TEXT_SOURCE } from './text-source.ts';

/** Pixels to the em. Larger glyphs are magnified from this size. */
const MAX_PIXEL_SIZE = 1024;
const MIN_PIXEL_SIZE = 1;
/** Above this size, a part of a pixel is too small an error to be worth another picture. */
const MAX_PHASED_SIZE = 64;

function overlaps({ left, right }: ShownRegion, { lefts, advances }: Cells, first: number, last: number): boolean {
  const end = Math.max(lefts[first] + advances[first], lefts[last] + advances[last]);
  return end >= left && Math.min(lefts[first], lefts[last]) <= right;
}

/** Turns the glyphs of a layout into meshes, one for each layer and page. It serves one build. */
export class GlyphWriter {
  /** How many meshes the layers so far have taken. */
  numMeshes = 0;
  #firstOfLayer = 0;
  #layer: TextLayer = 'fill';
  // Of the line that is being written.
  #baseline = 0;
  #bitmapShift = 0;
  readonly #parent: DisplayObjectContainer;
  readonly #meshes: GlyphMesh[];
  readonly #field: TextField;
  readonly #region: ShownRegion | null;
  readonly #scale: number;
  readonly #isFree: boolean;

  /**
   * @param meshes Those of the last build, which are used again. New ones join them, as children of `parent`.
   * @param scale Pixels to a point.
   * @param isFree Whether the text does without keeping to pixels.
   */
  constructor(
    parent: DisplayObjectContainer,
    meshes: GlyphMesh[],
    field: TextField,
    region: ShownRegion | null,
    scale: number,
    isFree: boolean,
  ) {
    this.#parent = parent;
    this.#meshes = meshes;
    this.#field = field;
    this.#region = region;
    this.#scale = scale;
    this.#isFree = isFree;
  }

  write({ [CELLS]: cells, [LINES]: lines, numShownLines }: TextLayout, layer: TextLayer): void {
    const endLine = this.#region?.endLine ?? numShownLines;
    this.#layer = layer;
    this.#firstOfLayer = this.numMeshes;
    for (let index = this.#region?.firstLine ?? 0; index < endLine; index++) {
      const line = lines[index];
      this.#baseline = this.#isFree ? line.baseline : this.#snap(line.baseline);
      // A bitmap font keeps its own spacing, so only the start of its line goes to a whole pixel.
      this.#bitmapShift = this.#isFree ? 0 : this.#snap(line.x) - line.x;
      if (line.markerCell >= 0) this.#writeCells(cells, line.markerCell, line.markerCell + 1);
      this.#writeCells(cells, line.firstCell, line.endCell);
    }
  }

  end(onPixels: boolean): void {
    const meshes = this.#meshes;
    while (meshes.length > this.numMeshes) meshes.pop()?.removeFromParent(true);
    for (const mesh of meshes) {
      if (mesh.pixelSnapping !== onPixels) mesh.pixelSnapping = onPixels;
      mesh.end();
    }
  }

  #writeCells(cells: Cells, from: number, to: number): void {
    const { clusters, lefts } = cells;
    const region = this.#region;
    for (let cell = from; cell < to; cell++) {
      const cluster = clusters[cell];
      if (cluster === null) continue;
      for (const placed of cluster.glyphs) {
        const own = cell + placed.cell;
        // Without a file, one glyph is the picture of the whole cluster.
        if (region && !overlaps(region, cells, own, placed.glyph.file ? own : cell + cluster.advances.length - 1))
          continue;
        const style = cells.styleAt(own);
        const x = lefts[own] + placed.x * style.size;
        if (this.#layer === 'fill') this.#writeGlyph(placed, x, style);
        else this.#writeSilhouette(placed, x, style);
      }
    }
  }

  #writeGlyph({ glyph, y }: PlacedGlyph, x: number, style: CellStyle): void {
    const { size } = style;
    const font = style.typeface.bitmapFont;
    const pixelSize = font ? size : this.#pixelSizeOf(size);
    const steps = font ? 0 : this.#stepsTo(x, pixelSize <= MAX_PHASED_SIZE);
    const sprite = glyph.spriteAt(pixelSize, steps & (PHASES - 1));
    if (sprite === null) return;
    const mesh = this.#meshFor(sprite.page, font, style.isDistanceField ? size : 0);
    const color = swapRedAndBlue(style.format.color) | 0xff000000;
    if (font) mesh.add(sprite, x + this.#bitmapShift, this.#baseline, size, color);
    else mesh.add(sprite, this.#pixelAt(steps), this.#baseline + this.#snap(y * size), size, color);
  }

  #writeSilhouette({ glyph, y }: PlacedGlyph, x: number, style: CellStyle): void {
    const { size, typeface, outline, shadow } = style;
    const cast = this.#layer === 'shadow' ? shadow : null;
    const effect = effectIn(this.#layer, style);
    if (!effect) return;
    const font = typeface.bitmapFont;
    const pixelSize = this.#pixelSizeOf(size);
    const steps = font ? this.#stepsTo(x + this.#bitmapShift, true) : this.#stepsTo(x, pixelSize <= MAX_PHASED_SIZE);
    const sprite = effect[SILHOUETTE](glyph, font, pixelSize, steps & (PHASES - 1), (outline?.width ?? 0) / size);
    if (sprite === null) return;
    const left = this.#pixelAt(steps) + this.#snap(cast?.offsetX ?? 0);
    const baseline = this.#baseline + this.#snap(y * size) + this.#snap(cast?.offsetY ?? 0);
    const color = withAlpha(swapRedAndBlue(effect.color), cast?.alpha ?? 1);
    this.#meshFor(sprite.page, null, 0).add(sprite, left, baseline, size, color);
  }

  #pixelSizeOf(size: number): number {
    return Math.min(Math.max(size * this.#scale, MIN_PIXEL_SIZE), MAX_PIXEL_SIZE);
  }

  #snap(length: number): number {
    return Math.round(length * this.#scale) / this.#scale;
  }

  /** `x` in whole phases of a pixel. Unless it `isPhased`, those make up whole pixels. */
  #stepsTo(x: number, isPhased: boolean): number {
    return isPhased ? Math.round(x * this.#scale * PHASES) : Math.round(x * this.#scale) * PHASES;
  }

  #pixelAt(steps: number): number {
    return Math.floor(steps / PHASES) / this.#scale;
  }

  #meshFor(page: GlyphPage, font: BitmapFont | null, fieldSize: number): GlyphMesh {
    const meshes = this.#meshes;
    for (let i = this.numMeshes - 1; i >= this.#firstOfLayer; i--) {
      if (meshes[i].page === page && meshes[i].fieldSize === fieldSize && !meshes[i].isFull) return meshes[i];
    }
    meshes[this.numMeshes] ??= this.#parent.addChild(new GlyphMesh());
    const mesh = meshes[this.numMeshes++];
    mesh.begin(page, this.#layer === 'fill' ? this.#field[TEXT_SOURCE].styleFor(font) : null, font?.smoothing ?? null);
    mesh.fieldSize = fieldSize;
    if (font && fieldSize > 0 && mesh.style instanceof DistanceFieldStyle) {
      const spread = (font.distanceFieldSpread * fieldSize) / font.size;
      mesh.style[ADAPT_TO_FIELD](font.type === 'multiChannelDistanceField', spread);
    }
    return mesh;
  }
}

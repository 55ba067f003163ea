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

/** Turns the glyphs of a layout into meshes, one for each layer and page, and uses those again for the next text. */
export class GlyphWriter {
  /** How many meshes the layers so far have taken. */
  numMeshes = 0;
  readonly #meshes: GlyphMesh[] = [];
  #firstOfLayer = 0;
  #layer: TextLayer = 'fill';
  #scale = 1;
  #isFree = false;
  // Of the line that is being written.
  #baseline = 0;
  #bitmapShift = 0;
  readonly #parent: DisplayObjectContainer;
  readonly #field: TextField;
  readonly #region: ShownRegion;

  constructor(parent: DisplayObjectContainer, field: TextField, region: ShownRegion) {
    this.#parent = parent;
    this.#field = field;
    this.#region = region;
  }

  /** `scale` is pixels to a point. Text that `isFree` does not keep to pixels. */
  begin(scale: number, isFree: boolean): void {
    this.#scale = scale;
    this.#isFree = isFree;
    this.numMeshes = 0;
  }

  write({ [CELLS]: cells, [LINES]: lines }: TextLayout, layer: TextLayer): void {
    const region = this.#region;
    this.#layer = layer;
    this.#firstOfLayer = this.numMeshes;
    for (let index = region.firstLine; index < region.endLine; index++) {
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
      mesh.pixelSnapping = onPixels;
      mesh.end();
    }
  }

  /** For when the meshes have been disposed of. */
  forget(): void {
    this.#meshes.length = 0;
  }

  #writeCells(cells: Cells, from: number, to: number): void {
    const { clusters, lefts } = cells;
    const { isWhole } = this.#region;
    for (let cell = from; cell < to; cell++) {
      const cluster = clusters[cell];
      if (cluster === null) continue;
      for (const placed of cluster.glyphs) {
        const own = cell + placed.cell;
        // Without a file, one glyph is the picture of the whole cluster.
        if (!isWhole && !this.#shows(cells, own, placed.glyph.file ? own : cell + cluster.advances.length - 1))
          continue;
        const style = cells.styleAt(own);
        const x = lefts[own] + placed.x * style.size;
        if (this.#layer === 'fill') this.#writeGlyph(placed, x, style);
        else this.#writeSilhouette(placed, x, style);
      }
    }
  }

  #shows({ lefts, advances }: Cells, first: number, last: number): boolean {
    const right = Math.max(lefts[first] + advances[first], lefts[last] + advances[last]);
    return right >= this.#region.left && Math.min(lefts[first], lefts[last]) <= this.#region.right;
  }

  #writeGlyph({ glyph, y }: PlacedGlyph, x: number, style: CellStyle): void {
    const { size } = style;
    const font = style.typeface.bitmapFont;
    const pixelSize = this.#pixelSizeOf(size);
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
    mesh.begin(page, this.#layer === 'fill' ? this.#field[TEXT_SOURCE].styleFor(font) : null);
    mesh.fieldSize = fieldSize;
    if (font) mesh.textureSmoothing = font.smoothing;
    if (font && fieldSize > 0 && mesh.style instanceof DistanceFieldStyle) {
      const spread = (font.distanceFieldSpread * fieldSize) / font.size;
      mesh.style[ADAPT_TO_FIELD](font.type === 'multiChannelDistanceField', spread);
    }
    return mesh;
  }
}

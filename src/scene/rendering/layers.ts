// A layer is an object that is drawn into a texture, and then shown as one. The texture is a window on the render
// target's own pixels, with the same matrices, so nothing is resampled and perspective needs no care.
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { LayerEffect } from '../effects/layer-effect.ts';
import { TINT } from '../effects/render-state.ts';
import { pixelsCovered, toPixels, visiblePixels } from '../effects/target-space.ts';
import { grown } from '../geometry/extent.ts';
import { snapToPixels, toMatrix3D } from '../geometry/matrices.ts';
import { MULTIPLY_FORMULA } from '../gpu/blend-formulas.ts';
import { BlendMode, FORMULA } from '../gpu/blend-mode.ts';
import { RESOURCES } from '../gpu/resource-cache.ts';
import { Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import { TextureWatch } from '../textures/texture-watch.ts';
import { startRound } from '../tree/invalidation.ts';
import type { DisplayNode, Layer } from '../tree/node.ts';
import { PaintedArea, withFilterReach } from '../tree/painted-area.ts';
import { type LayerStorage, LayerTextures } from './layer-textures.ts';
import type { Painter } from './painter.ts';

/** In pixels: room for soft edges and hairlines, which bounds leave out. */
const FRINGE = 2;
/** With more descendants than this, measuring a layer takes longer than drawing all of the view. */
const MOST_MEASURED = 512;
const EVERYWHERE = /* @__PURE__ */ new Rectangle(-1e9, -1e9, 2e9, 2e9);

/** A layer's picture from an earlier frame. Areas are in pixels from the object's origin. */
interface Kept {
  readonly storage: LayerStorage;
  /** All that the picture depends on, apart from the content, in units of which a millionth does not show. */
  readonly view: readonly number[];
  readonly whole: Rectangle;
  readonly covered: Rectangle;
  readonly sampled: TextureWatch;
}

const matrix = new Matrix();

function shifted({ x, y, width, height }: Rectangle, dx: number, dy: number): Rectangle {
  return new Rectangle(x + dx, y + dy, width, height);
}

function serves({ storage, view: then, sampled }: Kept, view: readonly number[]): boolean {
  return !storage.disposed && !sampled.changed && view.every((value, at) => Math.abs(value - then[at]) < 1e-6);
}

/** Whether a layer's formula would have to read the back buffer. */
export function blendsWithStage(node: DisplayNode): boolean {
  let above = node.parent;
  while (above?.isShown && !above.layer && !above.filter) above = above.parent;
  return !above && node.isShown && node.blendMode !== 'auto' && BlendMode.get(node.blendMode)[FORMULA] !== null;
}

export class Layers {
  backBufferAntiAlias = 0;
  readonly #kept = new WeakMap<Layer, Kept>();
  readonly #textures: LayerTextures;
  #effect: LayerEffect | null = null;
  readonly #painter: Painter;

  constructor(painter: Painter) {
    this.#painter = painter;
    this.#textures = new LayerTextures(painter);
  }

  /** Whether the render target is a layer. That may be clear, and the blend factors of `multiply` assume otherwise. */
  get isInside(): boolean {
    return (this.#painter.state.renderTarget?.[STORAGE] as LayerStorage | undefined)?.isIsolated === true;
  }

  get #visible(): Rectangle {
    return visiblePixels(this.#painter, new Rectangle());
  }

  get #antiAlias(): number {
    const { state } = this.#painter;
    return state.renderTarget ? state.renderTargetAntiAlias : this.backBufferAntiAlias;
  }

  /** Shows what `drawContent` draws of a node, as one, with the state's alpha, tint and blend mode. */
  draw(node: DisplayNode, drawContent: () => void): void {
    const painter = this.#painter;
    const { state } = painter;
    const { layer, cacheAsBitmap } = node;
    painter.finishMeshBatch();
    if (cacheAsBitmap && !state.is3D) this.#snap();
    const { a, b, c, d, tx, ty } = toPixels(painter, state.modelviewMatrix, matrix);
    const [x, y] = [Math.round(tx), Math.round(ty)];
    const { x: cameraX = 0, y: cameraY = 0, z: cameraZ = 0 } = node.stageLink?.stage.cameraPosition ?? {};
    const settings = [cameraX, cameraY, cameraZ, this.#antiAlias, painter.pixelSize, +(state.blendMode === 'alpha')];
    const view = [a, b, c, d, ...settings, (tx - x) / 2000, (ty - y) / 2000];
    const visible = this.#visible;
    // A filter keeps its own output. Snapshots and printing leave the stage's pictures as they are.
    const keeper = painter.cacheEnabled && !node.filter && !state.is3D ? layer : null;
    const kept = keeper && this.#kept.get(keeper);
    if (kept) {
      const covered = shifted(kept.covered, x, y);
      const needed = shifted(kept.whole, x, y).intersection(visible);
      if (keeper.isCurrent && serves(kept, view) && (needed.isEmpty() || covered.containsRect(needed))) {
        painter.watchTextures(kept.sampled);
        painter[RESOURCES].use(kept.storage);
        this.#show(kept.storage, covered, layer);
        return;
      }
      this.#kept.delete(keeper);
      this.#textures.give(kept.storage);
    }
    const { whole, hasDepth } = this.#measure(node);
    const needed = whole.intersection(visible);
    if (needed.isEmpty()) return;
    const fits = Math.max(whole.width, whole.height) <= painter.context.limits.maxTextureSize;
    const tiles = this.#tilesOf(keeper && cacheAsBitmap && fits ? whole : needed);
    for (const tile of tiles) {
      const sampled = new TextureWatch();
      if (keeper) keeper.isCurrent = true;
      const storage = this.#drawInto(tile, true, () => {
        painter.clear();
        painter.watchTextures(sampled, drawContent);
      });
      this.#show(storage, tile, layer);
      if (keeper && tiles.length === 1 && !hasDepth && this.#textures.keep(storage)) {
        this.#kept.set(keeper, {
          storage,
          view,
          sampled,
          whole: shifted(whole, -x, -y),
          covered: shifted(tile, -x, -y),
        });
      } else this.#textures.give(storage);
    }
  }

  /** The back buffer cannot be sampled. So this has `draw` draw into a texture, which it must clear, and copies that. */
  drawReadably(draw: () => void): void {
    const painter = this.#painter;
    for (const tile of this.#tilesOf(this.#visible)) {
      const storage = this.#drawInto(tile, false, draw);
      painter.run(() => this.#show(storage, tile, null));
      this.#textures.give(storage);
    }
  }

  /** The pixels that a node may paint, and whether any of that is known to change as it moves. */
  #measure(node: DisplayNode): { whole: Rectangle; hasDepth?: boolean } {
    const painter = this.#painter;
    const { blendMode, modelviewMatrix } = painter.state;
    // This mode clears what the object leaves clear, so it must have its bounds and no more.
    const isAlpha = blendMode === 'alpha';
    if (node.numDescendants > MOST_MEASURED && !isAlpha && !node.cacheAsBitmap) return { whole: EVERYWHERE };
    const { area, hasDepth, isOpenEnded } = new PaintedArea(node, modelviewMatrix);
    if (area.isEmpty() && !isOpenEnded) return { whole: area };
    const pixels = !isOpenEnded && pixelsCovered(painter, node.filter ? withFilterReach(node, area) : area);
    return { whole: pixels ? grown(pixels, isAlpha ? 0 : FRINGE) : EVERYWHERE, hasDepth };
  }

  /** Moves the object's origin to the nearest pixel, as Flash does with a cached bitmap. */
  #snap(): void {
    const { modelviewMatrix } = this.#painter.state;
    const origin = new Matrix(1, 0, 0, 1, modelviewMatrix.tx, modelviewMatrix.ty);
    snapToPixels(origin, toPixels(this.#painter, null, matrix));
    modelviewMatrix.tx = origin.tx;
    modelviewMatrix.ty = origin.ty;
  }

  #tilesOf(area: Rectangle): Rectangle[] {
    const side = this.#painter.context.limits.maxTextureSize;
    const tiles: Rectangle[] = [];
    for (let y = area.y; y < area.bottom; y += side) {
      for (let x = area.x; x < area.right; x += side) tiles.push(area.intersection(new Rectangle(x, y, side, side)));
    }
    return tiles;
  }

  /** Gives a texture that took the place of an area of the render target while `draw` ran. */
  #drawInto(area: Rectangle, isIsolated: boolean, draw: () => void, antiAlias = this.#antiAlias): LayerStorage {
    const painter = this.#painter;
    const { state } = painter;
    const storage = this.#textures.take(area.width, area.height);
    storage.isIsolated = isIsolated;
    painter.pushState();
    state.clipRect = null;
    const { width, height } = this.#visible;
    matrix.setTo(width / 2, 0, 0, -height / 2, width / 2 - area.x, height / 2 - area.y);
    state.setRenderTarget(new Texture(storage, 1), true, antiAlias);
    state.projectionMatrix3D.append(toMatrix3D(matrix.scale(2 / storage.width, -2 / storage.height).translate(-1, 1)));
    state.alpha = 1;
    state[TINT] = null;
    state.blendMode = 'normal';
    startRound();
    draw();
    startRound();
    painter.popState();
    return storage;
  }

  /** Draws what is in view of a texture that holds an area of the render target. */
  #show(storage: LayerStorage, covered: Rectangle, layer: Layer | null): void {
    const painter = this.#painter;
    const { blendMode, renderTarget } = painter.state;
    const area = this.#visible.intersection(covered);
    if (area.isEmpty()) return;
    this.#effect ??= new LayerEffect(painter);
    const effect = this.#effect;
    const source = { storage, x: covered.x, y: covered.y };
    const formula = blendMode === 'multiply' && this.isInside ? MULTIPLY_FORMULA : BlendMode.get(blendMode)[FORMULA];
    if (!formula || !renderTarget) {
      effect.draw(area, [source], layer?.recoloring);
      return;
    }
    const { x, y } = area;
    const copy = (): void => {
      painter.clear();
      effect.draw(shifted(area, -x, -y), [{ storage: renderTarget[STORAGE], x: -x, y: -y }]);
    };
    const backdrop = this.#drawInto(area, false, copy, 0);
    effect.draw(area, [source, { storage: backdrop, x, y }], layer?.recoloring, formula);
    this.#textures.give(backdrop);
  }
}

// Runs many small blurs together. Their objects are drawn side by side into one texture, which is then blurred across
// and down, so any number of them take three render passes instead of three each.
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { nextPowerOfTwo } from '../../foundation/numbers.ts';
import type { IndexBuffer3D, VertexBuffer3D } from '../../index.ts';
import { type Evictable, RESOURCES } from '../gpu/resource-cache.ts';
import type { Painter } from '../rendering/painter.ts';
import { bindTexture, samplerOf } from '../textures/sampling.ts';
import { SubTexture, Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import { createBlurProgram, setKernel } from './blur-program.ts';
import { beginPass } from './filter-effect.ts';
import { FilterPool, type PooledStorage } from './filter-pool.ts';
import { beginInput, type FilterRun } from './filter-run.ts';
import { type Kernel, MAX_PAIRS } from './gaussian.ts';

/** In pixels. A larger object gains little, since its pixels cost more than its passes. */
const MAX_CELL_SIDE = 256;
const MAX_SIDE = 1024;
const SIZE_STEP = 128;
const MAX_CELLS = 256;
/** Fewer are run one by one. */
const MIN_CELLS = 4;
/** No kernel reaches across this. */
const GUTTER = 2 * MAX_PAIRS + 1;
const PROGRAM_NAMES = /* @__PURE__ */ Array.from({ length: MAX_PAIRS + 1 }, (_, n) => `stage3d-webgpu/blur#${n}`);

interface Cell {
  readonly run: FilterRun;
  readonly across: Kernel;
  readonly down: Kernel;
  /** In points. */
  readonly area: Rectangle;
}

/** Lays out as many cells from `first` on as fit in one texture, in rows. Sizes are in pixels. */
function pack(cells: readonly Cell[], first: number, scale: number): { end: number; width: number; height: number } {
  let [x, y, width, height, end] = [0, 0, 0, 0, first];
  for (; end < cells.length && end - first < MAX_CELLS; end++) {
    const { area } = cells[end];
    const columns = Math.round(area.width * scale);
    const rows = Math.round(area.height * scale);
    if (x + columns > MAX_SIDE) {
      x = 0;
      y = height + GUTTER;
    }
    if (y + rows > MAX_SIDE) break;
    area.x = x / scale;
    area.y = y / scale;
    width = Math.max(width, x + columns);
    height = Math.max(height, y + rows);
    x += columns + GUTTER;
  }
  return { end, width, height };
}

export class BlurAtlas implements Evictable {
  readonly #painter: Painter;
  readonly #pool: FilterPool;
  readonly #waiting: Cell[] = [];
  #frame = -1;
  readonly #corners = new Float32Array(MAX_CELLS * 16);
  #buffers: { vertices: VertexBuffer3D; indices: IndexBuffer3D } | null = null;

  private constructor(painter: Painter) {
    this.#painter = painter;
    this.#pool = FilterPool.of(painter);
  }

  static of(painter: Painter): BlurAtlas {
    const known = painter.sharedData.get(BlurAtlas) as BlurAtlas | undefined;
    if (known && known.#pool.context === painter.context) return known;
    const atlas = new BlurAtlas(painter);
    painter.sharedData.set(BlurAtlas, atlas);
    return atlas;
  }

  /** False if the run does not suit the atlas. Otherwise it gets its output from `flush`, or else makes its own. */
  add(run: FilterRun, across: Kernel, down: Kernel): boolean {
    const { frameID } = this.#painter;
    const waiting = this.#waiting;
    // An error may have ended a frame before the flush.
    if (frameID !== this.#frame) waiting.length = 0;
    this.#frame = frameID;
    const area = run.pendingArea();
    if (!area || Math.max(area.width, area.height) * run.scale > MAX_CELL_SIDE) return false;
    if (waiting.length > 0 && run.scale !== waiting[0].run.scale) return false;
    waiting.push({ run, across, down, area: area.clone() });
    return true;
  }

  readonly flush = (): void => {
    const cells = this.#waiting.splice(0);
    if (cells.length < MIN_CELLS) return;
    const { scale } = cells[0].run;
    for (let first = 0; first < cells.length;) {
      const { end, width, height } = pack(cells, first, scale);
      this.#run(cells.slice(first, end), this.#sideFor(width), this.#sideFor(height), scale);
      first = end;
    }
  };

  evict(): void {
    if (!this.#pool.context.disposed) for (const buffer of Object.values(this.#buffers ?? {})) buffer.dispose();
    this.#buffers = null;
  }

  #sideFor(pixels: number): number {
    const { rectangleTextures } = this.#pool.context.limits;
    return rectangleTextures ? Math.ceil(pixels / SIZE_STEP) * SIZE_STEP : nextPowerOfTwo(pixels);
  }

  #run(cells: Cell[], width: number, height: number, scale: number): void {
    const painter = this.#painter;
    const pool = this.#pool;
    const { pixelSize } = painter;
    painter.finishMeshBatch();
    const [sheet, between] = [0, 1].map(() => new Texture(pool.take(width, height, 'bgra'), scale));
    painter.pushState();
    try {
      const mayUseStencil = cells.some(({ run }) => !run.isOfPlainMesh);
      beginInput(painter, sheet, mayUseStencil, 0, null);
      for (const { run, area } of cells) run.drawInputAt(area);
      this.#upload(cells, sheet);
      this.#blur(cells, 'across', sheet, between);
      this.#blur(cells, 'down', between, sheet);
      for (const { run, area } of cells) run.share(new SubTexture(sheet, area));
    } finally {
      painter.pixelSize = pixelSize;
      for (const texture of [sheet, between]) pool.give(texture[STORAGE] as PooledStorage);
    }
    painter.popState();
  }

  #upload(cells: readonly Cell[], { width, height }: Texture): void {
    const corners = this.#corners;
    for (let vertex = 0; vertex < cells.length * 4; vertex++) {
      const { area } = cells[vertex >> 2];
      const x = area.x + (vertex & 1) * area.width;
      const y = area.y + ((vertex >> 1) & 1) * area.height;
      corners[vertex * 4] = x;
      corners[vertex * 4 + 1] = y;
      corners[vertex * 4 + 2] = x / width;
      corners[vertex * 4 + 3] = y / height;
    }
    this.#painter[RESOURCES].use(this);
    this.#buffers ??= this.#createBuffers();
    this.#buffers.vertices.uploadFromTypedArray(corners.subarray(0, cells.length * 16));
  }

  #blur(cells: readonly Cell[], axis: 'across' | 'down', input: Texture, output: Texture): void {
    const painter = this.#painter;
    const { context } = painter;
    const { vertices, indices } = this.#buffers as { vertices: VertexBuffer3D; indices: IndexBuffer3D };
    const [du, dv] = axis === 'across' ? [1 / input.nativeWidth, 0] : [0, 1 / input.nativeHeight];
    const order = [...cells.keys()].sort((a, b) => cells[a][axis].pairs.length - cells[b][axis].pairs.length);
    let numPairs = -1;
    beginPass(painter, output);
    painter.prepareToDraw();
    context.setProgramConstantsFromMatrix('vertex', 0, painter.state.mvpMatrix3D, true);
    context.setVertexBufferAt(0, vertices, 0, 'float2');
    context.setVertexBufferAt(1, vertices, 2, 'float2');
    for (const index of order) {
      const kernel = cells[index][axis];
      if (kernel.pairs.length !== numPairs) {
        numPairs = kernel.pairs.length;
        if (!painter.hasProgram(PROGRAM_NAMES[numPairs])) {
          painter.registerProgram(PROGRAM_NAMES[numPairs], createBlurProgram(numPairs));
        }
        painter.getProgram(PROGRAM_NAMES[numPairs])?.activate(context);
        bindTexture(0, input[STORAGE], samplerOf('bilinear', false));
      }
      setKernel(context, kernel, du, dv);
      context.drawTriangles(indices, index * 6, 2);
    }
    painter.drawCount += cells.length;
    context.setTextureAt(0, null);
    for (const stream of [0, 1]) context.setVertexBufferAt(stream, null);
  }

  #createBuffers(): { vertices: VertexBuffer3D; indices: IndexBuffer3D } {
    const { context } = this.#pool;
    const indices = context.createIndexBuffer(MAX_CELLS * 6);
    const quad = [0, 1, 2, 1, 3, 2];
    indices.uploadFromTypedArray(
      Uint16Array.from({ length: MAX_CELLS * 6 }, (_, i) => Math.floor(i / 6) * 4 + quad[i % 6]),
    );
    return { vertices: context.createVertexBuffer(MAX_CELLS * 4, 4, 'dynamicDraw'), indices };
  }
}

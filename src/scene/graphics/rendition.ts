import type { Mesh } from '../meshes/mesh.ts';
import { Lease } from './coverage/atlas.ts';
import type { Drawing } from './drawing.ts';
import { GrowingCoverage, type GrowingLayer, growingMask } from './growing-layer.ts';
import { addLayer, addMask, type Dependencies, type PixelGrid } from './layer-meshes.ts';
import type { Layer } from './layers.ts';
import { MeshBuilder } from './mesh-builder.ts';
import { reachOn } from './paths/outline.ts';
import { addHull, type Subpath } from './paths/path.ts';

/** Fewer segments than this are simply drawn again when more are added. */
const FEW_SEGMENTS = 64;

/** Some consecutive layers, and the meshes that show them. */
interface Part {
  readonly layers: readonly Layer[];
  readonly lease: Lease;
  meshes: Mesh[];
  /** The sum of the layers' revisions when the meshes were made. */
  revision: number;
  growth?: GrowingLayer;
}

const revisionOf = (layers: readonly Layer[]): number => layers.reduce((sum, { revision }) => sum + revision, 0);

/** The meshes of a drawing on one grid of pixels. When the drawing grows, only its open layers are looked at again. */
export class Rendition {
  readonly dependencies: Dependencies = { onPixels: false, onWindow: false, onOpacity: false };
  readonly #parts: Part[] = [];
  /** No part before this one can change. */
  #firstOpen = 0;
  #numLayers = 0;
  #numClosedMeshes = 0;

  constructor(
    readonly drawing: Drawing,
    readonly grid: PixelGrid,
    readonly isMask: boolean,
  ) {}

  /** Catches up with the drawing. The first `numKept` meshes stay as they were, and `meshes` follow them. */
  update(): { numKept: number; meshes: Mesh[] } {
    const { drawing } = this;
    const added = this.#partsFor(drawing.layers.slice(this.#numLayers));
    const open = [...this.#parts.splice(this.#firstOpen).flatMap((part) => this.#splitIfGrown(part)), ...added];
    this.#numLayers = drawing.layers.length;
    for (const part of open) this.#parts.push(part);
    for (const part of open) if (part.revision !== revisionOf(part.layers)) this.#build(part);
    const numKept = this.#numClosedMeshes;
    for (const part of open) {
      if (part.layers.some((layer) => drawing.isOpen(layer))) break;
      part.growth = undefined;
      this.#firstOpen++;
      this.#numClosedMeshes += part.meshes.length;
    }
    return { numKept, meshes: open.flatMap(({ meshes }) => meshes) };
  }

  release(): void {
    for (const { lease } of this.#parts) lease.release();
  }

  /** A layer that may grow gets a part of its own, unless there is little to draw in all. */
  #partsFor(layers: readonly Layer[]): Part[] {
    const { drawing } = this;
    const groups: Layer[][] = [];
    for (const [i, layer] of layers.entries()) {
      const isApart = drawing.numSegments >= FEW_SEGMENTS && (drawing.isOpen(layer) || drawing.isOpen(layers[i - 1]));
      if (i === 0 || isApart) groups.push([layer]);
      else groups[groups.length - 1].push(layer);
    }
    return groups.map((group) => ({ layers: group, lease: new Lease(), meshes: [], revision: -1 }));
  }

  #splitIfGrown(part: Part): Part[] {
    const { layers, lease, revision } = part;
    if (layers.length === 1 || this.drawing.numSegments < FEW_SEGMENTS || revision === revisionOf(layers))
      return [part];
    lease.release();
    return this.#partsFor(layers);
  }

  #build(part: Part): void {
    const { layers, lease } = part;
    const revision = revisionOf(layers);
    if (!part.growth) {
      lease.release();
      const isGrowing = part.revision >= 0 && revision >= FEW_SEGMENTS && layers.length === 1;
      if (isGrowing) part.growth = this.#growthOf(layers[0], lease);
    }
    part.meshes = part.growth?.update() ?? this.#meshesOf(layers, lease);
    part.revision = revision;
    lease.commit();
  }

  #growthOf(layer: Layer, lease: Lease): GrowingLayer | undefined {
    const { grid } = this;
    if (this.isMask) return layer.pen && growingMask(layer, grid);
    if (!grid.window) return undefined;
    this.dependencies.onWindow = this.dependencies.onPixels = true;
    return new GrowingCoverage(layer, grid, grid.window, lease);
  }

  #meshesOf(layers: readonly Layer[], lease: Lease): Mesh[] {
    const { grid, dependencies } = this;
    const builder = new MeshBuilder();
    const canvas = { lease, builder, dependencies };
    const isWhole = grid.window?.containsRect(this.drawing.hullOn(grid)) ?? true;
    for (const layer of layers) {
      const path = isWhole || this.isMask ? layer.path : this.#inWindow(layer);
      dependencies.onWindow ||= !isWhole && (path.length < layer.path.length || Boolean(layer.pen?.dash));
      if (this.isMask) addMask(layer, null, grid, builder);
      else if (path.length > 0) addLayer(layer, path, grid, canvas);
    }
    return builder.finish();
  }

  #inWindow({ path, pen }: Layer): Subpath[] {
    const { matrix, window } = this.grid;
    const reach = reachOn(pen, this.grid) + 2;
    return path.filter((subpath) => window && addHull(subpath, matrix).isNear(window, reach));
  }
}

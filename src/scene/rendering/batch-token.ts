import { TINT } from '../effects/render-state.ts';
import type { MeshSubset } from '../geometry/mesh-subset.ts';
import type { Mesh } from '../meshes/mesh.ts';
import { ADD_TINTED, MeshBatch } from '../meshes/mesh-batch.ts';
import type { Painter } from './painter.ts';

/** A position in the sequence of meshes that a painter batched during a frame. */
export class BatchToken {
  batchID = 0;

  copyFrom(token: BatchToken): void {
    this.batchID = token.batchID;
  }

  equals(token: BatchToken): boolean {
    return this.batchID === token.batchID;
  }

  reset(): void {
    this.batchID = 0;
  }
}

/** Copies of the meshes batched since a frame's first token. Frames that use no token pay nothing. */
export class MeshLog {
  recording = false;
  #current: MeshBatch[] = [];
  #previous: MeshBatch[] = [];
  readonly #painter: Painter;

  constructor(painter: Painter) {
    this.#painter = painter;
  }

  fill(token: BatchToken): void {
    this.recording = true;
    token.batchID = this.#current.length;
  }

  record(mesh: Mesh, subset: Readonly<MeshSubset>): void {
    const { modelviewMatrix, alpha, blendMode, [TINT]: tint } = this.#painter.state;
    const copy = new MeshBatch();
    copy[ADD_TINTED](mesh, modelviewMatrix, alpha, tint, subset);
    copy.blendMode = blendMode;
    this.#current.push(copy);
  }

  replay(start: BatchToken, end: BatchToken): void {
    const painter = this.#painter;
    painter.pushState();
    painter.state.modelviewMatrix.identity();
    painter.state.alpha = 1;
    painter.state[TINT] = null;
    for (const copy of this.#previous.slice(start.batchID, end.batchID)) {
      painter.state.blendMode = copy.blendMode;
      painter.batchMesh(copy);
    }
    painter.popState();
  }

  finishFrame(): void {
    if (!this.recording && this.#previous.length === 0) return;
    this.#previous = this.#current;
    this.#current = [];
    this.recording = false;
  }
}

/** Less than this is not worth saving. */
const MIN_UPLOADED_VERTICES = 4096;
/** How many vertices may be uploaded for each one that moved. */
const MAX_WASTE = 8;
const MAX_PATIENCE = 1024;

/**
 * Notices when the few meshes that keep moving lie scattered through a page, so that uploads carry mostly vertices
 * that have not changed. The page then gathers them in one place. If that does not help, it is tried ever more rarely.
 */
export class ScatterMeter {
  /** Whether the meshes that move in this frame are to be gathered. */
  gathering = false;
  movedVertices = 0;
  #wastefulFrames = 0;
  #patience = 3;

  finishFrame(uploadedVertices: number): void {
    const wasteful = uploadedVertices > Math.max(MIN_UPLOADED_VERTICES, this.movedVertices * MAX_WASTE);
    this.#wastefulFrames = wasteful && !this.gathering ? this.#wastefulFrames + 1 : 0;
    this.gathering = this.#wastefulFrames >= this.#patience;
    if (this.gathering) this.#patience = Math.min(this.#patience * 4, MAX_PATIENCE);
    this.movedVertices = 0;
  }
}

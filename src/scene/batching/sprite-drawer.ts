import { TINT, TO_CLIP_SPACE } from '../effects/render-state.ts';
import { premultipliedTint } from '../geometry/tint.ts';
import { prepareToBlend } from '../gpu/blend-mode.ts';
import type { Painter } from '../rendering/painter.ts';
import type { SpriteRun } from './sprite-buffers.ts';
import { createSpriteProgram, SLOT_THRESHOLDS } from './sprite-program.ts';

const PROGRAM_NAMES = Array.from({ length: 36 }, (_, variant) => `stage3d-webgpu/sprite#${variant}`);
const register = new Float32Array(4);

/** Binds its streams for a program of `sprite-program.ts`, and draws. */
export interface SpriteSource {
  draw(run: SpriteRun, isTextured: boolean): void;
}

/**
 * Draws runs of sprites with the painter's state. What it binds stays bound, so that a run like the one before
 * changes only the buffers. Call `finish` before the state changes or anything else draws.
 */
export class SpriteDrawer {
  /** The run that the context is set up for. */
  #bound: SpriteRun | null = null;
  #numSlots = 0;
  readonly #painter: Painter;
  readonly #inStageSpace: boolean;

  /** With `inStageSpace`, the vertices already hold the state's modelview matrix, alpha and tint. */
  constructor(painter: Painter, inStageSpace: boolean) {
    this.#painter = painter;
    this.#inStageSpace = inStageSpace;
  }

  draw(buffers: SpriteSource, run: SpriteRun): void {
    const bound = this.#bound;
    if (bound === null || bound.blendMode !== run.blendMode || !bound.textures.equals(run.textures)) this.#bind(run);
    buffers.draw(run, this.#numSlots > 0);
    this.#painter.drawCount++;
  }

  finish(): void {
    if (this.#bound === null) return;
    this.#bound = null;
    const { context } = this.#painter;
    for (let slot = 0; slot < this.#numSlots; slot++) context.setTextureAt(slot, null);
    for (let stream = 0; stream < 3; stream++) context.setVertexBufferAt(stream, null);
  }

  #bind(run: SpriteRun): void {
    const painter = this.#painter;
    const inStageSpace = this.#inStageSpace;
    const { context, state } = painter;
    const { numSlots, hasUntextured } = run.textures;
    this.finish();
    painter.finishMeshBatch();
    this.#bound = run;
    this.#numSlots = numSlots;
    // The painter's programs outlive a context, and the next one may have a lower profile.
    const canBranch = context.limits.agalVersion > 1;
    const name = PROGRAM_NAMES[numSlots * 4 + (hasUntextured ? 2 : 0) + (canBranch ? 1 : 0)];
    let program = painter.getProgram(name);
    if (!program) {
      program = createSpriteProgram(numSlots, hasUntextured, canBranch);
      painter.registerProgram(name, program);
    }
    prepareToBlend(painter, run.blendMode);
    program.activate(context);
    context.setProgramConstantsFromMatrix(
      'vertex',
      0,
      inStageSpace ? state[TO_CLIP_SPACE](null) : state.mvpMatrix3D,
      true,
    );
    if (inStageSpace) register.fill(1);
    else premultipliedTint(state[TINT], state.alpha, register);
    context.setProgramConstantsFromVector('vertex', 4, register);
    if (numSlots > 1) context.setProgramConstantsFromVector('fragment', 0, SLOT_THRESHOLDS);
    run.textures.bind();
  }
}

// Turns draws into render passes, sending WebGPU only what differs from the draw before.
import { type ConstantAccess, MAX_INDICES_WHEN_INDEXING } from '../../translate/writing/constant-layout.ts';
import type { ClearValues, RenderTarget } from '../backend.ts';
import { Changed, type DrawState } from '../draw-state.ts';
import { Context3DClearMask } from '../enums.ts';
import { StateKey } from '../state-cache.ts';
import type { GpuBuffer, GpuIndexBuffer } from './buffers.ts';
import { INDEX_BUFFER, PIPELINE, SCISSOR_RECTANGLE, STENCIL_VALUE, TEXTURE_GROUP, VERTEX_BUFFER } from './pass.ts';
import type { GpuProgram } from './program.ts';
import type { Command, Recorder } from './recorder.ts';
import { StreamMerger } from './stream-merger.ts';
import type { GpuTexture } from './texture.ts';
import type { TextureGroups } from './texture-groups.ts';
import { VertexLayout } from './vertex-layout.ts';

// Indexed constants save a call a draw, but cost a second pipeline.
const DRAWS_BEFORE_INDEXING = 64;

const { TARGET, PROGRAM, STREAMS, TEXTURES, FIXED_FUNCTION, STENCIL_REFERENCE, SCISSOR, CONSTANTS, ALL } = Changed;
const { COLOR, DEPTH, STENCIL } = Context3DClearMask;

export class DrawEncoder {
  #drawsThisFrame = 0;
  readonly #recorder: Recorder;
  readonly #textureGroups: TextureGroups;
  readonly #merger: StreamMerger;
  readonly #maxVertexBuffers: number;
  readonly #layout = new VertexLayout();
  readonly #key = new StateKey();

  // The last pass begun here, and what is set in it.
  #descriptor: GPURenderPassDescriptor | undefined;
  /** Whether it is held back, since it would keep less if it turned out to be the frame's last. */
  #isHeld = false;
  #target: RenderTarget | null = null;
  #hasDrawn = false;
  #pipeline: GPURenderPipeline | null = null;
  #textureGroup: GPUBindGroup | null = null;
  #indices: GpuBuffer | null = null;
  readonly #vertexBuffers: (GpuBuffer | null)[] = new Array(16).fill(null);
  /** How many of `#vertexBuffers` count. */
  #boundSlots = 0;
  #stencilReference = 0;
  #isScissored = false;
  #access: ConstantAccess = 'bound';
  #constantsPlace = 0;

  constructor(recorder: Recorder, textureGroups: TextureGroups) {
    this.#recorder = recorder;
    this.#textureGroups = textureGroups;
    this.#merger = new StreamMerger(recorder);
    this.#maxVertexBuffers = recorder.device.limits.maxVertexBuffers;
  }

  /** Clearing is how a pass begins, so a clear in mid-frame starts a new one. */
  beginPass(target: RenderTarget, clear?: Readonly<ClearValues>): void {
    const mask = clear?.mask ?? 0;
    const color = clear && mask & COLOR ? { r: clear.red, g: clear.green, b: clear.blue, a: clear.alpha } : undefined;
    const { colors, samples } = target;
    const afterwards: Command[] = [];
    const colorAttachments: GPURenderPassColorAttachment[] = [];
    for (let i = 0; i < colors.length; i++) {
      const { texture, face } = colors[i];
      colorAttachments[i] = (texture as GpuTexture).colorAttachment(face, i, samples, afterwards, color);
    }
    const depth = mask & DEPTH ? clear?.depth : undefined;
    const stencil = mask & STENCIL ? clear?.stencil : undefined;
    const depthStencilAttachment = target.depthStencil
      ? (colors[0].texture as GpuTexture).depthStencilAttachment(samples, depth, stencil)
      : undefined;
    this.#descriptor = { colorAttachments, depthStencilAttachment };
    this.#recorder.beginPass(this.#descriptor, afterwards);
    this.#isHeld = (colors[0].texture as GpuTexture).isScratch;
    this.#target = target;
    this.#hasDrawn = false;
    this.#pipeline = this.#textureGroup = this.#indices = null;
    this.#boundSlots = this.#stencilReference = 0;
    this.#isScissored = false;
    this.#recorder.constants.forgetWindow();
  }

  draw(state: DrawState, triangles: GpuIndexBuffer, firstIndex: number, indexCount: number, instances: number): void {
    const program = state.program as GpuProgram;
    const { wireframe } = state.fixedFunction;
    const indices = wireframe ? triangles.edges(firstIndex) : triangles;
    let changed = this.#preparePass(state, program);
    const { pass } = this.#recorder;

    const isSmall = indexCount <= MAX_INDICES_WHEN_INDEXING && instances === 1 && !this.#layout.hasInstanceData;
    const isOneOfMany = ++this.#drawsThisFrame > DRAWS_BEFORE_INDEXING;
    const access = isSmall && isOneOfMany && program.allowsIndexedConstants ? 'indexed' : 'bound';
    if (access !== this.#access) changed |= PROGRAM;
    this.#access = access;

    if (changed & ~CONSTANTS) this.#applyState(state, program, changed);
    if (changed & (CONSTANTS | PROGRAM)) {
      const { constants } = this.#recorder;
      const { vertexRegisters, fragmentRegisters } = program;
      this.#constantsPlace = constants.reserve(pass, vertexRegisters.length + fragmentRegisters.length, access);
      constants.append(state.vertexConstants, vertexRegisters);
      constants.append(state.fragmentConstants, fragmentRegisters);
    }
    if (indices !== this.#indices) {
      this.#indices = indices;
      pass.add(INDEX_BUFFER, indices.use());
    }
    const scale = wireframe ? 2 : 1;
    pass.draw(indexCount * scale, instances, firstIndex * scale, this.#constantsPlace);
    if (!this.#isHeld) this.#recorder.flushPass();
  }

  /** Makes every pipeline that a draw with this state may ask for. */
  prepare(state: DrawState): Promise<unknown> {
    const program = state.program as GpuProgram;
    const layout = new VertexLayout();
    this.#layOut(layout, program, state);
    const accesses: ConstantAccess[] = ['bound'];
    if (program.allowsIndexedConstants && !layout.hasInstanceData) accesses.push('indexed');
    return Promise.all(accesses.map((access) => program.prepare(state, layout, access)));
  }

  /** Gives the open pass's descriptor if it draws to the back buffer, and can still be changed. */
  endFrame(backBuffer: GpuTexture): GPURenderPassDescriptor | undefined {
    this.#drawsThisFrame = 0;
    const isHeld = this.#isHeld && this.#recorder.pass.descriptor === this.#descriptor;
    return isHeld && this.#target?.colors[0].texture === backBuffer ? this.#descriptor : undefined;
  }

  #layOut(layout: VertexLayout, { attributes }: GpuProgram, { streams }: DrawState): void {
    layout.update(attributes, streams);
    if (layout.slotCount > this.#maxVertexBuffers) layout.update(attributes, this.#merger.merge(attributes, streams));
  }

  /** Leaves a pass open on the state's target, and gives the parts of the state that it lacks. */
  #preparePass(state: DrawState, program: GpuProgram): number {
    const recorder = this.#recorder;
    let stale = state.changed;
    recorder.submitIfFull();
    recorder.load++;
    if (recorder.hasSwappedBuffers) {
      recorder.hasSwappedBuffers = false;
      this.#boundSlots = 0;
      this.#indices = null;
      stale |= STREAMS;
    }
    const continues = this.#hasDrawn && recorder.pass.descriptor === this.#descriptor && state.target === this.#target;
    if (continues && (stale & (PROGRAM | STREAMS)) === 0) return stale;

    this.#layOut(this.#layout, program, state);
    if (recorder.pass.descriptor !== this.#descriptor || state.target !== this.#target) this.beginPass(state.target);
    const changed = this.#hasDrawn ? stale : ALL;
    this.#hasDrawn = true;
    return changed;
  }

  #applyState(state: DrawState, program: GpuProgram, changed: number): void {
    const { pass } = this.#recorder;
    if (changed & (TARGET | PROGRAM | FIXED_FUNCTION) || this.#layout.hasChanged) {
      this.#layout.hasChanged = false;
      const pipeline = program.pipelineFor(state, this.#layout, this.#access, this.#key);
      if (pipeline !== this.#pipeline) pass.add(PIPELINE, pipeline);
      this.#pipeline = pipeline;
    }
    if (changed & (PROGRAM | STREAMS)) {
      for (let slot = 0; slot < this.#layout.slotCount; slot++) {
        const buffer = this.#layout.buffers[slot];
        if (slot === this.#boundSlots) this.#boundSlots++;
        else if (buffer === this.#vertexBuffers[slot]) continue;
        this.#vertexBuffers[slot] = buffer;
        pass.add(VERTEX_BUFFER, buffer.use(), slot);
      }
    }
    if (changed & (PROGRAM | TEXTURES) && program.textureLayout.slots.length > 0) {
      const group = this.#textureGroups.groupFor(program.textureLayout, state.textures);
      if (group !== this.#textureGroup) pass.add(TEXTURE_GROUP, group);
      this.#textureGroup = group;
    }
    if (changed & STENCIL_REFERENCE && state.target.depthStencil && state.stencilReference !== this.#stencilReference) {
      this.#stencilReference = state.stencilReference;
      pass.add(STENCIL_VALUE, null, state.stencilReference);
    }
    if (changed & (SCISSOR | TARGET)) {
      const { x, y, width, height } = state.scissor;
      this.#isScissored ||= width !== state.target.width || height !== state.target.height;
      if (this.#isScissored) pass.add(SCISSOR_RECTANGLE, null, x, y, width, height);
    }
  }
}

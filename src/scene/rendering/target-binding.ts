import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Context3D, TextureBase } from '../../index.ts';
import { visiblePixels } from '../effects/target-space.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import type { Masker } from './masker.ts';
import type { Painter } from './painter.ts';

const scissor = new Rectangle();

/** Carries a painter's state over to its context, switching targets only when it must. */
export class TargetBinding {
  /** Undefined while it is not known what the context draws to. */
  #base: TextureBase | null | undefined;
  #depthAndStencil = false;
  #antiAlias = 0;
  /** Whether the painter has had the context to itself since it last set it up. */
  #isSetUp = false;
  /** A shared context whose limits are lifted while the painter draws. */
  #unlimited: Context3D | null = null;
  readonly #painter: Painter;
  readonly #masker: Masker;

  constructor(painter: Painter, masker: Masker) {
    this.#painter = painter;
    this.#masker = masker;
  }

  /** Assumes nothing of the context any more. */
  reset(): void {
    this.#isSetUp = false;
    this.forgetTarget();
  }

  forgetTarget(): void {
    this.#base = undefined;
  }

  bindTarget(): void {
    const painter = this.#painter;
    const { state } = painter;
    if (!this.#isSetUp) this.#setUp();
    const { renderTargetSupportsDepthAndStencil: depthAndStencil, renderTargetAntiAlias: antiAlias } = state;
    const base = state.renderTarget?.[STORAGE].drawnBy(painter) ?? null;
    if (base === this.#base && depthAndStencil === this.#depthAndStencil && antiAlias === this.#antiAlias) return;
    const { context } = painter;
    if (base) context.setRenderToTexture(base, depthAndStencil, antiAlias);
    else context.setRenderToBackBuffer();
    this.#base = base;
    this.#depthAndStencil = depthAndStencil;
    this.#antiAlias = antiAlias;
    this.#masker.applyStencilTest();
  }

  bind(): void {
    const { context, state } = this.#painter;
    this.bindTarget();
    // The context ignores an empty scissor, so a clip that shows nothing culls every triangle instead.
    const clipped = state.clipRect !== null;
    const hidden = clipped && visiblePixels(this.#painter, scissor).isEmpty();
    context.setScissorRectangle(clipped && !hidden ? scissor : null);
    context.setCulling(hidden ? 'frontAndBack' : state.culling);
    context.setDepthTest(state.depthMask, state.depthTest);
  }

  /** Restores the settings that a new context has. */
  release(): void {
    const { context } = this.#painter;
    this.reset();
    this.#unbind();
    this.restoreLimits();
    context.setRenderToBackBuffer();
    context.setScissorRectangle(null);
    context.setCulling('none');
    context.setDepthTest(true, 'less');
    context.setBlendFactors('one', 'zero');
    context.setStencilActions();
    context.setStencilReferenceValue(0);
  }

  restoreLimits(): void {
    if (this.#unlimited === null) return;
    this.#unlimited.enableResourceLimits = true;
    this.#unlimited = null;
    this.reset();
  }

  /** Flash's caps on draws and resources are for those who call the context themselves. */
  #setUp(): void {
    const { context, shareContext } = this.#painter;
    if (shareContext && context.enableResourceLimits) this.#unlimited = context;
    context.enableResourceLimits = false;
    this.#unbind();
    this.#isSetUp = true;
  }

  /** A draw is refused if it leaves a bound stream or texture unused. An app's calls may leave some, as may an error. */
  #unbind(): void {
    const { context } = this.#painter;
    const { attributes, samplers } = context.limits;
    const writesColor = !this.#masker.isDrawing;
    context.setColorMask(writesColor, writesColor, writesColor, writesColor);
    for (let stream = 0; stream < attributes; stream++) context.setVertexBufferAt(stream, null);
    for (let slot = 0; slot < samplers; slot++) context.setTextureAt(slot, null);
  }
}

import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { TextureBase } from '../../index.ts';
import type { Painter } from './painter.ts';
import { visiblePixels } from './target-space.ts';

const scissor = new Rectangle();

/** Carries a painter's state over to its context, switching targets only when it must. */
export class TargetBinding {
  /** Undefined while it is not known what the context draws to. */
  private base: TextureBase | null | undefined;
  private depthAndStencil = false;
  private antiAlias = 0;

  constructor(private readonly painter: Painter) {}

  reset(): void {
    this.base = undefined;
  }

  bindTarget(): void {
    const { painter } = this;
    const { state } = painter;
    const { renderTargetSupportsDepthAndStencil: depthAndStencil, renderTargetAntiAlias: antiAlias } = state;
    const base = state.renderTarget?.storage.drawnBy(painter) ?? null;
    if (base === this.base && depthAndStencil === this.depthAndStencil && antiAlias === this.antiAlias) return;
    const { context } = painter;
    if (this.base === undefined && !painter.masker.drawing) this.clearBindings();
    if (base) context.setRenderToTexture(base, depthAndStencil, antiAlias);
    else context.setRenderToBackBuffer();
    this.base = base;
    this.depthAndStencil = depthAndStencil;
    this.antiAlias = antiAlias;
    painter.masker.applyStencilTest();
  }

  bind(): void {
    const { context, state } = this.painter;
    this.bindTarget();
    // The context ignores an empty scissor, so a clip that shows nothing culls every triangle instead.
    const clipped = state.clipRect !== null;
    const hidden = clipped && visiblePixels(state, context, scissor).isEmpty();
    context.setScissorRectangle(clipped && !hidden ? scissor : null);
    context.setCulling(hidden ? 'frontAndBack' : state.culling);
    context.setDepthTest(state.depthMask, state.depthTest);
  }

  /** Restores the settings that a new context has. */
  release(): void {
    const { context } = this.painter;
    this.reset();
    context.setRenderToBackBuffer();
    context.setScissorRectangle(null);
    context.setCulling('none');
    context.setDepthTest(true, 'less');
    context.setBlendFactors('one', 'zero');
    context.setStencilActions();
    context.setStencilReferenceValue(0);
  }

  /** A draw is refused if it leaves a bound stream or texture unused, and other users of the context may leave some. */
  private clearBindings(): void {
    const { context, shareContext } = this.painter;
    context.setColorMask(true, true, true, true);
    if (!shareContext) return;
    for (let stream = 0; stream < context.limits.attributes; stream++) context.setVertexBufferAt(stream, null);
    for (let slot = 0; slot < context.limits.samplers; slot++) context.setTextureAt(slot, null);
  }
}

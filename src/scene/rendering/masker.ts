import { IllegalOperationError } from '../../foundation/errors.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Context3DCompareMode, Context3DStencilAction } from '../../index.ts';
import type { DisplayObject } from '../display/display-object.ts';
import { Mesh } from '../display/mesh.ts';
import { Quad } from '../display/quad.ts';
import { transformRectangle } from '../geometry/extent.ts';
import { isAxisAligned } from '../geometry/matrices.ts';
import type { Painter } from './painter.ts';

export const DEFAULT_STENCIL_VALUE = 127;

interface Stencil {
  /** Pixels show where the stencil buffer holds this value. */
  reference: number;
  masks: number;
}

const UNMASKED: Readonly<Stencil> = { reference: DEFAULT_STENCIL_VALUE, masks: 0 };

const matrix = new Matrix();
const area = new Rectangle();
const view = new Rectangle();

/**
 * Applies masks: by the scissor for an upright rectangle, and by the stencil buffer otherwise.
 * A mask raises the stencil where it covers, and the reference with it. An inverted one lowers the stencil only.
 */
export class Masker {
  /** While set, draws write the stencil buffer and no colour. */
  drawing = false;
  private readonly stencils = new Map<unknown, Stencil>();
  /** For each mask in force, the clip from before it, or `undefined` if it uses the stencil. */
  private readonly outerClips: (Rectangle | null | undefined)[] = [];
  private readonly quad = new Quad(1, 1);

  constructor(private readonly painter: Painter) {}

  /** That of the current render target. */
  get stencil(): Stencil {
    const key = this.painter.state.renderTarget?.storage;
    const stencil = this.stencils.get(key) ?? { ...UNMASKED };
    this.stencils.set(key, stencil);
    return stencil;
  }

  reset(): void {
    this.drawing = false;
    if (this.outerClips.length > 0) this.outerClips.length = 0;
    if (this.stencils.size > 0) this.stencils.clear();
  }

  forgetTarget(): void {
    if (this.stencils.size > 0) this.stencils.delete(this.painter.state.renderTarget?.storage);
  }

  applyStencilTest(): void {
    if (this.drawing) return;
    const { reference, masks } = this.stencils.size > 0 ? this.stencil : UNMASKED;
    const masked = masks > 0 || reference !== DEFAULT_STENCIL_VALUE;
    const { context } = this.painter;
    context.setStencilActions('frontAndBack', masked ? 'equal' : 'always');
    context.setStencilReferenceValue(reference);
  }

  /** A mask of that shape, good until the next call. */
  quadOver({ x, y, width, height }: Readonly<Rectangle>): Quad {
    const { quad } = this;
    quad.x = x;
    quad.y = y;
    quad.scaleX = Math.max(width, 0);
    quad.scaleY = Math.max(height, 0);
    return quad;
  }

  /** Whether the mask lies wholly out of view, so that neither it nor what it masks need be drawn. */
  hidesAll(mask: DisplayObject, maskee: DisplayObject): boolean {
    // Only a mesh has bounds that are sure to hold all it draws, and that cost less than drawing it.
    if (maskee.maskInverted || !(mask instanceof Mesh) || mask.scrollArea || !this.painter.viewBounds(view))
      return false;
    return !mask.vertices.getBounds('position', mask.maskMatrixIn(maskee, matrix), 0, -1, area).intersects(view);
  }

  push(mask: DisplayObject, maskee: DisplayObject | null, inverted: boolean): void {
    const { state } = this.painter;
    const { clipRect } = state;
    mask.maskMatrixIn(maskee, matrix).concat(state.modelviewMatrix);
    if (!inverted && !state.is3D && isAxisAligned(matrix) && mask.getSolidRectangle(area)) {
      transformRectangle(area, matrix, area);
      state.clipRect = clipRect ? area.intersection(clipRect, area) : area;
      this.outerClips.push(clipRect);
      return;
    }
    const { stencil } = this;
    if (stencil.masks >= DEFAULT_STENCIL_VALUE) {
      throw new IllegalOperationError(`At most ${DEFAULT_STENCIL_VALUE} masks other than upright rectangles can nest.`);
    }
    this.stamp(mask, maskee, inverted ? 'always' : 'equal', inverted ? 'decrementWrap' : 'incrementWrap');
    this.outerClips.push(undefined);
    this.shift(stencil, 1, inverted);
  }

  pop(mask: DisplayObject, maskee: DisplayObject | null, inverted: boolean): void {
    const outerClip = this.outerClips.pop();
    if (outerClip !== undefined) {
      this.painter.state.clipRect = outerClip;
      return;
    }
    this.stamp(mask, maskee, inverted ? 'always' : 'equal', inverted ? 'incrementWrap' : 'decrementWrap');
    this.shift(this.stencil, -1, inverted);
  }

  private shift(stencil: Stencil, step: number, inverted: boolean): void {
    stencil.masks += step;
    if (!inverted) stencil.reference += step;
    this.applyStencilTest();
  }

  private stamp(
    mask: DisplayObject,
    maskee: DisplayObject | null,
    compare: Context3DCompareMode,
    action: Context3DStencilAction,
  ): void {
    const { painter } = this;
    const { context, state } = painter;
    painter.finishMeshBatch();
    painter.pushState();
    state.transformModelviewMatrix(mask.maskMatrixIn(maskee, matrix));
    state.depthMask = false;
    state.depthTest = 'always';
    state.culling = 'none';
    painter.prepareToDraw();
    this.drawing = true;
    context.setColorMask(false, false, false, false);
    context.setStencilActions('frontAndBack', compare, action);
    try {
      mask.render(painter);
      painter.finishMeshBatch();
    } finally {
      this.drawing = false;
      context.setColorMask(true, true, true, true);
    }
    painter.popState();
  }
}

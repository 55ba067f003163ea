import { IllegalOperationError } from '../../foundation/errors.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Context3DCompareMode, Context3DStencilAction } from '../../index.ts';
import { transformRectangle } from '../geometry/extent.ts';
import { isAxisAligned } from '../geometry/matrices.ts';
import { Mesh, withPlainStyle } from '../meshes/mesh.ts';
import { GEOMETRY } from '../meshes/mesh-geometry.ts';
import { Quad } from '../meshes/quad.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import { SOLID_RECTANGLE } from '../tree/display-object.ts';
import { type DisplayNode, NODE } from '../tree/node.ts';
import { isMaskFlat, maskMatrix, maskMatrix3D } from '../tree/spaces.ts';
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
  isDrawing = false;
  readonly #stencils = new Map<unknown, Stencil>();
  /** For each mask in force, the clip from before it, or `undefined` if it uses the stencil. */
  readonly #outerClips: (Rectangle | null | undefined)[] = [];
  readonly #quad = withPlainStyle(new Quad(1, 1));
  readonly #painter: Painter;

  constructor(painter: Painter) {
    this.#painter = painter;
  }

  /** That of the current render target. */
  get stencil(): Stencil {
    const key = this.#painter.state.renderTarget?.[STORAGE];
    const stencil = this.#stencils.get(key) ?? { ...UNMASKED };
    this.#stencils.set(key, stencil);
    return stencil;
  }

  reset(): void {
    this.isDrawing = false;
    if (this.#outerClips.length > 0) this.#outerClips.length = 0;
    if (this.#stencils.size > 0) this.#stencils.clear();
  }

  /** Sets the masks in force aside, for a draw to another target. Gives the function that brings them back. */
  suspend(): () => void {
    const { isDrawing } = this;
    const numMasks = this.#outerClips.length;
    this.isDrawing = false;
    return () => {
      this.isDrawing = isDrawing;
      this.#outerClips.length = numMasks;
    };
  }

  forgetTarget(): void {
    if (this.#stencils.size > 0) this.#stencils.delete(this.#painter.state.renderTarget?.[STORAGE]);
  }

  applyStencilTest(): void {
    if (this.isDrawing) return;
    const { reference, masks } = this.#stencils.size > 0 ? this.stencil : UNMASKED;
    const masked = masks > 0 || reference !== DEFAULT_STENCIL_VALUE;
    const { context } = this.#painter;
    context.setStencilActions('frontAndBack', masked ? 'equal' : 'always');
    context.setStencilReferenceValue(reference);
  }

  /** A mask of that shape, good until the next call. */
  quadOver({ x, y, width, height }: Readonly<Rectangle>): DisplayNode {
    const quad = this.#quad;
    quad.x = x;
    quad.y = y;
    quad.scaleX = Math.max(width, 0);
    quad.scaleY = Math.max(height, 0);
    return quad[NODE];
  }

  /** Whether the mask lies wholly out of view, so that neither it nor what it masks need be drawn. */
  hidesAll(mask: DisplayNode, maskee: DisplayNode): boolean {
    // Only a mesh has bounds that are sure to hold all it draws, and that cost less than drawing it.
    if (maskee.maskInverted || !(mask.object instanceof Mesh) || mask.scrollArea) return false;
    if (!isMaskFlat(mask, maskee) || !this.#painter.viewBounds(view)) return false;
    const { vertices } = mask.object[GEOMETRY];
    return !vertices.getBounds('position', maskMatrix(mask, maskee, matrix), 0, -1, area).intersects(view);
  }

  push(mask: DisplayNode, maskee: DisplayNode | null, inverted: boolean): void {
    const { state } = this.#painter;
    const { clipRect } = state;
    const isFlat = !state.is3D && (!maskee || isMaskFlat(mask, maskee));
    maskMatrix(mask, maskee, matrix).concat(state.modelviewMatrix);
    if (!inverted && isFlat && isAxisAligned(matrix) && mask.object[SOLID_RECTANGLE](area)) {
      transformRectangle(area, matrix, area);
      state.clipRect = clipRect ? area.intersection(clipRect, area) : area;
      this.#outerClips.push(clipRect);
      return;
    }
    const { stencil } = this;
    if (stencil.masks >= DEFAULT_STENCIL_VALUE) {
      throw new IllegalOperationError(`At most ${DEFAULT_STENCIL_VALUE} masks other than upright rectangles can nest.`);
    }
    this.#stamp(mask, maskee, inverted ? 'always' : 'equal', inverted ? 'decrementWrap' : 'incrementWrap');
    this.#outerClips.push(undefined);
    this.#shift(stencil, 1, inverted);
  }

  pop(mask: DisplayNode, maskee: DisplayNode | null, inverted: boolean): void {
    const outerClip = this.#outerClips.pop();
    if (outerClip !== undefined) {
      this.#painter.state.clipRect = outerClip;
      return;
    }
    this.#stamp(mask, maskee, inverted ? 'always' : 'equal', inverted ? 'incrementWrap' : 'decrementWrap');
    this.#shift(this.stencil, -1, inverted);
  }

  #shift(stencil: Stencil, step: number, inverted: boolean): void {
    stencil.masks += step;
    if (!inverted) stencil.reference += step;
    this.applyStencilTest();
  }

  #stamp(
    mask: DisplayNode,
    maskee: DisplayNode | null,
    compare: Context3DCompareMode,
    action: Context3DStencilAction,
  ): void {
    const painter = this.#painter;
    const { context, state } = painter;
    painter.finishMeshBatch();
    painter.pushState();
    if (maskee && !isMaskFlat(mask, maskee)) state.transformModelviewMatrix3D(maskMatrix3D(mask, maskee));
    else state.transformModelviewMatrix(maskMatrix(mask, maskee, matrix));
    state.depthMask = false;
    state.depthTest = 'always';
    state.culling = 'none';
    painter.prepareToDraw();
    this.isDrawing = true;
    context.setColorMask(false, false, false, false);
    context.setStencilActions('frontAndBack', compare, action);
    try {
      mask.object.render(painter);
      painter.finishMeshBatch();
    } finally {
      this.isDrawing = false;
      context.setColorMask(true, true, true, true);
    }
    painter.popState();
  }
}

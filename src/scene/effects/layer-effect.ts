import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Context3D } from '../../index.ts';
import { IndexData } from '../geometry/index-data.ts';
import { toMatrix3D } from '../geometry/matrices.ts';
import { premultipliedTint } from '../geometry/tint.ts';
import { VertexData } from '../geometry/vertex-data.ts';
import { FORMULA_CONSTANTS } from '../gpu/blend-formulas.ts';
import { prepareToBlend } from '../gpu/blend-mode.ts';
import { Program } from '../gpu/program.ts';
import { RESOURCES } from '../gpu/resource-cache.ts';
import type { Painter } from '../rendering/painter.ts';
import { bindTexture } from '../textures/sampling.ts';
import { STORAGE, type TextureStorage } from '../textures/texture-storage.ts';
import { Effect } from './effect.ts';
import { TINT } from './render-state.ts';
import { allocatedSide } from './target-space.ts';

/** A texture whose top left lies at a pixel of the render target. */
export interface Placed {
  readonly storage: TextureStorage;
  readonly x: number;
  readonly y: number;
}

const VERTEX = `
m44 op, va0, vc0
mul vt0, va0.xyxy, vc4
add v0, vt0, vc5`;

// What is clear stays clear, whatever the alpha offset.
const RECOLOR = `
max ft3, ft5.w, fc0.z
div ft5.xyz, ft5, ft3
slt ft3, fc0.x, ft5.w
mul ft5, ft5, fc4
add ft5, ft5, fc5
sat ft5, ft5
mul ft5.xyz, ft5, ft5.w
mul ft5, ft5, ft3`;

/** Where both are present the formula holds, and where only one is, that one shows. */
const blendBy = (formula: string): string => `
tex ft6, v0.zw, fs1 <2d>
max ft0, ft5.w, fc0.z
div ft0, ft5, ft0
max ft1, ft6.w, fc0.z
div ft1, ft6, ft1
${formula}
mov ft2.w, fc0.y
mul ft2, ft2, ft6.w
sub ft2, ft2, ft6
mul ft2, ft2, ft5.w
add ft2, ft2, ft6
sat ft2, ft2
sub ft3, fc0.y, ft6.w
mul ft5, ft5, ft3
add ft5, ft5, ft2`;

const register = new Float32Array(4);

/** Copies a texture to the render target pixel for pixel, through a colour transform and a blend formula. */
export class LayerEffect extends Effect {
  #fragment = '';
  readonly #painter: Painter;

  constructor(painter: Painter) {
    super();
    this.#painter = painter;
    const [vertices, indices] = [new VertexData(Effect.VERTEX_FORMAT), new IndexData()];
    for (let corner = 0; corner < 4; corner++) vertices.setPoint(corner, 'position', corner & 1, corner >> 1);
    indices.addQuad(0, 1, 2, 3);
    this.uploadVertexData(vertices);
    this.uploadIndexData(indices);
  }

  override get programName(): string {
    return this.#fragment;
  }

  /**
   * Draws an area of pixels with the state's alpha, tint and clip. Without a formula the state's blend mode applies.
   * @param inputs The source and, for a formula, the backdrop.
   * @param recoloring A colour transform's multipliers and offsets.
   */
  draw(
    area: Rectangle,
    inputs: readonly Placed[],
    recoloring?: readonly number[] | null,
    formula?: string | null,
  ): void {
    const painter = this.#painter;
    const { context, state } = painter;
    const { x, y, width, height } = area;
    const sizeOf = (storage?: TextureStorage): number[] =>
      (['width', 'height'] as const).map((side) => allocatedSide(storage, context, side));
    const [across, down] = sizeOf(state.renderTarget?.[STORAGE]);
    const mapping = new Array<number>(8).fill(0);
    toMatrix3D(new Matrix(width, 0, 0, height, x, y).scale(2 / across, -2 / down).translate(-1, 1), this.mvpMatrix3D);
    this.#fragment = `tex ft5, v0, fs0 <2d>${recoloring ? RECOLOR : ''}
mul ft5, ft5, fc3${formula ? blendBy(formula) : ''}
mov oc, ft5`;
    prepareToBlend(painter, formula ? 'none' : 'auto');
    context.setCulling('none');
    this.program.activate(context);
    for (const [slot, input] of inputs.entries()) {
      const [columns, rows] = sizeOf(input.storage);
      mapping.splice(slot * 2, 2, width / columns, height / rows);
      mapping.splice(slot * 2 + 4, 2, (x - input.x) / columns, (y - input.y) / rows);
      bindTexture(slot, input.storage, 0);
    }
    context.setProgramConstantsFromVector('vertex', 4, mapping);
    context.setProgramConstantsFromVector('fragment', 0, [
      ...FORMULA_CONSTANTS,
      ...premultipliedTint(state[TINT], state.alpha, register),
      ...(recoloring ?? []).map((term, index) => (index < 4 ? term : term / 255)),
    ]);
    painter[RESOURCES].use(this);
    painter.drawCount++;
    this.render();
  }

  evict(): void {
    this.purgeBuffers();
  }

  protected override createProgram(): Program {
    return Program.fromSource(VERTEX, this.#fragment);
  }

  /** The program is set already. Setting it again would reset the samplers. */
  protected override beforeDraw(context: Context3D): void {
    this.vertexFormat.setVertexBufferAt(0, this.vertexBuffer, 'position');
    context.setProgramConstantsFromMatrix('vertex', 0, this.mvpMatrix3D, true);
  }

  protected override afterDraw(context: Context3D): void {
    context.setTextureAt(0, null);
    context.setTextureAt(1, null);
    super.afterDraw(context);
  }
}

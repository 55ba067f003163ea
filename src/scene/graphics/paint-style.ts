// The style for paints that the sprite shader cannot draw: radial gradients, and any texture seen through coverage.
import type { Context3D } from '../../index.ts';
import { MeshEffect } from '../effects/mesh-effect.ts';
import type { RenderState } from '../effects/render-state.ts';
import { SCALES_COORDINATES } from '../effects/texture-effect.ts';
import { MESH_FORMAT, type VertexDataFormat } from '../geometry/vertex-data-format.ts';
import { Program } from '../gpu/program.ts';
import { MeshStyle } from '../meshes/mesh-style.ts';
import { bindTexture, samplerOf } from '../textures/sampling.ts';
import type { Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';

const FORMAT = /* @__PURE__ */ MESH_FORMAT.extend('coverageCoords:float2');

// With d the offset from the focus f, the place is (d.x f + sqrt((d.x f)² + |d|² (1 - f²))) / (1 - f²).
const RADIAL = `
  mul ft1.xy, v0.xy, v0.xy
  add ft1.x, ft1.x, ft1.y
  mul ft1.x, ft1.x, fc0.y
  mul ft1.y, v0.x, fc0.x
  mul ft1.z, ft1.y, ft1.y
  add ft1.x, ft1.x, ft1.z
  sqt ft1.x, ft1.x
  add ft1.x, ft1.x, ft1.y
  mul ft1, ft1.x, fc0.z
  add ft1, ft1, fc0.w`;
const WRAP = 'frc ft1, v0\nmul ft1, ft1, fc0';
const COVER = 'tex ft1, v2, fs1 <2d>\nmul ft0, ft0, ft1';

class PaintEffect extends MeshEffect {
  radial: readonly number[] | null = null;
  coverage: Texture | null = null;

  override get vertexFormat(): VertexDataFormat {
    return FORMAT;
  }

  override get programVariantName(): number {
    return super.programVariantName | (this.#wraps ? 8 : 0) | (this.radial ? 16 : 0) | (this.coverage ? 32 : 0);
  }

  protected override get [SCALES_COORDINATES](): boolean {
    return !this.#wraps;
  }

  /** Samplers repeat only textures whose sides are powers of two. */
  get #wraps(): boolean {
    return this.textureRepeat && this.texture?.[STORAGE].canRepeat === false;
  }

  protected override createProgram(): Program {
    const vertex = [MeshEffect.STD_VERTEX_SHADER, 'mul v1, va2, vc4', this.coverage ? 'mov v2, va3' : ''];
    const fragment = [
      this.radial ? RADIAL : this.#wraps ? WRAP : 'mov ft1, v0',
      MeshEffect.tex('ft0', 'ft1', 0, this.texture as Texture),
      this.coverage ? COVER : '',
      'mul oc, ft0, v1',
    ];
    return Program.fromSource(vertex.join('\n'), fragment.join('\n'));
  }

  protected override beforeDraw(context: Context3D): void {
    super.beforeDraw(context);
    const storage = (this.texture as Texture)[STORAGE];
    const used = storage.isPaddedOn(context) ? [storage.usedWidth, storage.usedHeight] : [1, 1];
    context.setProgramConstantsFromVector('fragment', 0, this.radial ?? [...used, 1, 1]);
    if (!this.coverage) return;
    bindTexture(1, this.coverage[STORAGE], samplerOf('bilinear', false));
    FORMAT.setVertexBufferAt(3, this.vertexBuffer, 'coverageCoords');
  }

  protected override afterDraw(context: Context3D): void {
    context.setTextureAt(1, null);
    context.setVertexBufferAt(3, null);
    super.afterDraw(context);
  }
}

export class PaintStyle extends MeshStyle {
  /** From `radialConstantsOf`. The texture coordinates are then the offset from the focus, in radii. */
  radial: readonly number[] | null = null;
  coverage: Texture | null = null;

  override get vertexFormat(): VertexDataFormat {
    return FORMAT;
  }

  override copyFrom(other: MeshStyle): void {
    super.copyFrom(other);
    if (other instanceof PaintStyle) [this.radial, this.coverage] = [other.radial, other.coverage];
  }

  override createEffect(): MeshEffect {
    return new PaintEffect();
  }

  override updateEffect(effect: MeshEffect, state: RenderState): void {
    super.updateEffect(effect, state);
    Object.assign(effect, { radial: this.radial, coverage: this.coverage });
  }

  override canBatchWith(other: MeshStyle): boolean {
    const { radial, coverage } = other as PaintStyle;
    return super.canBatchWith(other) && radial?.[0] === this.radial?.[0] && coverage === this.coverage;
  }
}

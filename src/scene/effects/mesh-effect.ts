import type { Context3D } from '../../index.ts';
import { MESH_FORMAT, type VertexDataFormat } from '../geometry/vertex-data-format.ts';
import { Program } from '../gpu/program.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import { SCALES_COORDINATES, TextureEffect } from './texture-effect.ts';

const register = new Float32Array(4);

/** Draws coloured triangles, with or without a texture. Extend it along with `MeshStyle`. */
export class MeshEffect extends TextureEffect {
  static override readonly VERTEX_FORMAT: VertexDataFormat = MESH_FORMAT;

  /** Scales the whole draw. */
  alpha = 1;

  override get vertexFormat(): VertexDataFormat {
    return MESH_FORMAT;
  }

  /** Uses the lowest four bits. */
  override get programVariantName(): number {
    return super.programVariantName | (this.#wrapsInShader ? 8 : 0);
  }

  /** @internal */
  protected override get [SCALES_COORDINATES](): boolean {
    return !this.#wrapsInShader;
  }

  /** Samplers repeat only textures whose sides are powers of two. */
  get #wrapsInShader(): boolean {
    const ownProgram = this.createProgram === MeshEffect.prototype.createProgram;
    return ownProgram && this.textureRepeat && this.texture?.[STORAGE].canRepeat === false;
  }

  protected override createProgram(): Program {
    const { texture } = this;
    if (!texture) return Program.fromSource('m44 op, va0, vc0\nmul v0, va2, vc4', 'mov oc, v0');
    const sample = this.#wrapsInShader
      ? `frc ft1, v0\nmul ft1, ft1, fc0\n${TextureEffect.tex('ft0', 'ft1', 0, texture)}`
      : TextureEffect.tex('ft0', 'v0', 0, texture);
    return Program.fromSource(`${TextureEffect.STD_VERTEX_SHADER}\nmul v1, va2, vc4`, `${sample}\nmul oc, ft0, v1`);
  }

  /** Also sets vc4 (alpha, four times) and va2 (the premultiplied colour). */
  protected override beforeDraw(context: Context3D): void {
    super.beforeDraw(context);
    context.setProgramConstantsFromVector('vertex', 4, register.fill(this.alpha));
    this.vertexFormat.setVertexBufferAt(2, this.vertexBuffer, 'color');
    const storage = this.texture?.[STORAGE];
    if (storage && this.#wrapsInShader) {
      const used = storage.isPaddedOn(context) ? [storage.usedWidth, storage.usedHeight] : [1, 1];
      context.setProgramConstantsFromVector('fragment', 0, [...used, 1, 1]);
    }
  }

  protected override afterDraw(context: Context3D): void {
    context.setVertexBufferAt(2, null);
    super.afterDraw(context);
  }
}

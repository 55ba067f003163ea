import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Context3D } from '../../index.ts';
import type { VertexData } from '../geometry/vertex-data.ts';
import type { VertexDataFormat } from '../geometry/vertex-data-format.ts';
import { Program } from '../gpu/program.ts';
import { bindTexture, samplerOf, type TextureSmoothing } from '../textures/sampling.ts';
import type { Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import { ADAPT_VERTICES, Effect, INVALIDATE_VERTICES } from './effect.ts';

export const SCALES_COORDINATES = Symbol('scalesCoordinates');

const SAMPLER_FORMATS = ['rgba', 'dxt1', 'dxt5'];

function samplerFormatOf({ format }: Texture): number {
  return format === 'compressed' ? 1 : format === 'compressedAlpha' ? 2 : 0;
}

/** An effect that samples one texture: the base of mesh effects and filter effects. */
export class TextureEffect extends Effect {
  static override readonly VERTEX_FORMAT: VertexDataFormat = Effect.VERTEX_FORMAT.extend('texCoords:float2');
  /** Transforms the position and passes the texture coordinates on in v0. */
  static readonly STD_VERTEX_SHADER: string = 'm44 op, va0, vc0\nmov v0, va1';

  texture: Texture | null = null;
  textureSmoothing: TextureSmoothing = 'bilinear';
  textureRepeat = false;
  readonly #padding = new Matrix();

  /** The AGAL that samples `texture` with the right format flag, and premultiplies if the texture is not. */
  static tex(result: string, coordinates: string, sampler: number, texture: Texture, convertToPma = true): string {
    const source = `${coordinates}, fs${sampler} <2d, ${SAMPLER_FORMATS[samplerFormatOf(texture)]}>`;
    if (texture.premultipliedAlpha || !convertToPma) return `tex ${result}, ${source}`;
    const color = result === 'oc' ? 'ft0' : result;
    const premultiply = `tex ${color}, ${source}\nmul ${color}.xyz, ${color}.xyz, ${color}.www`;
    return result === 'oc' ? `${premultiply}\nmov oc, ft0` : premultiply;
  }

  override get vertexFormat(): VertexDataFormat {
    return TextureEffect.VERTEX_FORMAT;
  }

  /** Uses the lowest four bits. */
  override get programVariantName(): number {
    const { texture } = this;
    return texture ? 1 + samplerFormatOf(texture) + (texture.premultipliedAlpha ? 0 : 4) : 0;
  }

  override render(firstIndex = 0, numTriangles = -1): void {
    const storage = this.texture?.[STORAGE];
    const [width, height] = storage && this[SCALES_COORDINATES] ? [storage.usedWidth, storage.usedHeight] : [1, 1];
    if (width !== this.#padding.a || height !== this.#padding.d) {
      this.#padding.setTo(width, 0, 0, height, 0, 0);
      this[INVALIDATE_VERTICES]();
    }
    super.render(firstIndex, numTriangles);
  }

  /** @internal False if the shader allows for a padded texture itself. */
  protected get [SCALES_COORDINATES](): boolean {
    return true;
  }

  /** @internal */
  protected override [ADAPT_VERTICES](vertices: VertexData, context: Context3D): VertexData {
    if (!this.texture?.[STORAGE].isPaddedOn(context)) return vertices;
    const adapted = vertices.clone();
    adapted.transformPoints('texCoords', this.#padding);
    return adapted;
  }

  protected override createProgram(): Program {
    if (!this.texture) return super.createProgram();
    return Program.fromSource(TextureEffect.STD_VERTEX_SHADER, TextureEffect.tex('oc', 'v0', 0, this.texture));
  }

  /** With a texture, also sets fs0 and va1 (the texture coordinates). */
  protected override beforeDraw(context: Context3D): void {
    super.beforeDraw(context);
    if (!this.texture) return;
    bindTexture(0, this.texture[STORAGE], samplerOf(this.textureSmoothing, this.textureRepeat));
    this.vertexFormat.setVertexBufferAt(1, this.vertexBuffer, 'texCoords');
  }

  protected override afterDraw(context: Context3D): void {
    context.setTextureAt(0, null);
    context.setVertexBufferAt(1, null);
    super.afterDraw(context);
  }
}

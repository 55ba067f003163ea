// Collects the triangles and quads of layers into as few meshes as their paints and the size of a vertex buffer allow.
import { Matrix } from '../../foundation/geom/matrix.ts';
import { swapRedAndBlue, withAlpha } from '../geometry/color.ts';
import { INDICES, IndexData, RESIZE } from '../geometry/index-data.ts';
import { ADOPT, MAX_VERTICES, VertexData } from '../geometry/vertex-data.ts';
import { Mesh } from '../meshes/mesh.ts';
import { MeshStyle } from '../meshes/mesh-style.ts';
import type { Texture } from '../textures/texture.ts';
import { PAGE_SIZE, type Slot, WHITE } from './coverage/atlas.ts';
import type { QuadSink } from './coverage/strips.ts';
import { radialConstantsOf, STRIP_MAPPINGS, stripOf } from './gradients.ts';
import type { BitmapPaint, GradientPaint, Paint } from './layers.ts';
import { PaintStyle } from './paint-style.ts';
import type { RibbonSink } from './ribbon.ts';
import type { TriangleSink } from './tessellate.ts';

/** x, y, u, v and a colour. With a `PaintStyle`, the coordinates of its coverage follow. */
const PLAIN_WORDS = 5;
const PAINTED_WORDS = 7;
const MAX_INDICES = MAX_VERTICES * 6;

/** The mesh that is being built. There is one at a time, and it is copied out at its true size. */
let scratch: { floats: Float32Array; words: Int32Array; indices: Uint16Array } | undefined;

function createScratch(): NonNullable<typeof scratch> {
  const floats = new Float32Array(MAX_VERTICES * PAINTED_WORDS);
  return { floats, words: new Int32Array(floats.buffer), indices: new Uint16Array(MAX_INDICES) };
}

/** From the shape's coordinates to those that the paint's texture is sampled at. */
function textureMappingOf(paint: GradientPaint | BitmapPaint): Matrix {
  const mapping = paint.matrix.clone().invert();
  if (paint.kind === 'bitmap') return mapping.scale(1 / paint.texture.width, 1 / paint.texture.height);
  if (paint.kind === 'radial') return mapping.translate(-paint.focus, 0);
  const [scale, shift] = STRIP_MAPPINGS[paint.spread];
  return mapping
    .translate(1, 0)
    .scale(scale / 2, 0)
    .translate(shift, 0.5);
}

function styleOf(paint: GradientPaint | BitmapPaint, hasCoverage: boolean): MeshStyle {
  const style = hasCoverage || paint.kind === 'radial' ? new PaintStyle() : new MeshStyle();
  const isBitmap = paint.kind === 'bitmap';
  style.texture = isBitmap ? paint.texture : stripOf(paint);
  style.textureRepeat = isBitmap ? paint.repeat : paint.spread !== 'pad';
  style.textureSmoothing = isBitmap && !paint.smooth ? 'none' : 'bilinear';
  if (paint.kind === 'radial') (style as PaintStyle).radial = radialConstantsOf(paint);
  return style;
}

/** Takes points in pixels, and keeps them in the shape's coordinates. */
export class MeshBuilder implements TriangleSink, QuadSink, RibbonSink {
  readonly #meshes: Mesh[] = [];
  readonly #floats: Float32Array;
  readonly #words: Int32Array;
  readonly #indices: Uint16Array;
  #numVertices = 0;
  #numIndices = 0;
  /** Null for solid paints, whose texture is their coverage. */
  #style: MeshStyle | null = null;
  #stride = PLAIN_WORDS;
  #coverage: Texture | null = null;
  #toShape: Readonly<Matrix> = new Matrix();
  #mapping: Matrix | null = null;
  #color = 0;
  #alpha = 1;
  #quadColor = 0;
  /** The current layer's corners, as x, y and coverage, and the place of each in the current mesh if it has one. */
  #corners: number[] = [];
  #placed: number[] = [];

  constructor() {
    scratch ??= createScratch();
    ({ floats: this.#floats, words: this.#words, indices: this.#indices } = scratch);
  }

  /** @param hasCoverage Whether quads will follow, and not triangles. */
  beginLayer(paint: Paint, opacity: number, toShape: Readonly<Matrix>, hasCoverage: boolean): void {
    const isSolid = paint.kind === 'solid';
    const style = isSolid ? null : styleOf(paint, hasCoverage);
    if (style && this.#style ? !style.canBatchWith(this.#style) : style !== this.#style) {
      this.#finishMesh();
      this.#coverage = null;
    }
    this.#style = style;
    this.#stride = style instanceof PaintStyle ? PAINTED_WORDS : PLAIN_WORDS;
    this.#toShape = toShape;
    this.#mapping = isSolid ? null : textureMappingOf(paint);
    this.#color = swapRedAndBlue(isSolid ? paint.color : 0xffffff);
    this.#alpha = opacity * (isSolid ? paint.alpha : 1);
    this.#quadColor = withAlpha(this.#color, this.#alpha);
    if (this.#corners.length > 0) [this.#corners, this.#placed] = [[], []];
  }

  vertex(x: number, y: number, coverage: number): number {
    this.#corners.push(x, y, coverage);
    return this.#placed.push(-1) - 1;
  }

  triangle(a: number, b: number, c: number): void {
    this.reserve(3, null);
    this.#indices[this.#numIndices++] = this.#place(a);
    this.#indices[this.#numIndices++] = this.#place(b);
    this.#indices[this.#numIndices++] = this.#place(c);
  }

  quad(x: number, y: number, width: number, height: number, slot: Slot | null): void {
    this.reserve(4, slot);
    const left = slot ? slot.x + 1 : WHITE;
    const top = slot ? slot.y + 1 : WHITE;
    const right = slot ? left + width : left;
    const bottom = slot ? top + height : top;
    const first = this.#addVertex(x, y, left, top, this.#quadColor);
    this.#addVertex(x + width, y, right, top, this.#quadColor);
    this.#addVertex(x, y + height, left, bottom, this.#quadColor);
    this.#addVertex(x + width, y + height, right, bottom, this.#quadColor);
    const indices = this.#indices;
    const at = this.#numIndices;
    indices[at] = first;
    indices[at + 1] = indices[at + 3] = first + 1;
    indices[at + 2] = indices[at + 5] = first + 2;
    indices[at + 4] = first + 3;
    this.#numIndices += 6;
  }

  texturedVertex(x: number, y: number, texelX: number, texelY: number): number {
    return this.#addVertex(x, y, texelX, texelY, this.#quadColor);
  }

  texturedTriangle(a: number, b: number, c: number): void {
    const indices = this.#indices;
    const at = this.#numIndices;
    indices[at] = a;
    indices[at + 1] = b;
    indices[at + 2] = c;
    this.#numIndices = at + 3;
  }

  finish(): Mesh[] {
    this.#finishMesh();
    return this.#meshes;
  }

  reserve(numVertices: number, slot: Slot | null): boolean {
    const coverage = slot ? slot.page.texture : this.#coverage;
    const isFull = this.#numVertices + numVertices > MAX_VERTICES || this.#numIndices + numVertices * 3 > MAX_INDICES;
    const splits = isFull || (this.#coverage !== null && coverage !== this.#coverage);
    if (splits) this.#finishMesh();
    this.#coverage = coverage;
    return splits;
  }

  #place(corner: number): number {
    if (this.#placed[corner] < 0) {
      const corners = this.#corners;
      const color = withAlpha(this.#color, this.#alpha * corners[corner * 3 + 2]);
      this.#placed[corner] = this.#addVertex(corners[corner * 3], corners[corner * 3 + 1], WHITE, WHITE, color);
    }
    return this.#placed[corner];
  }

  #addVertex(pixelX: number, pixelY: number, texelX: number, texelY: number, color: number): number {
    const floats = this.#floats;
    const toShape = this.#toShape;
    const mapping = this.#mapping;
    const at = this.#numVertices * this.#stride;
    const x = toShape.a * pixelX + toShape.c * pixelY + toShape.tx;
    const y = toShape.b * pixelX + toShape.d * pixelY + toShape.ty;
    floats[at] = x;
    floats[at + 1] = y;
    floats[at + 2] = mapping ? mapping.a * x + mapping.c * y + mapping.tx : texelX / PAGE_SIZE;
    floats[at + 3] = mapping ? mapping.b * x + mapping.d * y + mapping.ty : texelY / PAGE_SIZE;
    this.#words[at + 4] = color;
    if (this.#stride === PAINTED_WORDS) {
      floats[at + 5] = texelX / PAGE_SIZE;
      floats[at + 6] = texelY / PAGE_SIZE;
    }
    return this.#numVertices++;
  }

  #finishMesh(): void {
    if (this.#numIndices === 0) return;
    const style = this.#style?.clone() ?? new MeshStyle();
    if (style instanceof PaintStyle) style.coverage = this.#coverage;
    else if (!this.#style) style.texture = this.#coverage;
    const [vertices, indices] = [new VertexData(style.vertexFormat, 0), new IndexData(this.#numIndices)];
    vertices[ADOPT](this.#words.slice(0, this.#numVertices * this.#stride).buffer);
    indices[RESIZE](this.#numIndices);
    indices[INDICES].set(this.#indices.subarray(0, this.#numIndices));
    this.#meshes.push(new Mesh(vertices, indices, style));
    this.#numVertices = this.#numIndices = 0;
    this.#placed.fill(-1);
  }
}

// Collects the triangles of layers into as few meshes as their paints and the size of a vertex buffer allow.
import { Matrix } from '../../foundation/geom/matrix.ts';
import { swapRedAndBlue, withAlpha } from '../geometry/color.ts';
import { IndexData } from '../geometry/index-data.ts';
import { FLOATS, MAX_VERTICES, VertexData, WORDS } from '../geometry/vertex-data.ts';
import { Mesh } from '../meshes/mesh.ts';
import { GEOMETRY } from '../meshes/mesh-geometry.ts';
import { MeshStyle } from '../meshes/mesh-style.ts';
import { RadialGradientStyle, STRIP_MAPPINGS, stripOf } from './gradients.ts';
import type { Paint } from './layers.ts';
import type { TriangleSink } from './tessellate.ts';

const WORDS_A_VERTEX = 5;

/** From the shape's coordinates to those that the paint's texture is sampled at. */
function textureMappingOf(paint: Paint): Matrix {
  if (paint.kind === 'solid') return new Matrix(0, 0, 0, 0, 0, 0);
  const mapping = paint.matrix.clone().invert();
  if (paint.kind === 'bitmap') return mapping.scale(1 / paint.texture.width, 1 / paint.texture.height);
  if (paint.kind === 'radial') return mapping.translate(-paint.focus, 0);
  const [scale, shift] = STRIP_MAPPINGS[paint.spread];
  return mapping
    .translate(1, 0)
    .scale(scale / 2, 0)
    .translate(shift, 0.5);
}

export class MeshBuilder implements TriangleSink {
  readonly meshes: Mesh[] = [];
  #style = new MeshStyle();
  #mesh: Mesh | null = null;
  #mapping = new Matrix();
  #color = 0;
  #alpha = 1;
  /** The current layer's vertices, as x, y and coverage, and the place of each in the current mesh if it has one. */
  readonly #corners: number[] = [];
  #placed: number[] = [];

  beginLayer(paint: Paint, opacity: number): void {
    const style = paint.kind === 'radial' ? new RadialGradientStyle(paint) : new MeshStyle();
    if (paint.kind !== 'solid') {
      const isBitmap = paint.kind === 'bitmap';
      style.texture = isBitmap ? paint.texture : stripOf(paint);
      style.textureRepeat = isBitmap ? paint.repeat : paint.spread !== 'pad';
      style.textureSmoothing = isBitmap && !paint.smooth ? 'none' : 'bilinear';
    }
    if (!style.canBatchWith(this.#style)) this.#mesh = null;
    this.#style = style;
    this.#mapping = textureMappingOf(paint);
    this.#color = swapRedAndBlue(paint.kind === 'solid' ? paint.color : 0xffffff);
    this.#alpha = opacity * (paint.kind === 'solid' ? paint.alpha : 1);
    this.#corners.length = 0;
    this.#placed = [];
  }

  vertex(x: number, y: number, coverage: number): number {
    return this.#corners.push(x, y, coverage) / 3 - 1;
  }

  triangle(a: number, b: number, c: number): void {
    if (!this.#mesh || this.#mesh.numVertices + 3 > MAX_VERTICES) {
      this.#mesh = new Mesh(new VertexData(), new IndexData(), this.#style.clone());
      this.meshes.push(this.#mesh);
      this.#placed = [];
    }
    const { vertices, indices } = this.#mesh[GEOMETRY];
    indices.addTriangle(this.#place(a, vertices), this.#place(b, vertices), this.#place(c, vertices));
  }

  #place(corner: number, vertices: VertexData): number {
    if (this.#placed[corner] !== undefined) return this.#placed[corner];
    const index = vertices.numVertices++;
    const { [FLOATS]: floats, [WORDS]: words } = vertices;
    const { a, b, c, d, tx, ty } = this.#mapping;
    const [x, y] = [this.#corners[corner * 3], this.#corners[corner * 3 + 1]];
    const at = index * WORDS_A_VERTEX;
    floats[at] = x;
    floats[at + 1] = y;
    floats[at + 2] = a * x + c * y + tx;
    floats[at + 3] = b * x + d * y + ty;
    words[at + 4] = withAlpha(this.#color, this.#alpha * this.#corners[corner * 3 + 2]);
    this.#placed[corner] = index;
    return index;
  }
}

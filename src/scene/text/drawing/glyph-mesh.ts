import { IndexData } from '../../geometry/index-data.ts';
import { FLOATS, MAX_VERTICES, VertexData, WORDS } from '../../geometry/vertex-data.ts';
import { isOrdinary, Mesh } from '../../meshes/mesh.ts';
import { GEOMETRY } from '../../meshes/mesh-geometry.ts';
import { type MeshStyle, SET_STYLE_TARGET } from '../../meshes/mesh-style.ts';
import type { TextureSmoothing } from '../../textures/sampling.ts';
import type { GlyphPage, GlyphSprite } from '../glyphs/glyph-sprite.ts';

const MAX_QUADS = MAX_VERTICES >> 2;

/** The glyphs of one text that lie on one page. */
export class GlyphMesh extends Mesh {
  /** Null while the mesh is spare. */
  page: GlyphPage | null = null;
  /** The size of a distance-field font's glyphs, on which their softness depends. For other fonts it is 0. */
  fieldSize = 0;
  #numQuads = 0;
  // Kept here, so that a label whose text changes need not look at its style.
  #isOrdinary = false;
  #smoothing: TextureSmoothing | null = null;

  constructor() {
    super(new VertexData(null, 0), new IndexData(0));
    // The indices depend on nothing but the number of quads. Saying so spares the batch a rewrite of its own.
    this[GEOMETRY].sharesIndices = true;
  }

  get isFull(): boolean {
    return this.#numQuads === MAX_QUADS;
  }

  /** Starts afresh. `style` is copied. Null stands for the default style, and for the style's own smoothing. */
  begin(page: GlyphPage, style: MeshStyle | null, smoothing: TextureSmoothing | null): void {
    this.#numQuads = 0;
    if (!style && this.#isOrdinary && page === this.page && smoothing === this.#smoothing) return;
    this.page = page;
    this[GEOMETRY].vertices.clear();
    this.setStyle(style?.clone() ?? null, false);
    this.texture = page.texture;
    if (smoothing) this.textureSmoothing = smoothing;
    this.#smoothing = smoothing;
    this.#isOrdinary = !style && isOrdinary(this);
  }

  /** `x` and `y` are the glyph's origin, `size` is the em, and `color` is packed. */
  add(sprite: GlyphSprite, x: number, y: number, size: number, color: number): void {
    const { vertices } = this[GEOMETRY];
    const first = this.#numQuads++ * 4;
    if (first >= vertices.numVertices) vertices.numVertices = first + 4;
    const { [FLOATS]: floats, [WORDS]: words, vertexSizeIn32Bits: stride } = vertices;
    const { texCoords } = sprite;
    const left = x + sprite.left * size;
    const top = y + sprite.top * size;
    const right = left + sprite.width * size;
    const bottom = top + sprite.height * size;
    const tint = sprite.colored ? 0xffffffff : color;
    for (let corner = 0, at = first * stride; corner < 4; corner++, at += stride) {
      floats[at] = corner & 1 ? right : left;
      floats[at + 1] = corner & 2 ? bottom : top;
      floats[at + 2] = texCoords[corner * 2];
      floats[at + 3] = texCoords[corner * 2 + 1];
      words[at + 4] = tint;
    }
  }

  end(): void {
    const { indices, vertices } = this[GEOMETRY];
    const numQuads = this.#numQuads;
    if (vertices.numVertices > numQuads * 4) vertices.numVertices = numQuads * 4;
    if (indices.numQuads > numQuads) indices.numQuads = numQuads;
    for (let at = indices.numQuads * 4; at < numQuads * 4; at += 4) indices.addQuad(at, at + 1, at + 2, at + 3);
    // A style with attributes of its own fills them in when it is assigned.
    if (!this.#isOrdinary) this.style[SET_STYLE_TARGET](this);
    this.setVertexDataChanged();
  }
}

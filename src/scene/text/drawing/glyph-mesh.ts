import { Mesh } from '../../display/mesh.ts';
import { IndexData } from '../../geometry/index-data.ts';
import { MAX_VERTICES, VertexData } from '../../geometry/vertex-data.ts';
import type { MeshStyle } from '../../rendering/mesh-style.ts';
import type { GlyphPage, GlyphSprite } from './glyph-sprite.ts';

const MAX_QUADS = MAX_VERTICES >> 2;

/** The glyphs of one text that lie on one page. */
export class GlyphMesh extends Mesh {
  /** Null while the mesh is spare. */
  page: GlyphPage | null = null;
  private numQuads = 0;

  constructor() {
    super(new VertexData(null, 0), new IndexData(0));
    // The indices depend on nothing but the number of quads. Saying so spares the batch a rewrite of its own.
    this.sharesIndices = true;
  }

  get isFull(): boolean {
    return this.numQuads === MAX_QUADS;
  }

  /** Starts afresh. `style` is copied; null stands for the default. */
  begin(page: GlyphPage, style: MeshStyle | null): void {
    page.retain?.();
    this.page?.release?.();
    this.page = page;
    this.numQuads = 0;
    if (!style && this.isOrdinary && this.texture === page.texture) return;
    this.vertices.clear();
    this.setStyle(style?.clone() ?? null, false);
    this.texture = page.texture;
  }

  /** `x` and `y` are the glyph's origin, `size` is the em, and `color` is packed. */
  add(sprite: GlyphSprite, x: number, y: number, size: number, color: number): void {
    const { vertices } = this;
    const first = this.numQuads++ * 4;
    if (first >= vertices.numVertices) vertices.numVertices = first + 4;
    const { floats, words, vertexSizeIn32Bits: stride } = vertices;
    const { texCoords } = sprite;
    const left = x + sprite.left * size;
    const top = y + sprite.top * size;
    for (let corner = 0, at = first * stride; corner < 4; corner++, at += stride) {
      floats[at] = left + (corner & 1) * sprite.width * size;
      floats[at + 1] = top + (corner >> 1) * sprite.height * size;
      floats[at + 2] = texCoords[corner * 2];
      floats[at + 3] = texCoords[corner * 2 + 1];
      words[at + 4] = sprite.colored ? 0xffffffff : color;
    }
  }

  end(): void {
    const { indices, vertices, numQuads } = this;
    if (vertices.numVertices > numQuads * 4) vertices.numVertices = numQuads * 4;
    if (indices.numQuads > numQuads) indices.numQuads = numQuads;
    for (let at = indices.numQuads * 4; at < numQuads * 4; at += 4) indices.addQuad(at, at + 1, at + 2, at + 3);
    // A style with attributes of its own fills them in when it is assigned.
    if (!this.isOrdinary) this.style.setTarget(this);
    this.setVertexDataChanged();
  }

  override dispose(): void {
    this.page?.release?.();
    this.page = null;
    super.dispose();
  }
}

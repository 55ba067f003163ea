import type { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { IndexData } from '../geometry/index-data.ts';
import { FLOATS, VertexData } from '../geometry/vertex-data.ts';
import { MESH_FORMAT } from '../geometry/vertex-data-format.ts';
import type { Texture } from '../textures/texture.ts';
import { type BoundsQuery, boundsOfRectangle, MEASURE } from '../tree/bounds.ts';
import { isOverridden, SOLID_RECTANGLE } from '../tree/display-object.ts';
import { NODE } from '../tree/node.ts';
import { Mesh } from './mesh.ts';
import { GEOMETRY, TEXTURE_CHANGED } from './mesh-geometry.ts';
import { MeshStyle } from './mesh-style.ts';

/** The keys of a quad's size before scaling. */
export const NATURAL_WIDTH = Symbol('naturalWidth');
export const NATURAL_HEIGHT = Symbol('naturalHeight');

const QUAD_INDICES = /* @__PURE__ */ createQuadIndices();
/** The vertices that untinted images of a texture share. */
const sharedQuads = /* @__PURE__ */ new WeakMap<Texture, VertexData>();
const area = new Rectangle();

function createQuadIndices(): IndexData {
  const indices = new IndexData(6);
  indices.addQuad(0, 1, 2, 3);
  return indices;
}

function writeCorners(vertices: VertexData, width: number, height: number, texture: Texture | null): VertexData {
  vertices.numVertices = 4;
  texture?.setupVertexPositions(vertices, 0, 'position', area.setTo(0, 0, width, height));
  texture?.setupTextureCoordinates(vertices);
  for (let corner = 0; !texture && corner < 4; corner++) {
    vertices.setPoint(corner, 'position', (corner & 1) * width, (corner >> 1) * height);
    vertices.setPoint(corner, 'texCoords', corner & 1, corner >> 1);
  }
  return vertices;
}

function sharedQuadOf(texture: Texture): VertexData {
  let vertices = sharedQuads.get(texture);
  if (!vertices) {
    vertices = writeCorners(new VertexData(null, 4), texture.frameWidth, texture.frameHeight, texture);
    sharedQuads.set(texture, vertices);
  }
  return vertices;
}

/** A rectangle. Its vertices are top left, top right, bottom left and bottom right, each with its own colour. */
export class Quad extends Mesh {
  /** @internal */
  [NATURAL_WIDTH] = 0;
  /** @internal */
  [NATURAL_HEIGHT] = 0;

  constructor(width: number, height: number, color?: number);
  /** @internal With a texture, the size must be that of its frame. */
  constructor(width: number, height: number, color: number, texture: Texture | null);
  constructor(width: number, height: number, color = 0xffffff, texture: Texture | null = null) {
    const style = new MeshStyle();
    style.texture = texture;
    super(
      texture ? sharedQuadOf(texture) : writeCorners(new VertexData(null, 4), width, height, null),
      QUAD_INDICES,
      style,
    );
    this[GEOMETRY].sharesVertices = texture !== null;
    this[GEOMETRY].sharesIndices = true;
    this[NATURAL_WIDTH] = width;
    this[NATURAL_HEIGHT] = height;
    // Another style may convert the vertices, so it has to wait until they are marked as shared.
    if (Mesh.defaultStyleFactory || Mesh.defaultStyle !== MeshStyle) this.setStyle();
    if (color !== 0xffffff) this.color = color;
  }

  static fromTexture(texture: Texture): Quad {
    return new Quad(texture.frameWidth, texture.frameHeight, 0xffffff, texture);
  }

  /** Changes the size before scaling. By default it becomes that of the texture's frame. */
  readjustSize(width = -1, height = -1): void {
    const { texture, [NATURAL_WIDTH]: naturalWidth, [NATURAL_HEIGHT]: naturalHeight } = this;
    this[NATURAL_WIDTH] = width >= 0 ? width : (texture?.frameWidth ?? naturalWidth);
    this[NATURAL_HEIGHT] = height >= 0 ? height : (texture?.frameHeight ?? naturalHeight);
    try {
      this.setupVertices();
    } catch (error) {
      this[NATURAL_WIDTH] = naturalWidth;
      this[NATURAL_HEIGHT] = naturalHeight;
      throw error;
    }
  }

  override containsPoint({ x, y }: Readonly<Point>): boolean {
    return x >= 0 && y >= 0 && x < this[NATURAL_WIDTH] && y < this[NATURAL_HEIGHT];
  }

  /** @internal The whole rectangle counts, even where a texture was trimmed. */
  override [MEASURE]({ targetSpace, out }: BoundsQuery): Rectangle {
    return boundsOfRectangle(this[NODE], area.setTo(0, 0, this[NATURAL_WIDTH], this[NATURAL_HEIGHT]), targetSpace, out);
  }

  /** @internal */
  override [SOLID_RECTANGLE](out: Rectangle): boolean {
    const { vertices, sharesIndices } = this[GEOMETRY];
    if (!sharesIndices || isOverridden(this, 'render') || vertices.format !== MESH_FORMAT) return false;
    const xy = vertices[FLOATS];
    out.setTo(xy[0], xy[1], xy[15] - xy[0], xy[16] - xy[1]);
    return xy[0] === xy[10] && xy[5] === xy[15] && xy[1] === xy[6] && xy[11] === xy[16];
  }

  /** @internal */
  override [TEXTURE_CHANGED](_previous: Texture | null): void {
    this.setupVertices();
  }

  /** Writes positions and texture coordinates for the current size and texture. */
  protected setupVertices(): void {
    const { texture, [NATURAL_WIDTH]: naturalWidth, [NATURAL_HEIGHT]: naturalHeight } = this;
    if (
      this[GEOMETRY].sharesVertices &&
      texture?.frameWidth === naturalWidth &&
      texture.frameHeight === naturalHeight
    ) {
      this[GEOMETRY].vertices = sharedQuadOf(texture);
    } else {
      writeCorners(this.vertexData, naturalWidth, naturalHeight, texture);
    }
    this[GEOMETRY].indices = QUAD_INDICES;
    this[GEOMETRY].sharesIndices = true;
    this.setVertexDataChanged();
  }
}

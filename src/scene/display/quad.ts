import type { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { IndexData } from '../geometry/index-data.ts';
import { VertexData } from '../geometry/vertex-data.ts';
import { MESH_FORMAT } from '../geometry/vertex-data-format.ts';
import { MeshStyle } from '../rendering/mesh-style.ts';
import type { Texture } from '../textures/texture.ts';
import type { DisplayObject } from './display-object.ts';
import { Mesh } from './mesh.ts';

const QUAD_INDICES = new IndexData(6);
QUAD_INDICES.addQuad(0, 1, 2, 3);

const area = new Rectangle();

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
  texture.sharedQuad ??= writeCorners(new VertexData(null, 4), texture.frameWidth, texture.frameHeight, texture);
  return texture.sharedQuad;
}

/** A rectangle. Its vertices are top left, top right, bottom left and bottom right, each with its own colour. */
export class Quad extends Mesh {
  /** @internal The size before scaling. */
  protected naturalWidth = 0;
  /** @internal */
  protected naturalHeight = 0;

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
    this.sharesVertices = texture !== null;
    this.sharesIndices = true;
    this.naturalWidth = width;
    this.naturalHeight = height;
    if (color !== 0xffffff) this.color = color;
  }

  static fromTexture(texture: Texture): Quad {
    return new Quad(texture.frameWidth, texture.frameHeight, 0xffffff, texture);
  }

  /** Changes the size before scaling. By default it becomes that of the texture's frame. */
  readjustSize(width = -1, height = -1): void {
    const { texture, naturalWidth, naturalHeight } = this;
    this.naturalWidth = width >= 0 ? width : (texture?.frameWidth ?? naturalWidth);
    this.naturalHeight = height >= 0 ? height : (texture?.frameHeight ?? naturalHeight);
    try {
      this.setupVertices();
    } catch (error) {
      Object.assign(this, { naturalWidth, naturalHeight });
      throw error;
    }
  }

  /** The whole rectangle counts, even where a texture was trimmed. */
  override getBounds(targetSpace: DisplayObject | null, out?: Rectangle): Rectangle {
    return this.boundsOfRectangle(
      this.scrollArea ?? area.setTo(0, 0, this.naturalWidth, this.naturalHeight),
      targetSpace,
      out,
    );
  }

  override containsPoint({ x, y }: Readonly<Point>): boolean {
    return x >= 0 && y >= 0 && x < this.naturalWidth && y < this.naturalHeight;
  }

  /** @internal */
  override getSolidRectangle(out: Rectangle): boolean {
    if (!this.sharesIndices || !this.batchesItself || this.vertices.format !== MESH_FORMAT) return false;
    const { floats: xy } = this.vertices;
    out.setTo(xy[0], xy[1], xy[15] - xy[0], xy[16] - xy[1]);
    return xy[0] === xy[10] && xy[5] === xy[15] && xy[1] === xy[6] && xy[11] === xy[16];
  }

  /** @internal */
  override textureChanged(): void {
    this.setupVertices();
  }

  /** Writes positions and texture coordinates for the current size and texture. */
  protected setupVertices(): void {
    const { texture, naturalWidth, naturalHeight } = this;
    if (this.sharesVertices && texture?.frameWidth === naturalWidth && texture.frameHeight === naturalHeight) {
      this.vertices = sharedQuadOf(texture);
    } else {
      writeCorners(this.vertexData, naturalWidth, naturalHeight, texture);
    }
    this.indices = QUAD_INDICES;
    this.sharesIndices = true;
    this.setVertexDataChanged();
  }
}

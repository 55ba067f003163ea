import { requireInstance } from '../../foundation/arguments.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Role } from '../batching/render-node.ts';
import { IndexData } from '../geometry/index-data.ts';
import { VertexData } from '../geometry/vertex-data.ts';
import { MESH_FORMAT, type VertexDataFormat } from '../geometry/vertex-data-format.ts';
import { MeshStyle } from '../rendering/mesh-style.ts';
import type { Painter } from '../rendering/painter.ts';
import type { EnterFrameEvent } from '../stage/enter-frame-event.ts';
import type { TextureSmoothing } from '../textures/sampling.ts';
import type { Texture } from '../textures/texture.ts';
import { DisplayObject } from './display-object.ts';
import { boundsOfPoints } from './spaces.ts';

const point = new Point();

function forwardToStyle(event: EnterFrameEvent): void {
  (event.currentTarget as Mesh).style.dispatchEvent(event);
}

/** Triangles with a style. After changing `vertexData` or `indexData` directly, call the matching `set…Changed`. */
export class Mesh extends DisplayObject {
  /** @internal For reading: it may be shared with other meshes. */
  vertices: VertexData;
  /** @internal For reading: it may be shared with other meshes. */
  indices: IndexData;
  /** @internal */
  sharesVertices = false;
  /** @internal */
  sharesIndices = false;
  private _style: MeshStyle;
  private _pixelSnapping = false;

  /** The mesh keeps both objects, and converts the vertices to the style's format. */
  constructor(vertexData: VertexData, indexData: IndexData, style: MeshStyle | null = null) {
    requireInstance(vertexData, VertexData, 'vertexData', 'a VertexData');
    requireInstance(indexData, IndexData, 'indexData', 'an IndexData');
    super();
    this.vertices = vertexData;
    this.indices = indexData;
    this._style = style ?? new MeshStyle();
    this.adoptStyle();
  }

  get vertexData(): VertexData {
    if (this.sharesVertices) this.vertices = this.vertices.clone();
    this.sharesVertices = false;
    return this.vertices;
  }

  get indexData(): IndexData {
    if (this.sharesIndices) this.indices = this.indices.clone();
    this.sharesIndices = false;
    return this.indices;
  }

  /** Assigning keeps the previous style's texture and sampling. */
  get style(): MeshStyle {
    return this._style;
  }

  set style(value: MeshStyle | null) {
    this.setStyle(value);
  }

  get texture(): Texture | null {
    return this._style.texture;
  }

  set texture(value: Texture | null) {
    this._style.texture = value;
  }

  /** Multiplies the texture. Reading gives the first vertex's. */
  get color(): number {
    return this._style.color;
  }

  set color(value: number) {
    this._style.color = value;
  }

  get textureSmoothing(): TextureSmoothing {
    return this._style.textureSmoothing;
  }

  set textureSmoothing(value: TextureSmoothing) {
    this._style.textureSmoothing = value;
  }

  get textureRepeat(): boolean {
    return this._style.textureRepeat;
  }

  set textureRepeat(value: boolean) {
    this._style.textureRepeat = value;
  }

  /** Puts the origin of an upright mesh on a whole pixel, which keeps its texture sharp. */
  get pixelSnapping(): boolean {
    return this._pixelSnapping;
  }

  set pixelSnapping(value: boolean) {
    this._pixelSnapping = value;
    this.setRequiresRedraw();
  }

  get numVertices(): number {
    return this.vertices.numVertices;
  }

  get numIndices(): number {
    return this.indices.numIndices;
  }

  get numTriangles(): number {
    return this.indices.numTriangles;
  }

  get vertexFormat(): VertexDataFormat {
    return this._style.vertexFormat;
  }

  /** @internal Whether it can share a draw with meshes of other textures. */
  get isOrdinary(): boolean {
    const { _style: style, vertices } = this;
    const storage = style.texture?.storage;
    if (style.constructor !== MeshStyle || vertices.format !== MESH_FORMAT || !vertices.premultipliedAlpha)
      return false;
    return !storage || (storage.isOrdinary && (!style.textureRepeat || storage.canRepeat));
  }

  /** @internal */
  override get batchRole(): Role {
    if (!this.isPlain || !this.batchesItself) return 'solo';
    return this.isOrdinary ? 'sprite' : 'styled';
  }

  /** @internal Whether `render` does no more than hand the mesh to the painter. */
  protected get batchesItself(): boolean {
    return this.render === Mesh.prototype.render;
  }

  /** Null gives the default style. A style that another mesh has is taken from it. */
  setStyle(style: MeshStyle | null = null, mergeWithPredecessor = true): void {
    const previous = this._style;
    if (style === previous) return;
    if (style) requireInstance(style, MeshStyle, 'style', 'a MeshStyle');
    style?.target?.setStyle();
    this._style = style ?? new MeshStyle();
    if (mergeWithPredecessor) this._style.copyFrom(previous);
    previous.setTarget(null);
    this.removeEventListener('enterFrame', forwardToStyle);
    this.adoptStyle();
    this.setRequiresRedraw();
  }

  override render(painter: Painter): void {
    painter.batchMesh(this);
  }

  override getBounds(targetSpace: DisplayObject | null, out?: Rectangle): Rectangle {
    const { floats, format, sizeIn32Bits, vertexSizeIn32Bits } = this.vertices;
    if (this.scrollArea || sizeIn32Bits === 0) {
      return this.boundsOfRectangle(this.scrollArea ?? new Rectangle(), targetSpace, out);
    }
    const start = format.getOffsetIn32Bits('position');
    return boundsOfPoints(this, targetSpace ?? null, floats, start, sizeIn32Bits, vertexSizeIn32Bits, out);
  }

  override containsPoint({ x, y }: Readonly<Point>): boolean {
    const { floats, format, vertexSizeIn32Bits: stride } = this.vertices;
    const { values, numIndices } = this.indices;
    const offset = format.getOffsetIn32Bits('position');
    const side = (from: number, to: number): number => {
      const [p, q] = [values[from] * stride + offset, values[to] * stride + offset];
      return (floats[q] - floats[p]) * (y - floats[p + 1]) - (floats[q + 1] - floats[p + 1]) * (x - floats[p]);
    };
    for (let i = 0; i + 2 < numIndices; i += 3) {
      const [a, b, c] = [side(i, i + 1), side(i + 1, i + 2), side(i + 2, i)];
      if (a + b + c !== 0 && (Math.min(a, b, c) >= 0 || Math.max(a, b, c) <= 0)) return true;
    }
    return false;
  }

  setVertexDataChanged(): void {
    this.setRequiresRedraw();
  }

  setIndexDataChanged(): void {
    this.setRequiresRedraw();
  }

  getVertexPosition(vertexID: number, out?: Point): Point {
    return this._style.getVertexPosition(vertexID, out);
  }

  setVertexPosition(vertexID: number, x: number, y: number): void {
    this._style.setVertexPosition(vertexID, x, y);
  }

  getVertexAlpha(vertexID: number): number {
    return this._style.getVertexAlpha(vertexID);
  }

  setVertexAlpha(vertexID: number, alpha: number): void {
    this._style.setVertexAlpha(vertexID, alpha);
  }

  getVertexColor(vertexID: number): number {
    return this._style.getVertexColor(vertexID);
  }

  setVertexColor(vertexID: number, color: number): void {
    this._style.setVertexColor(vertexID, color);
  }

  getTexCoords(vertexID: number, out?: Point): Point {
    return this._style.getTexCoords(vertexID, out);
  }

  setTexCoords(vertexID: number, u: number, v: number): void {
    this._style.setTexCoords(vertexID, u, v);
  }

  /** @internal Moves the texture coordinates from one texture's region to another's. */
  textureChanged(previous: Texture | null): void {
    const { texture, vertexData } = this;
    for (let i = 0; i < vertexData.numVertices; i++) {
      vertexData.getPoint(i, 'texCoords', point);
      previous?.globalToLocal(point.x, point.y, point);
      texture?.localToGlobal(point.x, point.y, point);
      vertexData.setPoint(i, 'texCoords', point.x, point.y);
    }
    this.setVertexDataChanged();
  }

  /** @internal */
  forwardFramesToStyle(): void {
    this.addEventListener('enterFrame', forwardToStyle);
  }

  private adoptStyle(): void {
    const { _style: style } = this;
    style.target?.setStyle();
    if (this.vertices.format !== style.vertexFormat) this.vertexData.format = style.vertexFormat;
    style.setTarget(this);
  }
}

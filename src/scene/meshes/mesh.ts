import { requireInstance } from '../../foundation/arguments.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { INDICES, IndexData } from '../geometry/index-data.ts';
import type { Polygon } from '../geometry/polygon.ts';
import { FLOATS, VertexData } from '../geometry/vertex-data.ts';
import { MESH_FORMAT, type VertexDataFormat } from '../geometry/vertex-data-format.ts';
import type { Painter } from '../rendering/painter.ts';
import type { TextureSmoothing } from '../textures/sampling.ts';
import type { Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import { type BoundsQuery, boundsOfPoints, boundsOfRectangle, MEASURE } from '../tree/bounds.ts';
import { DisplayObject, RENDER } from '../tree/display-object.ts';
import { NODE } from '../tree/node.ts';
import { GEOMETRY, type MeshGeometry, TEXTURE_CHANGED } from './mesh-geometry.ts';
import { MeshStyle, SET_STYLE_TARGET } from './mesh-style.ts';

const point = new Point();

/** Triangles with a style. After changing `vertexData` or `indexData` directly, call the matching `set…Changed`. */
export class Mesh extends DisplayObject {
  /** The class of style that every mesh, quad and image made from now on gets, unless it is given one. */
  static defaultStyle: new () => MeshStyle = MeshStyle;
  /** Is asked before `defaultStyle`, and may answer null. The mesh is still being constructed. */
  static defaultStyleFactory: ((mesh: Mesh) => MeshStyle | null) | null = null;

  /** @internal */
  readonly [GEOMETRY]: MeshGeometry;
  #style: MeshStyle;
  #pixelSnapping = false;

  /** The mesh keeps both objects, and converts the vertices to the style's format. */
  constructor(vertexData: VertexData, indexData: IndexData, style: MeshStyle | null = null) {
    requireInstance(vertexData, VertexData, 'vertexData', 'a VertexData');
    requireInstance(indexData, IndexData, 'indexData', 'an IndexData');
    super();
    this[GEOMETRY] = { vertices: vertexData, indices: indexData, sharesVertices: false, sharesIndices: false };
    this.#style = style ?? defaultStyleFor(this);
    this.#adoptStyle();
  }

  /** A white mesh that fills a simple polygon. */
  static fromPolygon(polygon: Polygon, style: MeshStyle | null = null): Mesh {
    const vertices = new VertexData(null, 0);
    polygon.copyToVertexData(vertices);
    return new Mesh(vertices, polygon.triangulate(), style);
  }

  get vertexData(): VertexData {
    const geometry = this[GEOMETRY];
    if (geometry.sharesVertices) geometry.vertices = geometry.vertices.clone();
    geometry.sharesVertices = false;
    return geometry.vertices;
  }

  get indexData(): IndexData {
    const geometry = this[GEOMETRY];
    if (geometry.sharesIndices) geometry.indices = geometry.indices.clone();
    geometry.sharesIndices = false;
    return geometry.indices;
  }

  /** Assigning keeps the previous style's texture and sampling. */
  get style(): MeshStyle {
    return this.#style;
  }

  set style(value: MeshStyle | null) {
    this.setStyle(value);
  }

  get texture(): Texture | null {
    return this.#style.texture;
  }

  set texture(value: Texture | null) {
    this.#style.texture = value;
  }

  /** Multiplies the texture. Reading gives the first vertex's. */
  get color(): number {
    return this.#style.color;
  }

  set color(value: number) {
    this.#style.color = value;
  }

  get textureSmoothing(): TextureSmoothing {
    return this.#style.textureSmoothing;
  }

  set textureSmoothing(value: TextureSmoothing) {
    this.#style.textureSmoothing = value;
  }

  get textureRepeat(): boolean {
    return this.#style.textureRepeat;
  }

  set textureRepeat(value: boolean) {
    this.#style.textureRepeat = value;
  }

  /** Puts the origin of an upright mesh on a whole pixel, which keeps its texture sharp. */
  get pixelSnapping(): boolean {
    return this.#pixelSnapping;
  }

  set pixelSnapping(value: boolean) {
    this.#pixelSnapping = value;
    this.setRequiresRedraw();
  }

  get numVertices(): number {
    return this[GEOMETRY].vertices.numVertices;
  }

  get numIndices(): number {
    return this[GEOMETRY].indices.numIndices;
  }

  get numTriangles(): number {
    return this[GEOMETRY].indices.numTriangles;
  }

  get vertexFormat(): VertexDataFormat {
    return this.#style.vertexFormat;
  }

  /** Null gives the default style. A style that another mesh has is taken from it. */
  setStyle(style: MeshStyle | null = null, mergeWithPredecessor = true): void {
    const previous = this.#style;
    if (style === previous) return;
    if (style) requireInstance(style, MeshStyle, 'style', 'a MeshStyle');
    style?.target?.setStyle();
    this.#style = style ?? defaultStyleFor(this);
    if (mergeWithPredecessor) this.#style.copyFrom(previous);
    previous[SET_STYLE_TARGET](null);
    this.#adoptStyle();
    this.setRequiresRedraw();
  }

  override containsPoint({ x, y }: Readonly<Point>): boolean {
    const { [FLOATS]: floats, format, vertexSizeIn32Bits: stride } = this[GEOMETRY].vertices;
    const { [INDICES]: values, numIndices } = this[GEOMETRY].indices;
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
    return this.#style.getVertexPosition(vertexID, out);
  }

  setVertexPosition(vertexID: number, x: number, y: number): void {
    this.#style.setVertexPosition(vertexID, x, y);
  }

  getVertexAlpha(vertexID: number): number {
    return this.#style.getVertexAlpha(vertexID);
  }

  setVertexAlpha(vertexID: number, alpha: number): void {
    this.#style.setVertexAlpha(vertexID, alpha);
  }

  getVertexColor(vertexID: number): number {
    return this.#style.getVertexColor(vertexID);
  }

  setVertexColor(vertexID: number, color: number): void {
    this.#style.setVertexColor(vertexID, color);
  }

  getTexCoords(vertexID: number, out?: Point): Point {
    return this.#style.getTexCoords(vertexID, out);
  }

  setTexCoords(vertexID: number, u: number, v: number): void {
    this.#style.setTexCoords(vertexID, u, v);
  }

  /** @internal Moves the texture coordinates from one texture's region to another's. */
  [TEXTURE_CHANGED](previous: Texture | null): void {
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
  override [RENDER](painter: Painter): void {
    painter.batchMesh(this);
  }

  /** @internal */
  override [MEASURE]({ targetSpace, out }: BoundsQuery): Rectangle {
    const { [FLOATS]: floats, format, sizeIn32Bits, vertexSizeIn32Bits } = this[GEOMETRY].vertices;
    if (sizeIn32Bits === 0) return boundsOfRectangle(this[NODE], new Rectangle(), targetSpace, out);
    const start = format.getOffsetIn32Bits('position');
    return boundsOfPoints(this[NODE], targetSpace, floats, start, sizeIn32Bits, vertexSizeIn32Bits, out);
  }

  #adoptStyle(): void {
    const style = this.#style;
    style.target?.setStyle();
    if (this[GEOMETRY].vertices.format !== style.vertexFormat) this.vertexData.format = style.vertexFormat;
    style[SET_STYLE_TARGET](this);
  }
}

function defaultStyleFor(mesh: Mesh): MeshStyle {
  return Mesh.defaultStyleFactory?.(mesh) ?? new Mesh.defaultStyle();
}

/** For a mesh that is only the library's means to an end, which an app's default style must not change. */
export function withPlainStyle<Kind extends Mesh>(mesh: Kind): Kind {
  mesh.setStyle(new MeshStyle());
  return mesh;
}

/** Whether a mesh can share a draw with meshes of other textures. */
export function isOrdinary(mesh: Mesh): boolean {
  const { style } = mesh;
  const { vertices } = mesh[GEOMETRY];
  if (style.constructor !== MeshStyle || vertices.format !== MESH_FORMAT || !vertices.premultipliedAlpha) return false;
  const storage = style.texture?.[STORAGE];
  return !storage || (storage.isOrdinary && (!style.textureRepeat || storage.canRepeat));
}

import { requireEnum } from '../../foundation/arguments.ts';
import { IllegalOperationError } from '../../foundation/errors.ts';
import { EventDispatcher, LISTENERS_CHANGED } from '../../foundation/events/event-dispatcher.ts';
import type { Matrix } from '../../foundation/geom/matrix.ts';
import type { Point } from '../../foundation/geom/point.ts';
import { MeshEffect } from '../effects/mesh-effect.ts';
import type { RenderState } from '../effects/render-state.ts';
import type { IndexData } from '../geometry/index-data.ts';
import type { VertexData } from '../geometry/vertex-data.ts';
import { MESH_FORMAT, type VertexDataFormat } from '../geometry/vertex-data-format.ts';
import { TextureSmoothing } from '../textures/sampling.ts';
import type { Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import type { EnterFrameEvent } from '../tree/enter-frame-event.ts';
import type { Mesh } from './mesh.ts';
import { GEOMETRY, TEXTURE_CHANGED } from './mesh-geometry.ts';

export const SET_STYLE_TARGET = Symbol('setTarget');

function forwardToStyle(event: EnterFrameEvent): void {
  (event.currentTarget as Mesh).style.dispatchEvent(event);
}

/**
 * How a mesh is drawn. This class gives colours and a texture. A subclass overrides `copyFrom`, `createEffect`,
 * `updateEffect` and `canBatchWith`, and `vertexFormat` if it has attributes of its own; its constructor must work
 * without arguments. A style belongs to one mesh, and gets `enterFrame` while that is on a stage.
 */
export class MeshStyle extends EventDispatcher<{ enterFrame: EnterFrameEvent }> {
  static readonly VERTEX_FORMAT: VertexDataFormat = MESH_FORMAT;

  #mesh: Mesh | null = null;
  #mapped: Texture | null = null;
  #smoothing: TextureSmoothing = 'bilinear';
  #repeat = false;

  get target(): Mesh | null {
    return this.#mesh;
  }

  get type(): new () => MeshStyle {
    return this.constructor as new () => MeshStyle;
  }

  get vertexFormat(): VertexDataFormat {
    return MESH_FORMAT;
  }

  /** The first vertex's colour. Assigning colours every vertex. */
  get color(): number {
    return this.#mesh?.numVertices ? this.getVertexColor(0) : 0;
  }

  set color(value: number) {
    const vertices = this.#editVertices();
    for (let i = 0; i < vertices.numVertices; i++) vertices.setColor(i, 'color', value);
  }

  /** Changing it keeps each vertex's coordinates within the texture. */
  get texture(): Texture | null {
    return this.#mapped;
  }

  set texture(value: Texture | null) {
    const previous = this.#mapped;
    if (value === previous) return;
    this.#mapped = value;
    this.#mesh?.[TEXTURE_CHANGED](previous);
  }

  get textureSmoothing(): TextureSmoothing {
    return this.#smoothing;
  }

  set textureSmoothing(value: TextureSmoothing) {
    requireEnum(value, TextureSmoothing, 'textureSmoothing');
    if (value !== this.#smoothing) this.setRequiresRedraw();
    this.#smoothing = value;
  }

  /** Whether coordinates outside 0 to 1 wrap round the texture's root. */
  get textureRepeat(): boolean {
    return this.#repeat;
  }

  set textureRepeat(value: boolean) {
    if (value !== this.#repeat) this.setRequiresRedraw();
    this.#repeat = value;
  }

  protected get vertexData(): VertexData | null {
    return this.#mesh?.vertexData ?? null;
  }

  protected get indexData(): IndexData | null {
    return this.#mesh?.indexData ?? null;
  }

  /** Copies the settings, but no vertices. */
  copyFrom(other: MeshStyle): void {
    this.#mapped = other.#mapped;
    this.#smoothing = other.#smoothing;
    this.#repeat = other.#repeat;
  }

  clone(): this {
    const clone = new this.type();
    clone.copyFrom(this);
    return clone as this;
  }

  createEffect(): MeshEffect {
    return new MeshEffect();
  }

  /** Hands the settings to the effect, just before it draws. */
  updateEffect(effect: MeshEffect, state: RenderState): void {
    effect.texture = this.#mapped;
    effect.textureRepeat = this.#repeat;
    effect.textureSmoothing = this.#smoothing;
    effect.mvpMatrix3D = state.mvpMatrix3D;
    effect.alpha = state.alpha;
  }

  /** Whether one draw can serve both. */
  canBatchWith(other: MeshStyle): boolean {
    if (other.constructor !== this.constructor || other.#mapped?.[STORAGE] !== this.#mapped?.[STORAGE]) return false;
    return !this.#mapped || (other.#smoothing === this.#smoothing && other.#repeat === this.#repeat);
  }

  /** Copies the target's vertices to a batch. Override it to adapt attributes to `matrix`. */
  batchVertexData(
    targetStyle: MeshStyle,
    targetVertexID = 0,
    matrix: Readonly<Matrix> | null = null,
    vertexID = 0,
    numVertices = -1,
  ): void {
    this.#assigned[GEOMETRY].vertices.copyTo(
      targetStyle.#assigned.vertexData,
      targetVertexID,
      matrix,
      vertexID,
      numVertices,
    );
  }

  batchIndexData(targetStyle: MeshStyle, targetIndexID = 0, offset = 0, indexID = 0, numIndices = -1): void {
    this.#assigned[GEOMETRY].indices.copyTo(
      targetStyle.#assigned.indexData,
      targetIndexID,
      offset,
      indexID,
      numIndices,
    );
  }

  getVertexPosition(vertexID: number, out?: Point): Point {
    return this.#assigned[GEOMETRY].vertices.getPoint(vertexID, 'position', out);
  }

  setVertexPosition(vertexID: number, x: number, y: number): void {
    this.#editVertices().setPoint(vertexID, 'position', x, y);
  }

  getVertexAlpha(vertexID: number): number {
    return this.#assigned[GEOMETRY].vertices.getAlpha(vertexID);
  }

  setVertexAlpha(vertexID: number, alpha: number): void {
    this.#editVertices().setAlpha(vertexID, 'color', alpha);
  }

  getVertexColor(vertexID: number): number {
    return this.#assigned[GEOMETRY].vertices.getColor(vertexID);
  }

  setVertexColor(vertexID: number, color: number): void {
    this.#editVertices().setColor(vertexID, 'color', color);
  }

  /** From 0 to 1 across the texture, even if that is part of an atlas. */
  getTexCoords(vertexID: number, out?: Point): Point {
    const { vertices } = this.#assigned[GEOMETRY];
    return (
      this.#mapped?.getTexCoords(vertices, vertexID, 'texCoords', out) ?? vertices.getPoint(vertexID, 'texCoords', out)
    );
  }

  setTexCoords(vertexID: number, u: number, v: number): void {
    if (this.#mapped) this.#mapped.setTexCoords(this.#editVertices(), vertexID, 'texCoords', u, v);
    else this.#editVertices().setPoint(vertexID, 'texCoords', u, v);
  }

  /** @internal */
  [SET_STYLE_TARGET](mesh: Mesh | null): void {
    if (mesh !== this.#mesh) this.#mesh?.removeEventListener('enterFrame', forwardToStyle);
    this.#mesh = mesh;
    if (mesh) this.onTargetAssigned(mesh);
    this[LISTENERS_CHANGED]();
  }

  /** @internal */
  protected override [LISTENERS_CHANGED](): void {
    if (this.hasEventListener('enterFrame')) this.#mesh?.addEventListener('enterFrame', forwardToStyle);
  }

  /** Called once the mesh's vertices have this style's format. */
  protected onTargetAssigned(_target: Mesh): void {}

  /** Call one of these three whenever a setting changes. */
  protected setRequiresRedraw(): void {
    this.#mesh?.setRequiresRedraw();
  }

  protected setVertexDataChanged(): void {
    this.#mesh?.setVertexDataChanged();
  }

  protected setIndexDataChanged(): void {
    this.#mesh?.setIndexDataChanged();
  }

  get #assigned(): Mesh {
    if (this.#mesh) return this.#mesh;
    throw new IllegalOperationError('This style has no vertices yet. Assign it to a mesh first.');
  }

  #editVertices(): VertexData {
    this.setVertexDataChanged();
    return this.#assigned.vertexData;
  }
}

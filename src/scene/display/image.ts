import { requireInstance } from '../../foundation/arguments.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { TEXTURE_CHANGED } from '../meshes/mesh-geometry.ts';
import { NATURAL_HEIGHT, NATURAL_WIDTH, Quad } from '../meshes/quad.ts';
import { Texture } from '../textures/texture.ts';
import { WILL_RESCALE } from '../tree/display-object.ts';
import { sliceGrid, tileGrid } from './image-grid.ts';

export type ImageSetup = (image: Image) => void;

/** What an image does when it gets a texture, and when it gives it up. */
const setups = /* @__PURE__ */ new WeakMap<Texture, [onAssign: Set<ImageSetup>, onRelease: Set<ImageSetup>]>();

/** A quad that shows a texture, at first at the size of its frame. Changing the texture keeps the size. */
export class Image extends Quad {
  #slicing: Rectangle | null = null;
  #tiling: Rectangle | null = null;

  /** Without a texture it has no size until `readjustSize` is called. */
  constructor(texture: Texture | null) {
    if (texture !== null) requireInstance(texture, Texture, 'texture', "a Texture of 'stage3d-webgpu/scene'");
    super(texture?.frameWidth ?? 0, texture?.frameHeight ?? 0, 0xffffff, texture);
    this.#adoptTexture();
  }

  /** From now on, calls `onAssign` with each image that gets the texture, and `onRelease` when it gets another. */
  static automateSetupForTexture(
    texture: Texture,
    onAssign: ImageSetup | null,
    onRelease: ImageSetup | null = null,
  ): void {
    const known = setups.get(texture) ?? [new Set(), new Set()];
    setups.set(texture, known);
    if (onAssign) known[0].add(onAssign);
    if (onRelease) known[1].add(onRelease);
  }

  static removeSetupForTexture(
    texture: Texture,
    onAssign: ImageSetup | null,
    onRelease: ImageSetup | null = null,
  ): void {
    setups.get(texture)?.[0].delete(onAssign as ImageSetup);
    setups.get(texture)?.[1].delete(onRelease as ImageSetup);
  }

  /** Removes all of a texture's setups and bindings. */
  static resetSetupForTexture(texture: Texture): void {
    setups.delete(texture);
  }

  /** Gives this `scale9Grid` to each image for as long as it shows the texture. */
  static bindScale9GridToTexture(texture: Texture, scale9Grid: Readonly<Rectangle>): void {
    bind(texture, { scale9Grid }, { scale9Grid: null });
  }

  static bindPivotPointToTexture(texture: Texture, pivotX: number, pivotY: number): void {
    bind(texture, { pivotX, pivotY }, { pivotX: 0, pivotY: 0 });
  }

  /** The middle of nine slices, in the texture's points. Scaling stretches it, and the corners keep their size. */
  get scale9Grid(): Rectangle | null {
    return this.#slicing?.clone() ?? null;
  }

  set scale9Grid(value: Readonly<Rectangle> | null) {
    this.#setGrids(value?.clone() ?? null, value ? null : this.#tiling);
  }

  /** Repeats the texture when scaled: x and y shift the tiles, and a width or height of 0 is the texture's. */
  get tileGrid(): Rectangle | null {
    return this.#tiling?.clone() ?? null;
  }

  set tileGrid(value: Readonly<Rectangle> | null) {
    this.#setGrids(value ? null : this.#slicing, value?.clone() ?? null);
  }

  protected override setupVertices(): void {
    if (!this.#layOut(this.#slicing, this.#tiling, this.scaleX, this.scaleY)) super.setupVertices();
  }

  /** @internal */
  override [WILL_RESCALE](scaleX: number, scaleY: number): void {
    if (this.#slicing || this.#tiling) this.#layOut(this.#slicing, this.#tiling, scaleX, scaleY);
  }

  /** @internal */
  override [TEXTURE_CHANGED](previous: Texture | null): void {
    for (const onRelease of setups.get(previous as Texture)?.[1] ?? []) onRelease(this);
    super[TEXTURE_CHANGED](previous);
    this.#adoptTexture();
  }

  #adoptTexture(): void {
    const { texture } = this;
    if (texture?.pivot) ({ x: this.pivotX, y: this.pivotY } = texture.pivot);
    for (const onAssign of setups.get(texture as Texture)?.[0] ?? []) onAssign(this);
  }

  #setGrids(slicing: Rectangle | null, tiling: Rectangle | null): void {
    if (!this.#layOut(slicing, tiling, this.scaleX, this.scaleY)) super.setupVertices();
    this.#slicing = slicing;
    this.#tiling = tiling;
  }

  #layOut(slicing: Rectangle | null, tiling: Rectangle | null, signedScaleX: number, signedScaleY: number): boolean {
    const { texture } = this;
    const grid = slicing ?? tiling;
    if (!grid || !texture) return false;
    const [scaleX, scaleY] = [Math.abs(signedScaleX), Math.abs(signedScaleY)];
    const cut = slicing ? sliceGrid : tileGrid;
    const [columns, rows] = cut(
      texture,
      grid,
      this[NATURAL_WIDTH] * scaleX,
      this[NATURAL_HEIGHT] * scaleY,
      scaleX,
      scaleY,
    );
    const { vertexData, indexData } = this;
    // Every vertex takes after the first, which is kept even when nothing shows, for its colour and the like.
    vertexData.numVertices = 1;
    indexData.clear();
    let vertex = 0;
    for (const row of rows) {
      for (const column of columns) {
        indexData.addQuad(vertex, vertex + 1, vertex + 2, vertex + 3);
        for (let corner = 0; corner < 4; corner++, vertex++) {
          const [right, below] = [corner & 1, corner >> 1];
          vertexData.copyTo(vertexData, vertex, null, 0, 1);
          vertexData.setPoint(vertex, 'position', right ? column.end : column.start, below ? row.end : row.start);
          texture.setTexCoords(
            vertexData,
            vertex,
            'texCoords',
            right ? column.to : column.from,
            below ? row.to : row.from,
          );
        }
      }
    }
    for (; vertex < 4; vertex++) vertexData.copyTo(vertexData, vertex, null, 0, 1);
    this.setVertexDataChanged();
    return true;
  }
}

function bind(texture: Texture, assigned: Partial<Image>, released: Partial<Image>): void {
  Image.automateSetupForTexture(
    texture,
    (image) => Object.assign(image, assigned),
    (image) => Object.assign(image, released),
  );
}

import { outOfBounds } from '../../foundation/arguments.ts';
import type { Matrix } from '../../foundation/geom/matrix.ts';
import type { Matrix3D } from '../../foundation/geom/matrix3d.ts';
import { Point } from '../../foundation/geom/point.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Vector3D } from '../../foundation/geom/vector3d.ts';
import type { Context3D, Context3DBufferUsage, Context3DVertexBufferFormat, VertexBuffer3D } from '../../index.ts';
import { currentPainter } from '../gpu/current-painter.ts';
import { premultiplied, swapRedAndBlue, withAlpha } from './color.ts';
import { Extent } from './extent.ts';
import { countOf } from './mesh-subset.ts';
import { project } from './perspective.ts';
import { ATTRIBUTE, ATTRIBUTES, MESH_FORMAT, VertexDataFormat } from './vertex-data-format.ts';

export const FLOATS = Symbol('floats');
export const WORDS = Symbol('words');
export const ADOPT = Symbol('adopt');
export const PREMULTIPLY = Symbol('premultiply');

/** The most that a vertex buffer holds. */
export const MAX_VERTICES = 0xffff;

/**
 * The vertices of a mesh, with attributes reached by name. It grows as it is written to.
 * Colours are kept straight, so that no alpha loses them, and are premultiplied on their way to a buffer.
 * Wherever a method takes a range, a count of -1 means all that follow.
 */
export class VertexData {
  /** Whether colours reach the shader premultiplied. */
  premultipliedAlpha = true;
  /** @internal May be longer than the vertices need. */
  [FLOATS]: Float32Array;
  /** @internal The same memory as the floats. */
  [WORDS]: Uint32Array;
  #layout: VertexDataFormat;
  #count = 0;

  constructor(format: VertexDataFormat | string | null = null, initialCapacity = 32) {
    this.#layout = typeof format === 'string' ? VertexDataFormat.fromString(format) : (format ?? MESH_FORMAT);
    this[WORDS] = new Uint32Array(initialCapacity * this.#layout.vertexSizeIn32Bits);
    this[FLOATS] = new Float32Array(this[WORDS].buffer);
  }

  /** New vertices are zero, with opaque white colours. */
  get numVertices(): number {
    return this.#count;
  }

  set numVertices(value: number) {
    if (value >>> 0 !== value || value > MAX_VERTICES) {
      throw outOfBounds(`A mesh has 0 to ${MAX_VERTICES} vertices, not ${value}. Split it into several.`);
    }
    const stride = this.#layout.vertexSizeIn32Bits;
    const end = value * stride;
    if (end > this[WORDS].length) this.#reallocate(Math.max(end, this[WORDS].length * 2));
    const { [WORDS]: words } = this;
    const count = this.#count;
    for (let at = count * stride; at < end; at++) words[at] = 0;
    for (const { isColor, offset } of this.#layout[ATTRIBUTES]) {
      if (isColor) for (let at = count * stride + offset; at < end; at += stride) words[at] = 0xffffffff;
    }
    this.#count = value;
  }

  /** @internal Makes a buffer of whole vertices its own. */
  [ADOPT](buffer: ArrayBufferLike): void {
    this[WORDS] = new Uint32Array(buffer);
    this[FLOATS] = new Float32Array(buffer);
    this.#count = this[WORDS].length / this.#layout.vertexSizeIn32Bits;
  }

  /** Changing it keeps the attributes that both formats have. */
  get format(): VertexDataFormat {
    return this.#layout;
  }

  set format(value: VertexDataFormat) {
    if (value === this.#layout) return;
    const converted = new VertexData(value, this.#count);
    this.copyTo(converted);
    this.#layout = value;
    this[WORDS] = converted[WORDS];
    this[FLOATS] = converted[FLOATS];
  }

  get formatString(): string {
    return this.#layout.formatString;
  }

  get vertexSize(): number {
    return this.#layout.vertexSize;
  }

  get vertexSizeIn32Bits(): number {
    return this.#layout.vertexSizeIn32Bits;
  }

  /** In bytes. */
  get size(): number {
    return this.#count * this.vertexSize;
  }

  get sizeIn32Bits(): number {
    return this.#count * this.vertexSizeIn32Bits;
  }

  /** A view of the vertices for fast writing, good until their number or format changes. */
  get rawData(): Float32Array {
    return this[FLOATS].subarray(0, this.sizeIn32Bits);
  }

  /** Whether any colour is not opaque white. It is worked out when read, so assigning is needless and does nothing. */
  get tinted(): boolean {
    return this.#layout[ATTRIBUTES].some(({ isColor, name }) => isColor && this.updateTinted(name));
  }

  set tinted(_value: boolean) {}

  /** `tinted`, for one attribute. */
  updateTinted(name = 'color'): boolean {
    let common = -1;
    this.#each(name, 0, -1, (at) => {
      common &= this[WORDS][at];
    });
    return common !== -1;
  }

  /** Sets `premultipliedAlpha`. The colours read the same afterwards, since they are kept straight. */
  setPremultipliedAlpha(value: boolean, _updateData = true): void {
    this.premultipliedAlpha = value;
  }

  clear(): void {
    this.#count = 0;
  }

  clone(): VertexData {
    const clone = new VertexData(this.#layout, this.#count);
    clone.premultipliedAlpha = this.premultipliedAlpha;
    this.copyTo(clone);
    return clone;
  }

  /** Frees unused capacity. */
  trim(): void {
    this.#reallocate(this.sizeIn32Bits);
  }

  hasAttribute(name: string): boolean {
    return this.#layout.hasAttribute(name);
  }

  getFormat(name: string): Context3DVertexBufferFormat {
    return this.#layout.getFormat(name);
  }

  /** In bytes. */
  getSize(name: string): number {
    return this.#layout.getSize(name);
  }

  getSizeIn32Bits(name: string): number {
    return this.#layout.getSizeIn32Bits(name);
  }

  /** In bytes. */
  getOffset(name: string): number {
    return this.#layout.getOffset(name);
  }

  getOffsetIn32Bits(name: string): number {
    return this.#layout.getOffsetIn32Bits(name);
  }

  /** Copies the attributes that both formats have. `matrix` transforms the copy's "position", or else its first. */
  copyTo(
    target: VertexData,
    targetVertexID = 0,
    matrix: Readonly<Matrix> | null = null,
    vertexID = 0,
    numVertices = -1,
  ): void {
    const count = countOf(vertexID, numVertices, this.#count);
    if (target.#count < targetVertexID + count) target.numVertices = targetVertexID + count;
    if (target.#layout === this.#layout) {
      const stride = this.vertexSizeIn32Bits;
      target[WORDS].set(this[WORDS].subarray(vertexID * stride, (vertexID + count) * stride), targetVertexID * stride);
    } else {
      for (const { name } of this.#layout[ATTRIBUTES]) {
        if (target.hasAttribute(name)) this.copyAttributeTo(target, targetVertexID, name, null, vertexID, count);
      }
    }
    if (!matrix) return;
    const position = target.hasAttribute('position') ? 'position' : target.#layout.getName(0);
    target.transformPoints(position, matrix, targetVertexID, count);
  }

  copyAttributeTo(
    target: VertexData,
    targetVertexID: number,
    name: string,
    matrix: Readonly<Matrix> | null = null,
    vertexID = 0,
    numVertices = -1,
  ): void {
    const count = countOf(vertexID, numVertices, this.#count);
    const size = Math.min(this.#layout[ATTRIBUTE](name).size, target.#layout[ATTRIBUTE](name).size);
    if (target.#count < targetVertexID + count) target.numVertices = targetVertexID + count;
    for (let i = 0; i < count; i++) {
      const from = this.#readAt(vertexID + i, name);
      const to = target.#readAt(targetVertexID + i, name);
      for (let word = 0; word < size; word++) target[WORDS][to + word] = this[WORDS][from + word];
    }
    if (matrix) target.transformPoints(name, matrix, targetVertexID, count);
  }

  /** The four bytes of an attribute, with the first in the lowest bits. */
  getUnsignedInt(vertexID: number, name: string): number {
    return this[WORDS][this.#readAt(vertexID, name)];
  }

  setUnsignedInt(vertexID: number, name: string, value: number): void {
    const at = this.#writeAt(vertexID, name);
    this[WORDS][at] = value;
  }

  getFloat(vertexID: number, name: string): number {
    return this[FLOATS][this.#readAt(vertexID, name)];
  }

  setFloat(vertexID: number, name: string, value: number): void {
    const at = this.#writeAt(vertexID, name);
    this[FLOATS][at] = value;
  }

  getPoint(vertexID: number, name: string, out = new Point()): Point {
    const at = this.#readAt(vertexID, name);
    return out.setTo(this[FLOATS][at], this[FLOATS][at + 1]);
  }

  setPoint(vertexID: number, name: string, x: number, y: number): void {
    const at = this.#writeAt(vertexID, name);
    this[FLOATS][at] = x;
    this[FLOATS][at + 1] = y;
  }

  getPoint3D(vertexID: number, name: string, out = new Vector3D()): Vector3D {
    const at = this.#readAt(vertexID, name);
    return out.setTo(this[FLOATS][at], this[FLOATS][at + 1], this[FLOATS][at + 2]);
  }

  setPoint3D(vertexID: number, name: string, x: number, y: number, z: number): void {
    this.setPoint(vertexID, name, x, y);
    this[FLOATS][this.#readAt(vertexID, name) + 2] = z;
  }

  getPoint4D(vertexID: number, name: string, out = new Vector3D()): Vector3D {
    this.getPoint3D(vertexID, name, out).w = this[FLOATS][this.#readAt(vertexID, name) + 3];
    return out;
  }

  setPoint4D(vertexID: number, name: string, x: number, y: number, z: number, w = 1): void {
    this.setPoint3D(vertexID, name, x, y, z);
    this[FLOATS][this.#readAt(vertexID, name) + 3] = w;
  }

  getColor(vertexID: number, name = 'color'): number {
    return swapRedAndBlue(this.getUnsignedInt(vertexID, name));
  }

  /** Keeps the vertex's alpha. */
  setColor(vertexID: number, name: string, color: number): void {
    const at = this.#writeAt(vertexID, name);
    this[WORDS][at] = (this[WORDS][at] & 0xff000000) | swapRedAndBlue(color);
  }

  getAlpha(vertexID: number, name = 'color'): number {
    return (this.getUnsignedInt(vertexID, name) >>> 24) / 255;
  }

  setAlpha(vertexID: number, name: string, alpha: number): void {
    const at = this.#writeAt(vertexID, name);
    this[WORDS][at] = withAlpha(this[WORDS][at], alpha);
  }

  colorize(name = 'color', color = 0xffffff, alpha = 1, vertexID = 0, numVertices = -1): void {
    const packed = withAlpha(swapRedAndBlue(color), alpha);
    this.#each(name, vertexID, numVertices, (at) => {
      this[WORDS][at] = packed;
    });
  }

  scaleAlphas(name: string, factor: number, vertexID = 0, numVertices = -1): void {
    if (factor === 1) return;
    this.#each(name, vertexID, numVertices, (at) => {
      this[WORDS][at] = withAlpha(this[WORDS][at], ((this[WORDS][at] >>> 24) / 255) * factor);
    });
  }

  transformPoints(name: string, matrix: Readonly<Matrix>, vertexID = 0, numVertices = -1): void {
    const { a, b, c, d, tx, ty } = matrix;
    const { [FLOATS]: floats } = this;
    this.#each(name, vertexID, numVertices, (at) => {
      const x = floats[at];
      const y = floats[at + 1];
      floats[at] = a * x + c * y + tx;
      floats[at + 1] = b * x + d * y + ty;
    });
  }

  translatePoints(name: string, deltaX: number, deltaY: number, vertexID = 0, numVertices = -1): void {
    this.#each(name, vertexID, numVertices, (at) => {
      this[FLOATS][at] += deltaX;
      this[FLOATS][at + 1] += deltaY;
    });
  }

  getBounds(
    name = 'position',
    matrix: Readonly<Matrix> | null = null,
    vertexID = 0,
    numVertices = -1,
    out?: Rectangle,
  ): Rectangle {
    const extent = new Extent();
    this.#each(name, vertexID, numVertices, (at) => extent.add(this[FLOATS][at], this[FLOATS][at + 1], matrix));
    return (extent.isEmpty ? extent.add(0, 0, matrix) : extent).toRectangle(out);
  }

  /** The bounds as a camera sees them on the plane z = 0. */
  getBoundsProjected(
    name: string,
    matrix: Matrix3D | null,
    camPos: Readonly<Vector3D>,
    vertexID = 0,
    numVertices = -1,
    out?: Rectangle,
  ): Rectangle {
    const extent = new Extent();
    const add = ({ x, y }: Point) => extent.add(x, y);
    this.#each(name, vertexID, numVertices, (at) =>
      add(project(this[FLOATS][at], this[FLOATS][at + 1], matrix, camPos)),
    );
    return (extent.isEmpty ? add(project(0, 0, matrix, camPos)) : extent).toRectangle(out);
  }

  createVertexBuffer(
    upload = false,
    bufferUsage: Context3DBufferUsage = 'staticDraw',
    context: Context3D = currentPainter().context,
  ): VertexBuffer3D {
    const buffer = context.createVertexBuffer(this.#count, this.vertexSizeIn32Bits, bufferUsage);
    if (upload) this.uploadToVertexBuffer(buffer);
    return buffer;
  }

  uploadToVertexBuffer(buffer: VertexBuffer3D, vertexID = 0, numVertices = -1): void {
    const copy = new VertexData(this.#layout, 0);
    this.copyTo(copy, 0, null, vertexID, numVertices);
    if (this.premultipliedAlpha) copy[PREMULTIPLY]();
    if (copy.#count > 0) buffer.uploadFromTypedArray(copy[WORDS].subarray(0, copy.sizeIn32Bits), vertexID);
  }

  /** @internal For a copy that is about to be uploaded. */
  [PREMULTIPLY](): void {
    const { [WORDS]: words, sizeIn32Bits, vertexSizeIn32Bits } = this;
    for (const { isColor, offset } of this.#layout[ATTRIBUTES]) {
      if (!isColor) continue;
      for (let at = offset; at < sizeIn32Bits; at += vertexSizeIn32Bits) words[at] = premultiplied(words[at], 1);
    }
  }

  #reallocate(numWords: number): void {
    const words = new Uint32Array(numWords);
    words.set(this[WORDS].subarray(0, this.sizeIn32Bits));
    this[WORDS] = words;
    this[FLOATS] = new Float32Array(words.buffer);
  }

  #readAt(vertexID: number, name: string): number {
    if (vertexID >>> 0 !== vertexID || vertexID >= this.#count) {
      throw outOfBounds(`There is no vertex ${vertexID} among ${this.#count}.`);
    }
    return vertexID * this.#layout.vertexSizeIn32Bits + this.#layout[ATTRIBUTE](name).offset;
  }

  /** May replace the words and the floats, so call it before reading either. */
  #writeAt(vertexID: number, name: string): number {
    if (vertexID >= this.#count && this.#layout[ATTRIBUTE](name)) this.numVertices = vertexID + 1;
    return this.#readAt(vertexID, name);
  }

  #each(name: string, vertexID: number, numVertices: number, visit: (at: number) => void): void {
    const stride = this.#layout.vertexSizeIn32Bits;
    const start = vertexID * stride + this.#layout[ATTRIBUTE](name).offset;
    const end = start + countOf(vertexID, numVertices, this.#count) * stride;
    for (let at = start; at < end; at += stride) visit(at);
  }
}

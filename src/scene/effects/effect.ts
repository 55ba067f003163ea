import { Matrix3D } from '../../foundation/geom/matrix3d.ts';
import type { Context3D, Context3DBufferUsage, IndexBuffer3D, VertexBuffer3D } from '../../index.ts';
import { IndexData, MAX_INDICES } from '../geometry/index-data.ts';
import { MAX_VERTICES, PREMULTIPLY, VertexData, WORDS } from '../geometry/vertex-data.ts';
import { VertexDataFormat } from '../geometry/vertex-data-format.ts';
import { currentPainter } from '../gpu/current-painter.ts';
import { Program } from '../gpu/program.ts';

export const ADAPT_VERTICES = Symbol('adaptVertices');
export const INVALIDATE_VERTICES = Symbol('invalidateVertices');

const classNames = new WeakMap<object, string>();
let classCount = 0;

/** Distinct for each class, even when a minifier has given several the same name. */
function uniqueNameOf(type: { name: string }): string {
  const name = classNames.get(type) ?? `${type.name}@${++classCount}`;
  classNames.set(type, name);
  return name;
}

/**
 * One kind of draw: a program, its buffers and its constants. This class draws white triangles.
 * A subclass overrides `createProgram`, `vertexFormat`, `beforeDraw` and `afterDraw`.
 *
 * It draws with whichever painter is rendering, and keeps a copy of its data, so it needs no help after a lost context.
 */
export class Effect {
  static readonly VERTEX_FORMAT: VertexDataFormat = VertexDataFormat.fromString('position:float2');

  /** Called before the first draw on another context, which may be the successor of a lost one. */
  onRestore: ((effect: Effect) => void) | null = null;
  /** Unique to the class unless it is changed. */
  programBaseName: string = uniqueNameOf(this.constructor);
  protected vertexBuffer: VertexBuffer3D | null = null;
  /** In 32-bit words. */
  protected vertexBufferSize = 0;
  protected indexBuffer: IndexBuffer3D | null = null;
  /** In indices. */
  protected indexBufferSize = 0;
  readonly #mvp = new Matrix3D();
  readonly #keptVertices = new VertexData(null, 0);
  readonly #keptIndices = new IndexData(0);
  #vertexUsage: Context3DBufferUsage = 'staticDraw';
  #indexUsage: Context3DBufferUsage = 'staticDraw';
  #verticesUploaded = false;
  #indicesUploaded = false;
  #boundContext: Context3D | null = null;
  #named = { base: '', variant: Number.NaN, name: '' };

  get mvpMatrix3D(): Matrix3D {
    return this.#mvp;
  }

  set mvpMatrix3D(value: Matrix3D) {
    this.#mvp.copyFrom(value);
  }

  get vertexFormat(): VertexDataFormat {
    return Effect.VERTEX_FORMAT;
  }

  /** Override this with a bit mask of the settings that need different programs. */
  get programVariantName(): number {
    return 0;
  }

  /** The name under which the painter keeps the program. */
  get programName(): string {
    const { programBaseName: base, programVariantName: variant } = this;
    const named = this.#named;
    // The same string as last time is quick to look up, whereas a new one must be hashed.
    if (base !== named.base || variant !== named.variant)
      this.#named = { base, variant, name: `${base}#${variant.toString(16)}` };
    return this.#named.name;
  }

  protected get program(): Program {
    const painter = currentPainter();
    const name = this.programName;
    const known = painter.getProgram(name);
    if (known) return known;
    const program = this.createProgram();
    painter.registerProgram(name, program);
    return program;
  }

  /** Takes a copy, in the effect's `vertexFormat`. */
  uploadVertexData(vertexData: VertexData, bufferUsage: Context3DBufferUsage = 'staticDraw'): void {
    const kept = this.#keptVertices;
    if (kept.format !== this.vertexFormat) this.purgeBuffers(true, false);
    kept.clear();
    kept.format = this.vertexFormat;
    vertexData.copyTo(kept);
    if (vertexData.premultipliedAlpha) kept[PREMULTIPLY]();
    this.#vertexUsage = bufferUsage;
    this.#verticesUploaded = false;
  }

  /** Takes a copy. */
  uploadIndexData(indexData: IndexData, bufferUsage: Context3DBufferUsage = 'staticDraw'): void {
    this.#keptIndices.clear();
    indexData.copyTo(this.#keptIndices);
    this.#indexUsage = bufferUsage;
    this.#indicesUploaded = false;
  }

  /** Calls `beforeDraw`, draws, and calls `afterDraw`. Call `painter.prepareToDraw()` first. */
  render(firstIndex = 0, numTriangles = -1): void {
    const { context } = currentPainter();
    this.#bindTo(context);
    const count = numTriangles < 0 ? Math.floor((this.#keptIndices.numIndices - firstIndex) / 3) : numTriangles;
    if (count <= 0 || this.#keptVertices.numVertices === 0) return;
    const indexBuffer = this.#syncIndices(context);
    this.#syncVertices(context);
    try {
      this.beforeDraw(context);
      context.drawTriangles(indexBuffer, firstIndex, count);
    } finally {
      this.afterDraw(context);
    }
  }

  /** Frees buffers. The next draw makes them again. */
  purgeBuffers(vertexBuffer = true, indexBuffer = true): void {
    const alive = this.#boundContext?.disposed === false;
    if (vertexBuffer) {
      if (alive) this.vertexBuffer?.dispose();
      this.vertexBuffer = null;
      this.vertexBufferSize = 0;
    }
    if (indexBuffer) {
      if (alive) this.indexBuffer?.dispose();
      this.indexBuffer = null;
      this.indexBufferSize = 0;
    }
  }

  dispose(): void {
    this.purgeBuffers();
    this.#boundContext = null;
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  /** Called once for each painter and `programVariantName`. */
  protected createProgram(): Program {
    return Program.fromSource('m44 op, va0, vc0\nsge v0, va0, va0', 'mov oc, v0');
  }

  /** Sets the program, vc0 to vc3 (the matrix) and va0 (the position). */
  protected beforeDraw(context: Context3D): void {
    this.program.activate(context);
    this.vertexFormat.setVertexBufferAt(0, this.vertexBuffer, 'position');
    context.setProgramConstantsFromMatrix('vertex', 0, this.#mvp, true);
  }

  /** Unbinds what `beforeDraw` bound. */
  protected afterDraw(context: Context3D): void {
    context.setVertexBufferAt(0, null);
  }

  /** @internal The vertices as this context needs them. */
  protected [ADAPT_VERTICES](vertices: VertexData, _context: Context3D): VertexData {
    return vertices;
  }

  /** @internal */
  protected [INVALIDATE_VERTICES](): void {
    this.#verticesUploaded = false;
  }

  #bindTo(context: Context3D): void {
    if (context === this.#boundContext) return;
    const restoring = this.#boundContext !== null;
    this.purgeBuffers();
    this.#boundContext = context;
    if (restoring) this.onRestore?.(this);
  }

  #syncVertices(context: Context3D): void {
    if (this.vertexBuffer && this.#verticesUploaded) return;
    const {
      [WORDS]: words,
      numVertices,
      sizeIn32Bits,
      vertexSizeIn32Bits,
    } = this[ADAPT_VERTICES](this.#keptVertices, context);
    if (!this.vertexBuffer || sizeIn32Bits > this.vertexBufferSize) {
      const doubled = (2 * this.vertexBufferSize) / vertexSizeIn32Bits;
      const capacity = Math.min(MAX_VERTICES, Math.max(numVertices, doubled));
      this.purgeBuffers(true, false);
      this.vertexBuffer = context.createVertexBuffer(capacity, vertexSizeIn32Bits, this.#vertexUsage);
      this.vertexBufferSize = capacity * vertexSizeIn32Bits;
    }
    this.vertexBuffer.uploadFromTypedArray(words.subarray(0, sizeIn32Bits));
    this.#verticesUploaded = true;
  }

  #syncIndices(context: Context3D): IndexBuffer3D {
    if (this.indexBuffer && this.#indicesUploaded) return this.indexBuffer;
    const { numIndices } = this.#keptIndices;
    if (!this.indexBuffer || numIndices > this.indexBufferSize) {
      const capacity = Math.min(MAX_INDICES, Math.max(numIndices, 2 * this.indexBufferSize, 3));
      this.purgeBuffers(false, true);
      this.indexBuffer = context.createIndexBuffer(capacity, this.#indexUsage);
      this.indexBufferSize = capacity;
    }
    this.#keptIndices.uploadToIndexBuffer(this.indexBuffer);
    this.#indicesUploaded = true;
    return this.indexBuffer;
  }
}

// OpenFL's Context3D. A Haxe build passes null for an argument that is left out, so defaults are given with `??`.
import { type Context3D, Context3DClearMask, type IndexBuffer3D } from '../index.ts';
import { Bindings } from './bindings.ts';
import { imageOf } from './bitmaps.ts';
import { OpenFLIndexBuffer, OpenFLVertexBuffer } from './buffers.ts';
import { Constants } from './constants.ts';
import { createLike } from './library.ts';
import type { BitmapData, ByteArray, Enum, Matrix3D, Optional, Point, Rectangle, Vector } from './members.ts';
import { OpenFLProgram } from './program.ts';
import { type Session, STORAGE } from './session.ts';
import { Targets } from './targets.ts';
import { type TextureKind, TextureStorage } from './texture-storage.ts';
import { OpenFLCubeTexture, OpenFLTexture, type OpenFLTextureBase, OpenFLVideoTexture } from './textures.ts';
import * as read from './values.ts';

type Flag = Optional<boolean>;
type Int = Optional<number>;

/** The `Stage3D` that a context draws for. */
export interface Owner {
  /** The pixels of OpenFL's canvas to a unit of `configureBackBuffer`. */
  readonly pixelRatio: number;
  /** The back buffer now covers this many pixels of OpenFL's canvas. */
  resized(width: number, height: number, isUpscaled: boolean): void;
  disposeContext(recreate: boolean): void;
}

export class OpenFLContext {
  /** OpenFL reports this one whatever was asked for: 3 in a Haxe build. */
  readonly profile: number | string;
  /** Kept for the app to read. As in OpenFL it changes nothing: see the option `strict`. */
  enableErrorChecking = false;
  readonly #core: Context3D;
  readonly #session: Session;
  readonly #owner: Owner;
  readonly #bindings: Bindings;
  readonly #constants: Constants;
  readonly #targets: Targets;

  constructor(session: Session, owner: Owner) {
    this.profile = session.library.isHaxeBuild ? 3 : 'standard';
    this.#core = session.context;
    this.#session = session;
    this.#owner = owner;
    this.#bindings = new Bindings(session);
    this.#constants = new Constants(session, this.#bindings);
    this.#targets = new Targets(session);
  }

  get driverInfo(): string {
    return this.#core.driverInfo;
  }

  get backBufferWidth(): number {
    return this.#targets.width;
  }

  get backBufferHeight(): number {
    return this.#targets.height;
  }

  get maxBackBufferWidth(): number {
    return this.#core.maxBackBufferWidth;
  }

  get maxBackBufferHeight(): number {
    return this.#core.maxBackBufferHeight;
  }

  get totalGPUMemory(): number {
    return this.#core.totalGPUMemory;
  }

  // Haxe compiles the use of a property to calls of these.
  get_totalGPUMemory(): number {
    return this.totalGPUMemory;
  }

  get_enableErrorChecking(): boolean {
    return this.enableErrorChecking;
  }

  set_enableErrorChecking(value: boolean): boolean {
    this.enableErrorChecking = value;
    return value;
  }

  configureBackBuffer(width: number, height: number, antiAlias: Int, depthStencil?: Flag, bestResolution?: Flag): void {
    if (this.#session.ignoresCalls) return;
    const { pixelRatio } = this.#owner;
    const scale = bestResolution ? pixelRatio : 1;
    this.#targets.configure(width * scale, height * scale, antiAlias ?? 0, depthStencil ?? true);
    this.#targets.scissorScale = scale;
    this.#owner.resized(Math.trunc(width * pixelRatio), Math.trunc(height * pixelRatio), scale < pixelRatio);
  }

  createVertexBuffer(numVertices: number, data32PerVertex: number): OpenFLVertexBuffer {
    const session = this.#session;
    return createLike(session.library.VertexBuffer3D, OpenFLVertexBuffer, session, numVertices, data32PerVertex);
  }

  createIndexBuffer(numIndices: number): OpenFLIndexBuffer {
    return createLike(this.#session.library.IndexBuffer3D, OpenFLIndexBuffer, this.#session, numIndices);
  }

  createProgram(format?: Enum): OpenFLProgram {
    return createLike(this.#session.library.Program3D, OpenFLProgram, this.#session, read.programFormat(format));
  }

  createTexture(width: number, height: number, format: Enum, _forRendering?: Flag, streaming?: Int): OpenFLTexture {
    const storage = this.#createStorage('2d', width, height, format, streaming);
    return createLike(this.#session.library.Texture, OpenFLTexture, this.#session, storage);
  }

  createRectangleTexture(width: number, height: number, format: Enum): OpenFLTexture {
    const storage = this.#createStorage('rectangle', width, height, format);
    return createLike(this.#session.library.RectangleTexture, OpenFLTexture, this.#session, storage);
  }

  createCubeTexture(size: number, format: Enum, _forRendering?: Flag, streaming?: Int): OpenFLCubeTexture {
    const storage = this.#createStorage('cube', size, size, format, streaming);
    return createLike(this.#session.library.CubeTexture, OpenFLCubeTexture, this.#session, storage);
  }

  createVideoTexture(): OpenFLVideoTexture {
    return createLike(this.#session.library.VideoTexture, OpenFLVideoTexture, this.#session);
  }

  clear(red?: Int, green?: Int, blue?: Int, alpha?: Int, depth?: Int, stencil?: Int, mask?: Int): void {
    const { ALL } = Context3DClearMask;
    this.#targets.clear(red ?? 0, green ?? 0, blue ?? 0, alpha ?? 1, depth ?? 1, stencil ?? 0, mask ?? ALL);
  }

  drawTriangles(indexBuffer: OpenFLIndexBuffer, firstIndex?: Int, numTriangles?: Int): void {
    const indices = indexBuffer?.[STORAGE].buffer;
    if (!this.#targets.prepareDraw() || !(indices || this.#session.strict)) return;
    this.#bindings.apply();
    this.#core.drawTriangles(indices as IndexBuffer3D, firstIndex ?? 0, numTriangles ?? -1);
  }

  present(): void {
    this.#targets.present();
  }

  drawToBitmapData(
    destination: Optional<BitmapData>,
    srcRect?: Optional<Rectangle>,
    destPoint?: Optional<Point>,
  ): void {
    const { Point, Rectangle } = this.#session.library;
    const image = destination?.image;
    const picture = image && this.#targets.read();
    if (!picture) return;
    const area = srcRect ?? new Rectangle(0, 0, picture.width, picture.height);
    image.copyPixels(imageOf(picture, image), area.__toLimeRectangle(), (destPoint ?? new Point()).__toLimeVector2());
  }

  setRenderToBackBuffer(): void {
    this.#targets.use(null);
  }

  setRenderToTexture(texture: Optional<OpenFLTexture>, depthStencil?: Flag, antiAlias?: Int, face?: Int): void {
    this.#targets.use(texture?.[STORAGE] ?? null, depthStencil ?? false, antiAlias ?? 0, face ?? 0);
  }

  setScissorRectangle(rectangle: Optional<Rectangle>): void {
    this.#targets.setScissor(rectangle ?? null);
  }

  setProgram(program: Optional<OpenFLProgram>): void {
    this.#bindings.setProgram(program?.[STORAGE] ?? null);
  }

  setProgramConstantsFromMatrix(type: Enum, firstRegister: number, matrix: Matrix3D, transposed?: Flag): void {
    this.#constants.setMatrix(read.programType(type), firstRegister, read.numbersOf(matrix.rawData), !!transposed);
  }

  setProgramConstantsFromVector(type: Enum, firstRegister: number, data: Vector, numRegisters?: Int): void {
    this.#constants.setVector(read.programType(type), firstRegister, read.numbersOf(data), numRegisters ?? -1);
  }

  setProgramConstantsFromByteArray(type: Enum, first: number, count: number, data: ByteArray, offset: Int): void {
    this.#constants.setBytes(read.programType(type), first, read.bytesOf(data, offset ?? 0), count);
  }

  setVertexBufferAt(index: number, buffer: Optional<OpenFLVertexBuffer>, bufferOffset?: Int, format?: Enum): void {
    this.#bindings.setStream(index, buffer?.[STORAGE] ?? null, bufferOffset ?? 0, read.vertexFormat(format));
  }

  setTextureAt(sampler: number, texture: Optional<OpenFLTextureBase>): void {
    this.#bindings.setTexture(sampler, texture?.[STORAGE] ?? null);
  }

  setSamplerStateAt(sampler: number, wrap: Enum, filter: Enum, mip: Enum): void {
    const state = { wrap: read.wrapMode(wrap), filter: read.textureFilter(filter), mip: read.mipFilter(mip) };
    this.#bindings.setState(sampler, state);
  }

  setBlendFactors(source: Enum, destination: Enum): void {
    this.#core.setBlendFactors(read.blendFactor(source), read.blendFactor(destination));
  }

  /** Private in OpenFL. Stage3D has one pair of factors, so alpha takes those of the colour. */
  setBlendFactorsSeparate(source: Enum, destination: Enum): void {
    this.setBlendFactors(source, destination);
  }

  setColorMask(red: boolean, green: boolean, blue: boolean, alpha: boolean): void {
    this.#core.setColorMask(red, green, blue, alpha);
  }

  setCulling(face: Enum): void {
    this.#core.setCulling(read.triangleFace(face ?? 'none'));
  }

  setDepthTest(depthMask: boolean, passCompareMode: Enum): void {
    this.#core.setDepthTest(depthMask, read.compareMode(passCompareMode));
  }

  setStencilActions(face?: Enum, compareMode?: Enum, onPass?: Enum, onDepthFail?: Enum, onStencilFail?: Enum): void {
    this.#core.setStencilActions(
      read.triangleFace(face),
      read.compareMode(compareMode),
      read.stencilAction(onPass),
      read.stencilAction(onDepthFail),
      read.stencilAction(onStencilFail),
    );
  }

  setStencilReferenceValue(referenceValue: number, readMask?: Int, writeMask?: Int): void {
    this.#core.setStencilReferenceValue(referenceValue, readMask ?? 255, writeMask ?? 255);
  }

  dispose(recreate?: Flag): void {
    if (!this.#core.disposed) this.#owner.disposeContext(recreate ?? true);
  }

  #createStorage(kind: TextureKind, width: number, height: number, format: Enum, streaming?: Int): TextureStorage {
    return new TextureStorage(this.#session, kind, width, height, read.textureFormat(format), streaming ?? 0);
  }
}

import type { Backend } from '../backend/backend.ts';
import { Changed } from '../backend/draw-state.ts';
import type {
  Context3DBlendFactor,
  Context3DCompareMode,
  Context3DFillMode,
  Context3DStencilAction,
  Context3DTriangleFace,
  Context3DVertexBufferFormat,
} from '../backend/enums.ts';
import { requireEnum } from '../foundation/arguments.ts';
import type { ByteSource } from '../foundation/bytes.ts';
import { EventDispatcher } from '../foundation/events/event-dispatcher.ts';
import type { Matrix3D } from '../foundation/geom/matrix3d.ts';
import type { Point } from '../foundation/geom/point.ts';
import type { Rectangle } from '../foundation/geom/rectangle.ts';
import type { BitmapData } from '../foundation/image/bitmap-data.ts';
import { IndexBuffer3D } from '../resources/buffers/index-buffer3d.ts';
import { VertexBuffer3D } from '../resources/buffers/vertex-buffer3d.ts';
import { Context3DBufferUsage, Context3DProgramFormat, type Context3DTextureFormat } from '../resources/enums.ts';
import { resourceError, toInt } from '../resources/errors.ts';
import { Program3D } from '../resources/program3d.ts';
import { ResourceRegistry } from '../resources/registry.ts';
import { SIGNALS, type Signals } from '../resources/signals.ts';
import { CubeTexture } from '../resources/textures/cube-texture.ts';
import {
  type OptionalPoint,
  type OptionalRectangle,
  ReadBack,
  requireBitmap,
  requireCornerInside,
} from '../resources/textures/pixel-transfer.ts';
import { RectangleTexture } from '../resources/textures/rectangle-texture.ts';
import { checkedShape } from '../resources/textures/shapes.ts';
import { Texture } from '../resources/textures/texture.ts';
import type { TextureBase } from '../resources/textures/texture-base.ts';
import type { TextureShape } from '../resources/textures/texture-store.ts';
import { VideoTexture } from '../resources/textures/video-texture.ts';
import {
  Context3DMipFilter,
  type Context3DProgramType,
  Context3DTextureFilter,
  Context3DWrapMode,
} from '../translate/enums.ts';
import { type Context3DProfile, limitsOf, type ProfileLimits } from '../translate/profiles.ts';
import type { BackBuffer } from './back-buffer.ts';
import { ContextState } from './context-state.ts';
import { errorOf, fault } from './draw-errors.ts';
import { Frame } from './frame.ts';

/**
 * Flash's rendering context, which `Stage3D.requestContext3D` gives. A frame is `clear`, any number of setters and
 * draws, and `present`. Every call takes effect in order: a draw sees data as it was at its call.
 *
 * The resources that it creates belong to this context alone, and end with it. Any texture that is neither compressed
 * nor streaming can be drawn to, whatever `optimizeForRenderToTexture` says.
 */
export class Context3D extends EventDispatcher {
  /** Video needs a page: there is none in Node or in a worker. */
  static get supportsVideoTexture(): boolean {
    return typeof HTMLVideoElement === 'function';
  }

  /** The profile that was granted, whose limits are enforced. */
  readonly profile: Context3DProfile;
  readonly #registry: ResourceRegistry;
  readonly #state: ContextState;
  readonly #frame: Frame;
  readonly #backBuffer: BackBuffer;

  /** @internal */
  constructor(backend: Backend, profile: Context3DProfile) {
    super();
    this.#registry = new ResourceRegistry(backend, limitsOf(profile));
    this.profile = profile;
    this.#state = new ContextState(this.#registry);
    this.#frame = new Frame(this.#registry, this.#state);
    this.#backBuffer = this.#state.targets.backBuffer;
  }

  /** Starts with "WebGPU", "WebGL" or "Software", or is "Disposed". */
  get driverInfo(): string {
    return this.disposed ? 'Disposed' : this.#registry.backend.driverInfo;
  }

  /** True after `dispose`, and after the device was lost. */
  get disposed(): boolean {
    return this.#registry.disposed;
  }

  /** If on, an invalid draw throws. If off, it is skipped with one warning. The checks cost the same either way. */
  get enableErrorChecking(): boolean {
    return this.#frame.throwsFaults;
  }

  set enableErrorChecking(value: boolean) {
    this.#frame.throwsFaults = value;
  }

  /**
   * If on, as at first, Flash's caps hold: 32,768 draws between two presents (error 3690), and the number and bytes of
   * each kind of resource (error 3691). If off, only the device's memory bounds them. The profile's limits always hold.
   */
  get enableResourceLimits(): boolean {
    return this.#registry.isLimited;
  }

  set enableResourceLimits(value: boolean) {
    this.#registry.isLimited = !!value;
  }

  /** What the granted profile allows. */
  get limits(): ProfileLimits {
    return this.#registry.limits;
  }

  /** The bytes that buffers, programs and textures take, as Flash counts them. */
  get totalGPUMemory(): number {
    return this.#registry.totalBytes;
  }

  /** In device pixels, and 0 until the back buffer is configured. */
  get backBufferWidth(): number {
    return this.#backBuffer.width;
  }

  get backBufferHeight(): number {
    return this.#backBuffer.height;
  }

  /** At first the device's limit. It can be lowered as far as the configured width. */
  get maxBackBufferWidth(): number {
    return this.#backBuffer.max.width;
  }

  set maxBackBufferWidth(value: number) {
    this.#backBuffer.limit('width', value);
  }

  get maxBackBufferHeight(): number {
    return this.#backBuffer.max.height;
  }

  set maxBackBufferHeight(value: number) {
    this.#backBuffer.limit('height', value);
  }

  /**
   * Sizes the back buffer and the canvas, in CSS pixels.
   * @param antiAlias 0 and 1 give one sample a pixel, and anything higher gives four.
   * @param wantsBestResolution Gives the buffer a pixel for each of the screen's.
   * @param wantsBestResolutionOnBrowserZoom Also does so again, at `present`, whenever the pixel ratio has changed.
   */
  configureBackBuffer(
    width: number,
    height: number,
    antiAlias = 0,
    enableDepthAndStencil = true,
    wantsBestResolution = false,
    wantsBestResolutionOnBrowserZoom = false,
  ): void {
    const resolution = wantsBestResolutionOnBrowserZoom ? 'following' : wantsBestResolution ? 'native' : 'css';
    this.#backBuffer.configure({ width, height, antiAlias, depthStencil: !!enableDepthAndStencil, resolution });
  }

  createVertexBuffer(
    numVertices: number,
    data32PerVertex: number,
    bufferUsage: Context3DBufferUsage = 'staticDraw',
  ): VertexBuffer3D {
    requireEnum(bufferUsage, Context3DBufferUsage, 'bufferUsage');
    return new VertexBuffer3D(this.#registry, numVertices, data32PerVertex);
  }

  /** A buffer whose every element serves `instancesPerElement` instances of `drawTrianglesInstanced`. */
  createVertexBufferForInstances(
    numVertices: number,
    data32PerVertex: number,
    instancesPerElement: number,
    bufferUsage: Context3DBufferUsage = 'staticDraw',
  ): VertexBuffer3D {
    this.#requireInstancing();
    requireEnum(bufferUsage, Context3DBufferUsage, 'bufferUsage');
    const instances = toInt(instancesPerElement, 'instancesPerElement');
    if (instances < 1) throw resourceError(3784, `It is ${instancesPerElement}.`);
    return new VertexBuffer3D(this.#registry, numVertices, data32PerVertex, instances);
  }

  createIndexBuffer(numIndices: number, bufferUsage: Context3DBufferUsage = 'staticDraw'): IndexBuffer3D {
    requireEnum(bufferUsage, Context3DBufferUsage, 'bufferUsage');
    return new IndexBuffer3D(this.#registry, numIndices);
  }

  /** GLSL needs `await loadGlsl()` first. */
  createProgram(format: Context3DProgramFormat = 'agal'): Program3D {
    requireEnum(format, Context3DProgramFormat, 'format');
    return new Program3D(this.#registry, format);
  }

  /** @param streamingLevels How many of the largest mip levels may still be missing when the texture is sampled. */
  createTexture(
    width: number,
    height: number,
    format: Context3DTextureFormat,
    _optimizeForRenderToTexture = false,
    streamingLevels = 0,
  ): Texture {
    return new Texture(this.#registry, this.#checked({ kind: '2d', width, height, format, streamingLevels }));
  }

  createRectangleTexture(
    width: number,
    height: number,
    format: Context3DTextureFormat,
    _optimizeForRenderToTexture = false,
  ): RectangleTexture {
    const shape = this.#checked({ kind: 'rectangle', width, height, format, streamingLevels: 0 });
    return new RectangleTexture(this.#registry, shape);
  }

  createCubeTexture(
    size: number,
    format: Context3DTextureFormat,
    _optimizeForRenderToTexture = false,
    streamingLevels = 0,
  ): CubeTexture {
    const shape = this.#checked({ kind: 'cube', width: size, height: size, format, streamingLevels });
    return new CubeTexture(this.#registry, shape);
  }

  createVideoTexture(): VideoTexture {
    if (!Context3D.supportsVideoTexture) throw resourceError(3708, 'Video needs a page with video elements.');
    return new VideoTexture(this.#registry);
  }

  /** Fills the current target, whatever the scissor and the colour mask. `mask` has bits of `Context3DClearMask`. */
  clear(red = 0, green = 0, blue = 0, alpha = 1, depth = 1, stencil = 0, mask = 0xffffffff): void {
    this.#frame.clear(red, green, blue, alpha, depth, stencil, mask);
  }

  /** `firstIndex` counts indices. A `numTriangles` of -1 draws to the buffer's end. */
  drawTriangles(indexBuffer: IndexBuffer3D, firstIndex = 0, numTriangles = -1): void {
    this.#frame.draw(indexBuffer, firstIndex, numTriangles, 1);
  }

  drawTrianglesInstanced(indexBuffer: IndexBuffer3D, numInstances: number, firstIndex = 0, numTriangles = -1): void {
    this.#requireInstancing();
    this.#frame.draw(indexBuffer, firstIndex, numTriangles, numInstances);
  }

  /**
   * Compiles in the background what a draw with the current target, program, streams and state needs, which the first
   * such draw would otherwise wait for. The state is checked as for a draw, and may be changed at once.
   */
  prepareDraw(): Promise<void> {
    return this.#frame.prepare();
  }

  /** Shows the back buffer, and makes it the target again. */
  present(): void {
    this.#frame.present();
  }

  /** Copies the back buffer, or its `srcRect`, into a bitmap: exactly, and never scaled. It waits for the GPU. */
  drawToBitmapData(
    destination: BitmapData,
    srcRect?: Readonly<Rectangle> | null,
    destPoint?: Readonly<Point> | null,
  ): void {
    this.#readBack(destination, srcRect, destPoint).now();
  }

  /** As `drawToBitmapData`, of the pixels as they are at the call, without stalling. */
  drawToBitmapDataAsync(
    destination: BitmapData,
    srcRect?: Readonly<Rectangle> | null,
    destPoint?: Readonly<Point> | null,
  ): Promise<void> {
    return this.#readBack(destination, srcRect, destPoint).later();
  }

  setRenderToBackBuffer(): void {
    this.#state.targets.useBackBuffer();
    this.#state.note(Changed.TARGET);
  }

  /**
   * Sends one colour output to a texture, whose mip levels then follow by themselves. Null takes it away again.
   * @param surfaceSelector The face of a cube texture.
   */
  setRenderToTexture(
    texture: TextureBase | null,
    enableDepthAndStencil = false,
    antiAlias = 0,
    surfaceSelector = 0,
    colorOutputIndex = 0,
  ): void {
    this.#state.targets.useTexture(texture, !!enableDepthAndStencil, antiAlias, surfaceSelector, colorOutputIndex);
    this.#state.note(Changed.TARGET);
  }

  /** Also gives each sampler the state that the program's flags name, so call `setSamplerStateAt` afterwards. */
  setProgram(program: Program3D | null): void {
    this.#state.setProgram(program);
  }

  /** Sets four registers: the matrix's columns, or with `transposedMatrix` its rows, which is what `m44` needs. */
  setProgramConstantsFromMatrix(
    programType: Context3DProgramType,
    firstRegister: number,
    matrix: Matrix3D,
    transposedMatrix = false,
  ): void {
    this.#state.constants(programType).setMatrix(firstRegister, matrix, transposedMatrix);
  }

  setProgramConstantsFromVector(
    programType: Context3DProgramType,
    firstRegister: number,
    data: ArrayLike<number>,
    numRegisters = -1,
  ): void {
    this.#state.constants(programType).setVector(firstRegister, data, numRegisters);
  }

  /** Reads little-endian floats, whatever a `ByteArray`'s `endian` says. */
  setProgramConstantsFromByteArray(
    programType: Context3DProgramType,
    firstRegister: number,
    numRegisters: number,
    data: ByteSource,
    byteArrayOffset = 0,
  ): void {
    this.#state.constants(programType).setBytes(firstRegister, numRegisters, data, byteArrayOffset);
  }

  /** Feeds attribute register `index`. `bufferOffset` counts 32-bit words within a vertex. */
  setVertexBufferAt(
    index: number,
    buffer: VertexBuffer3D | null,
    bufferOffset = 0,
    format: Context3DVertexBufferFormat = 'float4',
  ): void {
    this.#state.note(Changed.STREAMS, this.#state.attributes.set(index, buffer, bufferOffset, format));
  }

  setTextureAt(sampler: number, texture: TextureBase | null): void {
    this.#state.note(Changed.TEXTURES, this.#state.samplers.setTexture(sampler, texture));
  }

  setSamplerStateAt(
    sampler: number,
    wrap: Context3DWrapMode,
    filter: Context3DTextureFilter,
    mipfilter: Context3DMipFilter,
  ): void {
    requireEnum(wrap, Context3DWrapMode, 'wrap');
    requireEnum(filter, Context3DTextureFilter, 'filter');
    requireEnum(mipfilter, Context3DMipFilter, 'mipfilter');
    this.#state.note(Changed.TEXTURES, this.#state.samplers.setState(sampler, wrap, filter, mipfilter));
  }

  /** Sets a uniform of the current GLSL program: a scalar, a vector or a mat2. Names such as `lights[1].color` work. */
  setGLSLProgramConstantsFromVector4(locationName: string, data: ArrayLike<number>, startIndex = 0): void {
    this.#state.named().setVector(locationName, data, startIndex);
  }

  /** Untransposed, `m * v` in GLSL transforms as the matrix does. A mat3 or mat2 takes its top left. */
  setGLSLProgramConstantsFromMatrix(locationName: string, matrix: Matrix3D, transposedMatrix = false): void {
    this.#state.named().setMatrix(locationName, matrix, transposedMatrix);
  }

  /** Reads tightly packed little-endian floats, for as many elements of an array as there are. */
  setGLSLProgramConstantsFromByteArray(locationName: string, data: ByteSource, byteArrayOffset = 0): void {
    this.#state.named().setBytes(locationName, data, byteArrayOffset);
  }

  /** Binds a texture to slot `textureIndex`, whose state `setSamplerStateAt` sets, and has the named sampler read it. */
  setGLSLTextureAt(locationName: string, texture: TextureBase | null, textureIndex: number): void {
    const named = this.#state.named();
    const sampler = named.samplerOf(locationName);
    this.setTextureAt(textureIndex, texture);
    this.#state.note(Changed.TEXTURES, named.units[sampler] !== textureIndex);
    named.units[sampler] = textureIndex;
  }

  /** Attributes take the streams from 0 on, in the order of their declarations. */
  setGLSLVertexBufferAt(
    locationName: string,
    buffer: VertexBuffer3D | null,
    bufferOffset = 0,
    format: Context3DVertexBufferFormat = 'float4',
  ): void {
    this.setVertexBufferAt(this.#state.named().attributeOf(locationName), buffer, bufferOffset, format);
  }

  setBlendFactors(sourceFactor: Context3DBlendFactor, destinationFactor: Context3DBlendFactor): void {
    this.#noteFixed(this.#state.fixedFunction.setBlend(sourceFactor, destinationFactor));
  }

  setColorMask(red: boolean, green: boolean, blue: boolean, alpha: boolean): void {
    const mask = (red ? 1 : 0) | (green ? 2 : 0) | (blue ? 4 : 0) | (alpha ? 8 : 0);
    this.#noteFixed(this.#state.fixedFunction.setColorMask(mask));
  }

  /** Names the face to remove. The front is the side from which the corners run clockwise. */
  setCulling(triangleFaceToCull: Context3DTriangleFace): void {
    this.#noteFixed(this.#state.fixedFunction.setCulling(triangleFaceToCull));
  }

  /** A wireframe has lines one pixel wide, which are never culled. */
  setFillMode(fillMode: Context3DFillMode): void {
    this.#noteFixed(this.#state.fixedFunction.setFillMode(fillMode));
  }

  setDepthTest(depthMask: boolean, passCompareMode: Context3DCompareMode): void {
    this.#noteFixed(this.#state.fixedFunction.setDepth(!!depthMask, passCompareMode));
  }

  /** The stencil is tested before the depth, so the last action runs whenever the stencil test fails. */
  setStencilActions(
    triangleFace: Context3DTriangleFace = 'frontAndBack',
    compareMode: Context3DCompareMode = 'always',
    actionOnBothPass: Context3DStencilAction = 'keep',
    actionOnDepthFail: Context3DStencilAction = 'keep',
    actionOnDepthPassStencilFail: Context3DStencilAction = 'keep',
  ): void {
    const { fixedFunction } = this.#state;
    this.#noteFixed(
      fixedFunction.setStencil(
        triangleFace,
        compareMode,
        actionOnBothPass,
        actionOnDepthFail,
        actionOnDepthPassStencilFail,
      ),
    );
  }

  setStencilReferenceValue(referenceValue: number, readMask = 255, writeMask = 255): void {
    const state = this.#state;
    state.note(Changed.STENCIL_REFERENCE, (referenceValue & 255) !== state.stencilReference);
    state.stencilReference = referenceValue & 255;
    this.#noteFixed(state.fixedFunction.setStencilMasks(readMask & 255, writeMask & 255));
  }

  /** In the target's pixels, from its top left. Null or an empty rectangle turns it off. */
  setScissorRectangle(rectangle: Readonly<Rectangle> | null): void {
    this.#state.note(Changed.SCISSOR, this.#state.scissorRectangle.set(rectangle));
  }

  /**
   * Frees the context and all its resources.
   * @param recreate Imitates a lost device: a Stage3D with a `context3DCreate` listener makes a new context.
   */
  dispose(recreate = true): void {
    const registry = this.#registry;
    if (registry.disposed) return;
    registry.disposed = true;
    registry.signals.emit('disposed', { recreate });
    registry.signals.all.clear();
    registry.backend.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose(false);
  }

  /** @internal */
  get [SIGNALS](): Signals {
    return this.#registry.signals;
  }

  #requireInstancing(): void {
    if (!this.limits.instancing) throw resourceError(3787, 'Request standardExtended or enhanced for instancing.');
  }

  #checked(shape: TextureShape): TextureShape {
    return checkedShape(shape, this.limits, { width: this.backBufferWidth, height: this.backBufferHeight });
  }

  #noteFixed(hasChanged: boolean): void {
    this.#state.note(Changed.FIXED_FUNCTION, hasChanged);
  }

  #readBack(destination: BitmapData, srcRect?: OptionalRectangle, destPoint?: OptionalPoint): ReadBack {
    this.#registry.requireAlive();
    const { texture } = this.#backBuffer;
    if (!texture) throw errorOf(fault(3698, 'Call configureBackBuffer() first.'));
    requireBitmap(destination, 'destination');
    requireCornerInside(srcRect, texture, 'srcRect');
    requireCornerInside(destPoint, destination, 'destPoint');
    return new ReadBack(texture, 0, destination, srcRect, destPoint);
  }
}

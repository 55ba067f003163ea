import { requireEnum } from '../foundation/arguments.ts';
import { EventDispatcher } from '../foundation/events/event-dispatcher.ts';
import { IndexBuffer3D } from '../resources/buffers/index-buffer3d.ts';
import { VertexBuffer3D } from '../resources/buffers/vertex-buffer3d.ts';
import { Context3DBufferUsage, Context3DProgramFormat, type Context3DTextureFormat } from '../resources/enums.ts';
import { resourceError, toInt } from '../resources/errors.ts';
import { Program3D } from '../resources/program3d.ts';
import type { ResourceRegistry } from '../resources/registry.ts';
import { CubeTexture } from '../resources/textures/cube-texture.ts';
import { RectangleTexture } from '../resources/textures/rectangle-texture.ts';
import { checkedShape } from '../resources/textures/shapes.ts';
import { Texture } from '../resources/textures/texture.ts';
import type { TextureShape } from '../resources/textures/texture-store.ts';
import { VideoTexture } from '../resources/textures/video-texture.ts';
import type { ProfileLimits } from '../translate/profiles.ts';

/**
 * The half of {@link Context3D} that makes resources. They belong to this context alone, and end with it.
 * Any texture that is neither compressed nor streaming can be drawn to, whatever `optimizeForRenderToTexture` says.
 */
export abstract class ResourceFactory extends EventDispatcher {
  /** Video needs a page: there is none in Node or in a worker. */
  static get supportsVideoTexture(): boolean {
    return typeof HTMLVideoElement === 'function';
  }

  /** @internal */
  readonly registry: ResourceRegistry;

  /** @internal */
  constructor(registry: ResourceRegistry) {
    super();
    this.registry = registry;
  }

  abstract get backBufferWidth(): number;
  abstract get backBufferHeight(): number;

  /** What the granted profile allows. */
  get limits(): ProfileLimits {
    return this.registry.limits;
  }

  /** The bytes that buffers, programs and textures take, as Flash counts them. */
  get totalGPUMemory(): number {
    return this.registry.totalBytes;
  }

  createVertexBuffer(
    numVertices: number,
    data32PerVertex: number,
    bufferUsage: Context3DBufferUsage = 'staticDraw',
  ): VertexBuffer3D {
    requireEnum(bufferUsage, Context3DBufferUsage, 'bufferUsage');
    return new VertexBuffer3D(this.registry, numVertices, data32PerVertex);
  }

  /** A buffer whose every element serves `instancesPerElement` instances of `drawTrianglesInstanced`. */
  createVertexBufferForInstances(
    numVertices: number,
    data32PerVertex: number,
    instancesPerElement: number,
    bufferUsage: Context3DBufferUsage = 'staticDraw',
  ): VertexBuffer3D {
    this.requireInstancing();
    requireEnum(bufferUsage, Context3DBufferUsage, 'bufferUsage');
    const instances = toInt(instancesPerElement, 'instancesPerElement');
    if (instances < 1) throw resourceError(3784, `It is ${instancesPerElement}.`);
    return new VertexBuffer3D(this.registry, numVertices, data32PerVertex, instances);
  }

  createIndexBuffer(numIndices: number, bufferUsage: Context3DBufferUsage = 'staticDraw'): IndexBuffer3D {
    requireEnum(bufferUsage, Context3DBufferUsage, 'bufferUsage');
    return new IndexBuffer3D(this.registry, numIndices);
  }

  /** GLSL needs `await loadGlsl()` first. */
  createProgram(format: Context3DProgramFormat = 'agal'): Program3D {
    requireEnum(format, Context3DProgramFormat, 'format');
    return new Program3D(this.registry, format);
  }

  /** @param streamingLevels How many of the largest mip levels may still be missing when the texture is sampled. */
  createTexture(
    width: number,
    height: number,
    format: Context3DTextureFormat,
    _optimizeForRenderToTexture = false,
    streamingLevels = 0,
  ): Texture {
    return new Texture(this.registry, this.#checked({ kind: '2d', width, height, format, streamingLevels }));
  }

  createRectangleTexture(
    width: number,
    height: number,
    format: Context3DTextureFormat,
    _optimizeForRenderToTexture = false,
  ): RectangleTexture {
    const shape = this.#checked({ kind: 'rectangle', width, height, format, streamingLevels: 0 });
    return new RectangleTexture(this.registry, shape);
  }

  createCubeTexture(
    size: number,
    format: Context3DTextureFormat,
    _optimizeForRenderToTexture = false,
    streamingLevels = 0,
  ): CubeTexture {
    const shape = this.#checked({ kind: 'cube', width: size, height: size, format, streamingLevels });
    return new CubeTexture(this.registry, shape);
  }

  createVideoTexture(): VideoTexture {
    if (!ResourceFactory.supportsVideoTexture) throw resourceError(3708, 'Video needs a page with video elements.');
    return new VideoTexture(this.registry);
  }

  /** @internal */
  protected requireInstancing(): void {
    if (!this.limits.instancing) throw resourceError(3787, 'Request standardExtended or enhanced for instancing.');
  }

  #checked(shape: TextureShape): TextureShape {
    return checkedShape(shape, this.limits, { width: this.backBufferWidth, height: this.backBufferHeight });
  }
}

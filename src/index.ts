/**
 * Flash's Stage3D: contexts, resources, AGAL and GLSL, and the geometry, events and bitmaps that they need.
 * @module stage3d-webgpu
 */
export {
  Context3DBlendFactor,
  Context3DClearMask,
  Context3DCompareMode,
  Context3DFillMode,
  Context3DStencilAction,
  Context3DTriangleFace,
  Context3DVertexBufferFormat,
} from './backend/enums.ts';
export { Context3D } from './context3d/context3d.ts';
export * from './foundation/index.ts';
export { loadAtfCodecs } from './resources/atf/index.ts';
export { IndexBuffer3D } from './resources/buffers/index-buffer3d.ts';
export { VertexBuffer3D } from './resources/buffers/vertex-buffer3d.ts';
export { Context3DBufferUsage, Context3DProgramFormat, Context3DTextureFormat } from './resources/enums.ts';
export { Program3D } from './resources/program3d.ts';
export { CubeTexture } from './resources/textures/cube-texture.ts';
export { RectangleTexture } from './resources/textures/rectangle-texture.ts';
export { Texture } from './resources/textures/texture.ts';
export { TextureBase, type TextureEvents } from './resources/textures/texture-base.ts';
export { VideoTexture } from './resources/textures/video-texture.ts';
export { VideoTextureEvent } from './resources/textures/video-texture-event.ts';
export { type Context3DAttempt, Context3DRenderMode } from './stage3d/ladder.ts';
export { Stage3D, type Stage3DEvents, type Stage3DOptions } from './stage3d/stage3d.ts';
export { AGALMiniAssembler, type UploadableProgram } from './translate/agal/assembler.ts';
export { type Disassembly, disassembleAgal } from './translate/agal/disassembler.ts';
export { agalToWgsl } from './translate/agal-to-wgsl.ts';
export {
  Context3DMipFilter,
  Context3DProgramType,
  Context3DTextureFilter,
  Context3DWrapMode,
} from './translate/enums.ts';
export { loadGlsl } from './translate/load-glsl.ts';
export { Context3DProfile, type ProfileLimits } from './translate/profiles.ts';

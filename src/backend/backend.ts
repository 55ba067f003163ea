// The seam between Context3D and whatever draws. Everything that crosses it is already valid, and takes effect in
// call order: a draw sees buffers, textures and constants as they were at its call, and survives their disposal.
import { FlashError, flashError } from '../foundation/errors.ts';
import type { ShaderProgram } from '../translate/ir.ts';
import type { DrawState } from './draw-state.ts';

export interface Backend {
  /** Starts with "WebGPU", "WebGL" or "Software", and holds neither of the other two. */
  readonly driverInfo: string;
  /** The longest side of a texture, and so of the back buffer. */
  readonly maxTextureSize: number;
  /** Every back end takes the two uncompressed formats. */
  supportsFormat(format: TexelFormat): boolean;

  /**
   * Buffers and textures start as zeros. Whatever cannot get memory throws `OutOfMemoryError`, changing nothing, or
   * reports it once the driver tells. `stride` is the bytes in a vertex.
   */
  createBuffer(kind: 'vertex' | 'index', byteLength: number, stride?: number): BackendBuffer;
  createTexture(descriptor: TextureDescriptor): BackendTexture;
  createProgram(program: ShaderProgram): BackendProgram;

  /** Compiles what draws with this state need, away from the main thread. Absent where there is nothing to gain. */
  prepare?(state: Readonly<DrawState>): Promise<unknown>;
  /** Ignores the scissor and the colour mask. */
  clear(target: RenderTarget, values: Readonly<ClearValues>): void;
  /** Draws `indexCount` 16-bit indices, more than none, as triangles, once for each instance. */
  draw(
    state: Readonly<DrawState>,
    indices: BackendBuffer,
    firstIndex: number,
    indexCount: number,
    instances: number,
  ): void;
  /**
   * Shows a back buffer on the back end's canvas, if it has one, and gives the canvas its size. Its depth, stencil and
   * samples may then be dropped, as `FrameHabit` says.
   */
  present(backBuffer: BackendTexture): void;

  /** Frees everything that the back end made. Nothing is called afterwards. */
  dispose(): void;
}

/** Where a back end presents. */
export interface Surface {
  readonly canvas: HTMLCanvasElement | OffscreenCanvas;
  /** If set, presented pixels are premultiplied and the page shows through. Otherwise their alpha is ignored. */
  readonly transparent: boolean;
}

export class OutOfMemoryError extends Error {}

/** Takes what a driver says after the call that caused it has returned. */
export type ReportError = (error: Error) => void;

export interface OpenedBackend {
  readonly backend: Backend;
  /** Settles if the device is lost. */
  readonly lost?: Promise<unknown>;
}

/** Apps tell the back ends apart by three words, any of which a driver's name may hold. */
export function withoutOtherNames(driver: string): string {
  return driver.replace(/software/gi, 'emulated').replace(/webg(l|pu)/gi, '');
}

export function lostBeforeRead(): FlashError {
  const text = 'The object was disposed by an earlier call of dispose() on it.';
  return flashError(FlashError, 3694, text, 'The context was disposed of or lost before its pixels arrived.');
}

export interface BackendBuffer {
  /** Copies `bytes`. Offset and length are multiples of 4 for vertices, and of 2 for indices. */
  write(byteOffset: number, bytes: Uint8Array): void;
  dispose(): void;
}

export interface BackendProgram {
  dispose(): void;
}

/** WebGPU's names. Only the first two can be rendered to. */
export type TexelFormat =
  'rgba8unorm' | 'rgba16float' | 'bc1-rgba-unorm' | 'bc3-rgba-unorm' | 'etc2-rgb8unorm' | 'etc2-rgba8unorm';

export interface TextureDescriptor {
  readonly width: number;
  readonly height: number;
  readonly format: TexelFormat;
  /** 1, or the whole chain down to 1 by 1, in which case both sides are powers of two. */
  readonly levelCount: number;
  /** Six faces, in the order +X, -X, +Y, -Y, +Z, -Z. */
  readonly cube: boolean;
  /** It is only ever drawn to, read and presented. */
  readonly isBackBuffer?: boolean;
}

/** Whole pixels from the top left, not empty, and inside the texture or target. */
export interface Region {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface BackendTexture extends TextureDescriptor {
  /** Copies tightly packed rows of texels, or of blocks, in which case the region is the whole level. */
  write(face: number, level: number, region: Readonly<Region>, texels: Uint8Array): void;
  /** Copies the current frame of a video of this size into an `rgba8unorm` texture. */
  writeVideoFrame(video: HTMLVideoElement): void;
  /** Rebuilds each level below the first from the one above, with a box filter. */
  generateMipmaps(): void;
  /** Tightly packed 8-bit RGBA rows of the first level, whatever the format. Floats are clamped to 0..1. */
  read(face: number, region: Readonly<Region>): Uint8Array;
  /** As `read`, of the texels as they are at the call, without stalling. */
  readAsync(face: number, region: Readonly<Region>): Promise<Uint8Array>;
  dispose(): void;
}

export interface ColorAttachment {
  /** Its first level is drawn to. */
  readonly texture: BackendTexture;
  readonly face: number;
}

/**
 * Immutable, so a back end notices a new target by identity. The back buffer is a texture like any other.
 *
 * Back ends make the other storage on first need and keep it with the texture: depth (at first 1) and stencil (0) with
 * the first colour texture, for each sample count and shared by its faces; and each texture's multisampled colour,
 * which starts as a copy of the face whenever that was changed some other way. Sampling, reading and presenting see
 * the resolved colour.
 */
export interface RenderTarget {
  /** One to four, of one size and format. Colour output i goes to entry i. */
  readonly colors: readonly ColorAttachment[];
  readonly width: number;
  readonly height: number;
  readonly samples: 1 | 4;
  /** Without them, depth and stencil state is ignored. */
  readonly depthStencil: boolean;
}

export interface ClearValues {
  /** Bits of `Context3DClearMask`. */
  mask: number;
  red: number;
  green: number;
  blue: number;
  alpha: number;
  depth: number;
  stencil: number;
}

import type { BackendTexture, Region, TexelFormat, TextureDescriptor } from '../backend.ts';
import type { Device } from './device.ts';
import { FORMATS } from './formats.ts';

/** What a texture needs of the parts of the back end that draw to it and read it. */
export interface TextureOwner {
  /** Brings the texels up to date with what has been drawn. A face that is `rewritten` outdates its samples. */
  settle(texture: GlTexture, rewritten?: number): void;
  read(texture: GlTexture, face: number, region: Readonly<Region>): Uint8Array;
  readAsync(texture: GlTexture, face: number, region: Readonly<Region>): Promise<Uint8Array>;
  forget(texture: GlTexture): void;
}

export class GlTexture implements BackendTexture {
  readonly width: number;
  readonly height: number;
  readonly format: TexelFormat;
  readonly levelCount: number;
  readonly cube: boolean;
  readonly #gl: WebGL2RenderingContext;
  readonly #owner: TextureOwner;
  readonly #handle: WebGLTexture;
  readonly #kind: GLenum;

  constructor(device: Device, owner: TextureOwner, { width, height, format, levelCount, cube }: TextureDescriptor) {
    const { gl } = device;
    const { code, bytesPerTexel } = FORMATS[format];
    this.width = width;
    this.height = height;
    this.format = format;
    this.levelCount = levelCount;
    this.cube = cube;
    this.#gl = gl;
    this.#owner = owner;
    this.#handle = gl.createTexture();
    this.#kind = cube ? gl.TEXTURE_CUBE_MAP : gl.TEXTURE_2D;
    this.bind();
    gl.texStorage2D(this.#kind, levelCount, code, width, height);
    device.checkAllocation(width * height * bytesPerTexel * (cube ? 6 : 1), () => gl.deleteTexture(this.#handle));
  }

  /** To the active unit. */
  bind(): void {
    this.#gl.bindTexture(this.#kind, this.#handle);
  }

  /** Makes a face colour output `output` of the framebuffer that is being drawn to. */
  attach(face: number, output: number): void {
    const gl = this.#gl;
    gl.framebufferTexture2D(gl.DRAW_FRAMEBUFFER, gl.COLOR_ATTACHMENT0 + output, this.#imageOf(face), this.#handle, 0);
  }

  write(face: number, level: number, { x, y, width, height }: Readonly<Region>, texels: Uint8Array): void {
    const gl = this.#gl;
    const { code, extension } = FORMATS[this.format];
    const image = this.#imageOf(face);
    this.#owner.settle(this, level === 0 ? face : undefined);
    this.bind();
    if (extension) gl.compressedTexSubImage2D(image, level, x, y, width, height, code, texels);
    else if (code === gl.RGBA8) gl.texSubImage2D(image, level, x, y, width, height, gl.RGBA, gl.UNSIGNED_BYTE, texels);
    else gl.texSubImage2D(image, level, x, y, width, height, gl.RGBA, gl.HALF_FLOAT, asHalves(texels));
  }

  writeVideoFrame(video: HTMLVideoElement): void {
    const gl = this.#gl;
    this.#owner.settle(this);
    this.bind();
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
    try {
      gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, gl.RGBA, gl.UNSIGNED_BYTE, video);
    } finally {
      gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
    }
  }

  generateMipmaps(): void {
    this.#owner.settle(this);
    this.bind();
    this.#gl.generateMipmap(this.#kind);
  }

  read(face: number, region: Readonly<Region>): Uint8Array {
    return this.#owner.read(this, face, region);
  }

  readAsync(face: number, region: Readonly<Region>): Promise<Uint8Array> {
    return this.#owner.readAsync(this, face, region);
  }

  dispose(): void {
    this.#owner.forget(this);
    this.#gl.deleteTexture(this.#handle);
  }

  #imageOf(face: number): GLenum {
    return this.cube ? this.#gl.TEXTURE_CUBE_MAP_POSITIVE_X + face : this.#gl.TEXTURE_2D;
  }
}

/** WebGL takes half floats only as 16-bit words, which must be aligned. */
function asHalves(bytes: Uint8Array): Uint16Array {
  const { buffer, byteOffset, length } = bytes.byteOffset % 2 === 0 ? bytes : new Uint8Array(bytes);
  return new Uint16Array(buffer, byteOffset, length / 2);
}

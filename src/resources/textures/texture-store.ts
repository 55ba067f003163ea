// What every kind of texture is made of: storage, a record of which images hold texels, and the uploads.
import type { BackendTexture, Region, TexelFormat } from '../../backend/backend.ts';
import { badInputSize, show } from '../../foundation/arguments.ts';
import { type ByteSource, bytesOf } from '../../foundation/bytes.ts';
import type { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { type AtfFile, decodeAtf, readAtf } from '../atf/index.ts';
import type { Context3DTextureFormat } from '../enums.ts';
import { bytesAt, resourceError, toInt } from '../errors.ts';
import type { Claim, ResourceRegistry } from '../registry.ts';
import { type OptionalPoint, type OptionalRectangle, planTransfer, requireBitmap, rowsOf } from './pixel-transfer.ts';
import { halvesOf, storedTexelSize, texelsFromBytes, texelsFromRgba, uploadedTexelSize } from './texels.ts';

export type TextureKind = '2d' | 'rectangle' | 'cube' | 'video';

export interface TextureShape {
  readonly kind: TextureKind;
  readonly width: number;
  readonly height: number;
  readonly format: Context3DTextureFormat;
  readonly streamingLevels: number;
}

export function isCompressed(format: Context3DTextureFormat): boolean {
  return format === 'compressed' || format === 'compressedAlpha';
}

export class TextureStore {
  readonly claim: Claim<BackendTexture>;
  readonly levelCount: number;
  /** For each face, bit n is set once level n holds texels. */
  readonly #filled: number[];
  readonly #bytes: number;
  #mipmapsAreStale = false;

  constructor(
    registry: ResourceRegistry,
    public shape: TextureShape,
  ) {
    const { kind, width, height, format } = shape;
    this.levelCount = kind === '2d' || kind === 'cube' ? Math.log2(Math.max(width, height)) + 1 : 1;
    this.#filled = new Array(kind === 'cube' ? 6 : 1).fill(0);
    let texels = 0;
    for (let level = 0; level < this.levelCount; level++) texels += areaOf(this.#wholeLevel(level));
    this.#bytes = kind === 'video' ? 0 : Math.ceil(texels * this.#filled.length * storedTexelSize(format));
    // These two learn what to store from their first upload.
    const waits = kind === 'video' || isCompressed(format);
    const account = kind === 'video' ? 'videos' : kind === 'cube' ? 'cube textures' : 'textures';
    this.claim = registry.claim(account, this.#bytes, waits ? undefined : () => this.#create(registry));
  }

  /** The storage, which is replaced by an empty one if it has another format. */
  storageAs(format: TexelFormat = this.#plainFormat): BackendTexture {
    const { storage, registry } = this.claim;
    if (storage?.format !== format || storage.width !== this.shape.width || storage.height !== this.shape.height) {
      this.claim.replace(this.#bytes, () => this.#create(registry, format));
      this.#filled.fill(0);
    }
    return this.claim.storage as BackendTexture;
  }

  isFilled(face: number): boolean {
    return (this.#filled[face] & 1) !== 0;
  }

  /** The largest level from which every face can be sampled, or -1. Only a streaming texture may lack its largest. */
  baseLevel(mipmapped: boolean): number {
    const filled = this.#filled.reduce((all, levels) => all & levels);
    if (!mipmapped) return (filled & 1) - 1;
    const missing = ~filled & (2 ** this.levelCount - 1);
    const level = 32 - Math.clz32(missing);
    return level <= this.shape.streamingLevels ? level : -1;
  }

  /** Drawing to a face fills all its levels, but the smaller ones are only made when something samples them. */
  drawnTo(face: number): void {
    this.#filled[face] = -1;
    this.#mipmapsAreStale = this.levelCount > 1;
  }

  refreshMipmaps(): void {
    if (this.#mipmapsAreStale) this.claim.storage?.generateMipmaps();
    this.#mipmapsAreStale = false;
  }

  markFilled(face: number, level: number): void {
    const before = this.#filled[face];
    this.#filled[face] |= 1 << level;
    if (this.#filled[face] !== before) this.claim.changed();
  }

  /** Checks that the texture is alive, and has such an image. */
  checkImage(face: number, level = 0): void {
    this.claim.requireAlive();
    if (this.#filled[face] === undefined || typeof face !== 'number') {
      throw resourceError(3673, `side is ${show(face)}${this.shape.kind === 'cube' ? '' : ', and this is no cube'}.`);
    }
    if (!Number.isInteger(level) || level < 0 || level >= this.levelCount) {
      throw resourceError(3674, `miplevel is ${show(level)}, and this texture has levels 0 to ${this.levelCount - 1}.`);
    }
  }

  uploadBitmap(source: BitmapData, face: number, level: number, from?: OptionalRectangle, to?: OptionalPoint): void {
    this.#checkBitmap(source, face, level);
    const transfer = planTransfer(source, this.#wholeLevel(level), from, to);
    if (!transfer) return;
    this.#write(face, level, transfer.to, texelsFromRgba(rowsOf(source, transfer.from), this.shape.format));
  }

  /** As `uploadBitmap` to the largest level, from which the others are then made. */
  uploadBitmapWithMipmaps(source: BitmapData, face: number): void {
    this.#checkBitmap(source, face, 0);
    // The levels that were still to be made are replaced now.
    this.#mipmapsAreStale = false;
    this.uploadBitmap(source, face, 0);
    this.drawnTo(face);
    this.claim.changed();
  }

  uploadBytes(data: ByteSource, byteOffset: number, face: number, level: number): void {
    this.checkImage(face, level);
    const region = this.#wholeLevel(level);
    const bytes = bytesAt(data, byteOffset, areaOf(region) * uploadedTexelSize(this.shape.format));
    this.#write(face, level, region, texelsFromBytes(bytes, this.shape.format));
  }

  uploadTypedArray(data: ArrayBufferView, face: number, level: number): void {
    const holdsFloats = data instanceof Float32Array || data instanceof Float64Array;
    if (holdsFloats && this.shape.format !== 'rgbaHalfFloat') {
      throw resourceError(3675, `Floats need an rgbaHalfFloat texture, and this one is ${this.shape.format}.`);
    }
    this.uploadBytes(holdsFloats ? halvesOf(data) : data, 0, face, level);
  }

  /** The bytes from `byteOffset` on, once it is known that they are an ATF file that fits this texture. */
  checkedAtf(data: ByteSource, byteOffset: number): Uint8Array {
    this.claim.requireAlive();
    const all = bytesOf(data, 'data');
    const start = toInt(byteOffset, 'byteArrayOffset');
    if (start < 0 || start + 6 > all.length) {
      throw badInputSize(`No ATF file starts at offset ${start} of ${all.length} bytes.`);
    }
    const bytes = all.subarray(start);
    this.#checkFit(readAtf(bytes));
    return bytes;
  }

  uploadAtf(file: AtfFile): void {
    this.claim.requireAlive();
    const { backend } = this.claim.registry;
    const { format, images } = decodeAtf(file, (candidate) => backend.supportsFormat(candidate));
    for (const { face, level, texels } of images) this.#write(face, level, this.#wholeLevel(level), texels, format);
  }

  #checkBitmap(source: BitmapData, face: number, level: number): void {
    this.checkImage(face, level);
    requireBitmap(source, 'source');
  }

  #checkFit(file: AtfFile): void {
    const { width, height, kind, format } = this.shape;
    if (file.width !== width || file.height !== height) {
      throw resourceError(3679, `The file is ${file.width} by ${file.height}, and the texture ${width} by ${height}.`);
    }
    if (file.cube !== (kind === 'cube')) {
      throw resourceError(3675, `The file needs a texture from ${file.cube ? 'createCubeTexture' : 'createTexture'}.`);
    }
    if (file.format !== format) throw resourceError(3675, `The file is ${file.format}, and the texture ${format}.`);
  }

  #write(face: number, level: number, region: Region, texels: Uint8Array, format?: TexelFormat): void {
    // Levels that are still to be made would otherwise overwrite this one later, or be made from it.
    this.refreshMipmaps();
    this.storageAs(format).write(face, level, region, texels);
    this.markFilled(face, level);
  }

  get #plainFormat(): TexelFormat {
    return this.shape.format === 'rgbaHalfFloat' ? 'rgba16float' : 'rgba8unorm';
  }

  #create({ backend }: ResourceRegistry, format = this.#plainFormat): BackendTexture {
    const { width, height, kind } = this.shape;
    return backend.createTexture({ width, height, format, levelCount: this.levelCount, cube: kind === 'cube' });
  }

  #wholeLevel(level: number): Region {
    const { width, height } = this.shape;
    return { x: 0, y: 0, width: Math.max(1, width >> level), height: Math.max(1, height >> level) };
  }
}

function areaOf({ width, height }: Region): number {
  return width * height;
}

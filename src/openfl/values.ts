// Reads OpenFL's enums, vectors and byte arrays.
import {
  Context3DBlendFactor,
  Context3DCompareMode,
  Context3DMipFilter,
  Context3DProgramFormat,
  Context3DProgramType,
  Context3DStencilAction,
  Context3DTextureFilter,
  Context3DTextureFormat,
  Context3DTriangleFace,
  Context3DVertexBufferFormat,
  Context3DWrapMode,
} from '../index.ts';
import type { ByteArray, Enum, Vector } from './members.ts';

/** A Haxe build numbers an enum's strings in the order of their character codes. Null gives `fallback`. */
function readerOf<T extends string>(names: Readonly<Record<string, T>>, fallback: NoInfer<T>): (value: Enum) => T {
  const numbered = Object.values(names).sort();
  return (value) => (typeof value === 'number' ? (numbered[value] ?? value) : (value ?? fallback)) as T;
}

export const blendFactor = readerOf(Context3DBlendFactor, 'one');
export const compareMode = readerOf(Context3DCompareMode, 'always');
export const mipFilter = readerOf(Context3DMipFilter, 'mipnone');
export const programFormat = readerOf(Context3DProgramFormat, 'agal');
export const programType = readerOf(Context3DProgramType, 'fragment');
export const stencilAction = readerOf(Context3DStencilAction, 'keep');
export const textureFilter = readerOf(Context3DTextureFilter, 'nearest');
export const textureFormat = readerOf(Context3DTextureFormat, 'bgra');
export const triangleFace = readerOf(Context3DTriangleFace, 'frontAndBack');
export const vertexFormat = readerOf(Context3DVertexBufferFormat, 'float4');
export const wrapMode = readerOf(Context3DWrapMode, 'clamp');

export function numbersOf(vector: Vector): ArrayLike<number> {
  return vector?.__array ?? vector;
}

/** A view of the bytes from `offset` on. Null stays null, for the core to refuse. */
export function bytesOf(array: ByteArray, offset = 0): Uint8Array {
  return array?.b.subarray(offset, array.length);
}

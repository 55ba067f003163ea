// Flash's errors about resources and contexts, and the checks of arguments that both share.
import { badInputSize, invalidParameter, show } from '../foundation/arguments.ts';
import { type ByteSource, bytesOf } from '../foundation/bytes.ts';
import { ArgumentError, FlashError, flashError } from '../foundation/errors.ts';

const ARGUMENT_ERRORS = {
  3670: 'Buffer too big.',
  3671: 'Buffer has zero size.',
  3673: 'Cube side must be [0..5].',
  3674: 'Miplevel too large.',
  3675: 'Texture format mismatch.',
  3679: 'Texture size does not match.',
  3681: 'Texture size is zero.',
  3682: 'Texture size not a power of two.',
  3683: 'Texture too big (max is %x%).',
  3705: 'Cubemap texture too big (max is 1024x1024).',
  3711: 'The streaming levels is too large.',
  3770: 'ColorOutputIndex must be in the range [0..3].',
  3771: '2D textures need to have surfaceSelector = 0.',
  3772: 'Cube textures need to have surfaceSelector [0..5].',
  3773: 'Rectangle textures need to have surfaceSelector = 0.',
  3791: 'Asynchronous upload is available for miplevel 0 only.',
};

const ERRORS = {
  3672: 'Buffer creation failed. Internal error.',
  3690: 'Too many draw calls before calling present.',
  3691: 'Resource limit for this resource type exceeded.',
  3694: 'The object was disposed by an earlier call of dispose() on it.',
  3702: 'Context3D not available.',
  3708: 'Feature not available on this platform.',
  3712: 'Rendering to streaming textures is not allowed.',
  3745: 'Compressed texture size is too small. The minimum size for compressed textures is 4x4.',
  3746: 'Rendering to compressed textures is not allowed.',
  3759: 'The selected texture format is not valid in this profile.',
  3760: 'The color output index is out of range.',
  3762: 'This texture format is not supported for rectangle textures.',
  3766: 'RectangleTexture too big (max is the larger of %x% or the size of the backbuffer).',
  3782: 'This call requires a Context3D that is created with the baseline profile or above.',
  3784: 'The number of instances per element should be greater than 0.',
  3787: 'This call requires a Context3D that is created with the standard extended profile or above.',
  3790: 'Texture upload failed.',
  3802: 'Offset outside stage coordinate bound.',
};

const TEXTS = { ...ARGUMENT_ERRORS, ...ERRORS };

/** `limit` stands for each % in Flash's text. */
export function resourceError(id: keyof typeof TEXTS, detail: string, limit = 0): FlashError {
  const text = TEXTS[id].replaceAll('%', `${limit}`);
  return flashError(id in ARGUMENT_ERRORS ? ArgumentError : FlashError, id, text, detail);
}

/** Drops a fraction, as a parameter of type int does in Flash, but refuses what is no number at all. */
export function toInt(value: number, name: string): number {
  if (!Number.isFinite(value)) throw invalidParameter(`${name} is ${show(value)}. Pass a whole number.`);
  return Math.trunc(value);
}

/** A view of `byteLength` bytes of `data`, which must be there. */
export function bytesAt(data: ByteSource, byteOffset: number, byteLength: number): Uint8Array {
  const bytes = bytesOf(data, 'data');
  const start = toInt(byteOffset, 'byteArrayOffset');
  if (start >= 0 && start + byteLength <= bytes.length) return bytes.subarray(start, start + byteLength);
  throw badInputSize(`${byteLength} bytes are needed from offset ${start}, but data holds ${bytes.length} in all.`);
}

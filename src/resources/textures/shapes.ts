// Flash's rules for the size and format of a new texture.
import { requireEnum } from '../../foundation/arguments.ts';
import type { ProfileLimits } from '../../translate/profiles.ts';
import { Context3DTextureFormat } from '../enums.ts';
import { resourceError, toInt } from '../errors.ts';
import { isCompressed, type TextureShape } from './texture-store.ts';

const MAX_CUBE_SIZE = 1024;

/** Gives the shape with whole sizes. A rectangle texture may exceed the profile if it fits `backBuffer`. */
export function checkedShape(
  asked: TextureShape,
  limits: ProfileLimits,
  backBuffer: { readonly width: number; readonly height: number },
): TextureShape {
  const { kind, format } = asked;
  requireEnum(format, Context3DTextureFormat, 'textureFormat');
  const width = toInt(asked.width, 'width');
  const height = toInt(asked.height, 'height');
  const streamingLevels = toInt(asked.streamingLevels, 'streamingLevels');
  const size = `It is ${width} by ${height}.`;
  const [shorter, longer] = [Math.min(width, height), Math.max(width, height)];
  const max = limits.maxTextureSize;

  if (shorter < 1) throw resourceError(3681, size);
  if (format === 'rgbaHalfFloat' && !limits.halfFloatTextures) {
    throw resourceError(3759, 'rgbaHalfFloat needs standardConstrained or a higher profile.');
  }
  if (kind === 'rectangle') {
    if (!limits.rectangleTextures) throw resourceError(3782, 'Use createTexture, or request a higher profile.');
    if (isCompressed(format)) throw resourceError(3762, `Use createTexture for the format ${format}.`);
    if (width > Math.max(max, backBuffer.width) || height > Math.max(max, backBuffer.height)) {
      throw resourceError(3766, size, max);
    }
  } else {
    if (!Number.isInteger(Math.log2(width)) || !Number.isInteger(Math.log2(height))) {
      throw resourceError(3682, `${size} Round it up, or use createRectangleTexture.`);
    }
    if (kind === 'cube' && longer > MAX_CUBE_SIZE) throw resourceError(3705, size);
    if (longer > max) throw resourceError(3683, size, max);
    if (isCompressed(format) && shorter < 4) throw resourceError(3745, size);
  }
  if (streamingLevels < 0 || (streamingLevels > 0 && streamingLevels >= Math.log2(shorter))) {
    throw resourceError(3711, `streamingLevels is ${streamingLevels}. Keep it from 0 to below ${Math.log2(shorter)}.`);
  }
  return { kind, width, height, format, streamingLevels };
}

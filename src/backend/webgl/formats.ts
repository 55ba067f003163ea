import type { TexelFormat } from '../backend.ts';

export interface GlFormat {
  /** GL's sized internal format. */
  readonly code: GLenum;
  readonly bytesPerTexel: number;
  /** The extension that a compressed format needs. */
  readonly extension?: string;
}

const S3TC = 'WEBGL_compressed_texture_s3tc';
const ETC = 'WEBGL_compressed_texture_etc';

export const FORMATS: Readonly<Record<TexelFormat, GlFormat>> = {
  rgba8unorm: { code: 0x8058, bytesPerTexel: 4 },
  rgba16float: { code: 0x881a, bytesPerTexel: 8 },
  'bc1-rgba-unorm': { code: 0x83f1, bytesPerTexel: 0.5, extension: S3TC },
  'bc3-rgba-unorm': { code: 0x83f3, bytesPerTexel: 1, extension: S3TC },
  'etc2-rgb8unorm': { code: 0x9274, bytesPerTexel: 0.5, extension: ETC },
  'etc2-rgba8unorm': { code: 0x9278, bytesPerTexel: 1, extension: ETC },
};

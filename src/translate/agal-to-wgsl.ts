import { requireEnum } from '../foundation/arguments.ts';
import type { ByteSource } from '../foundation/bytes.ts';
import { decodeAgal } from './agal/decoder.ts';
import { Context3DProfile, limitsOf } from './profiles.ts';
import { writeWgsl } from './wgsl/module-writer.ts';

/**
 * The WGSL that the WebGPU back end runs for a pair of AGAL programs, for people to read: its names and bindings may
 * change. It needs no device, and throws what an upload under `profile` would.
 */
export function agalToWgsl(
  vertexProgram: ByteSource,
  fragmentProgram: ByteSource,
  profile: Context3DProfile = 'enhanced',
): string {
  requireEnum(profile, Context3DProfile, 'profile');
  return writeWgsl(decodeAgal(vertexProgram, fragmentProgram, limitsOf(profile)));
}

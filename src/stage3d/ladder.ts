// Negotiation: down the profiles on WebGPU, and then to software.
import type { Backend, Surface } from '../backend/backend.ts';
import { openWebGpu } from '../backend/webgpu/open.ts';
import type { ValueOf } from '../foundation/arguments.ts';
import { messageOf } from '../foundation/errors.ts';
import { resourceError } from '../resources/errors.ts';
import type { Context3DProfile } from '../translate/profiles.ts';

export const Context3DRenderMode = { AUTO: 'auto', SOFTWARE: 'software' } as const;
export type Context3DRenderMode = ValueOf<typeof Context3DRenderMode>;

/** A rung of the ladder that was not granted. */
export interface Context3DAttempt {
  readonly backend: 'webgpu' | 'software';
  readonly profile: Context3DProfile;
  readonly reason: string;
}

export interface Request {
  readonly renderMode: Context3DRenderMode;
  /** Highest first. Software grants the first. */
  readonly profiles: readonly Context3DProfile[];
  /** Why WebGPU is not to be tried, though the mode is `auto`. */
  readonly shunGpu?: string;
}

export interface Grant {
  readonly backend: Backend;
  readonly profile: Context3DProfile;
  readonly surface: Surface | null;
  /** Settles if the device is lost. */
  readonly lost?: Promise<unknown>;
}

export interface Climber {
  createSurface(): Surface | null;
  /** False once nobody wants the result. */
  isWanted(): boolean;
  readonly attempts: Context3DAttempt[];
}

/** Null if the result stopped being wanted on the way. */
export async function negotiate({ renderMode, profiles, shunGpu }: Request, climber: Climber): Promise<Grant | null> {
  const { attempts } = climber;
  for (const profile of renderMode === 'auto' ? profiles : []) {
    if (!climber.isWanted()) return null;
    try {
      if (shunGpu) throw new Error(shunGpu);
      const surface = climber.createSurface();
      return { ...(await openWebGpu(profile, surface)), profile, surface };
    } catch (error) {
      attempts.push({ backend: 'webgpu', profile, reason: messageOf(error) });
    }
  }
  const [profile] = profiles;
  try {
    const { createSoftwareBackend } = await import('../backend/software/index.ts');
    if (!climber.isWanted()) return null;
    const surface = climber.createSurface();
    const backend = createSoftwareBackend(surface, { reason: renderMode === 'auto' ? 'unavailable' : 'explicit' });
    return { backend, profile, surface };
  } catch (error) {
    attempts.push({ backend: 'software', profile, reason: messageOf(error) });
    throw resourceError(3702, attempts.map((rung) => `\n${rung.profile} on ${rung.backend}: ${rung.reason}`).join(''));
  }
}

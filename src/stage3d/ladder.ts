// Negotiation: down the profiles on WebGPU, then down them on WebGL 2, and then to software.
import type { OpenedBackend, ReportError, Surface } from '../backend/backend.ts';
import { openWebGpu } from '../backend/webgpu/open.ts';
import type { ValueOf } from '../foundation/arguments.ts';
import { messageOf } from '../foundation/errors.ts';
import { resourceError } from '../resources/errors.ts';
import type { Context3DProfile } from '../translate/profiles.ts';

/** `auto` takes the first back end that works. Each of the others asks for that one alone. */
export const Context3DRenderMode = { AUTO: 'auto', WEBGPU: 'webgpu', WEBGL: 'webgl', SOFTWARE: 'software' } as const;
export type Context3DRenderMode = ValueOf<typeof Context3DRenderMode>;

/** A rung of the ladder that was not granted. */
export interface Context3DAttempt {
  readonly backend: 'webgpu' | 'webgl' | 'software';
  readonly profile: Context3DProfile;
  readonly reason: string;
}

export type BackendName = Context3DAttempt['backend'];

export interface Request {
  readonly renderMode: Context3DRenderMode;
  /** Highest first. Software grants the first. */
  readonly profiles: readonly Context3DProfile[];
  /** Why a back end is not to be tried, though the mode is `auto`. */
  readonly shunned?: Partial<Record<BackendName, string>>;
}

export interface Grant extends OpenedBackend {
  readonly name: BackendName;
  readonly profile: Context3DProfile;
  readonly surface: Surface | null;
}

export interface Negotiator {
  createSurface(): Surface | null;
  /** False once nobody wants the result. */
  isWanted(): boolean;
  readonly report: ReportError;
  readonly threads: number | undefined;
  readonly attempts: Context3DAttempt[];
}

/** Throws an error whose message says why the rung cannot be had. */
type Open = (profile: Context3DProfile, surface: Surface | null, report: ReportError) => Promise<OpenedBackend>;

/** Each gives the way to open its rungs, or else a remark on why it ranks below software. */
const LOADERS: Record<BackendName, (isAuto: boolean, threads?: number) => Promise<Open | string>> = {
  webgpu: async () => openWebGpu,
  async webgl(isAuto) {
    const renderer = (await import('../backend/webgl/renderer.ts')).findRenderer();
    if (!renderer) throw new Error('The browser offers no WebGL 2.');
    if (isAuto && renderer.isEmulated) return `WebGL 2 is passed over, since ${renderer.name} emulates it.`;
    return (await import('../backend/webgl/index.ts')).openWebGl;
  },
  async software(isAuto, threads) {
    const { createSoftwareBackend } = await import('../backend/software/index.ts');
    const reason = isAuto ? 'unavailable' : 'explicit';
    return async (_, surface) => ({ backend: createSoftwareBackend(surface, { reason, threads: threads ?? 'auto' }) });
  },
};

/** Null if the result stopped being wanted on the way. */
export async function negotiate(
  { renderMode, profiles, shunned }: Request,
  negotiator: Negotiator,
): Promise<Grant | null> {
  const { attempts } = negotiator;
  const isAuto = renderMode === 'auto';
  for (const name of isAuto ? (Object.keys(LOADERS) as BackendName[]) : [renderMode]) {
    let loading: Promise<Open | string> | undefined;
    for (const profile of name === 'software' ? [profiles[0]] : profiles) {
      try {
        if (shunned?.[name]) throw new Error(shunned[name]);
        loading ??= LOADERS[name](isAuto, negotiator.threads);
        const open = await loading;
        if (!negotiator.isWanted()) return null;
        if (typeof open === 'string') {
          // Its rungs are not above the one that will be granted, so the last refusal carries the remark.
          const last = attempts.pop() as Context3DAttempt;
          attempts.push({ ...last, reason: `${last.reason} ${open}` });
          break;
        }
        const surface = negotiator.createSurface();
        return { ...(await open(profile, surface, negotiator.report)), name, profile, surface };
      } catch (error) {
        attempts.push({ backend: name, profile, reason: messageOf(error) });
      }
    }
  }
  throw resourceError(3702, attempts.map((rung) => `\n${rung.profile} on ${rung.backend}: ${rung.reason}`).join(''));
}

import type { CallQueue } from '../backend/call-queue.ts';
import { DeferredBackend } from '../backend/deferred-backend.ts';
import { createSoftwareBackend, type SoftwareExecutor } from '../backend/software/index.ts';
import { Context3D } from '../context3d/context3d.ts';
import { requireEnum } from '../foundation/arguments.ts';
import { Context3DProfile } from '../translate/profiles.ts';
import { checkedThreads } from './threads.ts';

export interface SoftwareContextOptions {
  /** The highest by default. */
  readonly profile?: Context3DProfile;
  /** By default WebAssembly SIMD, or the interpreter where that is barred. */
  readonly executor?: SoftwareExecutor;
  /** How many threads may draw, counting this one. The default is 1, since test runners use the other cores. */
  readonly threads?: number;
}

/** An off-screen context on the CPU, made at once. It has no Stage3D, so nothing replaces it after `dispose`. */
export function createSoftwareContext({
  profile = 'enhanced',
  executor,
  threads,
}: SoftwareContextOptions = {}): Context3D {
  requireEnum(profile, Context3DProfile, 'profile');
  if (executor !== undefined) requireEnum(executor, { SIMD: 'simd', INTERPRETER: 'interpreter' }, 'executor');
  return new Context3D(createSoftwareBackend(null, { executor, threads: checkedThreads(threads) }), profile);
}

/** @internal */
export type WaitingCalls = Readonly<Pick<CallQueue, 'numAdded' | 'bytesAdded' | 'advance'>>;

/** @internal A context on the CPU whose work waits in a queue, until that is advanced or a result is read. */
export function createDeferredContext(): [Context3D, WaitingCalls] {
  const backend = new DeferredBackend(createSoftwareBackend(null, { threads: 1 }));
  return [new Context3D(backend, 'enhanced'), backend.queue];
}

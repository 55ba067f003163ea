import type { Context3D } from '../context3d/context3d.ts';
import { requireInstance } from '../foundation/arguments.ts';
import { IllegalOperationError } from '../foundation/errors.ts';
import type { ErrorEvent } from '../foundation/events/error-event.ts';
import { Stage3D } from '../stage3d/stage3d.ts';

/**
 * Disposes of the context and all its resources, as a lost device does. Resolves to the context that replaces it, once
 * the app's `context3DCreate` listeners have run. A forced loss never counts towards the move to the next back end.
 *
 * @param owner A `Stage3D`, or something that has one, such as a scene's `Stage`.
 */
export async function forceContextLoss(owner: Stage3D | { readonly stage3D: Stage3D }): Promise<Context3D> {
  const stage3D = owner instanceof Stage3D ? owner : (owner?.stage3D ?? owner);
  requireInstance(stage3D, Stage3D, 'owner', 'a Stage3D or a Stage');
  const lost = stage3D.context3D;
  if (!lost) throw new IllegalOperationError('The Stage3D has no context to lose. Wait for requestContext3D first.');

  return new Promise((resolve, reject) => {
    const settle = (event: { type: string }): void => {
      stage3D.removeEventListener('context3DCreate', settle);
      stage3D.removeEventListener('error', settle);
      if (stage3D.context3D) resolve(stage3D.context3D);
      else reject(new Error(`No context replaced the lost one. ${(event as ErrorEvent).text ?? ''}`.trimEnd()));
    };
    stage3D.addEventListener('context3DCreate', settle);
    stage3D.addEventListener('error', settle);
    lost.dispose(true);
  });
}

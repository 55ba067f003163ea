import { requireEnum } from '../foundation/arguments.ts';
import { Context3DProfile, Context3DRenderMode, Stage3D } from '../index.ts';

/**
 * Makes every request for a context in this page or worker use `renderMode`, whatever the app asks for.
 * @returns A function that ends this. Call it before forcing another back end.
 */
export function forceBackend(renderMode: Context3DRenderMode): () => void {
  requireEnum(renderMode, Context3DRenderMode, 'renderMode');
  const { prototype } = Stage3D;
  const { requestContext3D, requestContext3DMatchingProfiles } = prototype;
  prototype.requestContext3D = function (_, profile) {
    return requestContext3D.call(this, renderMode, profile);
  };
  prototype.requestContext3DMatchingProfiles = function (profiles) {
    const highest = Object.values(Context3DProfile).find((profile) => Array.from(profiles ?? []).includes(profile));
    if (renderMode === 'auto' || !highest) return requestContext3DMatchingProfiles.call(this, profiles);
    return requestContext3D.call(this, renderMode, highest);
  };
  return () => void Object.assign(prototype, { requestContext3D, requestContext3DMatchingProfiles });
}

// Flash's errors about a draw's state. They are thrown only with error checking on; otherwise the draw is skipped.
import { FlashError, FlashRangeError, flashError } from '../foundation/errors.ts';

const TEXTS = {
  3600: 'No valid program set.',
  3601: 'No valid index buffer set.',
  3602: 'Sanity check on parameters failed, % triangles and % index offset.',
  3603: 'Not enough indices in this buffer. % triangles at offset %, but there are only % indices in buffer.',
  3604: 'Sampler % binds a texture that is also bound for render to texture.',
  3605: 'Sampler % binds an invalid texture.',
  3606: 'Sampler % format does not match texture format.',
  3607: 'Stream % is set but not used by the current vertex program.',
  3608: 'Stream % is invalid.',
  3609: 'Stream % does not have enough vertices.',
  3610: 'Stream % vertex offset is out of bounds',
  3611: 'Stream % is read by the current vertex program but not set.',
  3663: 'Sampler % binds an undefined texture.',
  3692: 'All buffers need to be cleared every frame before drawing.',
  3695: 'A texture can only be bound to multiple samplers if the samplers also have the exact same properties. Mismatch at samplers % and %.',
  3697: 'A texture is bound on sampler % but not used by the fragment program.',
  3698: 'The back buffer is not configured.',
  3699: 'Requested Operation failed to complete',
  3700: 'A texture sampler binds an incomplete texture. Make sure to upload(). All miplevels are required when mipmapping is enabled.',
  3706: 'Scissor rectangle is set but does not intersect the framebuffer.',
  3713: 'Incomplete streaming texture (base level not uploaded) used with no mip sampling.',
  3728: 'When rendering to multiple textures slot 0 must be active. When rendering to the back buffer all render to texture slots must be disabled.',
  3729: 'When rendering to multiple textures all textures must have the same dimension and render settings.',
  3730: 'When rendering to multiple textures the same texture (or cube map face) may not be bound into multiple slots.',
  3753: 'Rectangle or cube textures require textures sampling to be set to clamp.',
  3755: 'Rectangle textures have to disable mip mapping and can not have a lod bias set.',
  3761: 'The bit depth of all textures used for render to texture must be exactly the same.',
  3763: 'Sampler % binds a texture that that does not match the read mode specified in AGAL. Reading compressed or single/dual channel textures must be explicitly declared.',
  3774: 'All the assigned render targets should match the outputs in the fragment program.',
  3776: 'Depth output in fragment program requires depthAndStencil = true.',
  3777: 'Buffers need to be cleared before first draw.',
  3778: 'Video textures have to disable mip mapping and can not have a LOD bias set.',
  3785: 'Vertex buffer stream % does not contain enough elements for number of instances.',
  3792: 'Vertex buffer stream % for instances is improperly set at first index.',
};

const RANGE_ERRORS = [3603, 3609, 3610];

/** A broken rule. Checks return one rather than throw, since an app with checking off may break it on every draw. */
export interface Fault {
  readonly id: keyof typeof TEXTS;
  readonly remedy: string;
  /** For each % in Flash's text. */
  readonly values: readonly unknown[];
}

export function fault(id: Fault['id'], remedy: string, ...values: unknown[]): Fault {
  return { id, remedy, values };
}

export function errorOf({ id, remedy, values }: Fault): FlashError | FlashRangeError {
  let next = 0;
  const text = TEXTS[id].replaceAll('%', () => `${values[next++]}`);
  return flashError<FlashError>(RANGE_ERRORS.includes(id) ? FlashRangeError : FlashError, id, text, remedy);
}

// The uploads that end in `textureReady` or `error`.
import type { ByteSource } from '../../foundation/bytes.ts';
import { nextTask, withEvents } from '../async-call.ts';
import { loadAtfCodecs, readAtf } from '../atf/index.ts';
import { resourceError } from '../errors.ts';
import { STORE } from '../registry.ts';
import type { TextureBase } from './texture-base.ts';

/** Uploads at once, since that never waits for the GPU, and reports it when Flash would. */
export function uploadAndReport(texture: TextureBase, miplevel: number, upload: () => void): Promise<void> {
  if (miplevel !== 0) throw resourceError(3791, `miplevel is ${miplevel}. Upload that level synchronously.`);
  upload();
  return report(texture, nextTask());
}

export function uploadAtf(
  texture: TextureBase,
  data: ByteSource,
  offset: number,
  async: boolean,
): Promise<void> | undefined {
  const store = texture[STORE];
  const bytes = store.checkedAtf(data, offset);
  // The caller is free to reuse its bytes while the codecs load.
  const file = readAtf(async ? new Uint8Array(bytes) : bytes);
  if (!async) return void store.uploadAtf(file);
  const ready = Promise.all([nextTask(), file.needsCodecs && loadAtfCodecs()]);
  const uploaded = ready.then(() => store.uploadAtf(file));
  return report(texture, uploaded);
}

function report(texture: TextureBase, upload: Promise<void>): Promise<void> {
  const stillAlive = upload.then(() => texture[STORE].claim.requireAlive());
  return withEvents(texture, 'textureReady', stillAlive);
}

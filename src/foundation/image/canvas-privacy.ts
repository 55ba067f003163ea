import { IllegalOperationError } from '../errors.ts';

/** Whether the browser gives noise for a canvas's pixels, as Firefox does under `privacy.resistFingerprinting`. */
export function scramblesCanvases(): boolean {
  const pen = globalThis.OffscreenCanvas && new OffscreenCanvas(4, 4).getContext('2d', { willReadFrequently: true });
  pen?.fillRect(0, 0, 4, 4);
  // Milder privacy modes only flip low bits, which leaves a picture usable.
  return !!pen?.getImageData(0, 0, 4, 4).data.some((byte, i) => Math.abs(byte - (i % 4 === 3 ? 255 : 0)) > 8);
}

export function requireReadableCanvases(remedy: string): void {
  if (scramblesCanvases())
    throw new IllegalOperationError(`This browser hides a canvas's pixels, for privacy. ${remedy}`);
}

import { decodeText } from '../loading/decode-text.ts';

/** Whether the first element, after any declarations and comments, is `svg`. */
export function looksLikeSvg(bytes: Uint8Array): boolean {
  const start = decodeText(bytes.subarray(0, 4096)).trimStart();
  return start.startsWith('<') && /^<(\w+:)?svg$/.test(start.replace(/<!--.*?-->/gs, '').match(/<\w[\w:]*/)?.[0] ?? '');
}

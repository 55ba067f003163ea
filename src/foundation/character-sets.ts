import { decodeWith } from './loading/decode-text.ts';

/**
 * Flash's names for UTF-16 are `unicode` and `unicodeFFFE`, which the platform knows too. For an unknown name Flash
 * takes the system's default, which here is UTF-8.
 */
export function decoderFor(charSet: string): TextDecoder {
  try {
    return new TextDecoder(charSet);
  } catch {
    return new TextDecoder();
  }
}

/** By encoding, of which the platform has a few dozen. */
const codeTables = /* @__PURE__ */ new Map<string, Map<string, number[]>>();

/** The platform encodes only UTF-8, so other character sets are encoded by turning their decoder round. */
function codeTableOf(decoder: TextDecoder): Map<string, number[]> {
  const codes = new Map<string, number[]>();
  const learn = (...code: number[]) => {
    const character = decodeWith(decoder, Uint8Array.from(code));
    const known = character.length === 1 && character !== '\ufffd';
    if (known && !codes.has(character)) codes.set(character, code);
    return known;
  };
  for (let lead = 0; lead < 256; lead++) {
    if (!learn(lead)) for (let trail = 0x40; trail < 256; trail++) learn(lead, trail);
  }
  return codes;
}

export function encode(text: string, charSet: string): Uint8Array {
  const decoder = decoderFor(charSet);
  if (decoder.encoding === 'utf-8') return new TextEncoder().encode(text);
  if (decoder.encoding.startsWith('utf-16')) {
    const view = new DataView(new ArrayBuffer(text.length * 2));
    for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), decoder.encoding === 'utf-16le');
    return new Uint8Array(view.buffer);
  }
  const codes = codeTables.get(decoder.encoding) ?? codeTableOf(decoder);
  codeTables.set(decoder.encoding, codes);
  return Uint8Array.from([...text].flatMap((character) => codes.get(character) ?? 0x3f));
}

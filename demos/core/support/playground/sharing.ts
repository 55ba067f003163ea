// The playground's work as the fragment of an address: JSON, deflated, in URL-safe Base64.
import { EXAMPLES } from './examples.ts';
import type { LanguageName, Sources } from './languages.ts';

/** The programs of both languages, so that looking at one loses nothing of the other. */
export type Work = { language: LanguageName } & Record<LanguageName, Sources>;

export const FRESH_WORK: Readonly<Work> = { language: 'agal', ...EXAMPLES };

const MAX_BYTES = 100_000;
/** Base64 is a third longer than its bytes, and deflating can add a few. */
const MAX_FRAGMENT_LENGTH = MAX_BYTES * 1.5;
const LIMIT = `${MAX_BYTES / 1000} kB`;
const PREFIX = 'code=';
const BASE64 = { alphabet: 'base64url', omitPadding: true } as const;

class TooLong extends Error {}

/** It stops at the limit, since a short address can inflate to gigabytes. */
async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<Blob> {
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  let whole = new Blob();
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    whole = new Blob([whole, part.value]);
    if (whole.size > MAX_BYTES) throw new TooLong();
  }
  return whole;
}

const isPair = (value: unknown): boolean =>
  Array.isArray(value) && value.length === 2 && value.every((source) => typeof source === 'string');

/** What is still as it started is left out, so an untouched playground has no fragment. */
export async function toFragment(work: Work): Promise<string> {
  const changes = Object.entries(work).filter(([key, value]) => `${value}` !== `${FRESH_WORK[key as keyof Work]}`);
  if (changes.length === 0) return '';
  const json = new Blob([JSON.stringify(Object.fromEntries(changes))]);
  if (json.size > MAX_BYTES) throw new Error(`The source is over ${LIMIT}, so the address no longer keeps your edits.`);
  const deflated = await new Response(json.stream().pipeThrough(new CompressionStream('deflate'))).bytes();
  return PREFIX + deflated.toBase64(BASE64);
}

export async function fromFragment(fragment: string): Promise<Work> {
  if (fragment === '') return { ...FRESH_WORK };
  try {
    if (fragment.length > MAX_FRAGMENT_LENGTH) throw new TooLong();
    if (!fragment.startsWith(PREFIX)) throw new SyntaxError();
    const json = await inflate(Uint8Array.fromBase64(fragment.slice(PREFIX.length), BASE64));
    const { language, agal, glsl } = { ...FRESH_WORK, ...JSON.parse(await json.text()) };
    if (!Object.hasOwn(EXAMPLES, language) || !isPair(agal) || !isPair(glsl)) throw new SyntaxError();
    return { language, agal, glsl };
  } catch (cause) {
    const fault = cause instanceof TooLong ? `holds over ${LIMIT} of source` : 'is damaged or cut short';
    throw new Error(`The address ${fault}, so its programs were not opened.`, { cause });
  }
}

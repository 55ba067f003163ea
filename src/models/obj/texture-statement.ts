// A map statement of an MTL file: a file name, which may have blanks in it, with options before or after it.
import type { TextureMap } from '../model.ts';
import { fileNameFrom } from './text.ts';

/** The most values that each option takes. Values after the first are numbers. */
const OPTIONS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    blendu: 1,
    blendv: 1,
    bm: 1,
    boost: 1,
    cc: 1,
    clamp: 1,
    colorspace: 1,
    imfchan: 1,
    texres: 1,
    type: 1,
    mm: 2,
    o: 3,
    s: 3,
    t: 3,
  }),
);

function numberFrom(word = ''): number {
  return word === '' ? Number.NaN : Number(word.replace(',', '.'));
}

/** Null if the statement names no file. `fault` makes the error for a bad option. */
export function readTextureMap(text: string, fault: (cause: string) => Error): TextureMap | null {
  const words = Array.from(text.matchAll(/"[^"]*"|\S+/g));
  const options = new Map<string, string[]>();
  let [nameStart, nameEnd] = [text.length, 0];
  for (let i = 0; i < words.length;) {
    const { 0: word, index } = words[i++];
    const option = word.startsWith('-') ? word.slice(1).toLowerCase() : '';
    const most = OPTIONS.get(option);
    if (most && i < words.length) {
      const values = [words[i++][0]];
      while (values.length < most && Number.isFinite(numberFrom(words[i]?.[0]))) values.push(words[i++][0]);
      options.set(option, values);
    } else {
      [nameStart, nameEnd] = [Math.min(nameStart, index), index + word.length];
    }
  }
  const numberOf = (option: string, at: number, fallback: number) => {
    const word = options.get(option)?.[at];
    const value = word === undefined ? fallback : numberFrom(word);
    if (!Number.isFinite(value)) throw fault(`the option -${option} takes a number`);
    return value;
  };
  const map: TextureMap = {
    file: fileNameFrom(text.slice(nameStart, nameEnd)),
    scale: [numberOf('s', 0, 1), numberOf('s', 1, 1)],
    offset: [numberOf('o', 0, 0), numberOf('o', 1, 0)],
    clamp: options.get('clamp')?.[0].toLowerCase() === 'on',
    bumpMultiplier: numberOf('bm', 0, 1),
    image: null,
  };
  // Blender writes a lone dot for a map that has no picture.
  return map.file === '' || map.file === '.' ? null : map;
}

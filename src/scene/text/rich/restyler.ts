import type { FormatSettings } from '../text-format.ts';
import { type Look, without } from './styled-text.ts';

type Settings = Readonly<Partial<FormatSettings>>;

const MAX_REMEMBERED = 32;

function areEqual(a: Settings, b: Settings): boolean {
  const keys = Object.keys(a) as (keyof Settings)[];
  return keys.length === Object.keys(b).length && keys.every((key) => a[key] === b[key]);
}

/** Remembers what recent settings made of each look, so that many ranges with one format share one look. */
export class Restyler {
  readonly #recent: { readonly settings: Settings; readonly results: WeakMap<Look, Look> }[] = [];

  /** The change that puts `settings` over a look. They must not change afterwards. */
  adding(settings: Settings): (look: Look) => Look {
    let known = this.#recent.findLast((entry) => areEqual(entry.settings, settings));
    if (!known) {
      known = { settings, results: new WeakMap() };
      if (this.#recent.push(known) > MAX_REMEMBERED) this.#recent.shift();
    }
    const { results } = known;
    return (look) => {
      const result = results.get(look) ?? { ...without(look, settings), ...settings };
      results.set(look, result).set(result, result);
      return result;
    };
  }
}

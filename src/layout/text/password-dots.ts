import { graphemeStarts } from '../../scene/text/unicode/segments.ts';

/** @internal How a password is hidden. Browsers differ, and drawn dots must look like the ones that they replace. */
export interface PasswordDots {
  readonly dot: string;
  /** Whether an emoji is one dot, and not one for each of its code units. */
  readonly joinsGraphemes: boolean;
}

const PLAIN_DOTS: PasswordDots = { dot: '•', joinsGraphemes: true };
const dotsByPage = /* @__PURE__ */ new WeakMap<Document, PasswordDots>();

function measureDots(page: Document): PasswordDots {
  const probe = page.documentElement.appendChild(page.createElement('input'));
  probe.style.cssText = 'all:initial;position:fixed;visibility:hidden;width:1px;font:40px sans-serif';
  const widthOf = (type: string, character: string) =>
    Object.assign(probe, { type, value: character.repeat(8) }).scrollWidth;
  const width = widthOf('password', 'a');
  const distance = (dot: string) => Math.abs(widthOf('text', dot) - width);
  const dot = distance('●') < distance('•') ? '●' : '•';
  const joinsGraphemes = widthOf('password', '😀') <= 1.5 * width;
  probe.remove();
  return { dot, joinsGraphemes };
}

/** @internal */
export function passwordDotsOf(page: Document | undefined): PasswordDots {
  if (page && !dotsByPage.has(page)) dotsByPage.set(page, measureDots(page));
  return (page && dotsByPage.get(page)) ?? PLAIN_DOTS;
}

/** @internal The index at which each dot starts, and then the length. */
export function dotStarts(text: string, { joinsGraphemes }: PasswordDots): number[] {
  return joinsGraphemes ? graphemeStarts(text) : Array.from({ length: text.length + 1 }, (_, index) => index);
}

import * as fc from 'fast-check';
import { RichTextField, TextFormat } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';

const TAGS = [
  'b',
  'i',
  'u',
  'em',
  'p',
  'li',
  'ul',
  'div',
  'br',
  'blink',
  'font',
  'font color=red',
  'font color=blue',
  'a href="/a"',
  'a href="/b"',
];
const PARTS = [
  ...TAGS.map((tag) => `<${tag}>`),
  ...TAGS.map((tag) => `</${tag}>`),
  'x',
  'y',
  'z',
  '&amp',
  '< ',
  '<!--c-->',
];
const COLORS = { red: 0xff0000, blue: 0x0000ff };

/** To bound its own work, a browser forgets some of a longer row of tags that an end tag jumps over. Ours forgets none. */
const MAX_INLINE_TAGS = 4;

function withFewInlineTags(parts: string[]) {
  let count = 0;
  return parts.filter((part) => !/^<(b|i|u|em|blink|font|a)[ >]/.test(part) || ++count <= MAX_INLINE_TAGS);
}

function asTheBrowserReads(markup: string) {
  const page = new DOMParser().parseFromString(`<!doctype html><body>${markup}`, 'text/html');
  const walker = page.createTreeWalker(page.body, NodeFilter.SHOW_TEXT);
  const letters: unknown[] = [];
  while (walker.nextNode()) {
    const within = (selector: string) => walker.currentNode.parentElement?.closest(selector);
    const url = within('a')?.getAttribute('href') ?? '';
    const color = COLORS[within('font[color]')?.getAttribute('color') ?? ''] ?? 0;
    for (const letter of walker.currentNode.textContent?.replace(/\s/g, '') ?? '')
      letters.push([letter, Boolean(within('b')), Boolean(within('i, em')), Boolean(within('u, a')), color, url]);
  }
  return letters;
}

it("gives each letter of tag soup the look that the browser's own parser does", async () => {
  const agrees = fc.property(
    fc.array(fc.constantFrom(...PARTS), { maxLength: 24, size: 'max' }).map(withFewInlineTags),
    (parts) => {
      const field = new RichTextField(100, 100, parts.join(''));
      const letters = [...field.text].flatMap((letter, index) => {
        const { bold, italic, underline, color, url } = field.getTextFormat(index);
        return /\s/.test(letter) ? [] : [[letter, bold, italic, underline, color, url]];
      });
      expect(letters).toEqual(asTheBrowserReads(parts.join('')));
    },
  );
  await fc.assert(agrees, { seed: 4, numRuns: 2000 });
});

it("keeps Arabic joined across a change of colour in the browser's fonts", () => {
  const widthOf = (markup: string) => new RichTextField(500, 100, markup, new TextFormat('sans-serif', 40)).textWidth;
  expect(widthOf('مع<font color=red>اه</font>دة')).toBeCloseTo(widthOf('معاهدة'), 0);
  expect(Math.abs(widthOf('مع\u200cاه\u200cدة') - widthOf('معاهدة'))).toBeGreaterThan(2);
});

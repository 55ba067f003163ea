// Writes styled text as markup that reads back the same, as far as tags can say it.
import { cssColor } from '../../geometry/color.ts';
import type { ImageTag, Look, Piece, StyledText } from './styled-text.ts';

const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/**
 * Makes any text safe to put in `htmlText`, between tags or in a quoted attribute, where it shows just as it is.
 *
 * ```ts
 * chat.htmlText += `<p><b>${escapeHtml(name)}:</b> ${escapeHtml(message)}</p>`;
 * ```
 */
export function escapeHtml(text: string): string {
  return String(text ?? '').replace(/[&<>"'\r\ufeff]/g, (sign) => ESCAPES[sign] ?? `&#${sign.charCodeAt(0)};`);
}

type Values = Readonly<Record<string, string | number | null | undefined>>;

function attributesOf(values: Values): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined && value !== null && value !== '');
  return given.map(([name, value]) => ` ${name}="${escapeHtml(String(value))}"`).join('');
}

const element = (name: string, inner: string, values: Values = {}) =>
  `<${name}${attributesOf(values)}>${inner}</${name}>`;
/** A tag with no attributes would say nothing. */
const ifNeeded = (name: string, inner: string, values: Values) =>
  attributesOf(values) ? element(name, inner, values) : inner;

function imageMarkup({ src, alt, width, height, hspace, isCentered }: ImageTag): string {
  return `<img${attributesOf({ src, alt, width, height, hspace: hspace || null, align: isCentered ? 'middle' : null })}>`;
}

function inlineMarkup(words: string, look: Look, baseSize: number): string {
  const { font, families, size, sizeFactor = 1, sizeChange = 0, color, kerning, url, target } = look;
  let markup = words;
  if (look.underline) markup = element('u', markup);
  if (look.italic) markup = element('i', markup);
  if ((look.weight ?? 0) >= 600) markup = element('b', markup);
  const change = baseSize * (sizeFactor - 1) + sizeChange;
  markup = ifNeeded('font', markup, {
    face: typeof font === 'object' ? font.name : (font ?? families?.join(', ')),
    size: size ?? (change === 0 ? null : `${change > 0 ? '+' : ''}${change}`),
    color: color === undefined ? null : cssColor(color),
    letterSpacing: look.letterSpacing,
    kerning: kerning === undefined ? null : Number(kerning),
  });
  return url ? element('a', markup, { href: url, target }) : markup;
}

function paragraphMarkup(inner: string, { look, marker }: Pick<Piece, 'look' | 'marker'>): string {
  const { horizontalAlign: align, level = 0, leftMargin, rightMargin, blockIndent, indent, leading } = look;
  let markup = element(marker === null ? 'p' : 'li', inner, { align });
  for (let depth = 0; depth < level; depth++) {
    markup =
      depth === 0 && typeof marker === 'number' ? element('ol', markup, { start: marker }) : element('ul', markup);
  }
  return ifNeeded('textformat', markup, { leftMargin, rightMargin, blockIndent, indent, leading });
}

/** `baseSize` is the field's font size. Plain paragraphs stay plain lines, so that more markup can follow on the last. */
export function writeMarkup(content: StyledText, baseSize: number): string {
  const paragraphs: { look: Look; marker: Piece['marker']; inner: string; isStarted: boolean }[] = [];
  const { text, pieces } = content;
  for (const [index, { start, look, marker, image }] of pieces.entries()) {
    for (const [row, words] of text
      .slice(start, pieces[index + 1]?.start)
      .split('\n')
      .entries()) {
      if (row > 0 || index === 0) paragraphs.push({ look, marker: null, inner: '', isStarted: false });
      const paragraph = paragraphs[paragraphs.length - 1];
      if (!paragraph.isStarted) Object.assign(paragraph, { look, marker: row === 0 ? marker : null });
      if (!words) continue;
      paragraph.isStarted = true;
      paragraph.inner += inlineMarkup(image ? imageMarkup(image) : escapeHtml(words), look, baseSize);
    }
  }
  const isPlain = paragraphs.every((paragraph) => paragraphMarkup('', paragraph) === '<p></p>');
  if (isPlain) return paragraphs.map(({ inner }) => inner).join('<br>');
  return paragraphs.map((paragraph) => paragraphMarkup(paragraph.inner, paragraph)).join('');
}

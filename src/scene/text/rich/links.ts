import { Event } from '../../../foundation/events/event.ts';
import type { Rectangle } from '../../../foundation/geom/rectangle.ts';
import { CELLS, LINES, type TextLayout } from '../layout/text-layout.ts';
import { SETTINGS } from '../text-format.ts';

export const DEFAULT_SCHEMES: readonly string[] = /* @__PURE__ */ Object.freeze(['http', 'https', 'mailto', 'tel']);

/** Flash's scheme for a link that only sends its event. */
const EVENT_SCHEME = /^event:/i;
/** Opening one of these would run what the markup says, so no app may allow them. */
const SCRIPT_SCHEMES = ['javascript', 'vbscript', 'data'];
const TARGETS = ['_self', '_parent', '_top'];

/** A link of a `RichTextField`, and where it lies. */
export interface TextLink {
  /** As the markup gives it. */
  readonly href: string;
  /** The address to open, whose scheme has been checked. Null for an "event:" link. */
  readonly url: string | null;
  /** Where it opens: "_blank", "_self", "_parent" or "_top". */
  readonly target: string;
  /** The index of its first character, and the index after its last. */
  readonly start: number;
  readonly end: number;
  /** In the field's coordinates: one for each line that shows it, or more where the direction changes. */
  readonly rectangles: readonly Readonly<Rectangle>[];
}

/** Sent when a link is clicked, tapped or chosen with Enter. It bubbles. Preventing its default keeps the link from opening. */
export class TextEvent extends Event {
  static readonly LINK = 'link';

  /**
   * @param text The link's `href`, without "event:".
   * @param url The address that is about to open. Null for an "event:" link.
   */
  constructor(
    type: string,
    bubbles = false,
    cancelable = false,
    readonly text = '',
    readonly url: string | null = null,
  ) {
    super(type, bubbles, cancelable);
  }
}

/** The scheme as a browser finds it, whatever the letter case and however many tabs and controls hide it. */
function schemeOf(href: string, base?: string): string | null {
  try {
    return new URL(href, base).protocol.slice(0, -1);
  } catch {
    return null;
  }
}

/** Whether it sends an event only, is relative to the page, or has one of `schemes`. */
export function isAllowed(href: string, schemes: readonly string[]): boolean {
  if (EVENT_SCHEME.test(href)) return true;
  const scheme = schemeOf(href);
  if (scheme === null) return schemeOf(href, 'https://page.invalid/') === 'https';
  return schemes.includes(scheme) && !SCRIPT_SCHEMES.includes(scheme);
}

/** The links that show, in the order of the text. */
export function linksOf(layout: TextLayout): TextLink[] {
  const shownEnd = layout[LINES][layout.numShownLines - 1].end;
  const ranges: { href: string; target: string; start: number; end: number }[] = [];
  const { styles } = layout[CELLS];
  for (const [index, { span, format }] of styles.entries()) {
    const { url: href, target } = format[SETTINGS];
    if (!span || !href) continue;
    const [last, end] = [ranges.at(-1), styles[index + 1]?.span?.start ?? layout.text.length];
    if (last?.end === span.start && last.href === href && last.target === target) last.end = end;
    else ranges.push({ href, target, start: span.start, end });
  }
  return ranges.flatMap(({ href, target, start, end }) => {
    const rectangles = start < shownEnd ? shownRectangles(layout, start, Math.min(end, shownEnd)) : [];
    const url = EVENT_SCHEME.test(href) ? null : href;
    const place = TARGETS.find((known) => known === target.toLowerCase()) ?? '_blank';
    return rectangles.length > 0 ? { href, url, target: place, start, end, rectangles } : [];
  });
}

/** As `selectionRectangles`, without the spaces that hang at the ends of lines or what an ellipsis has taken. */
function shownRectangles(layout: TextLayout, start: number, end: number): Rectangle[] {
  const cells = layout[CELLS];
  return layout[LINES].slice(layout.lineIndexOf(start), layout.lineIndexOf(end - 1) + 1).flatMap((line) => {
    const from = Math.max(start, line.start);
    const to = Math.min(end, line.end, cells.starts[cells.trimmedEnd(line.firstCell, line.endCell)]);
    return to > from ? layout.selectionRectangles(from, to) : [];
  });
}

export function eventOf({ href, url }: TextLink): TextEvent {
  return new TextEvent(TextEvent.LINK, true, true, href.replace(EVENT_SCHEME, ''), url);
}

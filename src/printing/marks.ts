// What an app says about an object for paper alone. It is kept beside the objects, which know nothing of printing.
import {
  invalidParameter,
  requireEnum,
  requireInstance,
  show,
  type ValueOf,
  wrongType,
} from '../foundation/arguments.ts';
import { DEFAULT_SCHEMES, isAllowed } from '../scene/text/rich/links.ts';
import { DisplayObject } from '../scene/tree/display-object.ts';

/** What an object is to a screen reader. A decoration is passed over, with all that it holds. */
export const PrintRole = {
  HEADING_1: 'heading1',
  HEADING_2: 'heading2',
  HEADING_3: 'heading3',
  HEADING_4: 'heading4',
  HEADING_5: 'heading5',
  HEADING_6: 'heading6',
  PARAGRAPH: 'paragraph',
  SECTION: 'section',
  FIGURE: 'figure',
  TABLE: 'table',
  ROW: 'row',
  COLUMN_HEADER: 'columnHeader',
  CELL: 'cell',
  DECORATION: 'decoration',
} as const;
export type PrintRole = ValueOf<typeof PrintRole>;

export interface PrintMarks {
  /** No page ends within it, if it fits on one. Headings, rows and figures have this by default. */
  readonly keepTogether?: boolean;
  /** No page ends between it and what lies next below it. Headings have this by default, and so has what repeats. */
  readonly keepWithNext?: boolean;
  /** It starts a page. */
  readonly breakBefore?: boolean;
  /** It shows again at the top of each further page that its parent reaches, as a table's header does. */
  readonly repeat?: boolean;
  /** An http, https, mailto or tel address, or "#" and the name of an `anchor`. */
  readonly link?: string;
  /** A name for links to lead to. */
  readonly anchor?: string;
  /** Its title in the reader's list of bookmarks. */
  readonly bookmark?: string;
  /** From 1. A bookmark lies within the last one of a lower level. By default it is the heading's level, or 1. */
  readonly bookmarkLevel?: number;
  readonly role?: PrintRole;
  /** What it shows, for those who cannot see it. Without a `role`, this makes it a figure. */
  readonly alt?: string;
}

const TYPES: Readonly<Record<keyof PrintMarks, string>> = {
  keepTogether: 'boolean',
  keepWithNext: 'boolean',
  breakBefore: 'boolean',
  repeat: 'boolean',
  link: 'string',
  anchor: 'string',
  bookmark: 'string',
  bookmarkLevel: 'number',
  role: 'string',
  alt: 'string',
};
const NONE: PrintMarks = {};

const marked = /* @__PURE__ */ new WeakMap<DisplayObject, PrintMarks>();

function check(marks: PrintMarks): void {
  if (typeof marks !== 'object' || !marks) throw wrongType(marks, 'marks', 'an object such as { keepTogether: true }');
  for (const [name, value] of Object.entries(marks)) {
    if (!Object.hasOwn(TYPES, name)) {
      throw invalidParameter(`There is no mark ${show(name)}. Use ${Object.keys(TYPES).join(', ')}.`);
    }
    const type = TYPES[name as keyof PrintMarks];
    if (value !== undefined && typeof value !== type) throw wrongType(value, name, `a ${type}`);
  }
  const { role, link, bookmarkLevel = 1 } = marks;
  if (role !== undefined) requireEnum(role, PrintRole, 'role');
  if (!(Number.isInteger(bookmarkLevel) && bookmarkLevel >= 1)) {
    throw invalidParameter(`bookmarkLevel is ${show(bookmarkLevel)}. Use a whole number from 1.`);
  }
  if (!link || link.startsWith('#')) return;
  if (!URL.canParse(link) || /^event:/i.test(link) || !isAllowed(link, DEFAULT_SCHEMES)) {
    throw invalidParameter(
      `link is ${show(link)}. Use a whole address of ${DEFAULT_SCHEMES.join(', ')}, or "#" and an anchor's name.`,
    );
  }
}

/**
 * Says how an object breaks across pages, where it links to and what it is, and gives the object back. The marks add
 * to those that it has, and `undefined` takes one away. They change nothing on a stage.
 *
 * ```ts
 * report.addChild(markForPrint(title, { role: 'heading1', bookmark: 'Totals', breakBefore: true }));
 * markForPrint(logo, { alt: 'Our logo', link: 'https://example.com/' });
 * ```
 */
export function markForPrint<T extends DisplayObject>(object: T, marks: PrintMarks): T {
  requireInstance(object, DisplayObject, 'object', 'a display object');
  check(marks);
  marked.set(object, { ...marked.get(object), ...marks });
  return object;
}

export function marksOf(object: DisplayObject): PrintMarks {
  return marked.get(object) ?? NONE;
}

export function roleOf({ role, alt }: PrintMarks): PrintRole | undefined {
  return role ?? (alt ? 'figure' : undefined);
}

/** 0 unless it is a heading. */
export function headingLevelOf({ role }: PrintMarks): number {
  return role?.startsWith('heading') ? Number(role.at(-1)) : 0;
}

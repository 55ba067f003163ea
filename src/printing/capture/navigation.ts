// Finds the links of a sprite and the places that they and bookmarks lead to, and notes them on their pages.
import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { transformRectangle } from '../../scene/geometry/extent.ts';
import { TEXT_SOURCE } from '../../scene/text/drawing/text-source.ts';
import type { RichTextField } from '../../scene/text/rich/rich-text-field.ts';
import { TextField } from '../../scene/text/text-field.ts';
import { headingLevelOf } from '../marks.ts';
import type { PageNotes } from '../pdf/notes.ts';
import { type ByPage, HAIR, type PageGrid } from './page-grid.ts';
import { forEachPlaced, type Placed, shownAreaOf } from './placed.ts';
import type { Sheet } from './recorder.ts';
import type { Structure } from './structure.ts';

interface Spot {
  readonly placed: Placed;
  readonly area: Rectangle;
}

export interface LinkSpot extends Spot {
  /** A whole address in ASCII, or "#" and the name of an anchor. */
  readonly target: string;
}

/** A file has no address of its own, so a relative one is completed by the web page's, or else given up. */
function targetOf(href: string): string | null {
  if (href.startsWith('#')) return href;
  const base = globalThis.document?.baseURI;
  const web = base?.startsWith('http') ? base : undefined;
  return URL.canParse(href, web) ? new URL(href, web).href : null;
}

/** Those of the object itself, and not of its children. */
export function linksOf(placed: Placed): LinkSpot[] {
  const { object } = placed.node;
  const isRich = object instanceof TextField && object[TEXT_SOURCE].rich;
  const inText = isRich ? (object as RichTextField).links : [];
  const whole = placed.marks.link ? [{ url: placed.marks.link, rectangles: [object.getBounds(object)] }] : [];
  return [...whole, ...inText].flatMap(({ url, rectangles }) => {
    const target = url && targetOf(url);
    return target ? rectangles.map((local) => ({ placed, target, area: shownAreaOf(placed, local) })) : [];
  });
}

export class Navigation {
  readonly #linksOn: ByPage<LinkSpot>;
  readonly #placesOn: ByPage<Spot>;
  readonly #noted = new Set<Spot>();

  constructor(root: Placed, grid: PageGrid) {
    const links: LinkSpot[] = [];
    const places: Spot[] = [];
    forEachPlaced(root, (placed) => {
      for (const link of linksOf(placed)) links.push(link);
      if (!placed.marks.anchor && !placed.marks.bookmark) return;
      const area = shownAreaOf(placed);
      if (placed.clip && area.isEmpty()) return;
      // An empty sprite marks a place as well as any.
      places.push({ placed, area: new Rectangle(area.x, area.y, area.width || 1, area.height || 1) });
    });
    const areaOf = ({ area }: Spot) => area;
    this.#linksOn = grid.deal(links, areaOf, areaOf);
    this.#placesOn = grid.deal(places, areaOf);
  }

  noteLinks({ page, visible, toPaper }: Sheet, notes: PageNotes, structure: Structure | null): void {
    for (const { placed, area, target } of this.#linksOn(page)) {
      const shown = area.intersection(visible);
      if (shown.width <= HAIR || shown.height <= HAIR) continue;
      const element = structure?.elementAround(placed.node).add('Link') ?? null;
      notes.links.push({ area: transformRectangle(shown, toPaper), target, element });
    }
  }

  /** Each place is on the first page that shows any of its object. */
  notePlaces({ page, visible, toPaper }: Sheet, notes: PageNotes): void {
    for (const spot of this.#placesOn(page)) {
      const shown = spot.area.intersection(visible);
      if (shown.height <= HAIR || this.#noted.has(spot)) continue;
      this.#noted.add(spot);
      const { marks } = spot.placed;
      const { x, y } = toPaper.transformPoint(new Point(shown.x, shown.y));
      const level = marks.bookmarkLevel ?? (headingLevelOf(marks) || 1);
      notes.places.push({ x, y, anchor: marks.anchor, bookmark: marks.bookmark, level });
    }
  }
}

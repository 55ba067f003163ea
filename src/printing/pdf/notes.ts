// What a page holds besides its marks on paper, as plain data. Places are in PDF's coordinates.
import type { Rectangle } from '../../foundation/geom/rectangle.ts';

export interface Link {
  readonly area: Readonly<Rectangle>;
  /** A whole address in ASCII, or "#" and the name of an anchor. */
  readonly target: string;
  /** Null unless the document is tagged. */
  readonly element: StructureElement | null;
}

/** The top left of an object that links or a bookmark lead to. */
export interface Place {
  readonly x: number;
  readonly y: number;
  readonly anchor?: string;
  readonly bookmark?: string;
  readonly level: number;
}

export class PageNotes {
  readonly links: Link[] = [];
  readonly places: Place[] = [];
  /** The element that each piece of marked content belongs to, by the piece's number. */
  readonly owners: StructureElement[] = [];
}

/** A piece of marked content. */
export interface Piece {
  readonly page: PageNotes;
  readonly id: number;
}

export class StructureElement {
  readonly pieces: Piece[] = [];
  readonly children: StructureElement[] = [];

  /** @param type One of PDF's standard structure types. */
  constructor(
    readonly type: string,
    readonly alt?: string,
  ) {}

  add(type: string, alt?: string): StructureElement {
    const child = new StructureElement(type, alt);
    this.children.push(child);
    return child;
  }
}

// Writes links, bookmarks and the structure tree. They refer to pages and to one another in circles, so each object
// is reserved first and filled in afterwards.
import type { PDFDocument, Reference } from 'pdfkit';
import type { Link, PageNotes, Place, StructureElement } from './notes.ts';
import type { PdfPage } from './objects.ts';

interface Bookmark {
  readonly reference: Reference;
  readonly level: number;
  readonly children: Bookmark[];
}

/** As UTF-16 in hexadecimal, in which no character can end the string. */
function textOf(text: string): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2 + 2));
  view.setUint16(0, 0xfeff);
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2 + 2, text.charCodeAt(at));
  return new Uint8Array(view.buffer);
}

/** Gives the number of bookmarks within it. */
function endBookmark({ reference, children }: Bookmark): number {
  let count = children.length;
  for (const [at, child] of children.entries()) {
    const [Prev, Next] = [children[at - 1]?.reference, children[at + 1]?.reference];
    Object.assign(child.reference.data, { Parent: reference, Prev, Next });
    count += endBookmark(child);
  }
  const [First, Last] = [children[0]?.reference, children.at(-1)?.reference];
  if (count > 0) Object.assign(reference.data, { First, Last, Count: count });
  reference.end();
  return count;
}

export class NoteWriter {
  readonly #pdf: PDFDocument;
  readonly #source: readonly PdfPage[];
  readonly #pages = new Map<PageNotes, Reference>();
  /** The first place of each name. */
  readonly #anchors = new Map<string, { readonly notes: PageNotes; readonly place: Place }>();
  readonly #links: { readonly link: Link; readonly reference: Reference; readonly page: Reference }[] = [];

  constructor(pdf: PDFDocument, pages: readonly PdfPage[]) {
    this.#pdf = pdf;
    this.#source = pages;
    for (const { notes } of pages.toReversed()) {
      for (const place of notes.places.toReversed())
        if (place.anchor) this.#anchors.set(`#${place.anchor}`, { notes, place });
    }
  }

  /** For the page that the document has just begun. A link to an anchor that was never printed is left out. */
  addPage({ notes, structure }: PdfPage): void {
    const page = this.#pdf.page.dictionary;
    if (structure) Object.assign(page.data, { StructParents: this.#pages.size, Tabs: 'S' });
    this.#pages.set(notes, page);
    const links = notes.links.filter(({ target }) => !target.startsWith('#') || this.#anchors.has(target));
    if (links.length === 0) return;
    page.data.Annots = links.map((link) => {
      const reference = this.#pdf.ref({});
      this.#links.push({ link, reference, page });
      return reference;
    });
  }

  end(): void {
    this.#writeLinks();
    this.#writeBookmarks();
    const parts = new Set(this.#source.flatMap(({ structure }) => structure ?? []));
    if (parts.size > 0) this.#writeStructure([...parts]);
  }

  #destinationOf(notes: PageNotes, { x, y }: Place): unknown[] {
    return [this.#pages.get(notes), 'XYZ', x, y, null];
  }

  #writeLinks(): void {
    for (const [index, { link, reference }] of this.#links.entries()) {
      const { area, target, element } = link;
      const anchor = this.#anchors.get(target);
      const action = anchor
        ? { Dest: this.#destinationOf(anchor.notes, anchor.place) }
        : { A: { S: 'URI', URI: new TextEncoder().encode(target) } };
      const tagged = element && { StructParent: this.#pages.size + index, Contents: textOf(target) };
      const Rect = [area.x, area.y, area.right, area.bottom];
      Object.assign(reference.data, { Type: 'Annot', Subtype: 'Link', Rect, Border: [0, 0, 0] }, action, tagged);
      reference.end();
    }
  }

  #writeBookmarks(): void {
    const open: Bookmark[] = [];
    for (const notes of this.#pages.keys()) {
      for (const place of notes.places) {
        if (!place.bookmark) continue;
        open[0] ??= { reference: this.#pdf.ref({ Type: 'Outlines' }), level: 0, children: [] };
        while (open[open.length - 1].level >= place.level) open.pop();
        const reference = this.#pdf.ref({ Title: textOf(place.bookmark), Dest: this.#destinationOf(notes, place) });
        const bookmark = { reference, level: place.level, children: [] };
        open[open.length - 1].children.push(bookmark);
        open.push(bookmark);
      }
    }
    if (open.length === 0) return;
    endBookmark(open[0]);
    Object.assign(this.#pdf._root.data, { Outlines: open[0].reference, PageMode: 'UseOutlines' });
  }

  #writeStructure(parts: readonly StructureElement[]): void {
    const pdf = this.#pdf;
    const links = new Map(this.#links.map((written) => [written.link.element, written]));
    const references = new Map<StructureElement | null, Reference>();
    const isPrinted = (element: StructureElement): boolean =>
      element.pieces.length > 0 || links.has(element) || element.children.some(isPrinted);
    const write = (element: StructureElement, parent: Reference): Reference => {
      const { type, alt, pieces, children } = element;
      const reference = pdf.ref({ S: type, P: parent, Alt: alt ? textOf(alt) : undefined });
      references.set(element, reference);
      const link = links.get(element);
      const first = pieces[0]?.page;
      const K = [
        ...pieces.map(({ page, id }) => (page === first ? id : { Type: 'MCR', Pg: this.#pages.get(page), MCID: id })),
        ...(link ? [{ Type: 'OBJR', Pg: link.page, Obj: link.reference }] : []),
        // An empty cell stays, or those after it would move to the wrong columns.
        ...children
          .filter((child) => /^T[DH]$/.test(child.type) || isPrinted(child))
          .map((child) => write(child, reference)),
      ];
      const A = type === 'TH' ? { O: 'Table', Scope: 'Column' } : undefined;
      Object.assign(reference.data, { Pg: this.#pages.get(first), K, A });
      reference.end();
      return reference;
    };
    const root = pdf.ref({ Type: 'StructTreeRoot' });
    const document = pdf.ref({ S: 'Document', P: root });
    document.data.K = parts.filter(isPrinted).map((part) => write(part, document));
    document.end();
    const parents = [
      ...[...this.#pages.keys()].map(({ owners }) => owners.map((owner) => references.get(owner))),
      ...this.#links.map(({ link }) => references.get(link.element)),
    ];
    const ParentTree = { Nums: parents.flatMap((parent, key) => [key, parent]) };
    Object.assign(root.data, { K: document, ParentTree, ParentTreeNextKey: parents.length });
    // pdfkit ends these two itself.
    Object.assign(pdf._root.data, { StructTreeRoot: root, MarkInfo: pdf.ref({ Marked: true }) });
  }
}

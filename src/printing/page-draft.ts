import { Matrix } from '../foundation/geom/matrix.ts';
import { Navigation } from './capture/navigation.ts';
import type { PageGrid } from './capture/page-grid.ts';
import type { Placed } from './capture/placed.ts';
import type { Stores } from './capture/placement.ts';
import { type RasterSettings, Recorder, type Sheet } from './capture/recorder.ts';
import { type Structure, UNTAGGED } from './capture/structure.ts';
import { Content } from './pdf/content.ts';
import { PageNotes } from './pdf/notes.ts';

/** One sprite, ready to go on any of its pages. */
export interface Drawing {
  readonly recorder: Recorder;
  readonly navigation: Navigation;
}

export function drawingOf(root: Placed, grid: PageGrid, stores: Stores, raster: RasterSettings): Drawing {
  return {
    recorder: new Recorder(root.node, root.matrix, grid, stores, raster),
    navigation: new Navigation(root, grid),
  };
}

/** A page that is being put together from a body and what surrounds it. */
export class PageDraft {
  readonly content = new Content(new Matrix());
  readonly notes = new PageNotes();
  readonly #structure: Structure | null;

  /** @param structure That of the body, or null if the document is not tagged. */
  constructor(structure: Structure | null) {
    this.#structure = structure;
  }

  addBody({ recorder, navigation }: Drawing, sheet: Sheet): void {
    const content = this.content.viewedBy(sheet.toPaper);
    content.scoped(() => recorder.record(sheet, content, this.#structure?.tagsFor(this.notes) ?? UNTAGGED));
    navigation.noteLinks(sheet, this.notes, this.#structure);
    navigation.notePlaces(sheet, this.notes);
  }

  /** For a header, a footer or a repeat, which a screen reader passes over and no link leads to. */
  addFurniture({ recorder, navigation }: Drawing, sheet: Sheet): void {
    const content = this.content.viewedBy(sheet.toPaper);
    const tag = this.#structure?.tagsFor(this.notes) ?? UNTAGGED;
    tag(null, content, () => content.scoped(() => recorder.record(sheet, content, UNTAGGED)));
    navigation.noteLinks(sheet, this.notes, this.#structure);
  }
}

// Turns one call of `addPage` into pages: the sprite's parts, with headers above them and footers below.
import { invalidParameter, requireInstance, wrongType } from '../foundation/arguments.ts';
import { Matrix } from '../foundation/geom/matrix.ts';
import { Rectangle } from '../foundation/geom/rectangle.ts';
import { transformRectangle } from '../scene/geometry/extent.ts';
import { DisplayObject, validateTree } from '../scene/tree/display-object.ts';
import { NODE } from '../scene/tree/node.ts';
import { PageGrid } from './capture/page-grid.ts';
import { type Placed, place } from './capture/placed.ts';
import type { Stores } from './capture/placement.ts';
import type { RasterSettings } from './capture/recorder.ts';
import { Structure } from './capture/structure.ts';
import { Survey } from './capture/survey.ts';
import type { Repeat } from './flow/obstacles.ts';
import { type Drawing, drawingOf, PageDraft } from './page-draft.ts';
import type { PageSetup } from './page-setup.ts';
import { type Pagination, paginate } from './pagination.ts';
import type { PdfPage } from './pdf/objects.ts';
import type { PrintJobOptions } from './print-job-options.ts';

const POINTS_PER_INCH = 72;
/** A taller header makes more pages, whose count may make it taller again. */
const MAX_ROUNDS = 8;
const ENDS = ['header', 'footer'] as const;

type End = (typeof ENDS)[number];

export interface PageRequest {
  readonly sprite: DisplayObject;
  readonly printArea: Readonly<Rectangle> | null;
  readonly options: Partial<PrintJobOptions>;
  readonly setup: PageSetup;
  readonly resolution: number;
  readonly keepsPictures: boolean;
  readonly isTagged: boolean;
}

export class Composer {
  readonly #request: PageRequest;
  readonly #stores: Stores;
  /** In points: the room that is kept on every page. */
  readonly #heights = { header: 0, footer: 0 };
  readonly #repeats = new Map<Placed, Drawing>();

  constructor(request: PageRequest, stores: Stores) {
    for (const end of ENDS) {
      const make = request.options[end];
      if (make != null && typeof make !== 'function')
        throw wrongType(make, end, 'a function of the page and the count');
    }
    this.#request = request;
    this.#stores = stores;
  }

  compose(): PdfPage[] {
    const { sprite, printArea, options, setup, isTagged } = this.#request;
    const survey = new Survey(false);
    const root = place(sprite[NODE], Object.assign(sprite.transformationMatrix, { tx: 0, ty: 0 }), survey);
    const structure = isTagged ? new Structure(root) : null;
    for (const end of ENDS) this.#make(end, 1, 1);
    const pagination = this.#settle((frame) => paginate(root, survey, printArea, setup.paperArea, frame, options));
    const { zoom, grid, sheets } = pagination;
    const body = drawingOf(root, grid, this.#stores, this.#rasterAt(zoom));
    const { width, height } = setup.paperArea;
    return sheets.map((sheet, index) => {
      const draft = new PageDraft(structure);
      this.#addEnd(draft, 'header', index + 1, sheets.length);
      for (const repeat of sheet.repeats) this.#addRepeat(draft, repeat, index, pagination);
      draft.addBody(body, sheet);
      this.#addEnd(draft, 'footer', index + 1, sheets.length);
      const { operators, resources } = draft.content;
      return { width, height, operators, resources, notes: draft.notes, structure: structure?.root ?? null };
    });
  }

  /** Paginates until the tallest header and footer have their room. */
  #settle(paginateIn: (frame: Rectangle) => Pagination): Pagination {
    const heights = this.#heights;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const { header, footer } = heights;
      const pagination = paginateIn(this.#frame());
      const { length } = pagination.sheets;
      for (let page = 1; page <= length; page++) for (const end of ENDS) this.#make(end, page, length);
      if (heights.header === header && heights.footer === footer) return pagination;
    }
    throw invalidParameter('The header or the footer grows each time that it is made. Give it a steady height.');
  }

  /** What is left of the printable area for the sprite. */
  #frame(): Rectangle {
    const { x, y, width, height } = this.#request.setup.printableArea;
    const { header, footer } = this.#heights;
    if (height - header - footer >= Math.min(1, height))
      return new Rectangle(x, y + header, width, height - header - footer);
    throw invalidParameter(
      `A header of ${header} points and a footer of ${footer} leave no room on a page of ${height}. Make them lower.`,
    );
  }

  /** Asks the app for a header or a footer, and keeps room for it. */
  #make(end: End, page: number, numPages: number): DisplayObject | null {
    const object = this.#request.options[end]?.(page, numPages) ?? null;
    if (object === null) return null;
    requireInstance(object, DisplayObject, `What ${end} returns`, 'a display object or null');
    validateTree(object[NODE]);
    const { bottom } = transformRectangle(object.getBounds(object), object.transformationMatrix);
    this.#heights[end] = Math.max(this.#heights[end], bottom);
    return object;
  }

  /** It is made anew and captured at once, since an app may give the same object for every page. */
  #addEnd(draft: PageDraft, end: End, page: number, numPages: number): void {
    const { paperArea, printableArea } = this.#request.setup;
    const top = end === 'header' ? printableArea.y : printableArea.bottom - this.#heights.footer;
    const object = this.#make(end, page, numPages);
    if (!object) return;
    const root = place(object[NODE], object.transformationMatrix.translate(printableArea.x, top), new Survey(false));
    const drawing = drawingOf(root, PageGrid.of(paperArea), this.#stores, this.#rasterAt(1));
    draft.addFurniture(drawing, { page: 0, visible: paperArea, toPaper: new Matrix(1, 0, 0, -1, 0, paperArea.height) });
  }

  #addRepeat(draft: PageDraft, repeat: Repeat & { offset: number }, page: number, pagination: Pagination): void {
    const { placed, area, offset } = repeat;
    const { columns } = pagination.grid;
    const grid = new PageGrid(columns, [area]);
    const drawing = this.#repeats.get(placed) ?? drawingOf(placed, grid, this.#stores, this.#rasterAt(pagination.zoom));
    this.#repeats.set(placed, drawing);
    const window = grid.windowOf(page % columns.count);
    const toPaper = pagination.toPaper(window.x, window.y - offset);
    draft.addFurniture(drawing, { page: page % columns.count, visible: window, toPaper });
  }

  #rasterAt(zoom: number): RasterSettings {
    const { resolution, options, keepsPictures } = this.#request;
    return { scale: (zoom * resolution) / POINTS_PER_INCH, wholePage: Boolean(options.printAsBitmap), keepsPictures };
  }
}

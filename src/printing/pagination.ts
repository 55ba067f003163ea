// Decides which part of a sprite goes where on which page.
import { invalidParameter } from '../foundation/arguments.ts';
import { Matrix } from '../foundation/geom/matrix.ts';
import { Rectangle } from '../foundation/geom/rectangle.ts';
import { transformRectangle } from '../scene/geometry/extent.ts';
import type { DisplayObject } from '../scene/tree/display-object.ts';
import { NODE } from '../scene/tree/node.ts';
import { PageGrid } from './capture/page-grid.ts';
import type { Sheet } from './capture/recorder.ts';
import { Survey } from './capture/survey.ts';
import type { PageSetup } from './page-setup.ts';
import type { PrintJobOptions } from './print-job-options.ts';

const MAX_PAGES_OF_A_SPRITE = 10_000;
/** In points. Less overflow than this, as from the rounding of `pageHeight`, starts no further page. */
const SLIVER = 0.5;

export interface Pagination {
  /** Points on paper to a unit of the drawing. */
  readonly zoom: number;
  readonly grid: PageGrid;
  readonly sheets: readonly Sheet[];
}

/** All that the sprite paints. Unless it is to be fitted, that starts at its origin, or before if its content does. */
function wholeAreaOf(sprite: DisplayObject, matrix: Readonly<Matrix>, isFitted: boolean): Rectangle {
  const area = new Survey(false).areaOf(sprite[NODE], matrix);
  if (isFitted || area.isEmpty()) return area;
  // The spill of a line or a filter at the edge does not move the whole page.
  const core = transformRectangle(sprite.getRect(sprite), matrix);
  const origin = sprite.scrollRect ? core : { x: 0, y: 0 };
  area.left = Math.min(origin.x, Math.max(area.x, core.x));
  area.top = Math.min(origin.y, Math.max(area.y, core.y));
  return area;
}

/** `matrix` takes the sprite's coordinates to the drawing's. */
export function paginate(
  sprite: DisplayObject,
  matrix: Readonly<Matrix>,
  printArea: Readonly<Rectangle> | null,
  { paperArea, printableArea }: PageSetup,
  { fitToPage = false, multiPage = false }: Partial<PrintJobOptions>,
): Pagination {
  const area = printArea ? transformRectangle(printArea, matrix) : wholeAreaOf(sprite, matrix, fitToPage);
  const fit = Math.min(printableArea.width / area.width, multiPage ? Infinity : printableArea.height / area.height);
  const zoom = fitToPage && !area.isEmpty() ? fit : 1;
  const [width, height] = [printableArea.width / zoom, printableArea.height / zoom];
  const countOf = (length: number, step: number) =>
    multiPage ? Math.max(1, Math.ceil((length - SLIVER / zoom) / step)) : 1;
  const [columns, rows] = [countOf(area.width, width), countOf(area.height, height)];
  if (!(columns * rows <= MAX_PAGES_OF_A_SPRITE)) {
    throw invalidParameter(
      `The sprite would take ${columns} by ${rows} pages, and the most is ${MAX_PAGES_OF_A_SPRITE}. Pass a printArea, or scale it down.`,
    );
  }
  const grid = new PageGrid(new Rectangle(area.x, area.y, width, height), columns, rows);
  const sheets = Array.from({ length: grid.numPages }, (_, page): Sheet => {
    const window = grid.windowOf(page);
    const toPaper = new Matrix(1, 0, 0, 1, -window.x, -window.y)
      .scale(zoom, -zoom)
      .translate(printableArea.x, paperArea.height - printableArea.y);
    return { page, visible: printArea ? window.intersection(area) : window, toPaper };
  });
  return { zoom, grid, sheets };
}

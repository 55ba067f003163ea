// Decides which part of a sprite goes where on which page.
import { invalidParameter } from '../foundation/arguments.ts';
import { Matrix } from '../foundation/geom/matrix.ts';
import type { Rectangle } from '../foundation/geom/rectangle.ts';
import { transformRectangle } from '../scene/geometry/extent.ts';
import { PageGrid } from './capture/page-grid.ts';
import type { Placed } from './capture/placed.ts';
import type { Sheet } from './capture/recorder.ts';
import type { Survey } from './capture/survey.ts';
import { Flow, type FlowRow } from './flow/breaks.ts';
import type { PrintJobOptions } from './print-job-options.ts';

const MAX_PAGES_OF_A_SPRITE = 10_000;
/** In points. Less overflow than this, as from the rounding of `pageHeight`, starts no further page. */
const SLIVER = 0.5;

export interface Pagination {
  /** Points on paper to a unit of the drawing. */
  readonly zoom: number;
  readonly grid: PageGrid;
  readonly sheets: readonly (Sheet & Pick<FlowRow, 'repeats'>)[];
  /** From the drawing to PDF's coordinates, if this point of it is to land at the top left of the frame. */
  toPaper(x: number, y: number): Matrix;
}

/** All that the sprite paints. Unless it is to be fitted, that starts at its origin, or before if its content does. */
function wholeAreaOf({ node, matrix }: Placed, survey: Survey, isFitted: boolean): Rectangle {
  const [sprite, area] = [node.object, survey.areaOf(node, matrix).clone()];
  if (isFitted || area.isEmpty()) return area;
  // The spill of a line or a filter at the edge does not move the whole page.
  const core = transformRectangle(sprite.getRect(sprite), matrix);
  const origin = sprite.scrollRect ? core : { x: 0, y: 0 };
  area.left = Math.min(origin.x, Math.max(area.x, core.x));
  area.top = Math.min(origin.y, Math.max(area.y, core.y));
  return area;
}

function checkCount(columns: number, rows: number): void {
  if (columns * rows <= MAX_PAGES_OF_A_SPRITE) return;
  throw invalidParameter(
    `The sprite would take ${columns} by ${rows} pages, and the most is ${MAX_PAGES_OF_A_SPRITE}. Pass a printArea, or scale it down.`,
  );
}

/** `frame` is the part of the paper that the sprite may fill. */
export function paginate(
  root: Placed,
  survey: Survey,
  printArea: Readonly<Rectangle> | null,
  paperArea: Readonly<Rectangle>,
  frame: Readonly<Rectangle>,
  { fitToPage = false, multiPage = false, flow, header, footer }: Partial<PrintJobOptions>,
): Pagination {
  const area = printArea ? transformRectangle(printArea, root.matrix) : wholeAreaOf(root, survey, fitToPage);
  const fit = Math.min(frame.width / area.width, multiPage ? Infinity : frame.height / area.height);
  const zoom = fitToPage && !area.isEmpty() ? fit : 1;
  const [width, height] = [frame.width / zoom, frame.height / zoom];
  const countOf = (length: number, step: number) =>
    multiPage ? Math.max(1, Math.ceil((length - SLIVER / zoom) / step)) : 1;
  const [count, fewestRows] = [countOf(area.width, width), countOf(area.height, height)];
  checkCount(count, fewestRows);
  const flows = Boolean(multiPage && (flow ?? (header || footer)));
  const rows: FlowRow[] = [];
  if (flows) {
    const contentTop = survey.areaOf(root.node, root.matrix).top;
    for (const row of new Flow(root, height).rows(area, contentTop, SLIVER / zoom)) checkCount(count, rows.push(row));
  } else {
    for (let row = 0; row < fewestRows; row++) {
      rows.push({ top: area.y + row * height, bottom: area.y + (row + 1) * height, repeats: [], inset: 0 });
    }
  }
  const grid = new PageGrid({ left: area.x, width, count }, rows, flows);
  const toPaper = (x: number, y: number): Matrix =>
    new Matrix(1, 0, 0, 1, -x, -y).scale(zoom, -zoom).translate(frame.x, paperArea.height - frame.y);
  const sheets = Array.from({ length: grid.numPages }, (_, page) => {
    const [window, { repeats, inset }] = [grid.windowOf(page), rows[Math.floor(page / count)]];
    const visible = printArea ? window.intersection(area) : window;
    return { page, visible, toPaper: toPaper(window.x, window.y - inset), repeats };
  });
  return { zoom, grid, sheets, toPaper };
}

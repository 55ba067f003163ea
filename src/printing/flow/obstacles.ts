// Finds what a page should not end within.
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { lastWhere } from '../../foundation/search.ts';
import { Mesh } from '../../scene/meshes/mesh.ts';
import { TextField } from '../../scene/text/text-field.ts';
import { needsPainter } from '../capture/object-kinds.ts';
import { type Band, HAIR } from '../capture/page-grid.ts';
import { forEachPlaced, type Placed, shownAreaOf } from '../capture/placed.ts';
import { headingLevelOf, roleOf } from '../marks.ts';

/** The share of a page beyond which a shape is taken for a background, which may be cut. */
const LARGEST_SHAPE = 1 / 3;

/** An object that shows again on each page that starts below it and above `until`. */
export interface Repeat {
  readonly placed: Placed;
  readonly area: Readonly<Rectangle>;
  readonly until: number;
}

export class Obstacles {
  readonly lines: Band[] = [];
  readonly pictures: Band[] = [];
  /** The first two and the last two lines of each paragraph. */
  readonly linePairs: Band[] = [];
  readonly blocks: Band[] = [];
  /** Each reaches from an object into what comes next. */
  readonly ties: Band[] = [];
  readonly shapes: Band[] = [];
  /** What is painted but may be cut anywhere. */
  readonly backgrounds: Band[] = [];
  /** Where pages must start, from the top. */
  readonly breaks: number[] = [];
  readonly repeats: Repeat[] = [];
  readonly #pageHeight: number;

  constructor(root: Placed, pageHeight: number) {
    this.#pageHeight = pageHeight;
    const leaders: Band[] = [];
    forEachPlaced(root, (placed, parent) => {
      this.#addContent(placed);
      this.#addMarks(placed, parent, leaders);
    });
    this.breaks.sort((a, b) => a - b);
    const starts = [...this.lines, ...this.pictures, ...this.blocks].map(({ top }) => top).sort((a, b) => a - b);
    for (const { top, bottom } of leaders) {
      const next = starts[lastWhere(0, starts.length + 1, (at) => at === 0 || starts[at - 1] < bottom - HAIR)];
      if (next !== undefined) this.ties.push({ top, bottom: next + 4 * HAIR });
    }
  }

  #addMarks(placed: Placed, parent: Placed, leaders: Band[]): void {
    const { marks } = placed;
    const { repeat, breakBefore } = marks;
    const [role, leads] = [roleOf(marks), repeat || headingLevelOf(marks) > 0];
    const { keepTogether = leads || role === 'row' || role === 'figure', keepWithNext = leads } = marks;
    if (!(keepTogether || keepWithNext || breakBefore || repeat)) return;
    const area = shownAreaOf(placed);
    if (placed.clip && area.isEmpty()) return;
    if (keepTogether) this.blocks.push(area);
    if (keepWithNext) leaders.push(area);
    if (breakBefore) this.breaks.push(area.top);
    if (repeat && !area.isEmpty()) this.repeats.push({ placed, area, until: shownAreaOf(parent).bottom });
  }

  #addContent(placed: Placed): void {
    const { object, artwork } = placed.node;
    if (object instanceof TextField) {
      if (object.length > 0) this.#addText(placed, object);
      if (object.background || object.border) this.backgrounds.push(shownAreaOf(placed));
    } else if (needsPainter(placed.node)) this.pictures.push(shownAreaOf(placed));
    else if (object instanceof Mesh || artwork) {
      const area = shownAreaOf(placed, (artwork?.object ?? object).getBounds(object));
      if (object instanceof Mesh && object.texture) this.pictures.push(area);
      else (area.height <= this.#pageHeight * LARGEST_SHAPE ? this.shapes : this.backgrounds).push(area);
    }
  }

  #addText(placed: Placed, { layout }: TextField): void {
    // The lines of turned text lie beside one another, so no cut passes between them.
    if (Math.abs(placed.matrix.b) > 1e-9) {
      this.pictures.push(shownAreaOf(placed, layout.bounds));
      return;
    }
    let paragraph: Band[] = [];
    for (let index = 0; index < layout.numShownLines; index++) {
      const { x, y, width, height, wrapped } = layout.lines[index];
      const area = shownAreaOf(placed, new Rectangle(x, y, width, height));
      if (!area.isEmpty()) {
        paragraph.push(area);
        this.lines.push(area);
      }
      if (wrapped && index + 1 < layout.numShownLines) continue;
      for (const [first, second] of [paragraph.slice(0, 2), paragraph.slice(-2)]) {
        if (second) this.linePairs.push({ top: first.top, bottom: second.bottom });
      }
      paragraph = [];
    }
  }
}

import { invalidParameter, requireEnum } from '../foundation/arguments.ts';
import { Rectangle } from '../foundation/geom/rectangle.ts';
import { type Margins, type PaperDimensions, PrintJobOrientation } from './paper.ts';

/** A paper, turned and given margins. It always leaves room to print on. */
export class PageSetup {
  readonly paperArea: Readonly<Rectangle>;
  readonly printableArea: Readonly<Rectangle>;

  constructor(
    readonly paper: PaperDimensions,
    readonly margins: Margins,
    readonly orientation: PrintJobOrientation,
  ) {
    requireEnum(orientation, PrintJobOrientation, 'orientation');
    const [short, long] = [paper.width, paper.height].sort((a, b) => a - b);
    const [width, height] = orientation === 'portrait' ? [short, long] : [long, short];
    const { top, right, bottom, left } = margins;
    this.paperArea = new Rectangle(0, 0, width, height);
    this.printableArea = new Rectangle(left, top, width - left - right, height - top - bottom);
    if (this.printableArea.isEmpty()) {
      throw invalidParameter(
        `Margins of ${top}, ${right}, ${bottom} and ${left} leave no room on a paper of ${width} by ${height} points. Lower the option "margin".`,
      );
    }
  }

  turned(orientation: PrintJobOrientation): PageSetup {
    return new PageSetup(this.paper, this.margins, orientation);
  }
}

import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { markForPrint } from '../../printing/marks.ts';
import { Sprite } from '../../scene/display/sprite.ts';
import { TEXT_SOURCE } from '../../scene/text/drawing/text-source.ts';
import { TextField } from '../../scene/text/text-field.ts';
import type { TextFormat } from '../../scene/text/text-format.ts';
import { boundsOfRectangle } from '../../scene/tree/bounds.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { NODE } from '../../scene/tree/node.ts';
import { applyFormat, hasFont } from '../controls/field-format.ts';

const SHARES = { left: 0, center: 0.5, right: 1 };
const MIRRORED = { left: 'right', center: 'center', right: 'left' } as const;

export interface ColumnPlace {
  /** With the padding. */
  readonly width: number;
  readonly align: keyof typeof SHARES;
}

/** The text fields of one row. Its bounds are the whole row, so that a page ends at its edge. */
export class TableRow extends Sprite {
  /** What each cell's text takes if it does not wrap. */
  readonly naturalWidths: number[] = [];
  readonly #fields: TextField[] = [];
  readonly #box = new Rectangle();

  constructor(texts: readonly string[], format: TextFormat, isHeader: boolean, onFontsChanged: () => void) {
    super();
    markForPrint(this, { role: 'row', repeat: isHeader });
    for (const text of texts) {
      const field = this.addChild(markForPrint(new TextField(), { role: isHeader ? 'columnHeader' : 'cell' }));
      applyFormat(field, format);
      Object.assign(field, { autoSize: 'bothDirections', text });
      field[TEXT_SOURCE].onFontsChanged = onFontsChanged;
      field.visible = hasFont(field);
      this.naturalWidths.push(field.visible ? Math.ceil(field.textWidth) : 0);
      this.#fields.push(field);
    }
  }

  /** Wraps and places the cells, and gives the row's height. */
  arrange(columns: readonly ColumnPlace[], paddingX: number, paddingY: number, isMirrored: boolean): number {
    const total = columns.reduce((sum, { width }) => sum + width, 0);
    let [x, height] = [0, 0];
    for (const [index, field] of this.#fields.entries()) {
      const { width } = columns[index];
      const align = isMirrored ? MIRRORED[columns[index].align] : columns[index].align;
      const left = isMirrored ? total - x - width : x;
      const room = Math.max(width - 2 * paddingX, 1);
      // A cell that fits is only moved, which spares it a second layout.
      const wraps = this.naturalWidths[index] > room + 1e-6;
      if (field.visible) {
        field.wordWrap = wraps;
        field.autoSize = wraps ? 'vertical' : 'bothDirections';
        if (wraps) field.width = room;
        if (wraps || field.text.includes('\n')) field.format.horizontalAlign = align;
        field.x = left + paddingX + (wraps ? 0 : (room - field.textWidth) * SHARES[align]);
        field.y = paddingY;
        height = Math.max(height, field.textHeight, field.layout.lineHeight);
      }
      x += width;
    }
    return this.#box.setTo(0, 0, x, Math.ceil(height) + 2 * paddingY).height;
  }

  /** Draws the background, unless it is NaN, and the line along the bottom. */
  decorate(background: number, lineColor: number, lineThickness: number): void {
    const { graphics } = this;
    const { width, height } = this.#box;
    graphics.clear();
    if (!Number.isNaN(background)) {
      graphics.beginFill(background);
      graphics.drawRect(0, 0, width, height);
    }
    if (lineThickness <= 0) return;
    graphics.beginFill(lineColor);
    graphics.drawRect(0, height - lineThickness, width, lineThickness);
  }

  override getBounds(targetSpace: DisplayObject | null, out?: Rectangle): Rectangle {
    return boundsOfRectangle(this[NODE], this.#box, targetSpace, out);
  }
}

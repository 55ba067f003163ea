import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { lastWhere } from '../../foundation/search.ts';
import { TextField } from '../../scene/text/text-field.ts';
import { dotStarts, type PasswordDots } from './password-dots.ts';

/** @internal What an editor draws of its text, with the geometry of that in the indices of the text itself. */
export class ShownText {
  readonly field = new TextField();
  /** For a password, the index at which each dot starts, and then the length. */
  #stops: number[] | null = null;

  show(text: string, dots: PasswordDots | null): void {
    const stops = dots && dotStarts(text, dots);
    this.#stops = stops;
    this.field.text = dots && stops ? dots.dot.repeat(stops.length - 1) : text;
    this.field.format.horizontalAlign = 'start';
  }

  /** Whether the line that holds an index runs from the right. */
  isRightToLeft(index: number): boolean {
    const { layout } = this.field;
    return layout.lines[layout.lineIndexOf(this.#toShown(index))].rtl;
  }

  caretAt(index: number): Rectangle {
    return this.field.layout.caretAt(this.#toShown(index));
  }

  indexAt(x: number, y: number): number {
    return this.#fromShown(this.field.layout.caretIndexAt(x, y));
  }

  previousIndex(index: number): number {
    return this.#fromShown(this.field.layout.previousIndex(this.#toShown(index)));
  }

  rectanglesOf(anchor: number, active: number): Rectangle[] {
    return this.field.layout.selectionRectangles(this.#toShown(anchor), this.#toShown(active));
  }

  #toShown(index: number): number {
    const stops = this.#stops;
    return stops ? lastWhere(0, stops.length, (dot) => stops[dot] <= index) : index;
  }

  #fromShown(index: number): number {
    return this.#stops?.[index] ?? index;
  }
}

import type { Point } from '../../foundation/geom/point.ts';
import type { FeathersControl } from '../core/feathers-control.ts';

/** What a `TextInput` needs of its editor. It sends `change` when the user changes `text`, and `enter` for that key. */
export interface ITextEditor extends FeathersControl {
  text: string;
  maxChars: number;
  restrict: string | null;
  displayAsPassword: boolean;
  isEditable: boolean;
  multiline: boolean;
  readonly selectionBeginIndex: number;
  readonly selectionEndIndex: number;
  /** An element that takes the page's focus and stands for the input. Without one, keys arrive as `keyDown` on the input. */
  readonly nativeElement?: HTMLElement | null;
  /** Starts editing, with the caret nearest to a local point if there is one. */
  setFocus(position?: Readonly<Point>): void;
  clearFocus(): void;
  selectRange(anchorIndex: number, activeIndex: number): void;
}

/** The editor of a `TextArea`. */
export type ITextEditorViewPort = ITextEditor;

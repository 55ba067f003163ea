import type { FocusEvent, KeyboardEvent } from '../../input/keyboard-events.ts';
import type { MouseEvent } from '../../input/pointer-events.ts';
import { TEXT_SOURCE } from '../drawing/text-source.ts';
import type { TextField } from '../text-field.ts';
import { eventOf, type TextLink } from './links.ts';

/** In points of the stage. A pointer that has moved further was selecting or scrolling. */
const MAX_CLICK_TRAVEL = 8;
/** How far from a link a finger still counts as on it. */
const FINGER_SLACK = 6;

/** Lets pointers and keys follow the links of one field. The field is one tab stop, and Tab steps through its links. */
export class LinkInput {
  /** Whether the field has the focus, and not from a pointer. */
  showsFocus = false;
  /** Where the link that Enter would follow starts, which outlasts a new layout. */
  #focusedStart = -1;
  #pressed: { start: number; stageX: number; stageY: number } | null = null;
  readonly #field: TextField;
  readonly #links: () => readonly TextLink[];

  constructor(field: TextField, links: () => readonly TextLink[]) {
    this.#field = field;
    this.#links = links;
    field.addEventListener('mouseDown', (event) => this.#press(event));
    field.addEventListener('click', (event) => this.#click(event));
    field.addEventListener('focusIn', ({ shiftKey }) => this.#focus(true, links().at(shiftKey ? -1 : 0)));
    field.addEventListener('focusOut', () => this.#focus(false));
    field.addEventListener('keyFocusChange', (event) => this.#tab(event));
    field.addEventListener('keyDown', (event) => this.#key(event));
  }

  get focused(): TextLink | undefined {
    return this.#focusedStart < 0 ? undefined : this.#links().find(({ start }) => start === this.#focusedStart);
  }

  linkAt({ localX: x, localY: y, pointerType }: MouseEvent): TextLink | undefined {
    const within = (slack: number) =>
      this.#links().find(({ rectangles }) =>
        rectangles.some(
          (area) => x >= area.x - slack && x < area.right + slack && y >= area.y - slack && y < area.bottom + slack,
        ),
      );
    return within(0) ?? (pointerType === 'touch' ? within(FINGER_SLACK) : undefined);
  }

  #press(event: MouseEvent): void {
    const link = this.linkAt(event);
    this.#pressed = link ? { start: link.start, stageX: event.stageX, stageY: event.stageY } : null;
    this.#focus(false);
  }

  #click(event: MouseEvent): void {
    const [link, pressed] = [this.linkAt(event), this.#pressed];
    this.#pressed = null;
    if (!link || link.start !== pressed?.start) return;
    if (Math.hypot(event.stageX - pressed.stageX, event.stageY - pressed.stageY) <= MAX_CLICK_TRAVEL)
      this.#follow(link);
  }

  #focus(shows: boolean, link?: TextLink): void {
    if (shows || this.showsFocus) this.#field[TEXT_SOURCE].redraw();
    this.showsFocus = shows;
    this.#focusedStart = link?.start ?? -1;
  }

  #tab(event: FocusEvent): void {
    const current = this.#focusedStart;
    const links = this.#links();
    const next = event.shiftKey
      ? links.findLast(({ start }) => start < current)
      : links.find(({ start }) => start > current);
    if (!next) return;
    event.preventDefault();
    this.#focus(true, next);
  }

  #key(event: KeyboardEvent): void {
    const link = this.focused;
    if (!link || event.key !== 'Enter' || event.repeat) return;
    event.preventDefault();
    this.#follow(link);
  }

  #follow(link: TextLink): void {
    const field = this.#field;
    const page = field.stage?.element?.ownerDocument.defaultView;
    if (field.dispatchEvent(eventOf(link)) && link.url !== null)
      page?.open(link.url, link.target, 'noopener,noreferrer');
  }
}

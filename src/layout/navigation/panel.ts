import { requireInstance } from '../../foundation/arguments.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { AUTO, type Size } from '../base/numbers.ts';
import { ScrollContainer } from '../containers/scroll-container.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { ADD_MEMBER } from '../core/keys.ts';
import { placeItem } from '../layouts/items.ts';
import type { Layout } from '../layouts/layout.ts';
import { drawBox } from '../looks/drawing.ts';
import { forwardChildren } from './forward-children.ts';
import { Header } from './header.ts';

const CARD_RADIUS = 14;

/** A header, and a footer if it is given one, with scrolling content between them. Its children go into the content. */
export class Panel extends FeathersControl {
  /** Raised, with round corners, as suits a dialog. Without it, a panel is flat, as suits a whole screen. */
  static readonly ALTERNATE_STYLE_NAME_CARD = 'card';

  static {
    forwardChildren(Panel, (panel) => panel.content);
  }

  /** It takes no room while it has neither a title nor items. */
  readonly header: Header = this[ADD_MEMBER](new Header({ styleName: 'quiet' }));
  /** Holds the children. Use it for the scroll position and policies. */
  readonly content: ScrollContainer = this[ADD_MEMBER](new ScrollContainer());
  #footer: FeathersControl | null = null;

  constructor(properties: Partial<Panel> = {}) {
    super();
    this.header.addEventListener('added', () => this.invalidate('layout'));
    Object.assign(this, properties);
  }

  /** The header's title, which also names the panel for a screen reader. */
  get title(): string {
    return this.header.title;
  }

  set title(value: string) {
    this.header.title = value;
  }

  /** The content's layout. */
  get layout(): Layout | null {
    return this.content.layout;
  }

  set layout(value: Layout | null) {
    this.content.layout = value;
  }

  /** Stretched along the bottom. The panel disposes of the one that it holds. */
  get footer(): FeathersControl | null {
    return this.#footer?.parent === this ? this.#footer : null;
  }

  set footer(footer: FeathersControl | null) {
    if (footer) requireInstance<FeathersControl>(footer, FeathersControl, 'footer', 'a control');
    const old = this.footer;
    if (footer === old) return;
    this.#footer = footer ? this[ADD_MEMBER](footer) : null;
    old?.removeFromParent();
    this.invalidate('layout');
  }

  override describe(): Semantics {
    return { role: 'group', name: this.title };
  }

  protected override get focusRingRadius(): null {
    return null;
  }

  protected override commit(): void {
    const { header } = this;
    header.visible = header.title !== '' || header.leftItems.length + header.rightItems.length > 0;
  }

  protected override measureContent(width: number): Size {
    const shown = [this.header, this.content, this.footer].filter((part) => part?.visible) as FeathersControl[];
    const sizes = shown.map((part) => part.preferredSize(width));
    return {
      width: Math.max(0, ...sizes.map((size) => size.width)),
      height: sizes.reduce((sum, size) => sum + size.height, 0),
    };
  }

  protected override draw(): void {
    const { header, footer, graphics, actualWidth: width, actualHeight: height } = this;
    const [top, bottom] = [header, footer].map((bar) => (bar?.visible ? bar.preferredSize(width).height : 0));
    const middle = Math.max(0, height - top - bottom);
    placeItem(header, 0, 0, width, AUTO);
    placeItem(this.content, 0, top, width, middle);
    if (footer) placeItem(footer, 0, top + middle, width, AUTO);
    const { surface, background, divider } = this.look.palette;
    graphics.clear();
    if (this.styleNameList.contains('card')) {
      drawBox(graphics, { width, height, radius: CARD_RADIUS, fill: surface, border: divider });
      return;
    }
    drawBox(graphics, { width, height, fill: surface });
    drawBox(graphics, { y: top, width, height: middle, fill: background });
    if (top > 0) drawBox(graphics, { y: top - 1, width, height: 1, fill: divider });
    if (bottom > 0) drawBox(graphics, { y: top + middle, width, height: 1, fill: divider });
  }
}

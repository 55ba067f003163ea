import type { Semantics } from '../accessibility/semantics.ts';
import { defineSettings } from '../base/settings.ts';
import { CHILDREN_OF } from '../collections/keys.ts';
import type { ThemeColors } from '../controls/button.ts';
import { CREATE_LABEL, CURRENT_LABEL, TAKES_PRESSES, THEME_COLORS } from '../controls/keys.ts';
import { Label } from '../controls/label.ts';
import { STYLE_CLASS } from '../core/keys.ts';
import type { ControlClass } from '../themes/style-provider.ts';
import { BaseDefaultItemRenderer } from './base-item-renderer.ts';
import type { GroupedList } from './grouped-list.ts';
import type { IGroupedListItemRenderer, IListItemRenderer } from './item-renderer.ts';
import { PLACE_IN_SET } from './keys.ts';
import type { List } from './list.ts';

export class DefaultListItemRenderer extends BaseDefaultItemRenderer implements IListItemRenderer {
  declare index: number;
  declare owner: List | null;

  static {
    defineSettings(DefaultListItemRenderer, 'state', { index: -1 });
  }

  /** @internal */
  protected override get [STYLE_CLASS](): ControlClass {
    return DefaultListItemRenderer;
  }

  /** @internal */
  protected override get [PLACE_IN_SET](): Semantics['aria'] {
    return { posinset: this.index + 1, setsize: this.owner?.dataProvider?.length };
  }
}

export class DefaultGroupedListItemRenderer extends BaseDefaultItemRenderer implements IGroupedListItemRenderer {
  declare groupIndex: number;
  declare itemIndex: number;
  declare owner: GroupedList | null;

  static {
    defineSettings(DefaultGroupedListItemRenderer, 'state', { groupIndex: -1, itemIndex: -1 });
  }

  /** The same as `itemIndex`. */
  get index(): number {
    return this.itemIndex;
  }

  /** @internal */
  protected override get [STYLE_CLASS](): ControlClass {
    return DefaultGroupedListItemRenderer;
  }

  /** @internal A list box may hold nothing but options, so each of those names its group. */
  protected override get [PLACE_IN_SET](): Semantics['aria'] {
    const { owner } = this;
    const group: unknown = owner?.dataProvider?.data[this.groupIndex];
    const header: unknown = owner && Reflect.get(Object(group), owner.headerField);
    const description = typeof header === 'object' ? Reflect.get(Object(header), 'label') : header;
    return { posinset: this.itemIndex + 1, setsize: owner?.dataProvider?.[CHILDREN_OF](group).length, description };
  }
}

export class DefaultGroupedListHeaderOrFooterRenderer extends DefaultGroupedListItemRenderer {
  static {
    defineSettings(DefaultGroupedListHeaderOrFooterRenderer, 'styles', {
      minHeight: 0,
      paddingTop: 14,
      paddingBottom: 6,
    });
  }

  override describe(): Semantics | null {
    return this.owner?.isSelectable ? null : { role: 'listitem', text: this[CURRENT_LABEL] };
  }

  /** @internal */
  protected override get [STYLE_CLASS](): ControlClass {
    return DefaultGroupedListHeaderOrFooterRenderer;
  }

  /** @internal */
  protected override get [TAKES_PRESSES](): boolean {
    return false;
  }

  /** @internal */
  protected override get [THEME_COLORS](): ThemeColors {
    return { ...super[THEME_COLORS], text: this.look.palette.secondaryText };
  }

  /** @internal */
  protected override [CREATE_LABEL](): Label {
    return this.labelFactory?.() ?? new Label({ styleName: 'detail', fontWeight: 600 });
  }
}

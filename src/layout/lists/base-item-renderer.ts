import type { ValueOf } from '../../foundation/arguments.ts';
import type { Source } from '../../foundation/loading/read-source.ts';
import type { Texture } from '../../scene/textures/texture.ts';
import { DisplayObject } from '../../scene/tree/display-object.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { HorizontalAlign, RelativePosition } from '../base/alignment.ts';
import type { InvalidationFlag } from '../base/invalidation.ts';
import { IS_PART, SETTING_CHANGED } from '../base/keys.ts';
import { defineNullable, defineSettings } from '../base/settings.ts';
import { labelOf, readItem } from '../collections/item-label.ts';
import type { ThemeColors } from '../controls/button.ts';
import type { ContentPart } from '../controls/content-layout.ts';
import { ImageLoader } from '../controls/image-loader.ts';
import {
  CONTENT_PARTS,
  CREATE_LABEL,
  CURRENT_LABEL,
  DISCARD_PARTS,
  STATE_SHADE,
  TAKES_PRESSES,
  THEME_COLORS,
} from '../controls/keys.ts';
import { Label } from '../controls/label.ts';
import { ToggleButton } from '../controls/toggle-button.ts';
import { STAGE_CONTROLS } from '../core/keys.ts';
import { drawBox } from '../looks/drawing.ts';
import { CORNER_RADIUS } from '../looks/palettes.ts';
import type { BaseList } from './base-list.ts';
import type { IItemRenderer } from './item-renderer.ts';
import { PLACE_IN_SET, SHOWS_CURSOR_ON } from './keys.ts';

export const ItemRendererLayoutOrder = {
  LABEL_ICON_ACCESSORY: 'labelIconAccessory',
  LABEL_ACCESSORY_ICON: 'labelAccessoryIcon',
} as const;
export type ItemRendererLayoutOrder = ValueOf<typeof ItemRendererLayoutOrder>;

/** Declared as a method, so that a function may take the app's own type of item. */
export type ItemFunction<Result> = { read(item: unknown): Result | null | undefined }['read'];

type Slot = 'icon' | 'accessory';

const READ_FROM_ITEM = [
  'label',
  'icon',
  'iconSource',
  'iconLabel',
  'accessory',
  'accessorySource',
  'accessoryLabel',
] as const;
const MADE_BY_FACTORY = ['label', 'iconLoader', 'iconLabel', 'accessoryLoader', 'accessoryLabel'] as const;

/**
 * A row with a label, an icon and an accessory. Each comes from a field of the item, or from a function of it. The
 * icon and the accessory may be a picture (`…Source…`), text (`…Label…`) or a display object, looked for in that order.
 * The row disposes of pictures that it has loaded, and never of an item's own textures and display objects.
 */
export abstract class BaseDefaultItemRenderer extends ToggleButton implements IItemRenderer {
  declare data: unknown;
  declare owner: BaseList | null;
  declare labelField: string;
  declare labelFunction: ItemFunction<string> | null;
  declare labelFactory: (() => Label) | null;
  declare iconField: string;
  declare iconFunction: ItemFunction<DisplayObject> | null;
  declare iconSourceField: string;
  declare iconSourceFunction: ItemFunction<Texture | Source> | null;
  declare iconLabelField: string;
  declare iconLabelFunction: ItemFunction<string> | null;
  declare iconLoaderFactory: (() => ImageLoader) | null;
  declare iconLabelFactory: (() => Label) | null;
  declare accessoryField: string;
  declare accessoryFunction: ItemFunction<DisplayObject> | null;
  declare accessorySourceField: string;
  declare accessorySourceFunction: ItemFunction<Texture | Source> | null;
  declare accessoryLabelField: string;
  declare accessoryLabelFunction: ItemFunction<string> | null;
  declare accessoryLoaderFactory: (() => ImageLoader) | null;
  declare accessoryLabelFactory: (() => Label) | null;
  declare accessoryPosition: RelativePosition;
  /** Infinity, the default, pushes the accessory to the edge. */
  declare accessoryGap: number;
  declare layoutOrder: ItemRendererLayoutOrder;

  static {
    const define = (defaults: object, choices = {}) =>
      defineSettings(BaseDefaultItemRenderer, 'data', defaults, choices);
    for (const name of READ_FROM_ITEM) {
      define({ [`${name}Field`]: name });
      defineNullable(BaseDefaultItemRenderer, 'data', Function, [`${name}Function`]);
    }
    for (const name of MADE_BY_FACTORY) defineNullable(BaseDefaultItemRenderer, 'data', Function, [`${name}Factory`]);
    define({ data: null, owner: null, isToggle: false, isFocusEnabled: false, minHeight: 44 });
    define({ paddingTop: 8, paddingRight: 12, paddingBottom: 8, paddingLeft: 12 });
    define({ gap: 12, accessoryGap: Infinity }, { gap: 'unbounded', accessoryGap: 'unbounded' });
    define({ horizontalAlign: 'left' }, { horizontalAlign: HorizontalAlign });
    const choices = { accessoryPosition: RelativePosition, layoutOrder: ItemRendererLayoutOrder };
    define({ accessoryPosition: 'right', layoutOrder: 'labelIconAccessory' }, choices);
  }

  #itemLabel = '';
  readonly #shown: Record<Slot, DisplayObject | null> = { icon: null, accessory: null };
  #loaders: Partial<Record<Slot, ImageLoader>> = {};
  #labels: Partial<Record<Slot, Label>> = {};

  constructor(properties: Partial<BaseDefaultItemRenderer> = {}) {
    super();
    this.mouseChildren = true;
    Object.assign(this, properties);
  }

  /** The label of any item. Without the field, a string, a number or an object with a `toString` is its own. */
  itemToLabel(item: unknown): string {
    return labelOf(item, this.labelField, this.labelFunction);
  }

  override describe(): Semantics | null {
    const extras = Object.values(this.#shown).map((part) => (part instanceof Label ? part.text : ''));
    const text = [this[CURRENT_LABEL], ...extras].filter(Boolean).join(', ');
    if (!this.owner?.isSelectable)
      return { role: 'listitem', text, name: this[CURRENT_LABEL], aria: this[PLACE_IN_SET] };
    return { role: 'option', text, fallbackName: 'Blank', aria: { ...this[PLACE_IN_SET], selected: this.isSelected } };
  }

  override dispose(): void {
    this[DISCARD_PARTS]();
    super.dispose();
  }

  /** @internal */
  override [SETTING_CHANGED](flag: InvalidationFlag, name: string): void {
    super[SETTING_CHANGED](flag, name);
    // A press belongs to the item, which may scroll away or be removed before the pointer lifts.
    if (name === 'data') this[STAGE_CONTROLS]?.presses.cancelFor(this);
    if (name.endsWith('Factory')) this[DISCARD_PARTS]();
  }

  /** @internal */
  protected get [PLACE_IN_SET](): Semantics['aria'] {
    return {};
  }

  /** @internal */
  protected override get [TAKES_PRESSES](): boolean {
    return this.owner?.isSelectable !== false;
  }

  /** @internal */
  protected override get [CURRENT_LABEL](): string {
    return this.#itemLabel || this.label;
  }

  protected override get currentIcon(): DisplayObject | null {
    return this.#shown.icon ?? super.currentIcon;
  }

  /** @internal */
  protected override get [CONTENT_PARTS](): ContentPart[] {
    const [label, icon] = super[CONTENT_PARTS];
    const accessory = { object: this.#shown.accessory, position: this.accessoryPosition, gap: this.accessoryGap };
    return this.layoutOrder === 'labelIconAccessory' ? [label, icon, accessory] : [label, accessory, icon];
  }

  /** @internal */
  protected override get [THEME_COLORS](): ThemeColors {
    return { fill: null, border: null, text: this.look.palette.text };
  }

  /** @internal */
  protected override [CREATE_LABEL](): Label {
    return this.labelFactory?.() ?? new Label();
  }

  protected override commit(): void {
    this.#itemLabel = this.itemToLabel(this.data);
    for (const slot of ['icon', 'accessory'] as const) this.#shown[slot] = this.#fill(slot);
    super.commit();
  }

  protected override drawBackground(): void {
    const { accent, text } = this.look.palette;
    const box = { y: 1, width: this.actualWidth, height: this.actualHeight - 2, radius: CORNER_RADIUS };
    const shade = this[TAKES_PRESSES] ? this[STATE_SHADE] : 0;
    if (this.isSelected) drawBox(this.graphics, { ...box, fill: accent, alpha: 0.16 + shade });
    else if (shade) drawBox(this.graphics, { ...box, fill: text, alpha: 0.8 * shade });
    if (this.owner?.[SHOWS_CURSOR_ON](this)) drawBox(this.graphics, { ...box, border: accent, borderWidth: 2 });
  }

  /** @internal */
  protected override [DISCARD_PARTS](): void {
    super[DISCARD_PARTS]();
    for (const own of [...Object.values(this.#loaders), ...Object.values(this.#labels)]) own.dispose();
    this.#loaders = {};
    this.#labels = {};
  }

  #fill(slot: Slot): DisplayObject | null {
    const { data } = this;
    const loaders = this.#loaders;
    const labels = this.#labels;
    const source = readItem(data, this[`${slot}SourceField`], this[`${slot}SourceFunction`]);
    if (source) loaders[slot] ??= this[`${slot}LoaderFactory`]?.() ?? new ImageLoader();
    const loader = loaders[slot] && Object.assign(loaders[slot], { [IS_PART]: true, source });
    if (source && loader) return loader;
    const text = readItem(data, this[`${slot}LabelField`], this[`${slot}LabelFunction`]);
    if (text !== null) {
      labels[slot] ??= this[`${slot}LabelFactory`]?.() ?? new Label({ styleName: 'detail' });
      return Object.assign(labels[slot], { [IS_PART]: true, text, isEnabled: this.isEnabled });
    }
    const object = readItem(data, this[`${slot}Field`], this[`${slot}Function`]);
    return object instanceof DisplayObject ? object : null;
  }
}

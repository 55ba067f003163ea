import type { ValueOf } from '../../foundation/arguments.ts';
import type { Event } from '../../foundation/events/event.ts';
import type { Stage } from '../../scene/stage/stage.ts';
import { childrenOf, type DisplayObject } from '../../scene/tree/display-object.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import type { InvalidationFlag } from '../base/invalidation.ts';
import { SETTING_CHANGED } from '../base/keys.ts';
import { AUTO, isSet, orElse, type Size } from '../base/numbers.ts';
import { defineSettings } from '../base/settings.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { FILLS_ITS_BOX, IMPOSE_SIZE } from '../core/keys.ts';
import { Layout } from '../layouts/layout.ts';
import { drawBox } from '../looks/drawing.ts';
import { NEEDED_SIZE } from './keys.ts';

export const AutoSizeMode = { CONTENT: 'content', STAGE: 'stage' } as const;
export type AutoSizeMode = ValueOf<typeof AutoSizeMode>;

const CARD_RADIUS = 12;

/** A container that lets a layout position its children. Without one they stay where they are put. */
export class LayoutGroup extends FeathersControl {
  /** A raised panel with round corners. */
  static readonly ALTERNATE_STYLE_NAME_CARD = 'card';

  declare layout: Layout | null;
  /** With "stage", a group that has no size set is as large as the stage. */
  declare autoSizeMode: AutoSizeMode;
  /** NaN for none. */
  declare backgroundColor: number;
  declare cornerRadius: number;

  static {
    defineSettings(
      LayoutGroup,
      'layout',
      { layout: null, autoSizeMode: 'content' },
      { layout: Layout, autoSizeMode: AutoSizeMode },
    );
    defineSettings(LayoutGroup, 'styles', { backgroundColor: AUTO, cornerRadius: 0 });
  }

  #watchedLayout: Layout | null = null;
  #hasBackground = false;

  constructor(layout: Layout | null = null) {
    super();
    if (layout) this.layout = layout;
    const childrenChanged = ({ target }: Event) => (target as DisplayObject).parent === this && this.readjustLayout();
    this.addEventListener('added', childrenChanged);
    this.addEventListener('removed', childrenChanged);
  }

  /** Lays the children out again. Call it after moving one, or after resizing one that is not a control. */
  readjustLayout(): void {
    this.invalidate('layout');
  }

  override setChildIndex(child: DisplayObject, index: number): void {
    super.setChildIndex(child, index);
    this.readjustLayout();
  }

  override swapChildrenAt(index1: number, index2: number): void {
    super.swapChildrenAt(index1, index2);
    this.readjustLayout();
  }

  override sortChildren(compare: (a: DisplayObject, b: DisplayObject) => number): void {
    super.sortChildren(compare);
    this.readjustLayout();
  }

  override describe(): Semantics | null {
    return this.accessibleName ? { role: 'group' } : null;
  }

  override dispose(): void {
    this.#watchLayout(null);
    super.dispose();
  }

  /** @internal What the children need within sides that are NaN where they are open. It may be more. */
  [NEEDED_SIZE](width: number, height: number): Size {
    if (this.layout) return this.layout.measure(this.#layoutItems, width, height);
    const boxes = this.#layoutItems.map((item) => item.bounds);
    const furthest = (edge: 'right' | 'bottom') => boxes.reduce((most, box) => Math.max(most, box[edge]), 0);
    return { width: furthest('right'), height: furthest('bottom') };
  }

  /** @internal */
  override [SETTING_CHANGED](flag: InvalidationFlag, name: string): void {
    super[SETTING_CHANGED](flag, name);
    if (name !== 'layout') return;
    this.#watchLayout(this.layout);
    for (const child of childrenOf(this)) if (child instanceof FeathersControl) child[IMPOSE_SIZE](AUTO, AUTO);
  }

  /** @internal */
  protected override get [FILLS_ITS_BOX](): boolean {
    return false;
  }

  protected override get focusRingRadius(): null {
    return null;
  }

  protected override stageChanged(stage: Stage | null, previous: Stage | null): void {
    previous?.removeEventListener('resize', this.#stageResized);
    if (this.autoSizeMode !== 'stage') return;
    stage?.addEventListener('resize', this.#stageResized);
    this.#stageResized();
  }

  protected override commit(): void {
    if (this.autoSizeMode === 'stage') this.stage?.addEventListener('resize', this.#stageResized);
  }

  protected override measureContent(width: number): Size {
    const stage = this.autoSizeMode === 'stage' && this.stage;
    return stage
      ? { width: stage.stageWidth, height: stage.stageHeight }
      : this[NEEDED_SIZE](width, this.explicitHeight);
  }

  protected override draw(): void {
    const { actualWidth: width, actualHeight: height, backgroundColor, cornerRadius } = this;
    const { surface, divider } = this.look.palette;
    const isCard = this.styleNameList.contains('card');
    // Without a background of its own, it leaves `graphics` to the app.
    if (this.#hasBackground) this.graphics.clear();
    this.#hasBackground = isCard || isSet(backgroundColor);
    if (this.#hasBackground) {
      const card = isCard && { border: divider, radius: cornerRadius || CARD_RADIUS };
      drawBox(this.graphics, { width, height, radius: cornerRadius, fill: orElse(backgroundColor, surface), ...card });
    }
    this.layout?.arrange(this.#layoutItems, width, height);
  }

  get #layoutItems(): DisplayObject[] {
    return childrenOf(this).filter((child) => !(child instanceof FeathersControl) || child.includeInLayout);
  }

  #watchLayout(layout: Layout | null): void {
    this.#watchedLayout?.removeEventListener('change', this.#layoutChanged);
    this.#watchedLayout = layout;
    layout?.addEventListener('change', this.#layoutChanged);
  }

  readonly #layoutChanged = (): void => this.readjustLayout();

  readonly #stageResized = (): void => this.invalidate('size');
}

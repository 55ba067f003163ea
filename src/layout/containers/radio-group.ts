import type { Semantics } from '../accessibility/semantics.ts';
import { Radio } from '../controls/radio.ts';
import { ToggleGroup } from '../controls/toggle-group.ts';
import { DISPATCH_TYPE } from '../core/keys.ts';
import type { Layout } from '../layouts/layout.ts';
import { VerticalLayout } from '../layouts/linear-layouts.ts';
import { LayoutGroup } from './layout-group.ts';

/**
 * A container whose `Radio` children share a `ToggleGroup`, and which a screen reader announces as one question.
 * It sends `change` when its group does.
 */
export class RadioGroup extends LayoutGroup {
  readonly toggleGroup: ToggleGroup<Radio> = new ToggleGroup();

  /** @param layout By default, a column. */
  constructor(layout: Layout | null = new VerticalLayout({ gap: 8, horizontalAlign: 'justify' })) {
    super(layout);
    const { toggleGroup } = this;
    const isChild = (target: unknown): target is Radio => target instanceof Radio && target.parent === this;
    this.addEventListener('added', ({ target }) => isChild(target) && toggleGroup.addItem(target));
    this.addEventListener('removed', ({ target }) => isChild(target) && toggleGroup.removeItem(target));
    toggleGroup.addEventListener('change', () => this[DISPATCH_TYPE]('change'));
  }

  override describe(): Semantics {
    return { role: 'radiogroup', fallbackName: 'Choices' };
  }
}

import { FOCUS } from '../../scene/input/stage-input.ts';
import type { Stage } from '../../scene/stage/stage.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { StageControls } from './stage-controls.ts';

/** Reads and moves the focus of a stage. Tab, the focus ring and the page's focus work without making one. */
export class FocusManager {
  constructor(readonly stage: Stage) {}

  get focus(): DisplayObject | null {
    return this.stage.focus;
  }

  set focus(value: DisplayObject | null) {
    this.stage.focus = value;
  }

  /** Whether the ring shows. A pointer hides it until the next key. */
  get isFocusVisible(): boolean {
    return StageControls.of(this.stage).focus.isFocusVisible;
  }

  /** What Tab visits, in order. */
  get tabOrder(): DisplayObject[] {
    return this.stage.input[FOCUS].tabOrder;
  }

  /** As Tab does. Returns false, leaving nothing focused, if there is no next object. */
  focusNext(): boolean {
    return this.stage.input[FOCUS].tab(false);
  }

  focusPrevious(): boolean {
    return this.stage.input[FOCUS].tab(true);
  }
}

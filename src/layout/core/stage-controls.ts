import { MOUSE, POINTER } from '../../scene/input/stage-input.ts';
import type { Stage } from '../../scene/stage/stage.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { NODE } from '../../scene/tree/node.ts';
import type { StageLink } from '../../scene/tree/stage-link.ts';
import { depthOf } from '../../scene/tree/structure.ts';
import { DomMirror } from '../accessibility/dom-mirror.ts';
import { isDark } from '../looks/drawing.ts';
import { DEFAULT_FONT, type Look, PALETTES } from '../looks/palettes.ts';
import type { Theme } from '../themes/theme.ts';
import type { FeathersControl } from './feathers-control.ts';
import { FocusTracker } from './focus-tracker.ts';
import { NEEDS_LAYOUT, RESTYLE } from './keys.ts';
import { LayoutRound } from './layout-round.ts';
import { Presses } from './presses.ts';

const byStage = new WeakMap<Stage, StageControls>();

/** @internal What the controls of one stage share: the queue of layouts, the theme, the focus and the page's mirror. */
export class StageControls {
  readonly presses: Presses;
  readonly focus: FocusTracker;
  /** Null where the stage is in no page. */
  readonly mirror: DomMirror | null;
  readonly members = new Set<FeathersControl>();
  readonly #queue = new Set<FeathersControl>();
  /** Serves while the app has set no theme, with the palette that suits the stage's colour. */
  #plainLook: Look = { palette: { ...PALETTES.light }, font: DEFAULT_FONT };
  #isPlainLookDark = false;
  #chosenTheme: Theme | null = null;
  #flushing = false;

  private constructor(readonly stage: Stage) {
    this.presses = new Presses(stage);
    this.mirror = stage.element && new DomMirror(this, stage.element);
    this.focus = new FocusTracker(this);
    // After the app's own listeners, which may still change controls.
    stage.addEventListener('render', () => this.#flush(), false, -1);
    (stage[NODE].stageLink as StageLink).afterFrame = (drew) => {
      this.focus.dropIfHidden();
      this.mirror?.update(drew);
      this.#followStageColor();
    };
  }

  static of(stage: Stage): StageControls {
    const controls = byStage.get(stage) ?? new StageControls(stage);
    byStage.set(stage, controls);
    return controls;
  }

  get look(): Look {
    return this.#chosenTheme?.look ?? this.#plainLook;
  }

  get theme(): Theme | null {
    return this.#chosenTheme;
  }

  set theme(theme: Theme) {
    this.#chosenTheme?.removeEventListener('change', this.#restyle);
    this.#chosenTheme = theme;
    // Weakly, since a theme may outlive the stages that it serves.
    theme.addEventListener('change', this.#restyle, false, 0, true);
    this.#restyle();
  }

  isControl(object: DisplayObject | null): object is FeathersControl {
    return this.members.has(object as FeathersControl);
  }

  add(control: FeathersControl): void {
    this.#followStageColor();
    this.members.add(control);
    this.mirror?.treeChanged();
  }

  remove(control: FeathersControl): void {
    this.members.delete(control);
    this.#queue.delete(control);
    this.presses.cancelFor(control);
    this.mirror?.remove(control);
  }

  enqueue(control: FeathersControl): void {
    this.#queue.add(control);
    if (!this.#flushing) this.stage.invalidate();
  }

  #flush(): void {
    if (this.#queue.size === 0) return;
    const round = new LayoutRound();
    this.#flushing = true;
    try {
      this.#layOutQueue(round);
      this.#followPointer();
      this.#layOutQueue(round);
    } finally {
      this.#flushing = false;
    }
    round.finish();
  }

  #layOutQueue(round: LayoutRound): void {
    while (this.#queue.size > 0) {
      const waiting = [...this.#queue].filter((control) => control[NEEDS_LAYOUT]);
      const byDepth = waiting
        .map((control) => ({ control, depth: depthOf(control[NODE]) }))
        .sort((a, b) => a.depth - b.depth);
      this.#queue.clear();
      for (const { control } of byDepth) if (control[NEEDS_LAYOUT]) round.visitQueued(control);
    }
  }

  /** A layout or a scroll may have put another control under a pointer that has not moved. */
  #followPointer(): void {
    const mouse = this.stage.input[POINTER](MOUSE);
    if (!mouse?.path.some((object) => this.isControl(object))) return;
    mouse.hover(this.stage.hitTest(mouse.position) ?? this.stage);
  }

  #followStageColor(): void {
    if (this.#chosenTheme || this.#isPlainLookDark === isDark(this.stage.color)) return;
    this.#isPlainLookDark = !this.#isPlainLookDark;
    this.#plainLook = { ...this.#plainLook, palette: { ...PALETTES[this.#isPlainLookDark ? 'dark' : 'light'] } };
    this.#restyle();
  }

  readonly #restyle = (): void => {
    if (this.#chosenTheme) this.stage.color = this.#chosenTheme.look.palette.background;
    for (const control of this.members) control[RESTYLE]();
  };
}

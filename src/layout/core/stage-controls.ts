import type { DisplayObject } from '../../scene/display/display-object.ts';
import { depthOf } from '../../scene/display/spaces.ts';
import type { Stage } from '../../scene/stage/stage.ts';
import { DomMirror } from '../accessibility/dom-mirror.ts';
import { FocusTracker } from '../accessibility/focus-tracker.ts';
import { isDark } from '../themes/drawing.ts';
import { Theme } from '../themes/theme.ts';
import type { FeathersControl } from './feathers-control.ts';
import { LayoutRound } from './invalidation.ts';
import { Presses } from './presses.ts';

const byStage = new WeakMap<Stage, StageControls>();

/** @internal What the controls of one stage share: the queue of layouts, the theme, the focus and the page's mirror. */
export class StageControls {
  readonly presses: Presses;
  readonly focus: FocusTracker;
  /** Null where the stage is in no page. */
  readonly mirror: DomMirror | null;
  readonly members = new Set<FeathersControl>();
  private readonly queue = new Set<FeathersControl>();
  /** Serves while the app has set none, in the mode that suits the stage's colour. */
  private readonly fallbackTheme = new Theme();
  private chosenTheme: Theme | null = null;
  private flushing = false;

  private constructor(readonly stage: Stage) {
    this.presses = new Presses(stage);
    this.mirror = stage.element && new DomMirror(this, stage.element);
    this.focus = new FocusTracker(this);
    // After the app's own listeners, which may still change controls.
    stage.addEventListener('render', () => this.flush(), false, -1);
    stage.afterFrame = (drew) => {
      this.focus.dropIfHidden();
      this.mirror?.update(drew);
      this.followStageColor();
    };
    this.fallbackTheme.addEventListener('change', this.restyle);
  }

  static of(stage: Stage): StageControls {
    const controls = byStage.get(stage) ?? new StageControls(stage);
    byStage.set(stage, controls);
    return controls;
  }

  get theme(): Theme {
    return this.chosenTheme ?? this.fallbackTheme;
  }

  set theme(theme: Theme) {
    this.chosenTheme?.removeEventListener('change', this.restyle);
    this.chosenTheme = theme;
    // Weakly, since a theme may outlive the stages that it serves.
    theme.addEventListener('change', this.restyle, false, 0, true);
    this.restyle();
  }

  isControl(object: DisplayObject | null): object is FeathersControl {
    return this.members.has(object as FeathersControl);
  }

  add(control: FeathersControl): void {
    this.followStageColor();
    this.members.add(control);
    this.mirror?.treeChanged();
  }

  remove(control: FeathersControl): void {
    this.members.delete(control);
    this.queue.delete(control);
    this.presses.cancelFor(control);
    this.mirror?.remove(control);
  }

  enqueue(control: FeathersControl): void {
    this.queue.add(control);
    if (!this.flushing) this.stage.invalidate();
  }

  private flush(): void {
    if (this.queue.size === 0) return;
    const round = new LayoutRound();
    this.flushing = true;
    try {
      this.layOutQueue(round);
      this.followPointer();
      this.layOutQueue(round);
    } finally {
      this.flushing = false;
    }
    round.finish();
  }

  private layOutQueue(round: LayoutRound): void {
    while (this.queue.size > 0) {
      const waiting = [...this.queue].filter((control) => control.needsLayout);
      const byDepth = waiting
        .map((control) => ({ control, depth: depthOf(control) }))
        .sort((a, b) => a.depth - b.depth);
      this.queue.clear();
      for (const { control } of byDepth) if (control.needsLayout) round.visit(control);
    }
  }

  /** A layout or a scroll may have put another control under a pointer that has not moved. */
  private followPointer(): void {
    const { mouse } = this.stage.input;
    if (!mouse.path.some((object) => this.isControl(object))) return;
    mouse.hover(this.stage.hitTest(mouse.position) ?? this.stage);
  }

  private followStageColor(): void {
    if (!this.chosenTheme) this.fallbackTheme.mode = isDark(this.stage.color) ? 'dark' : 'light';
  }

  private readonly restyle = (): void => {
    if (this.chosenTheme) this.stage.color = this.chosenTheme.look.palette.background;
    for (const control of this.members) control.restyle();
  };
}

import { invalidParameter, requireInstance, show } from '../../foundation/arguments.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Stage } from '../../scene/stage/stage.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import type { EnterFrameEvent } from '../../scene/tree/enter-frame-event.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { NO_SIZE, type Size } from '../base/numbers.ts';
import { defineSettings } from '../base/settings.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { DISPATCH_TYPE, STAGE_CONTROLS } from '../core/keys.ts';
import { isShowing, isWithin, tabStopsIn } from '../core/reach.ts';
import { placeItem } from '../layouts/items.ts';

/** Makes a new screen, from the data that it is opened with. */
export type ScreenFactory<Data> = (data: Data) => FeathersControl;

type ScreenID<Screens> = keyof Screens & string;
type DataArgument<Data> = undefined extends Data ? [data?: Data] : [data: Data];

interface Entry<ID> {
  readonly id: ID;
  readonly screen: FeathersControl;
  /** What had the focus when another screen covered it. */
  focus: DisplayObject | null;
}

interface Slide {
  readonly leaving: FeathersControl;
  /** 1 if the new screen comes from the far side, as for a push, and -1 if it comes back. */
  readonly way: number;
  progress: number;
}

const prefersStillness = (stage: Stage): boolean =>
  stage.element?.ownerDocument.defaultView?.matchMedia('(prefers-reduced-motion: reduce)').matches ?? false;

/**
 * Shows the top one of a stack of screens. A covered screen keeps its state, and one that leaves the stack is disposed
 * of. It sends `change` for each new `activeScreen`, and `transitionComplete` once that has slid into place.
 * As a child of the stage with no size set, it fills the stage.
 *
 * @typeParam Screens The data of each screen by its ID, with `undefined` for one that takes none.
 */
export class StackScreenNavigator<Screens extends object = Record<string, unknown>> extends FeathersControl {
  /** In seconds. Screens change at once if it is 0, or if the user has asked the system for less motion. */
  declare transitionDuration: number;

  static {
    defineSettings(StackScreenNavigator, 'state', { transitionDuration: 0.25 });
  }

  readonly #factories = new Map<string, ScreenFactory<never>>();
  readonly #stack: Entry<ScreenID<Screens>>[] = [];
  #slide: Slide | null = null;

  get activeScreen(): FeathersControl | null {
    return this.#stack.at(-1)?.screen ?? null;
  }

  get activeScreenID(): ScreenID<Screens> | null {
    return this.#stack.at(-1)?.id ?? null;
  }

  /** The screen at the bottom, which is the first that was pushed. */
  get rootScreenID(): ScreenID<Screens> | null {
    return this.#stack[0]?.id ?? null;
  }

  /** How many screens there are, counting the active one. */
  get stackCount(): number {
    return this.#stack.length;
  }

  addScreen<ID extends ScreenID<Screens>>(id: ID, factory: ScreenFactory<Screens[ID]>): void {
    requireInstance<unknown>(factory, Function, 'factory', 'a function that makes the screen');
    if (this.hasScreen(id)) throw invalidParameter(`There is a screen ${show(id)} already. Use another ID.`);
    this.#factories.set(id, factory);
  }

  hasScreen(id: string): boolean {
    return this.#factories.has(id);
  }

  /** Covers the active screen with a new one. */
  pushScreen<ID extends ScreenID<Screens>>(id: ID, ...[data]: DataArgument<Screens[ID]>): FeathersControl {
    const entry = this.#create(id, data);
    this.#cutSlideShort();
    this.#change(this.#stack.length, entry);
    return entry.screen;
  }

  /** Puts a new screen in the place of the active one. */
  replaceScreen<ID extends ScreenID<Screens>>(id: ID, ...[data]: DataArgument<Screens[ID]>): FeathersControl {
    const entry = this.#create(id, data);
    this.#cutSlideShort();
    this.#change(Math.max(0, this.#stack.length - 1), entry);
    return entry.screen;
  }

  /** Goes back by one screen, and gives the focus to what had it there. The root screen stays. */
  popScreen(): void {
    if (this.#stack.length > 1) this.#cutSlideShort();
    if (this.#stack.length > 1) this.#change(this.#stack.length - 1, null);
  }

  popToRootScreen(): void {
    if (this.#stack.length > 1) this.#cutSlideShort();
    if (this.#stack.length > 1) this.#change(1, null);
  }

  override describe(): Semantics {
    return { role: this.accessibleName ? 'group' : undefined, clips: true };
  }

  protected override stageChanged(stage: Stage | null, previous: Stage | null): void {
    previous?.removeEventListener('resize', this.#stageResized);
    stage?.addEventListener('resize', this.#stageResized);
    this.#stageResized();
    if (!stage) this.#finishSlide();
  }

  protected override measureContent(width: number): Size {
    const { stage } = this;
    if (stage && this.parent === stage) return { width: stage.stageWidth, height: stage.stageHeight };
    return this.activeScreen?.preferredSize(width) ?? NO_SIZE;
  }

  protected override draw(): void {
    const { activeScreen, actualWidth: width, actualHeight: height } = this;
    const slide = this.#slide;
    const x = slide ? Math.round(slide.way * width * (1 - slide.progress) ** 3) : 0;
    if (activeScreen) placeItem(activeScreen, x, 0, width, height);
    if (slide) placeItem(slide.leaving, x - slide.way * width, 0, width, height);
    this.scrollRect = slide && new Rectangle(0, 0, width, height);
  }

  #create(id: ScreenID<Screens>, data: unknown): Entry<ScreenID<Screens>> {
    const factory = this.#factories.get(id);
    const known = () => [...this.#factories.keys()].map(show).join(', ') || 'none';
    if (!factory) throw invalidParameter(`There is no screen ${show(id)}. Those added with addScreen are: ${known()}.`);
    const screen = factory(data as never);
    requireInstance<FeathersControl>(screen, FeathersControl, `The result of ${show(id)}'s factory`, 'a control');
    if (screen.parent === this)
      throw invalidParameter(`The factory of ${show(id)} gave a screen that is in use. Make a new one each time.`);
    return { id, screen, focus: null };
  }

  /** Keeps the first screens of the stack, and may add one. */
  #change(numKept: number, added: Entry<ScreenID<Screens>> | null): void {
    const { stage } = this;
    const leaving = this.#stack.at(-1);
    const focus = stage?.focus ?? null;
    if (leaving) leaving.focus = isWithin(leaving.screen, focus) ? focus : null;
    for (const gone of this.#stack.splice(numKept)) if (gone !== leaving) gone.screen.removeFromParent(true);
    if (added) this.#stack.push(added);
    const entering = this.#stack[this.#stack.length - 1];
    Object.assign(this.addChild(entering.screen), { visible: true, touchable: true, tabChildren: true });
    this.invalidate('layout');
    if (leaving) {
      Object.assign(leaving.screen, { touchable: false, tabChildren: false });
      if (leaving.focus) this.#focusOn(entering);
      this.#slide = { leaving: leaving.screen, way: added ? 1 : -1, progress: 0 };
      this.addEventListener('enterFrame', this.#advance);
      this.invalidate('scroll');
    }
    try {
      this[DISPATCH_TYPE]('change');
    } finally {
      if (!stage || !(this.transitionDuration > 0) || prefersStillness(stage)) this.#finishSlide();
    }
  }

  /** After a tap, the screen itself takes the focus, since a field would open the soft keyboard. */
  #focusOn({ screen, focus }: Entry<string>): void {
    this.validate();
    const controls = this[STAGE_CONTROLS];
    if (!controls) return;
    const isUsable = focus && isWithin(screen, focus) && isShowing(focus) && focus.tabEnabled;
    const first = controls.focus.isFocusVisible ? tabStopsIn(screen)[0] : undefined;
    controls.stage.focus = isUsable ? focus : (first ?? screen);
  }

  /** A listener to `transitionComplete` may navigate, so the stack is to be read only after this. */
  #cutSlideShort(): void {
    this.#finishSlide();
    // A slide that the listener began ends unannounced, or one that always navigates would never let go.
    this.#endSlide();
  }

  #finishSlide(): void {
    if (!this.#slide) return;
    this.#endSlide();
    this[DISPATCH_TYPE]('transitionComplete');
  }

  #endSlide(): void {
    const leaving = this.#slide?.leaving;
    if (!leaving) return;
    this.#slide = null;
    this.removeEventListener('enterFrame', this.#advance);
    if (this.#stack.some(({ screen }) => screen === leaving)) leaving.visible = false;
    else leaving.removeFromParent(true);
    this.invalidate('scroll');
  }

  readonly #stageResized = (): void => this.invalidate('size');

  readonly #advance = ({ passedTime }: EnterFrameEvent): void => {
    if (!this.#slide) return;
    this.#slide.progress += passedTime / this.transitionDuration;
    this.invalidate('scroll');
    // A clock that stands still would leave it half way.
    if (!(this.#slide.progress < 1) || passedTime === 0) this.#finishSlide();
  };
}

import { Event } from '../../foundation/events/event.ts';
import type { Point } from '../../foundation/geom/point.ts';
import type { DisplayObject } from '../../scene/display/display-object.ts';
import { Shape } from '../../scene/graphics/shape.ts';
import type { Stage } from '../../scene/stage/stage.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { LayoutData } from '../layouts/layout-data.ts';
import type { ITextEditor } from '../text/text-editor.ts';
import { drawBox } from '../themes/drawing.ts';
import { DEFAULT_FONT, type Look, PALETTES } from '../themes/palettes.ts';
import type { ControlClass, IStyleProvider } from '../themes/style-provider.ts';
import type { InvalidationFlag } from './invalidation.ts';
import { defineSettings } from './settings.ts';
import { StageControls } from './stage-controls.ts';
import { TokenList } from './token-list.ts';
import { ValidatingSprite } from './validating-sprite.ts';

const FIRST = Number.MAX_SAFE_INTEGER;
const RING_WIDTH = 2;

/**
 * The base of every control. Setting a property only marks the control, which is then laid out once, just before the
 * stage is drawn. It sends `resize` after a layout at a new size.
 */
export class FeathersControl extends ValidatingSprite {
  /** Makes the editor of each `TextInput` that has no factory of its own. Null stands for a `StageTextTextEditor`. */
  static defaultTextEditorFactory: (() => ITextEditor) | null = null;

  declare isEnabled: boolean;
  /** Whether Tab and clicks give it the focus while it is enabled. */
  declare isFocusEnabled: boolean;
  /** If false, the parent's layout leaves it alone. A control that is merely invisible keeps its place. */
  declare includeInLayout: boolean;
  /** Tells the parent's layout how to treat this control. */
  declare layoutData: LayoutData | null;
  /** What a screen reader calls it, where it has no label or the label will not do. */
  declare accessibleName: string;
  declare accessibleDescription: string;
  /** Styles this control instead of the theme's provider for its class. */
  declare styleProvider: IStyleProvider | null;

  static {
    const state = { isEnabled: true, isFocusEnabled: false, accessibleName: '', accessibleDescription: '' };
    defineSettings(FeathersControl, 'state', state);
    defineSettings(FeathersControl, 'size', { includeInLayout: true, layoutData: null }, { layoutData: LayoutData });
    defineSettings(FeathersControl, 'styles', { styleProvider: null });
  }

  readonly styleNameList: TokenList = new TokenList(() => this.restyle());
  /** @internal A piece of another control, which styles it and speaks for it. */
  isPart = false;
  /** @internal Null off stage. */
  stageControls: StageControls | null = null;
  private currentLook: Look = { palette: PALETTES.light, font: DEFAULT_FONT };
  private styled = false;
  private ring: Shape | null = null;
  private watchedLayoutData: LayoutData | null = null;

  constructor() {
    super();
    this.tabEnabled = this.isFocusEnabled;
    this.addEventListener('addedToStage', () => this.attach(this.stage), false, FIRST);
    this.addEventListener('removedFromStage', () => this.attach(null), false, -FIRST);
    this.addEventListener('removed', ({ target }) => target === this && this.imposeSize(Number.NaN, Number.NaN));
  }

  /** `styleNameList` as one string. */
  get styleName(): string {
    return this.styleNameList.value;
  }

  set styleName(value: string) {
    this.styleNameList.value = value;
  }

  /** The colours and the font of the stage's theme. */
  get look(): Look {
    return this.currentLook;
  }

  get hasFocus(): boolean {
    return this.stage?.focus === this;
  }

  /** Takes the focus, if it is enabled and on a stage. */
  setFocus(): void {
    if (this.stage && this.isEnabled) this.stage.focus = this;
  }

  /** Its whole box takes pointers, whether or not anything is drawn there. */
  override hitTest(localPoint: Readonly<Point>): DisplayObject | null {
    if (!this.admitsPointer(localPoint)) return null;
    const inside = this.getBounds(this).containsPoint(localPoint);
    return (this.mouseChildren ? super.hitTest(localPoint) : null) ?? (inside && this.fillsItsBox ? this : null);
  }

  /** Also removes its elements from the page, and its listeners from whatever it watches. */
  override dispose(): void {
    if (this.stage && this.hasFocus) this.stage.focus = null;
    this.attach(null);
    this.watchLayoutData(null);
    this.tabEnabled = this.touchable = false;
    super.dispose();
  }

  /** What screen readers are told of it. With null, only its children are mirrored in the page. */
  describe(): Semantics | null {
    return null;
  }

  /** Does what a click would. A screen reader calls it. */
  activate(): void {}

  /** @internal */
  restyle(): void {
    if (this.settingValues.theming) return;
    this.styled = false;
    this.invalidate('all');
  }

  /** @internal */
  override settingChanged(flag: InvalidationFlag, name: string): void {
    super.settingChanged(flag, name);
    if (name === 'styleProvider') this.restyle();
    if (name === 'layoutData') this.watchLayoutData(this.layoutData);
    if (name !== 'isEnabled' && name !== 'isFocusEnabled') return;
    this.tabEnabled = this.isEnabled && this.isFocusEnabled;
    if (this.stage && this.hasFocus && !this.isEnabled) this.stage.focus = null;
  }

  /** Whether it has the focus, and the user is at the keyboard. */
  protected get showsFocus(): boolean {
    return this.hasFocus && this.stageControls?.focus.isFocusVisible === true;
  }

  /** @internal */
  protected get fillsItsBox(): boolean {
    return true;
  }

  /** @internal The search for a style provider goes up to this class, so that a check is not styled as a button. */
  protected get styleClass(): ControlClass {
    return FeathersControl;
  }

  /** The corner radius that the focus ring follows, or null if the control shows its focus in another way. */
  protected get focusRingRadius(): number | null {
    return 6;
  }

  /** Called as it comes onto a stage, and with null as it leaves or is disposed of. */
  protected stageChanged(_stage: Stage | null, _previous: Stage | null): void {}

  /** @internal Adds a child of its own, even where the public child methods lead elsewhere. */
  protected addPart<T extends DisplayObject>(part: T, index = this.children.length): T {
    if (part instanceof FeathersControl) part.isPart = true;
    return super.addChildAt(part, index);
  }

  /** @internal */
  protected dispatchType(type: string): void {
    this.dispatchEvent(new Event(type));
  }

  /** @internal */
  protected override enqueueLayout(): void {
    this.stageControls?.enqueue(this);
  }

  /** @internal */
  protected override runStyleProvider(): void {
    if (this.styled) return;
    this.styled = true;
    const { settingValues: settings, stageControls } = this;
    const theme = stageControls?.theme;
    if (theme) this.currentLook = theme.look;
    const stale = [...settings.themed.keys()];
    settings.themed.clear();
    for (const name of stale) this.settingChanged('styles', name);
    const provider = this.styleProvider ?? (this.isPart ? null : theme?.findProvider(this, this.styleClass));
    settings.theming = true;
    try {
      provider?.applyStyles(this);
    } finally {
      settings.theming = false;
    }
  }

  /** @internal */
  protected override laidOut(): void {
    this.stageControls?.mirror?.invalidate(this);
    const radius = this.showsFocus ? this.focusRingRadius : null;
    this.ring?.graphics.clear();
    if (radius === null) return;
    this.ring ??= this.addPart(Object.assign(new Shape(), { touchable: false }));
    const out = 2 * RING_WIDTH;
    const box = { x: -out, y: -out, width: this.actualWidth + 2 * out, height: this.actualHeight + 2 * out };
    const border = this.look.palette.accent;
    drawBox(this.ring.graphics, { ...box, radius: radius + out, border, borderWidth: RING_WIDTH });
  }

  private attach(stage: Stage | null): void {
    const previous = this.stageControls;
    const next = stage && !this.isDisposed ? StageControls.of(stage) : null;
    if (next === previous) return;
    previous?.remove(this);
    this.stageControls = next;
    next?.add(this);
    if (next && next.theme.look !== this.currentLook) this.restyle();
    else if (next) this.invalidate('state');
    this.stageChanged(next?.stage ?? null, previous?.stage ?? null);
  }

  private watchLayoutData(data: LayoutData | null): void {
    this.watchedLayoutData?.removeEventListener('change', this.layoutDataChanged);
    this.watchedLayoutData = data;
    data?.addEventListener('change', this.layoutDataChanged);
  }

  private readonly layoutDataChanged = (): void => this.invalidate('size');
}

import { invalidParameter, show } from '../../foundation/arguments.ts';
import { Event } from '../../foundation/events/event.ts';
import type { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Shape } from '../../scene/display/shape.ts';
import { Sprite } from '../../scene/display/sprite.ts';
import type { Stage } from '../../scene/stage/stage.ts';
import { boundsOfRectangle } from '../../scene/tree/bounds.ts';
import { childrenOf, type DisplayObject, WILL_RESCALE } from '../../scene/tree/display-object.ts';
import { admitsPointer } from '../../scene/tree/hit-test.ts';
import { NODE } from '../../scene/tree/node.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { LayoutDirection } from '../base/alignment.ts';
import { type InvalidationFlag, mayResize } from '../base/invalidation.ts';
import { IS_PART, LABEL_TEXT, LENT_ROLE, RIGHT_TO_LEFT, SETTING_CHANGED, SETTING_VALUES } from '../base/keys.ts';
import { AUTO, clamp, isSet, NO_SIZE, orElse, type Size } from '../base/numbers.ts';
import { defineSettings, Settings } from '../base/settings.ts';
import { TokenList } from '../base/token-list.ts';
import { drawBox } from '../looks/drawing.ts';
import { DEFAULT_FONT, type Look, PALETTES } from '../looks/palettes.ts';
import type { ITextEditor } from '../text/text-editor.ts';
import type { ControlClass, IStyleProvider } from '../themes/style-provider.ts';
import {
  ABANDON_LAYOUT,
  ADD_MEMBER,
  ADD_PART,
  DISPATCH_TYPE,
  FILLS_ITS_BOX,
  FIND_PROVIDER,
  IMPOSE_SIZE,
  LAID_OUT,
  LAY_OUT,
  NEEDS_LAYOUT,
  RESTYLE,
  STAGE_CONTROLS,
  STYLE_CLASS,
} from './keys.ts';
import { LayoutData } from './layout-data.ts';
import { LayoutRound } from './layout-round.ts';
import { StageControls } from './stage-controls.ts';

const FIRST = Number.MAX_SAFE_INTEGER;
const RING_WIDTH = 2;

function checkedSide(value: number, name: string): number {
  if (typeof value === 'number' && Math.abs(value) !== Infinity) return Math.max(value, 0);
  throw invalidParameter(`${name} is ${show(value)}. Use a finite number, or NaN to let the control measure itself.`);
}

// Outside the class, since tsc breaks the static block of a class whose private methods name it.
function controlAround({ parent }: DisplayObject): FeathersControl | null {
  return !parent || parent instanceof FeathersControl ? parent : controlAround(parent);
}

function invalidateTree(object: DisplayObject): void {
  if (object instanceof FeathersControl) object.invalidate('all');
  for (const child of childrenOf(object)) invalidateTree(child);
}

/**
 * The base of every control. Setting a property only marks the control, which is then laid out once, just before the
 * stage is drawn. It sends `resize` after a layout at a new size.
 *
 * A layout has three steps, each done only when needed: `commit` hands properties on to the control's parts,
 * `measureContent` says what size it would like, and `draw` lays it out at the size that it got.
 */
export class FeathersControl extends Sprite {
  /** Makes the editor of each `TextInput` that has no factory of its own. Null stands for a `StageTextTextEditor`. */
  static defaultTextEditorFactory: (() => ITextEditor) | null = null;

  declare minWidth: number;
  declare minHeight: number;
  declare maxWidth: number;
  declare maxHeight: number;
  /** The size that was set, before scaling. NaN while the control measures itself. */
  declare explicitWidth: number;
  declare explicitHeight: number;
  declare isEnabled: boolean;
  /** Whether Tab and clicks give it the focus while it is enabled. */
  declare isFocusEnabled: boolean;
  /** If false, the parent's layout leaves it alone. A control that is merely invisible keeps its place. */
  declare includeInLayout: boolean;
  /** Tells the parent's layout how to treat this control. */
  declare layoutData: LayoutData | null;
  /** With "rtl", it and its descendants are mirrored: whatever is called left, such as `paddingLeft`, is on the right. */
  declare layoutDirection: LayoutDirection;
  /** What a screen reader calls it, where it has no label or the label will not do. */
  declare accessibleName: string;
  declare accessibleDescription: string;
  /** A short hint. A `ToolTipManager` shows it, and a screen reader reads it if there is no `accessibleDescription`. */
  declare toolTip: string;
  /** Styles this control instead of the theme's provider for its class. */
  declare styleProvider: IStyleProvider | null;

  static {
    const limits = { minWidth: 0, minHeight: 0, maxWidth: Infinity, maxHeight: Infinity };
    defineSettings(FeathersControl, 'size', limits, { maxWidth: 'unbounded', maxHeight: 'unbounded' });
    defineSettings(FeathersControl, 'size', { explicitWidth: AUTO, explicitHeight: AUTO });
    const state = { isEnabled: true, isFocusEnabled: false, accessibleName: '', accessibleDescription: '' };
    defineSettings(FeathersControl, 'state', { ...state, toolTip: '' });
    defineSettings(FeathersControl, 'size', { includeInLayout: true, layoutData: null }, { layoutData: LayoutData });
    defineSettings(FeathersControl, 'styles', { styleProvider: null });
    defineSettings(FeathersControl, 'layout', { layoutDirection: 'inherit' }, { layoutDirection: LayoutDirection });
  }

  readonly styleNameList: TokenList = new TokenList(() => this[RESTYLE]());
  /** @internal */
  readonly [SETTING_VALUES] = new Settings();
  /** @internal A piece of another control, which styles it and speaks for it. */
  [IS_PART] = false;
  /** @internal The text of the label whose `labelFor` it is. */
  [LABEL_TEXT] = '';
  /** @internal What another control, such as a tab bar, says that it is. It replaces no role but "group". */
  [LENT_ROLE]: Pick<Semantics, 'role' | 'fallbackName'> | null = null;
  /** @internal Null off stage. */
  [STAGE_CONTROLS]: StageControls | null = null;
  #isDisposed = false;
  #flags = new Set<InvalidationFlag>(['all']);
  #drawnFlags = new Set<InvalidationFlag>();
  #phase: 'commit' | 'measure' | 'draw' | null = null;
  #committed = false;
  #initialized = false;
  /** What a layout has imposed. */
  #placedWidth = AUTO;
  #placedHeight = AUTO;
  #naturalSize: Size | null = null;
  #fittedSize: Size | null = null;
  #drawnSize = NO_SIZE;
  #currentLook: Look = { palette: PALETTES.light, font: DEFAULT_FONT };
  #styled = false;
  #wasRightToLeft = false;
  #ring: Shape | null = null;
  #watchedLayoutData: LayoutData | null = null;

  constructor() {
    super();
    this.tabEnabled = this.isFocusEnabled;
    this.addEventListener('addedToStage', () => this.#attach(this.stage), false, FIRST);
    this.addEventListener('removedFromStage', () => this.#attach(null), false, -FIRST);
    this.addEventListener('added', ({ target }) => target === this && this.#followDirection());
    this.addEventListener('removed', ({ target }) => target === this && this[IMPOSE_SIZE](Number.NaN, Number.NaN));
  }

  get isInitialized(): boolean {
    return this.#initialized;
  }

  /** The size that it has, before scaling. */
  get actualWidth(): number {
    return isSet(this.#placedWidth) ? this.#placedWidth : this.preferredSize().width;
  }

  get actualHeight(): number {
    return isSet(this.#placedHeight) ? this.#placedHeight : this.preferredSize(this.#placedWidth).height;
  }

  /** Assigning resizes the control instead of scaling it. NaN lets it measure itself again. */
  override get width(): number {
    return this.actualWidth * Math.abs(this.scaleX);
  }

  override set width(value: number) {
    this.explicitWidth = checkedSide(value, 'width') / Math.abs(this.scaleX || 1);
  }

  override get height(): number {
    return this.actualHeight * Math.abs(this.scaleY);
  }

  override set height(value: number) {
    this.explicitHeight = checkedSide(value, 'height') / Math.abs(this.scaleY || 1);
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
    return this.#currentLook;
  }

  get hasFocus(): boolean {
    return this.stage?.focus === this;
  }

  /** What `layoutDirection` comes to, here or in the nearest control around it that has one. */
  get isRightToLeft(): boolean {
    return this[RIGHT_TO_LEFT];
  }

  /** @internal What the library reads, since an app's subclass may have its own `isRightToLeft`. */
  get [RIGHT_TO_LEFT](): boolean {
    const direction = this[SETTING_VALUES].read<LayoutDirection>('layoutDirection', 'inherit');
    return direction === 'inherit' ? (controlAround(this)?.[RIGHT_TO_LEFT] ?? false) : direction === 'rtl';
  }

  /** @internal */
  get [NEEDS_LAYOUT](): boolean {
    return this.#flags.size > 0 && this.#phase === null;
  }

  setSize(width: number, height: number): void {
    checkedSide(height, 'height');
    this.width = width;
    this.height = height;
  }

  move(x: number, y: number): void {
    this.x = x;
    this.y = y;
  }

  /** The size that it asks of a layout, before scaling: at its own width, or else at the one given. */
  preferredSize(width: number = AUTO): Size {
    const known = clamp(orElse(width, this.explicitWidth), this.minWidth, this.maxWidth);
    if (isSet(known)) {
      if (this.#fittedSize?.width !== known) this.#fittedSize = this.#measureWithin(known);
      return this.#fittedSize;
    }
    this.#naturalSize ??= this.#measureWithin(AUTO);
    return this.#naturalSize;
  }

  /** @internal For layouts: imposes a size, within the limits, without making it explicit. NaN leaves a side to the control. */
  [IMPOSE_SIZE](width: number, height: number): void {
    const placedWidth = clamp(width, this.minWidth, this.maxWidth);
    const placedHeight = clamp(height, this.minHeight, this.maxHeight);
    if (Object.is(placedWidth, this.#placedWidth) && Object.is(placedHeight, this.#placedHeight)) return;
    this.#placedWidth = placedWidth;
    this.#placedHeight = placedHeight;
    this.#raise('size');
  }

  /** Asks for a layout before the next draw. Any number of calls cause one. */
  invalidate(flag: InvalidationFlag = 'all'): void {
    this.#raise(flag);
    const resizes = mayResize(flag);
    if (resizes) this.#naturalSize = this.#fittedSize = null;
    if (this.#phase === 'commit') return;
    this.#committed = false;
    const isFixed = isSet(this.explicitWidth) && isSet(this.explicitHeight);
    if (resizes && (flag === 'size' || !isFixed)) this.#invalidateHolder();
  }

  /** Whether that flag, or without one any flag, is raised. In `draw` it tells what is being drawn. */
  isInvalid(flag?: InvalidationFlag): boolean {
    const flags = this.#phase === 'draw' ? this.#drawnFlags : this.#flags;
    return flag === undefined ? flags.size > 0 : flags.has(flag) || flags.has('all');
  }

  /** Lays the control and its descendants out now, on a stage or not. */
  override validate(): void {
    const round = new LayoutRound();
    while (round.visit(this));
    round.finish();
  }

  override getBounds(targetSpace: DisplayObject | null, out?: Rectangle): Rectangle {
    const area = this[NODE].scrollArea ?? new Rectangle(0, 0, this.actualWidth, this.actualHeight);
    if (targetSpace === this) return (out ?? new Rectangle()).copyFrom(area);
    return boundsOfRectangle(this[NODE], area, targetSpace, out);
  }

  /** Takes the focus, if it is enabled and on a stage. */
  setFocus(): void {
    if (this.stage && this.isEnabled) this.stage.focus = this;
  }

  /** Its whole box takes pointers, whether or not anything is drawn there. */
  override hitTest(localPoint: Readonly<Point>): DisplayObject | null {
    if (!this.visible) return null;
    const inside = this.getBounds(this).containsPoint(localPoint);
    if (!(inside || this.mouseChildren) || !admitsPointer(this, localPoint)) return null;
    return (this.mouseChildren ? super.hitTest(localPoint) : null) ?? (inside && this[FILLS_ITS_BOX] ? this : null);
  }

  /** Also removes its elements from the page, and its listeners from whatever it watches. */
  override dispose(): void {
    if (this.stage && this.hasFocus) this.stage.focus = null;
    this.#attach(null);
    this.#watchLayoutData(null);
    this.tabEnabled = this.touchable = false;
    this.#isDisposed = true;
    this.#flags.clear();
    super.dispose();
  }

  /** What screen readers are told of it. With null, only its children are mirrored in the page. */
  describe(): Semantics | null {
    return null;
  }

  /** Does what a click would. A screen reader calls it. */
  activate(): void {}

  /** @internal */
  [LAY_OUT](): void {
    let size: Size;
    try {
      this.#commitOnce();
      size = { width: this.actualWidth, height: this.actualHeight };
    } finally {
      [this.#flags, this.#drawnFlags] = [this.#drawnFlags, this.#flags];
      this.#flags.clear();
    }
    const resized = size.width !== this.#drawnSize.width || size.height !== this.#drawnSize.height;
    if (resized) this.#drawnFlags.add('size');
    this.#drawnSize = size;
    this.#wasRightToLeft = this[RIGHT_TO_LEFT];
    this.#during('draw', () => this.draw());
    this[LAID_OUT]();
    if (resized && this.hasEventListener('resize')) this.dispatchEvent(new Event('resize'));
  }

  /** @internal */
  [ABANDON_LAYOUT](): void {
    this.#flags.clear();
  }

  /** @internal */
  [RESTYLE](): void {
    if (this[SETTING_VALUES].theming) return;
    this.#styled = false;
    this.invalidate('all');
  }

  /** @internal */
  [SETTING_CHANGED](flag: InvalidationFlag, name: string): void {
    if (name === 'explicitWidth') this.#placedWidth = AUTO;
    if (name === 'explicitHeight') this.#placedHeight = AUTO;
    this.invalidate(flag);
    if (name === 'styleProvider') this[RESTYLE]();
    if (name === 'layoutDirection') invalidateTree(this);
    if (name === 'layoutData') this.#watchLayoutData(this.layoutData);
    if (name !== 'isEnabled' && name !== 'isFocusEnabled') return;
    this.tabEnabled = this.isEnabled && this.isFocusEnabled;
    if (this.stage && this.hasFocus && !this.isEnabled) this.stage.focus = null;
  }

  /** Whether it has the focus, and the user is at the keyboard. */
  protected get showsFocus(): boolean {
    return this.hasFocus && this[STAGE_CONTROLS]?.focus.isFocusVisible === true;
  }

  /** @internal */
  protected get [FILLS_ITS_BOX](): boolean {
    return true;
  }

  /** @internal The search for a style provider goes up to this class, so that a check is not styled as a button. */
  protected get [STYLE_CLASS](): ControlClass {
    return FeathersControl;
  }

  /** The corner radius that the focus ring follows, or null if the control shows its focus in another way. */
  protected get focusRingRadius(): number | null {
    return 6;
  }

  /** Runs once, before the first `commit`. */
  protected initialize(): void {}

  /** Hands changed properties on to the control's parts. It runs before `measureContent` and `draw`. */
  protected commit(): void {}

  /** The size that the content needs. `width` is the one that the control will have, or NaN if that is open. */
  protected measureContent(_width: number): Size {
    return NO_SIZE;
  }

  /** Positions and paints the parts, within `actualWidth` and `actualHeight`. */
  protected draw(): void {}

  /** Called as it comes onto a stage, and with null as it leaves or is disposed of. */
  protected stageChanged(_stage: Stage | null, _previous: Stage | null): void {}

  /** @internal Adds a child of its own, even where the public child methods lead elsewhere. */
  protected [ADD_PART]<T extends DisplayObject>(part: T, index = this[NODE].children.length): T {
    if (part instanceof FeathersControl) part[IS_PART] = true;
    return super.addChildAt(part, index);
  }

  /** @internal As `ADD_PART`, for a control that is styled and mirrored in the page in its own right. */
  protected [ADD_MEMBER]<T extends FeathersControl>(member: T, index = this[NODE].children.length): T {
    return super.addChildAt(member, index);
  }

  /** @internal */
  protected [DISPATCH_TYPE](type: string): void {
    this.dispatchEvent(new Event(type));
  }

  /** @internal Runs after `draw`, when it is safe to send events. */
  protected [LAID_OUT](): void {
    this[STAGE_CONTROLS]?.mirror?.invalidate(this);
    const radius = this.showsFocus ? this.focusRingRadius : null;
    this.#ring?.graphics.clear();
    if (radius === null) return;
    this.#ring ??= this[ADD_PART](Object.assign(new Shape(), { touchable: false }));
    const out = 2 * RING_WIDTH;
    const box = { x: -out, y: -out, width: this.actualWidth + 2 * out, height: this.actualHeight + 2 * out };
    const border = this.look.palette.accent;
    drawBox(this.#ring.graphics, { ...box, radius: radius + out, border, borderWidth: RING_WIDTH });
  }

  /** @internal */
  override [WILL_RESCALE](): void {
    this.#invalidateHolder();
  }

  /** A control that is at work on its children takes their new sizes into account by itself. */
  #invalidateHolder(): void {
    const holder = controlAround(this);
    if (holder && holder.#phase === null) holder.invalidate('layout');
  }

  #raise(flag: InvalidationFlag): void {
    if (this.#isDisposed) return;
    this.#flags.add(flag);
    this[STAGE_CONTROLS]?.enqueue(this);
  }

  #commitOnce(): void {
    if (this.#committed || this.#phase !== null || this.#isDisposed) return;
    this.#committed = true;
    this.#during('commit', () => {
      if (!this.#initialized) {
        this.#initialized = true;
        this.initialize();
      }
      this.#runStyleProvider();
      this.commit();
    });
  }

  #measureWithin(width: number): Size {
    const wasStyled = this.#committed;
    this.#commitOnce();
    // A style function may have set a size or a limit.
    if (!wasStyled && this.#committed) return this.preferredSize(width);
    const { explicitHeight, minHeight, maxHeight } = this;
    if (isSet(width) && isSet(explicitHeight)) return { width, height: clamp(explicitHeight, minHeight, maxHeight) };
    if (this.#phase === 'measure' || this.#isDisposed) return this.#drawnSize;
    const content = this.#during('measure', () => this.measureContent(width));
    const allowed = orElse(width, clamp(content.width, this.minWidth, this.maxWidth));
    if (!isSet(width) && allowed < content.width) return this.#measureWithin(allowed);
    return { width: allowed, height: clamp(orElse(explicitHeight, content.height), minHeight, maxHeight) };
  }

  #during<T>(phase: 'commit' | 'measure' | 'draw', work: () => T): T {
    const outer = this.#phase;
    this.#phase = phase;
    try {
      return work();
    } finally {
      this.#phase = outer;
    }
  }

  #runStyleProvider(): void {
    if (this.#styled) return;
    this.#styled = true;
    const settings = this[SETTING_VALUES];
    const stageControls = this[STAGE_CONTROLS];
    if (stageControls) this.#currentLook = stageControls.look;
    const stale = [...settings.themed.keys()];
    settings.themed.clear();
    for (const name of stale) this[SETTING_CHANGED]('styles', name);
    const provider =
      this.styleProvider ?? (this[IS_PART] ? null : stageControls?.theme?.[FIND_PROVIDER](this, this[STYLE_CLASS]));
    settings.theming = true;
    try {
      provider?.applyStyles(this);
    } finally {
      settings.theming = false;
    }
  }

  #attach(stage: Stage | null): void {
    const previous = this[STAGE_CONTROLS];
    const next = stage && !this.#isDisposed ? StageControls.of(stage) : null;
    if (next === previous) return;
    previous?.remove(this);
    this[STAGE_CONTROLS] = next;
    next?.add(this);
    if (next && next.look !== this.#currentLook) this[RESTYLE]();
    else if (next) this.invalidate('state');
    if (next) this.#followDirection();
    this.stageChanged(next?.stage ?? null, previous?.stage ?? null);
  }

  /** A new parent may run the other way. */
  #followDirection(): void {
    if (this.#wasRightToLeft === this[RIGHT_TO_LEFT]) return;
    this.#wasRightToLeft = !this.#wasRightToLeft;
    invalidateTree(this);
  }

  #watchLayoutData(data: LayoutData | null): void {
    this.#watchedLayoutData?.removeEventListener('change', this.#layoutDataChanged);
    this.#watchedLayoutData = data;
    data?.addEventListener('change', this.#layoutDataChanged);
  }

  readonly #layoutDataChanged = (): void => this.invalidate('size');
}

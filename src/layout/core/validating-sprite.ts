import { invalidParameter, show } from '../../foundation/arguments.ts';
import { Event } from '../../foundation/events/event.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { DisplayObject } from '../../scene/display/display-object.ts';
import { Sprite } from '../../scene/display/sprite.ts';
import { type InvalidationFlag, LayoutRound, mayResize } from './invalidation.ts';
import { AUTO, clamp, isSet, NO_SIZE, orElse, type Size } from './numbers.ts';
import { defineSettings, Settings } from './settings.ts';

function checkedSide(value: number, name: string): number {
  if (typeof value === 'number' && Math.abs(value) !== Infinity) return Math.max(value, 0);
  throw invalidParameter(`${name} is ${show(value)}. Use a finite number, or NaN to let the control measure itself.`);
}

/**
 * The part of a control that gathers changes and knows its size. Its work has three steps, each done only when
 * needed: `commit` hands properties on to its parts, `measureContent` says what size it would like, and `draw` lays it out
 * at the size that it got.
 */
export abstract class ValidatingSprite extends Sprite {
  declare minWidth: number;
  declare minHeight: number;
  declare maxWidth: number;
  declare maxHeight: number;
  /** The size that was set, before scaling. NaN while the control measures itself. */
  declare explicitWidth: number;
  declare explicitHeight: number;

  static {
    const limits = { minWidth: 0, minHeight: 0, maxWidth: Infinity, maxHeight: Infinity };
    defineSettings(ValidatingSprite, 'size', limits, { maxWidth: 'unbounded', maxHeight: 'unbounded' });
    defineSettings(ValidatingSprite, 'size', { explicitWidth: AUTO, explicitHeight: AUTO });
  }

  /** @internal */
  readonly settingValues = new Settings();
  /** @internal */
  protected isDisposed = false;
  private flags = new Set<InvalidationFlag>(['all']);
  private drawnFlags = new Set<InvalidationFlag>();
  private phase: 'commit' | 'measure' | 'draw' | null = null;
  private committed = false;
  private initialized = false;
  /** What a layout has imposed. */
  private placedWidth = AUTO;
  private placedHeight = AUTO;
  private naturalSize: Size | null = null;
  private fittedSize: Size | null = null;
  private drawnSize = NO_SIZE;

  get isInitialized(): boolean {
    return this.initialized;
  }

  /** The size that it has, before scaling. */
  get actualWidth(): number {
    return isSet(this.placedWidth) ? this.placedWidth : this.preferredSize().width;
  }

  get actualHeight(): number {
    return isSet(this.placedHeight) ? this.placedHeight : this.preferredSize(this.placedWidth).height;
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

  /** @internal */
  get needsLayout(): boolean {
    return this.flags.size > 0 && this.phase === null;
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
      if (this.fittedSize?.width !== known) this.fittedSize = this.measureWithin(known);
      return this.fittedSize;
    }
    this.naturalSize ??= this.measureWithin(AUTO);
    return this.naturalSize;
  }

  /** @internal For layouts: imposes a size, within the limits, without making it explicit. NaN leaves a side to the control. */
  imposeSize(width: number, height: number): void {
    const placedWidth = clamp(width, this.minWidth, this.maxWidth);
    const placedHeight = clamp(height, this.minHeight, this.maxHeight);
    if (Object.is(placedWidth, this.placedWidth) && Object.is(placedHeight, this.placedHeight)) return;
    this.placedWidth = placedWidth;
    this.placedHeight = placedHeight;
    this.raise('size');
  }

  /** Asks for a layout before the next draw. Any number of calls cause one. */
  invalidate(flag: InvalidationFlag = 'all'): void {
    this.raise(flag);
    const resizes = mayResize(flag);
    if (resizes) this.naturalSize = this.fittedSize = null;
    if (this.phase === 'commit') return;
    this.committed = false;
    const isFixed = isSet(this.explicitWidth) && isSet(this.explicitHeight);
    if (resizes && (flag === 'size' || !isFixed)) this.invalidateHolder();
  }

  /** Whether that flag, or without one any flag, is raised. In `draw` it tells what is being drawn. */
  isInvalid(flag?: InvalidationFlag): boolean {
    const flags = this.phase === 'draw' ? this.drawnFlags : this.flags;
    return flag === undefined ? flags.size > 0 : flags.has(flag) || flags.has('all');
  }

  /** Lays the control and its descendants out now, on a stage or not. */
  override validate(): void {
    const round = new LayoutRound();
    while (round.visit(this));
    round.finish();
  }

  override getBounds(targetSpace: DisplayObject | null, out?: Rectangle): Rectangle {
    const area = this.scrollArea ?? new Rectangle(0, 0, this.actualWidth, this.actualHeight);
    return this.boundsOfRectangle(area, targetSpace, out);
  }

  override dispose(): void {
    this.isDisposed = true;
    this.flags.clear();
    super.dispose();
  }

  /** @internal */
  layOut(): void {
    let size: Size;
    try {
      this.commitOnce();
      size = { width: this.actualWidth, height: this.actualHeight };
    } finally {
      [this.flags, this.drawnFlags] = [this.drawnFlags, this.flags];
      this.flags.clear();
    }
    const resized = size.width !== this.drawnSize.width || size.height !== this.drawnSize.height;
    if (resized) this.drawnFlags.add('size');
    this.drawnSize = size;
    this.during('draw', () => this.draw());
    this.laidOut();
    if (resized && this.hasEventListener('resize')) this.dispatchEvent(new Event('resize'));
  }

  /** @internal */
  abandonLayout(): void {
    this.flags.clear();
  }

  /** @internal */
  settingChanged(flag: InvalidationFlag, name: string): void {
    if (name === 'explicitWidth') this.placedWidth = AUTO;
    if (name === 'explicitHeight') this.placedHeight = AUTO;
    this.invalidate(flag);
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

  /** @internal Runs before `commit`. */
  protected runStyleProvider(): void {}

  /** @internal Runs after `draw`, when it is safe to send events. */
  protected laidOut(): void {}

  /** @internal */
  protected enqueueLayout(): void {}

  /** @internal */
  protected override rescaling(): void {
    this.invalidateHolder();
  }

  /** A control that is at work on its children takes their new sizes into account by itself. */
  private invalidateHolder(): void {
    let holder = this.above;
    while (holder && !(holder instanceof ValidatingSprite)) holder = holder.above;
    if (holder?.phase === null) holder.invalidate('layout');
  }

  private raise(flag: InvalidationFlag): void {
    if (this.isDisposed) return;
    this.flags.add(flag);
    this.enqueueLayout();
  }

  private commitOnce(): void {
    if (this.committed || this.phase !== null || this.isDisposed) return;
    this.committed = true;
    this.during('commit', () => {
      if (!this.initialized) {
        this.initialized = true;
        this.initialize();
      }
      this.runStyleProvider();
      this.commit();
    });
  }

  private measureWithin(width: number): Size {
    const wasStyled = this.committed;
    this.commitOnce();
    // A style function may have set a size or a limit.
    if (!wasStyled && this.committed) return this.preferredSize(width);
    const { explicitHeight, minHeight, maxHeight } = this;
    if (isSet(width) && isSet(explicitHeight)) return { width, height: clamp(explicitHeight, minHeight, maxHeight) };
    if (this.phase === 'measure' || this.isDisposed) return this.drawnSize;
    const content = this.during('measure', () => this.measureContent(width));
    const allowed = orElse(width, clamp(content.width, this.minWidth, this.maxWidth));
    if (!isSet(width) && allowed < content.width) return this.measureWithin(allowed);
    return { width: allowed, height: clamp(orElse(explicitHeight, content.height), minHeight, maxHeight) };
  }

  private during<T>(phase: 'commit' | 'measure' | 'draw', work: () => T): T {
    const outer = this.phase;
    this.phase = phase;
    try {
      return work();
    } finally {
      this.phase = outer;
    }
  }
}

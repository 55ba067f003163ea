import { IllegalOperationError } from '../../foundation/errors.ts';
import type { DisplayObject } from '../../scene/tree/display-object.ts';
import { AUTO, clamp, isSet, orElse, type Size } from '../base/numbers.ts';
import { defineSettings } from '../base/settings.ts';
import { LayoutData, layoutDataOf, shareOf } from '../core/layout-data.ts';
import { limitsOf, measureItem, mirroredX, placeItem } from './items.ts';
import { type Area, Layout } from './layout.ts';

/** Distances from the container's edges and middle or, where an anchor is set, from that sibling's facing edge. */
export class AnchorLayoutData extends LayoutData {
  declare top: number;
  declare right: number;
  declare bottom: number;
  declare left: number;
  declare horizontalCenter: number;
  declare verticalCenter: number;
  declare topAnchorDisplayObject: DisplayObject | null;
  declare rightAnchorDisplayObject: DisplayObject | null;
  declare bottomAnchorDisplayObject: DisplayObject | null;
  declare leftAnchorDisplayObject: DisplayObject | null;
  declare horizontalCenterAnchorDisplayObject: DisplayObject | null;
  declare verticalCenterAnchorDisplayObject: DisplayObject | null;

  static {
    for (const edge of ['top', 'right', 'bottom', 'left', 'horizontalCenter', 'verticalCenter']) {
      defineSettings(AnchorLayoutData, 'layout', { [edge]: AUTO, [`${edge}AnchorDisplayObject`]: null });
    }
  }

  constructor(top = AUTO, right = AUTO, bottom = AUTO, left = AUTO, horizontalCenter = AUTO, verticalCenter = AUTO) {
    super();
    Object.assign(this, { top, right, bottom, left, horizontalCenter, verticalCenter });
  }
}

const AXES = {
  width: { start: 'left', end: 'right', center: 'horizontalCenter' },
  height: { start: 'top', end: 'bottom', center: 'verticalCenter' },
} as const;

type Measure = (item: DisplayObject) => number;

const leftOf: Measure = (item) => item.bounds.x;

interface Span {
  readonly start: number;
  readonly size: number;
  /** The size, if the anchors impose it, or NaN. */
  readonly imposed: number;
  /** How long the container must be to hold it. */
  readonly reach: number;
}

/** Works out one axis, siblings that serve as anchors first. With a `room` of NaN it finds what is needed. */
class AxisSolver {
  readonly #spans = new Map<DisplayObject, Span | null>();
  readonly #side: keyof Size;
  readonly #startOf: Measure;
  readonly #room: number;
  readonly #preferred: Measure;

  /** @param startOf Where an item without anchors is. */
  constructor(side: keyof Size, startOf: Measure, room: number, preferred: Measure) {
    this.#side = side;
    this.#startOf = startOf;
    this.#room = room;
    this.#preferred = preferred;
  }

  spanOf(item: DisplayObject): Span {
    const known = this.#spans.get(item);
    if (known) return known;
    if (known === null) {
      const name = item.name ? `"${item.name}"` : `A ${item.constructor.name}`;
      throw new IllegalOperationError(`${name} is anchored to itself through its siblings. Remove one of the anchors.`);
    }
    this.#spans.set(item, null);
    const span = this.#solve(item);
    this.#spans.set(item, span);
    return span;
  }

  #solve(item: DisplayObject): Span {
    const side = this.#side;
    const room = this.#room;
    const axis = AXES[side];
    const data = layoutDataOf(item);
    const anchors = data instanceof AnchorLayoutData ? data : null;
    const [before, after, middle] = [axis.start, axis.end, axis.center].map((edge) => {
      const sibling = anchors?.[`${edge}AnchorDisplayObject`];
      const offset = anchors?.[edge] ?? AUTO;
      return {
        offset,
        span: isSet(offset) && sibling?.parent === item.parent && sibling ? this.spanOf(sibling) : null,
      };
    });
    const from = before.offset + (before.span ? before.span.start + before.span.size : 0);
    const to = (after.span?.start ?? room) - after.offset;
    const center = middle.offset + (middle.span ? middle.span.start + middle.span.size / 2 : room / 2);
    const stretched = isSet(room) ? orElse(to - from, Math.min(shareOf(item, side), 1) * room) : AUTO;
    const imposed = clamp(stretched, ...limitsOf(item, side));
    const size = isSet(imposed) ? imposed : this.#preferred(item);
    const anchored = orElse(from, orElse(to - size, Math.round(center - size / 2)));
    const isFree = ![before, after, middle].some(({ offset }) => isSet(offset));
    const start = orElse(anchored, isFree ? this.#startOf(item) : 0);
    const lead = isFree ? start : orElse(from, 2 * Math.abs(orElse(middle.offset, 0)));
    return { start, size, imposed, reach: lead + size + orElse(after.offset, 0) + (after.span?.reach ?? 0) };
  }
}

/** Pins items to the container and to each other, as their `AnchorLayoutData` says. Others stay where they are. */
export class AnchorLayout extends Layout {
  protected measureInside(items: readonly DisplayObject[], width: number): Size {
    const { across, down } = this.#solvers({ x: this.paddingLeft, y: this.paddingTop, width, height: AUTO }, leftOf);
    const reach = (solver: AxisSolver) => items.reduce((most, item) => Math.max(most, solver.spanOf(item).reach), 0);
    return { width: reach(across), height: reach(down) };
  }

  protected arrangeInside(items: readonly DisplayObject[], area: Area): void {
    // An item without anchors stays where it is, so its place is mirrored once here and once more when it is placed.
    const { across, down } = this.#solvers(area, (item) => mirroredX(item, leftOf(item)));
    const plan = items.map((item) => [item, across.spanOf(item), down.spanOf(item)] as const);
    for (const [item, x, y] of plan) placeItem(item, area.x + x.start, area.y + y.start, x.imposed, y.imposed);
  }

  #solvers({ x, y, width, height }: Area, xOf: Measure) {
    const across = new AxisSolver(
      'width',
      (item) => xOf(item) - x,
      width,
      (item) => measureItem(item).width,
    );
    const down = new AxisSolver(
      'height',
      (item) => item.bounds.y - y,
      height,
      (item) => measureItem(item, across.spanOf(item).imposed).height,
    );
    return { across, down };
  }
}

import type { Point } from '../../foundation/geom/point.ts';
import type { Sides } from '../geometry/extent.ts';
import type { Painter } from '../rendering/painter.ts';
import type { Texture } from '../textures/texture.ts';
import { CURRENT_WATCH, WATCH_CONDITION } from '../textures/texture-watch.ts';
import type { DisplayNode } from '../tree/node.ts';
import { MEMBERS, REACH, RUN_AHEAD, SHOWS_AT } from '../tree/object-filter.ts';
import type { FilterHelper } from './filter-helper.ts';
import { IS_UNIFORM } from './filter-run.ts';
import type { FragmentFilter } from './fragment-filter.ts';
import { addSides } from './padding.ts';
import { IS_ANIMATED, VERSION } from './settings.ts';

export function reachInTurn(filters: readonly FragmentFilter[]): Sides {
  return filters.reduce<Sides>((sides, filter) => addSides(sides, filter[REACH]), [0, 0, 0, 0]);
}

export function processInTurn(
  filters: readonly FragmentFilter[],
  painter: Painter,
  helper: FilterHelper,
  input0: Texture,
): Texture {
  let output = input0;
  for (const filter of filters) {
    const input = output;
    output = filter.process(painter, helper, input);
    if (input !== input0 && input !== output) helper.putTexture(input);
  }
  return output;
}

/**
 * The filter behind `DisplayObject.filters`. Unlike a `FilterChain` it does not own its members. It polls them rather
 * than listening, so a filter that many objects share keeps none of them alive.
 * `FragmentFilter` makes these, and so hands itself in rather than being imported.
 */
export const defineFilterList = (Base: typeof FragmentFilter): (new (members: FragmentFilter[]) => FragmentFilter) =>
  class FilterList extends Base {
    readonly #members: readonly FragmentFilter[];
    #seenVersion = -1;
    readonly #hasChanged = (): boolean => this.#membersVersion !== this.#seenVersion;

    constructor(members: FragmentFilter[]) {
      super();
      this.#members = members;
      for (const member of members.filter((filter) => filter.hasEventListener('enterFrame'))) {
        this.addEventListener('enterFrame', (event) => member.dispatchEvent(event));
      }
    }

    // The first draws the object, and the last is what shows.
    override get resolution(): number {
      return this.#members[0].resolution;
    }

    override get antiAliasing(): number {
      return this.#members[0].antiAliasing;
    }

    override get textureFormat(): FragmentFilter['textureFormat'] {
      return this.#members[0].textureFormat;
    }

    override get textureSmoothing(): FragmentFilter['textureSmoothing'] {
      return this.#members[this.#members.length - 1].textureSmoothing;
    }

    override get [MEMBERS](): readonly FragmentFilter[] {
      return this.#members;
    }

    override get [REACH](): Sides {
      return reachInTurn(this.#members);
    }

    override get [IS_UNIFORM](): boolean {
      return this.#members.every((filter) => filter[IS_UNIFORM]);
    }

    override get [IS_ANIMATED](): boolean {
      return this.#members.some((filter) => filter[IS_ANIMATED]);
    }

    get #membersVersion(): number {
      return this.#members.reduce((sum, filter) => sum + filter[VERSION], 0);
    }

    override [SHOWS_AT](node: DisplayNode, point: Readonly<Point>): boolean {
      return this.#members.every((filter) => filter[SHOWS_AT](node, point));
    }

    override [RUN_AHEAD](painter: Painter): (() => void) | null {
      this.#catchUp();
      return super[RUN_AHEAD](painter);
    }

    override render(painter: Painter): void {
      // A snapshot must leave the change for the stage to notice.
      if (painter.cacheEnabled) this.#catchUp();
      else if (this.#hasChanged()) this.invalidate();
      painter[CURRENT_WATCH]?.[WATCH_CONDITION](this.#hasChanged);
      super.render(painter);
    }

    override process(painter: Painter, helper: FilterHelper, input0: Texture): Texture {
      return processInTurn(this.#members, painter, helper, input0);
    }

    #catchUp(): void {
      if (this.#hasChanged()) this.invalidate();
      this.#seenVersion = this.#membersVersion;
    }
  };

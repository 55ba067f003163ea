import { invalidParameter, outOfBounds, requireInstance, show } from '../../foundation/arguments.ts';
import type { Point } from '../../foundation/geom/point.ts';
import type { Sides } from '../geometry/extent.ts';
import type { Painter } from '../rendering/painter.ts';
import type { Texture } from '../textures/texture.ts';
import type { DisplayNode } from '../tree/node.ts';
import { SHOWS_AT } from '../tree/object-filter.ts';
import type { FilterHelper } from './filter-helper.ts';
import { processInTurn, reachInTurn } from './filter-list.ts';
import { IS_UNIFORM } from './filter-run.ts';
import { FragmentFilter, OWN_REACH } from './fragment-filter.ts';
import { IS_ANIMATED } from './settings.ts';

/** Filters that run in turn, each on the output of the one before. The chain makes room for all of them. */
export class FilterChain extends FragmentFilter {
  readonly #filters: FragmentFilter[] = [];
  readonly #onChange = (): void => this.setRequiresRedraw();

  constructor(...filters: FragmentFilter[]) {
    super();
    for (const filter of filters) this.addFilter(filter);
  }

  get numFilters(): number {
    return this.#filters.length;
  }

  /** @internal */
  override get [IS_UNIFORM](): boolean {
    return this.#filters.every((filter) => filter[IS_UNIFORM]);
  }

  /** @internal */
  override get [IS_ANIMATED](): boolean {
    return this.#filters.some((filter) => filter[IS_ANIMATED]);
  }

  /** @internal */
  protected override get [OWN_REACH](): Sides {
    return reachInTurn(this.#filters);
  }

  /** @internal */
  override [SHOWS_AT](node: DisplayNode, point: Readonly<Point>): boolean {
    return this.#filters.every((filter) => filter[SHOWS_AT](node, point));
  }

  /** A negative index counts from the end, here and below. */
  getFilterAt(index: number): FragmentFilter {
    return this.#filters[this.#checkedIndex(index, this.numFilters)];
  }

  getFilterIndex(filter: FragmentFilter): number {
    return this.#filters.indexOf(filter);
  }

  addFilter(filter: FragmentFilter): void {
    this.addFilterAt(filter, this.numFilters);
  }

  addFilterAt(filter: FragmentFilter, index: number): void {
    requireInstance(filter, FragmentFilter, 'filter', 'a FragmentFilter');
    if (filter instanceof FilterChain && filter.#reaches(this))
      throw invalidParameter('A chain cannot contain itself.');
    this.#filters.splice(this.#checkedIndex(index, this.numFilters + 1), 0, filter);
    filter.addEventListener('change', this.#onChange);
    this.setRequiresRedraw();
  }

  removeFilter(filter: FragmentFilter, dispose = false): FragmentFilter {
    const index = this.getFilterIndex(filter);
    return index < 0 ? filter : this.removeFilterAt(index, dispose);
  }

  removeFilterAt(index: number, dispose = false): FragmentFilter {
    const [filter] = this.#filters.splice(this.#checkedIndex(index, this.numFilters), 1);
    if (!this.#filters.includes(filter)) filter.removeEventListener('change', this.#onChange);
    if (dispose) filter.dispose();
    this.setRequiresRedraw();
    return filter;
  }

  override process(painter: Painter, helper: FilterHelper, input0: Texture): Texture {
    return processInTurn([...this.#filters], painter, helper, input0);
  }

  /** Disposes of its filters too. */
  override dispose(): void {
    for (const filter of this.#filters.splice(0)) filter.dispose();
    super.dispose();
  }

  #reaches(chain: FilterChain): boolean {
    return this === chain || this.#filters.some((filter) => filter instanceof FilterChain && filter.#reaches(chain));
  }

  #checkedIndex(index: number, count: number): number {
    if (Number.isInteger(index) && index >= -count && index < count) return (index + count) % count;
    throw outOfBounds(`index is ${show(index)}, and the chain has ${this.numFilters} filters.`);
  }
}

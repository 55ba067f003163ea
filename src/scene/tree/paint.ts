// The one account of what an object paints, and in which order. The screen, bounds, hit tests and printing each read
// it through a sink of their own. The object's matrix, alpha, tint and blend mode come before all of it.
import type { DisplayNode } from './node.ts';

/** Applies one property of `node` around `paintInner`, which paints what lies within it. */
export type Step<State, Result> = (node: DisplayNode, state: State, paintInner: (state: State) => Result) => Result;

/** One way to read the picture. A step that is left out has no effect on it, as a mask has none on bounds. */
export interface Sink<State, Result = void> {
  readonly masked?: Step<State, Result>;
  /** What lies within is painted apart, and then recoloured, faded and blended as one. */
  readonly layered?: Step<State, Result>;
  readonly filtered?: Step<State, Result>;
  readonly cropped?: Step<State, Result>;
  /** What the object shows by itself, and then its children. */
  content(node: DisplayNode, state: State): Result;
}

type StepName = Exclude<keyof Sink<never>, 'content'>;

/** From the outermost inwards. */
const STEPS: readonly { readonly name: StepName; appliesTo(node: DisplayNode): boolean }[] = [
  { name: 'masked', appliesTo: (node) => node.mask !== null },
  { name: 'layered', appliesTo: (node) => node.layer !== null },
  { name: 'filtered', appliesTo: (node) => node.filter !== null },
  { name: 'cropped', appliesTo: (node) => node.scrollArea !== null },
];

export function paint<State, Result>(node: DisplayNode, sink: Sink<State, Result>, state: State, first = 0): Result {
  for (let index = first; index < STEPS.length; index++) {
    const { name, appliesTo } = STEPS[index];
    const step = appliesTo(node) && sink[name];
    if (step) return step.call(sink, node, state, (inner) => paint(node, sink, inner, index + 1));
  }
  return sink.content(node, state);
}

/** Paints only what lies within one step, such as the input of a filter. */
export function paintWithin<State, Result>(
  step: StepName,
  node: DisplayNode,
  sink: Sink<State, Result>,
  state: State,
): Result {
  return paint(node, sink, state, STEPS.findIndex(({ name }) => name === step) + 1);
}

/** Whether it paints its content and no more. */
export function isPlain(node: DisplayNode): boolean {
  for (let index = 0; index < STEPS.length; index++) if (STEPS[index].appliesTo(node)) return false;
  return true;
}

/** An object's parts are its artwork and then its children. Each that `isShown` paints over those before it. */
export function numParts({ artwork, children }: DisplayNode): number {
  return artwork === null ? children.length : children.length + 1;
}

export function partAt({ artwork, children }: DisplayNode, index: number): DisplayNode {
  if (artwork === null) return children.at(index);
  return index === 0 ? artwork : children.at(index - 1);
}

export function indexOfPart({ artwork, children }: DisplayNode, part: DisplayNode): number {
  if (artwork === null) return children.indexOf(part);
  return part === artwork ? 0 : children.indexOf(part) + 1;
}

export function shownChildrenOf({ children }: DisplayNode): DisplayNode[] {
  return children.toArray().filter((child) => child.isShown);
}

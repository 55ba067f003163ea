import { encodeModule } from './encoder.ts';
import { Graph } from './graph.ts';
import { ValueType } from './opcodes.ts';
import { Doubles, Floats, four, Int, Ints, type Value, vectorConstant } from './values.ts';

/** The label of the loop that directly holds a branch. */
const INNERMOST = 0;
/** The limit that all engines share. */
const MAX_FUNCTION_BYTES = 7_654_321;

/** A value that changes. Any other is seen only in the block that made it, and in those inside that. */
export interface Variable<T> {
  get(): T;
  set(value: T): void;
}

/** A built function, and the module that holds it, which another thread can compile for itself. */
export interface Kernel {
  readonly run: (...parameters: number[]) => number;
  readonly bytes: Uint8Array;
}

const isShared = ({ buffer }: WebAssembly.Memory): boolean => `${buffer}` === '[object SharedArrayBuffer]';

/** Builds one WebAssembly function. The callbacks of its control flow run once, at once, to write their bodies. */
export class FunctionBuilder {
  readonly #graph = new Graph();
  readonly parameters: readonly Int[] = four(() => new Int(this.#graph, this.#graph.parameter(ValueType.i32)));

  int(value: number): Int {
    return Int.of(this.#graph, value);
  }

  /** These three take a value for each lane, or one for all. */
  ints(...lanes: number[]): Ints {
    return new Ints(this.#graph, vectorConstant(this.#graph, 'i32x4', lanes));
  }

  floats(...lanes: number[]): Floats {
    return new Floats(this.#graph, vectorConstant(this.#graph, 'f32x4', lanes));
  }

  doubles(...lanes: number[]): Doubles {
    return new Doubles(this.#graph, vectorConstant(this.#graph, 'f64x2', lanes));
  }

  variable<T extends Value>(initial: T): Variable<T> {
    const graph = this.#graph;
    const variable = graph.variable(initial.node.type as ValueType);
    graph.assign(variable, initial.node);
    return { get: () => initial.like(graph.read(variable)), set: (value) => graph.assign(variable, value.node) };
  }

  /** Runs `body` if `condition` is not 0. */
  when(condition: Int, body: () => void): void {
    this.#graph.nest('if', [condition.node], body);
  }

  /** Runs `body`, and again for as long as it gives something other than 0. */
  doWhile(body: () => Int): void {
    this.#graph.nest('loop', [], () => this.#graph.effect('br_if', [body().node], [INNERMOST]));
  }

  /** Runs `body` for each value from `start` up to `end`, which is left out. */
  forRange(start: Int, end: Int, step: number, body: (value: Int) => void): void {
    this.when(start.less(end), () => {
      const counter = this.variable(start);
      this.doWhile(() => {
        const value = counter.get();
        body(value);
        const next = value.add(step);
        counter.set(next);
        return next.less(end);
      });
    });
  }

  return(result: Int): void {
    this.#graph.effect('return', [result.node]);
  }

  /** Compiles the function, which must end in a `return`, to work on `memory`. Gives null if it is too large. */
  instantiate(memory: WebAssembly.Memory): Kernel | null {
    const bytes = encodeModule(this.#graph, isShared(memory));
    if (bytes.length > MAX_FUNCTION_BYTES) return null;
    try {
      const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } });
      return { run: exports.run as Kernel['run'], bytes };
    } catch (error) {
      // A browser's main thread has a limit of its own on what it compiles synchronously.
      if (error instanceof RangeError) return null;
      throw error;
    }
  }
}

import { describe, expect, it } from 'vitest';
import { FunctionBuilder } from '../../src/backend/software/wasm/function-builder.ts';
import { fixed, load, store } from '../../src/backend/software/wasm/memory.ts';
import { four, transpose } from '../../src/backend/software/wasm/values.ts';

function build(write: (code: FunctionBuilder) => void) {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const code = new FunctionBuilder();
  write(code);
  return { run: code.instantiate(memory).run, words: new Int32Array(memory.buffer) };
}

describe('the WebAssembly builder', () => {
  it.each([0, 63, 64, -64, -65, 8192, 2 ** 31 - 1, -(2 ** 31)])('encodes the constant %i', (value) => {
    expect(build((code) => code.return(code.int(value))).run(0, 0)).toBe(value);
  });

  it('runs nested loops, of which some are empty', () => {
    const { run } = build((code) => {
      const [rows, weight] = code.parameters;
      const sum = code.variable(code.int(0));
      code.forRange(code.int(0), rows, 1, (row) => {
        code.forRange(code.int(0), row, 1, (column) => sum.set(sum.get().add(row.mul(weight)).add(column)));
      });
      code.return(sum.get());
    });
    expect(run(4, 10)).toBe(10 * (1 + 4 + 9) + (0 + 1 + 3));
    expect(run(0, 10)).toBe(0);
  });

  it('does not reuse a result from a branch that may not have run', () => {
    const { run } = build((code) => {
      const [taken, value] = code.parameters;
      code.when(taken, () => store(code.int(0), 0, value.add(1).splat()));
      code.return(value.add(1));
    });
    expect(run(0, 41)).toBe(42);
  });

  it('moves a fixed load out of a loop, and leaves any other in it', () => {
    const { run, words } = build((code) => {
      const start = code.int(0);
      code.forRange(start, code.int(3), 1, () => store(start, 0, load(start).add(fixed.ints(start))));
      code.return(start);
    });
    words[0] = 5;
    run(0, 0);
    expect(words[0]).toBe(5 + 3 * 5);
  });

  it('drops what nothing needs, here a load that would trap', () => {
    const { run } = build((code) => {
      code.variable(load(code.int(2 ** 30)));
      code.return(code.int(7));
    });
    expect(run(0, 0)).toBe(7);
  });

  it('transposes', () => {
    const { run, words } = build((code) => {
      const rows = four((row) => code.ints(...four((column) => 10 * row + column)));
      for (const [i, column] of transpose(rows).entries()) store(code.int(0), 16 * i, column);
      code.return(code.int(0));
    });
    run(0, 0);
    expect([...words.subarray(0, 16)]).toEqual([0, 10, 20, 30, 1, 11, 21, 31, 2, 12, 22, 32, 3, 13, 23, 33]);
  });
});

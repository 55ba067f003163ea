// A function under construction, as nested lists of instructions that name their inputs.
//
// It does the two optimisations that let a generator be written naively. A pure instruction that is asked for twice
// exists once, and it is placed outside every loop that its inputs do not depend on. So work on constants runs once
// a draw, and work on a triangle's corners once a triangle, though both are written in the loop over pixels.
import type { Opcode, ValueType } from './opcodes.ts';

export interface Scope {
  readonly nodes: Node[];
  readonly depth: number;
  readonly isLoop: boolean;
  isOpen: boolean;
}

const NONE: readonly never[] = [];
const NO_RESULT = [0x40];

/** An instruction, or without a scope a parameter or a variable. Reads and assignments have no opcode. */
export class Node {
  /** Of a loop or an `if`. */
  body: Scope | null = null;
  /** Of a variable: every assignment to it. */
  assignments: Node[] | null = null;
  /** Of an assignment. */
  variable: Node | null = null;
  /** The pure instructions whose newest input this is, which is where to look for a duplicate. */
  derived: Node[] | null = null;

  constructor(
    readonly id: number,
    readonly type: ValueType | null,
    readonly scope: Scope | null = null,
    readonly opcode: Opcode | null = null,
    readonly inputs: readonly Node[] = NONE,
    readonly immediates: readonly number[] = NONE,
  ) {}
}

function areSame<T>(a: readonly T[], b: readonly T[]): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export class Graph {
  readonly root: Scope = { nodes: [], depth: 0, isLoop: false, isOpen: true };
  readonly parameters: Node[] = [];
  /** The nodes that must run. Any other is dropped unless one of these needs it. */
  readonly effects: Node[] = [];
  nodeCount = 0;

  readonly #scopes: Scope[] = [this.root];
  readonly #constants = new Map<string | number, Node>();

  /** `key` stands for the value, so that it is encoded only once. */
  constant(type: ValueType, opcode: Opcode, key: string | number, encode: () => readonly number[]): Node {
    const node = this.#constants.get(key) ?? this.#append(type, opcode, NONE, encode(), this.root);
    this.#constants.set(key, node);
    return node;
  }

  /** An instruction whose result depends on its inputs alone. */
  pure(type: ValueType, opcode: Opcode, inputs: readonly Node[], immediates: readonly number[] = NONE): Node {
    let newest = inputs[0];
    let depth = 0;
    for (const input of inputs) {
      if (input.id > newest.id) newest = input;
      depth = Math.max(depth, input.scope?.depth ?? 0);
    }
    newest.derived ??= [];
    for (const known of newest.derived) {
      const isDuplicate =
        known.opcode === opcode && areSame(known.inputs, inputs) && areSame(known.immediates, immediates);
      if (isDuplicate && known.scope?.isOpen) return known;
    }
    while (depth + 1 < this.#scopes.length && !this.#scopes[depth + 1].isLoop) depth++;
    const node = this.#append(type, opcode, inputs, immediates, this.#scopes[depth]);
    newest.derived.push(node);
    return node;
  }

  /** An instruction that reads something that changes, and so stays where it is written. */
  pinned(type: ValueType, opcode: Opcode, inputs: readonly Node[], immediates?: readonly number[]): Node {
    return this.#append(type, opcode, inputs, immediates);
  }

  effect(opcode: Opcode, inputs: readonly Node[], immediates?: readonly number[]): Node {
    const node = this.#append(null, opcode, inputs, immediates);
    this.effects.push(node);
    return node;
  }

  parameter(type: ValueType): Node {
    const node = new Node(this.nodeCount++, type);
    this.parameters.push(node);
    return node;
  }

  variable(type: ValueType): Node {
    return Object.assign(new Node(this.nodeCount++, type), { assignments: [] });
  }

  read(variable: Node): Node {
    return this.#append(variable.type, null, [variable]);
  }

  assign(variable: Node, value: Node): void {
    variable.assignments?.push(Object.assign(this.#append(null, null, [value]), { variable }));
  }

  /** Adds a loop or an `if`, after whatever `write` has moved out of it. */
  nest(opcode: 'loop' | 'if', inputs: readonly Node[], write: () => void): void {
    const body: Scope = { nodes: [], depth: this.#scopes.length, isLoop: opcode === 'loop', isOpen: true };
    this.#scopes.push(body);
    write();
    this.#scopes.pop();
    body.isOpen = false;
    this.effect(opcode, inputs, NO_RESULT).body = body;
  }

  #append(
    type: ValueType | null,
    opcode: Opcode | null,
    inputs: readonly Node[],
    immediates?: readonly number[],
    scope = this.#scopes[this.#scopes.length - 1],
  ): Node {
    const node = new Node(this.nodeCount++, type, scope, opcode, inputs, immediates);
    scope.nodes.push(node);
    return node;
  }
}

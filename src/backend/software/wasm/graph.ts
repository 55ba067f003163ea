// A function under construction, as nested lists of instructions that name their inputs.
//
// It does the two optimisations that let a generator be written naively. A pure instruction that is asked for twice
// exists once, and it is placed outside every loop that its inputs do not depend on. So work on constants runs once
// a draw, and work on a triangle's corners once a triangle, though both are written in the loop over pixels.
import { instruction, type Opcode, type ValueType } from './opcodes.ts';

export interface Scope {
  readonly nodes: Node[];
  readonly depth: number;
  readonly isLoop: boolean;
  isOpen: boolean;
}

export class Node {
  /** Of a loop or an `if`. */
  body: Scope | null = null;
  /** Of a variable: every assignment to it. */
  assignments: Node[] | null = null;
  /** Of an assignment. */
  variable: Node | null = null;

  /** `type` is that of its result. Without `scope` it is a parameter or a variable. */
  constructor(
    readonly id: number,
    readonly type: ValueType | null,
    readonly bytes: readonly number[] = [],
    readonly inputs: readonly Node[] = [],
    readonly scope: Scope | null = null,
  ) {}
}

export class Graph {
  readonly root: Scope = { nodes: [], depth: 0, isLoop: false, isOpen: true };
  readonly parameters: Node[] = [];
  /** The nodes that must run. Any other is dropped unless one of these needs it. */
  readonly effects: Node[] = [];

  readonly #scopes: Scope[] = [this.root];
  readonly #known = new Map<string, Node>();
  #nodeCount = 0;

  /** An instruction whose result depends on its inputs alone. */
  pure(type: ValueType, opcode: Opcode, inputs: readonly Node[], immediates: readonly number[] = []): Node {
    let key = `${opcode} ${immediates}`;
    let depth = 0;
    for (const input of inputs) {
      key += ` ${input.id}`;
      depth = Math.max(depth, input.scope?.depth ?? 0);
    }
    const known = this.#known.get(key);
    if (known?.scope?.isOpen) return known;

    while (this.#scopes[depth + 1]?.isLoop === false) depth++;
    const node = this.#append(type, instruction(opcode, immediates), inputs, this.#scopes[depth]);
    this.#known.set(key, node);
    return node;
  }

  /** An instruction that reads something that changes, and so stays where it is written. */
  pinned(type: ValueType, opcode: Opcode, inputs: readonly Node[], immediates?: readonly number[]): Node {
    return this.#append(type, instruction(opcode, immediates), inputs);
  }

  effect(opcode: Opcode, inputs: readonly Node[], immediates?: readonly number[]): Node {
    const node = this.#append(null, instruction(opcode, immediates), inputs);
    this.effects.push(node);
    return node;
  }

  parameter(type: ValueType): Node {
    const node = new Node(this.#nodeCount++, type);
    this.parameters.push(node);
    return node;
  }

  variable(type: ValueType): Node {
    return Object.assign(new Node(this.#nodeCount++, type), { assignments: [] });
  }

  read(variable: Node): Node {
    return this.#append(variable.type, [], [variable]);
  }

  assign(variable: Node, value: Node): void {
    variable.assignments?.push(Object.assign(this.#append(null, [], [value]), { variable }));
  }

  /** Adds a loop or an `if`, after whatever `write` has moved out of it. */
  nest(opcode: 'loop' | 'if', inputs: readonly Node[], write: () => void): void {
    const NO_RESULT = 0x40;
    const body: Scope = { nodes: [], depth: this.#scopes.length, isLoop: opcode === 'loop', isOpen: true };
    this.#scopes.push(body);
    write();
    this.#scopes.pop();
    body.isOpen = false;
    this.effect(opcode, inputs, [NO_RESULT]).body = body;
  }

  #append(
    type: ValueType | null,
    bytes: readonly number[],
    inputs: readonly Node[],
    scope = this.#scopes[this.#scopes.length - 1],
  ): Node {
    const node = new Node(this.#nodeCount++, type, bytes, inputs, scope);
    scope.nodes.push(node);
    return node;
  }
}

// Turns a graph into a module that imports `env.memory` and exports one function, `run`.
import type { Graph, Node, Scope } from './graph.ts';
import { SCALAR, unsigned, ValueType } from './opcodes.ts';

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const Section = { TYPE: 1, IMPORT: 2, FUNCTION: 3, EXPORT: 7, CODE: 10 } as const;
const Kind = { FUNCTION: 0, MEMORY: 2 } as const;
const FUNCTION_TYPE = 0x60;
const ANY_SIZE = [0, 0];

const sized = (bytes: readonly number[]): number[] => unsigned(bytes.length).concat(bytes);
const name = (text: string): number[] => sized([...text].map((letter) => letter.charCodeAt(0)));
/** Every section here has one entry. */
const section = (id: number, entry: readonly number[]): number[] => [id].concat(sized([1].concat(entry)));

/** The function's parameters and its result are all 32-bit integers. */
export function encodeModule(graph: Graph): Uint8Array<ArrayBuffer> {
  const parameters = graph.parameters.map(() => ValueType.i32);
  return new Uint8Array(
    HEADER.concat(
      section(Section.TYPE, [FUNCTION_TYPE, ...sized(parameters), ...sized([ValueType.i32])]),
      section(Section.IMPORT, [...name('env'), ...name('memory'), Kind.MEMORY, ...ANY_SIZE]),
      section(Section.FUNCTION, [0]),
      section(Section.EXPORT, [...name('run'), Kind.FUNCTION, 0]),
      section(Section.CODE, sized(new BodyEncoder(graph).encode())),
    ),
  );
}

function findNeeded(graph: Graph): Set<Node> {
  const needed = new Set(graph.effects);
  // A set's iterator also visits what is added on the way.
  for (const node of needed) for (const input of node.assignments ?? node.inputs) needed.add(input);
  return needed;
}

/** Gives each result a local, which is used again once the result is dead, since engines limit their number. */
class BodyEncoder {
  readonly #graph: Graph;
  readonly #needed: Set<Node>;
  /** For each result, the last node of its own scope that uses it or holds a use of it. */
  readonly #lastUsers = new Map<Node, Node>();
  readonly #dyingAfter = new Map<Node, Node[]>();
  readonly #locals = new Map<Node, number>();
  readonly #localTypes: ValueType[] = [];
  readonly #spareLocals: Record<ValueType, number[]> = { [ValueType.i32]: [], [ValueType.v128]: [] };
  readonly #bytes: number[] = [];

  constructor(graph: Graph) {
    this.#graph = graph;
    this.#needed = findNeeded(graph);
  }

  encode(): number[] {
    const { parameters, root } = this.#graph;
    for (const parameter of parameters) this.#localOf(parameter);
    for (const node of this.#needed) if (node.assignments) this.#localOf(node);
    this.#findLastUsers(root, []);
    for (const [result, user] of this.#lastUsers) {
      if (!this.#dyingAfter.get(user)?.push(result)) this.#dyingAfter.set(user, [result]);
    }
    this.#encodeScope(root);
    const declared = this.#localTypes.slice(parameters.length);
    return unsigned(declared.length).concat(
      declared.flatMap((type) => [1, type]),
      this.#bytes,
    );
  }

  #findLastUsers(scope: Scope, path: Node[]): void {
    for (const node of scope.nodes) {
      if (!this.#needed.has(node)) continue;
      path[scope.depth] = node;
      for (const input of node.inputs) if (input.scope) this.#lastUsers.set(input, path[input.scope.depth]);
      if (node.body) this.#findLastUsers(node.body, path);
    }
  }

  #encodeScope(scope: Scope): void {
    const bytes = this.#bytes;
    for (const node of scope.nodes) {
      if (!this.#needed.has(node)) continue;
      for (const input of node.inputs) bytes.push(SCALAR['local.get'], ...unsigned(this.#localOf(input)));
      bytes.push(...node.bytes);
      if (node.body) this.#encodeScope(node.body);
      for (const dead of this.#dyingAfter.get(node) ?? []) {
        this.#spareLocals[dead.type as ValueType].push(this.#localOf(dead));
      }
      if (node.type || node.variable)
        bytes.push(SCALAR['local.set'], ...unsigned(this.#localOf(node.variable ?? node)));
    }
    bytes.push(SCALAR.end);
  }

  #localOf(node: Node): number {
    const type = node.type as ValueType;
    const local = this.#locals.get(node) ?? this.#spareLocals[type].pop() ?? this.#localTypes.push(type) - 1;
    this.#locals.set(node, local);
    return local;
  }
}

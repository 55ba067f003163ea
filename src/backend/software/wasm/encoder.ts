// Turns a graph into a module that imports `env.memory` and exports one function, `run`.
import type { Graph, Node, Scope } from './graph.ts';
import { appendOpcode, SCALAR, unsigned, ValueType } from './opcodes.ts';

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const Section = { TYPE: 1, IMPORT: 2, FUNCTION: 3, EXPORT: 7, CODE: 10 } as const;
const Kind = { FUNCTION: 0, MEMORY: 2 } as const;
const FUNCTION_TYPE = 0x60;
/** A memory's limits. One that threads share must state a maximum, which here is the greatest there is. */
const ANY_SIZE = { unshared: [0, 0], shared: [3, 0, 0x80, 0x80, 0x04] };

const sized = (bytes: readonly number[]): number[] => [...unsigned(bytes.length), ...bytes];
const name = (text: string): number[] => sized([...text].map((letter) => letter.charCodeAt(0)));

/** Every section here has one entry. `following` counts those of its bytes that are appended later. */
function section(id: number, entry: readonly number[], following = 0): number[] {
  return [id, ...unsigned(1 + entry.length + following), 1, ...entry];
}

/** The function's parameters and its result are all 32-bit integers. */
export function encodeModule(graph: Graph, isMemoryShared: boolean): Uint8Array<ArrayBuffer> {
  const parameters = graph.parameters.map(() => ValueType.i32);
  const limits = isMemoryShared ? ANY_SIZE.shared : ANY_SIZE.unshared;
  const body = new BodyEncoder(graph).encode();
  const head = HEADER.concat(
    section(Section.TYPE, [FUNCTION_TYPE, ...sized(parameters), ...sized([ValueType.i32])]),
    section(Section.IMPORT, [...name('env'), ...name('memory'), Kind.MEMORY, ...limits]),
    section(Section.FUNCTION, [0]),
    section(Section.EXPORT, [...name('run'), Kind.FUNCTION, 0]),
    section(Section.CODE, unsigned(body.length), body.length),
  );
  return new Uint8Array(head.concat(body));
}

/** Gives each result a local, which is used again once the result is dead, since engines limit their number. */
class BodyEncoder {
  readonly #graph: Graph;
  /** These three are indexed by a node's id. */
  readonly #isNeeded: Uint8Array;
  readonly #locals: Int32Array;
  /** The results of a node's own scope whose last use is that node, or is inside it. */
  readonly #dyingAfter: (Node[] | undefined)[];
  readonly #localTypes: ValueType[] = [];
  readonly #spareLocals: Record<ValueType, number[]> = { [ValueType.i32]: [], [ValueType.v128]: [] };
  readonly #bytes: number[] = [];

  constructor(graph: Graph) {
    this.#graph = graph;
    this.#isNeeded = new Uint8Array(graph.nodeCount);
    this.#locals = new Int32Array(graph.nodeCount);
    this.#dyingAfter = new Array(graph.nodeCount);
  }

  encode(): number[] {
    const { parameters, root, nodeCount } = this.#graph;
    for (const parameter of parameters) this.#takeLocal(parameter);
    this.#markNeeded();
    this.#findLastUses(root, [], new Uint8Array(nodeCount));
    this.#encodeScope(root);
    const declared = this.#localTypes.slice(parameters.length);
    return unsigned(declared.length).concat(
      declared.flatMap((type) => [1, type]),
      this.#bytes,
    );
  }

  #markNeeded(): void {
    const pending = [...this.#graph.effects];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (this.#isNeeded[node.id]) continue;
      this.#isNeeded[node.id] = 1;
      if (node.assignments) this.#takeLocal(node);
      for (const input of node.assignments ?? node.inputs) pending.push(input);
    }
  }

  /** Walks backwards, so the first use that it meets is the last. `path` holds the nodes around it, by depth. */
  #findLastUses({ nodes, depth }: Scope, path: Node[], isUsed: Uint8Array): void {
    for (let at = nodes.length - 1; at >= 0; at--) {
      const node = nodes[at];
      if (!this.#isNeeded[node.id]) continue;
      path[depth] = node;
      if (node.body) this.#findLastUses(node.body, path, isUsed);
      for (const input of node.inputs) {
        if (!input.scope || isUsed[input.id]) continue;
        isUsed[input.id] = 1;
        const user = path[input.scope.depth].id;
        this.#dyingAfter[user] ??= [];
        this.#dyingAfter[user].push(input);
      }
    }
  }

  #encodeScope(scope: Scope): void {
    const bytes = this.#bytes;
    for (const node of scope.nodes) {
      if (!this.#isNeeded[node.id]) continue;
      for (const input of node.inputs) this.#access(SCALAR['local.get'], input);
      if (node.opcode) appendOpcode(bytes, node.opcode);
      for (const byte of node.immediates) bytes.push(byte);
      if (node.body) this.#encodeScope(node.body);
      for (const dead of this.#dyingAfter[node.id] ?? [])
        this.#spareLocals[dead.type as ValueType].push(this.#locals[dead.id]);
      if (node.type) this.#takeLocal(node);
      if (node.type || node.variable) this.#access(SCALAR['local.set'], node.variable ?? node);
    }
    bytes.push(SCALAR.end);
  }

  #access(opcode: number, node: Node): void {
    this.#bytes.push(opcode);
    unsigned(this.#locals[node.id], this.#bytes);
  }

  #takeLocal(node: Node): void {
    const type = node.type as ValueType;
    this.#locals[node.id] = this.#spareLocals[type].pop() ?? this.#localTypes.push(type) - 1;
  }
}

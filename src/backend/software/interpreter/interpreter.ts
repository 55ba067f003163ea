// The reference executor: plain TypeScript that does one thing at a time. The SIMD path is tested against it.
import { Builtin, type Shader } from '../../../translate/ir.ts';
import type { DrawState, VertexStream } from '../../draw-state.ts';
import { ATTRIBUTE_BYTES } from '../../draw-state.ts';
import type { Executor, Pipeline } from '../executor.ts';
import type { Batch } from '../geometry/batch.ts';
import { classify, project, Vertex } from '../geometry/vertex.ts';
import type { SoftwareProgram } from '../program.ts';
import type { SoftwareBuffer } from '../storage/buffer.ts';
import type { Framebuffer } from '../storage/framebuffer.ts';
import type { Address, Heap } from '../storage/heap.ts';
import { FragmentStage } from './fragment-stage.ts';
import { Machine, QUAD } from './machine.ts';
import { Triangle } from './triangle.ts';

export class Interpreter implements Executor {
  readonly #heap: Heap;
  readonly #batch: Batch;
  readonly #machines = new Map<Shader, Machine>();

  constructor(heap: Heap, batch: Batch) {
    this.#heap = heap;
    this.#batch = batch;
  }

  prepare(state: Readonly<DrawState>, target: Framebuffer): Pipeline {
    const { vertex, fragment } = state.program as SoftwareProgram;
    const vertexMachine = this.#machineOf(vertex).bind(state.vertexConstants, state.textures);
    const fragmentMachine = this.#machineOf(fragment).bind(state.fragmentConstants, state.textures);
    const fragmentStage = new FragmentStage(this.#heap, fragmentMachine, state, target);
    return {
      shadeVertices: (count, instance) => {
        for (let first = 0; first < count; first += 4) this.#shadeFour(vertexMachine, state, target, first, instance);
      },
      drawTriangles: (corners, end) => this.#drawTriangles(fragmentStage, corners, end),
    };
  }

  forget({ vertex, fragment }: SoftwareProgram): void {
    this.#machines.delete(vertex);
    this.#machines.delete(fragment);
  }

  #machineOf(shader: Shader): Machine {
    const machine = this.#machines.get(shader) ?? new Machine(shader);
    this.#machines.set(shader, machine);
    return machine;
  }

  #shadeFour(machine: Machine, state: Readonly<DrawState>, target: Framebuffer, first: number, instance: number): void {
    const heap = this.#heap;
    const { vertex, varyings, recordSize } = state.program as SoftwareProgram;
    const { attribute, builtin, output, varying } = machine.files;

    builtin.fill(instance, QUAD * Builtin.INSTANCE_ID, QUAD * (Builtin.INSTANCE_ID + 1));
    for (let i = 0; i < 4; i++) {
      const index = heap.i32[(this.#batch.sources >> 2) + first + i];
      for (const register of vertex.registers.attribute) {
        const stream = state.streams[register];
        const element = stream.perInstance ? instance : index;
        for (let c = 0; c < 4; c++) attribute[QUAD * register + 4 * c + i] = this.#fetch(stream, element, c);
      }
    }
    machine.run();
    for (let i = 0; i < 4; i++) {
      const record = this.#batch.records + (first + i) * recordSize;
      for (let c = 0; c < 4; c++) {
        heap.f32[((record + Vertex.CLIP) >> 2) + c] = output[4 * c + i];
        for (let place = 0; place < varyings.length; place++) {
          heap.f32[((record + Vertex.VARYINGS) >> 2) + 4 * place + c] = varying[QUAD * varyings[place] + 4 * c + i];
        }
      }
      classify(heap, record, target);
      project(heap, record, target);
    }
  }

  #fetch({ buffer, offset, stride, format }: VertexStream, element: number, component: number): number {
    const address = (buffer as SoftwareBuffer).address + offset + element * stride;
    if (format === 'bytes4') return this.#heap.u8[address + component] / 255;
    return 4 * component < ATTRIBUTE_BYTES[format] ? this.#heap.f32[(address >> 2) + component] : +(component === 3);
  }

  #drawTriangles(stage: FragmentStage, corners: Address, end: Address): Address {
    const { i32, f32 } = this.#heap;
    const outcode = (record: Address) => i32[(record + Vertex.OUTCODE) >> 2];
    for (let at = corners >> 2; at < end >> 2; at += 3) {
      const [a, b, c] = i32.subarray(at, at + 3);
      if (outcode(a) & outcode(b) & outcode(c)) continue;
      if (outcode(a) | outcode(b) | outcode(c)) return at << 2;
      stage.draw(new Triangle(f32, a, b, c));
    }
    return end;
  }
}

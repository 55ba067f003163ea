import { GL_WINDOW_REGISTERS } from '../../translate/glsl-es/program-writer.ts';
import { copyRegisters, type DrawState } from '../draw-state.ts';
import type { GlIndexBuffer } from './buffers.ts';
import type { GlProgram } from './program.ts';

/** Draws that differ only in their constants wait here, and then go to GL as the instances of one. */
export class RepeatedDraws {
  readonly #gl: WebGL2RenderingContext;
  readonly #constants = new Float32Array(GL_WINDOW_REGISTERS * 4);
  #numFloats = 0;
  #count = 0;
  /** The last draw, whether or not it is waiting. */
  #program: GlProgram | null = null;
  #indices: GlIndexBuffer | null = null;
  #firstIndex = 0;
  #indexCount = 0;

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
  }

  /** Whether the last draw was of the same triangles. */
  wasOf(indices: GlIndexBuffer, firstIndex: number, indexCount: number): boolean {
    return indices === this.#indices && firstIndex === this.#firstIndex && indexCount === this.#indexCount;
  }

  /** Sends what is waiting, and says what the next draws are of. */
  start(program: GlProgram, indices: GlIndexBuffer, firstIndex: number, indexCount: number): void {
    this.flush();
    this.#program = program;
    this.#indices = indices;
    this.#firstIndex = firstIndex;
    this.#indexCount = indexCount;
  }

  add({ vertexConstants, fragmentConstants }: DrawState): void {
    const { vertexRegisters, fragmentRegisters } = this.#program as GlProgram;
    const constants = this.#constants;
    if (this.#numFloats + (vertexRegisters.length + fragmentRegisters.length) * 4 > constants.length) this.flush();
    const middle = copyRegisters(vertexConstants, vertexRegisters, constants, this.#numFloats);
    this.#numFloats = copyRegisters(fragmentConstants, fragmentRegisters, constants, middle);
    this.#count++;
  }

  flush(): void {
    const count = this.#count;
    if (count === 0) return;
    this.#gl.uniform4fv((this.#program as GlProgram).windowLocation, this.#constants, 0, this.#numFloats);
    this.#count = this.#numFloats = 0;
    this.#indices?.draw(this.#firstIndex, this.#indexCount, count, false);
  }
}

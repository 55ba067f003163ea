import { Builtin } from '../../../translate/ir.ts';
import type { DrawState } from '../../draw-state.ts';
import type { SoftwareProgram } from '../program.ts';
import { saturate } from '../rounding.ts';
import { SAMPLE_POSITIONS } from '../rules.ts';
import type { Framebuffer } from '../storage/framebuffer.ts';
import type { Heap } from '../storage/heap.ts';
import { Blender } from './blender.ts';
import { createDepthStencilTest, type DepthStencilTest } from './depth-stencil-test.ts';
import { type Machine, QUAD } from './machine.ts';
import type { Triangle } from './triangle.ts';

/** Draws triangles in blocks of 2 by 2 pixels. Pixel i of a block is `i & 1` across and `i >> 1` down. */
export class FragmentStage {
  readonly #program: SoftwareProgram;
  readonly #blender: Blender;
  /** For back faces, and then for front faces. */
  readonly #tests: readonly DepthStencilTest[];

  constructor(
    heap: Heap,
    private readonly machine: Machine,
    private readonly state: Readonly<DrawState>,
    private readonly target: Framebuffer,
  ) {
    const { depthStencil } = target;
    const faces = [state.fixedFunction.stencilBack, state.fixedFunction.stencilFront];
    this.#program = state.program as SoftwareProgram;
    this.#blender = new Blender(state.fixedFunction);
    this.#tests = depthStencil ? faces.map((face) => createDepthStencilTest(heap, depthStencil, face, state)) : [];
  }

  draw(triangle: Triangle): void {
    const { scissor, fixedFunction } = this.state;
    const { wireframe, cull } = fixedFunction;
    const front = wireframe || triangle.area > 0;
    if (triangle.area === 0 || (!wireframe && cull === (front ? 'front' : 'back'))) return;

    const bottom = Math.min(triangle.bottom, scissor.y + scissor.height);
    for (let y = Math.max(triangle.top, scissor.y) & ~1; y < bottom; y += 2) {
      const [left, right] = triangle.extentBetween(y, y + 2);
      const end = Math.min(right, scissor.x + scissor.width);
      for (let x = Math.max(left, scissor.x) & ~1; x < end; x += 2) {
        const coverage = this.#cover(triangle, x, y);
        if (!coverage) continue;
        this.#shade(triangle, x, y, front);
        this.#merge(triangle, x, y, front, coverage);
      }
    }
  }

  /** Bit 4s + i is set if sample s of pixel i is covered. */
  #cover(triangle: Triangle, left: number, top: number): number {
    const { scissor } = this.state;
    const positions = SAMPLE_POSITIONS[this.target.samples];
    let coverage = 0;
    for (let i = 0; i < 4; i++) {
      const x = left + (i & 1);
      const y = top + (i >> 1);
      if (x < scissor.x || x >= scissor.x + scissor.width || y < scissor.y || y >= scissor.y + scissor.height) continue;
      for (let s = 0; s < positions.length; s++) {
        if (triangle.covers(x + positions[s].x, y + positions[s].y)) coverage |= 1 << (4 * s + i);
      }
    }
    return coverage;
  }

  /** Shades all four pixels, covered or not, since each needs its neighbours for derivatives. */
  #shade(triangle: Triangle, left: number, top: number, front: boolean): void {
    const { varyings } = this.#program;
    const { varying, builtin } = this.machine.files;
    for (let i = 0; i < 4; i++) {
      const x = left + (i & 1) + 0.5;
      const y = top + (i >> 1) + 0.5;
      const position = QUAD * Builtin.FRAGMENT_POSITION + i;
      triangle.moveTo(x, y);
      builtin[position] = x;
      builtin[position + 4] = y;
      builtin[position + 8] = triangle.depth();
      builtin[position + 12] = triangle.inverseW();
      triangle.correctPerspective();
      for (let c = 0; c < 4; c++) builtin[QUAD * Builtin.FRONT_FACING + 4 * c + i] = +front;
      for (let place = 0; place < varyings.length; place++)
        triangle.writeVarying(place, varying, QUAD * varyings[place] + i);
    }
    this.machine.run();
  }

  #merge(triangle: Triangle, left: number, top: number, front: boolean, coverage: number): void {
    const { samples, colors, depthStencil } = this.target;
    const { files, discarded } = this.machine;
    for (let bit = 0; bit < 4 * samples; bit++) {
      const i = bit & 3;
      const s = bit >> 2;
      if (!(coverage & (1 << bit)) || discarded & (1 << i)) continue;
      const x = left + (i & 1);
      const y = top + (i >> 1);
      if (depthStencil) {
        triangle.moveTo(x + SAMPLE_POSITIONS[samples][s].x, y + SAMPLE_POSITIONS[samples][s].y);
        const depth = this.#program.writesDepth ? saturate(files.depth[i]) : triangle.depth();
        const block = (top >> 1) * depthStencil.blocksPerRow + (left >> 1);
        if (!this.#tests[+front](4 * samples * block + bit, depth)) continue;
      }
      for (const output of this.#program.fragment.registers.output) {
        const image = colors[output];
        if (!image) break;
        this.#blender.blend(image, image.addressOf(x, y) + s * image.byteLength, files.output, QUAD * output + i);
      }
    }
  }
}

// Generates `Pipeline.drawTriangles`: a loop over triangles, their pairs of rows, and the 2 by 2 blocks in those.
// Lane i of a vector is the pixel that is `i & 1` across and `i >> 1` down in its block.
import { Builtin, type Register } from '../../../translate/ir.ts';
import { TRIANGLE_BYTES } from '../geometry/batch.ts';
import { Vertex } from '../geometry/vertex.ts';
import { MAX_TEXTURE_SIZE, SAMPLE_POSITIONS } from '../rules.ts';
import { fixed } from '../wasm/memory.ts';
import { type Floats, four, type Int, type Mask } from '../wasm/values.ts';
import { blendBlock } from './blender.ts';
import { testDepthStencil, usesDepthStencil } from './depth-stencil-test.ts';
import { flatVaryingsOf } from './flat-varyings.ts';
import type { Job } from './job.ts';
import type { Quad } from './operations.ts';
import { generateShader, type ShaderResult } from './shader-generator.ts';
import { Tile } from './tile.ts';
import { type Span, Triangle } from './triangle.ts';
import { Target } from './uniforms.ts';

export function generateTriangleKernel(job: Job): void {
  const { code } = job;
  const { wireframe, cull } = job.state.fixedFunction;
  const [first, end] = code.parameters;
  code.forRange(first, end, TRIANGLE_BYTES, (corners) => {
    const records = [0, 4, 8].map((offset) => fixed.int(corners, offset));
    const [a, b, c] = records.map((record) => fixed.int(record, Vertex.OUTCODE));
    code.when(a.and(b).and(c).isZero(), () => {
      code.when(a.or(b).or(c), () => code.return(corners));
      const triangle = new Triangle(code, records);
      const { area } = triangle;
      const isShown =
        wireframe || cull === 'none' ? area.notEqual(0) : cull === 'back' ? area.greater(0) : area.less(0);
      code.when(isShown.any(), () => drawTriangle(job, triangle));
    });
  });
  code.return(end);
}

function drawTriangle(job: Job, triangle: Triangle): void {
  const { code, program } = job;
  const flat = flatVaryingsOf(program.fragment);
  const drawAnyTriangle = () => new Rasterizer(job, triangle, null).drawRows();
  if (!flat) {
    drawAnyTriangle();
    return;
  }
  const varying = [...flat].map((key) => triangle.varies(program.varyings.indexOf(key >> 2), key & 3));
  const isGeneral = anyOf([triangle.hasPerspective, ...varying]);
  code.when(isGeneral, drawAnyTriangle);
  code.when(isGeneral.isZero(), () => new Rasterizer(job, triangle, flat).drawRows());
}

const anyOf = (masks: readonly Mask[]): Int => masks.reduce((all, mask) => all.or(mask)).any();
const firstLane = (whole: Floats): Int => whole.roundToInts().lane(0);

/** The top left pixel of a block, and the column and row of each of its pixels. */
interface Block {
  readonly left: Int;
  readonly top: Int;
  readonly columns: Floats;
  readonly rows: Floats;
}

class Rasterizer {
  readonly #front: Mask;

  constructor(
    private readonly job: Job,
    private readonly triangle: Triangle,
    /** If given, the triangle has no perspective, and these varyings do not vary. */
    private readonly flat: ReadonlySet<number> | null,
  ) {
    this.#front = job.state.fixedFunction.wireframe ? job.code.ints(-1) : triangle.area.greater(0);
  }

  drawRows(): void {
    const { code, base, tile, target } = this.job;
    const { triangle } = this;
    const scissor = (side: number) => fixed.floats(base, side);
    const limits = { left: scissor(Target.SCISSOR_LEFT), right: scissor(Target.SCISSOR_RIGHT) };
    const firstRow = triangle.top.floor().max(scissor(Target.SCISSOR_TOP).max(fixed.floats(tile, Tile.TOP)));
    const endRow = triangle.bottom
      .neg()
      .floor()
      .neg()
      .min(scissor(Target.SCISSOR_BOTTOM).min(fixed.floats(tile, Tile.BOTTOM)));

    code.forRange(firstLane(firstRow).and(~1), firstLane(endRow), 2, (top) => {
      const rows = top
        .splat()
        .toFloats()
        .add(code.floats(0, 0, 1, 1));
      const inside = rows.greaterEqual(firstRow).and(rows.less(endRow));
      const spans = SAMPLE_POSITIONS[target.samples].map((sample): Span => {
        const { left, right } = triangle.span(rows.swizzle(0, 2, 0, 2).toDoubles(), sample, limits);
        const isFilled = left.less(right).and(inside);
        return { left: left.where(isFilled, MAX_TEXTURE_SIZE), right: right.where(isFilled, 0) };
      });
      const lefts = spans.map(({ left }) => left).reduce((a, b) => a.min(b));
      const rights = spans.map(({ right }) => right).reduce((a, b) => a.max(b));
      const firstColumn = firstLane(lefts.min(lefts.swizzle(2, 2, 2, 2)));
      const endColumn = firstLane(rights.max(rights.swizzle(2, 2, 2, 2)));

      code.forRange(firstColumn.and(~1), endColumn, 2, (left) => {
        const columns = left
          .splat()
          .toFloats()
          .add(code.floats(0, 1, 0, 1));
        const coverage = spans.map((span) => columns.greaterEqual(span.left).and(columns.less(span.right)));
        this.#drawBlock({ left, top, columns, rows }, coverage);
      });
    });
  }

  /** `coverage` has a mask for each sample. */
  #drawBlock(block: Block, coverage: readonly Mask[]): void {
    const { job } = this;
    const { fragment, writesDepth } = job.program;
    if (!fragment.discards && !writesDepth) {
      // The shader has no say in the tests, so it need not run for a block that fails them.
      const passed = this.#test(block, coverage);
      const draw = () => this.#blend(block, this.#shade(block), passed);
      if (usesDepthStencil(job.state.fixedFunction, job.target)) job.code.when(anyOf(passed), draw);
      else draw();
      return;
    }
    const result = this.#shade(block);
    const kept = coverage.map((mask) => mask.andNot(result.discarded));
    const depth = writesDepth ? result.registers.get({ file: 'depth', index: 0 })[0].clamp(0, 1) : undefined;
    job.code.when(anyOf(kept), () => this.#blend(block, result, this.#test(block, kept, depth)));
  }

  #test({ left, top, columns, rows }: Block, coverage: readonly Mask[], shaderDepth?: Floats): readonly Mask[] {
    const { job, triangle } = this;
    if (!usesDepthStencil(job.state.fixedFunction, job.target)) return coverage;
    const { samples } = job.target;
    const blocksPerRow = fixed.int(job.base, Target.BLOCKS_PER_ROW);
    const firstEntry = top
      .shiftRight(1)
      .mul(blocksPerRow)
      .add(left.shiftRight(1))
      .mul(4 * samples);
    return SAMPLE_POSITIONS[samples].map(({ x, y }, sample) => {
      const depth = shaderDepth ?? triangle.depth(triangle.weightsAt(columns.add(x), rows.add(y)));
      return testDepthStencil(job, firstEntry.add(4 * sample), depth, this.#front, coverage[sample]);
    });
  }

  #shade({ columns, rows }: Block): ShaderResult {
    const { job, triangle, flat } = this;
    const x = columns.add(0.5);
    const y = rows.add(0.5);
    const onScreen = triangle.weightsAt(x, y);
    const inSpace = flat ? onScreen : triangle.correctPerspective(onScreen);
    const varying = (index: number, c: number) => {
      const place = job.program.varyings.indexOf(index);
      return flat?.has(4 * index + c) ? triangle.flatVarying(place, c) : triangle.varying(place, c, inSpace);
    };
    const readInput = ({ file, index }: Register): Quad => {
      if (file === 'varying') return four((c) => varying(index, c));
      if (index === Builtin.FRONT_FACING) return four(() => job.code.floats(1).where(this.#front, 0));
      return [x, y, triangle.depth(onScreen), triangle.inverseW(onScreen)];
    };
    return generateShader(job, job.program.fragment, readInput);
  }

  #blend({ left, top }: Block, { registers }: ShaderResult, coverage: readonly Mask[]): void {
    const { job } = this;
    for (const index of job.program.fragment.registers.output) {
      if (index < job.target.colors.length)
        blendBlock(job, index, left, top, registers.get({ file: 'output', index }), coverage);
    }
  }
}

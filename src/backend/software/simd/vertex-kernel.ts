// Generates `Pipeline.shadeVertices`, which takes four vertices at a time.
import type { Register } from '../../../translate/ir.ts';
import { ATTRIBUTE_BYTES } from '../../draw-state.ts';
import type { Batch } from '../geometry/batch.ts';
import { NOT_FINITE, SCREEN_REACH, SMALLEST_W, Vertex } from '../geometry/vertex.ts';
import { SUBPIXELS } from '../rules.ts';
import { fixed, gather, load, scatter, store } from '../wasm/memory.ts';
import { type Floats, four, type Int, type Ints, transpose } from '../wasm/values.ts';
import type { Job } from './job.ts';
import type { Quad } from './operations.ts';
import { generateShader } from './shader-generator.ts';
import { unpackBytes } from './texels.ts';
import { Stream, Target } from './uniforms.ts';

export function generateVertexKernel(job: Job, batch: Batch): void {
  const { code, program } = job;
  const [count, instance] = code.parameters;
  code.forRange(code.int(0), count, 4, (first) => {
    const indices = four((lane) => fixed.int(first.mul(4), batch.sources + 4 * lane));
    const attributes: Quad[] = [];
    for (const attribute of program.vertex.registers.attribute) {
      attributes[attribute] = fetch(
        job,
        attribute,
        job.state.streams[attribute].perInstance ? four(() => instance) : indices,
      );
    }
    const readInput = ({ file, index }: Register) =>
      file === 'attribute' ? attributes[index] : four(() => instance.splat().toFloats());
    const { registers } = generateShader(job, program.vertex, readInput);

    const records = four((lane) => first.mul(program.recordSize).add(batch.records + lane * program.recordSize));
    const storeField = (offset: number, value: Quad) => {
      for (const [lane, row] of transpose(value).entries()) store(records[lane], offset, row);
    };
    const position = registers.get({ file: 'output', index: 0 });
    storeField(Vertex.CLIP, position);
    storeField(Vertex.SCREEN, project(job, position));
    scatter(records, Vertex.OUTCODE, classify(job, position));
    for (const [place, index] of program.varyings.entries()) {
      storeField(Vertex.VARYINGS + 16 * place, registers.get({ file: 'varying', index }));
    }
  });
  code.return(count);
}

function fetch({ code, state, uniforms, base }: Job, attribute: number, elements: readonly Int[]): Quad {
  const { format } = state.streams[attribute];
  const stream = base.add(uniforms.stream(attribute));
  const addresses = elements.map((element) =>
    element.mul(fixed.int(stream, Stream.STRIDE)).add(fixed.int(stream, Stream.START)),
  );
  if (format === 'bytes4') return unpackBytes(gather(addresses)).map((byte) => byte.div(255));
  const loaded = transpose(addresses.map((address) => load(address).asFloats));
  return four((c) => (4 * c < ATTRIBUTE_BYTES[format] ? loaded[c] : code.floats(+(c === 3))));
}

function classify({ base }: Job, position: Quad): Ints {
  const [x, y, z, w] = position;
  const reachX = fixed.floats(base, Target.GUARD_X).mul(w);
  const reachY = fixed.floats(base, Target.GUARD_Y).mul(w);
  const distances = [reachX.add(x), reachX.sub(x), reachY.add(y), reachY.sub(y), z, w.sub(z), w.sub(SMALLEST_W)];
  // Zero times anything is NaN only if that is infinite or NaN.
  const zero = position.map((component) => component.mul(0)).reduce((sum, term) => sum.add(term));
  return distances.reduce(
    (outcode, distance, plane) => outcode.or(distance.less(0).and(1 << plane)),
    zero.notEqual(0).and(NOT_FINITE),
  );
}

function project({ base }: Job, [x, y, z, w]: Quad): Quad {
  const toPixels = (normalized: Floats, halfSize: number) => {
    const half = fixed.floats(base, halfSize);
    return normalized
      .mul(half)
      .add(half)
      .nearest()
      .mul(1 / SUBPIXELS)
      .clamp(-SCREEN_REACH, SCREEN_REACH);
  };
  const inverseW = w.reciprocal();
  return [
    toPixels(x.mul(inverseW), Target.HALF_WIDTH),
    toPixels(y.mul(inverseW).neg(), Target.HALF_HEIGHT),
    z.div(w),
    inverseW,
  ];
}

import * as fc from 'fast-check';
import { Matrix } from 'stage3d-webgpu';
import { Shape } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { coverageBySkia } from '../support/skia.ts';
import { createStage, frameOf, placed } from '../support/stage.ts';

const SIZE = 64;
const ALPHA = 0.6;

const tenths = (min: number, max: number) => fc.integer({ min: min * 10, max: max * 10 }).map((value) => value / 10);
const numbers = (count: number) => fc.array(tenths(-12, 76), { minLength: count, maxLength: count });
const subpaths = fc.record({
  start: numbers(2),
  segments: fc.array(fc.oneof(numbers(2), numbers(6)), { minLength: 1, maxLength: 5 }),
  closed: fc.boolean(),
});
const paths = fc.noBias(fc.array(subpaths, { minLength: 1, maxLength: 3 }));
const matrices = fc.constantFrom([1, 0, 0, 1, 0, 0], [0.8, 0.6, -0.6, 0.8, 25.3, -12], [-1, 0.2, 0.1, 0.6, 60, 7.5]);
const pens = fc.noBias(
  fc.record({
    thickness: tenths(1, 9),
    caps: fc.constantFrom('none', 'round', 'square'),
    joints: fc.constantFrom('bevel', 'round', 'miter'),
    miterLimit: tenths(1, 6),
    dash: fc.option(fc.array(tenths(3, 20), { minLength: 1, maxLength: 4 }), { freq: 2 }),
    offset: tenths(-30, 30),
  }),
);

function trace(path, pen, curveTo, close) {
  for (const { start, segments, closed } of path) {
    pen.moveTo(...start);
    for (const segment of segments) pen[segment.length === 2 ? 'lineTo' : curveTo](...segment);
    if (closed) close(start);
  }
}

/** Skia leaves holes where a curve is tighter than its line is thick, so such curves become straight here. */
function withoutTightCurves(path, radius: number) {
  return path.map((subpath) => ({
    ...subpath,
    segments: subpath.segments.map((segment, i) => {
      const points = [...(subpath.segments[i - 1] ?? subpath.start).slice(-2), ...segment];
      const isTight = (t: number) => {
        const [[vx, ax], [vy, ay]] = [0, 1].map((axis) => {
          const [a, b, c] = [0, 2, 4].map((at) => 3 * (points[at + 2 + axis] - points[at + axis]));
          return [(1 - t) ** 2 * a + 2 * t * (1 - t) * b + t * t * c, 2 * ((1 - t) * (b - a) + t * (c - b))];
        });
        return Math.hypot(vx, vy) ** 3 <= radius * Math.abs(vx * ay - vy * ax);
      };
      const isTightSomewhere = segment.length === 6 && Array.from({ length: 201 }, (_, k) => k / 200).some(isTight);
      return isTightSomewhere ? segment.slice(-2) : segment;
    }),
  }));
}

/** Gives a function that draws both ways, and says by how much coverage differs. */
async function comparer(shapeAlpha = 1) {
  const stage = await createStage({ width: SIZE, height: SIZE });
  const shape = stage.addChild(placed(new Shape(), { alpha: shapeAlpha }));
  return async (matrix, draw, drawOnCanvas, alpha = ALPHA) => {
    shape.graphics.clear();
    shape.transformationMatrix = new Matrix(...matrix);
    draw(shape.graphics);
    const { data } = await frameOf(stage);
    const expected = coverageBySkia(SIZE, (context) => {
      context.transform(...matrix);
      drawOnCanvas(context);
    });
    const errors = expected.map((share, i) => Math.abs(share - data[i * 4] / 255 / alpha));
    const numEdgePixels = expected.filter((share) => share > 0 && share < 0.999).length;
    return {
      brightest: Math.max(...data.filter((_, i) => i % 4 === 0)),
      numFarOff: errors.filter((error) => error > 0.3).length,
      meanAlongEdges: errors.reduce((sum, error) => sum + error) / Math.max(numEdgePixels, 50),
    };
  };
}

it('fills random paths as Skia does, by both winding rules', async () => {
  const compare = await comparer();
  const cases = fc.tuple(paths, matrices, fc.constantFrom('evenOdd', 'nonZero'));
  for (const [path, matrix, winding] of await fc.sample(cases, { seed: 15, numRuns: 60 })) {
    const result = await compare(
      matrix,
      (graphics) => {
        graphics.beginFill(0xffffff, ALPHA);
        graphics.drawPath([], [], winding);
        trace(path, graphics, 'cubicCurveTo', () => {});
      },
      (context) => {
        trace(path, context, 'bezierCurveTo', () => {});
        context.fill(winding.toLowerCase());
      },
    );
    const label = JSON.stringify({ result, matrix, winding, path });
    expect(result.numFarOff, label).toBe(0);
    expect(result.meanAlongEdges, label).toBeLessThan(0.05);
  }
});

it.each([1, ALPHA])('strokes long, thin charts as Skia does, when their shape has an alpha of %f', async (alpha) => {
  const compare = await comparer(alpha);
  const cases = fc.tuple(pens, fc.noBias(tenths(1, 4)), fc.noBias(tenths(0.3, 3)), fc.boolean());
  for (const [{ caps, joints, miterLimit }, thickness, frequency, closed] of await fc.sample(cases, {
    seed: 15,
    numRuns: 24,
  })) {
    const points = Array.from({ length: 300 }, (_, i) => [8.3 + i * 6.1, 30 + 22 * Math.sin(i * frequency)]);
    const path = [{ start: points[0], segments: points.slice(1), closed }];
    const result = await compare(
      [1, 0, 0, 1, 0, 0],
      (graphics) => {
        graphics.lineStyle(thickness, 0xffffff, 1, false, 'normal', caps, joints, miterLimit);
        trace(path, graphics, 'cubicCurveTo', (start) => graphics.lineTo(...start));
      },
      (context) => {
        const lineCap = caps === 'none' ? 'butt' : caps;
        Object.assign(context, { lineWidth: thickness, lineCap, lineJoin: joints, miterLimit });
        trace(path, context, 'bezierCurveTo', () => context.closePath());
        context.stroke();
      },
      alpha,
    );
    const label = JSON.stringify({ result, caps, joints, miterLimit, thickness, frequency, closed });
    expect.soft(result.brightest, label).toBeLessThanOrEqual(Math.ceil(alpha * 255) + 1);
    // An opaque one is a ribbon, whose sharp tips are simpler.
    expect.soft(result.numFarOff, label).toBeLessThanOrEqual(alpha === 1 ? 8 : 0);
    expect.soft(result.meanAlongEdges, label).toBeLessThan(0.05);
  }
});

it('strokes random paths as Skia does, with every cap, joint and dash, and blends no pixel twice', async () => {
  const compare = await comparer();
  for (const [anyPath, matrix, pen] of await fc.sample(fc.tuple(paths, matrices, pens), { seed: 15, numRuns: 150 })) {
    const { thickness, caps, joints, miterLimit, dash, offset } = pen;
    const path = withoutTightCurves(anyPath, thickness / 2);
    const result = await compare(
      matrix,
      (graphics) => {
        graphics.lineStyle(thickness, 0xffffff, ALPHA, false, 'normal', caps, joints, miterLimit);
        graphics.lineDash(dash, offset);
        trace(path, graphics, 'cubicCurveTo', (start) => graphics.lineTo(...start));
      },
      (context) => {
        const lineCap = caps === 'none' ? 'butt' : caps;
        Object.assign(context, { lineWidth: thickness, lineCap, lineJoin: joints, miterLimit, lineDashOffset: offset });
        context.setLineDash(dash ?? []);
        trace(path, context, 'bezierCurveTo', () => context.closePath());
        context.stroke();
      },
    );
    const label = JSON.stringify({ result, pen, matrix, path });
    expect(result.brightest, label).toBeLessThanOrEqual(Math.ceil(ALPHA * 255) + 1);
    expect(result.numFarOff, label).toBe(0);
    expect(result.meanAlongEdges, label).toBeLessThan(0.05);
  }
});

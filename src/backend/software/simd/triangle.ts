// The geometry of one triangle on the screen: which samples it covers, and how values vary over it.
import { Vertex } from '../geometry/vertex.ts';
import { type SamplePosition, SUBPIXELS } from '../rules.ts';
import type { FunctionBuilder } from '../wasm/function-builder.ts';
import { fixed } from '../wasm/memory.ts';
import type { Doubles, Floats, Int, Mask } from '../wasm/values.ts';

const X = Vertex.SCREEN;
const Y = Vertex.SCREEN + 4;
const DEPTH = Vertex.SCREEN + 8;
const INVERSE_W = Vertex.SCREEN + 12;

const offsetOf = (place: number, component: number): number => Vertex.VARYINGS + 16 * place + 4 * component;

/** Half the least amount by which an edge's equation can miss zero. Added or taken away, it settles ties. */
const TIE_BREAK = 0.5 / SUBPIXELS ** 2;

/** How much of corners b and c is in a point. */
export type Weights = readonly [b: Floats, c: Floats];

/** The columns from `left` up to `right`, in lanes 0 and 1 for a block's upper row, and in 2 and 3 for its lower. */
export interface Span {
  readonly left: Floats;
  readonly right: Floats;
}

/** Every value that does not depend on a point is the same in all lanes. */
export class Triangle {
  /** Twice the area, positive if the corners run clockwise. */
  readonly area: Floats;
  readonly top: Floats;
  readonly bottom: Floats;
  readonly #xs: readonly Floats[];
  readonly #ys: readonly Floats[];
  readonly #clockwise: Mask;

  /** `records` are the addresses of corners a, b and c. */
  constructor(
    private readonly code: FunctionBuilder,
    private readonly records: readonly Int[],
  ) {
    this.#xs = this.#atCorners(X);
    this.#ys = this.#atCorners(Y);
    const [ax, bx, cx] = this.#xs.map((x) => x.toDoubles());
    const [ay, by, cy] = this.#ys.map((y) => y.toDoubles());
    const area = bx
      .sub(ax)
      .mul(cy.sub(ay))
      .sub(cx.sub(ax).mul(by.sub(ay)));
    this.area = area.toFloats().swizzle(0, 0, 0, 0);
    this.#clockwise = this.area.greater(0);
    this.top = this.#ys.reduce((a, b) => a.min(b));
    this.bottom = this.#ys.reduce((a, b) => a.max(b));
  }

  /**
   * The pixels inside `limits` whose `sample` is covered, in the two rows whose tops are `rows`. It is exact: with
   * ties broken, an edge passes no sample closer than many times the rounding error of 64-bit floats.
   */
  span(rows: Doubles, sample: SamplePosition, limits: Span): Span {
    const { code } = this;
    const direction = code.doubles(1).where(this.#clockwise, -1);
    let left = limits.left.toDoubles();
    let right = limits.right.toDoubles();
    for (let from = 0; from < 3; from++) {
      const [x, toX] = [from, (from + 1) % 3].map((corner) => this.#xs[corner].toDoubles());
      const [y, toY] = [from, (from + 1) % 3].map((corner) => this.#ys[corner].toDoubles());
      const dx = toX.sub(x).mul(direction);
      const dy = toY.sub(y).mul(direction);
      const isTopLeft = dy.less(0).or(dy.equal(0).and(dx.greater(0)));
      const side = rows
        .add(code.doubles(sample.y).sub(y))
        .mul(dx)
        .add(code.doubles(TIE_BREAK).where(isTopLeft, -TIE_BREAK));
      // A level edge crosses a row at infinity, on whichever side leaves the row whole or empty.
      const crossing = side.mul(dy.reciprocal()).add(x.sub(sample.x));
      // Each edge bounds one end of the span, and this puts it out of the other end's way.
      const aside = code.doubles(Infinity).where(dy.reciprocal().less(0), -Infinity);
      left = left.max(crossing.min(aside));
      right = right.min(crossing.max(aside));
    }
    const toLanes = (end: Doubles) => end.ceil().toFloats().swizzle(0, 0, 1, 1);
    return { left: toLanes(left), right: toLanes(right) };
  }

  /** Weights under which values vary evenly over the screen, as depth and 1 / w do. */
  weightsAt(x: Floats, y: Floats): Weights {
    const [ax, bx, cx] = this.#xs;
    const [ay, by, cy] = this.#ys;
    const weight = (alongX: Floats, alongY: Floats) =>
      x
        .sub(ax)
        .mul(alongX.div(this.area))
        .add(y.sub(ay).mul(alongY.div(this.area)));
    return [weight(cy.sub(ay), ax.sub(cx)), weight(ay.sub(by), bx.sub(ax))];
  }

  get hasPerspective(): Mask {
    const [a, b, c] = this.#atCorners(INVERSE_W);
    return a.notEqual(b).or(b.notEqual(c));
  }

  /** Weights under which values vary evenly over the triangle in space, as varyings do. */
  correctPerspective(weights: Weights): Weights {
    const [, b, c] = this.#atCorners(INVERSE_W);
    const corrected = weights.map((weight) => this.code.variable(weight));
    this.code.when(this.hasPerspective.any(), () => {
      const w = this.inverseW(weights).reciprocal();
      corrected[0].set(weights[0].mul(b).mul(w));
      corrected[1].set(weights[1].mul(c).mul(w));
    });
    return [corrected[0].get(), corrected[1].get()];
  }

  depth(weights: Weights): Floats {
    return this.#interpolate(DEPTH, weights).clamp(0, 1);
  }

  inverseW(weights: Weights): Floats {
    return this.#interpolate(INVERSE_W, weights);
  }

  /** `place` is the varying's place in the vertex records. */
  varying(place: number, component: number, weights: Weights): Floats {
    return this.#interpolate(offsetOf(place, component), weights);
  }

  /** Whether a varying differs between the corners, or is not finite. */
  varies(place: number, component: number): Mask {
    const [a, b, c] = this.#atCorners(offsetOf(place, component));
    return b.sub(a).notEqual(0).or(c.sub(a).notEqual(0));
  }

  /** As `varying`, for one that does not vary. Adding turns -0 into 0, as interpolating does. */
  flatVarying(place: number, component: number): Floats {
    return this.#atCorners(offsetOf(place, component))[0].add(0);
  }

  #interpolate(offset: number, weights: Weights): Floats {
    const [a, b, c] = this.#atCorners(offset);
    return b.sub(a).mul(weights[0]).add(c.sub(a).mul(weights[1])).add(a);
  }

  #atCorners(offset: number): Floats[] {
    return this.records.map((record) => fixed.floats(record, offset));
  }
}

// The rare shapes, which both executors hand back: triangles that cross a clip plane, and wireframe edges.
// Each becomes a fan of ordinary triangles.
import type { Pipeline } from '../executor.ts';
import { nearest } from '../rounding.ts';
import { SUBPIXELS } from '../rules.ts';
import type { Framebuffer } from '../storage/framebuffer.ts';
import type { Address, Heap } from '../storage/heap.ts';
import { TRIANGLE_BYTES } from './batch.ts';
import { CLIP_PLANES, distanceInside, NOT_FINITE, project, SMALLEST_W, Vertex } from './vertex.ts';

/** The position in clip space, and then the varyings. */
type Point = readonly number[];

/** Each plane adds one corner to a convex polygon. The rest is room for one that rounding has dented. */
const MAX_CORNERS = 24;
const RECORD_BYTES = 32 * 1024;

export class Clipper {
  readonly #heap: Heap;
  readonly #records: Address;
  readonly #corners: Address;

  constructor(heap: Heap) {
    this.#heap = heap;
    this.#records = heap.allocate(RECORD_BYTES);
    this.#corners = heap.allocate(MAX_CORNERS * TRIANGLE_BYTES);
  }

  /** Draws the visible part of the triangle whose three record addresses are at `corners`. */
  drawTriangle(corners: Address, recordSize: number, target: Framebuffer, pipeline: Pipeline): void {
    const vertices = [...this.#heap.i32.subarray(corners >> 2, (corners >> 2) + 3)];
    const polygon = this.#clip(vertices, recordSize, target);
    this.#store(polygon, recordSize, target);
    this.#drawFan(polygon.length, recordSize, pipeline);
  }

  /** Draws the triangle's edges, each as a rectangle one pixel wide. */
  drawEdges(corners: Address, recordSize: number, target: Framebuffer, pipeline: Pipeline): void {
    const { i32 } = this.#heap;
    for (let edge = 0; edge < 3; edge++) {
      let from = i32[(corners >> 2) + edge];
      let to = i32[(corners >> 2) + ((edge + 1) % 3)];
      if (this.#outcode(from) | this.#outcode(to)) {
        const ends = this.#clip([from, to], recordSize, target);
        if (ends.length < 2) continue;
        this.#store(ends, recordSize, target);
        from = this.#records;
        to = from + recordSize;
      }
      if (this.#widen(from, to, recordSize)) this.#drawFan(4, recordSize, pipeline);
    }
  }

  #outcode(vertex: Address): number {
    return this.#heap.i32[(vertex + Vertex.OUTCODE) >> 2];
  }

  #clip(vertices: readonly Address[], recordSize: number, target: Framebuffer): readonly Point[] {
    if (vertices.some((vertex) => this.#outcode(vertex) & NOT_FINITE)) return [];
    const { f32 } = this.#heap;
    let points: readonly Point[] = vertices.map((at) => [
      ...f32.subarray((at + Vertex.CLIP) >> 2, (at + recordSize) >> 2),
    ]);
    // From the eye outwards, so that w is positive by the time that the sides are cut.
    for (let plane = CLIP_PLANES - 1; plane >= 0; plane--) points = cut(points, vertices.length > 2, plane, target);
    return points.slice(0, MAX_CORNERS);
  }

  #store(points: readonly Point[], recordSize: number, target: Framebuffer): void {
    points.forEach((point, index) => {
      const vertex = this.#records + index * recordSize;
      this.#heap.f32.set(point, (vertex + Vertex.CLIP) >> 2);
      this.#heap.i32[(vertex + Vertex.OUTCODE) >> 2] = 0;
      project(this.#heap, vertex, target);
    });
  }

  /** Stores the four corners of the rectangle around a line, unless it has no length. */
  #widen(from: Address, to: Address, recordSize: number): boolean {
    const { u8, f32 } = this.#heap;
    const dx = f32[to >> 2] - f32[from >> 2];
    const dy = f32[(to >> 2) + 1] - f32[(from >> 2) + 1];
    const scale = SUBPIXELS / 2 / Math.sqrt(dx * dx + dy * dy);
    if (scale === Infinity) return false;
    // Backwards, since the line's ends may be the first two of these very records.
    for (let corner = 3; corner >= 0; corner--) {
      const end = corner === 1 || corner === 2 ? to : from;
      u8.copyWithin(this.#records + corner * recordSize, end, end + recordSize);
      const screen = (this.#records + corner * recordSize + Vertex.SCREEN) >> 2;
      const side = corner < 2 ? 1 : -1;
      f32[screen] += (side * nearest(dy * scale)) / SUBPIXELS;
      f32[screen + 1] -= (side * nearest(dx * scale)) / SUBPIXELS;
    }
    return true;
  }

  #drawFan(cornerCount: number, recordSize: number, pipeline: Pipeline): void {
    const { i32 } = this.#heap;
    let at = this.#corners >> 2;
    for (let corner = 2; corner < cornerCount; corner++) {
      i32[at++] = this.#records;
      i32[at++] = this.#records + (corner - 1) * recordSize;
      i32[at++] = this.#records + corner * recordSize;
    }
    pipeline.drawTriangles(this.#corners, at << 2);
  }
}

/** Keeps the part of a polygon, or of a line if it is not `closed`, that is inside a plane. */
function cut(points: readonly Point[], closed: boolean, plane: number, target: Framebuffer): readonly Point[] {
  const distances = points.map(([x, y, z, w]) => distanceInside(plane, x, y, z, w, target));
  const kept: Point[] = [];
  points.forEach((point, here) => {
    const next = (here + 1) % points.length;
    const isInside = distances[here] >= 0;
    if (isInside) kept.push(point);
    if (isInside === distances[next] >= 0 || (next === 0 && !closed)) return;
    // The result must not depend on the edge's direction, or its two triangles would part there.
    const [inner, outer] = isInside ? [here, next] : [next, here];
    const [a, b] = distances[inner] <= -distances[outer] ? [inner, outer] : [outer, inner];
    const share = distances[a] / (distances[a] - distances[b]);
    const crossing = points[a].map((value, i) => value + (points[b][i] - value) * share);
    kept.push(moveOntoPlane(crossing, plane, target));
  });
  return kept;
}

/** Between corners that are vastly far apart, rounding can leave a crossing far from its plane. */
function moveOntoPlane(point: number[], plane: number, { guardX, guardY }: Framebuffer): Point {
  const w = point[3];
  point[plane >> 1] = [-guardX * w, guardX * w, -guardY * w, guardY * w, 0, w, SMALLEST_W][plane];
  return point;
}

// Turns faces whose corners index three separate lists into meshes with one 16-bit index for each corner.
import { MAX_MESH_INDICES, MAX_MESH_VERTICES, type Material, type Mesh } from '../model.ts';
import { ABSENT, type Part, type SourceGeometry } from './source-geometry.ts';
import { Triangulator } from './triangulator.ts';

export class MeshBuilder {
  private readonly corners: Int32Array;
  private readonly triangulator: Triangulator;
  /** For each vertex of the mesh under way, a corner that has its attributes. */
  private readonly vertices: Int32Array;
  private readonly indices: Uint16Array;
  private vertexCount = 0;
  private indexCount = 0;
  /**
   * A hash table of vertices, numbered on from mesh to mesh. Numbers below `firstNumber` count as free slots, so
   * starting a mesh clears nothing, and a file of many small groups stays cheap.
   */
  private readonly slots: Int32Array;
  private readonly hashShift: number;
  private firstNumber = 1;

  constructor(private readonly geometry: SourceGeometry) {
    this.corners = geometry.corners.data;
    this.triangulator = new Triangulator(geometry);
    this.vertices = new Int32Array(Math.min(MAX_MESH_VERTICES, geometry.corners.length / 3));
    this.indices = new Uint16Array(Math.min(MAX_MESH_INDICES, geometry.corners.length));
    this.hashShift = Math.clz32(this.vertices.length) - 2;
    this.slots = new Int32Array(2 ** (32 - this.hashShift));
  }

  /** One mesh, or as many as 16-bit indices call for. */
  *build(part: Part, material: Material): Generator<Mesh> {
    for (const { start, end } of part.runs) {
      for (let face = this.addFaces(start, end); face < end; face = this.addFaces(face, end)) {
        yield this.finishMesh(part, material);
      }
    }
    yield this.finishMesh(part, material);
  }

  /** Returns the first face that did not fit. */
  private addFaces(first: number, last: number): number {
    const faces = this.geometry.faces.data;
    for (let face = first; face < last; face += 3) {
      const start = faces[face];
      const end = faces[face + 1];
      const count = (end - start) / 3;
      if (this.vertexCount + count > MAX_MESH_VERTICES || this.indexCount + 3 * (count - 2) > MAX_MESH_INDICES)
        return face;
      const cut = this.triangulator.cut(start, end);
      if (cut) for (const corner of cut) this.indices[this.indexCount++] = this.vertexOf(start + 3 * corner);
      else this.addFan(start, end);
    }
    return last;
  }

  private addFan(start: number, end: number): void {
    const { indices } = this;
    const hub = this.vertexOf(start);
    let previous = this.vertexOf(start + 3);
    for (let at = start + 6; at < end; at += 3) {
      indices[this.indexCount++] = hub;
      indices[this.indexCount++] = previous;
      previous = this.vertexOf(at);
      indices[this.indexCount++] = previous;
    }
  }

  private vertexOf(corner: number): number {
    const { corners, slots, vertices } = this;
    const position = corners[corner];
    const uv = corners[corner + 1];
    const normal = corners[corner + 2];
    const hash = Math.imul(position, 0x9e3779b1) ^ Math.imul(uv, 0x85ebca6b) ^ Math.imul(normal, 0xc2b2ae35);
    for (let slot = hash >>> this.hashShift; ; slot = (slot + 1) & (slots.length - 1)) {
      const vertex = slots[slot] - this.firstNumber;
      if (vertex < 0) {
        slots[slot] = this.firstNumber + this.vertexCount;
        vertices[this.vertexCount] = corner;
        return this.vertexCount++;
      }
      const other = vertices[vertex];
      if (corners[other] === position && corners[other + 1] === uv && corners[other + 2] === normal) return vertex;
    }
  }

  /** `size` numbers for each vertex, from the list that entry number `attribute` of a corner points into. */
  private gather(source: Float32Array, attribute: number, size: number): Float32Array {
    const { corners, vertices, vertexCount } = this;
    const values = new Float32Array(vertexCount * size);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      const from = corners[vertices[vertex] + attribute];
      if (from !== ABSENT) for (let i = 0; i < size; i++) values[vertex * size + i] = source[from + i];
    }
    return values;
  }

  private finishMesh({ object, group }: Part, material: Material): Mesh {
    const { positions, uvs, normals, colors } = this.geometry;
    const mesh = {
      object,
      group,
      material,
      positions: this.gather(positions.data, 0, 3),
      uvs: this.gather(uvs.data, 1, 2),
      normals: this.gather(normals.data, 2, 3),
      colors: colors.length > 0 ? this.gather(colors.data, 0, 3) : null,
      indices: this.indices.slice(0, this.indexCount),
    };
    this.firstNumber += this.vertexCount;
    this.vertexCount = this.indexCount = 0;
    return mesh;
  }
}

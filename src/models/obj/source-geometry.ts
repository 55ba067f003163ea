// An OBJ file's geometry as it is written: attributes in separate lists, and faces of any number of corners.

/** A typed array that grows. Only the first `length` entries of `data` count. */
class NumberList<Data extends Float32Array | Int32Array> {
  data: Data;
  length = 0;

  constructor(
    private readonly type: new (length: number) => Data,
    expectedTriples: number,
  ) {
    this.data = new type(3 * Math.ceil(expectedTriples + 16));
  }

  /** Everything here comes in threes. */
  push(a: number, b: number, c: number): void {
    const { length } = this;
    if (length === this.data.length) {
      const grown = new this.type(2 * length);
      grown.set(this.data);
      this.data = grown;
    }
    const { data } = this;
    data[length] = a;
    data[length + 1] = b;
    data[length + 2] = c;
    this.length = length + 3;
  }
}

/** In place of the index of a corner's texture coordinate or normal. */
export const ABSENT = -1;

/** The faces that share an object, a group and a material. */
export interface Part {
  readonly object: string;
  readonly group: string;
  /** Null before any `usemtl`. */
  readonly materialName: string | null;
  /** Ranges of `faces.data`. */
  readonly runs: { start: number; end: number }[];
}

export class SourceGeometry {
  readonly positions: NumberList<Float32Array>;
  /** It ends at the last position that has a colour. */
  readonly colors: NumberList<Float32Array>;
  readonly uvs: NumberList<Float32Array>;
  readonly normals: NumberList<Float32Array>;
  /** For each corner, where its position, texture coordinate and normal start in their lists. */
  readonly corners: NumberList<Int32Array>;
  /** For each face, its range of `corners.data` and its smoothing group, which is 0 for none. */
  readonly faces: NumberList<Int32Array>;
  readonly parts: Part[] = [];
  readonly materialFiles = new Set<string>();

  /** The lists start with room for what a usual file of that size holds. Room costs less than growing does. */
  constructor(fileSize: number) {
    this.positions = new NumberList(Float32Array, fileSize / 64);
    this.colors = new NumberList(Float32Array, 0);
    this.uvs = new NumberList(Float32Array, fileSize / 128);
    this.normals = new NumberList(Float32Array, fileSize / 128);
    this.corners = new NumberList(Int32Array, fileSize / 20);
    this.faces = new NumberList(Int32Array, fileSize / 60);
  }
}

/** Writes the face's normal, twice as long as its area, by Newell's method, which suits concave faces too. */
export function faceNormal(
  { positions, corners }: SourceGeometry,
  start: number,
  end: number,
  out: Float64Array,
): void {
  const p = positions.data;
  out.fill(0);
  for (let at = start, a = corners.data[end - 3]; at < end; at += 3) {
    const b = corners.data[at];
    out[0] += (p[a + 1] - p[b + 1]) * (p[a + 2] + p[b + 2]);
    out[1] += (p[a + 2] - p[b + 2]) * (p[a] + p[b]);
    out[2] += (p[a] - p[b]) * (p[a + 1] + p[b + 1]);
    a = b;
  }
}

import { type Context3D, type IndexBuffer3D, Vector3D, type VertexBuffer3D } from 'stage3d-webgpu';

/** Eight numbers a vertex: position, normal and texture coordinates. Front faces run clockwise. */
export interface Geometry {
  readonly vertices: number[];
  readonly indices: number[];
}

type Vertex = (u: number, v: number) => [position: Vector3D, normal: Vector3D];

function addGrid({ vertices, indices }: Geometry, columns: number, rows: number, vertexAt: Vertex): void {
  const first = vertices.length / 8;
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const [position, normal] = vertexAt(column / columns, row / rows);
      vertices.push(position.x, position.y, position.z, normal.x, normal.y, normal.z, column / columns, row / rows);
      const corner = first + row * (columns + 1) + column;
      const below = corner + columns + 1;
      if (row < rows && column < columns) indices.push(corner, corner + 1, below + 1, corner, below + 1, below);
    }
  }
}

function grid(columns: number, rows: number, vertexAt: Vertex): Geometry {
  const geometry: Geometry = { vertices: [], indices: [] };
  addGrid(geometry, columns, rows, vertexAt);
  return geometry;
}

function scaled({ x, y, z }: Vector3D, factor: number): Vector3D {
  return new Vector3D(x * factor, y * factor, z * factor);
}

/** From -1 to 1 on each axis. */
export function cube(): Geometry {
  const geometry: Geometry = { vertices: [], indices: [] };
  const axes = [Vector3D.X_AXIS, Vector3D.Y_AXIS, Vector3D.Z_AXIS];
  for (const normal of axes.flatMap((axis) => [scaled(axis, 1), scaled(axis, -1)])) {
    const up = normal.y === 0 ? Vector3D.Y_AXIS : Vector3D.Z_AXIS;
    const right = normal.crossProduct(up);
    addGrid(geometry, 1, 1, (u, v) => [normal.add(scaled(right, 2 * u - 1)).add(scaled(up, 1 - 2 * v)), normal]);
  }
  return geometry;
}

/** Lies in the plane y = 0, facing up. */
export function disc(radius: number): Geometry {
  return grid(96, 1, (u, v) => {
    const angle = -u * 2 * Math.PI;
    return [
      new Vector3D(Math.cos(angle) * radius * (1 - v), 0, Math.sin(angle) * radius * (1 - v)),
      new Vector3D(0, 1, 0),
    ];
  });
}

/** A trefoil knot, about 1.5 in radius. */
export function knot(thickness = 0.3): Geometry {
  const pathAt = (t: number): Vector3D => {
    const radius = 0.85 + 0.4 * Math.cos(3 * t);
    return new Vector3D(radius * Math.sin(2 * t), radius * Math.cos(2 * t), 0.5 * Math.sin(3 * t));
  };
  return grid(192, 24, (u, v) => {
    const centre = pathAt(u * 2 * Math.PI);
    const tangent = pathAt(u * 2 * Math.PI + 0.001).subtract(centre);
    const side = tangent.crossProduct(Vector3D.Z_AXIS);
    const top = tangent.crossProduct(side);
    side.normalize();
    top.normalize();
    const normal = scaled(side, Math.cos(v * 2 * Math.PI)).add(scaled(top, -Math.sin(v * 2 * Math.PI)));
    return [centre.add(scaled(normal, thickness)), normal];
  });
}

export class Mesh {
  readonly indices: IndexBuffer3D;
  readonly #context: Context3D;
  readonly vertices: VertexBuffer3D;

  constructor(context: Context3D, { vertices, indices }: Geometry) {
    this.#context = context;
    this.vertices = context.createVertexBuffer(vertices.length / 8, 8);
    this.vertices.uploadFromVector(vertices, 0, vertices.length / 8);
    this.indices = context.createIndexBuffer(indices.length);
    this.indices.uploadFromVector(indices, 0, indices.length);
  }

  /** Binds the position to va0, and as many of the normal (va1) and the coordinates (va2) as the program reads. */
  bind(attributes: 1 | 2 | 3): void {
    for (const [index, format] of (['float3', 'float3', 'float2'] as const).entries()) {
      this.#context.setVertexBufferAt(index, index < attributes ? this.vertices : null, index * 3, format);
    }
  }

  draw(attributes: 1 | 2 | 3): void {
    this.bind(attributes);
    this.#context.drawTriangles(this.indices);
  }
}

// Writes a model as the text of an OBJ file: three strands braided round a glass ball, on a wooden plinth.

type Point = readonly number[];
/** A point for each u and v from 0 to 1. */
type Surface = (u: number, v: number) => Point;

const TURN = 2 * Math.PI;
const minus = (a: Point, b: Point) => a.map((value, i) => value - b[i]);
const cross = (a: Point, b: Point) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

function unit(vector: Point): Point {
  const length = Math.hypot(vector[0], vector[1], vector[2]) || 1;
  return vector.map((value) => value / length);
}

/** One of three tubes that wind round each other along an upright ring. */
function strand(phase: number): Surface {
  return (u, v) => {
    const [along, twist, around] = [u * TURN, (4 * u + phase) * TURN, v * TURN];
    const thickness = 0.105 * (1 + 0.07 * Math.cos(8 * around + 48 * along));
    const reach = 1 + 0.17 * Math.cos(twist) + thickness * Math.cos(around);
    return [
      reach * Math.cos(along),
      1.5 + reach * Math.sin(along),
      0.17 * Math.sin(twist) + thickness * Math.sin(around),
    ];
  };
}

function ball(radius: number): Surface {
  return (u, v) => {
    const level = radius * Math.sin(v * Math.PI);
    return [level * Math.sin(u * TURN), 1.5 - radius * Math.cos(v * Math.PI), level * Math.cos(u * TURN)];
  };
}

/** A disc with a rounded edge. */
const plinth: Surface = (u, v) => {
  const level = 1.05 * Math.tanh(2.5 * Math.sin(v * Math.PI));
  return [level * Math.sin(u * TURN), 0.13 - 0.13 * Math.tanh(5 * Math.cos(v * Math.PI)), level * Math.cos(u * TURN)];
};

/** At a `detail` of 1 they come to 250,000 triangles. */
const PARTS: readonly { material: string; surface: Surface; columns: number; rows: number; flatMap?: boolean }[] = [
  { material: 'gold', surface: strand(0), columns: 600, rows: 64 },
  { material: 'lacquer', surface: strand(1 / 3), columns: 600, rows: 64 },
  { material: 'porcelain', surface: strand(2 / 3), columns: 600, rows: 64 },
  { material: 'wood', surface: plinth, columns: 100, rows: 40, flatMap: true },
  { material: 'ember', surface: ball(0.2), columns: 50, rows: 20 },
  { material: 'glass', surface: ball(0.52), columns: 100, rows: 48 },
];

export const SCULPTURE_MTL = `
newmtl gold
Kd 0.85 0.58 0.16
Ks 1 0.85 0.5
Ns 24
newmtl lacquer
Kd 0.62 0.07 0.1
Ks 0.8 0.7 0.7
Ns 70
newmtl porcelain
Kd 0.82 0.85 0.9
Ks 0.4 0.4 0.4
Ns 50
newmtl wood
map_Kd wood.png
Ks 0.15 0.12 0.1
Ns 20
newmtl ember
Kd 0.4 0.15 0
Ke 0.9 0.45 0.1
newmtl glass
Kd 0.25 0.6 0.85
Ks 2 2 2
Ns 90
d 0.3
`;

/** The number of triangles is 250,000 times `detail`. */
export function sculptureObj(detail = 1): string {
  const blocks = ['mtllib sculpture.mtl'];
  const format = (keyword: string, values: Point) => `${keyword} ${values.map((value) => value.toFixed(5)).join(' ')}`;
  let first = 1;
  for (const { material, surface, rows, flatMap, ...part } of PARTS) {
    const columns = Math.round(part.columns * detail);
    const corner = (column: number, row: number) => {
      const index = first + row * (columns + 1) + column;
      return `${index}/${index}/${index}`;
    };
    blocks.push(`o ${material}\nusemtl ${material}`);
    for (let row = 0; row <= rows; row++) {
      const lines: string[] = [];
      for (let column = 0; column <= columns; column++) {
        // Staying just off the poles keeps both tangents alive.
        const [u, v] = [column / columns, Math.min(row / rows + 1e-9, 1 - 2e-5)];
        const point = surface(u, v);
        const normal = unit(cross(minus(surface(u + 1e-5, v), point), minus(surface(u, v + 1e-5), point)));
        const uv = flatMap ? [point[0] / 2.2 + 0.5, point[2] / 2.2 + 0.5] : [u, v];
        lines.push(format('v', point), format('vt', uv), format('vn', normal));
        if (row === 0 || column === 0) continue;
        const [a, b, c, d] = [
          corner(column - 1, row - 1),
          corner(column, row - 1),
          corner(column, row),
          corner(column - 1, row),
        ];
        lines.push(`f ${a} ${b} ${c}`, `f ${a} ${c} ${d}`);
      }
      blocks.push(lines.join('\n'));
    }
    first += (rows + 1) * (columns + 1);
  }
  return blocks.join('\n');
}

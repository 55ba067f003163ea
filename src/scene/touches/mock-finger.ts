import { Point } from '../../foundation/geom/point.ts';
import { IndexData } from '../geometry/index-data.ts';
import { VertexData } from '../geometry/vertex-data.ts';
import { Mesh } from '../meshes/mesh.ts';
import { MeshStyle } from '../meshes/mesh-style.ts';
import type { Stage } from '../stage/stage.ts';

const SIDES = 32;
/** A pale disc with a dark rim shows on any background. */
const RINGS = [
  { radius: 0, color: 0xffffff, alpha: 0.4 },
  { radius: 11, color: 0xffffff, alpha: 0.4 },
  { radius: 12, color: 0xffffff, alpha: 1 },
  { radius: 13.5, color: 0, alpha: 0.6 },
  { radius: 15, color: 0, alpha: 0 },
];

function createMarker(): Mesh {
  const [vertices, indices] = [new VertexData(), new IndexData()];
  for (const [ring, { radius, color, alpha }] of RINGS.entries()) {
    for (let side = 0; side < SIDES; side++) {
      const [at, next] = [ring * SIDES + side, ring * SIDES + ((side + 1) % SIDES)];
      const { x, y } = Point.polar(radius, (2 * Math.PI * side) / SIDES);
      vertices.setPoint(at, 'position', x, y);
      vertices.colorize('color', color, alpha, at, 1);
      if (ring > 0) indices.addQuad(at - SIDES, next - SIDES, at, next);
    }
  }
  return Object.assign(new Mesh(vertices, indices, new MeshStyle()), { touchable: false });
}

/** The second finger of simulated multi-touch. It mirrors the mouse about a centre, and marks both on the stage. */
export class MockFinger {
  readonly position = new Point();
  readonly #center: Point;
  readonly #mouseMarker = createMarker();
  readonly #ownMarker = createMarker();

  constructor(stage: Stage, x: number, y: number) {
    this.#center = new Point(stage.stageWidth / 2, stage.stageHeight / 2);
    this.follow(x, y, false);
    stage.addChild(this.#mouseMarker);
    stage.addChild(this.#ownMarker);
  }

  follow(x: number, y: number, movesCenter: boolean): void {
    const center = this.#center;
    if (movesCenter) center.offset(x - this.#mouseMarker.x, y - this.#mouseMarker.y);
    this.position.setTo(2 * center.x - x, 2 * center.y - y);
    Object.assign(this.#mouseMarker, { x, y });
    Object.assign(this.#ownMarker, { x: this.position.x, y: this.position.y });
  }

  dispose(): void {
    this.#mouseMarker.removeFromParent(true);
    this.#ownMarker.removeFromParent(true);
  }
}

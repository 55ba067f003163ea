import { Rectangle } from '../../../foundation/geom/rectangle.ts';
import { IndexData } from '../../geometry/index-data.ts';
import { MAX_VERTICES, VertexData } from '../../geometry/vertex-data.ts';
import { Mesh } from '../../meshes/mesh.ts';
import { GEOMETRY } from '../../meshes/mesh-geometry.ts';
import type { TextField } from '../text-field.ts';
import { TEXT_SOURCE } from './text-source.ts';

/** In ems. */
const UNDERLINE_OFFSET = 0.1;
const UNDERLINE_THICKNESS = 0.06;

export interface Decoration {
  readonly area: Rectangle;
  readonly color: number;
}

/** The background, the border and the underlines of a field, in drawing order. They all lie beneath the glyphs. */
export function decorationsOf(field: TextField): Decoration[] {
  const box = field[TEXT_SOURCE].box();
  const { x, y, width, height, right, bottom } = box;
  const decorations: Decoration[] = field.background ? [{ area: box, color: field.backgroundColor }] : [];
  if (field.border) {
    for (const sides of [
      [x, y, width, 1],
      [x, bottom - 1, width, 1],
      [x, y, 1, height],
      [right - 1, y, 1, height],
    ]) {
      decorations.push({ area: new Rectangle(...sides), color: field.borderColor });
    }
  }
  if (field.format.underline && field.length > 0) {
    const { lines, numShownLines, fontSize } = field.layout;
    for (const line of lines.slice(0, numShownLines)) {
      const area = new Rectangle(
        line.x,
        line.baseline + UNDERLINE_OFFSET * fontSize,
        line.width,
        UNDERLINE_THICKNESS * fontSize,
      );
      if (line.width > 0) decorations.push({ area, color: field.format.color });
    }
  }
  return decorations;
}

/** Rectangles on whole pixels, none thinner than one. */
export function meshesOf(decorations: readonly Decoration[], pixelScale: number): Mesh[] {
  const meshes: Mesh[] = [];
  const snap = (length: number, least = -Infinity) => Math.max(Math.round(length * pixelScale), least) / pixelScale;
  for (const { area, color } of decorations) {
    if (area.isEmpty()) continue;
    if ((meshes.at(-1)?.numVertices ?? Infinity) + 4 > MAX_VERTICES)
      meshes.push(new Mesh(new VertexData(), new IndexData()));
    const { vertices, indices } = meshes[meshes.length - 1][GEOMETRY];
    const at = vertices.numVertices;
    for (let corner = 0; corner < 4; corner++) {
      const x = snap(area.x) + (corner & 1) * snap(area.width, 1);
      vertices.setPoint(at + corner, 'position', x, snap(area.y) + (corner >> 1) * snap(area.height, 1));
    }
    vertices.colorize('color', color, 1, at, 4);
    indices.addQuad(at, at + 1, at + 2, at + 3);
  }
  return meshes;
}
